//! Makes random grammars, most of them free of conflicts.
//!
//! A rule uses those that were made before it, so the first and last tokens of every symbol are known. Where two symbols
//! or alternatives could be confused, a new keyword is put in. Recursion, too, stands next to new keywords.

mod actions;
mod rules;
mod shape;
mod symbols;

use crate::grammar::{Facts, Grammar, Lexer, Terminal};
use crate::header::HEADERS;
use crate::tally::Feature;
use fastrand::Rng;
use shape::{Effect, Part};

/// The entry point that every grammar has. Its type is `Value`.
const START: &str = "S";

pub fn grammar(rng: &mut Rng) -> Grammar {
    let header = &HEADERS[rng.usize(..HEADERS.len())];
    let (lexer, lexer_feature) = match rng.u8(..6) {
        0 | 1 => (Lexer::BuiltIn, Feature::BuiltInLexer),
        2 => (Lexer::Match, Feature::MatchBlock),
        3 | 4 => (Lexer::Extern, Feature::ExternTokens),
        _ => (Lexer::ExternWithoutLocations, Feature::ExternTokensWithoutLocations),
    };
    let features = [lexer_feature].into();
    let mut maker = Maker {
        grammar: Grammar { header, lexer, keywords: 0, rules: Vec::new(), facts: Facts::default(), features },
        recovers: rng.bool(),
        may_drop_silently: rng.u8(..3) > 0,
        callees: Vec::new(),
        parameters: Vec::new(),
        rng,
    };
    if !header.parameters.is_empty() {
        maker.note(Feature::Parameters);
    }
    if !header.generics.is_empty() {
        maker.note(Feature::Generics);
    }
    maker.rules();
    maker.grammar
}

struct Maker<'a> {
    rng: &'a mut Rng,
    grammar: Grammar,
    /// Whether alternatives may have a `!`.
    recovers: bool,
    /// Whether an alternative with no action may leave out a rule's value.
    may_drop_silently: bool,
    /// The rules so far.
    callees: Vec<Callee>,
    /// Those of the macro that is being made.
    parameters: Vec<Part>,
}

/// A finished rule, as those that use it see it.
#[derive(Clone)]
struct Callee {
    name: String,
    part: Part,
    parameters: usize,
    has_mode: bool,
    /// The most that an argument may do.
    argument_effect: Effect,
    is_used: bool,
}

impl Maker<'_> {
    fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn note(&mut self, feature: Feature) {
        self.grammar.features.insert(feature);
    }

    fn new_keyword(&mut self) -> Part {
        self.grammar.keywords += 1;
        Part::terminal(Terminal::Keyword(self.grammar.keywords - 1))
    }
}
