//! The matches that the end of a text has cut short, and what they could still become.

use crate::engine::Interner;
use crate::lexer::input::Input;
use crate::lexer::tables::{Automaton, DEAD, NO_MATCH};
use crate::machine::Terminal;
use alloc::vec::Vec;

/// A scan notes where it leads each time it passes a multiple of this. Many may run to the end of the text.
const NOTE_SPACING: usize = 64;

/// The matches that begin with some text.
#[derive(Clone, Default)]
pub(super) struct Prospects {
    /// The tokens among them, in order.
    pub terminals: Vec<Terminal>,
    /// Whether one of them is skipped.
    pub has_blank: bool,
    /// Whether one of them is longer than the text.
    pub can_grow: bool,
}

pub(super) struct OpenMatches<'a, I: ?Sized> {
    automaton: &'a dyn Automaton,
    text: &'a I,
    /// States at positions, and the state that each comes to at the end of the text.
    notes: Interner<2>,
    last_states: Vec<usize>,
    /// Pairs of states at the end of the text, with and without the soft patterns, and their prospects.
    ends: Interner<2>,
    prospects: Vec<Prospects>,
}

impl<'a, I: Input + ?Sized> OpenMatches<'a, I> {
    pub fn new(automaton: &'a dyn Automaton, text: &'a I) -> Self {
        let (notes, ends) = Default::default();
        Self { automaton, text, notes, last_states: Vec::new(), ends, prospects: Vec::new() }
    }

    /// The matches in `mode` that begin with all the text from `start`, if one could be longer.
    pub fn at(&mut self, start: usize, mode: usize) -> Option<&Prospects> {
        let with_soft = self.last_state(self.automaton.start(mode, true), start);
        if with_soft == DEAD {
            return None;
        }
        let states = [with_soft, self.last_state(self.automaton.start(mode, false), start)];
        let (number, is_new) = self.ends.intern(states);
        if is_new {
            self.prospects.push(self.prospects_of(states));
        }
        Some(&self.prospects[number]).filter(|prospects| prospects.can_grow)
    }

    fn last_state(&mut self, mut state: usize, mut at: usize) -> usize {
        let first_note = self.last_states.len();
        while state != DEAD
            && let Some((unit, length)) = self.text.unit(at)
        {
            state = self.automaton.next(state, self.automaton.class(unit));
            at += length;
            if at % NOTE_SPACING < length {
                let (number, is_new) = self.notes.intern([at, state]);
                if !is_new {
                    state = self.last_states[number];
                    break;
                }
                self.last_states.push(DEAD);
            }
        }
        self.last_states[first_note..].fill(state);
        state
    }

    fn prospects_of(&self, states: [usize; 2]) -> Prospects {
        let (mut prospects, mut seen, mut pending) = (Prospects::default(), Interner::default(), Vec::from(states));
        while let Some(state) = pending.pop() {
            if state == DEAD || !seen.intern([state]).1 {
                continue;
            }
            let outcome = self.automaton.outcome(state);
            match self.automaton.special(outcome).map(|special| special.terminal) {
                Some(None) => prospects.has_blank = true,
                Some(Some(terminal)) => prospects.terminals.push(Terminal(terminal)),
                None if outcome == NO_MATCH => {}
                None => prospects.terminals.push(Terminal(outcome)),
            }
            let before = pending.len();
            let next = (0..self.automaton.classes()).map(|class| self.automaton.next(state, class));
            pending.extend(next.filter(|&next| next != DEAD));
            prospects.can_grow |= pending.len() > before;
        }
        prospects.terminals.sort_unstable();
        prospects.terminals.dedup();
        prospects
    }
}
