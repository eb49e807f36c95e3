//! Where runs of an automaton lead. Many runs over one long stretch of text fall into the same
//! states, so each reads only up to a note of an earlier one.

use super::automaton::Automaton;
use super::input::Input;
use super::tables::DEAD;
use alloc::vec::Vec;

/// A run leaves a note each time it passes a multiple of this.
const SPACING: usize = 64;

#[derive(Clone, Copy)]
struct Note {
    state: usize,
    last_state: usize,
    /// One more than the index of the note before it at the same position, or 0.
    earlier: usize,
}

/// The notes of one automaton on one input, for runs that all stop at the same states.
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
            // A short run is not worth a note.
            if at % SPACING < length
                && at - start > SPACING
                && let Some(known) = self.recall_or_add(at / SPACING, state)
            {
                state = known;
                break;
            }
        }
        self.notes[first_note..].iter_mut().for_each(|note| note.last_state = state);
        state
    }

    fn recall_or_add(&mut self, position: usize, state: usize) -> Option<usize> {
        if self.latest.len() <= position {
            self.latest.resize(position + 1, 0);
        }
        let mut next = self.latest[position];
        while let Some(note) = self.notes.get(next.wrapping_sub(1)) {
            if note.state == state {
                return Some(note.last_state);
            }
            next = note.earlier;
        }
        self.notes.push(Note { state, last_state: DEAD, earlier: self.latest[position] });
        self.latest[position] = self.notes.len();
        None
    }
}
