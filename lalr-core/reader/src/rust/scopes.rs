//! Whether a name is used outside the scopes in which the code binds it itself.

use super::mentions::Words;
use super::pattern::parts;
use super::unraw;
use crate::lean::Gather;
use quote::ToTokens;
use syn::{BinOp, Expr, Pat, Stmt};

pub(super) fn is_free(name: &str, statements: &[Stmt]) -> bool {
    Search { name }.block(statements)
}

/// Each method says whether its piece uses the outer variable.
struct Search<'a> {
    name: &'a str,
}

/// What a condition does with the name.
#[derive(PartialEq)]
enum Condition {
    Uses,
    Binds,
    Neither,
}

impl Search<'_> {
    fn block(&self, statements: &[Stmt]) -> bool {
        for statement in statements {
            let uses = match statement {
                Stmt::Local(local) => local.init.as_ref().is_some_and(|init| {
                    self.expr(&init.expr) || init.diverge.as_ref().is_some_and(|(_, otherwise)| self.expr(otherwise))
                }),
                Stmt::Expr(expr, _) => self.expr(expr),
                Stmt::Item(_) | Stmt::Macro(_) => self.tokens(statement),
            };
            // An attribute could be a `#[cfg]` that removes the binding.
            if uses || matches!(statement, Stmt::Local(local) if local.attrs.is_empty() && self.binds(&local.pat)) {
                return uses;
            }
        }
        false
    }

    fn expr(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Block(inner) => self.block(&inner.block.stmts),
            Expr::Loop(inner) => self.block(&inner.body.stmts),
            Expr::Closure(closure) => !closure.inputs.iter().any(|input| self.binds(input)) && self.expr(&closure.body),
            Expr::ForLoop(each) => self.expr(&each.expr) || !self.binds(&each.pat) && self.block(&each.body.stmts),
            Expr::While(repeat) => self.guarded(&repeat.cond, || self.block(&repeat.body.stmts)),
            Expr::If(choice) => {
                self.guarded(&choice.cond, || self.block(&choice.then_branch.stmts))
                    || choice.else_branch.as_ref().is_some_and(|(_, otherwise)| self.expr(otherwise))
            }
            Expr::Match(choice) => self.expr(&choice.expr) || choice.arms.iter().any(|arm| self.arm(arm)),
            Expr::Call(call) => self.expr(&call.func) || call.args.iter().any(|argument| self.expr(argument)),
            Expr::MethodCall(call) => self.expr(&call.receiver) || call.args.iter().any(|argument| self.expr(argument)),
            Expr::Binary(pair) => self.expr(&pair.left) || self.expr(&pair.right),
            Expr::Tuple(tuple) => tuple.elems.iter().any(|member| self.expr(member)),
            Expr::Struct(record) => {
                record.fields.iter().map(|field| &field.expr).chain(record.rest.as_deref()).any(|part| self.expr(part))
            }
            Expr::Paren(syn::ExprParen { expr, .. })
            | Expr::Reference(syn::ExprReference { expr, .. })
            | Expr::Try(syn::ExprTry { expr, .. })
            | Expr::Unary(syn::ExprUnary { expr, .. }) => self.expr(expr),
            // To miss a binding in the other kinds only keeps a value that is not needed.
            _ => self.tokens(expr),
        }
    }

    fn arm(&self, arm: &syn::Arm) -> bool {
        match &arm.pat {
            Pat::Guard(guarded) => !self.binds(&guarded.pat) && self.guarded(&guarded.guard, || self.expr(&arm.body)),
            pattern => !self.binds(pattern) && self.expr(&arm.body),
        }
    }

    fn guarded(&self, condition: &Expr, body: impl FnOnce() -> bool) -> bool {
        match self.condition(condition) {
            Condition::Neither => body(),
            decided => decided == Condition::Uses,
        }
    }

    fn condition(&self, condition: &Expr) -> Condition {
        match condition {
            Expr::Binary(chain) if matches!(chain.op, BinOp::And(_)) => match self.condition(&chain.left) {
                Condition::Neither => self.condition(&chain.right),
                decided => decided,
            },
            Expr::Let(test) if self.expr(&test.expr) => Condition::Uses,
            Expr::Let(test) if self.binds(&test.pat) => Condition::Binds,
            Expr::Let(_) => Condition::Neither,
            _ if self.expr(condition) => Condition::Uses,
            _ => Condition::Neither,
        }
    }

    fn binds(&self, pattern: &Pat) -> bool {
        matches!(pattern, Pat::Ident(binding) if unraw(&binding.ident.to_string()) == self.name)
            || parts(pattern).into_iter().any(|part| self.binds(part))
    }

    fn tokens(&self, code: &dyn ToTokens) -> bool {
        Words::new(code.to_token_stream().into_iter().gather()).first(self.name).is_some()
    }
}
