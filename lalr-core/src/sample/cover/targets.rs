//! What a cover has to use, in terms of plain rules.
//!
//! Inlining makes a rule of each combination of an alternative's inlined symbols. A cover needs each form of each
//! such symbol, and not each combination.

use crate::collections::{IdVec, Interner, define_id};
use crate::diagnostic::Span;
use crate::grammar::{Grammar, NonterminalId, Origin, RuleId, Symbol};

define_id! {
    /// A [`Target`].
    TargetId
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    /// An alternative, in any use of its macro.
    Alternative(Span),
    /// An inlined symbol of an alternative, with what it stands for.
    Form { host: Span, name: String, symbols: Vec<Symbol> },
    /// A rule that the user did not write: one of a list, or a piece of a long alternative.
    Rule(RuleId),
}

pub(super) struct Target {
    pub kind: Kind,
    /// Any of these meets it.
    pub rules: Vec<RuleId>,
}

pub(super) struct Targets {
    pub all: IdVec<TargetId, Target>,
    pub of_rules: IdVec<RuleId, Vec<TargetId>>,
}

impl Targets {
    pub fn new(grammar: &Grammar) -> Self {
        let mut kinds: Interner<TargetId, Kind> = Interner::default();
        let of_rules: IdVec<RuleId, Vec<TargetId>> = grammar
            .rules
            .ids()
            .map(|rule| kinds_of(grammar, rule).iter().map(|kind| kinds.intern(kind)).collect())
            .collect();
        let mut all = kinds.values().map(|kind| Target { kind: kind.clone(), rules: Vec::new() });
        for (rule, targets) in of_rules.entries() {
            targets.iter().for_each(|&target| all[target].rules.push(rule));
        }
        Self { all, of_rules }
    }
}

fn kinds_of(grammar: &Grammar, id: RuleId) -> Vec<Kind> {
    let rule = &grammar.rules[id];
    if rule.lhs == NonterminalId::ACCEPT {
        return Vec::new();
    }
    let left = &grammar.nonterminals[rule.lhs];
    // The step from one tier to the next has the place of the rule's name.
    let is_written = left.origin != Origin::Repetition && !grammar.is_tail(rule.lhs) && rule.span != left.span;
    let has_tail = matches!(rule.rhs.last(), Some(&Symbol::Nonterminal(last)) if grammar.is_tail(last));
    let mut kinds = Vec::new();
    if is_written {
        kinds.push(Kind::Alternative(rule.span));
    }
    for inlined in &rule.inlined {
        let symbols = rule.rhs[inlined.symbols.clone()].to_vec();
        kinds.push(Kind::Form { host: rule.span, name: inlined.name.clone(), symbols });
    }
    if !is_written || has_tail {
        kinds.push(Kind::Rule(id));
    }
    kinds
}
