//! The chance of each rule in a random sentence.

use super::derive::Candidate;
use crate::collections::{IdVec, Map};
use crate::diagnostic::Span;
use crate::grammar::{Grammar, NonterminalId, Origin, Rule, RuleId, Symbol};
use crate::sample::random::Random;

/// A rule that only names another counts for at most this many alternatives.
const MOST_WEIGHT: f64 = 8.0;
/// All rules of a nonterminal that are one token alone, such as a list of keywords, count for at most this many.
const MOST_SINGLE_TOKENS: f64 = 3.0;
/// With this much room, a rule that makes the sentence longer is as likely as one that does not.
const EVEN_ROOM: f64 = 5.0;

pub(in crate::sample) struct Variety(IdVec<RuleId, f64>);

impl Variety {
    /// The rules that inlining makes of one alternative share its weight. A rule that only names another nonterminal
    /// has the weight of all that one's, or hardly any sentence would get to the end of a chain of tiers.
    pub fn new(grammar: &Grammar) -> Self {
        let is_single_token = |rule: &Rule| matches!(rule.rhs[..], [Symbol::Terminal(_)]);
        let mut variants: Map<(NonterminalId, Span), f64> = Map::default();
        let mut single_tokens = grammar.nonterminals.map(|_| 0.0);
        for rule in grammar.rules.iter() {
            *variants.entry((rule.lhs, rule.span)).or_default() += 1.0;
            single_tokens[rule.lhs] += f64::from(is_single_token(rule));
        }
        let shares = grammar.rules.map(|rule| {
            let crowd = if is_single_token(rule) { single_tokens[rule.lhs] / MOST_SINGLE_TOKENS } else { 1.0 };
            1.0 / variants[&(rule.lhs, rule.span)].max(crowd)
        });
        let mut weights = shares.clone();
        // Each round adds one link of a chain, and longer chains are at the bound already.
        for _ in 0..MOST_WEIGHT as usize {
            let totals = grammar.nonterminals.map(|left| left.rules.iter().map(|&rule| weights[rule]).sum::<f64>());
            for (id, rule) in grammar.rules.entries() {
                // In `X+`, the first item stands against the list's going on, whatever the item may be.
                if let [Symbol::Nonterminal(only)] = rule.rhs[..]
                    && grammar.nonterminals[rule.lhs].origin != Origin::Repetition
                {
                    weights[id] = shares[id] * totals[only].clamp(1.0, MOST_WEIGHT);
                }
            }
        }
        Self(weights)
    }

    pub fn choose(&self, candidates: &[Candidate], room: usize, random: &mut Random) -> Option<usize> {
        let growth = room as f64 / EVEN_ROOM;
        let weight = |&(rule, extra): &Candidate| self.0[rule] * if extra > 0 { growth.min(2.0) } else { 1.0 };
        random.weighted(&candidates.iter().map(weight).enumerate().collect::<Vec<_>>())
    }
}
