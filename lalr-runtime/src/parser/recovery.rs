//! Error recovery with `!`: its part that deals with values and locations.

use super::guards::Asker;
use super::spans::{Spans, Stretch, Tracking};
use super::states::States;
use super::unwind::drop_top;
use super::values::{SourceFor, Values, finish_reduction};
use crate::engine::Stack;
use crate::machine::{Action, Reduction, State, Terminal};
use crate::source::{Failure, Skipped, Skipping, Watcher, located, unrecognized};
use crate::{ErrorRecovery, ParseError};
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

type Error<V> = ParseError<<V as Values>::Location, <V as Values>::Token, <V as Values>::Error>;

/// What `!` takes over at. The terminal is that of the current token.
pub(super) enum Fault<V: Values> {
    Syntax {
        expected: Vec<String>,
        terminal: Terminal,
    },
    Lexer(Error<V>),
    /// Only entries below `ceiling` may recover, or an action that fails after `!` would do so for ever.
    Action {
        error: Error<V>,
        reduction: Reduction,
        /// The action may have run before a guard has decided the token.
        terminal: Option<Terminal>,
        ceiling: usize,
    },
}

/// A parse that is looking for a place to go on.
pub(super) struct Recovery<V: Values> {
    error: Error<V>,
    /// Its top is in the buffer too, to be searched like the other states.
    stack: Stack,
    skipping: Skipping,
    dropped: Dropped<V>,
}

pub(super) enum Recovered<V: Values> {
    /// `!` is shifted, and this is the terminal of the current token.
    Resumed(Stack, Terminal),
    Waiting(Recovery<V>),
}

/// What `!` replaces, apart from the symbols that are still on the stack.
struct Dropped<V: Values> {
    tokens: Vec<(V::Location, V::Token, V::Location)>,
    stretch: Stretch<V::Location>,
}

impl<V: Values, S: SourceFor<V>> Watcher<S> for Dropped<V> {
    fn token(&mut self, source: &mut S, terminal: Terminal) {
        self.stretch.append(Stretch::of_text(source.start()..source.end()));
        let token = source.take_token(terminal);
        self.tokens.push(located(source, token));
    }

    fn text(&mut self, range: Range<V::Location>) {
        self.stretch.append(Stretch::of_text(range));
    }
}

impl<V: Values> Recovery<V> {
    /// Finishes the rules that `!` may follow.
    #[cold]
    #[inline(never)]
    pub fn begin<S: SourceFor<V>>(
        fault: Fault<V>,
        mut stack: Stack,
        values: &mut V,
        source: &mut S,
        states: &mut States,
        spans: &mut Spans<V::Location>,
        reduce: &mut impl FnMut(&mut V, usize, &Spans<V::Location>) -> Result<(usize, usize), Failure<S>>,
    ) -> Result<Self, Failure<S>> {
        let mut stretch = Stretch::default();
        let mut give_up = |reduction: Reduction, stack, states: &mut States, spans: &mut Spans<V::Location>| {
            let shorter = states.pop(stack, V::TABLES.shape(reduction.0).0);
            let later = core::mem::replace(&mut stretch, spans.take_from(V::TRACKING, shorter.below.0));
            stretch.append(later);
            shorter
        };
        let has_failed = matches!(fault, Fault::Lexer(_));
        let (error, current, ceiling) = match fault {
            Fault::Syntax { expected, terminal } => (
                unrecognized(source, terminal, expected, |source| copy_token::<V, S>(source, terminal)),
                Some(terminal),
                usize::MAX,
            ),
            Fault::Lexer(error) => {
                spans.ahead = None;
                (error, None, usize::MAX)
            }
            Fault::Action { error, reduction, terminal, ceiling } => {
                stack = give_up(reduction, stack, states, spans);
                (error, terminal, ceiling)
            }
        };
        let (bang, terminal) = (V::MACHINE.error_terminal(), current.unwrap_or(Terminal::WAIT));
        let mut is_within_limit = true;
        while is_within_limit && let Action::Reduce(reduction) = V::TABLES.action(stack.top, bang, false) {
            match reduce(values, reduction.0, spans) {
                Ok(shape) => match finish_reduction::<V, S>(states, spans, stack, shape, terminal) {
                    Some(reduced) => stack = reduced,
                    None => is_within_limit = false,
                },
                Err(_) if V::RECOVERS_ALL => {
                    stack = give_up(reduction, stack, states, spans);
                    break;
                }
                Err(failure) => return Err(failure),
            }
        }
        if !is_within_limit || states.push(stack, stack.top, terminal == Terminal::END).is_none() {
            return Err(current.map_or(error, |terminal| source.too_deep(terminal)));
        }
        // Whoever feeds the tokens should not have to reach the end of the input to hear of it.
        let shifts_error =
            |&state: &u32| matches!(V::TABLES.action(State(state as usize), bang, false), Action::Shift(_));
        if S::CAN_WAIT && !states.buffer[..=stack.below.0].iter().rev().any(shifts_error) {
            return Err(error);
        }
        let skipping = Skipping { current, has_failed, ceiling, recovers_all: V::RECOVERS_ALL };
        Ok(Self { error, stack, skipping, dropped: Dropped { tokens: Vec::new(), stretch } })
    }

    /// Shifts `!`, in place of as few tokens and then as few symbols as let the parse go on.
    #[cold]
    #[inline(never)]
    pub fn finish<S: SourceFor<V>>(
        mut self,
        values: &mut V,
        source: &mut S,
        states: &mut States,
        spans: &mut Spans<V::Location>,
        reduce: &mut impl FnMut(&mut V, usize, &Spans<V::Location>) -> Result<(usize, usize), Failure<S>>,
    ) -> Result<Recovered<V>, Failure<S>> {
        let asker = Asker::new(values, spans, reduce);
        let (resumed, terminal) =
            match self.skipping.run(source, asker.context(states, self.stack), &mut self.dropped)? {
                Skipped::Resumed(resumed, terminal) => (resumed, terminal),
                Skipped::Waiting => return Ok(Recovered::Waiting(self)),
                Skipped::Ended => return Err(self.error),
            };
        drop_top(values, &states.buffer[resumed.below.0..=self.stack.below.0]);
        states.memo.changed_from(resumed.below.0);
        states.overwritten.clear();
        if V::TRACKING != Tracking::Off {
            spans.ahead = (terminal != Terminal::END).then(|| source.start());
            let mut replaced = spans.take_from(V::TRACKING, resumed.below.0 - 1);
            replaced.append(self.dropped.stretch);
            spans.push_error(V::TRACKING, replaced);
        }
        values.shift_error(ErrorRecovery { error: self.error, dropped_tokens: self.dropped.tokens });
        Ok(Recovered::Resumed(resumed, terminal))
    }
}

/// A copy of the current token, which stays current.
fn copy_token<V: Values, S: SourceFor<V>>(source: &mut S, terminal: Terminal) -> V::Token {
    let token = source.take_token(terminal);
    let copy = V::RECOVERY.expect("the grammar has `!`")(&token);
    source.put_back(token);
    copy
}
