//! From states and their copies to an automaton.

use super::merged::Merged;
use crate::automaton::{Automaton, State, StateId};
use crate::collections::{Id, IdVec};

/// The automaton of those of `states` that a start state leads to, if one of them is a copy.
pub(super) fn finish(merged: Merged<'_>, states: IdVec<StateId, State>) -> Option<Automaton> {
    let mut used = states.map(|_| false);
    let mut pending: Vec<StateId> = (0..merged.grammar.entries.len()).map(StateId::new).collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut used[state], true) {
            pending.extend(targets(&states[state]).filter(|&target| !used[target]));
        }
    }
    let mut count = 0;
    let numbers = used.map(|&used| {
        count += usize::from(used);
        StateId::new(count - 1)
    });
    if count == merged.automaton.states.len() {
        return None;
    }
    let kept = states.into_vec().into_iter().zip(used.iter()).filter(|(_, used)| **used);
    let mut states: IdVec<StateId, State> = kept.map(|(state, _)| state).collect();
    for state in states.iter_mut() {
        targets_mut(state).for_each(|target| *target = numbers[*target]);
    }
    Some(Automaton { states })
}

/// Where each move of `state` leads.
pub(super) fn targets(state: &State) -> impl Iterator<Item = StateId> {
    state.shifts.iter().map(|shift| shift.1).chain(state.gotos.iter().map(|goto| goto.1))
}

/// Where each move of `state` leads, for change in place.
pub(super) fn targets_mut(state: &mut State) -> impl Iterator<Item = &mut StateId> {
    state.shifts.iter_mut().map(|shift| &mut shift.1).chain(state.gotos.iter_mut().map(|goto| &mut goto.1))
}
