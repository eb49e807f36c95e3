//! Finds the edits that get the parser past one error.
//!
//! Edits succeed if the parser then shifts three tokens in a row, or accepts. That test, and the
//! choice of the cheapest edits after which the parser gets furthest, are those of Diekmann and
//! Tratt's CPCT+. When the steps run out before any succeed, `escape` looks for dearer ones.

mod budget;
mod cheapest;
mod escape;
mod race;
mod tree;
mod trial;

pub use budget::Budget;
pub use trial::Step;

use super::insertion::Insertion;
use crate::engine::{Cursor, Stepper};
use alloc::vec::Vec;
use tree::Tree;
use trial::Trial;

/// What all searches of one parse share.
pub struct Mender<'a> {
    pub insertions: &'a [Insertion<'a>],
    /// No insertion takes the parser past it.
    pub depth_limit: usize,
    pub budget: &'a mut Budget,
}

impl Mender<'_> {
    /// The steps of a repair at `start`, last first, if one is found within the budget. With
    /// `has_ended`, the token that does not fit there is the end of the input.
    #[cold]
    pub fn search(&mut self, stepper: &mut Stepper<'_>, start: Cursor, has_ended: bool) -> Option<Vec<Step>> {
        let nodes = &mut *stepper.graph.nodes;
        let (own_steps, was_off) = (nodes.steps, core::mem::replace(&mut nodes.trails.is_off, true));
        let mut trial = Trial::new(stepper, self.insertions, self.depth_limit, has_ended, self.budget.frontier);
        let depth = trial.depth(start);
        let steps = [cheapest::search, escape::search].into_iter().find_map(|strategy| {
            *trial.steps() = self.budget.withdraw(depth);
            let mut tree = Tree::new(start);
            let winner = strategy(&mut trial, &mut tree);
            self.budget.refund(*trial.steps());
            Some(tree.path(winner?).filter_map(|node| Some(trial.spell_out(tree.origin(node)?))).collect())
        });
        self.budget.frontier = trial.frontier;
        (stepper.graph.nodes.steps, stepper.graph.nodes.trails.is_off) = (own_steps, was_off);
        steps
    }
}
