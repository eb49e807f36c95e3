//! How an automaton nests as Rust, which has no `goto`.
//!
//! Each state's code stands inside that of its dominator. A state that one move leads to stands
//! at that move. One that several lead to follows a labelled block, which they `break` out of. One
//! that moves lead back to heads a loop.

use crate::collections::IdVec;
use crate::lean::Gather;
use crate::scanner::{Direct, DirectId};

pub(super) const START: DirectId = DirectId(0);

/// How the code gets along a move.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Jump {
    Nest,
    Break,
    Continue,
    /// The move enters a loop from the side, which no nesting can express.
    Impossible,
}

pub(super) struct Structure {
    /// The position of each state in reverse postorder.
    ranks: IdVec<DirectId, usize>,
    dominators: IdVec<DirectId, DirectId>,
    is_join: IdVec<DirectId, bool>,
    pub is_loop: IdVec<DirectId, bool>,
    /// The joins that each state dominates directly, in the order of their code.
    pub joins: IdVec<DirectId, Vec<DirectId>>,
}

impl Structure {
    pub fn new(direct: &Direct) -> Self {
        let states = &direct.states;
        let successors = states.map(|state| state.moves.iter().filter_map(|step| step.target).gather::<Vec<_>>());
        let mut order = Vec::new();
        postorder(START, &successors, &mut states.map(|_| false), &mut order);
        order.reverse();
        let mut structure = Self {
            ranks: states.map(|_| 0),
            dominators: states.map(|_| START),
            is_join: states.map(|_| false),
            is_loop: states.map(|_| false),
            joins: states.map(|_| Vec::new()),
        };
        order.iter().enumerate().for_each(|(rank, &state)| structure.ranks[state] = rank);
        // Backward moves either lead to a dominator or are left out, so one pass over the forward ones is exact.
        let mut is_entered = states.map(|_| false);
        for &from in &order {
            if structure.is_join[from] {
                structure.joins[structure.dominators[from]].push(from);
            }
            for &to in &successors[from] {
                if structure.ranks[to] <= structure.ranks[from] {
                    structure.is_loop[to] |= structure.common_dominator(from, to) == to;
                } else if std::mem::replace(&mut is_entered[to], true) {
                    // A state that only returns is as short as a jump to it.
                    structure.is_join[to] = !(states[to].moves.is_empty() && states[to].run.is_empty());
                    structure.dominators[to] = structure.common_dominator(from, structure.dominators[to]);
                } else {
                    structure.dominators[to] = from;
                }
            }
        }
        structure
    }

    pub fn jump(&self, from: DirectId, to: DirectId) -> Jump {
        match self.ranks[to] > self.ranks[from] {
            true if self.is_join[to] => Jump::Break,
            true => Jump::Nest,
            false if self.common_dominator(from, to) == to => Jump::Continue,
            false => Jump::Impossible,
        }
    }

    pub fn common_dominator(&self, mut one: DirectId, mut other: DirectId) -> DirectId {
        while one != other {
            let later = if self.ranks[one] > self.ranks[other] { &mut one } else { &mut other };
            *later = self.dominators[*later];
        }
        one
    }
}

fn postorder(
    state: DirectId,
    successors: &IdVec<DirectId, Vec<DirectId>>,
    seen: &mut IdVec<DirectId, bool>,
    order: &mut Vec<DirectId>,
) {
    if !std::mem::replace(&mut seen[state], true) {
        successors[state].iter().for_each(|&next| postorder(next, successors, seen, order));
        order.push(state);
    }
}
