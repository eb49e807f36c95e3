//! What a generated parser gives to the loop.

use super::spans::{Spans, Tracking};
use super::states::States;
use crate::ErrorRecovery;
use crate::engine::{Forks, Machine, Stack};
use crate::grid::Cell;
use crate::machine::{Column, Shape, Sureties, Tables, Terminal};
use crate::source::Source;

/// Copies a token. Only a grammar with `!` needs tokens that can be copied.
pub type Copier<T> = fn(&T) -> T;

/// A generated parser's stacks of values, one for each Rust type, and the facts that shape its loop.
pub trait Values: Sized {
    /// The type of the tables' entries.
    type Cell: Cell;
    /// The type of locations.
    type Location: Clone + Default;
    /// A token as an error shows it.
    type Token;
    /// The type in [`ParseError::User`](crate::ParseError::User).
    type Error;
    /// A token as an action gets it.
    type Value;

    /// The tables.
    const TABLES: &'static Tables<'static, Self::Cell>;
    /// In a grammar with `#[fork]`, what is decided at run time.
    const FORKS: Option<&'static Forks<'static>> = None;
    /// Where a token that the lexer asks about needs no trial.
    const SURETIES: Option<&'static Sureties<'static>> = None;
    /// Whether a pattern has a guard.
    const HAS_GUARDS: bool = false;
    /// Which locations the actions use.
    const TRACKING: Tracking;
    /// Whether the grammar makes a parse try tokens on its stack more than once.
    const TRIES_TOKENS: bool;
    /// In a grammar with `!`, the function that copies a token for an error.
    const RECOVERY: Option<Copier<Self::Token>> = None;
    /// Whether the grammar is marked `#[recover_all]`. A failed action has then taken all its rule's values.
    const RECOVERS_ALL: bool = false;

    /// How many stacks [`discard`](Self::discard) knows. They are numbered from 1.
    const STACKS: usize = 0;
    /// Whether the values have a destructor, for each stack whose type is the user's.
    const DROPPING: &'static [bool] = &[];

    /// The tables, as the engine on states takes them.
    const MACHINE: &'static Machine<'static> =
        &Machine { moves: Self::TABLES, names: Self::TABLES.names, forks: Self::FORKS, sureties: Self::SURETIES };

    /// Keeps the value of a shifted token, if some action wants it.
    fn shift(&mut self, terminal: usize, value: impl FnOnce() -> Self::Value);

    /// Hears where a shifted token stands, as the current one of `source`.
    #[inline(always)]
    fn shift_place(&mut self, _terminal: usize, _source: &impl SourceFor<Self>) {}

    /// Keeps the value of `!`, if some action wants it.
    fn shift_error(&mut self, _recovery: ErrorRecovery<Self::Location, Self::Token, Self::Error>) {}

    /// Drops the top value of one stack.
    fn discard(&mut self, _stack: usize) {}

    /// Reverses up to `count` values at the top of one stack, so that the oldest is discarded first.
    fn turn_over(&mut self, _stack: usize, _count: usize) {}
}

/// A [`Source`] of the tokens that `V` takes.
pub trait SourceFor<V: Values>:
    Source<Location = V::Location, Token = V::Token, Error = V::Error, Value = V::Value>
{
}

impl<V: Values, S> SourceFor<V> for S where
    S: Source<Location = V::Location, Token = V::Token, Error = V::Error, Value = V::Value>
{
}

/// Whether a parse may try tokens on one stack again and again, so that it has to keep its memo up to date.
pub(super) const fn tries_tokens<V: Values, S: Source>() -> bool {
    V::TRIES_TOKENS || S::TRIES_TOKENS || V::FORKS.is_some()
}

/// Brings the states and the locations up to date with a reduction whose actions have run, and
/// have given its length and its goto column. Gives nothing past the depth limit.
#[inline(always)]
pub(super) fn finish_reduction<V: Values, S: Source>(
    states: &mut States,
    spans: &mut Spans<V::Location>,
    stack: Stack,
    (length, column): (usize, usize),
    terminal: Terminal,
) -> Option<Stack> {
    if const { !matches!(V::TRACKING, Tracking::Off) } {
        spans.reduce(V::TRACKING, length);
    }
    if const { tries_tokens::<V, S>() } {
        states.memo.changed_from(stack.below.0 - length);
    }
    states.reduce(V::TABLES, stack, Shape { length, column: Column(column) }, terminal.0 == Terminal::END.0)
}
