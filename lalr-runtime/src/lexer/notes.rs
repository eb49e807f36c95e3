//! Where runs of an automaton lead. Many runs over one long stretch of text fall into the same
//! states, so each reads only up to a note of an earlier one.

use super::automaton::Automaton;
use super::input::Input;
use super::tables::{DEAD, NO_MATCH};
use alloc::vec::Vec;

/// A run leaves a note each time it passes a multiple of this.
const SPACING: usize = 64;

#[derive(Clone, Copy)]
struct Note {
    state: usize,
    /// The state or the position that the run came to.
    result: usize,
    /// One more than the index of the note before it at the same position, or 0.
    earlier: usize,
}

/// The notes of one automaton on one input, for runs that all ask the same.
#[derive(Clone, Default)]
pub struct Notes {
    /// For each multiple of [`SPACING`], one more than the index of its last note, or 0.
    latest: Vec<usize>,
    notes: Vec<Note>,
}

impl Notes {
    /// The state in which a run from `state` at `at` dies, `stops`, or comes to the end of `input`.
    pub fn last_state<I: Input + ?Sized>(
        &mut self,
        automaton: &dyn Automaton,
        input: &I,
        mut state: usize,
        start: usize,
        stops: impl Fn(usize) -> bool,
    ) -> usize {
        let (first_note, mut at) = (self.notes.len(), start);
        while state != DEAD
            && !stops(state)
            && let Some((unit, length)) = input.unit(at)
        {
            state = automaton.next(state, automaton.class(unit));
            at += length;
            if is_noted(start, at, length)
                && let Some(known) = self.recall_or_add(at / SPACING, state)
            {
                state = known;
                break;
            }
        }
        self.notes[first_note..].iter_mut().for_each(|note| note.result = state);
        state
    }

    /// The end of the longest match from `state` at `start` that `counts`, by its outcome and its end.
    pub fn longest<A: Automaton + ?Sized, I: Input + ?Sized>(
        &mut self,
        automaton: &A,
        input: &I,
        mut state: usize,
        start: usize,
        mut counts: impl FnMut(usize, usize) -> bool,
    ) -> Option<usize> {
        let (first_note, mut at, mut end) = (self.notes.len(), start, start);
        while state != DEAD
            && let Some((unit, length)) = input.unit(at)
        {
            state = automaton.next(state, automaton.class(unit));
            at += length;
            let outcome = automaton.outcome(state);
            if outcome != NO_MATCH && counts(outcome, at) {
                end = at;
            }
            if is_noted(start, at, length)
                && let Some(known) = self.recall_or_add(at / SPACING, state)
            {
                // Before this note, the other run read something else.
                end = if known > at { known } else { end };
                break;
            }
        }
        self.notes[first_note..].iter_mut().for_each(|note| note.result = end);
        (end > start).then_some(end)
    }

    fn recall_or_add(&mut self, position: usize, state: usize) -> Option<usize> {
        if self.latest.len() <= position {
            self.latest.resize(position + 1, 0);
        }
        let mut next = self.latest[position];
        while let Some(note) = self.notes.get(next.wrapping_sub(1)) {
            if note.state == state {
                return Some(note.result);
            }
            next = note.earlier;
        }
        self.notes.push(Note { state, result: 0, earlier: self.latest[position] });
        self.latest[position] = self.notes.len();
        None
    }
}

/// Whether a run from `start` leaves a note after a unit of `length` that ends at `at`. A short run is not worth one.
#[inline(always)]
fn is_noted(start: usize, at: usize, length: usize) -> bool {
    at % SPACING < length && at - start > SPACING
}
