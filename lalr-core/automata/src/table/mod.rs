//! The action table: look-ahead sets, less what precedence takes away.

mod contest;
mod forks;

pub use contest::Contest;
pub use forks::{Coverage, Fork, Forks};

use crate::algebra::{BitRow, BitVector};
use crate::automaton::{Automaton, State, StateId, find_move};
use crate::collections::{Id, IdVec};
use crate::grammar::{Grammar, NonterminalId, RuleId, Settlement, TerminalId};
use crate::lean::Gather;
use crate::lookahead::Lookahead;

/// What a parser does on one token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// It takes the token and enters the state.
    Shift(StateId),
    /// It reduces the rule.
    Reduce(RuleId),
    /// It is done.
    Accept,
}

/// The actions of one state. They overlap only in a [`Conflict`], or where `#[fork]` lets them.
#[derive(Clone, Debug)]
pub struct Row {
    /// The shifts that precedence left, by ascending terminal. One on `$end` accepts.
    pub shifts: Vec<(TerminalId, StateId)>,
    /// The rules that some token reduces, in ascending order, each with those tokens.
    pub reductions: Vec<(RuleId, BitVector)>,
    /// Whether a parser can get here. Precedence can take away the only shift that leads to a state.
    pub reachable: bool,
}

impl Row {
    /// The action on `token`. In a conflict, it is the shift or else the first rule, as in yacc.
    pub fn action(&self, token: TerminalId) -> Option<Action> {
        match find_move(&self.shifts, token) {
            Some(_) if token == TerminalId::END => Some(Action::Accept),
            Some(at) => Some(Action::Shift(self.shifts[at].1)),
            None => {
                let applies = |(_, tokens): &&(RuleId, BitVector)| tokens.contains(token.index());
                self.reductions.iter().find(applies).map(|&(rule, _)| Action::Reduce(rule))
            }
        }
    }
}

/// A state and a token with more than one action left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    /// The state.
    pub state: StateId,
    /// The token.
    pub token: TerminalId,
    /// The actions.
    pub contest: Contest,
}

/// A shift/reduce conflict that a declaration settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settled {
    /// The state.
    pub state: StateId,
    /// The token that could be shifted.
    pub token: TerminalId,
    /// The rule that could be reduced.
    pub rule: RuleId,
    /// The outcome.
    pub settlement: Settlement,
}

/// Conflicts, counted as Bison counts them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConflictCounts {
    /// One for each state and token with a shift and a reduction.
    pub shift_reduce: usize,
    /// One for each reduction after the first, for each state and token.
    pub reduce_reduce: usize,
}

/// The actions of every state. The gotos are the automaton's.
#[derive(Clone, Debug)]
pub struct Table {
    /// One row for each state.
    pub rows: IdVec<StateId, Row>,
    /// The conflicts that are left in reachable states, by state and token.
    pub conflicts: Vec<Conflict>,
    /// The conflicts that declarations settled, by state and token.
    pub settled: Vec<Settled>,
}

impl Table {
    /// The table of `automaton`.
    pub fn new(grammar: &Grammar, automaton: &Automaton, lookahead: &Lookahead) -> Self {
        let mut table = Self { rows: IdVec::new(), conflicts: Vec::new(), settled: Vec::new() };
        for (id, state) in automaton.states.entries() {
            table.add_row(grammar, id, state, lookahead);
        }
        table.mark_reachable(grammar, automaton);
        table.conflicts.retain(|conflict| table.rows[conflict.state].reachable);
        table
    }

    /// Whether some state has actions on both tokens that differ. Where they are one reduction, a later state tells.
    #[doc(hidden)]
    pub fn takes_both(&self, one: TerminalId, other: TerminalId) -> bool {
        let differs = |row: &Row| row.action(one).zip(row.action(other)).is_some_and(|(one, other)| one != other);
        self.rows.iter().any(|row| row.reachable && differs(row))
    }

    /// The number of conflicts of each kind.
    pub fn conflict_counts(&self) -> ConflictCounts {
        let mut counts = ConflictCounts::default();
        for Conflict { contest, .. } in &self.conflicts {
            counts.shift_reduce += usize::from(contest.shift);
            counts.reduce_reduce += contest.rules.len() - 1;
        }
        counts
    }

    fn add_row(&mut self, grammar: &Grammar, id: StateId, state: &State, lookahead: &Lookahead) {
        let sets = state.reductions.iter().enumerate();
        let reductions = sets.map(|(nth, &rule)| (rule, lookahead.of(id, nth).to_vector())).gather();
        let mut row = Row { shifts: state.shifts.clone(), reductions, reachable: false };
        for token in contested_tokens(grammar, id, state, lookahead) {
            let wanting = row.reductions.iter().filter(|(_, tokens)| tokens.contains(token.index()));
            let shift_at = find_move(&row.shifts, token);
            let mut contest = Contest::new(shift_at.is_some(), wanting.map(|&(rule, _)| rule).gather());
            contest.settle(grammar, token, |rule, settlement| {
                self.settled.push(Settled { state: id, token, rule, settlement });
            });
            if let (Some(at), false) = (shift_at, contest.shift) {
                row.shifts.remove(at);
            }
            for (rule, tokens) in &mut row.reductions {
                if !contest.rules.contains(rule) {
                    tokens.remove(token.index());
                }
            }
            if contest.is_conflict() {
                self.conflicts.push(Conflict { state: id, token, contest });
            }
        }
        row.reductions
            .retain(|(rule, tokens)| grammar.rules[*rule].lhs != NonterminalId::ACCEPT && !tokens.row().is_empty());
        self.rows.push(row);
    }

    fn mark_reachable(&mut self, grammar: &Grammar, automaton: &Automaton) {
        let mut seen = automaton.states.map(|_| false);
        let mut pending: Vec<StateId> = (0..grammar.entries.len()).map(StateId::new).gather();
        while let Some(state) = pending.pop() {
            self.rows[state].reachable = true;
            let mut visit = |target: StateId| {
                if !seen[target] {
                    seen[target] = true;
                    pending.push(target);
                }
            };
            for &(_, target) in &self.rows[state].shifts {
                visit(target);
            }
            for &(_, target) in &automaton.states[state].gotos {
                visit(target);
            }
        }
    }
}

/// The tokens on which `state` has more than one action before precedence, in ascending order.
pub fn contested_tokens(grammar: &Grammar, id: StateId, state: &State, lookahead: &Lookahead) -> Vec<TerminalId> {
    if state.reductions.is_empty() || state.reductions.len() + state.shifts.len() == 1 {
        return Vec::new();
    }
    let shifted = BitVector::from_ones(grammar.terminals.len(), state.shifts.iter().map(|(token, _)| token.index()));
    overlaps(shifted, (0..state.reductions.len()).map(|nth| lookahead.of(id, nth)))
}

/// The tokens that are in more than one of `first` and `others`, in ascending order.
fn overlaps<'a>(first: BitVector, others: impl Iterator<Item = BitRow<'a>>) -> Vec<TerminalId> {
    let mut taken = first;
    let mut contested = taken.clone();
    contested.subtract(taken.row());
    for tokens in others {
        let mut overlap = tokens.to_vector();
        overlap.intersect(taken.row());
        contested.add(overlap.row());
        taken.add(tokens);
    }
    contested.ones().map(TerminalId::new).gather()
}
