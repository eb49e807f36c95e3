//! The input as repair needs it: readable ahead, again, and in any mode of the lexer.

mod pulled;
mod text;

pub use pulled::PulledTokens;
pub use text::LexedText;

use crate::ParseError;
use crate::lexer::tables::ModeChange;
use core::ops::Range;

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

/// What a [`Lexeme`] is to the parser.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A terminal, which may be the end of the input.
    Token(usize),
    /// Text that the lexer skips.
    Blank,
    /// Text that the lexer rejects.
    Rejected,
}

/// One match of the lexer. Its positions count bytes of text, or items of an iterator.
#[derive(Clone, Copy)]
pub struct Lexeme {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
    pub change: ModeChange,
    pub is_soft: bool,
    /// The number of its pattern, unless its terminal tells that.
    pub pattern: Option<usize>,
}

impl Lexeme {
    pub fn plain(kind: Kind, start: usize, end: usize) -> Self {
        Self { kind, start, end, change: ModeChange::Stay, is_soft: false, pattern: None }
    }

    /// What it is outside all pushed modes, where a pop is the terminal `unknown`.
    pub fn outermost(self, unknown: usize) -> Self {
        match self.change {
            ModeChange::Pop => Self { kind: Kind::Token(unknown), change: ModeChange::Stay, ..self },
            ModeChange::Stay | ModeChange::Push(_) => self,
        }
    }
}

/// The part of the input that a search sees.
pub trait Lexemes {
    /// The lexeme at `at`, or after blanks that change no mode.
    fn read(&mut self, at: usize, mode: usize) -> Lexeme;

    /// What a soft keyword is where the parser cannot take it.
    fn without_soft(&mut self, keyword: Lexeme, _mode: usize) -> Lexeme {
        keyword
    }

    /// The terminal that fits nowhere.
    fn unknown(&self) -> usize;
}

/// The input of a [`Repairer`](super::Repairer).
pub trait RepairInput: Lexemes {
    /// The type of locations.
    type Location: Clone + Default;
    /// A token as an error shows it.
    type Token;
    /// The type in [`ParseError::User`].
    type Error;
    /// A token as an action gets it.
    type Value;

    /// Where a lexeme stands, if that is known.
    fn range(&self, lexeme: &Lexeme) -> Option<Range<Self::Location>>;

    /// A lexeme's text, if that is known.
    fn text(&self, lexeme: &Lexeme) -> Option<&[u8]>;

    /// A copy of a token, for an error.
    fn token(&self, lexeme: &Lexeme) -> Self::Token;

    /// Gives up a token, to be shifted.
    fn take_value(&mut self, lexeme: &Lexeme) -> Self::Value;

    /// Gives up the error for rejected text.
    fn take_error(&mut self, lexeme: &Lexeme) -> ParseError<Self::Location, Self::Token, Self::Error>;

    /// Forgets what stands before `at`.
    fn release(&mut self, _at: usize) {}

    /// Whether the input ends at `at` only because its lexer does nothing but fail.
    fn is_cut_off(&self, _at: usize) -> bool {
        false
    }
}
