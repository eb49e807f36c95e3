//! The actions that compete for one token in one state.

use crate::grammar::{Choice, Grammar, RuleId, Settlement, TerminalId};

/// The actions that want one token.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Contest {
    /// Whether the token can be shifted.
    pub shift: bool,
    /// The rules that can be reduced, in ascending order.
    pub rules: Vec<RuleId>,
    /// Whether `nonassoc` has made the token a syntax error.
    pub error: bool,
}

impl Contest {
    /// The contest before any declaration applies.
    pub fn new(shift: bool, rules: Vec<RuleId>) -> Self {
        Self { shift, rules, error: false }
    }

    /// Sets each rule against the shift while that stands, as yacc does, and drops each loser.
    pub fn settle(&mut self, grammar: &Grammar, token: TerminalId, mut record: impl FnMut(RuleId, Settlement)) {
        self.rules.retain(|&rule| {
            let Some(settlement) = grammar.settle(rule, token).filter(|_| self.shift) else {
                return true;
            };
            record(rule, settlement);
            self.shift = settlement.choice == Choice::Shift;
            self.error = settlement.choice == Choice::Error;
            settlement.choice == Choice::Reduce
        });
    }

    /// Whether more than one action is left.
    pub fn is_conflict(&self) -> bool {
        self.rules.len() + usize::from(self.shift || self.error) > 1
    }
}
