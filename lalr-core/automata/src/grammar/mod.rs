//! A plain context-free grammar: no macros, no operators, no Rust.

mod inlining;
mod marks;
mod precedence;
mod spelling;
mod tails;

pub use inlining::{Recursion, used_first, ways_to_pick};
pub use marks::Marks;
pub use precedence::{Associativity, Choice, Level, LevelId, Preference, Reason, Settlement};

use crate::collections::{IdVec, define_id};
use crate::diagnostic::Span;
use std::ops::Range;

define_id! {
    /// A terminal of a [`Grammar`].
    TerminalId
}
define_id! {
    /// A nonterminal of a [`Grammar`].
    NonterminalId
}
define_id! {
    /// A rule of a [`Grammar`].
    RuleId
}

impl TerminalId {
    /// `$end`, the end of the input.
    pub const END: TerminalId = TerminalId(0);
}

impl NonterminalId {
    /// `$accept`, which has a rule `$accept → S $end` for each entry point `S`.
    pub const ACCEPT: NonterminalId = NonterminalId(0);
}

/// A terminal or a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A token.
    Terminal(TerminalId),
    /// What a rule reduces to.
    Nonterminal(NonterminalId),
}

/// A kind of token.
#[derive(Clone, Debug)]
pub struct Terminal {
    /// As a grammar spells it: `"+"`, `r#"[0-9]+"#`, `Number`, `!` or `$end`.
    pub name: String,
    /// Its declaration, or else its first use.
    pub span: Span,
    /// Its level in `precedence { }`.
    pub level: Option<LevelId>,
}

/// How a nonterminal came to be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It is `$accept`.
    Accept,
    /// The user defined it under this name.
    Written,
    /// It is a use of a macro, such as `List<Expr>`.
    Macro,
    /// It is `X+`, which also stands for a nonempty `X*`.
    Repetition,
    /// It is a piece of the user's rule of this name: one of its tighter `#[precedence]` levels, or the rest of an
    /// alternative with many `?`, which is named like `["x"? …]`.
    Tier(String),
}

/// A set of rules with one left side.
#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// A name that no other has: `Expr`, `List<Expr>`, `Expr+`, or `Expr#1` for a tier.
    pub name: String,
    /// Its name where it is defined, or the first use of a repetition.
    pub span: Span,
    /// How it came to be.
    pub origin: Origin,
    /// Its rules, in ascending order.
    pub rules: Vec<RuleId>,
}

/// The part of a rule's right side that stands for one inlined symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inlined {
    /// The symbol as the user wrote it: `Op`, `"x"?`, `(A B)`.
    pub name: String,
    /// The positions in the right side. It may be empty.
    pub symbols: Range<usize>,
}

/// `lhs → rhs`. Inlining makes several rules of one alternative.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The left side.
    pub lhs: NonterminalId,
    /// The right side.
    pub rhs: Vec<Symbol>,
    /// The symbols of the alternative that it comes from.
    pub span: Span,
    /// The level and the place of its `#[prec]`. The rest of an alternative can also get a level from a token before
    /// it, and then has that token's place in `precedence { }`.
    pub prec: Option<(LevelId, Span)>,
    /// Its `#[prefer]`.
    pub prefer: Option<Preference>,
    /// The alternative's own inlined symbols, left to right.
    pub inlined: Vec<Inlined>,
}

impl Rule {
    /// A rule with no attribute and nothing inlined.
    pub fn new(lhs: NonterminalId, rhs: Vec<Symbol>, span: Span) -> Self {
        Self { lhs, rhs, span, prec: None, prefer: None, inlined: Vec::new() }
    }
}

/// An entry point.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// The `pub` rule.
    pub nonterminal: NonterminalId,
    /// `$accept → nonterminal $end`.
    pub rule: RuleId,
}

/// What the automata are built from.
///
/// Lowering leaves only nonterminals that derive a sentence and that an entry point reaches.
/// Terminals stand in the order in which a parse error lists them.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// The terminals, `$end` first. Declared tokens that no rule uses are among them.
    pub terminals: IdVec<TerminalId, Terminal>,
    /// The nonterminals, `$accept` first.
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    /// The rules.
    pub rules: IdVec<RuleId, Rule>,
    /// The entry points. The `n`th starts in state `n` of the automaton.
    pub entries: Vec<Entry>,
    /// The lines of `precedence { }`, loosest first.
    pub levels: IdVec<LevelId, Level>,
    /// The terminal `!`, if a rule uses it.
    pub error: Option<TerminalId>,
    /// Where `#[LALR]` forbids the splitting of states, if it does.
    pub lalr_only: Option<Span>,
}

impl Default for Grammar {
    fn default() -> Self {
        let mut grammar = Grammar {
            terminals: IdVec::new(),
            nonterminals: IdVec::new(),
            rules: IdVec::new(),
            entries: Vec::new(),
            levels: IdVec::new(),
            error: None,
            lalr_only: None,
        };
        grammar.add_terminal("$end", Span::START);
        grammar.add_nonterminal("$accept", Span::START, Origin::Accept);
        grammar
    }
}

impl Grammar {
    /// Adds a terminal with no precedence.
    pub fn add_terminal(&mut self, name: &str, span: Span) -> TerminalId {
        self.terminals.push(Terminal { name: name.to_owned(), span, level: None })
    }

    /// Adds a nonterminal with no rules yet.
    pub fn add_nonterminal(&mut self, name: &str, span: Span, origin: Origin) -> NonterminalId {
        self.nonterminals.push(Nonterminal { name: name.to_owned(), span, origin, rules: Vec::new() })
    }

    /// Adds a rule to its left side.
    pub fn add_rule(&mut self, rule: Rule) -> RuleId {
        self.nonterminals[rule.lhs].rules.push(self.rules.next_id());
        self.rules.push(rule)
    }

    /// Makes `nonterminal` an entry point.
    pub fn add_entry(&mut self, nonterminal: NonterminalId) {
        let rhs = vec![Symbol::Nonterminal(nonterminal), Symbol::Terminal(TerminalId::END)];
        let span = self.nonterminals[nonterminal].span;
        let rule = self.add_rule(Rule::new(NonterminalId::ACCEPT, rhs, span));
        self.entries.push(Entry { nonterminal, rule });
    }
}
