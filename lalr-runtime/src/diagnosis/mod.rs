//! Every error of an input, in words that a person would choose.
//!
//! `reader` parses up to an error. `lexical` takes those of the lexer, and `quotes` those of strings that end in
//! the wrong place. For any other, `cause` finds the
//! likeliest edit, `expectation` sums up what could have come, and `message` writes the report.

mod broken;
mod cause;
mod expectation;
mod history;
mod input;
mod lexical;
mod message;
mod openers;
mod quotes;
mod reader;
mod wording;
mod words;

pub use broken::Inspector;
pub use input::{Item, Items, Origin};
pub use wording::{COMPLETE, Class, Example, Noun, Opener, Phrase, Role, Situation, Wording};

use crate::Report;
use crate::engine::{Cursor, Graph, Machine, Nodes, Stepper};
use crate::error::TOO_AMBIGUOUS;
use crate::fork::Allowance;
use crate::lexer::lexeme::{Kind, Lexemes};
use crate::lexer::modes::{Modes, Place};
use crate::machine::{State, Terminal};
use crate::repair::Insertion;
use alloc::vec::Vec;
use expectation::{closed_states, possibilities};
use reader::{Reader, Stop};
use words::Words;

/// A repair of several edits is often wrong, so an error within this many tokens after it is not told.
const WAKE: usize = 4;

/// One entry point of a grammar, as data.
#[derive(Clone, Copy)]
pub struct Language<'a> {
    /// The rules.
    pub machine: &'a Machine<'a>,
    /// The state in which a parse starts.
    pub start: State,
    /// The tokens that a repair may insert.
    pub insertions: &'a [Insertion<'a>],
    /// What its messages are made of.
    pub wording: &'a Wording<'a>,
}

/// An input, in the three ways in which a diagnosis looks at it.
pub struct Subject<'a, 's> {
    pub lexemes: &'a mut dyn Lexemes,
    pub origin: &'a dyn Origin,
    pub source: &'s [u8],
}

/// The first error of an example in `errors { }`.
pub enum Site {
    /// It has none.
    Nowhere,
    /// It is the lexer's, or that of forks.
    Elsewhere,
    /// A token does not fit.
    At {
        /// Its position.
        at: usize,
        /// The token.
        terminal: Terminal,
        /// Where the parser stands once it has closed all finished rules.
        states: Vec<State>,
    },
}

pub fn diagnose<'s>(language: Language<'_>, subject: Subject<'_, 's>) -> Vec<Report<'s>> {
    let (source, mut reports) = (subject.source, Vec::new());
    with_reader(language, subject, |reader, mut cursor| {
        let mut wake = 0;
        loop {
            let (stuck, lexeme) = match reader.read_on(cursor) {
                Stop::Accepted => return,
                Stop::Stuck(stuck, lexeme) => (stuck, lexeme),
                Stop::Spent(lexeme) => {
                    return reports.push(Report::expecting_name(source, reader.origin.range(&lexeme), TOO_AMBIGUOUS));
                }
            };
            if let Some((report, next)) = reader.lexical_error(source, stuck, &lexeme) {
                // An opener that a repair has made up is not the writer's error.
                reports.extend(Some(report).filter(|report| {
                    report.range().is_none_or(|range| !range.is_empty()) || lexeme.kind == Kind::Rejected
                }));
                (cursor, wake) = (next, 0);
            } else {
                let is_in_wake = reader.history.unsettled() < wake;
                let all = possibilities(&mut reader.stepper.graph, stuck.thread);
                let refusal = reader.refusal(stuck, &lexeme, all);
                let cause = reader.mend(stuck, &lexeme, reports.len());
                if reports.is_empty() || !is_in_wake && !cause.is_sequel {
                    reports.push(reader.report(source, refusal, &cause));
                }
                let Some(next) = cause.next else { return };
                (cursor, wake) = (next, if cause.edit.is_none() { WAKE } else { 0 });
            }
            reader.history.settle(cursor.place.at);
        }
    });
    // A mode that is never closed is found after the errors inside it.
    reports.sort_by_key(|report| report.range().map(|range| range.start));
    Report::locate_all(&mut reports);
    reports
}

pub fn site(language: Language<'_>, subject: Subject<'_, '_>) -> Site {
    with_reader(language, subject, |reader, cursor| match reader.read_on(cursor) {
        Stop::Accepted => Site::Nowhere,
        Stop::Stuck(stuck, lexeme) => match lexeme.kind {
            Kind::Token(terminal) if reader.lexical_error(&[], stuck, &lexeme).is_none() => {
                let states = closed_states(&possibilities(&mut reader.stepper.graph, stuck.thread));
                Site::At { at: lexeme.start, terminal, states }
            }
            _ => Site::Elsewhere,
        },
        Stop::Spent(_) => Site::Elsewhere,
    })
}

fn with_reader<T>(
    language: Language<'_>,
    subject: Subject<'_, '_>,
    run: impl FnOnce(&mut Reader<'_>, Cursor) -> T,
) -> T {
    let (Language { machine, start, insertions, wording }, Subject { lexemes, origin, source }) = (language, subject);
    let (mut nodes, mut modes, mut allowance) = (Nodes::default(), Modes::default(), Allowance::default());
    // Without forks the work is linear anyway, however deep the stack that one token unwinds.
    nodes.steps = if machine.forks.is_some() { allowance.for_depth(source.len()) } else { i64::MAX / 2 };
    nodes.trails.is_off = true;
    let stepper = Stepper::new(Graph { machine, base: &[], nodes: &mut nodes }, lexemes, &mut modes);
    let first = Cursor { thread: stepper.graph.root(start), place: Place::default() };
    let (words, (history, mismatches, budget)) = (Words { machine, wording, source }, Default::default());
    run(&mut Reader { stepper, origin, words, history, mismatches, insertions, budget, allowance }, first)
}
