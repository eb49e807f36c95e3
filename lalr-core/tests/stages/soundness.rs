//! Grammars that would make a parser loop, and declarations that settle nothing.

use crate::notation::analyse;
use crate::random_grammar::{Shape, describe, random_grammar, seeds};
use lalr_core::analysis::Machine;
use lalr_core::automaton::{First, StateId};
use lalr_core::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use lalr_core::soundness::{derivation_cycles, endless_reductions};
use lalr_core::table::Action;
use std::collections::BTreeSet;

/// Whether some nonterminal derives itself, by applying rules and erasing what can be empty.
fn derives_itself(grammar: &Grammar, first: &First) -> bool {
    let reaches_itself = |start: NonterminalId| {
        let (mut reached, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(left) = pending.pop() {
            for rhs in grammar.nonterminals[left].rules.iter().map(|&rule| &grammar.rules[rule].rhs) {
                for (at, &symbol) in rhs.iter().enumerate() {
                    let alone = (0..rhs.len()).all(|other| other == at || first.is_nullable(rhs[other]));
                    match symbol {
                        Symbol::Nonterminal(next) if alone && reached.insert(next) => pending.push(next),
                        _ => {}
                    }
                }
            }
        }
        reached.contains(&start)
    };
    grammar.nonterminals.ids().any(reaches_itself)
}

/// Whether the table, started in `state`, keeps reducing without ever popping that state.
/// With a `default`, a state reduces that one of its rules on a token for which it has no move.
fn runs_on(grammar: &Grammar, machine: &Machine, state: StateId, token: TerminalId, default: Option<usize>) -> bool {
    let mut stack = vec![state];
    for _ in 0..300 {
        let top = *stack.last().unwrap();
        let (row, refused) = (&machine.table.rows[top], machine.automaton.states[top].after(Symbol::Terminal(token)));
        let rule = match (row.action(token), default) {
            (Some(Action::Reduce(rule)), _) => &grammar.rules[rule],
            (None, Some(nth)) if refused.is_none() && !row.reductions.is_empty() => {
                &grammar.rules[row.reductions[nth % row.reductions.len()].0]
            }
            _ => return false,
        };
        if rule.rhs.len() >= stack.len() {
            return false;
        }
        stack.truncate(stack.len() - rule.rhs.len());
        stack.push(machine.automaton.states[*stack.last().unwrap()].after(Symbol::Nonterminal(rule.lhs)).unwrap());
    }
    true
}

#[test]
fn exactly_the_tables_that_loop_are_refused() {
    let (mut cyclic, mut looping, mut accepted) = (0, 0, 0);
    for seed in seeds(6000) {
        let shape = Shape { declarations: seed % 8 != 0, several_entries: seed % 3 == 0, twins: seed % 5 == 0 };
        let grammar = random_grammar(seed, shape);
        let context = || format!("seed {seed}\n{}", describe(&grammar));
        let first = First::new(&grammar);
        let has_cycle = !derivation_cycles(&grammar, &first).is_empty();
        assert_eq!(has_cycle, derives_itself(&grammar, &first), "{}", context());
        cyclic += usize::from(has_cycle);
        if has_cycle {
            continue;
        }
        let analysis = analyse(&grammar);
        let machine = analysis.machine();
        if !machine.table.conflicts.is_empty() {
            continue;
        }
        let loops = |default| {
            let mut states = machine.table.rows.ids().filter(|&state| machine.table.rows[state].reachable);
            states.any(|state| grammar.terminals.ids().any(|token| runs_on(&grammar, machine, state, token, default)))
        };
        let errors = endless_reductions(&grammar, &analysis);
        if errors.is_empty() {
            assert!(![None, Some(0), Some(1)].into_iter().any(loops), "{}", context());
            accepted += 1;
        } else {
            let on_a_known_token = errors.iter().any(|error| !error.message.contains("unexpected token"));
            assert_eq!(loops(None), on_a_known_token, "{}", context());
            looping += usize::from(on_a_known_token);
        }
    }
    assert!(cyclic > 500 && looping > 20 && accepted > 1000, "{cyclic} cyclic, {looping} looping, {accepted} accepted");
}
