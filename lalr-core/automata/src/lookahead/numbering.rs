//! Numbers for an automaton's nonterminal transitions and reductions.

use crate::automaton::{Automaton, StateId, find_move};
use crate::collections::{Id, IdVec, define_id};
use crate::grammar::{NonterminalId, RuleId};

define_id! {
    /// A row of `d`, `Θ` and Follow, and a column of `Θ` and `Δ`.
    TransitionId
}
define_id! {
    /// A row of `Δ` and of the look-ahead sets.
    ReductionId
}

/// `(I, X)`: a move on a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    /// `I`.
    pub from: StateId,
    /// `X`.
    pub on: NonterminalId,
    /// Where it leads.
    pub to: StateId,
}

/// `(I, X → α)`: a rule that is complete in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reduction {
    /// `I`.
    pub state: StateId,
    /// `X → α`.
    pub rule: RuleId,
}

/// The transitions and the reductions, state by state, each in its state's order.
#[derive(Clone, Debug)]
pub struct Numbering {
    /// Every nonterminal transition.
    pub transitions: IdVec<TransitionId, Transition>,
    /// Every reduction.
    pub reductions: IdVec<ReductionId, Reduction>,
    starts: IdVec<StateId, (TransitionId, ReductionId)>,
}

impl Numbering {
    pub(super) fn new(automaton: &Automaton) -> Self {
        let (mut transitions, mut reductions, mut starts) = (IdVec::new(), IdVec::new(), IdVec::new());
        for (id, state) in automaton.states.entries() {
            starts.push((transitions.next_id(), reductions.next_id()));
            for &(on, to) in &state.gotos {
                transitions.push(Transition { from: id, on, to });
            }
            for &rule in &state.reductions {
                reductions.push(Reduction { state: id, rule });
            }
        }
        Self { transitions, reductions, starts }
    }

    /// The `nth` of the gotos of `state`.
    #[inline]
    pub fn nth_transition(&self, state: StateId, nth: usize) -> TransitionId {
        TransitionId::new(self.starts[state].0.index() + nth)
    }

    /// The `nth` of the reductions of `state`.
    #[inline]
    pub fn nth_reduction(&self, state: StateId, nth: usize) -> ReductionId {
        ReductionId::new(self.starts[state].1.index() + nth)
    }

    /// The transition from `state` on `nonterminal`.
    pub fn transition(
        &self,
        automaton: &Automaton,
        state: StateId,
        nonterminal: NonterminalId,
    ) -> Option<TransitionId> {
        find_move(&automaton.states[state].gotos, nonterminal).map(|nth| self.nth_transition(state, nth))
    }

    /// The reduction of `rule` in `state`.
    #[inline]
    pub fn reduction(&self, automaton: &Automaton, state: StateId, rule: RuleId) -> Option<ReductionId> {
        match automaton.states[state].reductions.as_slice() {
            [only] if only.0 == rule.0 => Some(self.starts[state].1),
            several => several.binary_search(&rule).ok().map(|nth| self.nth_reduction(state, nth)),
        }
    }
}
