//! The report of a syntax error.

use super::cause::{Cause, Edit, Explanation};
use super::expectation::{Possibility, closed_states, fold};
use super::openers::{Mismatch, is_line_break};
use super::reader::{Reader, Supplied};
use super::wording::Role;
use crate::Report;
use crate::engine::Cursor;
use crate::lexer::layout::{complaint, shown_at};
use crate::lexer::lexeme::{Kind, Lexeme};
use crate::lexer::lines::LineEvent;
use crate::machine::Terminal;
use crate::report::{END, Expected, token_text};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// The characters of a message, unless its first item and its token alone take more.
const LONGEST: usize = 100;
/// More items than this are not read.
const MOST_ITEMS: usize = 6;
/// A note lists up to this many of those that are left out.
const MOST_NOTED: usize = 12;
const MOST_OPENERS: usize = 3;

/// A token that does not fit, as the parser met it.
pub struct Refusal {
    terminal: Terminal,
    range: Range<usize>,
    found: String,
    /// What is wrong with an indentation.
    complaint: Option<&'static str>,
    possibilities: Vec<Possibility>,
}

impl Reader<'_> {
    pub fn refusal(&self, cursor: Cursor, lexeme: &Lexeme, possibilities: Vec<Possibility>) -> Refusal {
        let terminal = if let Kind::Token(terminal) = lexeme.kind { terminal } else { self.stepper.lexemes.unknown() };
        let (source, last_end) = (self.words.source, self.history.last_end());
        let range = match terminal {
            Terminal::END => last_end..last_end,
            _ if lexeme.is_mark() => {
                let at = shown_at(lexeme.event, source, last_end.min(lexeme.start), lexeme.start);
                at..at
            }
            _ => self.origin.range(lexeme),
        };
        let found = match lexeme.event {
            _ if terminal == Terminal::END => END.into(),
            LineEvent::Newline => "the end of the line".into(),
            LineEvent::Indent(_) => "an indented line".into(),
            LineEvent::Dedent if lexeme.start == source.len() => END.into(),
            LineEvent::Dedent => "the end of the block".into(),
            _ if range.is_empty() && self.words.machine.name(terminal).is_some() => self.words.name(terminal),
            _ => token_text(source, range.clone()),
        };
        let complaint = complaint(lexeme.event, cursor.place.lines, &self.stepper.modes.blocks);
        Refusal { terminal, range, found, complaint, possibilities }
    }

    pub fn report<'s>(&mut self, source: &'s [u8], refusal: Refusal, cause: &Cause) -> Report<'s> {
        if let Some(complaint) = refusal.complaint {
            return Report::expecting_name(source, refusal.range, complaint);
        }
        let openers: Vec<_> = cause.supplied.iter().take(MOST_OPENERS).collect();
        let mismatches: Vec<_> = openers.iter().map(|supplied| self.mismatch_inside(supplied)).collect();
        let mut report = match self.authors_message(&refusal) {
            Some(message) => Report::new(source, refusal.range.clone(), message),
            None => {
                let mismatch = cause.mismatch.iter().chain(mismatches.iter().flatten()).next();
                let report = self.own_message(source, &refusal, cause, mismatch);
                // The indentation knows better than the edit where a closer is missing.
                self.with_advice(report, &refusal, cause, mismatch.is_some())
            }
        };
        if let Some(mismatch) = &cause.mismatch {
            report = self.with_mismatch(report, mismatch);
        }
        for (supplied, mismatch) in openers.into_iter().zip(mismatches) {
            report = match mismatch {
                Some(mismatch) => self.with_mismatch(report, &mismatch),
                None => self.with_opener(report, supplied, &refusal),
            };
        }
        report
    }

    fn authors_message(&self, refusal: &Refusal) -> Option<&str> {
        let states = closed_states(&refusal.possibilities);
        let mut examples = self.words.wording.examples.iter().filter(|example| example.terminal == refusal.terminal);
        Some(examples.find(|example| states.iter().any(|state| example.states.contains(&state.0)))?.message)
    }

    fn own_message<'s>(
        &self,
        source: &'s [u8],
        refusal: &Refusal,
        cause: &Cause,
        mismatch: Option<&Mismatch>,
    ) -> Report<'s> {
        let Refusal { range, found, possibilities, .. } = refusal;
        if let Some(edit @ Edit { explanation: Explanation::EarlierMissing, is_clear: true, .. }) = &cause.edit
            && let Some(missing) = edit.inserts.map(|terminal| self.words.name(terminal))
        {
            // Only tokens of the layout may lie between the two.
            let is_adjacent = edit.at.is_empty() && edit.last_end >= range.start;
            let adjective = if is_adjacent { "" } else { "an earlier " };
            return Report::new(source, range.clone(), format!("expected {adjective}{missing}, found {found}"));
        }
        let shown = if cause.wants_name { format!("the keyword {found}") } else { found.clone() };
        let mut expected = fold(&self.words, possibilities, &cause.menders);
        let earlier = match mismatch.map(|mismatch| self.words.quoted(&mismatch.closer)) {
            Some(closer) if expected.iter().any(|item| item.shown == closer) => Vec::new(),
            Some(closer) => Vec::from([earlier_item(&closer)]),
            None => cause.earlier_menders.iter().map(|&mender| earlier_item(&self.words.name(mender))).collect(),
        };
        let left_out = expected.split_off(fitting(&expected, &earlier, &shown));
        expected.extend(earlier);
        let report = Report::expecting(source, range.clone(), expected, shown);
        if !(1..=MOST_NOTED).contains(&left_out.len()) || cause.menders.len() == 1 {
            return report;
        }
        let names: Vec<_> = left_out.iter().map(|item| item.shown.as_str()).collect();
        report.note(format_args!("these would fit too: {}", names.join(", ")))
    }

    /// Adds what to do about the error. With `is_placed`, other labels tell where it lies.
    fn with_advice<'s>(&self, report: Report<'s>, refusal: &Refusal, cause: &Cause, is_placed: bool) -> Report<'s> {
        match &cause.edit {
            _ if cause.wants_name => {
                report.help(format_args!("{} is a keyword, so it cannot be a name", refusal.found))
            }
            Some(edit) if !is_placed || edit.explanation == Explanation::Slip => self.with_edit(report, edit, refusal),
            _ => report,
        }
    }

    /// Points at the edit, where the message does not tell it.
    fn with_edit<'s>(&self, report: Report<'s>, edit: &Edit, refusal: &Refusal) -> Report<'s> {
        let name = edit.inserts.map(|terminal| self.words.name(terminal)).unwrap_or_default();
        let point = |report: Report<'s>, text: &str| match edit.is_earlier {
            true => report.label(edit.at.clone(), text),
            false => report.here(text),
        };
        match edit.explanation {
            Explanation::Slip | Explanation::PossibleSlip if edit.is_clear => {
                let help = edit.inserts.map(|meant| self.words.suggestion(meant, &edit.at)).unwrap_or_default();
                if edit.is_earlier { point(report, &format!("perhaps {name}")) } else { report }.help(help)
            }
            Explanation::Missing | Explanation::EarlierMissing if edit.is_clear => {
                // A sign that is missing between two lines was nearly always at the end of the first.
                let follows_break = self.words.text(&(edit.last_end..edit.at.start)).iter().any(is_line_break);
                let ends_line = follows_break && !name.contains(char::is_alphabetic);
                let at = if ends_line { edit.last_end } else { edit.at.start };
                let is_apart = (edit.is_earlier || ends_line) && at != refusal.range.start;
                if is_apart { report.label(at..at, format_args!("{name} may be missing here")) } else { report }
            }
            _ if edit.at.is_empty() => report,
            Explanation::Extra | Explanation::EarlierExtra if edit.is_clear => point(report, "try removing this"),
            Explanation::EarlierMissing | Explanation::EarlierGuess => {
                point(report, "something may be missing before this")
            }
            _ if edit.is_earlier => point(report, "the mistake may be here"),
            _ => report,
        }
    }

    fn with_opener<'s>(&self, report: Report<'s>, supplied: &Supplied, refusal: &Refusal) -> Report<'s> {
        let Supplied { terminal, role, opener } = supplied;
        let (shown, closer) = (self.words.quoted(opener), self.words.name(*terminal));
        let is_far = || self.words.text(&(opener.end..refusal.range.start)).iter().any(is_line_break);
        match role {
            Role::Link(_) if is_far() => report.label(opener.clone(), format_args!("this {shown} needs its {closer}")),
            Role::Link(_) => report,
            _ => report.label(opener.clone(), format_args!("this {shown} is not closed")),
        }
    }

    /// The opener inside that of a supplied closer which, by the indentation, is the one that has none.
    fn mismatch_inside(&mut self, supplied: &Supplied) -> Option<Mismatch> {
        let Role::Closer(_) = supplied.role else { return None };
        self.mismatches.take_first_inside(self.words.source, &supplied.opener)
    }

    fn with_mismatch<'s>(&self, report: Report<'s>, Mismatch { opener, closer, .. }: &Mismatch) -> Report<'s> {
        report
            .label(opener.clone(), format_args!("this {} seems not to be closed", self.words.quoted(opener)))
            .label(closer.clone(), "by its indentation, this closes something further out")
    }
}

fn earlier_item(name: &str) -> Expected {
    Expected::called("", format!("an earlier {name}"))
}

/// How many of `expected` a message has room for, if the items `last` are to follow them.
fn fitting(expected: &[Expected], last: &[Expected], found: &str) -> usize {
    let width = |item: &Expected| item.shown.chars().count() + ", ".len();
    let mut length = "expected or, found ".len() + found.chars().count() + last.iter().map(width).sum::<usize>();
    let fits = |item: &&Expected| {
        length += width(item);
        length <= LONGEST
    };
    let room = MOST_ITEMS - last.len();
    expected.iter().take(room).take_while(fits).count().max(expected.len().min(1))
}
