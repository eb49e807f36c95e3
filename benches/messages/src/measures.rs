//! What makes the reports on one broken program good.

use crate::edits::{Case, Kind};
use crate::language::Language;
use lalr_runtime::Piece;
use std::time::{Duration, Instant};

const MOST_CHARACTERS: usize = 100;

#[derive(Clone, Copy)]
pub enum Measure {
    OneError,
    Short,
    NamesRequired,
    NamesDeleted,
}

impl Measure {
    pub const ALL: [Self; 4] = [Self::OneError, Self::Short, Self::NamesRequired, Self::NamesDeleted];

    pub fn heading(self) -> &'static str {
        match self {
            Self::OneError => "one error",
            Self::Short => "short first message",
            Self::NamesRequired => "names a required token",
            Self::NamesDeleted => "names any keyword or closer",
        }
    }

    /// The percentage of cases that should pass.
    pub fn target(self) -> Option<usize> {
        match self {
            Self::OneError | Self::NamesRequired => Some(95),
            Self::Short => Some(98),
            Self::NamesDeleted => None,
        }
    }
}

/// How one case fared.
pub struct Outcome<'a> {
    pub case: Case<'a>,
    pub time: Duration,
    errors: usize,
    first_message: Option<String>,
    deleted_keyword_or_closer: bool,
    deleted_required: bool,
}

impl<'a> Outcome<'a> {
    pub fn new(language: &Language, vocabulary: &[&str], case: Case<'a>) -> Self {
        let text = case.edited();
        let start = Instant::now();
        let reports = language.reports(&text);
        let time = start.elapsed();

        let deleted_keyword_or_closer =
            case.kind == Kind::Delete && is_keyword_or_closer(language, &case.token, case.token_text());
        Self {
            time,
            errors: reports.len(),
            first_message: reports.first().map(|report| report.message()),
            deleted_keyword_or_closer,
            deleted_required: deleted_keyword_or_closer && was_required(language, vocabulary, &case),
            case,
        }
    }

    /// `None` if the measure is not about such a case.
    pub fn passes(&self, measure: Measure) -> Option<bool> {
        let message = self.first_message.as_deref();
        let names_token = || message.is_some_and(|message| asks_for(message, self.case.token_text()));
        match measure {
            Measure::OneError => Some(self.errors == 1),
            Measure::Short => Some(message.is_some_and(is_short)),
            Measure::NamesRequired => self.deleted_required.then(names_token),
            Measure::NamesDeleted => self.deleted_keyword_or_closer.then(names_token),
        }
    }
}

pub fn is_keyword_or_closer(language: &Language, token: &Piece, text: &str) -> bool {
    let is_literal = token.name().is_some_and(|name| name.starts_with('"'));
    language.closers.contains(&text) || (is_literal && text.chars().all(char::is_alphabetic))
}

/// Whether the keyword or closer whose deletion broke the program was required there. No report has a say in this.
///
/// 1. It is a closer, or a keyword that does not begin its construct. A keyword counts as beginning one if a name could
///    stand in its place, as at the start of a statement or an operand. Without it, the text reads as something else.
/// 2. No other token in its place gives a valid program, as `or` does for `and`.
fn was_required(language: &Language, vocabulary: &[&str], case: &Case) -> bool {
    let deleted = case.token_text();
    let name_fits = || language.syntax.complete(&format!("{}name ", case.text_before())).can_continue();
    let another_mends =
        || vocabulary.iter().any(|&other| other != deleted && (language.accepts)(&case.with_token_as(other)));
    (language.closers.contains(&deleted) || !name_fits()) && !another_mends()
}

fn is_short(message: &str) -> bool {
    let words: Vec<_> = message.split(' ').collect();
    let has_count = words.windows(2).any(|pair| pair[0].parse::<usize>().is_ok() && pair[1].starts_with("other"));
    message.chars().count() <= MOST_CHARACTERS && !has_count
}

fn asks_for(message: &str, token: &str) -> bool {
    message.split_once(", found").is_some_and(|(wanted, _)| wanted.contains(&format!("`{token}`")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::Program;

    /// Whether the last `token` of a Lua program is required.
    fn is_required(text: &str, token: &str) -> bool {
        let language = Language::lua();
        let program = Program { path: "test.lua".into(), text: text.to_owned() };
        let token = language.syntax.tokens(text).rfind(|piece| &text[piece.range()] == token).unwrap();
        let case = Case { program: &program, kind: Kind::Delete, token, spare: "" };
        was_required(&language, &["x", "or", "and", "then", "do", "end", "if", "while", ")", ","], &case)
    }

    #[test]
    fn closers_and_inner_keywords_are_required() {
        assert!(is_required("if a then f() end", "then"));
        assert!(is_required("if a then f() end", "end"));
        assert!(is_required("if a then f(a) end", ")"));
        assert!(is_required("while a do end", "do"));
    }

    #[test]
    fn openers_and_keywords_with_a_substitute_are_not() {
        assert!(!is_required("if a then end", "if"));
        assert!(!is_required("do end", "do"));
        assert!(!is_required("if a and b then end", "and"));
    }

    #[test]
    fn messages_are_judged_by_their_text() {
        assert!(is_short("expected `)`, found `other`"));
        assert!(!is_short("expected `%`, `&` or 21 others, found `x`"));
        assert!(!is_short(&"x".repeat(101)));
        assert!(asks_for("expected `end` or `;`, found `x`", "end"));
        assert!(!asks_for("expected `;`, found `end`", "end"));
    }
}
