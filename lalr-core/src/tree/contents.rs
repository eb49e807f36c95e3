//! Which children a symbol leaves for the node above it: a least fixed point over the rules.

use super::{FieldId, Shapes};
use crate::algebra::BitVector;
use crate::collections::{Id, IdVec};
use crate::grammar::{Grammar, NonterminalId, Origin, RuleId, Symbol};
use crate::lean::Gather;
use crate::lower::Role;

/// A count of more than one.
const MANY: u8 = 2;

/// The children that have one role.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Part {
    pub role: Role<FieldId>,
    pub kinds: BitVector,
    most: u8,
    /// A rule of the user's that they come from.
    pub rule: Option<NonterminalId>,
}

impl Part {
    pub fn is_list(&self) -> bool {
        self.most == MANY
    }
}

/// One part for each role, in the order in which they are met.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Contents(pub Vec<Part>);

impl Contents {
    /// Adds the children of another alternative.
    pub fn or(&mut self, other: Contents) {
        other.0.into_iter().for_each(|part| self.add(part, u8::max));
    }

    fn then(&mut self, part: Part) {
        self.add(part, |before, more| (before + more).min(MANY));
    }

    fn add(&mut self, part: Part, count: fn(u8, u8) -> u8) {
        let Some(known) = self.0.iter_mut().find(|known| known.role == part.role) else { return self.0.push(part) };
        known.kinds.add(part.kinds.row());
        (known.most, known.rule) = (count(known.most, part.most), known.rule.or(part.rule));
    }
}

pub(super) struct Yields<'a> {
    grammar: &'a Grammar,
    shapes: &'a Shapes,
    pub of_nonterminals: IdVec<NonterminalId, Contents>,
}

impl<'a> Yields<'a> {
    pub fn new(grammar: &'a Grammar, shapes: &'a Shapes) -> Self {
        let mut yields = Self { grammar, shapes, of_nonterminals: grammar.nonterminals.map(|_| Contents::default()) };
        let mut users = grammar.nonterminals.map(|_| Vec::new());
        let mut pending: Vec<RuleId> = grammar.rules.ids().filter(|&id| yields.can_be_reduced(id)).gather();
        for &id in pending.iter().filter(|&&id| shapes.of_rules[id].node.is_none()) {
            for &symbol in &grammar.rules[id].rhs {
                if let Symbol::Nonterminal(used) = symbol {
                    users[used].push(id);
                }
            }
        }
        let mut is_pending = grammar.rules.map(|_| true);
        while let Some(id) = pending.pop() {
            is_pending[id] = false;
            let lhs = grammar.rules[id].lhs;
            let mut contents = yields.of_nonterminals[lhs].clone();
            contents.or(match shapes.of_rules[id].node {
                Some(node) => yields.one(shapes.kinds.of_node(node)),
                None => yields.children(id),
            });
            if contents != yields.of_nonterminals[lhs] {
                yields.of_nonterminals[lhs] = contents;
                pending.extend(users[lhs].iter().filter(|&&user| !std::mem::replace(&mut is_pending[user], true)));
            }
        }
        yields
    }

    pub fn can_be_reduced(&self, id: RuleId) -> bool {
        let rule = &self.grammar.rules[id];
        rule.lhs != NonterminalId::ACCEPT
            && self.grammar.error.is_none_or(|error| !rule.rhs.contains(&Symbol::Terminal(error)))
    }

    /// What the symbols of a rule leave.
    pub fn children(&self, id: RuleId) -> Contents {
        let mut all = Contents::default();
        for (&symbol, &role) in self.grammar.rules[id].rhs.iter().zip(&self.shapes.of_rules[id].roles) {
            for part in self.of_symbol(symbol).0 {
                all.then(Part { role: role.over(part.role), ..part });
            }
        }
        all
    }

    pub fn of_symbol(&self, symbol: Symbol) -> Contents {
        let id = match symbol {
            Symbol::Terminal(terminal) => return self.one(terminal.index()),
            Symbol::Nonterminal(id) => id,
        };
        let mut contents = self.of_nonterminals[id].clone();
        if matches!(self.grammar.nonterminals[id].origin, Origin::Written | Origin::Tier(_))
            && !self.grammar.is_tail(id)
        {
            contents.0.iter_mut().for_each(|part| part.rule = Some(id));
        }
        contents
    }

    fn one(&self, kind: usize) -> Contents {
        let kinds = BitVector::from_ones(self.shapes.kinds.count, [kind]);
        Contents(vec![Part { role: Role::Plain, kinds, most: 1, rule: None }])
    }
}
