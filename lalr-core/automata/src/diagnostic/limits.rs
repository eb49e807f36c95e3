//! Bounds on what a grammar may cost, and the refusal past each.

use super::{Diagnostic, Span};

/// One adjustable bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Brackets inside brackets, in a grammar and in its regexes.
    Nesting,
    /// Macro uses inside macro uses.
    MacroRecursion,
    /// Symbols written out by macro expansion, in the whole grammar.
    MacroSize,
    /// Symbols written out by inlining, in the whole grammar.
    InlineSize,
    /// Nodes of one regex, with its counted repetitions written out.
    RegexSize,
    /// States of the lexer's automaton.
    LexerStates,
    /// States of the parser's automaton.
    ParserStates,
}

impl Limit {
    /// Every limit.
    pub const ALL: [Limit; 7] = [
        Limit::Nesting,
        Limit::MacroRecursion,
        Limit::MacroSize,
        Limit::InlineSize,
        Limit::RegexSize,
        Limit::LexerStates,
        Limit::ParserStates,
    ];

    /// The name of the setting.
    pub fn name(self) -> &'static str {
        match self {
            Limit::Nesting => "nesting",
            Limit::MacroRecursion => "macro-recursion",
            Limit::MacroSize => "macro-size",
            Limit::InlineSize => "inline-size",
            Limit::RegexSize => "regex-size",
            Limit::LexerStates => "lexer-states",
            Limit::ParserStates => "parser-states",
        }
    }

    /// The limit whose setting is called `name`.
    pub fn from_name(name: &str) -> Option<Limit> {
        Limit::ALL.into_iter().find(|limit| limit.name() == name)
    }

    fn default_value(self) -> usize {
        match self {
            Limit::Nesting => 128,
            Limit::MacroRecursion => 200,
            Limit::MacroSize | Limit::InlineSize => 500_000,
            Limit::RegexSize => 20_000,
            Limit::LexerStates => 30_000,
            Limit::ParserStates => 100_000,
        }
    }
}

/// A value for each [`Limit`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Limits([usize; Limit::ALL.len()]);

impl Default for Limits {
    fn default() -> Self {
        Self(Limit::ALL.map(Limit::default_value))
    }
}

impl Limits {
    /// The value of `limit`.
    pub fn get(&self, limit: Limit) -> usize {
        self.0[limit as usize]
    }

    /// Changes the value of `limit`.
    pub fn set(&mut self, limit: Limit, value: usize) {
        self.0[limit as usize] = value;
    }

    /// The error for going past `limit` at `span`. `what` is a clause, such as "this regex is too large".
    pub fn exceeded(&self, limit: Limit, span: Span, what: &str) -> Diagnostic {
        let (name, value) = (limit.name(), self.get(limit));
        Diagnostic::error(span, format!("{what}: the limit `{name}` is {value}")).help(format!(
            "if this is intended, raise `{name}` in `[package.metadata.lalr.limits]`,\n\
             with `Configuration::set_limit`, or with `--limit {name}=N`"
        ))
    }
}
