//! A walk through the array. Its only memory of the way is the parents in the entries.

use super::entry::EntryId;
use super::gap::Gap;
use super::leaf::Leaf;
use super::node::Node;
use crate::lexer::input::Input;
use core::iter::FusedIterator;

/// One step of a [`Walk`].
#[non_exhaustive]
pub enum WalkEvent<'t, K, I: ?Sized = str> {
    /// It comes to a node. Its children follow.
    Enter(Node<'t, K, I>),
    /// It passes a leaf.
    Leaf(Leaf<'t, K, I>),
    /// It has passed all children of a node.
    Leave(Node<'t, K, I>),
}

/// The nodes and leaves of a node, in the order of the text.
pub struct Walk<'t, K, I: ?Sized = str> {
    top: Node<'t, K, I>,
    /// The innermost node that has been entered and not left.
    open: Option<EntryId>,
    /// The child of `open` that comes next, or `top` at the start.
    next: Option<EntryId>,
    /// The end of the text that has been passed, or is in `gap`.
    at: usize,
    gap: Gap,
}

impl<'t, K: Copy, I: Input + ?Sized> Walk<'t, K, I> {
    pub(super) fn new(top: Node<'t, K, I>) -> Self {
        Self { top, open: None, next: Some(top.id), at: top.range().start, gap: Gap::default() }
    }

    /// A walk through the innermost node at `offset`, which starts with the child at or before that.
    pub(super) fn near(top: Node<'t, K, I>, offset: usize) -> Self {
        let (mut walk, entries) = (Self::new(top), top.tree.entries());
        let mut upwards = core::iter::successors(entries.token_before(offset), |&id| entries.parent(id));
        if let Some(child) = upwards.find(|&id| entries.parent(id) == Some(top.id)) {
            let range = entries.range(child);
            walk.open = Some(top.id);
            (walk.next, walk.at) = if range.contains(&offset) {
                (Some(child), range.start)
            } else {
                (entries.next_sibling(child), range.end)
            };
        }
        walk
    }

    /// Passes over the rest of the innermost node that has been entered, so that leaving it is the next step.
    pub fn skip_children(&mut self) {
        let (Some(open), entries) = (self.open, self.top.tree.entries()) else { return };
        self.next = None;
        self.at = entries.extent(open).map_or(self.at, |extent| extent.end);
        self.gap = Gap::default();
    }
}

impl<'t, K: Copy, I: Input + ?Sized> Iterator for Walk<'t, K, I> {
    type Item = WalkEvent<'t, K, I>;

    fn next(&mut self) -> Option<Self::Item> {
        let (tree, entries) = (self.top.tree, self.top.tree.entries());
        let Some(open) = self.open.map(|open| self.top.other(open)) else {
            self.open = Some(self.next?);
            self.next = entries.first_child(self.top.id);
            return Some(WalkEvent::Enter(self.top));
        };
        let child = self.next;
        let extent = entries.extent(child.unwrap_or(open.id));
        let gap_end = extent.clone().map_or(self.at, |extent| if child.is_some() { extent.start } else { extent.end });
        if self.at < gap_end {
            (self.gap, self.at) = (Gap::new(self.at..gap_end, &tree.switches), gap_end);
        }
        if let Some(skipped) = self.gap.next(tree.lexer, tree.text) {
            return Some(WalkEvent::Leaf(Leaf::in_gap(open, skipped)));
        }
        let Some(child) = child else {
            if open == self.top {
                self.open = None;
            } else {
                (self.open, self.next) = (entries.parent(open.id), entries.next_sibling(open.id));
            }
            return Some(WalkEvent::Leave(open));
        };
        if tree.is_node(child) {
            (self.open, self.next) = (Some(child), entries.first_child(child));
            return Some(WalkEvent::Enter(open.other(child)));
        }
        self.next = entries.next_sibling(child);
        let range = extent.unwrap_or(self.at..self.at);
        self.at = range.end;
        Some(WalkEvent::Leaf(Leaf::token(open, child, range)))
    }
}

impl<K: Copy, I: Input + ?Sized> FusedIterator for Walk<'_, K, I> {}

impl<K, I: ?Sized> Clone for Walk<'_, K, I> {
    fn clone(&self) -> Self {
        Self { gap: self.gap.clone(), ..*self }
    }
}

impl<K, I: ?Sized> Clone for WalkEvent<'_, K, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, I: ?Sized> Copy for WalkEvent<'_, K, I> {}
