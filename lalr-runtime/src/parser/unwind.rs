//! Drops the values of symbols that no rule will take: oldest first, as LALRPOP does.

use super::states::UNUSED;
use super::values::Values;
use crate::machine::State;
use alloc::vec;

/// Drops the values of the symbols that led to `states`, which are the top ones.
pub(super) fn drop_top<V: Values>(values: &mut V, states: &[u32]) {
    let stacks = states.iter().map(|&state| V::TABLES.stack(State(state as usize)));
    if const { with_destructors(V::DROPPING) > 0 } {
        let mut counts = vec![0; V::STACKS + 1];
        stacks.clone().for_each(|stack| counts[stack] += 1);
        counts.into_iter().enumerate().for_each(|(stack, count)| values.turn_over(stack, count));
    }
    stacks.for_each(|stack| values.discard(stack));
}

/// Drops the values of a parse that has failed, if dropping one stack after the other could show.
///
/// `buffer` lacks the top state and may go on past it, but by then one value at most is left.
#[inline(always)]
pub(super) fn drop_all<V: Values>(values: &mut V, buffer: &[u32]) {
    #[cold]
    #[inline(never)]
    fn in_order<V: Values>(values: &mut V, buffer: &[u32]) {
        (1..V::STACKS + 1).for_each(|stack| values.turn_over(stack, usize::MAX));
        for &state in buffer.iter().take_while(|&&state| state != UNUSED) {
            values.discard(V::TABLES.stack(State(state as usize)));
        }
    }
    if const { with_destructors(V::DROPPING) > 1 } {
        in_order(values, buffer);
    }
}

const fn with_destructors(mut stacks: &[bool]) -> usize {
    let mut count = 0;
    while let [first, rest @ ..] = stacks {
        (count, stacks) = (count + *first as usize, rest);
    }
    count
}
