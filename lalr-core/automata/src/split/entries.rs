//! Under `#[LALR]`: each entry point acts as if it had an LALR(1) machine of its own.

use super::budget::{Budget, Exhausted};
use super::copies::copy_for_groups;
use super::dispute::{Dispute, Outcome};
use super::merged::Merged;
use super::paths::Paths;
use crate::algebra::BitMatrix;
use crate::automaton::{Automaton, StateId};
use crate::collections::{Id, IdVec};
use crate::lean::{Collection, Gather};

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
    let private = leading_to(merged, changed.map(|(_, dispute)| dispute.state).gather());
    let groups: Vec<_> = groups.into_iter().map(|group| group.starts).gather();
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
            pending.add_all(paths.before(state));
        }
    }
    leads
}
