//! The analysis's table, as the runtime's engine takes it.
//!
//! A generated parser has other numbers for its states, and skips renamings. A trace shows the
//! states of `lalr explain`, and a tree every rule, so those come from here.

use crate::Checked;
use crate::automaton::StateId;
use crate::collections::Id;
use crate::grammar::{NonterminalId, RuleId, Symbol, TerminalId};
use crate::table::{Action, Forks};
use lalr_runtime::generated::{
    self as runtime, Column, Language, Machine, Moves, Reduction, ReductionShape, State, Terminal,
};

struct Analysed<'a> {
    checked: &'a Checked,
    forks: &'a Forks,
}

/// Calls `run` with the `entry`th entry point.
pub(super) fn with_language<T>(checked: &Checked, entry: usize, run: impl FnOnce(Language<'_>) -> T) -> T {
    let checked = &*checked.to_run(entry);
    let (grammar, forks) = (&checked.program.grammar, &checked.forks());
    let choices: Vec<Vec<_>> =
        forks.all.iter().map(|fork| fork.choices.iter().copied().map(action).collect()).collect();
    let choices: Vec<_> = choices.iter().map(Vec::as_slice).collect();
    let keywords = forks.keywords_without_actions();
    let machine = Machine {
        moves: &Analysed { checked, forks },
        names: &grammar.token_names(),
        forks: Some(&runtime::Forks::new(&choices, &keywords)),
        sureties: None,
    };
    run(Language { machine: &machine, start: State(entry), insertions: &[] })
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
        if terminal.0 >= self.checked.program.grammar.terminals.len() {
            return runtime::Action::Error;
        }
        let (state, token) = (StateId::new(state.0), TerminalId::new(terminal.0));
        match self.forks.find(state, token) {
            Some(fork) => runtime::Action::Fork(runtime::Fork(fork.index())),
            None => {
                self.checked.analysis.machine().table.rows[state].action(token).map_or(runtime::Action::Error, action)
            }
        }
    }

    fn goto_of(&self, state: State, column: Column) -> State {
        let state = &self.checked.analysis.machine().automaton.states[StateId::new(state.0)];
        let target = state.after(Symbol::Nonterminal(NonterminalId::new(column.0)));
        State(target.expect("the state in which a rule starts has its goto").index())
    }

    fn shape_of(&self, reduction: Reduction) -> ReductionShape {
        let rule = &self.checked.program.grammar.rules[RuleId::new(reduction.0)];
        ReductionShape { length: rule.rhs.len(), column: Column(rule.lhs.index()) }
    }
}
