//! The DFA in the form that the runtime reads.

use super::alphabet::{Alphabet, WIDE};
use super::determinize::{Dfa, DfaState};
use super::minimize::minimize;
use super::ranks::Ranks;
use crate::collections::{Id, IdVec};
use crate::grammar::{Grammar, TerminalId};
use crate::grid::{GridBuilder, OwnedGrid};
use crate::lean::Gather;
use crate::lower::{LexerRules, Lexicon, ModeChange, PatternId};
use lalr_runtime::generated::{self as runtime, LexerTables, Special};

/// What a match of each pattern means, numbered as [`LexerTables`] has it.
#[derive(Clone, Debug)]
pub(super) struct Outcomes {
    pub of: IdVec<PatternId, u32>,
    /// Whether a pattern asks more than a match, and so shares its outcome with no other.
    pub is_own: IdVec<PatternId, bool>,
    pub specials: Vec<Special>,
    numbers: IdVec<TerminalId, u32>,
}

impl Outcomes {
    pub fn new(lexicon: &Lexicon, rules: &LexerRules<'_>, ranks: &Ranks, grammar: &Grammar) -> Self {
        let is_own = |id| {
            ranks.is_conditional(id) || rules.of[id].goes_on() || rules.of[id].joins || rules.of[id].error.is_some()
        };
        let (is_own, numbers) = (lexicon.patterns.ids().map(is_own).gather(), grammar.terminals.map(|_| 0));
        let mut outcomes = Self { of: IdVec::new(), is_own, specials: Vec::new(), numbers };
        for (id, pattern) in lexicon.patterns.entries().rev() {
            pattern.terminal.into_iter().for_each(|terminal| outcomes.numbers[terminal] = id.0);
        }
        for (mark, number) in rules.layout.iter().flat_map(|layout| layout.marks()).zip(lexicon.patterns.next_id().0..)
        {
            outcomes.numbers[mark] = number;
        }
        let mut shared: Vec<(Special, usize)> = Vec::new();
        for (id, pattern) in lexicon.patterns.entries() {
            let (change, number) = match pattern.change {
                ModeChange::Stay => (runtime::ModeChange::Stay, 0),
                ModeChange::Push(mode) => (runtime::ModeChange::Push(mode.index()), 0),
                ModeChange::Pop => (runtime::ModeChange::Pop, id.index()),
            };
            let special =
                Special { terminal: pattern.terminal.map(Id::index), change, is_soft: pattern.is_soft, number };
            let outcome = match (pattern.terminal, shared.iter().find(|(known, _)| *known == special)) {
                _ if outcomes.is_own[id] => outcomes.add(special),
                (Some(terminal), _) if pattern.change == ModeChange::Stay => terminal.index(),
                (_, Some(&(_, outcome))) => outcome,
                (_, None) => {
                    let outcome = outcomes.add(special);
                    shared.push((special, outcome));
                    outcome
                }
            };
            outcomes.of.push(outcome as u32);
        }
        outcomes
    }

    /// For `count` regexes of which only matters whether they match.
    pub fn alike(count: usize) -> Self {
        let (of, is_own) = (vec![1; count].into(), vec![false; count].into());
        Self { of, is_own, specials: Vec::new(), numbers: vec![0; 2].into() }
    }

    fn add(&mut self, special: Special) -> usize {
        self.specials.push(special);
        self.numbers.len() + self.specials.len() - 1
    }

    /// The position among the specials of a pattern that has one.
    pub fn special_of(&self, pattern: PatternId) -> usize {
        self.of[pattern] as usize - self.numbers.len()
    }

    pub fn at(&self, state: &DfaState) -> Option<u32> {
        state.winners.first().map(|&winner| self.of[winner])
    }
}

#[derive(Clone, Debug)]
pub(crate) struct OwnedTables {
    ascii_classes: Vec<u32>,
    wide_starts: Vec<u32>,
    wide_classes: Vec<u32>,
    moves: OwnedGrid,
    state_outcomes: Vec<u32>,
    starts: Vec<u32>,
    outcomes: Outcomes,
}

impl OwnedTables {
    pub(super) fn new(dfa: &Dfa, alphabet: &Alphabet, outcomes: Outcomes) -> Self {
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
            ascii_classes: (0..WIDE).map(|unit| alphabet.class(unit).0).gather(),
            wide_starts: alphabet.wide().iter().map(|&(start, _)| start).gather(),
            wide_classes: alphabet.wide().iter().map(|&(_, class)| class.0).gather(),
            moves: moves.finish(),
            state_outcomes: minimal.states.iter().map(|&(outcome, _)| outcome).gather(),
            starts: minimal.starts.iter().map(|start| start.0).gather(),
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
