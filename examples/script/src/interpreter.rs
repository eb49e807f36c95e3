//! Runs a program by walking its tree.

use crate::program::Program;
use crate::tree::{Expression, ExpressionId, Span, Statement, StatementId};
use crate::value::Value;
use std::io::Write;

/// The parser's limit bounds neither calls nor a chain like `1 + 1 + …`, so the walk has its own.
const DEEPEST_WALK: usize = 10_000;
/// Enough for that depth in an unoptimised build. Only the pages that are used take memory.
const STACK_BYTES: usize = 128 << 20;

/// What stopped a program, and where.
pub struct Fault<'a> {
    pub source: &'a str,
    pub span: Span,
    pub message: String,
}

/// Why the statements after this one do not run.
enum Exit<'a> {
    Return(Value<'a>),
    Fault(Fault<'a>),
}

/// Runs `work` on a stack that has room for the deepest walk.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> std::io::Result<T> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work)?;
        Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// The variables that outlast a program.
pub struct Globals<'a>(Vec<(&'a str, Value<'a>)>);

impl<'a> Globals<'a> {
    pub fn new() -> Self {
        Self(vec![("print", Value::Print), ("len", Value::Length), ("_", Value::Nil)])
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.0.iter().map(|&(name, _)| name)
    }

    /// Gives the value of the last statement, if that is an expression. A `return` outside all functions ends the program.
    pub fn run(&mut self, program: &'a Program<'a>, output: &mut dyn Write) -> Result<Value<'a>, Fault<'a>> {
        let globals = self.0.len();
        let mut interpreter = Interpreter { program, output, variables: &mut self.0, globals, frame: 0, depth: 0 };
        let outcome = program.body.iter().try_fold(Value::Nil, |_, &statement| {
            let value = match program.tree[statement].0 {
                Statement::Evaluate(value) => interpreter.evaluate(value)?,
                _ => interpreter.execute(statement).map(|()| Value::Nil)?,
            };
            interpreter.globals = interpreter.variables.len();
            Ok(value)
        });
        match outcome {
            Ok(value) | Err(Exit::Return(value)) => Ok(value),
            Err(Exit::Fault(fault)) => Err(fault),
        }
    }
}

struct Interpreter<'a, 'run> {
    /// The one whose code is running.
    program: &'a Program<'a>,
    output: &'run mut dyn Write,
    /// Innermost last. A function sees its own, from `frame` on, and the first `globals`.
    variables: &'run mut Vec<(&'a str, Value<'a>)>,
    globals: usize,
    frame: usize,
    depth: usize,
}

impl<'a> Interpreter<'a, '_> {
    fn fault(&self, span: &Span, message: String) -> Exit<'a> {
        Exit::Fault(Fault { source: self.program.source, span: span.clone(), message })
    }

    fn execute(&mut self, id: StatementId) -> Result<(), Exit<'a>> {
        let (statement, span) = &self.program.tree[id];
        self.deeper(span, |this| this.statement(statement))
    }

    fn evaluate(&mut self, id: ExpressionId) -> Result<Value<'a>, Exit<'a>> {
        let (expression, span) = &self.program.tree[id];
        self.deeper(span, |this| this.expression(expression, span))
    }

    fn deeper<T>(&mut self, span: &Span, walk: impl FnOnce(&mut Self) -> Result<T, Exit<'a>>) -> Result<T, Exit<'a>> {
        if self.depth == DEEPEST_WALK {
            return Err(self.fault(span, "calls or operators are nested too deeply".to_owned()));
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
            Statement::Define(function) => {
                self.variables.push((function.name.text, Value::Function(function, self.program)))
            }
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
                other => return Err(self.fault(&self.program.tree[*list].1, other.expected("a list"))),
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
        outcome.map_err(|message| self.fault(span, message))
    }

    fn evaluate_all(&mut self, ids: &[ExpressionId]) -> Result<Vec<Value<'a>>, Exit<'a>> {
        ids.iter().map(|&id| self.evaluate(id)).collect()
    }

    fn test(&mut self, condition: ExpressionId) -> Result<bool, Exit<'a>> {
        match self.evaluate(condition)? {
            Value::Boolean(value) => Ok(value),
            other => Err(self.fault(&self.program.tree[condition].1, other.expected("a boolean"))),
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
            (Value::Function(function, _), _) if function.parameters.len() != arguments.len() => {
                Err(miscount(function.parameters.len()))
            }
            (Value::Function(function, home), _) => {
                let caller = std::mem::replace(&mut self.frame, self.variables.len());
                let program = std::mem::replace(&mut self.program, home);
                let parameters = function.parameters.iter().map(|name| name.text).zip(arguments);
                // With its own name in scope, a function that is not global can recurse too.
                let itself = (function.name.text, callee.clone());
                let outcome = self.block(std::iter::once(itself).chain(parameters), &function.body);
                (self.frame, self.program) = (caller, program);
                return match outcome {
                    Ok(()) => Ok(Value::Nil),
                    Err(Exit::Return(value)) => Ok(value),
                    Err(fault) => Err(fault),
                };
            }
            (other, _) => Err(other.expected("a function")),
        };
        outcome.map_err(|message| self.fault(span, message))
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
            None => Err(self.fault(span, format!("`{name}` is not defined"))),
        }
    }
}
