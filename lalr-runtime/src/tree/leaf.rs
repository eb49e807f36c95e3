//! A leaf, and a child that may be one.

use super::entry::{EntryId, LONGEST_TEXT};
use super::gap::is_whitespace;
use super::node::Node;
use super::schema::{RawKind, Schema};
use crate::lexer::input::Input;
use core::hash::{Hash, Hasher};
use core::ops::Range;

/// A token of a [`Tree`](super::Tree), or text that the lexer skips or rejects.
pub struct Leaf<'t, K, I: ?Sized = str> {
    parent: Node<'t, K, I>,
    /// Skipped text has none.
    id: Option<EntryId>,
    pub(super) raw_kind: RawKind,
    start: usize,
    end: usize,
}

impl<'t, K: Copy, I: Input + ?Sized> Leaf<'t, K, I> {
    #[inline]
    pub(super) fn token(parent: Node<'t, K, I>, id: EntryId, Range { start, end }: Range<usize>) -> Self {
        Self { parent, id: Some(id), raw_kind: parent.tree.entries().get(id).kind, start, end }
    }

    #[inline]
    pub(super) fn in_gap(parent: Node<'t, K, I>, Range { start, end }: Range<usize>) -> Self {
        let (schema, text) = (&parent.tree.schema, parent.tree.text.bytes());
        let raw_kind = match text.len() {
            length if length > LONGEST_TEXT => schema.rejected(),
            _ if is_whitespace(&text[start..end]) => Schema::WHITESPACE,
            _ => schema.comment(),
        };
        Self { parent, id: None, raw_kind, start, end }
    }

    /// Its token. Skipped text is `Whitespace` or else `Comment`, and text that is no token is `Rejected`.
    #[inline]
    pub fn kind(self) -> K {
        self.parent.tree.kind(self.raw_kind)
    }

    /// Its bytes. A missing token has none, nor has one of `layout`.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// The text of its range.
    #[inline]
    pub fn text(self) -> &'t I {
        self.parent.tree.text.part(self.start, self.end)
    }

    /// The node that it is a child of.
    #[inline]
    pub fn parent(self) -> Node<'t, K, I> {
        self.parent
    }

    /// Whether it is white space, a comment, or anything else that the lexer skips.
    #[inline]
    pub fn is_skipped(self) -> bool {
        self.raw_kind == Schema::WHITESPACE || self.raw_kind == self.parent.tree.schema.comment()
    }

    /// Whether the text lacks this token, and a repair has put it in.
    #[inline]
    pub fn is_missing(self) -> bool {
        self.id.is_some_and(|id| self.parent.tree.entries().is_missing(id))
    }
}

/// A node or a leaf.
#[non_exhaustive]
pub enum Child<'t, K, I: ?Sized = str> {
    /// A node.
    Node(Node<'t, K, I>),
    /// A leaf.
    Leaf(Leaf<'t, K, I>),
}

impl<'t, K: Copy, I: Input + ?Sized> Child<'t, K, I> {
    /// The node, if it is one.
    #[inline]
    pub fn node(self) -> Option<Node<'t, K, I>> {
        if let Self::Node(node) = self { Some(node) } else { None }
    }

    /// The leaf, if it is one.
    #[inline]
    pub fn leaf(self) -> Option<Leaf<'t, K, I>> {
        if let Self::Leaf(leaf) = self { Some(leaf) } else { None }
    }

    /// Its kind.
    #[inline]
    pub fn kind(self) -> K {
        match self {
            Self::Node(node) => node.kind(),
            Self::Leaf(leaf) => leaf.kind(),
        }
    }

    /// Its bytes.
    #[inline]
    pub fn range(self) -> Range<usize> {
        match self {
            Self::Node(node) => node.range(),
            Self::Leaf(leaf) => leaf.range(),
        }
    }

    /// The text of its range.
    #[inline]
    pub fn text(self) -> &'t I {
        match self {
            Self::Node(node) => node.text(),
            Self::Leaf(leaf) => leaf.text(),
        }
    }
}

impl<K, I: ?Sized> Clone for Leaf<'_, K, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, I: ?Sized> Copy for Leaf<'_, K, I> {}

impl<K, I: ?Sized> PartialEq for Leaf<'_, K, I> {
    fn eq(&self, other: &Self) -> bool {
        (self.parent, self.id, self.start) == (other.parent, other.id, other.start)
    }
}

impl<K, I: ?Sized> Eq for Leaf<'_, K, I> {}

impl<K, I: ?Sized> Hash for Leaf<'_, K, I> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.id, self.start).hash(state);
    }
}

impl<K, I: ?Sized> Clone for Child<'_, K, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, I: ?Sized> Copy for Child<'_, K, I> {}

impl<K, I: ?Sized> PartialEq for Child<'_, K, I> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Node(one), Self::Node(other)) => one == other,
            (Self::Leaf(one), Self::Leaf(other)) => one == other,
            _ => false,
        }
    }
}

impl<K, I: ?Sized> Eq for Child<'_, K, I> {}
