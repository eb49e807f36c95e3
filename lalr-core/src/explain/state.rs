//! One state in words: its items, its moves and its actions.

use super::layout::{Entry, Page};
use super::lists::{Lists, Members};
use super::subject::Subject;
use crate::automaton::StateId;
use crate::grammar::TerminalId;
use crate::lean::{Collection, Gather, Order};

/// Everything about one state: all its items, its rows of each matrix, and its actions.
/// `None` if the machine has no such state.
#[cfg(feature = "tools")]
pub fn state(grammar: &crate::grammar::Grammar, analysis: &crate::analysis::Analysis, id: StateId) -> Option<String> {
    Subject::new(grammar, analysis).state(id)
}

#[cfg(feature = "tools")]
impl Subject<'_> {
    /// See [`state`].
    pub fn state(&self, id: StateId) -> Option<String> {
        use super::subject::{sorted_row, star_row};
        use crate::collections::Id;

        let (state, lookahead) = (self.machine.automaton.states.get(id.index())?, &self.machine.lookahead);
        let (mut page, mut lists) = (Page::default(), Lists::new(self, usize::MAX));
        write_items(&mut page, self, &mut lists, id, usize::MAX);
        page.line("\nActions");
        page.list(&actions(self, &mut lists, id));
        for (nth, &rule) in state.reductions.iter().enumerate().filter(|&(_, &rule)| !self.accepts(rule)) {
            let looks_back = sorted_row(&lookahead.looks_back, lookahead.numbering.nth_reduction(id, nth));
            page.line(&format!("\nReduction {}", self.rule(rule)));
            page.list(&[
                ("looks back to (Δ)".into(), lists.words(Members::Transitions, looks_back)),
                ("look-ahead".into(), lists.tokens(lookahead.of(id, nth))),
            ]);
        }
        for transition in (0..state.gotos.len()).map(|nth| lookahead.numbering.nth_transition(id, nth)) {
            page.line(&format!("\nTransition {}", self.transition(transition)));
            page.list(&[
                ("d".into(), lists.tokens(lookahead.direct.row(transition.index()))),
                ("includes (Θ)".into(), lists.words(Members::Transitions, sorted_row(&lookahead.includes, transition))),
                ("Θ*".into(), lists.words(Members::Transitions, star_row(&lookahead.includes, transition))),
                ("Follow".into(), lists.tokens(lookahead.follow.row(transition.index()))),
            ]);
        }
        Some(page.text)
    }
}

/// The title, items and moves of a state. Past `most_predicted`, the items of the closure are only counted.
pub(super) fn write_items(page: &mut Page, subject: &Subject, lists: &mut Lists, id: StateId, most_predicted: usize) {
    let state = &subject.machine.automaton.states[id];
    let (mut entries, predicted) = (Vec::new(), subject.predicted(id));
    let mut add = |label: &str, lines: Vec<Vec<String>>| {
        for (nth, words) in lines.into_iter().filter(|words| !words.is_empty()).enumerate() {
            entries.push((if nth == 0 { label } else { "" }.to_owned(), words));
        }
    };
    let items = |items: &[_]| items.iter().map(|&item| vec![subject.item(item)]).gather();
    add("kernel", items(&state.kernel));
    match predicted.len() {
        count if count > most_predicted => {
            add("closure", vec![vec![format!("{count} items: each rule of each nonterminal that has a move here")]]);
        }
        _ => add("closure", items(&predicted)),
    }
    add("moves", vec![lists.moves(Members::Shifts, &state.shifts), lists.moves(Members::Gotos, &state.gotos)]);
    page.line(&subject.state_title(id));
    page.list(&entries);
}

/// A state's row of the action and goto table, with what declarations settled there and what they left.
pub(super) fn actions(subject: &Subject, lists: &mut Lists, id: StateId) -> Vec<Entry> {
    let (row, state) = (&subject.machine.table.rows[id], &subject.machine.automaton.states[id]);
    let accepting = usize::from(matches!(row.shifts.first(), Some((TerminalId::END, _))));
    let mut entries = vec![
        ("accept on".to_owned(), vec![subject.terminals[TerminalId::END].clone(); accepting]),
        ("shift".to_owned(), lists.moves(Members::Shifts, &row.shifts[accepting..])),
    ];
    for (rule, tokens) in &row.reductions {
        entries.push((format!("reduce {} on", subject.rule(*rule)), lists.tokens(tokens.row())));
    }
    entries.push(("go to".to_owned(), lists.moves(Members::Gotos, &state.gotos)));
    entries.retain(|(_, words)| !words.is_empty());
    entries.add_all(contests(subject, id));
    if state.reductions.iter().any(|&rule| subject.accepts(rule)) {
        entries.push(("none: the input has been accepted".to_owned(), Vec::new()));
    } else if !row.reachable {
        entries.push(("precedence has removed every way into this state".to_owned(), Vec::new()));
    }
    entries
}

/// The settled conflicts of a state, by rule and outcome, then its forks, and then the open conflicts.
pub(super) fn contests(subject: &Subject, id: StateId) -> Vec<Entry> {
    let mut settled = subject.settled_in(id).to_vec();
    settled.order_by_key(|each| (each.rule, each.settlement.choice as u8, each.settlement.reason as u8));
    let mut entries = Vec::new();
    for alike in settled.chunk_by(|one, next| (one.rule, one.settlement) == (next.rule, next.settlement)) {
        let mut words = vec![format!("{} against", subject.rule(alike[0].rule))];
        words.add_all(alike.iter().map(|each| subject.terminals[each.token].clone()));
        words.push(format!("({})", Subject::outcome(&alike[0])));
        entries.push(("settled".to_owned(), words));
    }
    for fork in subject.forks_in(id) {
        entries.push((format!("fork on {}", subject.terminals[fork.token]), vec![subject.choices(fork)]));
    }
    for conflict in subject.conflicts_in(id) {
        entries
            .push((format!("conflict on {}", subject.terminals[conflict.token]), vec![subject.competitors(conflict)]));
    }
    entries
}
