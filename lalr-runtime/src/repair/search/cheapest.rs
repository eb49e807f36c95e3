//! The search for the fewest edits: all ways with one edit, then all with two, and so on.

use super::tree::{NodeId, Proof, ROOT, Tree, prove};
use super::trial::{Point, Step, Trial};
use crate::grid::Cell;
use alloc::vec::Vec;

/// The ends of the successful ways with the fewest edits.
pub fn search<C: Cell>(trial: &mut Trial<'_, C>, tree: &mut Tree) -> Vec<NodeId> {
    let mut level = Level { trial, tree, failures: alloc::vec![ROOT], successes: Vec::new() };
    while level.successes.is_empty() && !level.failures.is_empty() {
        for node in core::mem::take(&mut level.failures) {
            if level.trial.is_spent() {
                return level.successes;
            }
            level.edit(node);
        }
    }
    level.successes
}

/// The points that one number of edits leads to.
struct Level<'a, 'b, C> {
    trial: &'a mut Trial<'b, C>,
    tree: &'a mut Tree,
    /// Where another edit may follow.
    failures: Vec<NodeId>,
    successes: Vec<NodeId>,
}

impl<C: Cell> Level<'_, '_, C> {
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
        self.failures.push(node);
        for point in passed.into_iter().flatten() {
            // What follows a known point is known too.
            let Some(kept) = self.tree.add(self.trial, node, Step::Keep, point) else { break };
            self.failures.push(kept);
            node = kept;
        }
    }
}
