//! The loop itself: the LR step, with values.

use super::guards::{Asker, reduce_before_guards};
use super::recovery::{Fault, Recovered, Recovery};
use super::spans::{Spans, Tracking};
use super::states::States;
use super::unwind::drop_all;
use super::values::{SourceFor, Values, finish_reduction, tries_tokens};
use crate::ParseError;
use crate::engine::{Link, Stack};
use crate::machine::{Action, Fork, State, Terminal};
use crate::source::{Failure, Prefix, unrecognized};
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::ManuallyDrop;

/// Parses from the state `start` until the input ends. The result is left in `values`.
///
/// `reduce` runs a reduction's actions, and returns its length and its goto column. It is a
/// closure so that it can hold the grammar's parameters.
///
/// # Errors
/// The first error that the grammar does not recover from.
#[inline(always)]
pub fn parse<V: Values, S: SourceFor<V>>(
    values: &mut V,
    mut source: S,
    start: usize,
    depth_limit: usize,
    mut reduce: impl FnMut(&mut V, usize, &Spans<V::Location>) -> Result<(usize, usize), Failure<S>>,
) -> Result<(), Failure<S>> {
    let (states, spans) = (&mut States::new(depth_limit, tries_tokens::<V, S>()), &mut Spans::new());
    run(values, &mut source, states, spans, &mut Pause::only_at_start(start), &mut reduce)
}

/// Like [`parse`], but it stops before the first text that cannot go on, if a sentence ends there.
/// It returns where the last token of that ends.
///
/// # Errors
/// As [`parse`].
#[inline(always)]
pub fn parse_prefix<V: Values, S: SourceFor<V>>(
    values: &mut V,
    source: S,
    start: usize,
    depth_limit: usize,
    mut reduce: impl FnMut(&mut V, usize, &Spans<V::Location>) -> Result<(usize, usize), Failure<S>>,
) -> Result<V::Location, Failure<S>> {
    let (states, spans, mut source) = (&mut States::new(depth_limit, true), &mut Spans::new(), Prefix::new(source));
    run(values, &mut source, states, spans, &mut Pause::only_at_start(start), &mut reduce)?;
    Ok(source.last_end)
}

/// Where a parse goes on when its next token is fed.
pub(super) struct Pause<V: Values> {
    stack: Stack,
    /// A token that has been read and not yet shifted.
    held: Option<Held>,
    recovery: Option<Recovery<V>>,
    /// The height of the entry that shifted the last `!`, until a token is shifted.
    ceiling: usize,
}

#[derive(Clone, Copy)]
struct Held {
    terminal: Terminal,
    /// The stack of the last shift.
    shifted: Stack,
}

impl<V: Values> Pause<V> {
    #[inline(always)]
    pub fn at_start(start: usize) -> Self {
        Self { stack: Stack { below: Link(0), top: State(start) }, held: None, recovery: None, ceiling: usize::MAX }
    }

    /// For a source that never waits. No recovery then stays here, so no code is needed to drop one.
    #[inline(always)]
    fn only_at_start(start: usize) -> ManuallyDrop<Self> {
        ManuallyDrop::new(Self::at_start(start))
    }
}

/// Parses on from `pause` until the parser accepts, or until its source has to wait, which updates `pause`.
#[inline(always)]
pub(super) fn run<V: Values, S: SourceFor<V>>(
    values: &mut V,
    source: &mut S,
    states: &mut States,
    spans: &mut Spans<V::Location>,
    pause: &mut Pause<V>,
    reduce: &mut impl FnMut(&mut V, usize, &Spans<V::Location>) -> Result<(usize, usize), Failure<S>>,
) -> Result<(), Failure<S>> {
    let outcome = steps(values, source, states, spans, pause, reduce);
    if outcome.is_err() {
        drop_all(values, &states.buffer);
    }
    outcome
}

#[inline(always)]
fn steps<V: Values, S: SourceFor<V>>(
    values: &mut V,
    source: &mut S,
    states: &mut States,
    spans: &mut Spans<V::Location>,
    pause: &mut Pause<V>,
    reduce: &mut impl FnMut(&mut V, usize, &Spans<V::Location>) -> Result<(usize, usize), Failure<S>>,
) -> Result<(), Failure<S>> {
    let (tables, mut candidates) = (V::TABLES, Vec::new());
    let (mut stack, mut held) = (pause.stack, pause.held.take());
    // Each round after the first begins with a recovery.
    loop {
        if const { V::RECOVERY.is_some() && !S::REPAIRS }
            && let Some(recovery) = pause.recovery.take()
        {
            match recovery.finish(values, source, states, spans, reduce)? {
                Recovered::Resumed(resumed, terminal) => {
                    (stack, pause.ceiling) = (resumed, resumed.below.0 - 1);
                    held = Some(Held { terminal, shifted: resumed });
                }
                Recovered::Waiting(recovery) => {
                    pause.recovery = Some(recovery);
                    return Ok(());
                }
            }
        }
        let fault = 'tokens: loop {
            let Held { terminal, shifted } = match held.take() {
                Some(held) if const { V::RECOVERY.is_some() || S::CAN_WAIT } => held,
                _ => {
                    let shifted = stack;
                    states.overwritten.clear();
                    if const { V::HAS_GUARDS } {
                        match reduce_before_guards(values, source, states, spans, &mut stack, &mut candidates, reduce) {
                            Ok(()) => {}
                            Err((error, reduction)) if const { V::RECOVERS_ALL && !S::REPAIRS } => {
                                break Fault::Action { error, reduction, terminal: None, ceiling: pause.ceiling };
                            }
                            Err((error, _)) => return Err(error),
                        }
                    }
                    let next = source.advance(Asker::new(values, spans, reduce).context(states, stack));
                    // The source has seen only the stack that the reductions before a guard have left.
                    if const { V::HAS_GUARDS && S::REPAIRS }
                        && let Some(expected) = source.newly_expected().filter(|_| stack != shifted)
                    {
                        *expected = states.expected::<false>(V::MACHINE, shifted, stack);
                    }
                    let terminal = match next {
                        Ok(Terminal::WAIT) if S::CAN_WAIT => {
                            pause.stack = stack;
                            return Ok(());
                        }
                        Ok(terminal) => terminal,
                        Err(error @ (ParseError::InvalidToken { .. } | ParseError::User { .. }))
                            if const { V::RECOVERS_ALL && !S::REPAIRS } =>
                        {
                            break Fault::Lexer(error);
                        }
                        Err(error) => return Err(error),
                    };
                    if const { !matches!(V::TRACKING, Tracking::Off) } {
                        spans.ahead = (terminal.0 != Terminal::END.0).then(|| source.start());
                    }
                    Held { terminal, shifted }
                }
            };
            let target = loop {
                let reduction = match tables.action(stack.top, terminal, false) {
                    Action::Shift(target) => break target,
                    Action::Reduce(reduction) => reduction,
                    mut rare => {
                        // A second look-up, so that the usual one is the same with and without forks.
                        if const { V::FORKS.is_some() }
                            && let Some(fork) = fork_at::<V>(stack.top, terminal)
                        {
                            states.rewind();
                            let asker = Asker::new(values, spans, reduce);
                            let chosen = source.choose(fork, terminal, asker.context(states, shifted));
                            states.forward(stack);
                            let Some(chosen) = chosen? else {
                                (pause.stack, pause.held) = (stack, Some(Held { terminal, shifted }));
                                return Ok(());
                            };
                            rare = chosen;
                        }
                        match rare {
                            Action::Shift(target) => break target,
                            Action::Reduce(reduction) => reduction,
                            Action::Accept => return Ok(()),
                            Action::Error | Action::Fork(_) => {
                                let expected = expected::<V, S>(source, states, shifted, stack);
                                if const { V::RECOVERY.is_some() && !S::REPAIRS }
                                    && (V::RECOVERS_ALL || !source.is_unlisted(terminal))
                                {
                                    break 'tokens Fault::Syntax { expected, terminal };
                                }
                                return Err(unrecognized(source, terminal, expected, |source| {
                                    source.take_token(terminal)
                                }));
                            }
                        }
                    }
                };
                let shape = match reduce(values, reduction.0, spans) {
                    Ok(shape) => shape,
                    Err(error) if const { V::RECOVERS_ALL && !S::REPAIRS } => {
                        let (terminal, ceiling) = (Some(terminal), pause.ceiling);
                        break 'tokens Fault::Action { error, reduction, terminal, ceiling };
                    }
                    Err(error) => return Err(error),
                };
                match finish_reduction::<V, S>(states, spans, stack, shape, terminal) {
                    Some(reduced) => stack = reduced,
                    None => return Err(source.too_deep(terminal)),
                }
            };
            match states.push(stack, target, false) {
                Some(pushed) => stack = pushed,
                None => return Err(source.too_deep(terminal)),
            }
            if const { !matches!(V::TRACKING, Tracking::Off) } {
                spans.push_token(V::TRACKING, source.start(), source.end());
            }
            if V::RECOVERS_ALL {
                pause.ceiling = usize::MAX;
            }
            values.shift_place(terminal.0, source);
            values.shift(terminal.0, || source.take_value());
        };
        if const { V::RECOVERY.is_some() && !S::REPAIRS } {
            pause.recovery = Some(Recovery::begin(fault, stack, values, source, states, spans, reduce)?);
        }
    }
}

#[cold]
#[inline(never)]
fn fork_at<V: Values>(state: State, terminal: Terminal) -> Option<Fork> {
    if let Action::Fork(fork) = V::TABLES.action(state, terminal, true) { Some(fork) } else { None }
}

/// The tokens that could have come in place of the current one, after the shift that left `shifted`.
#[inline(always)]
fn expected<V: Values, S: SourceFor<V>>(
    source: &mut S,
    states: &mut States,
    shifted: Stack,
    stack: Stack,
) -> Vec<String> {
    match source.take_expected() {
        Some(expected) => expected,
        None if const { tries_tokens::<V, S>() } => states.expected::<false>(V::MACHINE, shifted, stack),
        None => states.expected::<true>(V::MACHINE, shifted, stack),
    }
}
