//! The flat array: nodes and tokens in the order of a walk. Skipped text is what lies between the tokens.

use super::schema::{RawField, RawKind};
use core::ops::Range;

/// The most bytes that a text may have. One more is the start of what has no text.
pub const LONGEST_TEXT: usize = NO_START as usize - 1;
pub(super) const NO_START: u32 = u32::MAX;

pub(super) const HAS_CHILDREN: u16 = 1 << 15;
pub(super) const IS_MISSING: u16 = 1 << 14;
pub(super) const FIELD: u16 = IS_MISSING - 1;

/// The position of an [`Entry`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct EntryId(pub u32);

impl EntryId {
    pub const ROOT: EntryId = EntryId(0);

    #[inline]
    pub fn next(self) -> EntryId {
        EntryId(self.0 + 1)
    }
}

/// A node or a token. One without text lies between two tokens, so its `start` is not before its end.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub kind: RawKind,
    /// The flags above, and its field.
    pub marks: u16,
    /// Where the first token with text starts, from this entry on.
    pub start: u32,
    /// With children, the entry after its last descendant. Otherwise where the last token with text ends, up to it.
    pub end: u32,
    pub parent: u32,
}

impl Entry {
    #[inline]
    pub fn has_children(&self) -> bool {
        self.marks & HAS_CHILDREN != 0
    }

    #[inline]
    pub fn is_missing(&self) -> bool {
        self.marks & IS_MISSING != 0
    }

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
    pub fn parent(self, id: EntryId) -> Option<EntryId> {
        (id != EntryId::ROOT).then(|| EntryId(self.get(id).parent))
    }

    /// The entry after `id` and its descendants.
    #[inline]
    pub fn after(self, id: EntryId) -> EntryId {
        let entry = self.get(id);
        if entry.has_children() { EntryId(entry.end) } else { id.next() }
    }

    #[inline]
    pub fn children(self, id: EntryId) -> impl Iterator<Item = EntryId> + Clone + use<'a> {
        let (mut next, end) = (id.next(), self.after(id));
        core::iter::from_fn(move || {
            let child = Some(next).filter(|&child| child < end)?;
            next = self.after(child);
            Some(child)
        })
    }

    /// From the first to the last byte of its tokens, if they have any. The root has the whole text.
    #[inline]
    pub fn extent(self, id: EntryId) -> Option<Range<usize>> {
        if id == EntryId::ROOT {
            return Some(0..self.length);
        }
        Some(self.get(id).start as usize..self.last_end(id)).filter(|range| !range.is_empty())
    }

    /// An entry without text stands after the token before it, unless that is outside its parent.
    #[inline]
    pub fn range(self, id: EntryId) -> Range<usize> {
        self.extent(id).unwrap_or_else(|| {
            let mut ancestors = core::iter::successors(self.parent(id), |&inner| self.parent(inner));
            let outer = ancestors.find_map(|ancestor| self.extent(ancestor));
            let at = self.last_end(id).max(outer.map_or(0, |outer| outer.start));
            at..at
        })
    }

    #[inline]
    fn last_end(self, id: EntryId) -> usize {
        self.get(EntryId(self.after(id).0 - 1)).end as usize
    }

    /// Whether a repair has made all of it up.
    #[inline]
    pub fn is_missing(self, id: EntryId) -> bool {
        self.extent(id).is_none() && self.all[id.0 as usize..self.after(id).0 as usize].iter().any(Entry::is_missing)
    }

    /// The last token with text that starts at or before `offset`.
    pub fn token_before(self, offset: usize) -> Option<EntryId> {
        let count = self.all.partition_point(|entry| entry.start != NO_START && entry.start as usize <= offset);
        Some(EntryId(count.checked_sub(1)? as u32))
    }
}
