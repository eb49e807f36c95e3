//! The source of a parse that is fed its tokens one at a time.

use super::external::External;
use super::forking::{Decisions, Forking};
use super::interface::{Failure, Source, as_inner};
use super::pulled::{Item, PulledTokens};
use crate::engine::Context;
use crate::machine::{Action, Fork, Terminal};
use alloc::string::String;
use alloc::vec::Vec;
use core::iter::{Empty, empty};

type Queue<F, L, T, E> = Forking<External<PulledTokens<Empty<Item<L, T, E>>, F>, F, L, T>, Decisions>;

/// Gives [`Terminal::WAIT`] whenever it has run out of tokens, until it is closed.
pub struct Fed<F, L, T, E> {
    inner: Queue<F, L, T, E>,
}

impl<F: Fn(&T) -> usize + Copy, L: Clone + Default, T, E> Fed<F, L, T, E> {
    pub fn new(classify: F, unknown: usize) -> Self {
        let mut external = External::buffered(empty(), classify, unknown);
        external.tokens.is_open = true;
        Self { inner: Forking::new(external, Decisions::default()) }
    }

    #[inline]
    pub fn feed(&mut self, item: Item<L, T, E>) {
        self.inner.inner.tokens.feed(item);
    }

    pub fn close(&mut self) {
        self.inner.inner.tokens.is_open = false;
    }
}

impl<F: Fn(&T) -> usize, L: Clone + Default, T, E> Source for Fed<F, L, T, E> {
    as_inner!(Queue<F, L, T, E>);

    const CAN_WAIT: bool = true;

    #[inline(always)]
    fn advance(&mut self, context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        if self.inner.inner.tokens.is_waiting() { Ok(Terminal::WAIT) } else { self.inner.advance(context) }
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
