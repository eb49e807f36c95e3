//! What a grammar's syntax errors are told with: names for its tokens and rules, the roles of its states, and its examples.

mod english;
mod examples;
mod nouns;
mod phrases;
mod placeholders;
mod roles;
mod samples;

pub(crate) use examples::PlacedExample;
pub(crate) use nouns::OwnedNoun;
pub(crate) use phrases::{PhraseId, Phrases};

use crate::analysis::Analysis;
use crate::automaton::StateId;
use crate::collections::IdVec;
use crate::diagnostic::Report;
use crate::lower::Program;
use crate::scanner::Scanner;
use crate::table::Forks;
use lalr_runtime::generated::Role;

/// A grammar with no conflict, and its automata.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub program: &'a Program,
    pub analysis: &'a Analysis,
    pub forks: &'a Forks,
    pub scanner: Option<&'a Scanner>,
}

pub(crate) struct Messages {
    pub nouns: Vec<OwnedNoun>,
    /// What skipped text with a closer is called.
    pub comment: String,
    pub phrases: Phrases,
    /// That of the token which leads to each state.
    pub roles: IdVec<StateId, Role>,
    pub examples: Vec<PlacedExample>,
}

impl Messages {
    pub fn new(subject: Subject<'_>) -> Self {
        let literals = nouns::literals(subject.program, subject.scanner);
        let shapes = roles::Shapes::new(subject, &literals);
        Self {
            nouns: nouns::nouns(subject, &literals),
            comment: subject.program.token_labels().1.unwrap_or("a comment").to_owned(),
            phrases: Phrases::new(subject, &shapes.has_operators),
            roles: subject.analysis.machine().automaton.states.map(|state| shapes.role(state)),
            examples: examples::place_all(subject, &mut Vec::new()),
        }
    }
}

/// Reports the examples and the placeholders that are not what they claim to be.
pub(crate) fn check(subject: Subject<'_>, report: &mut Report) {
    let mut faults = placeholders::faults(subject);
    examples::place_all(subject, &mut faults);
    report.extend(faults);
}
