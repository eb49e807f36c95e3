//! Knuth's canonical LR(1) construction, as plainly as it can be written: the tests' reference.

use lalr_core::collections::{Id, IdVec, Interner};
use lalr_core::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use lalr_core::table::Contest;
use std::collections::{BTreeMap, BTreeSet};

/// A rule and a dot.
pub type Core = (RuleId, usize);

/// A set of terminals, one bit each.
pub type Tokens = u64;

/// Items, each with its look-ahead tokens.
pub type Items = BTreeMap<Core, Tokens>;

/// One state.
pub struct State {
    /// The items that a move led to.
    pub kernel: Items,
    /// The complete rules, each with its look-ahead tokens.
    pub reductions: BTreeMap<RuleId, Tokens>,
    /// The moves, as positions among the states.
    pub moves: BTreeMap<Symbol, usize>,
}

impl State {
    /// What is left of the actions on `token` after precedence.
    pub fn contest(&self, grammar: &Grammar, token: TerminalId) -> Contest {
        let rules = self.reductions.iter().filter(|&(_, tokens)| tokens >> token.index() & 1 != 0);
        let shift = self.moves.contains_key(&Symbol::Terminal(token));
        let mut contest = Contest::new(shift, rules.map(|(&rule, _)| rule).collect());
        contest.settle(grammar, token, |_, _| {});
        contest
    }
}

/// The states of `grammar`. The `n`th entry point starts in the `n`th.
pub fn states(grammar: &Grammar) -> Vec<State> {
    let first = FirstSets::new(grammar);
    let mut kernels = Interner::<usize, Items>::default();
    for entry in &grammar.entries {
        kernels.intern(&Items::from([((entry.rule, 0), 0)]));
    }
    let mut states = Vec::new();
    while let Some(kernel) = kernels.values().get(states.len()).cloned() {
        let (mut successors, mut reductions) = (BTreeMap::<Symbol, Items>::new(), BTreeMap::new());
        for ((rule, dot), tokens) in closure(grammar, &first, kernel.clone()) {
            match grammar.rules[rule].rhs.get(dot) {
                Some(&symbol) => successors.entry(symbol).or_default().insert((rule, dot + 1), tokens),
                None => reductions.insert(rule, tokens),
            };
        }
        let moves = successors.iter().map(|(&symbol, items)| (symbol, kernels.intern(items))).collect();
        states.push(State { kernel, reductions, moves });
    }
    states
}

/// Whether a conflict is left in a state that precedence has not cut off.
pub fn has_conflict(grammar: &Grammar, states: &[State]) -> bool {
    let mut pending: Vec<usize> = (0..grammar.entries.len()).collect();
    let mut seen = BTreeSet::new();
    while let Some(at) = pending.pop() {
        let state = &states[at];
        if grammar.terminals.ids().any(|token| state.contest(grammar, token).is_conflict()) {
            return true;
        }
        for (&symbol, &target) in &state.moves {
            let cut = matches!(symbol, Symbol::Terminal(token) if !state.contest(grammar, token).shift);
            if !cut && seen.insert(target) {
                pending.push(target);
            }
        }
    }
    false
}

fn closure(grammar: &Grammar, first: &FirstSets, mut items: Items) -> Items {
    let mut pending: Vec<Core> = items.keys().copied().collect();
    while let Some((rule, dot)) = pending.pop() {
        let rhs = &grammar.rules[rule].rhs;
        let Some(&Symbol::Nonterminal(next)) = rhs.get(dot) else { continue };
        let (begin, nullable) = first.of(&rhs[dot + 1..]);
        let tokens = begin | if nullable { items[&(rule, dot)] } else { 0 };
        for &predicted in &grammar.nonterminals[next].rules {
            let known = items.entry((predicted, 0)).or_default();
            if tokens & !*known != 0 {
                *known |= tokens;
                pending.push((predicted, 0));
            }
        }
    }
    items
}

/// For each nonterminal, its First set and whether it is nullable.
struct FirstSets(IdVec<NonterminalId, (Tokens, bool)>);

impl FirstSets {
    fn new(grammar: &Grammar) -> Self {
        let mut first = Self(grammar.nonterminals.map(|_| (0, false)));
        loop {
            let before = first.0.clone();
            for rule in grammar.rules.iter() {
                let (tokens, nullable) = first.of(&rule.rhs);
                first.0[rule.lhs].0 |= tokens;
                first.0[rule.lhs].1 |= nullable;
            }
            if first.0 == before {
                return first;
            }
        }
    }

    fn of(&self, symbols: &[Symbol]) -> (Tokens, bool) {
        let mut sum = 0;
        for symbol in symbols {
            let (tokens, nullable) = match *symbol {
                Symbol::Terminal(token) => (1 << token.index(), false),
                Symbol::Nonterminal(left) => self.0[left],
            };
            sum |= tokens;
            if !nullable {
                return (sum, false);
            }
        }
        (sum, true)
    }
}
