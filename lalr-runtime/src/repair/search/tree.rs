//! The cursors that a search has reached, each with the edge that led to it.

use super::trial::{Edge, KEEPING, Origin, Reading, Trial};
use crate::engine::Cursor;
use crate::interner::Interner;
use alloc::vec::Vec;

/// After a repair, the parser must shift this many tokens, or accept.
pub const PROOF: usize = 3;

/// A cursor in a [`Tree`]. Nodes are numbered in the order in which they were reached.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(usize);

/// The cursor of the error.
pub const ROOT: NodeId = NodeId(0);

/// What came of parsing on from a cursor.
pub enum Proof {
    Success,
    /// The cursors after the tokens that were shifted before the next error.
    Failure([Option<Cursor>; PROOF - 1]),
}

/// Parses on from `cursor`, to see whether the edits that led there succeed.
pub fn prove(trial: &mut Trial<'_, '_>, mut cursor: Cursor) -> Proof {
    let mut passed = [None; PROOF - 1];
    for shifted in 0..PROOF {
        match trial.read(cursor) {
            Reading::Refused => return Proof::Failure(passed),
            Reading::Shifted(next) if shifted + 1 < PROOF => (cursor, passed[shifted]) = (next, Some(next)),
            Reading::Shifted(_) | Reading::Accepted => break,
        }
    }
    Proof::Success
}

/// Each cursor is in it once, by the first way that was found to it.
pub struct Tree {
    keys: Interner<6>,
    nodes: Vec<Node>,
}

struct Node {
    cursor: Cursor,
    /// Its parent, and the edge from there.
    arrival: Option<(NodeId, Edge)>,
}

impl Tree {
    pub fn new(start: Cursor) -> Self {
        let mut keys = Interner::default();
        keys.intern(start.key());
        Self { keys, nodes: alloc::vec![Node { cursor: start, arrival: None }] }
    }

    /// The node for `cursor`, unless it has one.
    #[inline]
    pub fn add(&mut self, trial: &mut Trial<'_, '_>, parent: NodeId, edge: Edge, cursor: Cursor) -> Option<NodeId> {
        let (number, is_new) = self.keys.intern(cursor.key());
        is_new.then(|| {
            *trial.steps() -= KEEPING;
            self.nodes.push(Node { cursor, arrival: Some((parent, edge)) });
            NodeId(number)
        })
    }

    #[inline]
    pub fn cursor(&self, node: NodeId) -> Cursor {
        self.nodes[node.0].cursor
    }

    pub fn edge(&self, node: NodeId) -> Option<Edge> {
        self.nodes[node.0].arrival.map(|(_, edge)| edge)
    }

    pub fn origin(&self, node: NodeId) -> Option<Origin> {
        let (parent, edge) = self.nodes[node.0].arrival?;
        Some(Origin { from: self.cursor(parent), edge, end: self.cursor(node).place.at })
    }

    /// The nodes from `node` back to the root.
    pub fn path(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        core::iter::successors(Some(node), |node| self.nodes[node.0].arrival.map(|(parent, _)| parent))
    }
}
