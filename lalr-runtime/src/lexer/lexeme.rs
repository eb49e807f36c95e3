//! The input as the engine on states sees it: readable at any position, and in any mode.

use super::tables::ModeChange;
use crate::machine::Terminal;

/// What a [`Lexeme`] is to the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A terminal, which may be the end of the input.
    Token(Terminal),
    /// Text that the lexer skips.
    Blank,
    /// Text that the lexer rejects.
    Rejected,
}

/// One match of the lexer. Its positions count bytes of text, or items of an iterator.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
    pub change: ModeChange,
    pub is_soft: bool,
    /// How many soft matches at `start` are better.
    pub rank: u32,
    /// The number of its pattern, where its terminal does not tell that.
    pub pattern: u32,
}

impl Lexeme {
    #[inline(always)]
    pub fn plain(kind: Kind, start: usize, end: usize) -> Self {
        Self { kind, start, end, change: ModeChange::Stay, is_soft: false, rank: 0, pattern: 0 }
    }
}

/// Text with its lexer, or the tokens of the user's own.
pub trait Lexemes {
    /// The best lexeme at `at`, or after blanks that change no mode.
    fn read(&mut self, at: usize, mode: usize) -> Lexeme;

    /// The best lexeme at the start of `soft` that is worse than it.
    fn next_best(&mut self, _soft: &Lexeme, _mode: usize) -> Option<Lexeme> {
        None
    }

    /// The terminal that fits nowhere.
    fn unknown(&self) -> Terminal;
}
