//! What the parser would do with a token, worked out without running an action.

use super::states::Top;
use super::tables::{Action, Tables};
use crate::grid::Cell;
use alloc::string::String;
use alloc::vec::Vec;

/// A trial leaves a note each time it has unwound this many states.
const NOTE_SPACING: usize = 64;

/// A height, the state on top, and a terminal.
type Place = (usize, usize, usize);

/// The outcomes of earlier trials. Without them, many trials on one deep stack would take quadratic time.
#[derive(Default)]
pub(super) struct Memo {
    /// The entries below this height have not changed since the last trial.
    pub floor: usize,
    /// Whether a terminal is taken at a place, for each stretch of [`NOTE_SPACING`] heights.
    notes: Vec<Vec<(Place, bool)>>,
    /// For each terminal, a height below which no state recovers with it.
    pub barren: Vec<usize>,
}

impl Memo {
    /// Forgets what rests on entries that have changed.
    pub fn refresh(&mut self) {
        let floor = core::mem::replace(&mut self.floor, usize::MAX);
        self.notes.truncate(floor / NOTE_SPACING);
        if floor != usize::MAX {
            self.barren.iter_mut().for_each(|height| *height = floor.min(*height));
        }
    }

    fn recall(&self, place: Place) -> Option<bool> {
        self.notes.get(place.0 / NOTE_SPACING)?.iter().find(|note| note.0 == place).map(|note| note.1)
    }

    fn note(&mut self, place: Place, outcome: bool) {
        let stretch = place.0 / NOTE_SPACING;
        self.notes.resize_with(self.notes.len().max(stretch + 1), Vec::new);
        self.notes[stretch].push((place, outcome));
    }
}

/// The parser's states just after a shift, as a [`Source`](super::Source) may see them.
pub struct Context<'a, C> {
    pub(super) tables: &'a Tables<'a, C>,
    pub(super) buffer: &'a [u32],
    pub(super) top: Top,
    pub(super) memo: &'a mut Memo,
}

impl<C: Cell> Context<'_, C> {
    pub(crate) fn tables(&self) -> &Tables<'_, C> {
        self.tables
    }

    /// The states below the top, and the top.
    pub(crate) fn states(&self) -> (&[u32], usize) {
        (&self.buffer[..self.top.depth], self.top.state)
    }

    /// Whether the parser would shift `terminal` next, after any reductions, or accept on it.
    pub fn takes(&mut self, terminal: usize) -> bool {
        self.memo.refresh();
        let Top { mut depth, mut state } = self.top;
        // What the trial has pushed, and the places to note its outcome at.
        let (mut pushed, mut passed) = (Vec::new(), Vec::new());
        let outcome = loop {
            let (length, column) = match self.tables.action(state, terminal) {
                Action::Shift(_) | Action::Accept => break true,
                Action::Error => break false,
                Action::Reduce(reduction) => self.tables.shape(reduction),
            };
            let before = depth;
            match length.checked_sub(1) {
                None => pushed.push(state),
                Some(covered) => {
                    depth -= covered.saturating_sub(pushed.len());
                    pushed.truncate(pushed.len().saturating_sub(covered));
                }
            }
            let uncovered = pushed.last().copied().unwrap_or_else(|| self.buffer[depth - 1] as usize);
            state = self.tables.goto(uncovered, column);
            if depth / NOTE_SPACING != before / NOTE_SPACING {
                match self.memo.recall((depth, state, terminal)) {
                    Some(known) => break known,
                    None => passed.push((depth, state, terminal)),
                }
            }
        };
        passed.into_iter().for_each(|place| self.memo.note(place, outcome));
        outcome
    }

    /// The names of all tokens that the parser [`takes`](Self::takes).
    pub fn expected(&mut self) -> Vec<String> {
        let names = self.tables.names.iter().zip(1..);
        names.filter(|&(_, terminal)| self.takes(terminal)).map(|(&name, _)| name.into()).collect()
    }
}
