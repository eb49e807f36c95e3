//! Symbols and rules as text.

use super::{Grammar, Origin, Rule, RuleId, Symbol};
use crate::lean::Gather;

impl Grammar {
    /// A name that no other symbol has.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal].name,
        }
    }

    /// The names of the terminals other than `$end` and `!`, in order.
    #[doc(hidden)]
    pub fn token_names(&self) -> Vec<&str> {
        let tokens = self.terminals.entries().skip(1).filter(|&(id, _)| Some(id) != self.error);
        tokens.map(|(_, terminal)| terminal.name.as_str()).gather()
    }

    /// The name that the user wrote, which all tiers of a `#[precedence]` rule share.
    pub fn written_name(&self, symbol: Symbol) -> &str {
        if let Symbol::Nonterminal(nonterminal) = symbol
            && let Origin::Tier(rule) = &self.nonterminals[nonterminal].origin
        {
            return rule;
        }
        self.name(symbol)
    }

    /// Whether `rule` only leads from one `#[precedence]` level to the next, which the user never wrote.
    pub(crate) fn is_step_between_tiers(&self, rule: &Rule) -> bool {
        matches!(rule.rhs[..], [Symbol::Nonterminal(tier)]
            if matches!(self.nonterminals[tier].origin, Origin::Tier(_))
                && !self.is_tail(tier)
                && self.written_name(rule.rhs[0]) == self.written_name(Symbol::Nonterminal(rule.lhs)))
    }

    /// `E → E "+" T`, or `E → ε`. With a `dot`, the item: `E → E · "+" T`.
    pub fn spell_rule(&self, rule: RuleId, dot: Option<usize>) -> String {
        let rule = &self.rules[rule];
        let mut words: Vec<&str> = rule.rhs.iter().map(|&symbol| self.name(symbol)).gather();
        match dot {
            Some(dot) => words.insert(dot, "·"),
            None if words.is_empty() => words.push("ε"),
            None => {}
        }
        format!("{} → {}", self.nonterminals[rule.lhs].name, words.join(" "))
    }
}
