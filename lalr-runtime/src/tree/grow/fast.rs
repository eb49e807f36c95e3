//! The tree of a sentence, from the typed loop.

use super::builder::Builder;
use crate::engine::Forks;
use crate::grid::Cell;
use crate::machine::{Sureties, Tables};
use crate::parser::{SourceFor, Tracking, Values, parse};
use crate::source::{Decisions, Forking, Peek};
use crate::tree::schema::{RawKind, Schema};
use core::marker::PhantomData;

/// A generated grammar, without its actions and parameters.
pub trait TreeGrammar {
    /// The type of the tables' entries.
    type Cell: Cell;

    /// The tables.
    const TABLES: &'static Tables<'static, Self::Cell>;
    /// What is decided at run time, guards included.
    const FORKS: Option<&'static Forks<'static>>;
    /// As [`Values::SURETIES`].
    const SURETIES: Option<&'static Sureties<'static>>;
    /// As [`Values::TRIES_TOKENS`].
    const TRIES_TOKENS: bool;
    /// Its trees.
    const SCHEMA: &'static Schema<'static>;
}

/// A builder in the place of a parser's values. `S` is the source of its tokens.
struct Growth<G, S>(Builder, PhantomData<(G, S)>);

impl<G: TreeGrammar, S: Peek<Location = usize>> Values for Growth<G, S> {
    type Cell = G::Cell;
    type Location = usize;
    type Token = S::Token;
    type Error = S::Error;
    type Value = S::Value;

    const TABLES: &'static Tables<'static, G::Cell> = G::TABLES;
    const FORKS: Option<&'static Forks<'static>> = G::FORKS;
    const SURETIES: Option<&'static Sureties<'static>> = G::SURETIES;
    const TRACKING: Tracking = Tracking::Off;
    const TRIES_TOKENS: bool = G::TRIES_TOKENS;

    #[inline(always)]
    fn shift(&mut self, _: usize, _: impl FnOnce() -> S::Value) {}

    #[inline(always)]
    fn shift_place(&mut self, terminal: usize, source: &impl SourceFor<Self>) {
        self.0.shift(terminal as RawKind, source.start()..source.end());
        if let Some(mode) = source.mode() {
            self.0.set_mode(mode);
        }
    }
}

/// All that a parse from the state `start` does, unless it meets an error.
#[inline(always)]
pub fn grow<G: TreeGrammar, S: Peek<Location = usize>>(source: S, start: usize, text_length: usize) -> Option<Builder> {
    let mut growth = Growth::<G, S>(Builder::new(text_length), PhantomData);
    let is_accepted = match const { G::FORKS.is_some() } {
        true => run(&mut growth, Forking::new(source, &mut Decisions::default()), start),
        false => run(&mut growth, source, start),
    };
    is_accepted.then_some(growth.0)
}

#[inline(always)]
fn run<G: TreeGrammar, S: Peek<Location = usize>>(
    growth: &mut Growth<G, S>,
    source: impl SourceFor<Growth<G, S>>,
    start: usize,
) -> bool {
    let outcome = parse(growth, source, start, usize::MAX, |growth, reduction, _| {
        let (length, column) = G::TABLES.shape(reduction);
        growth.0.reduce(length, &G::SCHEMA.steps[reduction]);
        Ok((length, column))
    });
    outcome.is_ok()
}
