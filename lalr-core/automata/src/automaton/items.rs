//! The rule automata (§3): one for each nonterminal, whose states are the LR(0) items.

use crate::collections::{Id, IdVec, define_id};
use crate::grammar::{Grammar, RuleId, Symbol};

define_id! {
    /// A state of a rule automaton.
    ItemId
}

impl ItemId {
    /// The item after this one's next symbol.
    #[inline]
    #[must_use]
    pub fn advanced(self) -> ItemId {
        ItemId(self.0 + 1)
    }
}

/// A rule with a dot in its right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Item {
    /// The rule.
    pub rule: RuleId,
    /// The number of symbols before the dot.
    pub dot: usize,
    /// The symbol after the dot. With none, the item is a final state of its automaton.
    pub next: Option<Symbol>,
}

/// The automata `A_X` of all nonterminals, over one numbering of the items.
///
/// `A_X` starts in the first item of each rule of `X`. A rule's items have consecutive numbers,
/// so `∂_s A` moves an item to [`ItemId::advanced`] if its next symbol is `s`.
#[derive(Clone, Debug)]
pub struct RuleAutomata {
    /// Every item.
    pub items: IdVec<ItemId, Item>,
    first_items: IdVec<RuleId, ItemId>,
}

impl RuleAutomata {
    /// The automata of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let (mut items, mut first_items) = (IdVec::new(), IdVec::new());
        for (rule, definition) in grammar.rules.entries() {
            first_items.push(items.next_id());
            for dot in 0..=definition.rhs.len() {
                items.push(Item { rule, dot, next: definition.rhs.get(dot).copied() });
            }
        }
        Self { items, first_items }
    }

    /// The item of `rule` with `dot` symbols before the dot.
    #[inline]
    pub fn item(&self, rule: RuleId, dot: usize) -> ItemId {
        ItemId::new(self.first_items[rule].index() + dot)
    }
}
