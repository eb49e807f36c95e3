//! What a parser returns when it cannot go on.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

// Three errors have no variant of their own. Their `expected` has one of these in place of tokens.

/// A line is indented less than the last, and unlike any open block.
pub(crate) const BAD_DEDENT: &str = "the indentation of an enclosing block";
/// The meaning of an indentation depends on the width of a tab.
pub(crate) const MIXED_TABS: &str = "an indentation with the same tabs and spaces as its block";
/// Forks have spent their budget.
pub(crate) const TOO_AMBIGUOUS: &str = "a less ambiguous input";

/// Why a parse failed. `L` is the type of locations, `T` of tokens, and `E` of the user's own errors.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ParseError<L, T, E> {
    /// The built-in lexer matches no token here, or the input ends inside the mode that opens here.
    InvalidToken {
        /// The start of the text.
        location: L,
    },
    /// The input ends too early.
    UnrecognizedEof {
        /// The end of the last token.
        location: L,
        /// Exactly the tokens that could come next, as the grammar spells them.
        expected: Vec<String>,
    },
    /// This token cannot stand here.
    UnrecognizedToken {
        /// The token, between its start and its end.
        token: (L, T, L),
        /// Exactly the tokens that could come instead, as the grammar spells them.
        expected: Vec<String>,
    },
    /// This token takes the parser past its depth limit.
    ExtraToken {
        /// The token, between its start and its end.
        token: (L, T, L),
    },
    /// An action or an external lexer failed.
    User {
        /// What it returned.
        error: E,
    },
}

impl<L, T, E> ParseError<L, T, E> {
    /// Changes each location.
    pub fn map_location<M>(self, change: impl FnMut(L) -> M) -> ParseError<M, T, E> {
        self.map(change, |token| token, |error| error)
    }

    /// Changes the token, for instance to one that does not borrow the input.
    pub fn map_token<U>(self, change: impl FnOnce(T) -> U) -> ParseError<L, U, E> {
        self.map(|location| location, change, |error| error)
    }

    /// Changes the user's error.
    pub fn map_error<F>(self, change: impl FnOnce(E) -> F) -> ParseError<L, T, F> {
        self.map(|location| location, |token| token, change)
    }

    fn map<M, U, F>(
        self,
        mut place: impl FnMut(L) -> M,
        change_token: impl FnOnce(T) -> U,
        change_error: impl FnOnce(E) -> F,
    ) -> ParseError<M, U, F> {
        match self {
            Self::InvalidToken { location } => ParseError::InvalidToken { location: place(location) },
            Self::UnrecognizedEof { location, expected } => {
                ParseError::UnrecognizedEof { location: place(location), expected }
            }
            Self::UnrecognizedToken { token: (start, token, end), expected } => {
                ParseError::UnrecognizedToken { token: (place(start), change_token(token), place(end)), expected }
            }
            Self::ExtraToken { token: (start, token, end) } => {
                ParseError::ExtraToken { token: (place(start), change_token(token), place(end)) }
            }
            Self::User { error } => ParseError::User { error: change_error(error) },
        }
    }
}

impl<L, T, E> From<E> for ParseError<L, T, E> {
    fn from(error: E) -> Self {
        Self::User { error }
    }
}

/// The wording is what programs written for LALRPOP print, and their tests compare.
impl<L: fmt::Display, T: fmt::Display, E: fmt::Display> fmt::Display for ParseError<L, T, E> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let expected = match self {
            Self::InvalidToken { location } => return write!(out, "Invalid token at {location}"),
            Self::ExtraToken { token: (start, token, end) } => {
                return write!(out, "Extra token {token} found at {start}:{end}");
            }
            Self::User { error } => return error.fmt(out),
            Self::UnrecognizedEof { location, expected } => {
                write!(out, "Unrecognized EOF found at {location}")?;
                expected
            }
            Self::UnrecognizedToken { token: (start, token, end), expected } => {
                write!(out, "Unrecognized token `{token}` found at {start}:{end}")?;
                expected
            }
        };
        let Some((first, others)) = expected.split_first() else { return Ok(()) };
        write!(out, "\nExpected one of {first}")?;
        let Some((last, middle)) = others.split_last() else { return Ok(()) };
        middle.iter().try_for_each(|name| write!(out, ", {name}"))?;
        write!(out, " or {last}")
    }
}

impl<L, T, E> core::error::Error for ParseError<L, T, E>
where
    L: fmt::Debug + fmt::Display,
    T: fmt::Debug + fmt::Display,
    E: fmt::Debug + fmt::Display,
{
}

/// The value of `!` in a grammar: an error that the parser got past.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ErrorRecovery<L, T, E> {
    /// The error.
    pub error: ParseError<L, T, E>,
    /// The tokens that the parser skipped, each between its start and its end.
    pub dropped_tokens: Vec<(L, T, L)>,
}
