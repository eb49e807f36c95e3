//! The path of a token through `Δ`, `Θ` and `d`, in words.

use super::layout::{Entry, Page};
use super::subject::Subject;
use crate::analysis::Analysis;
use crate::automaton::StateId;
use crate::collections::Id;
use crate::grammar::{Grammar, TerminalId};
use crate::lean::Gather;
use crate::lookahead::{Link, Reduction, Why};

/// The terminal that a user means by `name`: its spelling in the grammar, with or without a literal's quotes.
pub fn find_token(grammar: &Grammar, name: &str) -> Option<TerminalId> {
    let spellings =
        [name.to_owned(), format!("\"{name}\""), format!("{name:?}"), format!("r\"{name}\""), format!("r#\"{name}\"#")];
    spellings.iter().find_map(|spelling| grammar.terminals.ids().find(|&id| grammar.terminals[id].name == *spelling))
}

/// Why `token` is, or is not, in the look-ahead set of each reduction of `state`.
/// With no state, why it is in each set that holds it. `None` if the machine has no such state.
pub fn why(grammar: &Grammar, analysis: &Analysis, token: TerminalId, state: Option<StateId>) -> Option<String> {
    Subject::new(grammar, analysis).why(token, state)
}

impl Subject<'_> {
    /// See [`why`].
    pub fn why(&self, token: TerminalId, state: Option<StateId>) -> Option<String> {
        let (automaton, lookahead) = (&self.machine.automaton, &self.machine.lookahead);
        if state.is_some_and(|state| state.index() >= automaton.states.len()) {
            return None;
        }
        let Self { grammar, analysis, .. } = *self;
        let tracer = Why { grammar, automata: &analysis.automata, first: &analysis.first, automaton, lookahead };
        let (mut page, name) = (Page::default(), &self.terminals[token]);
        for (id, &reduction) in lookahead.numbering.reductions.entries() {
            let (set, label) = (lookahead.sets.row(id.index()), self.reduction(id));
            if self.accepts(reduction.rule)
                || state.map_or(!set.contains(token.index()), |only| only != reduction.state)
            {
                continue;
            }
            if !page.text.is_empty() {
                page.line("");
            }
            if let Some(path) = tracer.path(reduction, token) {
                page.line(&format!("{name} is in the look-ahead set of {label}"));
                page.list(&steps(self, reduction, token, &path));
            } else {
                page.line(&format!("{name} is not in the look-ahead set of {label}"));
                let tokens = set.ones().map(|token| self.terminals[TerminalId::new(token)].clone());
                page.list(&[("the set is".to_owned(), tokens.gather())]);
            }
        }
        if page.text.is_empty() {
            page.line(&match state {
                Some(state) => format!("I{} has no reduction, so it has no look-ahead set", state.0),
                None => format!("{name} is in no look-ahead set"),
            });
        }
        Some(page.text)
    }
}

fn steps(subject: &Subject, reduction: Reduction, token: TerminalId, path: &[Link]) -> Vec<Entry> {
    let (transitions, name) = (&subject.machine.lookahead.numbering.transitions, &subject.terminals[token]);
    let mut steps = Vec::new();
    let mut step = |term: &str, sentence: String| steps.push((term.to_owned(), vec![sentence]));
    for (nth, &Link { transition, item }) in path.iter().enumerate() {
        let (from, on) = (transitions[transition].from.0, &subject.nonterminals[transitions[transition].on]);
        let (label, item) = (subject.transition(transition), subject.analysis.automata.item(item.rule, item.dot));
        if nth == 0 {
            step("Δ", format!("the rule can begin in I{from}, so it looks back to {label}"));
        }
        let item = subject.item(item);
        match path.get(nth + 1).map(|outer| subject.transition(outer.transition)) {
            Some(outer) => step("Θ", format!("I{from} has {item}, which {on} can end, so {label} includes {outer}")),
            None => step("d", format!("I{from} has {item}, where {name} can follow {on}")),
        }
    }
    let settled = subject.settled_in(reduction.state).iter();
    for settled in settled.filter(|settled| settled.token == token && settled.rule == reduction.rule) {
        step("→", format!("{name} can also be shifted there; the action is {}", Subject::outcome(settled)));
    }
    for conflict in subject.conflicts_in(reduction.state).iter().filter(|conflict| conflict.token == token) {
        step("→", format!("a conflict: {}", subject.competitors(conflict)));
    }
    for fork in subject.forks_in(reduction.state).iter().filter(|fork| fork.token == token) {
        step("→", format!("a fork: {}", subject.choices(fork)));
    }
    steps
}
