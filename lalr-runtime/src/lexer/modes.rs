//! What a match is at a place, after modes, soft tokens, guards and `layout`, and the place after it.

use super::judge::Judge;
use super::layout::{BYTE_ORDER_MARK, Mark, Next, When};
use super::lexeme::{Kind, Lexeme, Lexemes};
use super::lines::{Blocks, Indentation, LineEvent, Lines, Phase, last_line_start};
use super::tables::ModeChange;
use crate::machine::Terminal;
use alloc::vec::Vec;
use core::ops::Range;

/// A stack of pushed modes: one more than the index of its top in [`Modes`], or 0 if it is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ModeStack(pub usize);

impl ModeStack {
    pub const EMPTY: ModeStack = ModeStack(0);
}

/// All that a lexer needs to go on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub at: usize,
    pub modes: ModeStack,
    pub lines: Lines,
}

#[derive(Clone)]
struct Frame {
    outer: ModeStack,
    mode: usize,
    opening: Range<usize>,
}

/// The stacks of modes and blocks of many places. An entry never changes, so a [`Place`] is a plain copy.
#[derive(Clone, Default)]
pub struct Modes {
    frames: Vec<Frame>,
    pub blocks: Blocks,
}

impl Modes {
    #[inline]
    pub fn current(&self, modes: ModeStack) -> usize {
        if modes == ModeStack::EMPTY { 0 } else { self.frames[modes.0 - 1].mode }
    }

    /// Where the lexeme stands that opened each mode in which the input may not end, innermost first.
    pub fn unclosed<L: Lexemes + ?Sized>(&self, lexemes: &L, modes: ModeStack) -> impl Iterator<Item = Range<usize>> {
        self.frames(modes).filter(|frame| !lexemes.may_end_in(frame.mode)).map(|frame| frame.opening.clone())
    }

    /// The modes that are pushed.
    #[inline]
    pub fn all(&self, modes: ModeStack) -> impl Iterator<Item = usize> {
        self.frames(modes).map(|frame| frame.mode)
    }

    #[inline]
    fn frames(&self, modes: ModeStack) -> impl Iterator<Item = &Frame> {
        let top = |modes: ModeStack| self.frames.get(modes.0.wrapping_sub(1));
        core::iter::successors(top(modes), move |frame| top(frame.outer))
    }

    /// The place after `lexeme`.
    #[inline]
    pub fn pass(&mut self, Place { modes, mut lines, .. }: Place, lexeme: &Lexeme) -> Place {
        let modes = match lexeme.change {
            ModeChange::Stay => modes,
            ModeChange::Pop => self.frames[modes.0 - 1].outer,
            ModeChange::Push(mode) => {
                self.frames.push(Frame { outer: modes, mode, opening: lexeme.start..lexeme.end });
                ModeStack(self.frames.len())
            }
        };
        if !matches!(lexeme.event, LineEvent::None) {
            lines.apply(lexeme.event, &mut self.blocks);
        }
        Place { at: lexeme.end, modes, lines }
    }

    /// [`pass`](Self::pass), for a lexer that comes back to no place before `lexeme`.
    #[inline]
    pub fn pass_for_good(&mut self, place: Place, lexeme: &Lexeme) -> Place {
        if let ModeChange::Push(_) = lexeme.change {
            self.frames.truncate(place.modes.0);
        }
        self.pass(place, lexeme)
    }

    /// What the parser gets at `place`, where the lexer's best match is `best`.
    #[inline]
    pub fn resolve<L>(&self, lexemes: &mut L, place: Place, best: Lexeme, judge: &mut dyn Judge) -> Lexeme
    where
        L: Lexemes + ?Sized,
    {
        if lexemes.layout().is_some()
            && let Some(earlier) = self.before_in_layout(lexemes, place, best, judge)
        {
            return earlier;
        }
        let settled = if best.is_tentative { lexemes.settle(best, self.current(place.modes), judge) } else { best };
        placed(lexemes, place, settled)
    }

    /// What the parser would get at `place` if `soft`, and all that is better, did not count.
    pub fn next_best<L>(&self, lexemes: &mut L, place: Place, soft: &Lexeme, judge: &mut dyn Judge) -> Option<Lexeme>
    where
        L: Lexemes + ?Sized,
    {
        let next = lexemes.next_best(soft, self.current(place.modes), judge)?;
        Some(placed(lexemes, place, next))
    }

    /// The lexeme that `layout` puts before `best`, if there is one.
    fn before_in_layout<L>(&self, lexemes: &mut L, place: Place, best: Lexeme, judge: &mut dyn Judge) -> Option<Lexeme>
    where
        L: Lexemes + ?Sized,
    {
        let (rules, text) = lexemes.layout()?;
        let blank = |end, line_start| Lexeme {
            event: LineEvent::Break(line_start),
            ..Lexeme::plain(Kind::Blank, place.at, end)
        };
        if place.at == 0 && text.starts_with(BYTE_ORDER_MARK) {
            return Some(blank(BYTE_ORDER_MARK.len(), BYTE_ORDER_MARK.len()));
        }
        // Direct code has passed over these blanks.
        if let Some(line_start) = last_line_start(text, place.at, best.start) {
            return Some(blank(best.start, line_start));
        }
        let mode = self.current(place.modes);
        let kind = match place.lines.phase {
            Phase::Broken if best.is_tentative && rules.when == When::Needed => lexemes.settle(best, mode, judge).kind,
            // The marks come first, so it is too soon to ask the parser about this one.
            Phase::Broken | Phase::Fresh if best.is_tentative => lexemes.settle(best, mode, &mut |_| true).kind,
            _ => best.kind,
        };
        if kind == Kind::Token(Terminal::END) && self.unclosed(lexemes, place.modes).next().is_some() {
            return None;
        }
        let (rules, text) = lexemes.layout()?;
        let is_line_start = matches!(place.lines.phase, Phase::Broken | Phase::Fresh) && kind != Kind::Blank;
        let indentation = Indentation::of(if is_line_start { &text[place.lines.start..best.start] } else { &[] });
        let Mark { kind, event } = rules.due(place.lines, &self.blocks, Next { kind, indentation }, judge)?;
        Some(Lexeme { event, ..Lexeme::plain(kind, best.start, best.start) })
    }
}

/// A settled lexeme, with its meaning to `layout`. A pop with nothing to pop is the terminal that fits nowhere.
#[inline]
fn placed<L: Lexemes + ?Sized>(lexemes: &L, place: Place, mut lexeme: Lexeme) -> Lexeme {
    if matches!(lexeme.change, ModeChange::Pop) && place.modes == ModeStack::EMPTY {
        (lexeme.kind, lexeme.change) = (Kind::Token(lexemes.unknown()), ModeChange::Stay);
    }
    if let Some((rules, text)) = lexemes.layout() {
        lexeme.event = match lexeme.kind {
            Kind::Token(Terminal::END) | Kind::Rejected => LineEvent::None,
            Kind::Token(terminal) => LineEvent::Token(rules.nesting_of(terminal)),
            Kind::Blank if rules.joins.contains(&lexeme.outcome) => LineEvent::None,
            Kind::Blank => last_line_start(text, lexeme.start, lexeme.end).map_or(LineEvent::None, LineEvent::Break),
        };
    }
    lexeme
}
