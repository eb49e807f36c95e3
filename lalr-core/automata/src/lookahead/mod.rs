//! The LALR(1) look-ahead sets, as `Δ Θ* d` (§6 and §7 of Anzai's paper).

mod numbering;
mod relations;
mod why;

pub use numbering::{Numbering, Reduction, ReductionId, Transition, TransitionId};
pub use why::{Link, Why};

use crate::algebra::{BitMatrix, BitRow, SparseMatrix};
use crate::automaton::{Automaton, First, RuleAutomata, StateId};
use crate::collections::Id;
use crate::grammar::Grammar;

/// The look-ahead sets of an automaton, with each term of the equations that gave them.
#[derive(Clone, Debug)]
pub struct Lookahead {
    /// What the rows and columns of the matrices stand for.
    pub numbering: Numbering,
    /// `d[(I, X)]`: the First of what stands after `X` in the items of `I`.
    pub direct: BitMatrix,
    /// `Θ[(I, X), (J, Y)]`: a rule of `Y`, begun in `J`, reaches `I` and ends with `X` and nullable symbols.
    pub includes: SparseMatrix,
    /// `Θ* d`: the terminals that can follow each transition.
    pub follow: BitMatrix,
    /// `Δ[(I, X → α), (J, X)]`: reading `α` from `J` leads to `I`.
    pub looks_back: SparseMatrix,
    /// `Δ Θ* d`: the terminals on which each reduction applies.
    pub sets: BitMatrix,
}

impl Lookahead {
    /// The sets of `automaton`, whose states may be split.
    pub fn new(grammar: &Grammar, automata: &RuleAutomata, first: &First, automaton: &Automaton) -> Self {
        let numbering = Numbering::new(automaton);
        let direct = relations::direct(grammar, automata, first, automaton, &numbering); // d (6.8)
        let (includes, looks_back) = relations::trace_rules(grammar, first, automaton, &numbering); // Θ (6.12), Δ (7.4)
        let follow = includes.star_times(&direct); // Θ* d (6.14)
        let sets = looks_back.times(&follow); // Δ Θ* d (7.7)
        Self { numbering, direct, includes, follow, looks_back, sets }
    }

    /// The set of the `nth` of the reductions of `state`.
    pub fn of(&self, state: StateId, nth: usize) -> BitRow<'_> {
        self.sets.row(self.numbering.nth_reduction(state, nth).index())
    }
}
