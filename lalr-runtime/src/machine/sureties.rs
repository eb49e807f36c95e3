//! The states that take a token whatever stands below them.

use super::moves::{State, Terminal};

/// For each state, a set of terminals on which it reduces, and which every stack with that top then shifts.
#[derive(Clone, Copy, Debug)]
pub struct Sureties<'a> {
    /// The lowest state.
    pub first_state: usize,
    /// How far states are apart.
    pub spacing: usize,
    /// For each state in order, where its set starts in `words`.
    pub sets: &'a [u32],
    /// The distinct sets, with a bit for each terminal.
    pub words: &'a [u32],
}

impl Sureties<'_> {
    #[inline]
    pub(crate) fn contain(&self, state: State, terminal: Terminal) -> bool {
        let set = self.sets[(state.0 - self.first_state) / self.spacing] as usize;
        self.words[set + terminal.0 / 32] >> (terminal.0 % 32) & 1 == 1
    }
}
