//! The lexer's automaton as tables.

use crate::grid::{Cell, Grid, entry};

/// The state from which nothing matches.
pub const DEAD: usize = 0;

/// The outcome of a state that accepts nothing.
pub const NO_MATCH: usize = 0;

/// The outcome with which direct code leaves a token to the tables.
pub const UNDECIDED: usize = u32::MAX as usize;

/// With `layout`, direct code stops with this after skipped text that may have a line break.
pub const SKIPPED: usize = UNDECIDED - 1;

/// It stops with this at the first token of a line, if only spaces stand before that, and its first byte shows that
/// the marks do not depend on it. The spaces are the match. A match that is held has it until that token is read.
pub const LINE: usize = UNDECIDED - 2;

/// What a match does to the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// Nothing.
    Stay,
    /// It enters this mode.
    Push(usize),
    /// It goes back to the mode before.
    Pop,
}

/// An outcome that is more than a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Special {
    /// The token. Without one, the text is skipped.
    pub terminal: Option<usize>,
    /// What becomes of the modes.
    pub change: ModeChange,
    /// Whether it is the token only where the parser can take that.
    pub is_soft: bool,
    /// The number of its pattern.
    pub number: usize,
}

/// The automaton of all modes, over classes of characters.
///
/// A match has an outcome. Below `unknown`, that is a terminal. From there on, it counts the `specials`.
#[derive(Clone, Copy, Debug)]
pub struct LexerTables<'a, C> {
    /// The class of each of the first 128 characters.
    pub ascii_classes: &'a [C],
    /// Where each stretch of one class starts, from character 128 on.
    pub wide_starts: &'a [u32],
    /// The class of each such stretch.
    pub wide_classes: &'a [C],
    /// The next state, by state and class.
    pub moves: Grid<'a, C>,
    /// The outcome of each state.
    pub outcomes: &'a [C],
    /// Two states for each mode: its start, and its start without the patterns whose matches may not count.
    /// The starts of groups of those follow.
    pub starts: &'a [C],
    /// The terminal that fits nowhere, which stands for a pop with nothing to pop.
    pub unknown: usize,
    /// The other outcomes.
    pub specials: &'a [Special],
    /// The number of each terminal's first pattern.
    pub numbers: &'a [C],
}

impl<C: Cell> LexerTables<'_, C> {
    #[inline(never)]
    pub(super) fn wide_class(&self, unit: u32) -> usize {
        entry(self.wide_classes, self.wide_starts.partition_point(|&start| start <= unit) - 1)
    }
}
