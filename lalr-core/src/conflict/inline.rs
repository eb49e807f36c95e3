//! What `#[inline]` would make of a grammar.

use crate::collections::{IdVec, Set};
use crate::grammar::{Grammar, Marks, Nonterminal, NonterminalId, Origin, Rule, RuleId, Symbol};

/// A suggestion that adds more symbols than this to the grammar is not worth making.
const MAX_GROWTH: usize = 20_000;

/// Whether the user can write `#[inline]` on this rule.
pub(super) fn is_inlinable(grammar: &Grammar, left: NonterminalId) -> bool {
    let nonterminal = &grammar.nonterminals[left];
    let has_tiers = |(id, other): (_, &Nonterminal)| {
        matches!(&other.origin, Origin::Tier(rule) if *rule == nonterminal.name) && !grammar.is_tail(id)
    };
    matches!(nonterminal.origin, Origin::Written | Origin::Macro)
        && !grammar.entries.iter().any(|entry| entry.nonterminal == left)
        && !grammar.nonterminals.entries().any(has_tiers)
}

/// A changed grammar, and those of its rules that have `#[fork]`.
pub(super) struct Variant {
    pub grammar: Grammar,
    pub forking: Set<RuleId>,
}

/// `grammar` with `chosen` inlined, unless they are recursive or it grows too much. Symbols keep their ids.
pub(super) fn inline(grammar: &Grammar, forking: &Set<RuleId>, chosen: &[NonterminalId]) -> Option<Variant> {
    let nonterminals = &grammar.nonterminals;
    // An attribute holds for all uses of a macro, and for a rule's tails. They share its span.
    let is_chosen = |&left: &NonterminalId| {
        let is_shared = nonterminals[left].origin == Origin::Macro || grammar.is_tail(left);
        chosen.iter().any(|&one| one == left || is_shared && nonterminals[one].span == nonterminals[left].span)
    };
    let mut inliner = Inliner { grammar, forking, bodies: nonterminals.map(|_| None), allowance: MAX_GROWTH };
    let mut pending: Vec<NonterminalId> = nonterminals.ids().filter(is_chosen).collect();
    while !pending.is_empty() {
        let rules = |left: NonterminalId| nonterminals[left].rules.iter().map(|&rule| &grammar.rules[rule]);
        let is_pending = |symbol: &Symbol| matches!(symbol, Symbol::Nonterminal(used) if pending.contains(used));
        let ready = pending.iter().position(|&left| !rules(left).flat_map(|rule| &rule.rhs).any(is_pending))?;
        let left = pending.swap_remove(ready);
        let mut bodies = Vec::new();
        for &rule in &nonterminals[left].rules {
            bodies.extend(inliner.write_out(rule)?);
        }
        inliner.bodies[left] = Some(bodies);
    }

    let mut inlined = Grammar { rules: Default::default(), entries: Vec::new(), ..grammar.clone() };
    inlined.nonterminals.iter_mut().for_each(|nonterminal| nonterminal.rules.clear());
    for entry in &grammar.entries {
        inlined.add_entry(entry.nonterminal);
    }
    let mut forking = Set::default();
    for (id, rule) in grammar.rules.entries() {
        if rule.lhs != NonterminalId::ACCEPT && inliner.bodies[rule.lhs].is_none() {
            for Body { symbols, marks } in inliner.write_out(id)? {
                let added = inlined.add_rule(marks.put_on(Rule::new(rule.lhs, symbols, rule.span), grammar));
                if marks.fork().is_some() {
                    forking.insert(added);
                }
            }
        }
    }
    Some(Variant { grammar: inlined, forking })
}

/// A right side with no chosen symbol.
#[derive(Default)]
struct Body {
    symbols: Vec<Symbol>,
    marks: Marks,
}

struct Inliner<'a> {
    grammar: &'a Grammar,
    forking: &'a Set<RuleId>,
    /// What stands for each chosen nonterminal.
    bodies: IdVec<NonterminalId, Option<Vec<Body>>>,
    allowance: usize,
}

impl Inliner<'_> {
    fn write_out(&mut self, id: RuleId) -> Option<Vec<Body>> {
        let rule = &self.grammar.rules[id];
        let fork = Marks::of_attributes(None, None, self.forking.contains(&id).then_some(rule.span));
        let mut written = vec![Body::default()];
        for &symbol in &rule.rhs {
            if let Symbol::Nonterminal(used) = symbol
                && let Some(bodies) = &self.bodies[used]
            {
                for before in std::mem::take(&mut written) {
                    for body in bodies {
                        let symbols = [&before.symbols[..], &body.symbols].concat();
                        self.allowance = self.allowance.checked_sub(symbols.len() + 1)?;
                        written.push(Body { symbols, marks: before.marks.then(body.marks) });
                    }
                }
            } else {
                self.allowance = self.allowance.checked_sub(written.len().saturating_sub(1))?;
                for body in &mut written {
                    body.symbols.push(symbol);
                    body.marks = body.marks.then(symbol.marks());
                }
            }
        }
        for body in &mut written {
            body.marks = body.marks.then(rule.marks()).then(fork);
        }
        Some(written)
    }
}
