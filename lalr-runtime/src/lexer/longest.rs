//! The longest match by the tables, in time that is linear over the whole input.

use super::input::Input;
use super::tables::{DEAD, LexerTables, NO_MATCH};
use crate::grid::Cell;
use alloc::vec::Vec;

/// Reading up to this many bytes past a token again costs less than remembering them.
const SHORT_OVERSHOOT: usize = 32;

/// A state at a position in the input.
type Thread = (usize, usize);

/// Finds matches, and remembers the dead ends that it ran into.
///
/// A scan that reads far past its token and has to back up would do so again for the next token.
/// So the failed scan is kept, and runs in step with later ones: a scan that falls into its state
/// shares its fate, and stops there.
#[derive(Clone, Default)]
pub(crate) struct Matcher {
    /// Threads that reach no accepting state from here on.
    doomed: Vec<Thread>,
    scratch: Vec<Thread>,
}

impl Matcher {
    /// Whether a scan can go ahead without consulting this.
    #[inline(always)]
    pub fn is_clear(&self) -> bool {
        self.doomed.is_empty()
    }

    /// The outcome and the end of the longest match at `start`, from `state`.
    pub fn longest<C: Cell, I: Input + ?Sized>(
        &mut self,
        tables: &LexerTables<'_, C>,
        input: &I,
        mut state: usize,
        start: usize,
    ) -> (usize, usize) {
        let is_clear = self.is_clear();
        if !is_clear {
            self.catch_up(tables, input, start);
        }
        let (mut outcome, mut last, mut at) = (NO_MATCH, (state, start), start);
        while let Some((unit, length)) = input.unit(at) {
            let class = tables.class(unit);
            state = tables.moves.get(state, class);
            if state == DEAD || !is_clear && self.step_doomed(tables, class, at, (state, at + length)) {
                break;
            }
            at += length;
            if tables.outcomes[state].get() != NO_MATCH {
                (outcome, last) = (tables.outcomes[state].get(), (state, at));
            }
        }
        if at - last.1 > SHORT_OVERSHOOT {
            self.doomed.push(last);
        }
        (outcome, last.1)
    }

    /// Moves the doomed threads up to `start`, and makes the copy that the next scan uses up.
    fn catch_up<C: Cell, I: Input + ?Sized>(&mut self, tables: &LexerTables<'_, C>, input: &I, start: usize) {
        self.doomed.retain_mut(|(state, at)| {
            while *at < start
                && *state != DEAD
                && let Some((unit, length)) = input.unit(*at)
            {
                (*state, *at) = (tables.moves.get(*state, tables.class(unit)), *at + length);
            }
            *state != DEAD
        });
        self.scratch.clear();
        for &thread in &self.doomed {
            if !self.scratch.contains(&thread) {
                self.scratch.push(thread);
            }
        }
        self.doomed.clone_from(&self.scratch);
    }

    /// Moves the threads that stand at `from` over one character, and returns whether one meets `scan`.
    fn step_doomed<C: Cell>(&mut self, tables: &LexerTables<'_, C>, class: usize, from: usize, scan: Thread) -> bool {
        let mut meets = false;
        for thread in &mut self.scratch {
            if thread.1 == from {
                *thread = (tables.moves.get(thread.0, class), scan.1);
                meets |= thread.0 == scan.0;
            }
        }
        meets
    }
}
