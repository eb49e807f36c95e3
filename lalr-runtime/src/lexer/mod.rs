//! The built-in lexer.

pub(crate) mod automaton;
mod closer;
pub(crate) mod followers;
pub(crate) mod foresight;
pub(crate) mod input;
pub(crate) mod judge;
pub(crate) mod keywords;
pub(crate) mod layout;
pub(crate) mod lexeme;
pub(crate) mod lines;
pub(crate) mod longest;
mod marks;
pub(crate) mod modes;
pub(crate) mod notes;
pub(crate) mod runs;
pub(crate) mod scan;
pub(crate) mod tables;
pub(crate) mod text;

use core::fmt;

/// A token of the built-in lexer, as an error shows it: the number of its pattern, and its text.
///
/// In a grammar marked `#[bytes]`, `Text` is `[u8]`.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Token<'input, Text: ?Sized = str>(pub usize, pub &'input Text);

impl<Text: ?Sized> Clone for Token<'_, Text> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Text: ?Sized> Copy for Token<'_, Text> {}

impl fmt::Display for Token<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.1.fmt(out)
    }
}

impl fmt::Display for Token<'_, [u8]> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.1.escape_ascii().fmt(out)
    }
}
