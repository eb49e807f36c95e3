//! The source of `parse_prefix`.

use super::interface::{Failure, Source, as_inner};
use crate::ParseError;
use crate::engine::Context;
use crate::lexer::judge::Judge;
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
        // Once the input is cut off, the second round gives the end of a block.
        loop {
            let (modes, next) = (self.inner.modes(), self.inner.advance(context.reborrow()));
            let stands = match &next {
                _ if context.is_recovering() => true,
                Ok(terminal) => context.takes(*terminal),
                // Only forks that have spent their budget give this one.
                Err(error) => matches!(error, ParseError::UnrecognizedToken { .. }),
            };
            if stands || !self.inner.may_end_in(modes) {
                return next;
            } else if context.takes(Terminal::END) {
                return Ok(Terminal::END);
            } else if !self.inner.cut_off(&self.last_end, next.is_err(), &mut context) {
                return next;
            }
        }
    }

    #[inline(always)]
    fn foresee(&mut self, mut context: Context<'_>, candidates: &mut Vec<Terminal>) -> Option<S::Location> {
        let start = self.inner.foresee(context.reborrow(), candidates)?;
        candidates.extend(self.inner.dedent().into_iter().chain([Terminal::END]).filter(|&end| context.takes(end)));
        Some(start)
    }

    fn again(&mut self, terminal: Terminal, context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        self.inner.again(terminal, context)
    }

    fn resume(&mut self, terminal: Terminal, context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        self.inner.resume(terminal, context)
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
