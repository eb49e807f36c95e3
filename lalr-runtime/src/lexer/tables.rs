//! The lexer's automaton as tables.

use crate::grid::{CHUNK, Cell, Grid};
use crate::machine::Terminal;

/// The state from which nothing matches.
pub const DEAD: usize = 0;

/// The outcome of a state that accepts nothing.
pub const NO_MATCH: usize = 0;

/// The outcome with which direct code leaves a token to the tables.
pub const UNDECIDED: usize = u32::MAX as usize;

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
    /// Two states for each mode: its start, and its start without the soft keywords.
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
    fn wide_class(&self, unit: u32) -> usize {
        self.wide_classes[self.wide_starts.partition_point(|&start| start <= unit) - 1].get()
    }
}

/// [`LexerTables`], whatever the type of their cells.
pub trait Automaton: Sync {
    /// The state in which a match in `mode` starts, with or without the soft patterns.
    fn start(&self, mode: usize, with_soft: bool) -> usize;

    /// The class of a character or a byte.
    fn class(&self, unit: u32) -> usize;

    /// A bound on the classes. Those past the last lead to [`DEAD`].
    fn classes(&self) -> usize;

    /// The state after a unit of `class`.
    fn next(&self, state: usize, class: usize) -> usize;

    /// The outcome of a match that ends in `state`.
    fn outcome(&self, state: usize) -> usize;

    /// What an outcome means, unless it is a plain token.
    fn special(&self, outcome: usize) -> Option<&Special>;

    /// The terminal that fits nowhere.
    fn unknown(&self) -> Terminal;

    /// The number of a terminal's first pattern.
    fn number(&self, terminal: Terminal) -> Option<usize>;
}

impl<C: Cell> Automaton for LexerTables<'_, C> {
    #[inline(always)]
    fn start(&self, mode: usize, with_soft: bool) -> usize {
        self.starts[mode * 2 + !with_soft as usize].get()
    }

    #[inline(always)]
    fn class(&self, unit: u32) -> usize {
        if unit < 0x80 { self.ascii_classes[unit as usize].get() } else { self.wide_class(unit) }
    }

    fn classes(&self) -> usize {
        self.moves.width * CHUNK
    }

    #[inline(always)]
    fn next(&self, state: usize, class: usize) -> usize {
        self.moves.get(state, class)
    }

    #[inline(always)]
    fn outcome(&self, state: usize) -> usize {
        self.outcomes[state].get()
    }

    #[inline(always)]
    fn special(&self, outcome: usize) -> Option<&Special> {
        if outcome < self.unknown { None } else { Some(&self.specials[outcome - self.unknown]) }
    }

    #[inline(always)]
    fn unknown(&self) -> Terminal {
        Terminal(self.unknown)
    }

    #[inline]
    fn number(&self, terminal: Terminal) -> Option<usize> {
        self.numbers.get(terminal.0).map(|number| number.get())
    }
}
