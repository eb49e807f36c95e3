//! `layout`: the tokens with no text that line breaks and indentation stand for.

use super::judge::Judge;
use super::lexeme::Kind;
use super::lines::{BlockKind, Blocks, Change, Indentation, LineEvent, Lines, Phase};
use crate::error::{BAD_DEDENT, MIXED_TABS};
use crate::machine::Terminal;
use alloc::vec::Vec;

pub const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A grammar's `layout`.
#[derive(Clone, Copy, Debug)]
pub struct LineRules<'a> {
    /// The token after the last one of a line.
    pub newline: Option<Terminal>,
    /// Where it is given.
    pub when: When,
    /// The tokens that open and close an indented block.
    pub blocks: Option<(Terminal, Terminal)>,
    /// For each terminal, 1 if it opens a bracket, -1 if it closes one, and otherwise 0.
    pub nesting: &'a [i8],
    /// The outcomes of the entries that are marked `#[join]`.
    pub joins: &'a [usize],
}

/// At which line ends there is a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum When {
    /// At all.
    Always,
    /// Where the parser can take it.
    Accepted,
    /// Where it can, and cannot take the next token.
    Needed,
}

/// A lexeme with no text. A blank only changes the state.
#[derive(Clone, Copy)]
pub struct Mark {
    pub kind: Kind,
    pub event: LineEvent,
}

impl Mark {
    #[inline(always)]
    fn new(terminal: Option<Terminal>, event: LineEvent) -> Self {
        Self { kind: terminal.map_or(Kind::Blank, Kind::Token), event }
    }
}

/// The lexeme that stands next in a text.
#[derive(Clone, Copy)]
pub struct Next {
    pub kind: Kind,
    /// That of its line. It is only read after a line break.
    pub indentation: Indentation,
}

impl LineRules<'_> {
    #[inline(always)]
    pub(crate) fn nesting_of(&self, terminal: Terminal) -> i8 {
        self.nesting.get(terminal.0).copied().unwrap_or(0)
    }

    /// The event of a token that a repair makes up.
    pub(crate) fn inserted(&self, terminal: Terminal) -> LineEvent {
        match self.blocks {
            _ if Some(terminal) == self.newline => LineEvent::Newline,
            Some((indent, _)) if terminal == indent => LineEvent::InsertedIndent,
            Some((_, dedent)) if terminal == dedent => LineEvent::InsertedDedent,
            _ => LineEvent::Inserted(self.nesting_of(terminal)),
        }
    }

    /// The tokens that close all blocks which are open at `lines`.
    pub(crate) fn closers(&self, lines: Lines, blocks: &Blocks) -> Vec<Terminal> {
        let open = core::iter::successors(blocks.top(lines.blocks), |block| blocks.top(block.outer));
        open.filter(|block| block.kind != BlockKind::Silent).filter_map(|_| Some(self.blocks?.1)).collect()
    }

    /// What comes before `next`, if anything does. An indentation that is wrong is the terminal that fits nowhere.
    #[inline(always)]
    pub(crate) fn due(
        &self,
        lines: Lines,
        blocks: &Blocks,
        next: Next,
        judge: &mut (impl Judge + ?Sized),
    ) -> Option<Mark> {
        let has_ended = next.kind == Kind::Token(Terminal::END);
        match lines.phase {
            Phase::Running | Phase::Settled if !has_ended => None,
            Phase::Fresh | Phase::Settled => self.change_of_block(lines, blocks, next, judge),
            Phase::Running | Phase::Broken => {
                if lines.brackets > 0 && !(judge.is_recovering() && self.leaves_brackets(lines, blocks, next, judge)) {
                    return None;
                }
                if self.newline.is_none_or(|newline| self.ends_line(newline, next.kind, judge)) {
                    return Some(Mark::new(self.newline, LineEvent::Newline));
                }
                // The line goes on, unless its indentation means something to the parser.
                let mark = self.change_of_block(lines, blocks, next, judge)?;
                Some(mark).filter(|_| has_ended || !matches!(mark.kind, Kind::Token(token) if !judge.takes(token)))
            }
        }
    }

    #[inline(always)]
    fn ends_line(&self, newline: Terminal, next: Kind, judge: &mut (impl Judge + ?Sized)) -> bool {
        match (self.when, next) {
            (When::Always, _) => true,
            (When::Needed, Kind::Blank) => false,
            (When::Needed, Kind::Token(token)) => !judge.takes_inline(token) && judge.takes(newline),
            (When::Accepted, _) | (When::Needed, Kind::Rejected) => judge.takes_inline(newline),
        }
    }

    /// Whether a recovery should take the open brackets for unclosed: `next` does not look like a part of them.
    #[inline(always)]
    fn leaves_brackets(&self, lines: Lines, blocks: &Blocks, next: Next, judge: &mut (impl Judge + ?Sized)) -> bool {
        let is_outside = match next.kind {
            Kind::Token(Terminal::END) => true,
            Kind::Token(token) if self.nesting_of(token) >= 0 => {
                next.indentation.columns <= blocks.indentation(lines.blocks).columns
            }
            _ => false,
        };
        is_outside && self.newline.is_some_and(|newline| judge.takes(newline))
    }

    #[inline(always)]
    fn change_of_block(
        &self,
        lines: Lines,
        blocks: &Blocks,
        next: Next,
        judge: &mut (impl Judge + ?Sized),
    ) -> Option<Mark> {
        let ((indent, dedent), top) = (self.blocks?, blocks.top(lines.blocks));
        let kind = top.map_or(BlockKind::Written, |top| top.kind);
        let close = Mark::new(Some(dedent).filter(|_| kind != BlockKind::Silent), LineEvent::Dedent);
        let new = match next.kind {
            Kind::Blank => return None,
            Kind::Token(Terminal::END) => return top.map(|_| close),
            _ => next.indentation,
        };
        if blocks.goes_on(lines.blocks, new) {
            return None;
        }
        let misfit = Mark::new(Some(Terminal(self.nesting.len())), LineEvent::SilentIndent(new));
        match (blocks.change(lines.blocks, new), kind) {
            (Some(Change::Opens), _) if kind != BlockKind::Silent || judge.takes(indent) => {
                Some(Mark::new(Some(indent), LineEvent::Indent(new)))
            }
            (Some(Change::Closes), _) | (_, BlockKind::Silent) => Some(close),
            (_, BlockKind::Inserted) if new.columns == blocks.indentation(lines.blocks).columns => Some(close),
            _ => Some(misfit),
        }
    }
}

/// What is expected in place of an indentation that fits nowhere, if `event` is that of one. `lines` is from before it.
#[cold]
pub fn complaint(event: LineEvent, lines: Lines, blocks: &Blocks) -> Option<&'static str> {
    let LineEvent::SilentIndent(new) = event else { return None };
    Some(if new.columns < blocks.indentation(lines.blocks).columns { BAD_DEDENT } else { MIXED_TABS })
}

/// Where an error shows a mark that the lexer found at `at`, after a token that ended at `last_end`.
#[cold]
pub fn shown_at(event: LineEvent, text: &[u8], last_end: usize, at: usize) -> usize {
    let line_end = text[last_end..at].iter().position(|byte| matches!(byte, b'\n' | b'\r'));
    line_end.filter(|_| event == LineEvent::Newline).map_or(at, |length| last_end + length)
}
