//! The parser's stack, which is also its tree.
//!
//! A node is never changed or removed, and points to the one below it. So one id names a whole stack.

use crate::automaton::StateId;
use crate::collections::{IdVec, define_id};
use crate::grammar::{NonterminalId, Symbol};
use std::ops::Range;

define_id! {
    /// A [`Node`], and the stack that it is on top of.
    NodeId
}

impl NodeId {
    /// The entry state, with no symbol of its own.
    pub const BOTTOM: NodeId = NodeId(0);
}

pub struct Node {
    pub state: StateId,
    pub symbol: Symbol,
    pub below: NodeId,
    /// Its children are the nodes from here down to `below`, which is none of them.
    pub last_child: NodeId,
    /// The text of a token.
    pub text: Range<usize>,
}

pub type Nodes = IdVec<NodeId, Node>;

pub fn new(start: StateId) -> Nodes {
    let (symbol, below) = (Symbol::Nonterminal(NonterminalId::ACCEPT), NodeId::BOTTOM);
    vec![Node { state: start, symbol, below, last_child: below, text: 0..0 }].into()
}

/// The stack under `top`, from `top` itself down to the bottom.
pub fn downwards(nodes: &Nodes, top: NodeId) -> impl Iterator<Item = NodeId> {
    std::iter::successors(Some(top), |&id| (id != NodeId::BOTTOM).then(|| nodes[id].below))
}

/// The stack that is left when `count` nodes are taken off `top`.
pub fn pop(nodes: &Nodes, top: NodeId, count: usize) -> NodeId {
    (0..count).fold(top, |id, _| nodes[id].below)
}

/// The children of `parent`, last first.
pub fn children(nodes: &Nodes, parent: NodeId) -> impl Iterator<Item = NodeId> {
    downwards(nodes, nodes[parent].last_child).take_while(move |&id| id != nodes[parent].below)
}
