//! The loop itself.

use super::recovery::Recovery;
use super::source::{Failure, Source, too_deep, unrecognized};
use super::states::{States, Top};
use super::{Action, END, Shape, Spans, Tables, Tracking};
use crate::ErrorRecovery;
use crate::grid::Cell;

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
    /// Which locations the actions use.
    const TRACKING: Tracking;
    /// Whether a parse may ask its [`Context`](super::Context) more than once.
    const TRIES_TOKENS: bool;
    /// In a grammar with `!`, the function that copies a token for an error.
    const RECOVERY: Option<Copier<Self::Token>> = None;

    /// Keeps the value of a shifted token, if some action wants it.
    fn shift(&mut self, terminal: usize, value: impl FnOnce() -> Self::Value);

    /// Keeps the value of `!`, if some action wants it.
    fn shift_error(&mut self, _recovery: ErrorRecovery<Self::Location, Self::Token, Self::Error>) {}

    /// Drops the top value of one stack, during recovery.
    fn discard(&mut self, _stack: usize) {}
}

/// Parses from the state `start` until the input ends. The result is left in `values`.
///
/// `reduce` runs a reduction's actions. It is a closure so that it can hold the grammar's parameters.
///
/// # Errors
/// The first error that the grammar does not recover from.
#[inline(always)]
pub fn parse<V, S>(
    values: &mut V,
    mut source: S,
    start: usize,
    depth_limit: usize,
    mut reduce: impl FnMut(&mut V, usize, &Spans<V::Location>) -> Result<Shape, Failure<S>>,
) -> Result<(), Failure<S>>
where
    V: Values,
    S: Source<Location = V::Location, Token = V::Token, Error = V::Error, Value = V::Value>,
{
    let tables = V::TABLES;
    let (mut states, mut spans) = (States::new(depth_limit), Spans::new());
    let mut top = Top { depth: 0, state: start };
    loop {
        let mut terminal = source.advance(states.context(tables, top))?;
        if const { !matches!(V::TRACKING, Tracking::Off) } {
            spans.ahead = (terminal != END).then(|| source.start());
        }
        let shifted = top;
        states.overwritten.clear();
        let target = loop {
            match tables.action(top.state, terminal) {
                Action::Shift(target) => break target,
                Action::Reduce(reduction) => {
                    let shape = reduce(values, reduction, &spans)?;
                    match finish_reduction::<V>(&mut states, &mut spans, top, shape, terminal) {
                        Some(reduced) => top = reduced,
                        None => return Err(too_deep(&mut source, terminal)),
                    }
                }
                Action::Accept => return Ok(()),
                Action::Error => {
                    let expected = states.expected(tables, shifted);
                    if const { V::RECOVERY.is_some() } && !source.is_fatal(terminal) {
                        let (states, spans, source) = (&mut states, &mut spans, &mut source);
                        (top, terminal) =
                            Recovery { values, source, states, spans, top, terminal }.run(expected, &mut reduce)?;
                    } else {
                        return Err(unrecognized(&mut source, terminal, expected, |source| {
                            source.take_token(terminal)
                        }));
                    }
                }
            }
        };
        match states.push(top, target, false) {
            Some(pushed) => top = pushed,
            None => return Err(too_deep(&mut source, terminal)),
        }
        if const { !matches!(V::TRACKING, Tracking::Off) } {
            spans.push(V::TRACKING, source.start(), source.end(), true);
        }
        values.shift(terminal, || source.take_value());
    }
}

/// Brings the states and the locations up to date with a reduction whose actions have run.
#[inline(always)]
pub(super) fn finish_reduction<V: Values>(
    states: &mut States,
    spans: &mut Spans<V::Location>,
    top: Top,
    shape: Shape,
    terminal: usize,
) -> Option<Top> {
    if const { !matches!(V::TRACKING, Tracking::Off) } {
        spans.reduce(V::TRACKING, shape.0);
    }
    if V::TRIES_TOKENS {
        states.memo.floor = states.memo.floor.min(top.depth - shape.0);
    }
    states.reduce(V::TABLES, top, shape, terminal == END)
}
