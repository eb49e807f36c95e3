//! Where the parse loop gets its tokens.

use super::{Context, END};
use crate::ParseError;
use crate::grid::Cell;
use alloc::string::String;
use alloc::vec::Vec;

/// The error of a parse that reads from `S`.
pub type Failure<S> = ParseError<<S as Source>::Location, <S as Source>::Token, <S as Source>::Error>;

/// A stream of tokens, with one of them current.
pub trait Source {
    /// The type of locations.
    type Location: Clone + Default;
    /// A token as an error shows it.
    type Token;
    /// The type in [`ParseError::User`].
    type Error;
    /// A token as an action gets it.
    type Value;

    /// Makes the next token current, and returns its terminal.
    ///
    /// # Errors
    /// If the input has no token here.
    fn advance<C: Cell>(&mut self, context: Context<'_, C>) -> Result<usize, Failure<Self>>;

    /// Where the current token starts.
    fn start(&self) -> Self::Location;

    /// Where the current token ends. At the end of the input, where the last one did.
    fn end(&self) -> Self::Location;

    /// Gives up the current token, to be shifted.
    fn take_value(&mut self) -> Self::Value;

    /// Gives up the current token, whose terminal is `terminal`, for an error.
    fn take_token(&mut self, terminal: usize) -> Self::Token;

    /// Makes `token` current again, after [`take_token`](Self::take_token).
    fn put_back(&mut self, token: Self::Token);

    /// Whether an error at `terminal` ends the parse, even in a grammar with `!`.
    fn is_fatal(&self, terminal: usize) -> bool;
}

#[inline(always)]
pub(super) fn located<S: Source>(source: &S, token: S::Token) -> (S::Location, S::Token, S::Location) {
    (source.start(), token, source.end())
}

/// The syntax error at the current token, which `fetch` takes or copies.
#[inline(always)]
pub(super) fn unrecognized<S: Source>(
    source: &mut S,
    terminal: usize,
    expected: Vec<String>,
    fetch: impl FnOnce(&mut S) -> S::Token,
) -> Failure<S> {
    if terminal == END {
        return ParseError::UnrecognizedEof { location: source.end(), expected };
    }
    let token = fetch(source);
    ParseError::UnrecognizedToken { token: located(source, token), expected }
}

/// The error for going past the depth limit at the current token.
#[inline(always)]
pub(super) fn too_deep<S: Source>(source: &mut S, terminal: usize) -> Failure<S> {
    let token = source.take_token(terminal);
    ParseError::ExtraToken { token: located(source, token) }
}
