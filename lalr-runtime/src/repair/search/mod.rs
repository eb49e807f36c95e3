//! Finds the edits that get the parser past one error.
//!
//! Edits succeed if the parser then shifts three tokens in a row, or accepts. That test, and the
//! choice of the cheapest edits after which the parser gets furthest, are those of Diekmann and
//! Tratt's CPCT+. When the steps run out before any succeed, `escape` looks for dearer ones.

mod budget;
mod cheapest;
mod escape;
mod interner;
mod race;
mod stacks;
mod tree;
mod trial;

pub use budget::Budget;
pub use trial::{Problem, Step};

use crate::grid::Cell;
use alloc::vec::Vec;
use tree::Tree;
use trial::Trial;

/// The steps of a repair, last first, if one is found within the budget.
#[cold]
pub fn search<C: Cell>(problem: Problem<'_, C>, budget: &mut Budget) -> Option<Vec<Step>> {
    let (mut trial, start) = Trial::new(problem, budget.frontier);
    let depth = trial.depth(start);
    let steps = [cheapest::search, escape::search].into_iter().find_map(|strategy| {
        trial.steps = budget.withdraw(depth);
        let mut tree = Tree::new(start);
        let winner = strategy(&mut trial, &mut tree);
        budget.refund(trial.steps);
        Some(tree.path(winner?).filter_map(|node| tree.step(node)).collect())
    });
    budget.frontier = trial.frontier;
    steps
}
