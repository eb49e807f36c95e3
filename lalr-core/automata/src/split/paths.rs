//! The moves of the LR(0) machine, backwards.

use super::merged::Merged;
use crate::algebra::SparseMatrix;
use crate::automaton::StateId;
use crate::collections::{Id, IdVec};
use crate::grammar::TerminalId;
use crate::lean::Gather;
use std::ops::Range;

/// Some or all of the paths from the start states.
pub(super) struct Paths {
    predecessors: SparseMatrix,
    reached: IdVec<StateId, bool>,
}

impl Paths {
    pub fn all(merged: Merged<'_>) -> Self {
        Self::new(merged, 0..merged.grammar.entries.len(), &|state| &merged.automaton.states[state].shifts)
    }

    /// The paths from one entry point.
    pub fn of_entry(merged: Merged<'_>, entry: usize) -> Self {
        Self::new(merged, entry..entry + 1, &|state| &merged.automaton.states[state].shifts)
    }

    /// The paths that precedence leaves open in the LALR(1) table.
    pub fn open(merged: Merged<'_>) -> Self {
        Self::new(merged, 0..merged.grammar.entries.len(), &|state| &merged.table.rows[state].shifts)
    }

    fn new<'a>(
        merged: Merged<'_>,
        entries: Range<usize>,
        shifts: &dyn Fn(StateId) -> &'a [(TerminalId, StateId)],
    ) -> Self {
        let states = &merged.automaton.states;
        let mut reached = states.map(|_| false);
        let mut pending: Vec<StateId> = entries.map(StateId::new).gather();
        pending.iter().for_each(|&start| reached[start] = true);
        let mut moves = Vec::new();
        while let Some(from) = pending.pop() {
            let mut add = |to: StateId| {
                moves.push((to.0, from.0));
                if !std::mem::replace(&mut reached[to], true) {
                    pending.push(to);
                }
            };
            for &(_, to) in shifts(from) {
                add(to);
            }
            for &(_, to) in &states[from].gotos {
                add(to);
            }
        }
        Self { predecessors: SparseMatrix::new(states.len(), states.len(), &moves), reached }
    }

    pub fn reach(&self, state: StateId) -> bool {
        self.reached[state]
    }

    /// The states with a move to `state`.
    pub fn before(&self, state: StateId) -> impl Iterator<Item = StateId> {
        self.predecessors.row(state.index()).iter().map(|&from| StateId(from))
    }
}
