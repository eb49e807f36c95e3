//! The input as the engine on states sees it: readable at any position, and in any mode.

use super::judge::Judge;
use super::layout::LineRules;
use super::lines::LineEvent;
use super::tables::{ModeChange, NO_MATCH};
use crate::machine::Terminal;

/// What a [`Lexeme`] is to the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A terminal, which may be the end of the input.
    Token(Terminal),
    /// Text that the lexer skips.
    Blank,
    /// Text that the lexer rejects.
    Rejected,
}

/// One match of the lexer. Its positions count bytes of text, or items of an iterator.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
    pub change: ModeChange,
    pub event: LineEvent,
    /// Whether it has yet to be [settled](Lexemes::settle).
    pub is_tentative: bool,
    pub rank: Rank,
    /// The outcome of its match, if that is more than a token.
    pub outcome: usize,
    /// For rejected text that opens a token, or the rival that takes its place, what that would be.
    pub unfinished: Option<Kind>,
}

/// How good a match is, beside the others at its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rank {
    /// Where the pattern's match ends. The token may go on.
    pub end: usize,
    /// As [`Demands::order`](super::automaton::Demands::order).
    pub order: u32,
}

impl Rank {
    /// Better than any match.
    pub const BEST: Rank = Rank { end: usize::MAX, order: u32::MAX };

    pub fn is_better_than(self, other: Rank) -> bool {
        (self.end, self.order) > (other.end, other.order)
    }
}

impl Lexeme {
    #[inline(always)]
    pub fn plain(kind: Kind, start: usize, end: usize) -> Self {
        let (change, rank) = (ModeChange::Stay, Rank { end, order: 0 });
        let event = LineEvent::None;
        Self { kind, start, end, change, event, is_tentative: false, rank, outcome: NO_MATCH, unfinished: None }
    }

    /// This lexeme, if a repair deletes it. If it `switches`, it still changes the lexer's mode.
    pub fn deleted(self, switches: bool) -> Self {
        Self { change: if switches { self.change } else { ModeChange::Stay }, event: self.event.deleted(), ..self }
    }

    /// This token, if a repair puts another in its place. Its line is then not empty.
    pub fn replaced(self) -> Self {
        let event = if self.event == LineEvent::None { LineEvent::None } else { LineEvent::Token(0) };
        Self { change: ModeChange::Stay, event, ..self }
    }

    /// Whether `layout` has made it up.
    #[inline]
    pub fn is_mark(&self) -> bool {
        self.start == self.end && self.event != LineEvent::None
    }
}

/// Text with its lexer, or the tokens of the user's own.
pub trait Lexemes {
    /// The best match at `at`, or after blanks that change no mode, whether or not it counts.
    fn read(&mut self, at: usize, mode: usize) -> Lexeme;

    /// The lexeme where `best` is tentative: the best match that counts. It has yet to be extended.
    fn settle(&mut self, best: Lexeme, _mode: usize, _: &mut dyn Judge) -> Lexeme {
        best
    }

    /// The match that would count if `soft`, and all that is better, did not. It has yet to be extended.
    fn next_best(&mut self, _soft: &Lexeme, _mode: usize, _: &mut dyn Judge) -> Option<Lexeme> {
        None
    }

    /// Whether any match may not count. Where this is known not to be so, no code is linked for one.
    #[inline(always)]
    fn has_conditions(&self) -> bool {
        true
    }

    /// A match that counts, with all that its token takes after it.
    fn extend(&mut self, opener: Lexeme) -> Lexeme {
        opener
    }

    /// Whether the input may end in a mode that is pushed.
    fn may_end_in(&self, _mode: usize) -> bool {
        false
    }

    /// The grammar's `layout` and the text, if it has one.
    #[inline(always)]
    fn layout(&self) -> Option<(&LineRules<'_>, &[u8])> {
        None
    }

    /// A lexeme's text, if that is known.
    fn text(&self, _: &Lexeme) -> Option<&[u8]> {
        None
    }

    /// A token that a repair makes up at `at`.
    #[inline]
    fn inserted(&self, terminal: Terminal, change: ModeChange, at: usize) -> Lexeme {
        let event = self.layout().map_or(LineEvent::None, |(rules, _)| rules.inserted(terminal));
        Lexeme { change, event, ..Lexeme::plain(Kind::Token(terminal), at, at) }
    }

    /// The terminal that fits nowhere.
    fn unknown(&self) -> Terminal;
}
