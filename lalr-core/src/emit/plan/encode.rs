//! The states as the numbers of the runtime's `Tables`.

use super::chains::{RunAction, RunState, RunStateId};
use super::{Reductions, Storage};
use crate::algebra::BitVector;
use crate::collections::{Id, IdVec, Interner};
use crate::grammar::{Grammar, NonterminalId, RuleId, TerminalId};
use crate::grid::{GridBuilder, OwnedGrid};
use crate::lean::{Gather, Map};
use lalr_runtime::generated::{ACCEPT, Action, ERROR, FIRST_REDUCTION, Reduction, State, USUAL};

type States = IdVec<RunStateId, RunState>;

pub(in crate::emit) enum Cells {
    Dense { width: usize, cells: Vec<u32> },
    Packed { actions: OwnedGrid, usual_reductions: Vec<u32>, gotos: OwnedGrid, usual_gotos: Vec<u32> },
}

pub(in crate::emit) struct Encoded {
    pub cells: Cells,
    pub numbers: Numbers,
    /// For each state, 0 or one more than its symbol's stack. Only a parse that fails or recovers needs it.
    pub stacks: Vec<u32>,
    /// The choices of each distinct fork.
    pub forks: Vec<Vec<Action>>,
}

/// How states and nonterminals are numbered.
#[derive(Clone, Copy)]
pub(in crate::emit) struct Numbers {
    pub first_state: usize,
    pub spacing: usize,
    first_goto: usize,
}

impl Numbers {
    /// The number of the state at `index`. The `n`th entry point starts in the state at `n`.
    #[inline(always)]
    pub fn state(self, index: usize) -> usize {
        self.first_state + index * self.spacing
    }

    pub fn column(self, nonterminal: NonterminalId) -> usize {
        self.first_goto + nonterminal.index()
    }
}

impl Encoded {
    pub(super) fn new(grammar: &Grammar, states: &States, storage: &Storage, reductions: &Reductions) -> Self {
        // The last action column is for tokens that fit nowhere.
        let actions = grammar.terminals.len() + 1;
        let mut forks: Interner<usize, Vec<RunAction>> = Interner::default();
        for (_, choices) in states.iter().flat_map(|state| &state.forks) {
            forks.intern(choices);
        }
        let first_state = FIRST_REDUCTION + reductions.all.len() + forks.values().len();
        let width = actions + grammar.nonterminals.len();
        let is_dense = first_state + width * states.len() <= u16::MAX.into();
        let (spacing, first_goto) = if is_dense { (width, actions) } else { (1, 0) };
        let encoder = Encoder {
            states,
            reductions,
            forks: forks.values().iter().zip(0..).gather(),
            numbers: Numbers { first_state, spacing, first_goto },
        };
        let cells = if is_dense { encoder.dense(width) } else { encoder.packed(actions, grammar.nonterminals.len()) };
        let stacks = states
            .iter()
            .filter(|_| storage.is_searched(grammar))
            .map(|state| state.stack.map_or(0, |stack| stack.0 + 1));
        let forks = forks.values().iter().map(|choices| choices.iter().map(|&choice| encoder.action(choice)).gather());
        Self { cells, numbers: encoder.numbers, stacks: stacks.gather(), forks: forks.gather() }
    }
}

struct Encoder<'a> {
    states: &'a States,
    reductions: &'a Reductions,
    forks: Map<&'a Vec<RunAction>, usize>,
    numbers: Numbers,
}

impl Encoder<'_> {
    fn action(&self, action: RunAction) -> Action {
        match action {
            RunAction::Shift(to) => Action::Shift(State(self.numbers.state(to.index()))),
            RunAction::Reduce(rule) => Action::Reduce(Reduction(self.reduction(rule) as usize - FIRST_REDUCTION)),
            RunAction::Accept => Action::Accept,
        }
    }

    fn reduction(&self, rule: RuleId) -> u32 {
        self.reductions.of_rules[rule].map_or(ERROR, |id| FIRST_REDUCTION + id.index()) as u32
    }

    /// Writes the actions of `state`, with [`USUAL`] for the cell `usual`.
    fn write_actions(&self, state: &RunState, usual: Option<u32>, row: &mut [u32]) {
        for (rule, tokens) in &state.reductions {
            let cell = Some(self.reduction(*rule)).filter(|&cell| Some(cell) != usual).unwrap_or(USUAL as u32);
            for token in tokens.ones() {
                row[token] = cell;
            }
        }
        for &(on, to) in &state.shifts {
            row[on.index()] = if on.0 == TerminalId::END.0 { ACCEPT } else { self.numbers.state(to.index()) } as u32;
        }
        for (on, choices) in &state.forks {
            row[on.index()] = (FIRST_REDUCTION + self.reductions.all.len() + self.forks[choices]) as u32;
        }
    }

    fn dense(&self, width: usize) -> Cells {
        let mut cells = vec![ERROR as u32; width * self.states.len()];
        for (state, row) in self.states.iter().zip(cells.chunks_mut(width)) {
            self.write_actions(state, None, row);
            for &(on, to) in &state.gotos {
                row[self.numbers.column(on)] = self.numbers.state(to.index()) as u32;
            }
        }
        Cells::Dense { width, cells }
    }

    fn packed(&self, terminals: usize, nonterminals: usize) -> Cells {
        let (actions, usual_reductions) = self.packed_actions(terminals);
        let (gotos, usual_gotos) = self.packed_gotos(nonterminals);
        Cells::Packed { actions, usual_reductions, gotos, usual_gotos }
    }

    fn packed_actions(&self, terminals: usize) -> (OwnedGrid, Vec<u32>) {
        let (mut grid, mut usual_reductions) = (GridBuilder::new(terminals), Vec::new());
        // Most states of a large grammar only reduce, and on the same tokens as many others.
        let mut only_reducing: Map<&BitVector, usize> = Map::default();
        for (index, state) in self.states.iter().enumerate() {
            let usual = state
                .reductions
                .iter()
                .max_by_key(|(_, tokens)| tokens.row().count())
                .map(|(rule, _)| self.reduction(*rule));
            usual_reductions.push(usual.unwrap_or(ERROR as u32));
            let twin = match (&state.shifts[..], &state.reductions[..]) {
                ([], [(_, tokens)]) => *only_reducing.get_or(tokens, index),
                _ => index,
            };
            if twin == index {
                let mut row = grid.blank_row(ERROR as u32);
                self.write_actions(state, usual, &mut row);
                grid.push(&row);
            } else {
                grid.repeat(twin);
            }
        }
        (grid.finish(), usual_reductions)
    }

    /// No parser asks for a goto that does not exist, so those count as usual too.
    fn packed_gotos(&self, nonterminals: usize) -> (OwnedGrid, Vec<u32>) {
        let mut votes: Map<(NonterminalId, RunStateId), usize> = Map::default();
        let mut usual = vec![(0, RunStateId(0)); nonterminals];
        for &(on, to) in self.states.iter().flat_map(|state| &state.gotos) {
            let count = votes.get_or_default((on, to));
            *count += 1;
            usual[on.index()] = usual[on.index()].max((*count, to));
        }
        let (mut grid, mut first_usual) = (GridBuilder::new(nonterminals), None);
        for (index, state) in self.states.iter().enumerate() {
            let unusual: Vec<_> = state.gotos.iter().filter(|&&(on, to)| usual[on.index()].1 != to).gather();
            let twin = if unusual.is_empty() { *first_usual.get_or_insert(index) } else { index };
            if twin == index {
                let mut row = grid.blank_row(USUAL as u32);
                unusual.into_iter().for_each(|&(on, to)| row[on.index()] = self.numbers.state(to.index()) as u32);
                grid.push(&row);
            } else {
                grid.repeat(twin);
            }
        }
        (grid.finish(), usual.iter().map(|&(_, to)| self.numbers.state(to.index()) as u32).gather())
    }
}
