//! From shifts and reductions to the flat array.

use crate::push::push;
use crate::tree::entry::{Entry, FIELD, HAS_CHILDREN, IS_MISSING, NO_START};
use crate::tree::gap::Switch;
use crate::tree::schema::{RawField, RawKind, Schema, TreeStep};
use alloc::vec::Vec;
use core::mem::replace;
use core::ops::Range;

/// The array starts with room for one entry in so many bytes of text, up to a bound.
const BYTES_PER_ENTRY: usize = 3;
const MOST_RESERVED: usize = 1 << 20;

pub struct Builder {
    entries: Vec<Entry>,
    /// For each symbol on the parser's stack, where its entries begin.
    firsts: Vec<u32>,
    last_end: u32,
    switches: Vec<Switch>,
    mode: usize,
}

impl Builder {
    pub fn new(text_length: usize) -> Self {
        let entries = Vec::with_capacity((text_length / BYTES_PER_ENTRY + 4).min(MOST_RESERVED));
        Self { entries, firsts: Vec::with_capacity(64), last_end: 0, switches: Vec::new(), mode: 0 }
    }

    #[inline(always)]
    pub fn shift(&mut self, kind: RawKind, range: Range<usize>) {
        push(&mut self.firsts, self.entries.len() as u32);
        self.leaf(kind, range);
    }

    pub fn shift_missing(&mut self, kind: RawKind) {
        push(&mut self.firsts, self.entries.len() as u32);
        self.without_text(kind, IS_MISSING);
    }

    /// Notes the lexer's mode after the last token.
    #[inline(always)]
    pub fn set_mode(&mut self, mode: usize) {
        if mode != self.mode {
            self.mode = mode;
            push(&mut self.switches, Switch { at: self.last_end, mode: mode as u32 });
        }
    }

    /// Adds a node of `kind` that belongs to no symbol. So it goes to the innermost node around both its neighbours.
    pub fn aside(&mut self, kind: RawKind, leaves: impl FnOnce(&mut Self)) {
        let first = self.entries.len();
        leaves(self);
        if self.entries.len() > first {
            self.node(kind, first);
        }
    }

    #[inline(always)]
    pub fn leaf(&mut self, kind: RawKind, Range { start, end }: Range<usize>) {
        let has_text = start < end;
        self.last_end = if has_text { end as u32 } else { self.last_end };
        self.add(kind, 0, if has_text { start as u32 } else { NO_START }, self.entries.len());
    }

    #[inline(always)]
    pub fn reduce(&mut self, length: usize, step: &TreeStep<'_>) {
        let lowest = self.firsts.len() - length;
        for &(position, field) in step.fields {
            self.set_field(lowest + position, field);
        }
        if length == 0 {
            push(&mut self.firsts, self.entries.len() as u32);
        }
        self.firsts.truncate(lowest + 1);
        if step.node != 0 {
            self.node(step.node, self.firsts[lowest] as usize);
        }
    }

    /// Gives `field` to what the symbol at `height` has made, and no node has taken yet.
    #[inline(always)]
    fn set_field(&mut self, height: usize, field: RawField) {
        let first = self.firsts[height] as usize;
        let mut end = self.firsts.get(height + 1).map_or(self.entries.len(), |&next| next as usize);
        while end > first {
            let child = &mut self.entries[end - 1];
            if child.field() == 0 || child.field() != Schema::DROPPED && field != Schema::DROPPED {
                child.marks = child.marks & !FIELD | field;
            }
            end = child.parent as usize;
        }
    }

    /// Makes a node of the entries from `first` on.
    #[inline(always)]
    fn node(&mut self, kind: RawKind, first: usize) {
        let own = self.entries.len();
        let [earlier @ .., last] = &mut self.entries[..] else { return self.without_text(kind, 0) };
        if first == own {
            return self.without_text(kind, 0);
        }
        let (mut end, mut start) = (replace(&mut last.parent, own as u32) as usize, last.start);
        let mut sibling = earlier.len() as u32;
        while end > first {
            let child = &mut earlier[end - 1];
            start = start.min(child.start);
            child.sibling = replace(&mut sibling, end as u32 - 1);
            end = replace(&mut child.parent, own as u32) as usize;
        }
        last.sibling = sibling;
        self.add(kind, HAS_CHILDREN, start, first);
    }

    #[cold]
    fn without_text(&mut self, kind: RawKind, marks: u16) {
        self.add(kind, marks, NO_START, self.entries.len());
    }

    #[inline(always)]
    fn add(&mut self, kind: RawKind, marks: u16, start: u32, first: usize) {
        push(&mut self.entries, Entry { kind, marks, start, end: self.last_end, parent: first as u32, sibling: 0 });
    }

    /// Takes off the node of an accepted parse, and returns its kind. What was left out around it can then go inside.
    pub fn reopen_root(&mut self) -> Option<RawKind> {
        let root = self.entries.pop()?;
        let (mut first, mut child) =
            (root.parent as usize, self.entries.last().map_or(0, |last| last.sibling as usize));
        while first < self.entries.len() {
            self.entries[child].parent = first as u32;
            (first, child) = (child + 1, self.entries[child].sibling as usize);
        }
        Some(root.kind)
    }

    /// Makes one node of everything.
    pub fn close_root(&mut self, kind: RawKind) {
        self.node(kind, 0);
    }

    /// The entries, unless they are too many to number.
    pub(in crate::tree) fn finish(mut self) -> Option<(Vec<Entry>, Vec<Switch>)> {
        u32::try_from(self.entries.len()).ok()?;
        self.entries.shrink_to_fit();
        Some((self.entries, self.switches))
    }
}
