//! The tree of a settings file. It borrows its names and texts from the source.

use std::ops::Range;

/// A node with its place in the source.
#[derive(Debug, PartialEq, Eq)]
pub struct Spanned<T> {
    /// The node.
    pub node: T,
    /// Its bytes.
    pub span: Range<usize>,
}

/// `name = value;`
#[derive(Debug, PartialEq, Eq)]
pub struct Setting<'input> {
    /// What is set.
    pub name: Spanned<&'input str>,
    /// What it is set to.
    pub value: Spanned<Value<'input>>,
}

/// The right side of a setting.
#[derive(Debug, PartialEq, Eq)]
pub enum Value<'input> {
    /// `true` or `false`.
    Flag(bool),
    /// `-12`.
    Number(i64),
    /// `"text"`, without the quotes.
    Text(&'input str),
    /// `[a, b]`.
    List(Vec<Spanned<Value<'input>>>),
    /// `{ a = b; }`.
    Group(Vec<Setting<'input>>),
    /// Stands where an error was reported.
    Invalid,
}
