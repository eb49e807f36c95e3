//! The longest match by the tables, in time that is linear over the whole input.

use super::input::Input;
use super::tables::{Automaton, DEAD, NO_MATCH};
use alloc::vec::Vec;

/// Reading up to this many bytes past a token again costs less than remembering them.
const SHORT_OVERSHOOT: usize = 32;

/// A match of the automaton.
#[derive(Clone, Copy)]
pub struct Match {
    pub outcome: usize,
    pub start: usize,
    pub end: usize,
}

/// A state at a position in the input.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Thread {
    state: usize,
    at: usize,
}

/// Finds matches, and remembers the dead ends that it ran into.
///
/// A scan that reads far past its token and has to back up would do so again for the next token.
/// So the failed scan is kept, and runs in step with later ones: a scan that falls into its state
/// shares its fate, and stops there.
#[derive(Clone, Default)]
pub struct Matcher {
    failed: Vec<Failed>,
}

/// A thread that reaches no accepting state from here on.
#[derive(Clone, Copy)]
struct Failed {
    kept: Thread,
    /// The copy that one scan uses up.
    running: Thread,
}

impl Matcher {
    /// Whether a scan can go ahead without consulting this.
    #[inline(always)]
    pub fn is_clear(&self) -> bool {
        self.failed.is_empty()
    }

    /// The longest match at `start`, from `state`.
    pub fn longest<A, I>(&mut self, automaton: &A, input: &I, mut state: usize, start: usize) -> Match
    where
        A: Automaton + ?Sized,
        I: Input + ?Sized,
    {
        let is_clear = self.is_clear();
        if !is_clear {
            self.catch_up(automaton, input, start);
        }
        let (mut outcome, mut last, mut at) = (NO_MATCH, Thread { state, at: start }, start);
        while let Some((unit, length)) = input.unit(at) {
            let class = automaton.class(unit);
            state = automaton.next(state, class);
            if state == DEAD || !is_clear && self.step_failed(automaton, class, at, Thread { state, at: at + length }) {
                break;
            }
            at += length;
            if automaton.outcome(state) != NO_MATCH {
                (outcome, last) = (automaton.outcome(state), Thread { state, at });
            }
        }
        if at - last.at > SHORT_OVERSHOOT {
            self.failed.push(Failed { kept: last, running: last });
        }
        Match { outcome, start, end: last.at }
    }

    /// Moves the failed threads up to `start`, and drops those that have died or met.
    #[cold]
    fn catch_up<A: Automaton + ?Sized, I: Input + ?Sized>(&mut self, automaton: &A, input: &I, start: usize) {
        let mut kept = 0;
        for index in 0..self.failed.len() {
            let mut thread = self.failed[index].kept;
            while thread.at < start
                && thread.state != DEAD
                && let Some((unit, length)) = input.unit(thread.at)
            {
                thread = Thread { state: automaton.next(thread.state, automaton.class(unit)), at: thread.at + length };
            }
            if thread.state != DEAD && self.failed.iter().take(kept).all(|other| other.kept != thread) {
                self.failed[kept] = Failed { kept: thread, running: thread };
                kept += 1;
            }
        }
        self.failed.truncate(kept);
    }

    /// Moves the threads that stand at `from` over one character, and returns whether one meets `scan`.
    #[cold]
    fn step_failed<A: Automaton + ?Sized>(&mut self, automaton: &A, class: usize, from: usize, scan: Thread) -> bool {
        let mut meets = false;
        for Failed { running: thread, .. } in &mut self.failed {
            if thread.at == from {
                *thread = Thread { state: automaton.next(thread.state, class), at: scan.at };
                meets |= *thread == scan;
            }
        }
        meets
    }
}
