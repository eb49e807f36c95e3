//! The tokens that a repair has to choose from.

use crate::lexer::tables::ModeChange;

/// A token that a repair may insert.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Insertion<'a> {
    /// The token.
    pub terminal: usize,
    /// The mode in which the lexer could have found it.
    pub mode: usize,
    /// What finding it would have done to the modes.
    pub change: ModeChange,
    /// Its literal, or else its name, as a grammar spells them.
    pub spelling: &'a str,
    /// Whether inserting it makes up content: it stands for many texts, or it can only start a construct.
    pub is_guess: bool,
}

impl<'a> Insertion<'a> {
    /// The fields in their order, for a table with one to a line.
    pub const fn new(terminal: usize, mode: usize, change: ModeChange, spelling: &'a str, is_guess: bool) -> Self {
        Self { terminal, mode, change, spelling, is_guess }
    }
}
