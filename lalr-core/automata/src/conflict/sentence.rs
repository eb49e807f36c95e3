//! The shortest run of tokens that a derivation stands for.

use super::Derivation;
use super::names::Names;
use crate::collections::IdVec;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use crate::lean::{Collection, Gather};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The tokens shown on each side of the point of choice. A shortest sentence can be exponentially long.
const MAX_TOKENS: usize = 16;
/// The length of `!`, which no input spells.
const ERROR_LENGTH: u64 = 1 << 8;

/// The shortest sentence of each nonterminal.
#[doc(hidden)]
pub struct Sentences<'a> {
    grammar: &'a Grammar,
    /// Its length, and the rule with which its derivation starts.
    shortest: IdVec<NonterminalId, Option<(u64, RuleId)>>,
}

impl<'a> Sentences<'a> {
    /// Knuth's extension of Dijkstra's algorithm: a rule is ready once all its nonterminals are.
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut uses = grammar.nonterminals.map(|_| Vec::new());
        let (mut lengths, mut missing) = (grammar.rules.map(|_| 0u64), grammar.rules.map(|_| 0usize));
        let mut ready = BinaryHeap::new();
        for (id, rule) in grammar.rules.entries() {
            for &symbol in &rule.rhs {
                match symbol {
                    Symbol::Terminal(token) => {
                        lengths[id] += if Some(token) == grammar.error { ERROR_LENGTH } else { 1 }
                    }
                    Symbol::Nonterminal(used) => {
                        uses[used].push(id);
                        missing[id] += 1;
                    }
                }
            }
            if missing[id] == 0 {
                ready.push(Reverse((lengths[id], id)));
            }
        }
        let mut shortest = grammar.nonterminals.map(|_| None);
        while let Some(Reverse((length, rule))) = ready.pop() {
            let lhs = grammar.rules[rule].lhs;
            shortest[lhs].get_or_insert((length, rule));
            for user in std::mem::take(&mut uses[lhs]) {
                lengths[user] = lengths[user].saturating_add(length);
                missing[user] -= 1;
                if missing[user] == 0 {
                    ready.push(Reverse((lengths[user], user)));
                }
            }
        }
        Self { grammar, shortest }
    }

    /// The length of the shortest sentence of `symbols`. One with `!` counts as long.
    pub fn length(&self, symbols: &[Symbol]) -> u64 {
        let length = |&symbol| match symbol {
            Symbol::Terminal(token) if Some(token) == self.grammar.error => ERROR_LENGTH,
            Symbol::Terminal(_) => 1,
            Symbol::Nonterminal(left) => self.shortest[left].map_or(u64::MAX, |(length, _)| length),
        };
        symbols.iter().map(length).fold(0, u64::saturating_add)
    }

    /// The shortest sentence of `symbols`, which must not be long.
    pub fn shortest(&self, symbols: &[Symbol]) -> Vec<TerminalId> {
        self.tokens(symbols.iter().rev().copied().gather(), false).gather()
    }

    /// The tokens around the point of choice.
    pub(super) fn spell(&self, names: &Names, derivation: &Derivation) -> String {
        let (before, mut after) = derivation.leaves();
        after.reverse();
        let mut words = self.words(names, before, true);
        words.reverse();
        words.push("•");
        words.add_all(self.words(names, after, false));
        words.join(" ")
    }

    /// The first few [`tokens`](Self::tokens), by name.
    fn words<'names>(&self, names: &'names Names, pending: Vec<Symbol>, leftwards: bool) -> Vec<&'names str> {
        let tokens = self.tokens(pending, leftwards).take(MAX_TOKENS + 1);
        let mut words: Vec<&str> = tokens.map(|token| names.symbol(Symbol::Terminal(token))).gather();
        if let Some(excess) = words.get_mut(MAX_TOKENS) {
            *excess = "…";
        }
        words
    }

    /// The tokens of `pending`, from its last symbol outwards.
    fn tokens(&self, mut pending: Vec<Symbol>, leftwards: bool) -> impl Iterator<Item = TerminalId> {
        std::iter::from_fn(move || {
            loop {
                match pending.pop()? {
                    Symbol::Terminal(TerminalId::END) => return None,
                    Symbol::Terminal(token) => return Some(token),
                    Symbol::Nonterminal(left) => match self.shortest[left]? {
                        (0, _) => {}
                        (_, rule) if leftwards => pending.extend(&self.grammar.rules[rule].rhs),
                        (_, rule) => pending.extend(self.grammar.rules[rule].rhs.iter().rev()),
                    },
                }
            }
        })
    }
}
