//! The analysis as the page's JSON. `page/machine.js` documents each field.

use crate::algebra::{BitMatrix, SparseMatrix};
use crate::automaton::{State, StateId};
use crate::collections::{Id, Interner};
use crate::explain::lists::numbers;
use crate::explain::state::contests;
use crate::explain::subject::{Subject, sorted_row};
use crate::grammar::Symbol;
use serde_json::{Value, json};

/// Everything but the conflict report.
pub(super) fn machine(subject: &Subject) -> Value {
    let Subject { grammar, analysis, machine, .. } = *subject;
    let (first, lookahead) = (&analysis.first, &machine.lookahead);
    let mut writer = Writer { subject, lists: Interner::default() };
    let rules = grammar.rules.iter().map(|rule| {
        let rhs: Vec<u32> = rule.rhs.iter().map(|&symbol| writer.symbol(symbol)).collect();
        json!([rule.lhs.0, rhs])
    });
    let rules: Value = rules.collect();
    let states: Value = machine.automaton.states.entries().map(|(id, state)| writer.state(id, state)).collect();
    let mut data = json!({
        "terminals": *subject.terminals,
        "nonterminals": *subject.nonterminals,
        "nullable": numbers(first.nullable.row()),
        "begins": writer.sparse(&first.begins),
        "first": writer.dense(&first.sets),
        "leftmost": writer.dense(&analysis.leftmost.sets),
        "direct": writer.dense(&lookahead.direct),
        "includes": writer.sparse(&lookahead.includes),
        "follow": writer.dense(&lookahead.follow),
        "looksBack": writer.sparse(&lookahead.looks_back),
        "lookahead": writer.dense(&lookahead.sets),
    });
    // `json!` would copy these.
    data["rules"] = rules;
    data["states"] = states;
    data["lists"] = writer.lists.into_values().into_vec().into();
    data
}

struct Writer<'a> {
    subject: &'a Subject<'a>,
    /// Most rows of a large grammar's matrices are repeats, so each distinct list is sent once.
    lists: Interner<usize, Vec<u32>>,
}

impl Writer<'_> {
    fn symbol(&self, symbol: Symbol) -> u32 {
        match symbol {
            Symbol::Terminal(terminal) => terminal.0,
            Symbol::Nonterminal(nonterminal) => self.subject.terminals.len() as u32 + nonterminal.0,
        }
    }

    fn dense(&mut self, matrix: &BitMatrix) -> Vec<usize> {
        (0..matrix.rows()).map(|row| self.lists.intern(&numbers(matrix.row(row)))).collect()
    }

    fn sparse(&mut self, matrix: &SparseMatrix) -> Vec<usize> {
        (0..matrix.rows()).map(|row| self.lists.intern(&sorted_row(matrix, row))).collect()
    }

    fn state(&mut self, id: StateId, state: &State) -> Value {
        let subject = self.subject;
        let row = &subject.machine.table.rows[id];
        let items = state.kernel.iter().map(|&item| subject.analysis.automata.items[item]);
        let (symbols, targets): (Vec<u32>, Vec<u32>) = state.moves().map(|(on, to)| (self.symbol(on), to.0)).unzip();
        let removed = state.shifts.iter().filter(|shift| row.shifts.binary_search(shift).is_err());
        let reductions = state.reductions.iter().map(|rule| {
            let left = row.reductions.iter().find(|(reduced, _)| reduced == rule);
            (rule.0, self.lists.intern(&left.map_or(Vec::new(), |(_, tokens)| numbers(tokens.row()))))
        });
        let reductions: Vec<(u32, usize)> = reductions.collect();
        json!({
            "kernel": items.map(|item| (item.rule.0, item.dot)).collect::<Vec<_>>(),
            "on": self.lists.intern(&symbols),
            "to": self.lists.intern(&targets),
            "parent": subject.arrivals[id].map(|(from, _)| from.index()),
            "removed": removed.map(|(token, _)| token.0).collect::<Vec<_>>(),
            "reductions": reductions,
            "notes": contests(subject, id),
            "forks": subject.forks_in(id).len(),
            "conflicts": subject.conflicts_in(id).len(),
        })
    }
}
