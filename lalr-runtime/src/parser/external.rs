//! Tokens from the user's own lexer.

use super::{Context, END, Failure, Source};
use crate::ParseError;
use crate::grid::Cell;

/// The [`Source`] of a grammar with `extern` tokens.
pub struct External<I, F, L, T> {
    tokens: I,
    classify: F,
    unknown: usize,
    current: Option<T>,
    start: L,
    end: L,
}

impl<I, F: Fn(&T) -> usize, L: Default, T> External<I, F, L, T> {
    /// `classify` gives a token's terminal, or `unknown` if no pattern matches it.
    #[inline(always)]
    pub fn new(tokens: I, classify: F, unknown: usize) -> Self {
        Self { tokens, classify, unknown, current: None, start: L::default(), end: L::default() }
    }
}

impl<I, F, L, T, E> Source for External<I, F, L, T>
where
    I: Iterator<Item = Result<(L, T, L), ParseError<L, T, E>>>,
    F: Fn(&T) -> usize,
    L: Clone + Default,
{
    type Location = L;
    type Token = T;
    type Error = E;
    type Value = T;

    #[inline(always)]
    fn advance<C: Cell>(&mut self, _: Context<'_, C>) -> Result<usize, Failure<Self>> {
        let Some(item) = self.tokens.next() else { return Ok(END) };
        let (start, token, end) = item?;
        let terminal = (self.classify)(&token);
        (self.start, self.current, self.end) = (start, Some(token), end);
        Ok(terminal)
    }

    #[inline(always)]
    fn start(&self) -> L {
        self.start.clone()
    }

    #[inline(always)]
    fn end(&self) -> L {
        self.end.clone()
    }

    #[inline(always)]
    fn take_value(&mut self) -> T {
        self.current.take().expect("the parser takes each token once")
    }

    fn take_token(&mut self, _: usize) -> T {
        self.take_value()
    }

    fn put_back(&mut self, token: T) {
        self.current = Some(token);
    }

    fn is_fatal(&self, terminal: usize) -> bool {
        terminal == self.unknown
    }
}
