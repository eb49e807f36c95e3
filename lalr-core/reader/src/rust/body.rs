//! An action as the body of a function.

use super::{edited, is_punct, macro_name, statements, trees, walk};
use crate::lean::Gather;
use proc_macro2::{Delimiter, TokenTree};
use std::ops::Range;
use syn::{Expr, Stmt};

/// Words that can start syntax which `syn` reads and `prettyplease` cannot print: items, and unstable Rust.
const UNPRINTABLE: [&str; 19] = [
    "become",
    "box",
    "builtin",
    "const",
    "dyn",
    "enum",
    "extern",
    "fn",
    "impl",
    "macro",
    "macro_rules",
    "mod",
    "pub",
    "static",
    "struct",
    "trait",
    "type",
    "unsafe",
    "use",
];

/// The statements of an action: its text, less the brackets that only the grammar needs.
pub fn unwrapped(code: &str) -> &str {
    let is_wrapped = code.starts_with('{') && code.ends_with('}') || code.starts_with('(') && code.ends_with(')');
    let outermost = if is_wrapped { trees(code) } else { Vec::new() };
    let [TokenTree::Group(group)] = &outermost[..] else { return code };
    // Without its parentheses, the comma of `|a, b| a + b` or of `x as Pair<A, B>` would end the action.
    let hides_comma = || {
        let inside: Vec<_> = group.stream().into_iter().gather();
        let has = |sign| inside.iter().any(|tree| is_punct(Some(tree), sign));
        has(',')
            && (has('|') || has('<'))
            && matches!(statements(code).as_deref(), Some([Stmt::Expr(Expr::Paren(_), None)]))
            && matches!(statements(&code[1..code.len() - 1]).as_deref(), Some([Stmt::Expr(_, None)]))
    };
    if group.delimiter() == Delimiter::Brace || hides_comma() { &code[1..code.len() - 1] } else { code }
}

/// Whether an action has values with commas between them where Rust wants one expression.
pub(crate) fn has_bare_list(code: &str) -> bool {
    let outermost = trees(unwrapped(code));
    let has = |sign| outermost.iter().any(|tree| is_punct(Some(tree), sign));
    // A comma can only stand there between a closure's parameters, or in a list of generics.
    has(',') && !has('|') && !has('<') && statements(code).is_none()
}

/// The ranges of the literals that hold a line break, whose lines must not be moved.
pub fn tall_literals(code: &str) -> Vec<Range<usize>> {
    let mut ranges = Vec::new();
    if code.contains('"') && code.contains('\n') {
        walk(trees(code), |siblings, at| {
            if let TokenTree::Literal(literal) = &siblings[at]
                && code[literal.span().byte_range()].contains('\n')
            {
                ranges.push(literal.span().byte_range());
            }
            true
        });
    }
    ranges
}

/// The statements of `code`, if `prettyplease` can print them and would lose nothing.
///
/// It does not know the syntax inside a macro call, so that is replaced by what `protect` gives for it.
pub fn printable(code: &str, mut protect: impl FnMut(&str) -> String) -> Option<Vec<Stmt>> {
    let (mut edits, mut is_printable) = (Vec::new(), !code.contains("//") && !code.contains("/*"));
    walk(trees(code), |siblings, at| {
        match &siblings[at] {
            TokenTree::Ident(word) => is_printable &= !UNPRINTABLE.iter().any(|known| word == known),
            TokenTree::Punct(sign) => is_printable &= sign.as_char() != '#',
            TokenTree::Group(group) if macro_name(&siblings[..at]).is_some() && !group.stream().is_empty() => {
                let whole = group.span().byte_range();
                let inside = whole.start + 1..whole.end - 1;
                edits.push((inside.clone(), protect(code[inside].trim())));
                return false;
            }
            _ => {}
        }
        true
    });
    is_printable.then(|| statements(&edited(code, edits))).flatten()
}

/// Whether the form of an action shows that its value is no tuple of one. `is_plain` says which variables hold text
/// or some other value that neither is such a tuple nor has methods that give one.
pub(crate) fn gives_no_single(code: &str, is_plain: &dyn Fn(&str) -> bool) -> bool {
    statements(code).is_some_and(|statements| ends_in_no_single(&statements, is_plain))
}

fn ends_in_no_single(statements: &[Stmt], is_plain: &dyn Fn(&str) -> bool) -> bool {
    matches!(statements.last(), Some(Stmt::Expr(last, None)) if is_no_single(last, is_plain))
}

fn is_no_single(value: &Expr, is_plain: &dyn Fn(&str) -> bool) -> bool {
    // A struct or a variant, by Rust's conventions.
    let is_own_type = |step: &syn::PathSegment| {
        let name = step.ident.to_string();
        name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase) && name != "Err" && name != "From"
    };
    let is_constructor = |path: &syn::Path| {
        let mut steps = path.segments.iter().rev().skip_while(|step| step.ident == "new" || step.ident == "from");
        steps.next().is_some_and(is_own_type)
    };
    match value {
        Expr::Array(_) | Expr::Binary(_) | Expr::Cast(_) | Expr::Closure(_) | Expr::Lit(_) => true,
        Expr::Range(_) | Expr::Reference(_) | Expr::Repeat(_) | Expr::Struct(_) => true,
        Expr::Tuple(tuple) => tuple.elems.len() != 1,
        Expr::Macro(call) => call.mac.path.is_ident("format") || call.mac.path.is_ident("vec"),
        Expr::Path(name) => match name.path.get_ident() {
            Some(variable) => is_plain(&variable.to_string()),
            None => is_constructor(&name.path),
        },
        Expr::Call(call) => match &*call.func {
            Expr::Path(name) if name.path.is_ident("Ok") => call.args.iter().any(|inner| is_no_single(inner, is_plain)),
            Expr::Path(name) => is_constructor(&name.path),
            _ => false,
        },
        Expr::MethodCall(call) => call.method != "into" && is_no_single(&call.receiver, is_plain),
        Expr::Paren(syn::ExprParen { expr, .. })
        | Expr::Try(syn::ExprTry { expr, .. })
        | Expr::Unary(syn::ExprUnary { expr, .. }) => is_no_single(expr, is_plain),
        Expr::Block(inner) => ends_in_no_single(&inner.block.stmts, is_plain),
        Expr::If(choice) => ends_in_no_single(&choice.then_branch.stmts, is_plain),
        Expr::Match(choice) => choice.arms.iter().any(|arm| is_no_single(&arm.body, is_plain)),
        _ => false,
    }
}
