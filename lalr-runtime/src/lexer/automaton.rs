//! A lexer as data: its tables, and what its patterns ask beyond a match.

use super::judge::Guard;
use super::layout::LineRules;
use super::tables::{LexerTables, Special};
use crate::grid::{CHUNK, Cell, entry};
use crate::machine::Terminal;

/// A generated lexer's direct code: from bytes, a position and a mode to an outcome, its start and its end.
pub type DirectCode = fn(&[u8], usize, usize) -> (usize, usize, usize);

/// A lexer whose tables are known to be of one type.
pub trait Described: Sync {
    /// The type of the tables' entries.
    type Cell: Cell;

    /// The tables.
    fn tables(&self) -> &LexerTables<'_, Self::Cell>;

    /// The rest, if there is any.
    #[inline(always)]
    fn rest(&self) -> Option<&Extras<'_>> {
        None
    }

    /// Its direct code, if it has any.
    #[inline(always)]
    fn code(&self) -> Option<DirectCode> {
        None
    }
}

impl<C: Cell> Described for LexerTables<'_, C> {
    type Cell = C;

    #[inline(always)]
    fn tables(&self) -> &LexerTables<'_, C> {
        self
    }
}

impl<C: Cell> Described for (LexerTables<'_, C>, Extras<'_>) {
    type Cell = C;

    fn tables(&self) -> &LexerTables<'_, C> {
        &self.0
    }

    fn rest(&self) -> Option<&Extras<'_>> {
        Some(&self.1)
    }
}

/// A lexer, whatever the type of its tables.
pub trait Automaton: Sync {
    /// One of the states in which a match starts.
    fn root(&self, index: usize) -> usize;

    /// The root of `mode`: with all its patterns, or only with those whose matches always count.
    #[inline(always)]
    fn start(&self, mode: usize, with_all: bool) -> usize {
        self.root(mode * 2 + !with_all as usize)
    }

    /// The class of a character or a byte.
    fn class(&self, unit: u32) -> usize;

    /// A bound on the classes. Those past the last lead nowhere.
    fn classes(&self) -> usize;

    /// The state after a unit of `class`.
    fn next(&self, state: usize, class: usize) -> usize;

    /// The outcome of a match that ends in `state`.
    fn outcome(&self, state: usize) -> usize;

    /// What an outcome means, unless it is a plain token.
    fn special(&self, outcome: usize) -> Option<&Special>;

    /// What the pattern of an outcome asks.
    fn demands(&self, outcome: usize) -> &Demands<'_>;

    /// The terminal that fits nowhere.
    fn unknown(&self) -> Terminal;

    /// The number of a terminal's first pattern, or for the one that fits nowhere, of the pattern with `outcome`.
    fn number(&self, terminal: Terminal, outcome: usize) -> usize;

    /// What only some lexers have.
    fn extras(&self) -> Option<&Extras<'_>>;

    /// Its direct code, if it has any.
    fn direct(&self) -> Option<DirectCode>;

    /// Its `layout`, if it has one.
    #[inline(always)]
    fn line_rules(&self) -> Option<&LineRules<'_>> {
        self.extras()?.layout.as_ref()
    }

    /// Whether the input may end in a mode that is pushed.
    #[inline]
    fn may_end_in(&self, mode: usize) -> bool {
        self.extras().is_some_and(|extras| extras.may_end.contains(&mode))
    }
}

impl<D: Described> Automaton for D {
    #[inline(always)]
    fn root(&self, index: usize) -> usize {
        entry(self.tables().starts, index)
    }

    #[inline(always)]
    fn class(&self, unit: u32) -> usize {
        if unit < 0x80 { entry(self.tables().ascii_classes, unit as usize) } else { self.tables().wide_class(unit) }
    }

    fn classes(&self) -> usize {
        self.tables().moves.width * CHUNK
    }

    #[inline(always)]
    fn next(&self, state: usize, class: usize) -> usize {
        self.tables().moves.get(state, class)
    }

    #[inline(always)]
    fn outcome(&self, state: usize) -> usize {
        entry(self.tables().outcomes, state)
    }

    #[inline(always)]
    fn special(&self, outcome: usize) -> Option<&Special> {
        let tables = self.tables();
        if outcome < tables.unknown { None } else { Some(&tables.specials[outcome - tables.unknown]) }
    }

    #[inline(always)]
    fn demands(&self, outcome: usize) -> &Demands<'_> {
        match self.rest() {
            Some(extras) if outcome >= self.tables().unknown => &extras.demands[outcome - self.tables().unknown],
            _ => &Demands::NONE,
        }
    }

    #[inline(always)]
    fn unknown(&self) -> Terminal {
        Terminal(self.tables().unknown)
    }

    #[inline]
    fn number(&self, terminal: Terminal, outcome: usize) -> usize {
        let tables = self.tables();
        match tables.numbers.get(terminal.0) {
            Some(number) => number.get(),
            None => tables.specials.get(outcome.wrapping_sub(tables.unknown)).map_or(0, |special| special.number),
        }
    }

    #[inline(always)]
    fn extras(&self) -> Option<&Extras<'_>> {
        self.rest()
    }

    #[inline(always)]
    fn direct(&self) -> Option<DirectCode> {
        self.code()
    }
}

/// The part of a lexer that only some have.
#[derive(Clone, Copy)]
pub struct Extras<'a> {
    /// What each of the tables' specials asks.
    pub demands: &'a [Demands<'a>],
    /// For each mode, its patterns whose matches may not count.
    pub groups: &'a [&'a [Group]],
    /// The automaton of the regexes that are no tokens.
    pub probes: Option<&'a dyn Automaton>,
    /// The modes in which the input may end.
    pub may_end: &'a [usize],
    /// The grammar's `layout`.
    pub layout: Option<LineRules<'a>>,
}

/// What one pattern asks.
#[derive(Clone, Copy, Debug)]
pub struct Demands<'a> {
    /// Of two matches of one length that may not count, that with the greater order wins. For any other it is 0.
    pub order: u32,
    /// Where its match is the best, the outcomes that match the same text, best first, for as long as they are
    /// always the same, and are tokens that only the parser and guards decide on.
    pub ladder: &'a [usize],
    /// `if CODE`.
    pub guard: Option<Guard>,
    /// `#[followed_by]`.
    pub followed_by: Option<Probe>,
    /// `#[not_followed_by]`.
    pub not_followed_by: Option<Probe>,
    /// How far the token goes on after the match.
    pub extent: Extent<'a>,
}

impl Demands<'_> {
    /// Nothing.
    pub const NONE: Demands<'static> =
        Demands { order: 0, ladder: &[], guard: None, followed_by: None, not_followed_by: None, extent: Extent::Match };
}

/// Some patterns whose matches may not count, no two of which match one text.
#[derive(Clone, Copy, Debug)]
pub struct Group {
    /// Which of the automaton's starts has them, beside the patterns that always count and may outrank them.
    pub root: usize,
    /// The outcome of its one pattern, unless it has several soft literals.
    pub alone: Option<usize>,
}

/// One regex of [`Extras::probes`].
#[derive(Clone, Copy, Debug)]
pub struct Probe {
    /// Which of that automaton's starts has it.
    pub root: usize,
    /// Whether it matches the empty text, which no automaton does.
    pub can_be_empty: bool,
}

/// How far a token goes on after its pattern's match, the opener.
#[derive(Clone, Copy, Debug)]
pub enum Extent<'a> {
    /// No further.
    Match,
    /// `#[until]`: through the first text that is these parts in a row.
    Until {
        /// The closer.
        parts: &'a [CloserPart<'a>],
        /// Whether the case of its ASCII letters does not count.
        ignores_case: bool,
    },
    /// `#[scan]` in text: as far as this says, given the opener and the rest.
    ScanText(ScanText),
    /// `#[scan]` in bytes.
    ScanBytes(ScanBytes),
    /// `#[error]`: the match is rejected, with this message.
    Wrong(&'a str),
    /// `#[scan]` where no Rust can be run.
    Unknown,
}

/// The function of a `#[scan]`: from an opener and the rest of the input to how much of that the token takes.
pub type ScanText = fn(&str, &str) -> Option<usize>;

/// The same with `#[bytes]`.
pub type ScanBytes = fn(&[u8], &[u8]) -> Option<usize>;

/// A stretch of a closer.
#[derive(Clone, Copy, Debug)]
pub enum CloserPart<'a> {
    /// This text.
    Text(&'a str),
    /// The text of a group of the opener's regex, which is `before`, `inside` and `after` in a row.
    Group {
        /// What stands before the group.
        before: Probe,
        /// The group.
        inside: Probe,
        /// The group and what stands after it, read backwards.
        rest_reversed: Probe,
        /// What stands after the group, read backwards.
        after_reversed: Probe,
    },
}
