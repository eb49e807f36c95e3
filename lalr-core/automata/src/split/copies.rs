//! From states and their copies to an automaton.

use super::budget::{Budget, Exhausted};
use super::merged::Merged;
use crate::automaton::{Automaton, State, StateId};
use crate::collections::{Id, IdVec};
use crate::lean::{Collection, Gather, Map};

/// Gives each group of start states its own version of each `private` state that it reaches. The first group to reach
/// a state keeps its number.
pub(super) fn copy_for_groups(
    merged: Merged<'_>,
    groups: &[Vec<StateId>],
    private: &IdVec<StateId, bool>,
    budget: &Budget,
) -> Result<Option<Automaton>, Exhausted> {
    let cores = &merged.automaton.states;
    let mut states = cores.clone();
    let mut taken = cores.map(|_| false);
    for group in groups {
        let mut own: Map<StateId, StateId> = Map::default();
        let mut pending: Vec<(StateId, StateId)> = group.iter().map(|&start| (start, start)).gather();
        while let Some((core, version)) = pending.pop() {
            let mut state = cores[core].clone();
            for target in targets_mut(&mut state).filter(|target| private[**target]) {
                let core = *target;
                *target = *own.get_or_make(core, |_| {
                    let copied = std::mem::replace(&mut taken[core], true);
                    let version = if copied { states.push(cores[core].clone()) } else { core };
                    pending.push((core, version));
                    version
                });
            }
            states[version] = state;
            budget.allow_states(states.len())?;
        }
    }
    Ok(finish(merged, states))
}

/// The automaton of those of `states` that a start state leads to, if one of them is a copy.
pub(super) fn finish(merged: Merged<'_>, states: IdVec<StateId, State>) -> Option<Automaton> {
    let mut used = states.map(|_| false);
    let mut pending: Vec<StateId> = (0..merged.grammar.entries.len()).map(StateId::new).gather();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut used[state], true) {
            pending.add_all(targets(&states[state]).filter(|&target| !used[target]));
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
    let mut states: IdVec<StateId, State> = kept.map(|(state, _)| state).gather();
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
