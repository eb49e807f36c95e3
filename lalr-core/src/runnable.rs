//! The analysis's table, and the names of `extern` tokens, as the runtime's engine takes them.
//!
//! A generated parser has other numbers for its states, and skips renamings. A trace shows the
//! states of `lalr explain`, and a tree every rule, so those come from here.

use crate::analysis;
use crate::automaton::StateId;
use crate::collections::Id;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use crate::lean::{Gather, Map};
use crate::rust::literal_text;
use crate::table::{Action, Forks};
use lalr_runtime::generated::{
    self as runtime, Column, Item, Language, Machine, Moves, Reduction, ReductionShape, State, Terminal, Wording,
};
use std::ops::Range;

struct Analysed<'a> {
    grammar: &'a Grammar,
    machine: &'a analysis::Machine,
    forks: &'a Forks,
}

/// Calls `run` with the `entry`th entry point.
pub(crate) fn with_language<T>(
    grammar: &Grammar,
    machine: &analysis::Machine,
    forks: &Forks,
    entry: usize,
    run: impl FnOnce(Language<'_>) -> T,
) -> T {
    let choices: Vec<Vec<_>> = forks.all.iter().map(|fork| fork.choices.iter().copied().map(action).gather()).gather();
    let choices: Vec<_> = choices.iter().map(Vec::as_slice).gather();
    let keywords = forks.keywords_without_actions();
    let machine = Machine {
        moves: &Analysed { grammar, machine, forks },
        names: &grammar.token_names(),
        forks: Some(&runtime::Forks::new(&choices, &keywords)),
        sureties: None,
    };
    run(Language { machine: &machine, start: State(entry), insertions: &[], wording: &Wording::NONE })
}

fn action(action: Action) -> runtime::Action {
    match action {
        Action::Shift(state) => runtime::Action::Shift(State(state.index())),
        Action::Reduce(rule) => runtime::Action::Reduce(Reduction(rule.index())),
        Action::Accept => runtime::Action::Accept,
    }
}

impl Moves for Analysed<'_> {
    fn action_of(&self, state: State, terminal: Terminal) -> runtime::Action {
        if terminal.0 >= self.grammar.terminals.len() {
            return runtime::Action::Error;
        }
        let (state, token) = (StateId::new(state.0), TerminalId::new(terminal.0));
        match self.forks.find(state, token) {
            Some(fork) => runtime::Action::Fork(runtime::Fork(fork.index())),
            None => self.machine.table.rows[state].action(token).map_or(runtime::Action::Error, action),
        }
    }

    fn goto_of(&self, state: State, column: Column) -> State {
        let state = &self.machine.automaton.states[StateId::new(state.0)];
        let target = state.after(Symbol::Nonterminal(NonterminalId::new(column.0)));
        State(target.expect("the state in which a rule starts has its goto").index())
    }

    fn shape_of(&self, reduction: Reduction) -> ReductionShape {
        let rule = &self.grammar.rules[RuleId::new(reduction.0)];
        ReductionShape { length: rule.rhs.len(), column: Column(rule.lhs.index()) }
    }
}

/// Each token by its spelling, and each literal by its text too, unless that spells another token.
pub(crate) fn token_names(grammar: &Grammar) -> Map<String, TerminalId> {
    let tokens = || grammar.terminals.entries().filter(|&(id, _)| id != TerminalId::END && Some(id) != grammar.error);
    let literals = tokens().filter_map(|(id, token)| Some((literal_text(&token.name)?, id)));
    literals.chain(tokens().map(|(id, token)| (token.name.clone(), id))).gather()
}

/// The tokens that `text` names, with `unknown` for any other word.
pub(crate) fn named_tokens(
    text: &str,
    names: &Map<String, TerminalId>,
    unknown: Terminal,
) -> impl Iterator<Item = (Terminal, Range<usize>)> {
    let all = std::iter::successors(next_name(text, 0, names), move |last| next_name(text, last.end, names));
    all.map(move |range| (names.get(&text[range.clone()]).map_or(unknown, |known| Terminal(known.index())), range))
}

/// [`named_tokens`], as a diagnosis takes them.
pub(crate) fn named_items(text: &str, names: &Map<String, TerminalId>, unknown: Terminal) -> Vec<Item> {
    named_tokens(text, names, unknown).map(|(terminal, range)| (Ok(terminal), range)).gather()
}

/// The first name at or after `at`. It ends at white space, unless it is a literal that holds some.
fn next_name(text: &str, at: usize, names: &Map<String, TerminalId>) -> Option<Range<usize>> {
    const MOST_WORDS: usize = 16;
    let rest = Some(text[at..].trim_start()).filter(|rest| !rest.is_empty())?;
    let start = text.len() - rest.len();
    let ends = || rest.match_indices(char::is_whitespace).map(|(end, _)| end).chain([rest.len()]);
    let mut lengths = ends().take(if rest.starts_with('"') { MOST_WORDS } else { 1 });
    let length = lengths.find(|&length| names.contains_key(&rest[..length])).or(ends().next())?;
    Some(start..start + length)
}
