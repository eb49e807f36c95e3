//! The report of a syntax error.

use super::cause::{Cause, Edit, Explanation};
use super::expectation::{Possibility, closed_states, fold};
use super::openers::is_line_break;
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
        let mut report = match self.authors_message(&refusal) {
            Some(message) => Report::new(source, refusal.range.clone(), message),
            None => self.own_message(source, &refusal, cause),
        };
        for supplied in cause.supplied.iter().take(MOST_OPENERS) {
            report = self.with_opener(report, supplied, &refusal);
        }
        report
    }

    fn authors_message(&self, refusal: &Refusal) -> Option<&str> {
        let states = closed_states(&refusal.possibilities);
        let mut examples = self.words.wording.examples.iter().filter(|example| example.terminal == refusal.terminal);
        Some(examples.find(|example| states.iter().any(|state| example.states.contains(&state.0)))?.message)
    }

    fn own_message<'s>(&self, source: &'s [u8], refusal: &Refusal, cause: &Cause) -> Report<'s> {
        let Refusal { range, found, possibilities, .. } = refusal;
        if let Some(
            edit @ Edit { explanation: Explanation::EarlierMissing, is_clear: true, inserts: Some(missing), .. },
        ) = &cause.edit
        {
            let message = format!("expected an earlier {}, found {found}", self.words.name(*missing));
            return self.with_edit(Report::new(source, range.clone(), message), edit);
        }
        let is_keyword = cause.wants_name;
        let shown = if is_keyword { format!("the keyword {found}") } else { found.clone() };
        let mut expected = fold(&self.words, possibilities, &cause.menders);
        let left_out = expected.split_off(fitting(&expected, &shown));
        let mut report = Report::expecting(source, range.clone(), expected, shown);
        if (1..=MOST_NOTED).contains(&left_out.len()) && cause.menders.len() != 1 {
            let names: Vec<_> = left_out.iter().map(|item| item.shown.as_str()).collect();
            report = report.note(format_args!("these would fit too: {}", names.join(", ")));
        }
        match &cause.edit {
            _ if is_keyword => report.help(format_args!("{found} is a keyword, so it cannot be a name")),
            Some(edit) => self.with_edit(report, edit),
            None => report,
        }
    }

    /// Points at the edit, where the message does not tell it.
    fn with_edit<'s>(&self, report: Report<'s>, edit: &Edit) -> Report<'s> {
        let name = edit.inserts.map(|terminal| self.words.name(terminal)).unwrap_or_default();
        let point = |report: Report<'s>, text: &str| match edit.is_earlier {
            true => report.label(edit.at.clone(), text),
            false => report.here(text),
        };
        match edit.explanation {
            Explanation::Slip | Explanation::PossibleSlip if edit.is_clear => {
                let help = format!("did you mean {name} in place of {}?", self.words.quoted(&edit.at));
                if edit.is_earlier { point(report, &format!("perhaps {name}")) } else { report }.help(help)
            }
            Explanation::Missing | Explanation::EarlierMissing if edit.is_clear => {
                // A sign that is missing between two lines was nearly always at the end of the first.
                let follows_break = self.words.text(&(edit.last_end..edit.at.start)).iter().any(is_line_break);
                let ends_line = follows_break && !name.contains(char::is_alphabetic);
                let at = if ends_line { edit.last_end } else { edit.at.start };
                let is_apart = edit.is_earlier || ends_line && !edit.at.is_empty();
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

    fn with_opener<'s>(&mut self, report: Report<'s>, supplied: &Supplied, refusal: &Refusal) -> Report<'s> {
        let Supplied { terminal, role, opener } = supplied;
        let (words, closer) = (self.words, self.words.name(*terminal));
        if let Role::Link(_) = role {
            let is_far = words.text(&(opener.end..refusal.range.start)).iter().any(is_line_break);
            let text = format!("this {} needs its {closer}", words.quoted(opener));
            return if is_far { report.label(opener.clone(), text) } else { report };
        }
        match self.mismatches.take_first_inside(words.source, opener) {
            Some(first) => {
                let text = format!("this {} seems not to be closed", words.quoted(&first.opener));
                report
                    .label(first.opener, text)
                    .label(first.closer, "by its indentation, this closes something further out")
            }
            None => report.label(opener.clone(), format_args!("this {} is not closed", words.quoted(opener))),
        }
    }
}

/// How many of `expected` a message has room for.
fn fitting(expected: &[Expected], found: &str) -> usize {
    let mut length = "expected or, found ".len() + found.chars().count();
    let fits = |item: &&Expected| {
        length += item.shown.chars().count() + ", ".len();
        length <= LONGEST
    };
    expected.iter().take(MOST_ITEMS).take_while(fits).count().max(expected.len().min(1))
}
