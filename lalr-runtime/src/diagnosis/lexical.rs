//! The errors of the lexer, and where the parse goes on after each.

use super::broken::Broken;
use super::openers::is_line_break;
use super::quotes::string;
use super::reader::Reader;
use crate::Report;
use crate::engine::Cursor;
use crate::lexer::lexeme::{Kind, Lexeme};
use crate::lexer::modes::{ModeStack, Place};
use crate::lexer::tables::ModeChange;
use crate::machine::Terminal;
use crate::repair::{Insertion, Slip, Step, is_word, literal, slip};
use alloc::format;
use core::ops::Range;

/// An opener such as `/*` may have been read as other tokens, this far before the error.
const TOKENS_BACK: usize = 4;

impl Reader<'_> {
    /// The lexer's error that has stopped the parse at `lexeme`, if that is what it is, and the cursor after it.
    pub fn lexical_error<'s>(
        &mut self,
        source: &'s [u8],
        cursor: Cursor,
        lexeme: &Lexeme,
    ) -> Option<(Report<'s>, Cursor)> {
        if let Some(complaint) = self.origin.complaint(lexeme).filter(|_| lexeme.kind == Kind::Rejected) {
            return Some((Report::new(source, self.origin.range(lexeme), complaint), self.past(cursor, lexeme.end)));
        }
        if let Some(found) = self.lost_quote(source, cursor, lexeme) {
            return Some(found);
        }
        if let Some((before, broken)) = self.broken_near(cursor, lexeme) {
            return Some(self.broken_token(source, before, broken));
        }
        // A bracket that pushes the first mode again is the parser's to miss.
        let is_in_text = self.stepper.modes.current(cursor.place.modes) != 0;
        let is_at_end = lexeme.kind == Kind::Token(Terminal::END)
            && (is_in_text || self.stepper.graph.takes(cursor.thread, Terminal::END));
        let is_at_break = is_in_text && !lexeme.is_mark() && source.get(lexeme.start).is_some_and(is_line_break);
        let opening = self.stepper.modes.unclosed(&*self.stepper.lexemes, cursor.place.modes).next();
        if let Some(opening) = opening.filter(|opening| is_at_end || is_at_break && !opening.is_empty()) {
            let report = Report::new(
                source,
                opening.clone(),
                format_args!("this {} is never closed", self.words.quoted(&opening)),
            );
            let all_closed = Cursor { place: Place { modes: ModeStack::EMPTY, ..cursor.place }, ..cursor };
            if is_at_end {
                return Some((report, all_closed));
            }
            let last = self.history.stack().next().map_or(0, |id| self.history.get(id).range.start);
            let closed = self.close_mode(cursor);
            return Some((report, self.before_swallowed_code(closed, last.max(opening.end))));
        }
        (lexeme.kind == Kind::Rejected).then(|| self.stray_text(source, cursor, lexeme))
    }

    /// Leaves the lexer's mode, by the token that does so if the parser takes one.
    fn close_mode(&mut self, cursor: Cursor) -> Cursor {
        let mode = self.stepper.modes.current(cursor.place.modes);
        for (index, &Insertion { terminal, mode: own, change, .. }) in self.insertions.iter().enumerate() {
            if own == mode && change == ModeChange::Pop && self.stepper.graph.takes(cursor.thread, Terminal(terminal)) {
                return self.follow(cursor, &[Step::Insert { index, terminal: Terminal(terminal), change }]).0;
            }
        }
        Cursor { place: Place { modes: self.stepper.modes.outer(cursor.place.modes), ..cursor.place }, ..cursor }
    }

    /// A broken string or comment that covers the start of `lexeme`, and the cursor before it.
    fn broken_near(&mut self, cursor: Cursor, lexeme: &Lexeme) -> Option<(Cursor, Broken)> {
        let mode = |cursor: Cursor| self.stepper.modes.current(cursor.place.modes);
        if let Some(kind) = lexeme.unfinished.filter(|_| lexeme.kind == Kind::Rejected) {
            return Some((cursor, Broken { kind, opener: lexeme.start..lexeme.rank.end, flaw: None, end: lexeme.end }));
        }
        let earlier = self.history.recent().take(TOKENS_BACK).filter_map(|id| {
            let record = Some(self.history.get(id)).filter(|record| !record.range.is_empty())?;
            let broken = self.origin.broken(record.range.start, record.range.end, mode(record.before))?;
            // A short token such as `'a` is likelier than the string that begins so.
            let is_likely = broken.kind == Kind::Blank || broken.opener.len() > 2;
            (is_likely && broken.end > lexeme.start).then_some((id, broken))
        });
        if let Some((id, broken)) = earlier.last() {
            return Some((self.go_back(id), broken));
        }
        let matched = if lexeme.kind == Kind::Rejected { lexeme.start } else { lexeme.end };
        Some((cursor, self.origin.broken(lexeme.start, matched, mode(cursor)).filter(|_| lexeme.start < lexeme.end)?))
    }

    fn broken_token<'s>(&mut self, source: &'s [u8], before: Cursor, broken: Broken) -> (Report<'s>, Cursor) {
        let Broken { kind, opener, flaw, end } = broken;
        let (name, is_unclosed) = (self.words.bare_name(kind), flaw.is_none() && end < source.len());
        let report = match flaw {
            Some(flaw) => {
                Report::new(source, flaw.clone(), format!("{} cannot stand in this {name}", self.words.quoted(&flaw)))
            }
            None => self.never_closed(source, opener.clone(), kind),
        };
        let token = string(kind, opener.start..end);
        let after = match self.take(before, &token) {
            Some(after) => {
                self.record(before, &token, after);
                if is_unclosed { self.before_swallowed_code(after, opener.end) } else { after }
            }
            None if kind == Kind::Blank => self.stepper.pass(before, &Lexeme::plain(kind, opener.start, end)),
            // Where no string can stand, the quote is likelier to end one that has no opener, as in `f(a");`.
            None if is_unclosed => {
                let after = self.past(before, end);
                self.before_swallowed_code(after, opener.end)
            }
            None => self.past(before, end),
        };
        (report, after)
    }

    pub fn never_closed<'s>(&self, source: &'s [u8], opener: Range<usize>, kind: Kind) -> Report<'s> {
        Report::new(source, opener, format!("this {} is never closed", self.words.bare_name(kind)))
    }

    /// A run of text that begins no token is one error.
    fn stray_text<'s>(&mut self, source: &'s [u8], cursor: Cursor, first: &Lexeme) -> (Report<'s>, Cursor) {
        let (mode, mut range) = (self.stepper.modes.current(cursor.place.modes), first.start..first.end);
        loop {
            let next = self.stepper.peek(Cursor { place: Place { at: range.end, ..cursor.place }, ..cursor });
            let is_stray = next.kind == Kind::Rejected && next.start == range.end && next.unfinished.is_none();
            if !is_stray
                || self.origin.complaint(&next).is_some()
                || self.origin.broken(next.start, next.start, mode).is_some()
            {
                break;
            }
            range.end = next.end;
        }
        let noun = if range.end == first.end { "character" } else { "characters" };
        let report = Report::new(source, range.clone(), format!("unexpected {noun} {}", self.words.quoted(&range)));
        let report = match self.keyword_like(cursor, &range) {
            Some(meant) => report.help(self.words.suggestion(meant, &range)),
            None => report,
        };
        (report, self.past(cursor, range.end))
    }

    /// The keyword that may come at `cursor`, and that the text of `range` nearly spells.
    fn keyword_like(&mut self, cursor: Cursor, range: &Range<usize>) -> Option<Terminal> {
        let written = Some(self.words.text(range)).filter(|text| is_word(text))?;
        let is_like =
            |one: &&Insertion<'_>| literal(one.spelling).is_some_and(|meant| slip(written, meant) == Slip::Likely);
        let mut alike = self.insertions.iter().filter(is_like).map(|one| Terminal(one.terminal));
        alike.find(|&terminal| self.stepper.graph.takes(cursor.thread, terminal))
    }

    /// The cursor at `end`, after wrong text that is a token to `layout` but not to the parser.
    fn past(&mut self, cursor: Cursor, end: usize) -> Cursor {
        self.leave_out(cursor, &string(Kind::Rejected, cursor.place.at..end))
    }
}
