//! The automaton in Graphviz's language.

use super::subject::Subject;
use crate::analysis::Analysis;
use crate::automaton::StateId;
use crate::collections::Id;
use crate::grammar::{Grammar, Symbol, TerminalId};

// Graphviz refuses a very long label, and nobody could read it.
const MOST_LINES: usize = 24;
const LONGEST_LINE: usize = 120;

/// The automaton for `dot`: each state with its kernel and look-ahead sets. With `around`, only that
/// state and its neighbours. `None` if the machine has no such state.
///
/// Moves on nonterminals are dashed, shifts that precedence removed are grey, states with a conflict are red,
/// and those with a fork are blue.
pub fn dot(grammar: &Grammar, analysis: &Analysis, around: Option<StateId>) -> Option<String> {
    Subject::new(grammar, analysis).dot(around)
}

impl Subject<'_> {
    /// See [`dot`].
    pub fn dot(&self, around: Option<StateId>) -> Option<String> {
        let states = &self.machine.automaton.states;
        if around.is_some_and(|state| state.index() >= states.len()) {
            return None;
        }
        let mut shown = states.map(|_| around.is_none());
        let mut edges = String::new();
        for (from, state) in states.entries() {
            for (symbol, to) in state.moves().filter(|&(_, to)| around.is_none_or(|only| only == from || only == to)) {
                (shown[from], shown[to]) = (true, true);
                let shifts = &self.machine.table.rows[from].shifts;
                let style = match symbol {
                    Symbol::Nonterminal(_) => ", style=dashed",
                    Symbol::Terminal(token) if shifts.binary_search(&(token, to)).is_err() => {
                        ", color=gray, fontcolor=gray"
                    }
                    Symbol::Terminal(_) => "",
                };
                edges += &format!("  {} -> {} [label=\"{}\"{style}];\n", from.0, to.0, escaped(self.name(symbol)));
            }
        }
        let nodes: String = states.ids().filter(|&state| shown[state]).map(|state| node(self, state)).collect();
        // A neighbourhood is a few long ranks, and a whole automaton many short ones.
        let direction = if around.is_some() { "LR" } else { "TB" };
        Some(format!(
            "digraph automaton {{\n  rankdir={direction};\n  node [shape=box, style=rounded, fontname=monospace, fontsize=11];\n  \
         edge [fontname=monospace, fontsize=11];\n{nodes}{edges}}}\n"
        ))
    }
}

fn node(subject: &Subject, id: StateId) -> String {
    let state = &subject.machine.automaton.states[id];
    let awaiting = state.kernel.iter().filter(|&&item| subject.analysis.automata.items[item].next.is_some());
    let mut lines: Vec<String> = awaiting.map(|&item| subject.item(item)).collect();
    for (nth, &rule) in state.reductions.iter().enumerate() {
        let item = subject.item(subject.analysis.automata.item(rule, subject.grammar.rules[rule].rhs.len()));
        let tokens = subject.machine.lookahead.of(id, nth).ones();
        let tokens: Vec<&str> = tokens.map(|token| subject.terminals[TerminalId::new(token)].as_str()).collect();
        lines.push(if subject.accepts(rule) { item } else { format!("{item}  [{}]", tokens.join(" ")) });
    }
    if lines.len() > MOST_LINES {
        let more = lines.drain(MOST_LINES - 1..).count();
        lines.push(format!("… and {more} more"));
    }
    let forks: Vec<&str> = subject.forks_in(id).iter().map(|fork| subject.terminals[fork.token].as_str()).collect();
    if !forks.is_empty() {
        lines.push(format!("fork on {}", forks.join(" ")));
    }
    let label: String = lines.iter().map(|line| escaped(line) + "\\l").collect();
    let style = match () {
        () if !subject.conflicts_in(id).is_empty() => ", color=red, penwidth=2",
        () if !forks.is_empty() => ", color=blue, penwidth=2",
        () if state.reductions.iter().any(|&rule| subject.accepts(rule)) => ", peripheries=2",
        () => "",
    };
    format!("  {0} [label=\"I{0}\\n{label}\"{style}];\n", id.0)
}

/// One line of a quoted label. Graphviz reads entities and backslash escapes there.
fn escaped(text: &str) -> String {
    let clipped = match text.char_indices().nth(LONGEST_LINE) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    };
    clipped.replace('&', "&amp;").replace('\\', "\\\\").replace('"', "\\\"")
}
