//! Finds the edits that get the parser past one error.
//!
//! Edits succeed if the parser then shifts three tokens in a row, or accepts. That test, and the
//! choice of the cheapest edits after which the parser gets furthest, are those of Diekmann and
//! Tratt's CPCT+. When the steps run out before any succeed, `escape` looks for dearer ones.

mod budget;
mod cheapest;
mod escape;
mod hindsight;
mod line_end;
mod race;
mod tree;
mod trial;

pub use budget::Budget;
pub use hindsight::{Hindsight, SingleEdit};
pub use trial::Step;

use super::insertion::Insertion;
use crate::engine::{Cursor, Stepper};
use alloc::vec::Vec;
use hindsight::Reach;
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
        self.with_trial(stepper, has_ended, |trial, budget| {
            let depth = trial.depth(start);
            [cheapest::search, escape::search].into_iter().find_map(|strategy| {
                *trial.steps() = budget.withdraw(depth);
                let mut tree = Tree::new(start);
                let winner = strategy(trial, &mut tree);
                budget.refund(*trial.steps());
                let origins = tree.path(winner?).filter_map(|node| tree.origin(node));
                Some(origins.flat_map(|origin| trial.spell_out(origin)).flatten().collect())
            })
        })
    }

    /// The small repairs at each of `places`, the first of which is that of the error, and how well each does.
    pub fn look_back(&mut self, stepper: &mut Stepper<'_>, places: &[Cursor], has_ended: bool) -> Hindsight {
        self.with_steps(stepper, places[0], has_ended, |trial| hindsight::search(trial, places))
    }

    /// The index of the last of `cursors` from which the parser gets furthest past the position `error`.
    pub fn furthest(&mut self, stepper: &mut Stepper<'_>, cursors: &[Cursor], error: usize) -> Option<(usize, Reach)> {
        self.with_steps(stepper, *cursors.first()?, false, |trial| hindsight::furthest(trial, cursors, error))
    }

    /// Runs one search from about `start`.
    fn with_steps<T>(
        &mut self,
        stepper: &mut Stepper<'_>,
        start: Cursor,
        has_ended: bool,
        search: impl FnOnce(&mut Trial<'_, '_>) -> T,
    ) -> T {
        self.with_trial(stepper, has_ended, |trial, budget| {
            *trial.steps() = budget.withdraw(trial.depth(start));
            let found = search(trial);
            budget.refund(*trial.steps());
            found
        })
    }

    fn with_trial<T>(
        &mut self,
        stepper: &mut Stepper<'_>,
        has_ended: bool,
        search: impl FnOnce(&mut Trial<'_, '_>, &mut Budget) -> T,
    ) -> T {
        let nodes = &mut *stepper.graph.nodes;
        let (own_steps, was_off) = (nodes.steps, core::mem::replace(&mut nodes.trails.is_off, true));
        let mut trial = Trial::new(stepper, self.insertions, self.depth_limit, has_ended, self.budget.frontier);
        let found = search(&mut trial, self.budget);
        self.budget.frontier = trial.frontier;
        (stepper.graph.nodes.steps, stepper.graph.nodes.trails.is_off) = (own_steps, was_off);
        found
    }
}
