//! Runs a program by walking its tree.

use crate::tree::{Expression, ExpressionId, Span, Statement, StatementId, Tree};
use crate::value::Value;
use std::io::Write;

/// The parser's limit bounds neither calls nor a chain like `1 + 1 + …`, so the walk has its own.
const DEEPEST_WALK: usize = 10_000;
/// Enough for that depth in an unoptimised build. Only the pages that are used take memory.
const STACK_BYTES: usize = 128 << 20;

/// What stopped a program, and where.
pub struct Fault {
    pub span: Span,
    pub message: String,
}

/// Why the statements after this one do not run.
enum Exit<'a> {
    Return(Value<'a>),
    Fault(Fault),
}

fn fault<'a>(span: &Span) -> impl FnOnce(String) -> Exit<'a> {
    |message| Exit::Fault(Fault { span: span.clone(), message })
}

/// A `return` outside all functions ends the program.
pub fn run(tree: &Tree<'_>, body: &[StatementId], output: &mut (dyn Write + Send)) -> Result<(), Fault> {
    let walk = move || {
        let variables = vec![("print", Value::Print), ("len", Value::Length), ("_", Value::Nil)];
        let mut interpreter = Interpreter { tree, output, globals: variables.len(), variables, frame: 0, depth: 0 };
        let outcome = body.iter().try_for_each(|&statement| {
            interpreter.execute(statement)?;
            interpreter.globals = interpreter.variables.len();
            Ok(())
        });
        if let Err(Exit::Fault(fault)) = outcome { Err(fault) } else { Ok(()) }
    };
    std::thread::scope(|scope| match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, walk) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(error) => Err(Fault { span: 0..0, message: format!("cannot start the interpreter: {error}") }),
    })
}

struct Interpreter<'a> {
    tree: &'a Tree<'a>,
    output: &'a mut dyn Write,
    /// Innermost last. A function sees its own, from `frame` on, and the first `globals`.
    variables: Vec<(&'a str, Value<'a>)>,
    globals: usize,
    frame: usize,
    depth: usize,
}

impl<'a> Interpreter<'a> {
    fn execute(&mut self, id: StatementId) -> Result<(), Exit<'a>> {
        let (statement, span) = &self.tree[id];
        self.deeper(span, |this| this.statement(statement))
    }

    fn evaluate(&mut self, id: ExpressionId) -> Result<Value<'a>, Exit<'a>> {
        let (expression, span) = &self.tree[id];
        self.deeper(span, |this| this.expression(expression, span))
    }

    fn deeper<T>(&mut self, span: &Span, walk: impl FnOnce(&mut Self) -> Result<T, Exit<'a>>) -> Result<T, Exit<'a>> {
        if self.depth == DEEPEST_WALK {
            return Err(fault(span)("calls or operators are nested too deeply".to_owned()));
        }
        self.depth += 1;
        let outcome = walk(self);
        self.depth -= 1;
        outcome
    }

    fn statement(&mut self, statement: &'a Statement<'a>) -> Result<(), Exit<'a>> {
        match statement {
            Statement::Let(name, value) => {
                let value = self.evaluate(*value)?;
                self.variables.push((name.text, value));
            }
            Statement::Assign(name, value) => {
                let value = self.evaluate(*value)?;
                *self.variable(name.text, &name.span)? = value;
            }
            Statement::Evaluate(value) => drop(self.evaluate(*value)?),
            Statement::Define(function) => self.variables.push((function.name.text, Value::Function(function))),
            Statement::Return(value) => {
                return Err(Exit::Return(value.map_or(Ok(Value::Nil), |value| self.evaluate(value))?));
            }
            Statement::If(condition, body, otherwise) => match self.test(*condition)? {
                true => self.block([], body)?,
                false => otherwise.map_or(Ok(()), |otherwise| self.execute(otherwise))?,
            },
            Statement::While(condition, body) => {
                while self.test(*condition)? {
                    self.block([], body)?;
                }
            }
            Statement::For(name, list, body) => match self.evaluate(*list)? {
                Value::List { items, .. } => {
                    items.iter().try_for_each(|item| self.block([(name.text, item.clone())], body))?;
                }
                other => return Err(fault(&self.tree[*list].1)(other.expected("a list"))),
            },
            Statement::Block(body) => self.block([], body)?,
        }
        Ok(())
    }

    fn expression(&mut self, expression: &'a Expression<'a>, span: &Span) -> Result<Value<'a>, Exit<'a>> {
        let outcome = match *expression {
            Expression::Nil => Ok(Value::Nil),
            Expression::Boolean(value) => Ok(Value::Boolean(value)),
            Expression::Number(value) => Ok(Value::Number(value)),
            Expression::Text(text) => Ok(Value::String(text.into())),
            Expression::Interpolation(ref pieces) => {
                Value::string(self.evaluate_all(pieces)?.iter().map(Value::to_string).collect())
            }
            Expression::List(ref items) => Value::list(self.evaluate_all(items)?),
            Expression::Variable(name) => Ok(self.variable(name, span)?.clone()),
            Expression::Negate(operand) => match self.evaluate(operand)? {
                Value::Number(value) => Ok(Value::Number(-value)),
                other => Err(other.expected("a number")),
            },
            Expression::Not(operand) => Ok(Value::Boolean(!self.test(operand)?)),
            Expression::And(left, right) => Ok(Value::Boolean(self.test(left)? && self.test(right)?)),
            Expression::Or(left, right) => Ok(Value::Boolean(self.test(left)? || self.test(right)?)),
            Expression::Binary(left, operator, right) => self.evaluate(left)?.combine(operator, &self.evaluate(right)?),
            Expression::Index(list, index) => self.evaluate(list)?.index(&self.evaluate(index)?),
            Expression::Call(callee, ref arguments) => {
                let (callee, arguments) = (self.evaluate(callee)?, self.evaluate_all(arguments)?);
                return self.call(&callee, arguments, span);
            }
        };
        outcome.map_err(fault(span))
    }

    fn evaluate_all(&mut self, ids: &[ExpressionId]) -> Result<Vec<Value<'a>>, Exit<'a>> {
        ids.iter().map(|&id| self.evaluate(id)).collect()
    }

    fn test(&mut self, condition: ExpressionId) -> Result<bool, Exit<'a>> {
        match self.evaluate(condition)? {
            Value::Boolean(value) => Ok(value),
            other => Err(fault(&self.tree[condition].1)(other.expected("a boolean"))),
        }
    }

    fn call(&mut self, callee: &Value<'a>, arguments: Vec<Value<'a>>, span: &Span) -> Result<Value<'a>, Exit<'a>> {
        let miscount =
            |wanted: usize| format!("wrong number of arguments: expected {wanted}, found {}", arguments.len());
        let outcome = match (callee, &arguments[..]) {
            (Value::Print, [value]) => {
                writeln!(self.output, "{value}").map(|()| Value::Nil).map_err(|error| format!("cannot print: {error}"))
            }
            (Value::Length, [value]) => value.length(),
            (Value::Print | Value::Length, _) => Err(miscount(1)),
            (Value::Function(function), _) if function.parameters.len() != arguments.len() => {
                Err(miscount(function.parameters.len()))
            }
            (Value::Function(function), _) => {
                let caller = std::mem::replace(&mut self.frame, self.variables.len());
                let parameters = function.parameters.iter().map(|name| name.text).zip(arguments);
                // With its own name in scope, a function that is not global can recurse too.
                let itself = (function.name.text, callee.clone());
                let outcome = self.block(std::iter::once(itself).chain(parameters), &function.body);
                self.frame = caller;
                return match outcome {
                    Ok(()) => Ok(Value::Nil),
                    Err(Exit::Return(value)) => Ok(value),
                    Err(fault) => Err(fault),
                };
            }
            (other, _) => Err(other.expected("a function")),
        };
        outcome.map_err(fault(span))
    }

    /// Runs `body` in a scope of its own, which starts with `variables`.
    fn block(
        &mut self,
        variables: impl IntoIterator<Item = (&'a str, Value<'a>)>,
        body: &[StatementId],
    ) -> Result<(), Exit<'a>> {
        let outer = self.variables.len();
        self.variables.extend(variables);
        let outcome = body.iter().try_for_each(|&statement| self.execute(statement));
        self.variables.truncate(outer);
        outcome
    }

    fn variable(&mut self, name: &str, span: &Span) -> Result<&mut Value<'a>, Exit<'a>> {
        let mut visible = (0..self.globals).chain(self.frame..self.variables.len());
        match visible.rfind(|&index| self.variables[index].0 == name) {
            Some(index) => Ok(&mut self.variables[index].1),
            None => Err(fault(span)(format!("`{name}` is not defined"))),
        }
    }
}
