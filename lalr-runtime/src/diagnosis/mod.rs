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
mod journal;
mod lexical;
mod message;
mod openers;
mod quotes;
mod reader;
mod wording;
mod words;

pub use input::{Item, Items, Origin, items_of, with_text};
pub use journal::{Fate, Passage, Way};
pub use wording::{COMPLETE, Class, Example, Noun, Opener, Phrase, Role, Situation, Wording};

use crate::Report;
use crate::engine::{Cursor, Graph, Machine, Nodes, Stepper};
use crate::error::TOO_AMBIGUOUS;
use crate::fork::Allowance;
use crate::lexer::lexeme::{Kind, Lexeme, Lexemes};
use crate::lexer::modes::{Modes, Place};
use crate::machine::{State, Terminal};
use crate::order::Order;
use crate::repair::Insertion;
use alloc::vec::Vec;
use expectation::{closed_states, possibilities};
use journal::Journal;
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
    let source = subject.source;
    with_reader(language, subject, |reader, cursor| read_all(reader, cursor, source).0)
}

/// The same, with the way through the input that the repairs have opened.
pub fn diagnose_with_way<'s>(language: Language<'_>, subject: Subject<'_, 's>) -> (Vec<Report<'s>>, Way) {
    let source = subject.source;
    with_reader(language, subject, |reader, cursor| {
        (reader.journal.passages, reader.stepper.graph.nodes.trails.is_off) = (Some(Vec::new()), false);
        let (reports, last, unread) = read_all(reader, cursor, source);
        reader.stepper.graph.nodes.steps = i64::MAX;
        let ended =
            if unread.is_none() { reader.stepper.graph.shift(last.thread, Terminal::END, usize::MAX) } else { None };
        let thread = ended.unwrap_or(last.thread);
        let mut way = reader.journal.way_to(&mut reader.stepper, Cursor { thread, ..last });
        if let Some(unread) = unread {
            let range = reader.origin.range(&unread).start..source.len();
            way.passages.push(Passage { fate: Fate::LeftOut(None), range, mode: 0 });
        }
        (reports, way)
    })
}

/// The errors, the last cursor, and the lexeme after that if the forks have cut the reading short.
fn read_all<'s>(
    reader: &mut Reader<'_>,
    mut cursor: Cursor,
    source: &'s [u8],
) -> (Vec<Report<'s>>, Cursor, Option<Lexeme>) {
    let (mut reports, mut wake) = (Vec::new(), 0);
    let (last, unread) = loop {
        let (stuck, lexeme) = match reader.read_on(cursor) {
            Stop::Accepted(last) => break (last, None),
            Stop::Stuck(stuck, lexeme) => (stuck, lexeme),
            Stop::Spent(last, lexeme) => {
                reports.push(Report::expecting_name(source, reader.origin.range(&lexeme), TOO_AMBIGUOUS));
                break (last, Some(lexeme));
            }
        };
        if let Some((report, next)) = reader.lexical_error(source, stuck, &lexeme) {
            // An opener that a repair has made up is not the writer's error.
            if report.range().is_none_or(|range| !range.is_empty()) || lexeme.kind == Kind::Rejected {
                reports.push(report);
            }
            (cursor, wake) = (next, 0);
        } else {
            let is_in_wake = reader.history.unsettled() < wake;
            let all = possibilities(&mut reader.stepper.graph, stuck.thread);
            let refusal = reader.refusal(stuck, &lexeme, all);
            let cause = reader.mend(stuck, &lexeme, reports.len());
            if reports.is_empty() || !is_in_wake && !cause.is_sequel {
                reports.push(reader.report(source, refusal, &cause));
            }
            let Some(next) = cause.next else { break (stuck, None) };
            (cursor, wake) = (next, if cause.edit.is_none() { WAKE } else { 0 });
        }
        reader.history.settle(cursor.place.at);
    };
    // A mode that is never closed is found after the errors inside it.
    reports.order_by_key(|report| report.range().map(|range| range.start));
    Report::locate_all(&mut reports);
    (reports, last, unread)
}

pub fn site(language: Language<'_>, subject: Subject<'_, '_>) -> Site {
    with_reader(language, subject, |reader, cursor| match reader.read_on(cursor) {
        Stop::Accepted(_) => Site::Nowhere,
        Stop::Stuck(stuck, lexeme) => match lexeme.kind {
            Kind::Token(terminal) if reader.lexical_error(&[], stuck, &lexeme).is_none() => {
                let states = closed_states(&possibilities(&mut reader.stepper.graph, stuck.thread));
                Site::At { at: lexeme.start, terminal, states }
            }
            _ => Site::Elsewhere,
        },
        Stop::Spent(..) => Site::Elsewhere,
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
    let journal = Journal { origin, passages: None };
    run(&mut Reader { stepper, origin, words, history, journal, mismatches, insertions, budget, allowance }, first)
}
