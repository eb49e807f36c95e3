//! The DFA in the form that the runtime reads.

use super::alphabet::{Alphabet, WIDE};
use super::determinize::{Dfa, DfaState};
use super::minimize::minimize;
use crate::collections::{Id, IdVec};
use crate::grammar::{Grammar, TerminalId};
use crate::grid::{GridBuilder, OwnedGrid};
use crate::lower::{Lexicon, ModeChange, PatternId};
use lalr_runtime::generated::{self as runtime, LexerTables, Special};

/// What a match of each pattern means, numbered as [`LexerTables`] has it.
#[derive(Clone, Debug)]
pub(super) struct Outcomes {
    pub of: IdVec<PatternId, u32>,
    specials: Vec<Special>,
    numbers: IdVec<TerminalId, u32>,
}

impl Outcomes {
    pub fn new(lexicon: &Lexicon, grammar: &Grammar) -> Self {
        let mut outcomes = Self { of: IdVec::new(), specials: Vec::new(), numbers: grammar.terminals.map(|_| 0) };
        for (id, pattern) in lexicon.patterns.entries().rev() {
            pattern.terminal.into_iter().for_each(|terminal| outcomes.numbers[terminal] = id.0);
        }
        for (id, pattern) in lexicon.patterns.entries() {
            let (change, number) = match pattern.change {
                ModeChange::Stay => (runtime::ModeChange::Stay, 0),
                ModeChange::Push(mode) => (runtime::ModeChange::Push(mode.index()), 0),
                ModeChange::Pop => (runtime::ModeChange::Pop, id.index()),
            };
            let outcome = match pattern.terminal {
                Some(terminal) if pattern.change == ModeChange::Stay && !pattern.is_soft => terminal.index(),
                terminal => {
                    let special =
                        Special { terminal: terminal.map(Id::index), change, is_soft: pattern.is_soft, number };
                    let known = outcomes.specials.iter().position(|other| *other == special);
                    outcomes.specials.extend(known.is_none().then_some(special));
                    grammar.terminals.len() + known.unwrap_or(outcomes.specials.len() - 1)
                }
            };
            outcomes.of.push(outcome as u32);
        }
        outcomes
    }

    pub fn at(&self, state: &DfaState) -> Option<u32> {
        state.winners.first().map(|&winner| self.of[winner])
    }
}

#[derive(Clone, Debug)]
pub(super) struct OwnedTables {
    ascii_classes: Vec<u32>,
    wide_starts: Vec<u32>,
    wide_classes: Vec<u32>,
    moves: OwnedGrid,
    state_outcomes: Vec<u32>,
    starts: Vec<u32>,
    outcomes: Outcomes,
}

impl OwnedTables {
    pub fn new(dfa: &Dfa, alphabet: &Alphabet, outcomes: Outcomes) -> Self {
        let minimal = minimize(dfa, &dfa.states.map(|state| outcomes.at(state).unwrap_or(runtime::NO_MATCH as u32)));
        let mut moves = GridBuilder::new(alphabet.classes());
        let mut row = moves.blank_row(runtime::DEAD as u32);
        for (_, targets) in minimal.states.iter() {
            for (cell, target) in row.iter_mut().zip(targets) {
                *cell = target.0;
            }
            moves.push(&row);
        }
        Self {
            ascii_classes: (0..WIDE).map(|unit| alphabet.class(unit).0).collect(),
            wide_starts: alphabet.wide().iter().map(|&(start, _)| start).collect(),
            wide_classes: alphabet.wide().iter().map(|&(_, class)| class.0).collect(),
            moves: moves.finish(),
            state_outcomes: minimal.states.iter().map(|&(outcome, _)| outcome).collect(),
            starts: minimal.starts.iter().map(|start| start.0).collect(),
            outcomes,
        }
    }

    pub fn view(&self) -> LexerTables<'_, u32> {
        LexerTables {
            ascii_classes: &self.ascii_classes,
            wide_starts: &self.wide_starts,
            wide_classes: &self.wide_classes,
            moves: self.moves.view(),
            outcomes: &self.state_outcomes,
            starts: &self.starts,
            unknown: self.outcomes.numbers.len(),
            specials: &self.outcomes.specials,
            numbers: &self.outcomes.numbers,
        }
    }
}
