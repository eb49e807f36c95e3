//! An entry point that can recover with `!` gets states of its own.
//!
//! In a shared state, a token that only another entry point allows makes the parser reduce before it finds the error.
//! That can pop the state in which `!` stands, so a `pub` on one rule would change how another recovers.

use super::budget::Budget;
use super::copies::copy_for_groups;
use super::merged::Merged;
use super::paths::Paths;
use crate::automaton::{Automaton, StateId};
use crate::collections::Id;
use crate::grammar::Symbol;
use crate::lean::{Gather, Order};

/// If more copies than this are needed, all entry points go on sharing their states.
const MOST_COPIES: usize = 20_000;

/// The automaton in which no entry point that reaches a `!` shares a state, unless that is so already or takes too many.
/// The states of the entry point `first` keep their numbers.
pub(crate) fn apart_for_recovery(merged: Merged<'_>, first: usize) -> Option<Automaton> {
    let (entries, states) = (merged.grammar.entries.len(), &merged.automaton.states);
    let error = Symbol::Terminal(merged.grammar.error.filter(|_| entries > 1)?);
    let recovering: Vec<StateId> = states.ids().filter(|&id| states[id].after(error).is_some()).gather();
    let (mut groups, mut others) = (Vec::new(), Vec::new());
    for entry in 0..entries {
        let paths = Paths::of_entry(merged, entry);
        if recovering.iter().any(|&state| paths.reach(state)) {
            groups.push(vec![StateId::new(entry)]);
        } else {
            others.push(StateId::new(entry));
        }
    }
    groups.push(others);
    groups.order_by_key(|starts| !starts.contains(&StateId::new(first)));
    let budget = Budget::of_states(states.len() + MOST_COPIES);
    copy_for_groups(merged, &groups, &states.map(|_| true), &budget).ok().flatten()
}
