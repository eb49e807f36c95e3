//! The marks of `layout` before a match that may not count.
//!
//! They depend on what the match is, and that may depend on what the parser takes after them.

use super::judge::{Guard, Guards, Judge, WithGuards};
use super::layout::{BYTE_ORDER_MARK, LineRules, Mark, Next, When};
use super::lexeme::{Kind, Lexeme, Lexemes, Rank};
use super::lines::{Blocks, Indentation, LineEvent, Lines, Phase, last_line_start};
use super::modes::{Modes, Place};
use crate::machine::Terminal;
use alloc::vec::Vec;
use core::ops::Range;

/// The leading blanks that were measured last. Many lexemes may stand between them and their line's first token.
#[derive(Clone, Default)]
pub(super) struct Margin {
    blanks: Range<usize>,
    indentation: Indentation,
}

impl Margin {
    /// The indentation of a line of `text` that has `head` before its first token.
    #[inline]
    fn measure(&mut self, text: &[u8], head: Range<usize>) -> Indentation {
        if self.blanks.start != head.start || self.blanks.end > head.end {
            *self = Self { blanks: head.start..head.start, indentation: Indentation::default() };
        }
        let rest = &text[self.blanks.end..head.end];
        let length = rest.iter().take_while(|byte| matches!(byte, b' ' | b'\t' | b'\x0C')).count();
        (self.blanks.end, self.indentation) = (self.blanks.end + length, self.indentation.and(&rest[..length]));
        self.indentation
    }
}

impl Modes {
    /// The lexeme that `layout` puts before `best`, or the blank that it finds in its place.
    pub(super) fn before_in_layout<L: Lexemes + ?Sized>(
        &mut self,
        lexemes: &mut L,
        place: Place,
        best: Lexeme,
        judge: &mut dyn Judge,
    ) -> Option<Lexeme> {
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
        if best.kind == Kind::Token(Terminal::END) && self.unclosed(lexemes, place.modes).next().is_some() {
            return None;
        }
        let may_not_count =
            lexemes.has_conditions() && best.is_tentative && (best.rank.order > 0 || best.kind == Kind::Rejected);
        let is_line_start = matches!(place.lines.phase, Phase::Broken | Phase::Fresh);
        let indentation = match is_line_start && (may_not_count || best.kind != Kind::Blank) {
            true => self.margin.measure(text, place.lines.start..best.start),
            false => Indentation::default(),
        };
        let is_settled_early = may_not_count && self.marks_depend_on_text(rules, place.lines, indentation, judge);
        let next = if is_settled_early { self.first_of_line(lexemes, place, best, indentation, judge)? } else { best };

        let due = lexemes.layout()?.0.due(place.lines, &self.blocks, Next { kind: next.kind, indentation }, judge);
        // Direct code passes over some skipped text unseen, so no mark may come before any.
        // An empty blank is how `complete` asks what more of them would bring.
        let Some(Mark { kind, event }) = due.filter(|_| next.kind != Kind::Blank || next.start == next.end) else {
            return (is_settled_early && next.kind == Kind::Blank).then(|| self.whole(lexemes, place, next, judge));
        };
        let mark = Lexeme { event, ..Lexeme::plain(kind, best.start, best.start) };
        if event == LineEvent::Newline {
            return Some(if is_settled_early { Lexeme { rank: next.rank, ..mark } } else { mark });
        }
        // Rejected text may be an open comment, whose indentation is no error.
        let is_moot = best.kind == Kind::Rejected
            && matches!(kind, Kind::Token(terminal) if !judge.takes(terminal))
            && (!best.is_tentative
                || lexemes.settle(best, self.current(place.modes), &mut |_| true).kind == Kind::Rejected);
        (!is_moot).then_some(mark)
    }

    /// Whether it matters to the next mark what stands after it.
    #[inline]
    fn marks_depend_on_text(&self, rules: &LineRules<'_>, lines: Lines, own: Indentation, judge: &dyn Judge) -> bool {
        match lines.phase {
            Phase::Broken if lines.brackets > 0 => judge.is_recovering(),
            Phase::Broken => rules.when != When::Always,
            Phase::Fresh => rules.blocks.is_some() && !self.blocks.goes_on(lines.blocks, own),
            Phase::Running | Phase::Settled => false,
        }
    }

    /// The match that decides the marks of a line. A soft pattern is read only if the parser takes it, and no closer is sought.
    fn first_of_line<L: Lexemes + ?Sized>(
        &mut self,
        lexemes: &mut L,
        place: Place,
        best: Lexeme,
        indentation: Indentation,
        judge: &mut dyn Judge,
    ) -> Option<Lexeme> {
        let (mode, rules) = (self.current(place.modes), detached(lexemes.layout()?.0));
        let (any, unknown) = (above_all(best.start), unfit(lexemes, best.start));
        let hard = lexemes.next_best(&any, mode, &mut |_| false);
        if hard.is_some_and(|hard| hard.kind == Kind::Blank) {
            let judge = &mut PastMarks { rules, lines: place.lines, blocks: &mut self.blocks, indentation, judge };
            return Some(lexemes.settle(best, mode, judge));
        }
        if rules.when != When::Needed || place.lines.phase != Phase::Broken {
            // All tokens have the same marks.
            return Some(if let Kind::Token(_) = best.kind { best } else { hard.unwrap_or(unknown) });
        }
        let counted = lexemes.next_best(&any, mode, judge).unwrap_or(unknown);
        let has_rivals = rules.newline.is_some_and(|newline| judge.forks(newline));
        let guarded = if has_rivals { self.first_misfit(lexemes, place, best.start, judge) } else { None };
        Some(guarded.filter(|guarded| guarded.rank.is_better_than(counted.rank)).unwrap_or(counted))
    }

    /// With `if needed`, the best of the rivals at `start` before which the line has to end, if it can.
    pub(super) fn first_misfit<L: Lexemes + ?Sized>(
        &mut self,
        lexemes: &mut L,
        place: Place,
        start: usize,
        judge: &mut dyn Judge,
    ) -> Option<Lexeme> {
        let ((rules, text), lines) = (lexemes.layout()?, place.lines);
        let is_open = rules.when == When::Needed && lines.phase == Phase::Broken && lines.brackets == 0;
        if !is_open || !judge.takes(rules.newline?) {
            return None;
        }
        let (rules, indentation) = (detached(rules), self.margin.measure(text, lines.start..start));
        let (mode, mut above) = (self.current(place.modes), above_all(start));
        loop {
            let next = match judge.guards() {
                Some(_) => lexemes.next_best(&above, mode, judge),
                None => lexemes.next_best(&above, mode, &mut WithGuards { judge, guards: Some(&Agreeing) }),
            };
            let Some(next) = next else { return Some(unfit(lexemes, start)) };
            let Kind::Token(terminal) = next.kind else { return None };
            let (is_taken, has_rivals) = (judge.takes(terminal), next.rank.order > 0 && judge.forks(terminal));
            if !has_rivals {
                return (!is_taken).then_some(next);
            }
            if !is_taken && (PastMarks { rules, lines, blocks: &mut self.blocks, indentation, judge }).takes(terminal) {
                return Some(next);
            }
            above = next;
        }
    }
}

/// What every match at `start` is worse than.
#[inline]
fn above_all(start: usize) -> Lexeme {
    Lexeme { rank: Rank::BEST, ..Lexeme::plain(Kind::Rejected, start, start) }
}

/// What stands for the text at `start` if no match counts yet.
fn unfit<L: Lexemes + ?Sized>(lexemes: &L, start: usize) -> Lexeme {
    Lexeme::plain(Kind::Token(lexemes.unknown()), start, start)
}

/// Enough of `rules` to find marks by, while the lexer that has them is at work.
#[inline]
fn detached(rules: &LineRules<'_>) -> LineRules<'static> {
    LineRules { newline: rules.newline, when: rules.when, blocks: rules.blocks, nesting: &[], joins: &[] }
}

/// Guards that all agree.
struct Agreeing;

impl Guards for Agreeing {
    fn holds(&self, _: Guard, _: Terminal, _: Range<usize>) -> bool {
        true
    }
}

/// A parser at the start of a line. It takes a token if it does so after the marks which that brings.
struct PastMarks<'a> {
    rules: LineRules<'static>,
    lines: Lines,
    blocks: &'a mut Blocks,
    indentation: Indentation,
    judge: &'a mut dyn Judge,
}

impl Judge for PastMarks<'_> {
    fn takes(&mut self, terminal: Terminal) -> bool {
        let next = Next { kind: Kind::Token(terminal), indentation: self.indentation };
        let (mut lines, mut after) = (self.lines, After { marks: Vec::new(), judge: self.judge });
        while let Some(Mark { kind, event }) = self.rules.due(lines, self.blocks, next, &mut after) {
            match (kind, event) {
                (_, LineEvent::SilentIndent(_)) => return false,
                (Kind::Token(mark), _) => after.marks.push(mark),
                (Kind::Blank | Kind::Rejected, _) => {}
            }
            lines.apply(event, self.blocks);
        }
        after.takes(terminal)
    }

    fn guards(&self) -> Option<&dyn Guards> {
        self.judge.guards()
    }
}

/// A parser as it will be after `marks`.
struct After<'a> {
    marks: Vec<Terminal>,
    judge: &'a mut dyn Judge,
}

impl Judge for After<'_> {
    fn takes(&mut self, terminal: Terminal) -> bool {
        self.judge.takes_after(&self.marks, terminal)
    }

    fn is_recovering(&self) -> bool {
        self.judge.is_recovering()
    }
}
