//! A node, and the ways from it to others.

use super::Tree;
use super::entry::EntryId;
use super::leaf::{Child, Leaf};
use super::schema::{RawField, RawKind};
use super::walk::{Walk, WalkEvent};
use crate::lexer::input::Input;
use core::hash::{Hash, Hasher};
use core::ops::Range;

/// A node of a [`Tree`]. Two are equal if they are the same node of the same tree.
pub struct Node<'t, K, I: ?Sized = str> {
    pub(super) tree: &'t Tree<'t, K, I>,
    pub(super) id: EntryId,
}

impl<'t, K: Copy, I: Input + ?Sized> Node<'t, K, I> {
    /// The rule or the `#[node]` that made it, or `Error` for text that was left out.
    #[inline]
    pub fn kind(self) -> K {
        self.tree.kind(self.raw_kind())
    }

    /// Its bytes, from its first token to its last.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.tree.entries().range(self.id)
    }

    /// The text of its range.
    #[inline]
    pub fn text(self) -> &'t I {
        let Range { start, end } = self.range();
        self.tree.text.part(start, end)
    }

    /// Whether it has only tokens that the text lacks.
    #[inline]
    pub fn is_missing(self) -> bool {
        self.tree.entries().is_missing(self.id)
    }

    /// The node that it is a child of, unless it is the root.
    #[inline]
    pub fn parent(self) -> Option<Self> {
        Some(self.other(self.tree.entries().parent(self.id)?))
    }

    /// Its parent, the parent of that, and so on.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        core::iter::successors(self.parent(), |node| node.parent())
    }

    /// Its nodes and leaves, skipped text included.
    pub fn children(self) -> impl Iterator<Item = Child<'t, K, I>> {
        let mut walk = self.walk();
        walk.next();
        core::iter::from_fn(move || match walk.next()? {
            WalkEvent::Enter(node) => {
                walk.skip_children();
                walk.next();
                Some(Child::Node(node))
            }
            WalkEvent::Leaf(leaf) => Some(Child::Leaf(leaf)),
            WalkEvent::Leave(_) => None,
        })
    }

    /// Those of its children that are nodes.
    pub fn child_nodes(self) -> impl Iterator<Item = Self> {
        self.nodes_among(self.tree.entries().children(self.id))
    }

    /// This node and all nodes in it, in the order in which they start.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.nodes_among(self.tree.entries().descendants(self.id))
    }

    /// All leaves in it, skipped text included. Together they spell its text.
    pub fn leaves(self) -> impl Iterator<Item = Leaf<'t, K, I>> {
        self.walk().filter_map(|event| if let WalkEvent::Leaf(leaf) = event { Some(leaf) } else { None })
    }

    /// A walk that enters this node first, and leaves it last.
    pub fn walk(self) -> Walk<'t, K, I> {
        Walk::new(self)
    }

    /// The innermost node that has the byte at `offset`, if this one has it.
    pub fn node_at(self, offset: usize) -> Option<Self> {
        if !self.range().contains(&offset) {
            return None;
        }
        let before = self.tree.entries().token_before(offset).map(|token| self.other(token));
        let around = before.and_then(|token| token.ancestors().find(|node| node.range().contains(&offset)));
        Some(around.unwrap_or(self))
    }

    /// The leaf that has the byte at `offset`, if this node has it.
    pub fn leaf_at(self, offset: usize) -> Option<Leaf<'t, K, I>> {
        let mut walk = Walk::near(self.node_at(offset)?, offset);
        walk.find_map(|event| match event {
            WalkEvent::Leaf(leaf) if leaf.range().contains(&offset) => Some(leaf),
            _ => None,
        })
    }

    #[inline]
    pub(super) fn raw_kind(self) -> RawKind {
        self.tree.entries().get(self.id).kind
    }

    #[inline]
    pub(super) fn other(self, id: EntryId) -> Self {
        Self { id, ..self }
    }

    fn nodes_among(self, ids: impl Iterator<Item = EntryId>) -> impl Iterator<Item = Self> {
        ids.filter(move |&id| self.tree.is_node(id)).map(move |id| self.other(id))
    }
}

/// The children of `node` that are neither skipped nor missing, and that have `field`, unless that is 0.
#[inline]
pub fn parts<K: Copy, I: Input + ?Sized>(
    node: Node<'_, K, I>,
    field: RawField,
) -> impl Iterator<Item = Child<'_, K, I>> {
    let entries = node.tree.entries();
    let is_part = move |&id: &EntryId| (field == 0 || entries.get(id).field() == field) && !entries.is_missing(id);
    entries.children(node.id).filter(is_part).map(move |id| match node.tree.is_node(id) {
        true => Child::Node(node.other(id)),
        false => Child::Leaf(Leaf::token(node, id, entries.range(id))),
    })
}

impl<K, I: ?Sized> Clone for Node<'_, K, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, I: ?Sized> Copy for Node<'_, K, I> {}

impl<K, I: ?Sized> PartialEq for Node<'_, K, I> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.id == other.id
    }
}

impl<K, I: ?Sized> Eq for Node<'_, K, I> {}

impl<K, I: ?Sized> Hash for Node<'_, K, I> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}
