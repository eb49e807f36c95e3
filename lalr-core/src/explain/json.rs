//! The LR(0) machine and its LALR(1) sets, for programs.

use super::subject::Subject;
use crate::analysis::{Analysis, Machine};
use crate::automaton::{State, StateId};
use crate::collections::Id;
use crate::grammar::{Grammar, NonterminalId, Rule, Symbol, TerminalId};
use crate::table::Conflict;
use serde_json::{Value, json};

/// The rules, and the LR(0) machine with its LALR(1) sets, before precedence and before any state is split.
///
/// A kernel item is `[rule, dot]`. `conflicts` counts what precedence leaves in that machine, as Bison does,
/// but for the `forks`.
pub fn json(grammar: &Grammar, analysis: &Analysis) -> String {
    Subject::new(grammar, analysis).json()
}

impl Subject<'_> {
    /// See [`json`](fn@json).
    pub fn json(&self) -> String {
        let Self { grammar, analysis, .. } = *self;
        let fork = |Conflict { state, token, contest }: Conflict| {
            let rules: Value = contest.rules.iter().map(|rule| rule.0).collect();
            json!({ "state": state.0, "token": grammar.terminals[token].name, "shift": contest.shift, "rules": rules })
        };
        let Machine { automaton, table, .. } = &analysis.lalr;
        let rule = |rule: &Rule| {
            let rhs: Vec<&str> = rule.rhs.iter().map(|&symbol| grammar.name(symbol)).collect();
            json!({ "lhs": grammar.nonterminals[rule.lhs].name, "rhs": rhs })
        };
        let counts = table.conflict_counts();
        format!(
            "{{\n  \"terminals\": {},\n  \"rules\": {},\n  \"states\": {},\n  \"forks\": {},\n  \"forking_tokens\": {},\n  \"conflicts\": {}\n}}\n",
            Value::from_iter(grammar.terminals.iter().map(|terminal| terminal.name.as_str())),
            one_to_a_line(grammar.rules.iter().map(rule)),
            one_to_a_line(automaton.states.entries().map(|(id, each)| state(grammar, analysis, id, each))),
            Value::from_iter(analysis.lalr.forked(grammar).into_iter().map(fork)),
            Value::from_iter(self.forking_tokens.iter().map(|&token| grammar.terminals[token].name.as_str())),
            json!({ "shift_reduce": counts.shift_reduce, "reduce_reduce": counts.reduce_reduce }),
        )
    }
}

fn state(grammar: &Grammar, analysis: &Analysis, id: StateId, state: &State) -> Value {
    let items = state.kernel.iter().map(|&item| analysis.automata.items[item]);
    let kernel: Value = items.map(|item| json!([item.rule.0, item.dot])).collect();
    let moves: Value = state.moves().map(|(on, to)| (grammar.name(on), to.0)).collect();
    let rules = state.reductions.iter().enumerate();
    let reductions = rules.filter(|&(_, &rule)| grammar.rules[rule].lhs != NonterminalId::ACCEPT).map(|(nth, rule)| {
        let tokens = analysis.lalr.lookahead.of(id, nth).ones().map(TerminalId::new);
        let lookahead: Value = tokens.map(|token| grammar.name(Symbol::Terminal(token))).collect();
        Value::from_iter([("rule", rule.0.into()), ("lookahead", lookahead)])
    });
    Value::from_iter([("kernel", kernel), ("moves", moves), ("reductions", reductions.collect())])
}

fn one_to_a_line(values: impl Iterator<Item = Value>) -> String {
    format!("[\n    {}\n  ]", values.map(|value| value.to_string()).collect::<Vec<_>>().join(",\n    "))
}
