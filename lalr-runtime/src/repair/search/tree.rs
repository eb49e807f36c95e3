//! The points that a search has reached, each with the step that led to it.

use super::interner::Interner;
use super::stacks::Stack;
use super::trial::{KEEPING, Point, Reading, Step, Trial};
use crate::grid::Cell;
use alloc::vec::Vec;

/// After a repair, the parser must shift this many tokens, or accept.
const PROOF: usize = 3;

/// A point in a [`Tree`]. Nodes are numbered in the order in which they were reached.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(usize);

/// The point of the error.
pub const ROOT: NodeId = NodeId(0);

/// What came of parsing on from a point.
pub enum Proof {
    Success,
    /// The points after the tokens that were shifted before the next error.
    Failure([Option<Point>; PROOF - 1]),
}

/// Parses on from `point`, to see whether the edits that led there succeed.
pub fn prove<C: Cell>(trial: &mut Trial<'_, C>, mut point: Point) -> Proof {
    let mut passed = [None; PROOF - 1];
    for shifted in 0..PROOF {
        match trial.read(point) {
            Reading::Refused => return Proof::Failure(passed),
            Reading::Shifted(next) if shifted + 1 < PROOF => (point, passed[shifted]) = (next, Some(next)),
            Reading::Shifted(_) | Reading::Accepted => break,
        }
    }
    Proof::Success
}

/// Each point is in it once, by the first way that was found to it.
pub struct Tree {
    points: Interner<5>,
    origins: Vec<Option<(NodeId, Step)>>,
}

impl Tree {
    pub fn new(start: Point) -> Self {
        let mut points = Interner::default();
        points.intern(start.key());
        Self { points, origins: alloc::vec![None] }
    }

    /// The node for `point`, unless it has one.
    #[inline]
    pub fn add<C>(&mut self, trial: &mut Trial<'_, C>, parent: NodeId, step: Step, point: Point) -> Option<NodeId> {
        let (number, is_new) = self.points.intern(point.key());
        is_new.then(|| {
            trial.steps -= KEEPING;
            self.origins.push(Some((parent, step)));
            NodeId(number)
        })
    }

    #[inline]
    pub fn point(&self, node: NodeId) -> Point {
        let [below, top, outer_modes, mode, at] = self.points.key(node.0);
        Point { states: Stack { below, top }, modes: Stack { below: outer_modes, top: mode }, at }
    }

    pub fn step(&self, node: NodeId) -> Option<Step> {
        self.origins[node.0].map(|(_, step)| step)
    }

    /// The nodes from `node` back to the root.
    pub fn path(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        core::iter::successors(Some(node), |node| self.origins[node.0].map(|(parent, _)| parent))
    }
}
