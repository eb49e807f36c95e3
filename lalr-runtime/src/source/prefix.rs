//! The source of `parse_prefix`.

use super::interface::{Failure, Source, as_inner};
use crate::ParseError;
use crate::engine::Context;
use crate::machine::{Action, Fork, Terminal};
use alloc::string::String;
use alloc::vec::Vec;

/// Ends the input before the first text that the parser cannot take, if it can end there.
pub struct Prefix<S: Source> {
    inner: S,
    /// Where the token before the current one ends.
    pub last_end: S::Location,
}

impl<S: Source> Prefix<S> {
    #[inline(always)]
    pub fn new(mut inner: S) -> Self {
        inner.allow_prefix();
        Self { inner, last_end: S::Location::default() }
    }
}

impl<S: Source> Source for Prefix<S> {
    as_inner!(S);

    const TRIES_TOKENS: bool = true;

    #[inline(always)]
    fn advance(&mut self, mut context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        self.last_end = self.inner.end();
        let next = self.inner.advance(context.reborrow());
        let stands = match &next {
            _ if context.is_recovering() => true,
            Ok(terminal) => context.takes(*terminal),
            Err(error) => matches!(error, ParseError::ExtraToken { .. }),
        };
        if !stands && context.takes(Terminal::END) { Ok(Terminal::END) } else { next }
    }

    fn again(&mut self, terminal: Terminal, context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        self.inner.again(terminal, context)
    }

    #[inline(always)]
    fn choose(
        &mut self,
        fork: Fork,
        terminal: Terminal,
        context: Context<'_>,
    ) -> Result<Option<Action>, Failure<Self>> {
        self.inner.choose(fork, terminal, context)
    }

    #[inline(always)]
    fn take_expected(&mut self) -> Option<Vec<String>> {
        self.inner.take_expected()
    }
}
