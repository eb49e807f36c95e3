//! `Δ Θ* d` against the definition of LALR(1): canonical LR(1), merged by core.

use crate::canonical::{self, Core, Tokens};
use crate::notation::analyse;
use crate::random_grammar::{Shape, describe, random_grammar, seeds};
use lalr_core::grammar::{Grammar, Rule, RuleId, Symbol};
use std::collections::BTreeMap;

type Sets = BTreeMap<Vec<Core>, BTreeMap<RuleId, Tokens>>;

fn merged_by_core(grammar: &Grammar) -> Sets {
    let mut merged = Sets::new();
    for state in canonical::states(grammar) {
        let sets = merged.entry(state.kernel.into_keys().collect()).or_default();
        for (rule, tokens) in state.reductions {
            *sets.entry(rule).or_default() |= tokens;
        }
    }
    merged
}

#[test]
fn sets_equal_those_of_canonical_lr1_merged_by_core() {
    let (mut with_empty_rule, mut with_cycle) = (0, 0);
    for seed in seeds(1500) {
        let shape = Shape { several_entries: seed % 3 == 0, twins: seed % 4 == 0, ..Shape::default() };
        let grammar = random_grammar(seed, shape);
        let analysis = analyse(&grammar);
        let mut ours = Sets::new();
        for (id, state) in analysis.lalr.automaton.states.entries() {
            let kernel = state.kernel.iter().map(|&item| analysis.automata.items[item]);
            let sets = state.reductions.iter().enumerate();
            let sets = sets.map(|(nth, &rule)| (rule, analysis.lalr.lookahead.of(id, nth).words()[0]));
            let twin = ours.insert(kernel.map(|item| (item.rule, item.dot)).collect(), sets.collect());
            assert!(twin.is_none(), "seed {seed}: two states have one kernel");
        }
        assert_eq!(ours, merged_by_core(&grammar), "seed {seed}\n{}", describe(&grammar));

        with_empty_rule += usize::from(grammar.rules.iter().any(|rule| rule.rhs.is_empty()));
        let derives_itself = |rule: &Rule| rule.rhs == [Symbol::Nonterminal(rule.lhs)];
        with_cycle += usize::from(grammar.rules.iter().any(derives_itself));
    }
    assert!(
        with_empty_rule > 300 && with_cycle > 100,
        "{with_empty_rule} with an empty rule, {with_cycle} with a cycle"
    );
}
