//! The conflicts that `#[fork]` leaves to be decided at run time.

use super::{Action, Conflict, Row, Table};
use crate::algebra::BitVector;
use crate::automaton::{StateId, find_move};
use crate::collections::{Id, IdVec, define_id};
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::lean::{Gather, Map, Order, Set};
use lalr_runtime::generated::Terminal;

define_id! {
    /// A [`Fork`].
    ForkId
}

/// A state and a token with several actions, each of which the parser follows.
#[doc(hidden)]
pub struct Fork {
    pub state: StateId,
    pub token: TerminalId,
    /// Of those that parse the same text, the first wins: the shift, and then the earlier alternative.
    pub choices: Vec<Action>,
}

#[derive(Default)]
#[doc(hidden)]
pub struct Forks {
    /// By state and token.
    pub all: IdVec<ForkId, Fork>,
    /// The soft tokens that are marked `#[fork]`.
    pub keywords: Vec<TerminalId>,
    /// The tokens with a guard, which fork like those where no Rust can be run.
    pub guarded: Vec<TerminalId>,
}

/// The rules that a mark on a rule covers.
///
/// The steps between a rule's tiers have no alternative to put a mark on, so one on any of its alternatives counts.
#[doc(hidden)]
pub struct Coverage<'a> {
    grammar: &'a Grammar,
    /// By the name of their rule.
    steps: Map<&'a str, Vec<RuleId>>,
}

impl<'a> Coverage<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut steps: Map<&str, Vec<RuleId>> = Map::default();
        for (id, rule) in grammar.rules.entries().filter(|(_, rule)| grammar.is_step_between_tiers(rule)) {
            steps.get_or_default(grammar.written_name(Symbol::Nonterminal(rule.lhs))).push(id);
        }
        Self { grammar, steps }
    }

    pub fn of(&self, marked: RuleId) -> impl Iterator<Item = RuleId> {
        let owner = self.grammar.written_name(Symbol::Nonterminal(self.grammar.rules[marked].lhs));
        self.steps.get(owner).into_iter().flatten().copied().chain([marked])
    }
}

impl Table {
    /// Takes out of `conflicts` those that reduce a rule which one of `marked` covers. Their actions stay in the rows.
    pub(crate) fn leave_to_forks(&mut self, grammar: &Grammar, marked: &Set<RuleId>) {
        if marked.is_empty() {
            return;
        }
        let coverage = Coverage::new(grammar);
        let covered: Set<RuleId> = marked.iter().flat_map(|&rule| coverage.of(rule)).gather();
        let rows = &mut self.rows;
        self.conflicts.retain(|Conflict { state, token, contest }| {
            let is_fork = contest.rules.iter().any(|rule| covered.contains(rule));
            // Recovery makes up `!`, so there are no later tokens to go by.
            if is_fork && Some(*token) == grammar.error {
                let winner = choices(grammar, &rows[*state], *token)[0];
                let losers = rows[*state].reductions.iter_mut().filter(|(rule, _)| Action::Reduce(*rule) != winner);
                losers.for_each(|(_, tokens)| tokens.remove(token.index()));
            }
            !is_fork
        });
    }

    /// The cells that have several actions and are no conflict.
    #[doc(hidden)]
    pub fn forks(&self, grammar: &Grammar) -> IdVec<ForkId, Fork> {
        let conflicts: Set<_> = self.conflicts.iter().map(|conflict| (conflict.state, conflict.token)).gather();
        let mut forks = IdVec::new();
        for (state, row) in self.rows.entries().filter(|(_, row)| row.reachable && !row.reductions.is_empty()) {
            let shifted =
                BitVector::from_ones(grammar.terminals.len(), row.shifts.iter().map(|(token, _)| token.index()));
            let overlaps = super::overlaps(shifted, row.reductions.iter().map(|(_, tokens)| tokens.row()));
            for token in overlaps.into_iter().filter(|&token| !conflicts.contains(&(state, token))) {
                forks.push(Fork { state, token, choices: choices(grammar, row, token) });
            }
        }
        forks
    }
}

impl Forks {
    pub fn is_empty(&self) -> bool {
        self.all.is_empty() && self.keywords.is_empty()
    }

    /// The tokens that have rivals in a parse on states alone.
    pub fn keywords_without_actions(&self) -> Vec<Terminal> {
        self.keywords.iter().chain(&self.guarded).map(|keyword| Terminal(keyword.index())).gather()
    }

    /// The forks of one state.
    pub fn of(&self, state: StateId) -> &[Fork] {
        let all: &[Fork] = &self.all;
        &all[all.partition_point(|fork| fork.state < state)..all.partition_point(|fork| fork.state <= state)]
    }

    pub fn find(&self, state: StateId, token: TerminalId) -> Option<ForkId> {
        self.all.binary_search_by_key(&(state, token), |fork| (fork.state, fork.token)).ok().map(ForkId::new)
    }
}

fn choices(grammar: &Grammar, row: &Row, token: TerminalId) -> Vec<Action> {
    let reductions = row.reductions.iter().filter(|(_, tokens)| tokens.contains(token.index()));
    let mut rules: Vec<RuleId> = reductions.map(|&(rule, _)| rule).gather();
    rules.order_by_key(|&rule| (grammar.rules[rule].span, rule));
    let shift = find_move(&row.shifts, token).and_then(|_| row.action(token));
    shift.into_iter().chain(rules.into_iter().map(Action::Reduce)).gather()
}
