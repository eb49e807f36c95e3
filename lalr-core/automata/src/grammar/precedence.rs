//! The declarations that settle a shift/reduce conflict, and what they decide.

use super::{Grammar, RuleId, Symbol, TerminalId};
use crate::collections::define_id;
use crate::diagnostic::Span;
use std::cmp::Ordering;

define_id! {
    /// A line of `precedence { }`. A greater one binds tighter.
    LevelId
}

/// What a line of `precedence { }` decides between its own members.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `left`: reduce.
    Left,
    /// `right`: shift.
    Right,
    /// `nonassoc`: a syntax error.
    NonAssoc,
    /// `level`: nothing.
    Unspecified,
}

/// A line of `precedence { }`.
#[derive(Clone, Debug)]
pub struct Level {
    /// Its keyword.
    pub associativity: Associativity,
    /// The whole line.
    pub span: Span,
    /// The terminals on it, each with its place there.
    pub terminals: Vec<(TerminalId, Span)>,
}

/// What a parser does in a settled conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Choice {
    /// It takes the token.
    Shift,
    /// It reduces the rule.
    Reduce,
    /// It reports a syntax error.
    Error,
}

/// `#[prefer(shift)]` or `#[prefer(reduce)]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Preference {
    /// [`Choice::Shift`] or [`Choice::Reduce`].
    pub choice: Choice,
    /// The attribute.
    pub span: Span,
}

/// The kind of declaration that settled a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The levels of the rule and of the token.
    Precedence,
    /// The rule's `#[prefer]`.
    Preference,
}

/// The outcome of a shift/reduce conflict that a declaration covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settlement {
    /// What the parser does.
    pub choice: Choice,
    /// Why.
    pub reason: Reason,
}

impl Grammar {
    /// The last terminal of a rule, which lends the rule its level.
    pub fn last_terminal(&self, rule: RuleId) -> Option<TerminalId> {
        self.rules[rule].rhs.iter().rev().find_map(|symbol| match symbol {
            Symbol::Terminal(terminal) => Some(*terminal),
            Symbol::Nonterminal(_) => None,
        })
    }

    /// The terminal that gives a rule its level, unless a `#[prec]` does. For a tail, it can stand before the rule.
    pub(crate) fn lender(&self, rule: RuleId) -> Option<TerminalId> {
        let Some((level, place)) = self.rules[rule].prec else { return self.last_terminal(rule) };
        let mut members = self.levels[level].terminals.iter().filter(|_| self.is_tail(self.rules[rule].lhs));
        members.find(|&&(_, member)| member == place).map(|&(terminal, _)| terminal)
    }

    /// The level and the place of the `#[prec]` that the user wrote for a rule.
    pub(crate) fn written_prec(&self, rule: RuleId) -> Option<(LevelId, Span)> {
        self.rules[rule].prec.filter(|_| self.lender(rule).is_none())
    }

    /// The level of a rule's `#[prec]`, or else of its last terminal.
    pub fn rule_level(&self, rule: RuleId) -> Option<LevelId> {
        match self.rules[rule].prec {
            Some((level, _)) => Some(level),
            None => self.terminals[self.last_terminal(rule)?].level,
        }
    }

    /// Decides between reducing `rule` and shifting `token`. `#[prefer]` takes what precedence leaves.
    pub fn settle(&self, rule: RuleId, token: TerminalId) -> Option<Settlement> {
        match self.compare_levels(rule, token) {
            Some(choice) => Some(Settlement { choice, reason: Reason::Precedence }),
            None => {
                let choice = self.rules[rule].prefer?.choice;
                Some(Settlement { choice, reason: Reason::Preference })
            }
        }
    }

    fn compare_levels(&self, rule: RuleId, token: TerminalId) -> Option<Choice> {
        let level = self.terminals[token].level?;
        match (self.rule_level(rule)?.cmp(&level), self.levels[level].associativity) {
            (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Choice::Reduce),
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Choice::Shift),
            (Ordering::Equal, Associativity::NonAssoc) => Some(Choice::Error),
            (Ordering::Equal, Associativity::Unspecified) => None,
        }
    }
}
