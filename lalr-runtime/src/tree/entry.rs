//! The flat array: tokens and nodes as a parser finds them, each node after its children. Skipped text is what lies
//! between the tokens.

use super::schema::{RawField, RawKind};
use core::iter::successors;
use core::ops::Range;

/// The most bytes that a text may have. One more is the start of what has no text.
pub const LONGEST_TEXT: usize = NO_START as usize - 1;
pub(super) const NO_START: u32 = u32::MAX;

pub(super) const HAS_CHILDREN: u16 = 1 << 15;
pub(super) const IS_MISSING: u16 = 1 << 14;
pub(super) const FIELD: u16 = IS_MISSING - 1;

/// The position of an [`Entry`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct EntryId(pub u32);

/// A node or a token.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub kind: RawKind,
    /// The flags above, and its field.
    pub marks: u16,
    /// Where its text starts, or [`NO_START`].
    pub start: u32,
    /// Where the last token with text ends, up to this entry. So the array is sorted by it.
    pub end: u32,
    /// Until it has a parent, the first entry that belongs to it.
    pub parent: u32,
    /// The next child of its parent. The last child, which stands just before the parent, has the first.
    pub sibling: u32,
}

impl Entry {
    #[inline]
    pub fn field(&self) -> RawField {
        self.marks & FIELD
    }
}

/// All entries of a tree, and the length of its text.
#[derive(Clone, Copy)]
pub(super) struct Entries<'a> {
    pub all: &'a [Entry],
    pub length: usize,
}

impl<'a> Entries<'a> {
    #[inline]
    pub fn get(self, id: EntryId) -> &'a Entry {
        &self.all[id.0 as usize]
    }

    #[inline]
    pub fn root(self) -> EntryId {
        EntryId(self.all.len() as u32 - 1)
    }

    #[inline]
    pub fn parent(self, id: EntryId) -> Option<EntryId> {
        (id != self.root()).then(|| EntryId(self.get(id).parent))
    }

    #[inline]
    pub fn first_child(self, id: EntryId) -> Option<EntryId> {
        (self.get(id).marks & HAS_CHILDREN != 0).then(|| EntryId(self.get(EntryId(id.0 - 1)).sibling))
    }

    #[inline]
    pub fn next_sibling(self, id: EntryId) -> Option<EntryId> {
        let sibling = self.get(id).sibling;
        (sibling > id.0).then_some(EntryId(sibling))
    }

    #[inline]
    pub fn children(self, id: EntryId) -> impl Iterator<Item = EntryId> + Clone + use<'a> {
        successors(self.first_child(id), move |&child| self.next_sibling(child))
    }

    /// `top` and all in it, each before its children.
    #[inline]
    pub fn descendants(self, top: EntryId) -> impl Iterator<Item = EntryId> + use<'a> {
        // Last children stand just before their parents, so the way up from one is the way on in the array.
        let onward = move |id: EntryId| (id.0..top.0).find_map(|outer| self.next_sibling(EntryId(outer)));
        successors(Some(top), move |&id| self.first_child(id).or_else(|| onward(id)))
    }

    /// From the first to the last byte of its tokens, if they have any. The root has the whole text.
    #[inline]
    pub fn extent(self, id: EntryId) -> Option<Range<usize>> {
        if id == self.root() {
            return Some(0..self.length);
        }
        let entry = self.get(id);
        (entry.start != NO_START).then_some(entry.start as usize..entry.end as usize)
    }

    /// An entry without text stands after the token before it, unless that is outside its parent.
    #[inline]
    pub fn range(self, id: EntryId) -> Range<usize> {
        self.extent(id).unwrap_or_else(|| {
            let outer = successors(self.parent(id), |&inner| self.parent(inner)).find_map(|outer| self.extent(outer));
            let at = (self.get(id).end as usize).max(outer.map_or(0, |outer| outer.start));
            at..at
        })
    }

    /// Whether a repair has made all of it up.
    #[inline]
    pub fn is_missing(self, id: EntryId) -> bool {
        self.extent(id).is_none() && self.descendants(id).any(|inner| self.get(inner).marks & IS_MISSING != 0)
    }

    /// The last token with text that starts at or before `offset`.
    pub fn token_before(self, offset: usize) -> Option<EntryId> {
        // Of the entries with one end, the token comes first.
        let first_past = |offset: usize| self.all.partition_point(|entry| entry.end as usize <= offset);
        let index = first_past(offset);
        if self.all.get(index).is_some_and(|token| token.start as usize <= offset) {
            return Some(EntryId(index as u32));
        }
        let last_end = self.all[..index].last()?.end as usize;
        Some(EntryId(first_past(last_end.checked_sub(1)?) as u32))
    }
}
