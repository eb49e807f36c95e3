//! Under `#[LALR]`: each entry point acts as if it had an LALR(1) machine of its own.

use super::budget::{Budget, Exhausted};
use super::copies::{finish, targets_mut};
use super::dispute::{Dispute, Outcome};
use super::merged::Merged;
use super::paths::Paths;
use crate::algebra::BitMatrix;
use crate::automaton::{Automaton, StateId};
use crate::collections::{Id, IdVec, Map};

/// An outcome for each token of each dispute. There is none in a state that is not reached.
type Outcomes = Vec<Option<Outcome>>;

/// Entry points that can share all their states.
struct Group {
    starts: Vec<StateId>,
    outcomes: Outcomes,
}

/// The automaton in which entry points that disagree on a dispute share no state on the way to it.
pub(super) fn keep_apart(
    merged: Merged<'_>,
    disputes: &[Dispute],
    budget: &Budget,
) -> Result<Option<Automaton>, Exhausted> {
    let mut groups: Vec<Group> = Vec::new();
    for entry in 0..merged.grammar.entries.len() {
        let outcomes = outcomes_of(merged, disputes, entry);
        match groups.iter_mut().find(|group| group.outcomes.iter().zip(&outcomes).all(|(a, b)| agree(a, b))) {
            Some(group) => group.admit(StateId::new(entry), outcomes),
            None => groups.push(Group { starts: vec![StateId::new(entry)], outcomes }),
        }
    }
    if groups.len() == 1 {
        return Ok(None);
    }
    let places = disputes.iter().flat_map(|dispute| dispute.tokens.ones().map(move |_| dispute)).enumerate();
    let changed = places.filter(|&(at, dispute)| {
        groups.iter().filter_map(|group| group.outcomes[at].as_ref()).any(|own| !own.agrees_with(&dispute.merged))
    });
    let private = leading_to(merged, changed.map(|(_, dispute)| dispute.state).collect());
    copy_for_groups(merged, &groups, &private, budget)
}

impl Group {
    fn admit(&mut self, start: StateId, outcomes: Outcomes) {
        self.starts.push(start);
        for (known, new) in self.outcomes.iter_mut().zip(outcomes) {
            if new.is_some() && known.as_ref().is_none_or(Outcome::is_idle) {
                *known = new;
            }
        }
    }
}

fn agree(one: &Option<Outcome>, other: &Option<Outcome>) -> bool {
    one.as_ref().zip(other.as_ref()).is_none_or(|(one, other)| one.agrees_with(other))
}

/// The outcomes under `Δ Θ* d`, with `d` cut down to the states that `entry` reaches.
fn outcomes_of(merged: Merged<'_>, disputes: &[Dispute], entry: usize) -> Outcomes {
    let Merged { grammar, automaton, lookahead, .. } = merged;
    let paths = Paths::of_entry(merged, entry);
    let mut direct = BitMatrix::new(lookahead.direct.rows(), lookahead.direct.columns());
    for (id, _) in lookahead.numbering.transitions.entries().filter(|(_, transition)| paths.reach(transition.from)) {
        direct.add_to_row(id.index(), lookahead.direct.row(id.index()));
    }
    let sets = lookahead.looks_back.times(&lookahead.includes.star_times(&direct));
    let mut outcomes = Vec::new();
    for dispute in disputes {
        for token in dispute.tokens.ones() {
            let wants = |nth: usize| {
                let reduction = lookahead.numbering.reduction(automaton, dispute.state, dispute.rules[nth]);
                reduction.is_some_and(|reduction| sets.contains(reduction.index(), token))
            };
            outcomes.push(paths.reach(dispute.state).then(|| dispute.outcome(grammar, &wants)));
        }
    }
    outcomes
}

/// For each state, whether it is or leads to one of `pending`.
fn leading_to(merged: Merged<'_>, mut pending: Vec<StateId>) -> IdVec<StateId, bool> {
    let paths = Paths::all(merged);
    let mut leads = merged.automaton.states.map(|_| false);
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut leads[state], true) {
            pending.extend(paths.before(state));
        }
    }
    leads
}

/// Gives each group its own version of each `private` state that it reaches.
fn copy_for_groups(
    merged: Merged<'_>,
    groups: &[Group],
    private: &IdVec<StateId, bool>,
    budget: &Budget,
) -> Result<Option<Automaton>, Exhausted> {
    let cores = &merged.automaton.states;
    let mut states = cores.clone();
    let mut taken = cores.map(|_| false);
    for group in groups {
        let mut own: Map<StateId, StateId> = Map::default();
        let mut pending: Vec<(StateId, StateId)> = group.starts.iter().map(|&start| (start, start)).collect();
        while let Some((core, version)) = pending.pop() {
            let mut state = cores[core].clone();
            for target in targets_mut(&mut state).filter(|target| private[**target]) {
                let core = *target;
                *target = *own.entry(core).or_insert_with(|| {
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
