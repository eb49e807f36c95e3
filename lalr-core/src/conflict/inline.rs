//! What `#[inline]` would make of a grammar.

use crate::grammar::{Grammar, Nonterminal, NonterminalId, Origin, Rule, Symbol};

/// A suggestion that adds more symbols than this to the grammar is not worth making.
const MAX_GROWTH: usize = 20_000;

/// Whether the user can write `#[inline]` on this rule.
pub(super) fn is_inlinable(grammar: &Grammar, left: NonterminalId) -> bool {
    let nonterminal = &grammar.nonterminals[left];
    let has_tiers = |other: &Nonterminal| other.origin == Origin::Tier(nonterminal.name.clone());
    matches!(nonterminal.origin, Origin::Written | Origin::Macro)
        && !grammar.entries.iter().any(|entry| entry.nonterminal == left)
        && !grammar.nonterminals.iter().any(has_tiers)
}

/// `grammar` with `chosen` inlined, unless they are recursive or it grows too much. Symbols keep their ids.
pub(super) fn inline(grammar: &Grammar, chosen: &[NonterminalId]) -> Option<Grammar> {
    let mut rules = grammar.rules.to_vec();
    let mut allowance = MAX_GROWTH;
    // An attribute on a macro holds for all its uses, which share its span.
    let is_chosen = |left: NonterminalId| {
        let Grammar { nonterminals, .. } = grammar;
        let is_same_macro = |&one: &NonterminalId| {
            nonterminals[one].origin == Origin::Macro && nonterminals[one].span == nonterminals[left].span
        };
        chosen.contains(&left) || chosen.iter().any(is_same_macro)
    };
    for left in grammar.nonterminals.ids().filter(|&left| is_chosen(left)) {
        let symbol = Symbol::Nonterminal(left);
        let (bodies, mut pending): (Vec<Rule>, Vec<Rule>) = rules.drain(..).rev().partition(|rule| rule.lhs == left);
        if bodies.iter().any(|body| body.rhs.contains(&symbol)) {
            return None;
        }
        while let Some(rule) = pending.pop() {
            let Some(at) = rule.rhs.iter().rposition(|&used| used == symbol) else {
                rules.push(rule);
                continue;
            };
            for body in &bodies {
                let rhs = [&rule.rhs[..at], &body.rhs, &rule.rhs[at + 1..]].concat();
                allowance = allowance.checked_sub(rhs.len() + 1)?;
                let is_last = at + 1 == rule.rhs.len();
                let (prec, prefer) = (rule.prec.or(body.prec), rule.prefer.or(body.prefer.filter(|_| is_last)));
                pending.push(Rule { prec, prefer, ..Rule::new(rule.lhs, rhs, rule.span) });
            }
        }
    }
    let mut inlined = Grammar { rules: Default::default(), entries: Vec::new(), ..grammar.clone() };
    inlined.nonterminals.iter_mut().for_each(|nonterminal| nonterminal.rules.clear());
    for entry in &grammar.entries {
        inlined.add_entry(entry.nonterminal);
    }
    for rule in rules.into_iter().filter(|rule| rule.lhs != NonterminalId::ACCEPT) {
        inlined.add_rule(rule);
    }
    Some(inlined)
}
