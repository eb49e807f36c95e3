//! From shifts and reductions to the flat array.
//!
//! A parser finds a node after its children, so it writes a log in that order. The array has each node first.

use crate::push::push;
use crate::tree::entry::{Entry, FIELD, HAS_CHILDREN, IS_MISSING, NO_START};
use crate::tree::gap::Switch;
use crate::tree::schema::{RawField, RawKind, TreeStep};
use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

/// The log starts with room for one entry in so many bytes of text, up to a bound.
const BYTES_PER_ENTRY: usize = 3;
const MOST_RESERVED: usize = 1 << 20;

#[derive(Clone, Copy)]
struct Logged {
    kind: RawKind,
    marks: u16,
    /// That of a token with text, and otherwise [`NO_START`].
    start: u32,
    /// With children, its first descendant in the log. Otherwise as [`Entry::end`].
    end: u32,
    /// Of how many nodes it is the first descendant.
    opens: u32,
}

impl Logged {
    /// Where its part of the log begins, if it stands at `index`.
    #[inline(always)]
    fn first(&self, index: usize) -> usize {
        select_unpredictable(self.marks & HAS_CHILDREN != 0, self.end as usize, index)
    }
}

pub struct Builder {
    log: Vec<Logged>,
    /// For each symbol on the parser's stack, where its part of the log begins.
    firsts: Vec<u32>,
    last_end: u32,
    switches: Vec<Switch>,
    mode: usize,
}

impl Builder {
    pub fn new(text_length: usize) -> Self {
        let log = Vec::with_capacity((text_length / BYTES_PER_ENTRY + 4).min(MOST_RESERVED));
        Self { log, firsts: Vec::with_capacity(64), last_end: 0, switches: Vec::new(), mode: 0 }
    }

    #[inline(always)]
    pub fn shift(&mut self, kind: RawKind, range: Range<usize>) {
        push(&mut self.firsts, self.log.len() as u32);
        self.leaf(kind, range);
    }

    pub fn shift_missing(&mut self, kind: RawKind) {
        push(&mut self.firsts, self.log.len() as u32);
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
        let first = self.log.len();
        leaves(self);
        if self.log.len() > first {
            self.node(kind, first);
        }
    }

    #[inline(always)]
    pub fn leaf(&mut self, kind: RawKind, Range { start, end }: Range<usize>) {
        let has_text = start < end;
        self.last_end = if has_text { end as u32 } else { self.last_end };
        let start = if has_text { start as u32 } else { NO_START };
        push(&mut self.log, Logged { kind, marks: 0, start, end: self.last_end, opens: 0 });
    }

    #[inline(always)]
    pub fn reduce(&mut self, length: usize, step: &TreeStep<'_>) {
        let lowest = self.firsts.len() - length;
        for &(position, field) in step.fields {
            self.set_field(lowest + position, field);
        }
        if length == 0 {
            push(&mut self.firsts, self.log.len() as u32);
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
        let mut end = self.firsts.get(height + 1).map_or(self.log.len(), |&next| next as usize);
        while end > first {
            let child = &mut self.log[end - 1];
            child.marks = child.marks & !FIELD | field;
            end = child.first(end - 1);
        }
    }

    /// Makes a node of the log from `first` on.
    #[inline(always)]
    fn node(&mut self, kind: RawKind, first: usize) {
        let Some(descendant) = self.log.get_mut(first) else { return self.without_text(kind, 0) };
        descendant.opens += 1;
        push(&mut self.log, Logged { kind, marks: HAS_CHILDREN, start: NO_START, end: first as u32, opens: 0 });
    }

    #[cold]
    fn without_text(&mut self, kind: RawKind, marks: u16) {
        self.log.push(Logged { kind, marks, start: NO_START, end: self.last_end, opens: 0 });
    }

    /// Takes off the node of an accepted parse, and returns its kind. What was left out around it can then go inside.
    pub fn reopen_root(&mut self) -> Option<RawKind> {
        let root = self.log.pop()?;
        if root.marks & HAS_CHILDREN != 0 {
            self.log[root.end as usize].opens -= 1;
        }
        Some(root.kind)
    }

    /// The entries under a root of `kind`, unless they are too many to number.
    pub(in crate::tree) fn finish(mut self, kind: RawKind) -> Option<(Vec<Entry>, Vec<Switch>)> {
        self.node(kind, 0);
        u32::try_from(self.log.len()).ok()?;
        Some((nodes_first(&self.log), self.switches))
    }
}

/// Before an entry come its ancestors, and all of the log that is before its descendants. No branch depends on the
/// tree's shape, which a processor could not guess.
fn nodes_first(log: &[Logged]) -> Vec<Entry> {
    let mut entries = vec![Entry::default(); log.len()];
    // The parent of the entries at each depth.
    let (mut parents, mut depth) = (vec![0; 64], 0);
    for (index, logged) in log.iter().enumerate().rev() {
        if depth + 1 == parents.len() {
            parents.resize(parents.len() * 2, 0);
        }
        let (position, has_children) = (logged.first(index) + depth, logged.marks & HAS_CHILDREN != 0);
        let end = select_unpredictable(has_children, (index + depth + 1) as u32, logged.end);
        let Logged { kind, marks, start, .. } = *logged;
        entries[position] = Entry { kind, marks, start, end, parent: parents[depth] };
        parents[depth + 1] = position as u32;
        depth = depth + usize::from(has_children) - logged.opens as usize;
    }
    let mut next_start = NO_START;
    for entry in entries.iter_mut().rev() {
        next_start = next_start.min(entry.start);
        entry.start = next_start;
    }
    entries
}
