//! The outcomes of earlier trials on a parser's stack. Without them, many trials on one deep stack
//! would take quadratic time.

use super::step::Stack;
use crate::machine::Terminal;
use alloc::vec::Vec;

/// A trial leaves a note each time it has unwound this many states.
pub(super) const NOTE_SPACING: usize = 64;

/// That a stack takes a terminal, or does not.
#[derive(Clone, Copy)]
struct Note {
    stack: Stack,
    terminal: Terminal,
    is_taken: bool,
}

#[derive(Default)]
pub struct Memo {
    /// The entries below this height have not changed since the last trial.
    floor: usize,
    /// Whether nobody tells it of changes, so that no note lasts.
    is_untold: bool,
    /// The same as `floor`, since the last look ahead of a fork.
    unchanged: usize,
    /// For each stretch of [`NOTE_SPACING`] heights.
    notes: Vec<Vec<Note>>,
    /// For each terminal, a height below which no state can shift `!` and then take it.
    pub(super) no_recovery_below: Vec<usize>,
    /// The stack of the last trial, to check `floor` against.
    #[cfg(debug_assertions)]
    last_seen: Vec<u32>,
}

impl Memo {
    /// A memo for a parse that tries tokens often enough to tell it of changes, or that does not.
    #[inline(always)]
    pub fn new(is_told: bool) -> Self {
        Self { is_untold: !is_told, ..Self::default() }
    }

    /// Must be told before the next trial of any entry that is popped or overwritten.
    #[inline(always)]
    pub fn changed_from(&mut self, height: usize) {
        if height < self.floor {
            self.floor = height;
        }
    }

    /// How many of `entries` are as they were when this was last asked.
    pub(super) fn take_unchanged(&mut self, entries: &[u32]) -> usize {
        self.refresh(entries);
        core::mem::replace(&mut self.unchanged, entries.len()).min(entries.len())
    }

    /// Forgets what rests on entries that have changed.
    pub(super) fn refresh(&mut self, entries: &[u32]) {
        let floor = core::mem::replace(&mut self.floor, if self.is_untold { 0 } else { usize::MAX });
        self.check_floor(floor, entries);
        if floor != usize::MAX {
            self.unchanged = self.unchanged.min(floor);
            self.notes.truncate(floor / NOTE_SPACING);
            for height in &mut self.no_recovery_below {
                *height = floor.min(*height);
            }
        }
    }

    #[cfg(not(debug_assertions))]
    fn check_floor(&mut self, _: usize, _: &[u32]) {}

    /// A change that nobody told of shows just below the floor, and a look at all entries would be quadratic.
    #[cfg(debug_assertions)]
    fn check_floor(&mut self, floor: usize, entries: &[u32]) {
        self.last_seen.truncate(floor);
        let shared = self.last_seen.len().min(entries.len());
        let checked = shared.saturating_sub(8)..shared;
        assert_eq!(self.last_seen[checked.clone()], entries[checked], "an entry below the memo's floor has changed");
        self.last_seen.extend_from_slice(&entries[shared..]);
    }

    pub(super) fn recall(&self, stack: Stack, terminal: Terminal) -> Option<bool> {
        let notes = self.notes.get(stack.below.0 / NOTE_SPACING)?;
        notes.iter().find(|note| note.stack == stack && note.terminal == terminal).map(|note| note.is_taken)
    }

    pub(super) fn note(&mut self, stack: Stack, terminal: Terminal, is_taken: bool) {
        let stretch = stack.below.0 / NOTE_SPACING;
        while self.notes.len() <= stretch {
            self.notes.push(Vec::new());
        }
        self.notes[stretch].push(Note { stack, terminal, is_taken });
    }
}
