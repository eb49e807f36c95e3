//! Values, and the operations on them. An error here is a message, which the interpreter locates.

use crate::program::Program;
use crate::tree::{Function, Operator};
use std::fmt;
use std::rc::Rc;

/// Printing, comparing and dropping a list recurse, so its depth has a bound.
const DEEPEST_LIST: usize = 200;
/// A string or a list that doubles in a loop fails here, before memory does.
const LONGEST: usize = 1 << 24;

#[derive(Clone)]
pub enum Value<'a> {
    Nil,
    Boolean(bool),
    Number(f64),
    String(Rc<str>),
    List {
        items: Rc<[Value<'a>]>,
        depth: usize,
    },
    /// With the program whose tree holds its body. At the prompt, each entry is a program.
    Function(&'a Function<'a>, &'a Program<'a>),
    Print,
    Length,
}

impl<'a> Value<'a> {
    pub fn string(text: String) -> Result<Self, String> {
        check_length(text.len())?;
        Ok(Self::String(text.into()))
    }

    pub fn list(items: Vec<Self>) -> Result<Self, String> {
        check_length(items.len())?;
        let depths = items.iter().map(|item| if let Self::List { depth, .. } = item { *depth } else { 0 });
        match depths.max().unwrap_or(0) + 1 {
            depth @ ..=DEEPEST_LIST => Ok(Self::List { items: items.into(), depth }),
            _ => Err(format!("lists are nested more than {DEEPEST_LIST} deep")),
        }
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Self::Nil => "nil",
            Self::Boolean(_) => "a boolean",
            Self::Number(_) => "a number",
            Self::String(_) => "a string",
            Self::List { .. } => "a list",
            Self::Function(..) | Self::Print | Self::Length => "a function",
        }
    }

    pub fn expected(&self, wanted: &str) -> String {
        format!("expected {wanted}, found {}", self.kind())
    }

    pub fn length(&self) -> Result<Self, String> {
        match self {
            Self::String(text) => Ok(Self::Number(text.chars().count() as f64)),
            Self::List { items, .. } => Ok(Self::Number(items.len() as f64)),
            other => Err(other.expected("a string or a list")),
        }
    }

    pub fn index(&self, index: &Self) -> Result<Self, String> {
        let Self::List { items, .. } = self else { return Err(self.expected("a list")) };
        let &Self::Number(index) = index else { return Err(index.expected("a number as the index")) };
        let item = items.get(index as usize).filter(|_| index >= 0.0 && index.fract() == 0.0);
        item.cloned().ok_or_else(|| format!("a list of length {} has no item {index}", items.len()))
    }

    pub fn combine(&self, operator: Operator, right: &Self) -> Result<Self, String> {
        match (self, operator, right) {
            (_, Operator::Equal, _) => Ok(Self::Boolean(self == right)),
            (_, Operator::Unequal, _) => Ok(Self::Boolean(self != right)),
            (&Self::Number(left), _, &Self::Number(right)) => arithmetic(left, operator, right),
            (Self::String(left), Operator::Add, Self::String(right)) => Self::string(format!("{left}{right}")),
            (Self::List { items: left, .. }, Operator::Add, Self::List { items: right, .. }) => {
                Self::list([&left[..], &right[..]].concat())
            }
            _ => Err(format!("this operator does not take {} and {}", self.kind(), right.kind())),
        }
    }
}

fn arithmetic<'a>(left: f64, operator: Operator, right: f64) -> Result<Value<'a>, String> {
    Ok(match operator {
        Operator::Equal => Value::Boolean(left == right),
        Operator::Unequal => Value::Boolean(left != right),
        Operator::Less => Value::Boolean(left < right),
        Operator::AtMost => Value::Boolean(left <= right),
        Operator::Greater => Value::Boolean(left > right),
        Operator::AtLeast => Value::Boolean(left >= right),
        Operator::Divide | Operator::Remainder if right == 0.0 => return Err("division by zero".to_owned()),
        Operator::Add => Value::Number(left + right),
        Operator::Subtract => Value::Number(left - right),
        Operator::Multiply => Value::Number(left * right),
        Operator::Divide => Value::Number(left / right),
        Operator::Remainder => Value::Number(left % right),
        Operator::Range => {
            let count = (right - left).ceil() as usize;
            check_length(count)?;
            Value::list((0..count).map(|step| Value::Number(left + step as f64)).collect())?
        }
    })
}

fn check_length(length: usize) -> Result<(), String> {
    if length <= LONGEST { Ok(()) } else { Err(format!("the result is longer than {LONGEST}")) }
}

impl PartialEq for Value<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Nil, Self::Nil) | (Self::Print, Self::Print) | (Self::Length, Self::Length) => true,
            (Self::Boolean(left), Self::Boolean(right)) => left == right,
            (Self::Number(left), Self::Number(right)) => left == right,
            (Self::String(left), Self::String(right)) => left == right,
            (Self::List { items: left, .. }, Self::List { items: right, .. }) => left == right,
            (Self::Function(left, _), Self::Function(right, _)) => std::ptr::eq(*left, *right),
            _ => false,
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nil => out.write_str("nil"),
            Self::Boolean(value) => value.fmt(out),
            Self::Number(value) => value.fmt(out),
            Self::String(text) => text.fmt(out),
            Self::List { items, .. } => {
                write!(out, "[{}]", items.iter().map(Self::to_string).collect::<Vec<_>>().join(", "))
            }
            Self::Function(function, _) => write!(out, "fn {}", function.name.text),
            Self::Print => out.write_str("fn print"),
            Self::Length => out.write_str("fn len"),
        }
    }
}
