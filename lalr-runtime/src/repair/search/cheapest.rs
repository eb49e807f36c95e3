//! The search for the fewest edits: all ways with one edit, then all with two, and so on.

use super::race;
use super::tree::{NodeId, Proof, ROOT, Tree, prove};
use super::trial::{Point, Reading, Step, Trial};
use crate::grid::Cell;
use alloc::vec::Vec;

/// An error within this many tokens after a repair may be that repair's fault.
const NEAR: usize = 32;
/// The steps for finding out whether it is.
const SECOND_LOOK_STEPS: i64 = 10_000;

/// The end of the best repair with the fewest edits.
///
/// If another error follows soon, mending that takes one more edit at least. So a repair with one
/// more edit that gets past both costs no more in all, and saves the reader a false error. It may
/// not start with a repair that succeeded, or it would pass off two real errors as one.
pub fn search<C: Cell>(trial: &mut Trial<'_, C>, tree: &mut Tree) -> Option<NodeId> {
    let mut level = Level { trial, tree, ends: alloc::vec![ROOT], successes: Vec::new() };
    while level.successes.is_empty() && !level.ends.is_empty() {
        level.advance(0);
    }
    let cheapest = level.winner()?;
    let Err(next_error) = level.run(cheapest) else { return Some(cheapest) };
    level.advance((level.trial.steps - SECOND_LOOK_STEPS).max(level.trial.steps / 2));
    let dearer = level.winner().filter(|&node| level.run(node).unwrap_or_else(|error| error) > next_error);
    dearer.or(Some(cheapest))
}

/// The points that one number of edits leads to.
struct Level<'a, 'b, C> {
    trial: &'a mut Trial<'b, C>,
    tree: &'a mut Tree,
    /// Where another edit may follow.
    ends: Vec<NodeId>,
    successes: Vec<NodeId>,
}

impl<C: Cell> Level<'_, '_, C> {
    /// Goes on to the next level, or to as much of it as leaves `kept_back` steps.
    fn advance(&mut self, kept_back: i64) {
        for node in core::mem::take(&mut self.ends) {
            if self.trial.steps > kept_back {
                self.edit(node);
            }
        }
    }

    fn winner(&mut self) -> Option<NodeId> {
        race::winner(self.trial, self.tree, core::mem::take(&mut self.successes))
    }

    /// Where the parser stands [`NEAR`] tokens after `node`, or else before the error that stops it.
    fn run(&mut self, node: NodeId) -> Result<usize, usize> {
        let mut point = self.tree.point(node);
        for _ in 0..NEAR {
            match self.trial.read(point) {
                Reading::Shifted(next) => point = next,
                Reading::Accepted => return Ok(usize::MAX),
                Reading::Refused => return Err(point.at),
            }
        }
        Ok(point.at)
    }

    /// Tries each edit at a node of the level before.
    fn edit(&mut self, node: NodeId) {
        let point = self.tree.point(node);
        for index in 0..self.trial.insertions.len() {
            if let Some(next) = self.trial.insert(point, index) {
                self.reach(node, Step::Insert(index), next);
            }
        }
        self.trial.deletions(point).for_each(|(step, next)| self.reach(node, step, next));
    }

    fn reach(&mut self, parent: NodeId, step: Step, point: Point) {
        let Some(mut node) = self.tree.add(self.trial, parent, step, point) else { return };
        let Proof::Failure(passed) = prove(self.trial, point) else { return self.successes.push(node) };
        self.ends.push(node);
        for point in passed.into_iter().flatten() {
            // What follows a known point is known too.
            let Some(kept) = self.tree.add(self.trial, node, Step::Keep, point) else { break };
            self.ends.push(kept);
            node = kept;
        }
    }
}
