//! The tokens that a diagnosis may come back to: the last few, and the first of each symbol on the stack.

use crate::engine::Cursor;
use crate::machine::Terminal;
use alloc::vec::Vec;
use core::ops::Range;

/// How many of the last tokens are kept, and how many symbols down an edit is tried.
const RECENT: usize = 16;
/// Records are not swept before there are this many.
const FIRST_SWEEP: usize = 1024;

/// A token in a [`History`]. It holds until the next token is added.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct RecordId(usize);

#[derive(Clone)]
pub struct Record {
    /// The cursor just before the token, and before the reductions that it caused.
    pub before: Cursor,
    pub terminal: Terminal,
    /// Its bytes. A token that a repair made up has none.
    pub range: Range<usize>,
    /// How many entries lay below it when it was shifted.
    pub height: usize,
    /// The first token of the symbol below.
    below: Option<RecordId>,
}

#[derive(Default)]
pub struct History {
    records: Vec<Record>,
    /// How many there were after the last sweep.
    swept: usize,
    /// How many tokens have been added since [`settle`](Self::settle).
    unsettled: usize,
    /// The position up to which nothing is edited again.
    floor: usize,
}

impl History {
    pub fn add(&mut self, before: Cursor, terminal: Terminal, range: Range<usize>, height: usize) {
        if self.records.len() >= FIRST_SWEEP.max(self.swept * 2) {
            self.sweep();
        }
        let below = self.stack().find(|&id| self.get(id).height < height);
        self.records.push(Record { before, terminal, range, height, below });
        self.unsettled += 1;
    }

    pub fn get(&self, id: RecordId) -> &Record {
        &self.records[id.0]
    }

    /// The first token of each symbol on the stack, from the top.
    pub fn stack(&self) -> impl Iterator<Item = RecordId> {
        core::iter::successors(self.records.len().checked_sub(1).map(RecordId), |&id| self.get(id).below)
    }

    /// The last tokens that may yet be edited, latest first.
    pub fn recent(&self) -> impl Iterator<Item = RecordId> + use<> {
        (0..self.records.len()).rev().take(self.unsettled.min(RECENT)).map(RecordId)
    }

    /// All tokens before which an edit is worth trying, latest first.
    pub fn places(&self) -> Vec<RecordId> {
        let first_recent = self.records.len().saturating_sub(RECENT);
        let older = self.stack().take(2 * RECENT).filter(|id| id.0 < first_recent && self.unsettled > RECENT);
        self.recent().chain(older.filter(|&id| self.get(id).before.place.at > self.floor)).collect()
    }

    /// Where the last token with text ends.
    pub fn last_end(&self) -> usize {
        self.records.last().map_or(0, |record| record.range.end)
    }

    /// How many tokens have come since the last error.
    pub fn unsettled(&self) -> usize {
        self.unsettled
    }

    /// Rules out edits before the position `at`, where an error has been dealt with.
    pub fn settle(&mut self, at: usize) {
        (self.unsettled, self.floor) = (0, at);
    }

    /// Forgets the token `id` and all after it, and returns the cursor before it.
    pub fn go_back(&mut self, id: RecordId) -> Cursor {
        let before = self.get(id).before;
        self.unsettled = self.unsettled.saturating_sub(self.records.len() - id.0);
        self.records.truncate(id.0);
        before
    }

    /// Keeps the recent tokens, and the stacks beneath them.
    fn sweep(&mut self) {
        let mut is_kept = alloc::vec![false; self.records.len()];
        for index in (0..self.records.len()).rev() {
            is_kept[index] |= index + RECENT >= self.records.len();
            if let Some(below) = self.records[index].below.filter(|_| is_kept[index]) {
                is_kept[below.0] = true;
            }
        }
        let mut new_ids = Vec::with_capacity(is_kept.len());
        for (record, is_kept) in core::mem::take(&mut self.records).into_iter().zip(is_kept) {
            new_ids.push(RecordId(self.records.len()));
            if is_kept {
                self.records.push(Record { below: record.below.map(|below| new_ids[below.0]), ..record });
            }
        }
        self.swept = self.records.len();
    }
}
