//! What a match is at a place, after modes, soft tokens, guards and `layout`, and the place after it.

use super::judge::Judge;
use super::lexeme::{Kind, Lexeme, Lexemes};
use super::lines::{Blocks, LineEvent, Lines, last_line_start};
use super::marks::Margin;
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
    pub(super) margin: Margin,
}

impl Modes {
    #[inline]
    pub fn current(&self, modes: ModeStack) -> usize {
        if modes == ModeStack::EMPTY { 0 } else { self.frames[modes.0 - 1].mode }
    }

    /// The stack without its top.
    pub fn outer(&self, modes: ModeStack) -> ModeStack {
        self.frames(modes).next().map_or(ModeStack::EMPTY, |frame| frame.outer)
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
    pub fn resolve<L>(&mut self, lexemes: &mut L, place: Place, best: Lexeme, judge: &mut dyn Judge) -> Lexeme
    where
        L: Lexemes + ?Sized,
    {
        if lexemes.layout().is_some()
            && let Some(earlier) = self.before_in_layout(lexemes, place, best, judge)
        {
            return earlier;
        }
        if !best.is_tentative {
            return placed(lexemes, place, best);
        }
        let opener = lexemes.settle(best, self.current(place.modes), judge);
        self.whole(lexemes, place, opener, judge)
    }

    /// What the parser would get at `place` if `soft`, and all that is better, did not count.
    pub fn next_best<L>(
        &mut self,
        lexemes: &mut L,
        place: Place,
        soft: &Lexeme,
        judge: &mut dyn Judge,
    ) -> Option<Lexeme>
    where
        L: Lexemes + ?Sized,
    {
        // A match that always counts hides all that are worse.
        if soft.rank.order == 0 {
            return None;
        }
        let misfit =
            if lexemes.layout().is_some() { self.first_misfit(lexemes, place, soft.start, judge) } else { None };
        if soft.is_mark() && !matches!(misfit?.kind, Kind::Token(terminal) if judge.forks(terminal)) {
            return None;
        }
        let next = lexemes.next_best(soft, self.current(place.modes), judge);
        match misfit {
            Some(Lexeme { rank, .. })
                if soft.rank.is_better_than(rank) && next.is_none_or(|next| !next.rank.is_better_than(rank)) =>
            {
                let newline = Lexeme::plain(Kind::Token(lexemes.layout()?.0.newline?), soft.start, soft.start);
                Some(Lexeme { event: LineEvent::Newline, rank, ..newline })
            }
            _ => Some(self.whole(lexemes, place, next?, judge)),
        }
    }

    /// The lexeme that begins with a match that counts. If that has no end and forks, its rival is all that is left.
    #[inline]
    pub(super) fn whole<L>(&mut self, lexemes: &mut L, place: Place, opener: Lexeme, judge: &mut dyn Judge) -> Lexeme
    where
        L: Lexemes + ?Sized,
    {
        let whole = lexemes.extend(opener);
        if lexemes.has_conditions()
            && matches!(whole.unfinished, Some(Kind::Token(own)) if judge.forks(own))
            && let Some(rival) = self.next_best(lexemes, place, &opener, judge)
            && matches!(rival.kind, Kind::Token(terminal) if judge.takes(terminal))
        {
            return Lexeme { unfinished: whole.unfinished, ..rival };
        }
        placed(lexemes, place, whole)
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
