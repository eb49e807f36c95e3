//! Guards, and the actions that run before them.

use super::spans::Spans;
use super::states::States;
use super::values::{SourceFor, Values, finish_reduction};
use crate::engine::{Context, Stack};
use crate::lexer::judge::{Guard, Guards};
use crate::machine::{Action, Reduction, State, Terminal};
use crate::source::Failure;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::ops::Range;

/// Asks guards through `reduce`, the one closure that holds the grammar's parameters.
///
/// To that, the guards are numbered after the reductions, and the length that it returns is 1 for yes.
pub(super) struct Asker<'a, V: Values, R>(RefCell<(&'a mut V, &'a mut Spans<V::Location>, &'a mut R)>);

impl<'a, V: Values, R, E> Asker<'a, V, R>
where
    R: FnMut(&mut V, usize, &Spans<V::Location>) -> Result<(usize, usize), E>,
{
    #[inline(always)]
    pub fn new(values: &'a mut V, spans: &'a mut Spans<V::Location>, reduce: &'a mut R) -> Self {
        Self(RefCell::new((values, spans, reduce)))
    }

    /// The parser's context at `stack`, in which the guards can be run.
    #[inline(always)]
    pub fn context<'b>(&'b self, states: &'b mut States, stack: Stack) -> Context<'b> {
        let context = states.context(V::MACHINE, stack);
        if const { V::HAS_GUARDS } { context.with_guards(self) } else { context }
    }
}

impl<V: Values, R, E> Guards for Asker<'_, V, R>
where
    R: FnMut(&mut V, usize, &Spans<V::Location>) -> Result<(usize, usize), E>,
{
    fn holds(&self, guard: Guard, _: Terminal, text: Range<usize>) -> bool {
        let (values, spans, reduce) = &mut *self.0.borrow_mut();
        spans.guarded = text;
        matches!(reduce(values, V::TABLES.lengths.len() + guard.0, spans), Ok((1, _)))
    }
}

/// If guards decide the next token, performs the reductions that all tokens which it may be ask for.
#[inline(always)]
pub(super) fn reduce_before_guards<V: Values, S: SourceFor<V>>(
    values: &mut V,
    source: &mut S,
    states: &mut States,
    spans: &mut Spans<V::Location>,
    stack: &mut Stack,
    candidates: &mut Vec<Terminal>,
    reduce: &mut impl FnMut(&mut V, usize, &Spans<V::Location>) -> Result<(usize, usize), Failure<S>>,
) -> Result<(), (Failure<S>, Reduction)> {
    candidates.clear();
    let Some(start) = source.foresee(states.context(V::MACHINE, *stack), candidates) else { return Ok(()) };
    spans.ahead = Some(start);
    // The error for going past the limit needs a token, so the loop itself is left to find it.
    while states.is_below_limit(*stack)
        && let Some(reduction) = common_reduction::<V>(stack.top, candidates)
    {
        let shape = reduce(values, reduction.0, spans).map_err(|error| (error, reduction))?;
        *stack = finish_reduction::<V, S>(states, spans, *stack, shape, Terminal::WAIT).expect("it is below the limit");
    }
    Ok(())
}

#[inline(always)]
fn common_reduction<V: Values>(state: State, candidates: &[Terminal]) -> Option<Reduction> {
    let mut common = None;
    for &terminal in candidates {
        match V::TABLES.action(state, terminal, true) {
            Action::Error => {}
            Action::Reduce(reduction) if common.is_none_or(|other| other == reduction) => common = Some(reduction),
            _ => return None,
        }
    }
    common
}
