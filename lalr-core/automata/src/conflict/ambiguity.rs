//! The search for one sentence with two trees.
//!
//! Two parsers start in the conflict's state and take one of its actions each. Then they read the
//! same symbols, nonterminals included, and reduce as the table allows. The stack beneath the
//! conflict is chosen only when a reduction reaches into it. If their stacks become equal, what
//! they have read has two derivations, and any ending serves both.

use super::Clash;
use super::prefix::Routes;
use crate::algebra::BitVector;
use crate::analysis::{Analysis, Machine};
use crate::automaton::{StateId, find_move};
use crate::collections::{Id, IdVec};
use crate::grammar::{Grammar, RuleId, Symbol};
use crate::lean::{Gather, Set};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

/// The search gives up after this many pairs of stacks.
const MAX_STEPS: usize = 40_000;
/// After the first success, it looks for a shorter example among this many more.
const SHORTENING_STEPS: usize = 3_000;
/// A pair with this many states counts as one more step, which bounds memory too.
const STATES_PER_STEP: usize = 32;
/// So does a look at this many moves.
const MOVES_PER_STEP: usize = 256;

// The cheapest pair is tried first. These costs favour short examples that keep to the rules begun.
const SYMBOL_COST: u32 = 2;
const REDUCTION_COST: u32 = 1;
const NEW_RULE_COST: u32 = 3;
const OPEN_RULE_COST: u32 = 2;
const OWED_SYMBOL_COST: u32 = 3;

/// What the two parsers do.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// This state lies beneath both stacks.
    Uncover(StateId),
    /// The first or the second parser reduces.
    Reduce(usize, RuleId),
    /// Both read a symbol.
    Shift(Symbol),
}

/// The steps from `clash` to equal stacks, if they are found.
pub(super) fn search(grammar: &Grammar, analysis: &Analysis, routes: &Routes, clash: Clash) -> Option<Vec<Step>> {
    let mut search = Search {
        grammar,
        analysis,
        machine: analysis.machine(),
        routes,
        clash,
        outlooks: routes.distance.map(|_| None),
        seen: Set::default(),
        visits: Vec::new(),
        queue: BinaryHeap::new(),
        steps: 0,
    };
    let start = Pair {
        stacks: [vec![clash.state], vec![clash.state]],
        due: [Some(clash.rule), clash.rival],
        turn: 0,
        token_read: false,
        next: BitVector::from_ones(grammar.terminals.len(), [clash.token.index()]),
        length: 0,
        cost: 0,
    };
    search.add(start, None, None);
    let (mut found, mut shortest, mut last_step) = (None, u64::MAX, MAX_STEPS);
    while search.steps < last_step
        && let Some(Reverse(entry)) = search.queue.pop()
    {
        let at = entry as u32 as usize;
        let pair = search.visits[at].pair.take()?;
        let length = pair.length + routes.distance[pair.stacks[0][0]];
        if length >= shortest {
            continue;
        }
        if pair.token_read && pair.stacks[0] == pair.stacks[1] {
            (found, shortest, last_step) = (Some(at), length, last_step.min(search.steps + SHORTENING_STEPS));
        } else {
            search.expand(&pair, at);
        }
    }
    found.map(|at| search.steps_to(at))
}

/// The two parsers at one moment.
#[derive(Clone)]
struct Pair {
    stacks: [Vec<StateId>; 2],
    /// The rule that each must reduce before anything else happens.
    due: [Option<RuleId>; 2],
    /// Between two shifts the first parser does all its reductions first: 1 once the second has begun.
    turn: usize,
    token_read: bool,
    /// The tokens that the reductions since the last shift allow next.
    next: BitVector,
    /// The symbols uncovered and read.
    length: u64,
    cost: u32,
}

struct Visit {
    /// Until it is expanded.
    pair: Option<Pair>,
    parent: Option<usize>,
    step: Option<Step>,
}

/// What can happen in a state.
struct Outlook {
    /// The tokens that have an action.
    acts_on: BitVector,

    /// The fewest symbols that finish a kernel item.
    owed: u32,
    /// The most symbols that a kernel item has read. Where it is 1, every rule has only just begun.
    read: usize,
}

struct Search<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    machine: &'a Machine,
    routes: &'a Routes,
    clash: Clash,
    outlooks: IdVec<StateId, Option<Rc<Outlook>>>,
    seen: Set<Vec<u32>>,
    visits: Vec<Visit>,
    /// The estimate in the high half, and the index of the visit in the low half.
    queue: BinaryHeap<Reverse<u64>>,
    steps: usize,
}

impl Search<'_> {
    fn expand(&mut self, pair: &Pair, at: usize) {
        if let Some((side, rule)) = (0..2).find_map(|side| Some((side, pair.due[side]?))) {
            if pair.stacks[side].len() > self.grammar.rules[rule].rhs.len() {
                self.reduce(pair.clone(), side, rule, at);
            } else {
                self.uncover(pair, at);
            }
            return;
        }
        let must_shift = self.clash.rival.is_none() && !pair.token_read;
        for side in pair.turn..if must_shift { 1 } else { 2 } {
            for (rule, tokens) in &self.machine.table.rows[pair.top(side)].reductions {
                if !tokens.row().intersects(pair.next.row()) {
                    continue;
                }
                let mut next = Pair { turn: side, ..pair.clone() };
                next.next.intersect(tokens.row());
                if pair.stacks[side].len() > self.grammar.rules[*rule].rhs.len() {
                    self.reduce(next, side, *rule, at);
                } else {
                    next.due[side] = Some(*rule);
                    self.add(next, Some(at), None);
                }
            }
        }
        self.shift_each(pair, at);
    }

    fn reduce(&mut self, mut pair: Pair, side: usize, id: RuleId, at: usize) {
        let rule = &self.grammar.rules[id];
        pair.stacks[side].truncate(pair.stacks[side].len() - rule.rhs.len());
        let after = self.machine.automaton.states[pair.top(side)].after(Symbol::Nonterminal(rule.lhs));
        pair.stacks[side].push(after.expect("a rule begins in a state that awaits it"));
        pair.due[side] = None;
        pair.cost += REDUCTION_COST;
        self.add(pair, Some(at), Some(Step::Reduce(side, id)));
    }

    fn uncover(&mut self, pair: &Pair, at: usize) {
        let arrivals = &self.routes.arrivals[pair.stacks[0][0]];
        for (rank, arrival) in arrivals.iter().enumerate() {
            if arrival.is_possible() && self.machine.table.rows[arrival.from].reachable {
                // Most contexts are as good as each other, so the search follows the nearest few first.
                let mut next = Pair { cost: pair.cost + SYMBOL_COST + 2 * (rank + 1).ilog2(), ..pair.clone() };
                next.length += 1;
                next.stacks[0].insert(0, arrival.from);
                next.stacks[1].insert(0, arrival.from);
                self.add(next, Some(at), Some(Step::Uncover(arrival.from)));
            }
        }
    }

    fn shift_each(&mut self, pair: &Pair, at: usize) {
        let (states, rows) = (&self.machine.automaton.states, &self.machine.table.rows);
        self.steps += (rows[pair.top(0)].shifts.len() + states[pair.top(0)].gotos.len()) / MOVES_PER_STEP;
        if pair.token_read {
            let others = &states[pair.top(1)].gotos;
            for &(left, target) in &states[pair.top(0)].gotos {
                if let Some(other) = find_move(others, left)
                    && self.analysis.first.sets.row(left.index()).intersects(pair.next.row())
                {
                    self.shift(pair, Symbol::Nonterminal(left), [target, others[other].1], at);
                }
            }
        }
        let others = &rows[pair.top(1)].shifts;
        for &(token, target) in &rows[pair.top(0)].shifts {
            if pair.next.contains(token.index())
                && let Some(other) = find_move(others, token)
            {
                self.shift(pair, Symbol::Terminal(token), [target, others[other].1], at);
            }
        }
    }

    fn shift(&mut self, pair: &Pair, symbol: Symbol, targets: [StateId; 2], at: usize) {
        let fresh = [self.outlook(targets[0]).read == 1, self.outlook(targets[1]).read == 1];
        // Both would only parse a nonterminal, which they can as well read whole.
        if pair.token_read && targets[0] == targets[1] && fresh[0] {
            return;
        }
        let cost = pair.cost + SYMBOL_COST + NEW_RULE_COST * (u32::from(fresh[0]) + u32::from(fresh[1]));
        let (mut stacks, next) = (pair.stacks.clone(), self.outlook(targets[0]).acts_on.clone());
        stacks[0].push(targets[0]);
        stacks[1].push(targets[1]);
        let next = Pair { stacks, due: [None, None], turn: 0, token_read: true, next, length: pair.length + 1, cost };
        self.add(next, Some(at), Some(Step::Shift(symbol)));
    }

    fn add(&mut self, mut pair: Pair, parent: Option<usize>, step: Option<Step>) {
        let [one, other] = &pair.stacks;
        self.steps += 1 + (one.len() + other.len()) / STATES_PER_STEP;
        let outlooks = [self.outlook(pair.top(0)), self.outlook(pair.top(1))];
        let mut shared = 0;
        while shared < one.len() && shared < other.len() && one[shared].0 == other[shared].0 {
            shared += 1;
        }
        let open_rules = self.open_rules(&one[shared..]) + self.open_rules(&other[shared..]);
        let mut estimate = pair.cost;
        if open_rules > 0 {
            pair.next.intersect(outlooks[0].acts_on.row());
            if pair.due[1].is_none() {
                pair.next.intersect(outlooks[1].acts_on.row());
            }
            if pair.next.row().is_empty() {
                return;
            }
            estimate += OPEN_RULE_COST * open_rules + OWED_SYMBOL_COST * outlooks[0].owed.max(outlooks[1].owed);
        }
        if self.seen.insert(pair.key()) {
            self.queue.push(Reverse(u64::from(estimate) << 32 | self.visits.len() as u64));
            self.visits.push(Visit { pair: Some(pair), parent, step });
        }
    }

    /// About how many reductions it takes to pop `states`.
    fn open_rules(&mut self, states: &[StateId]) -> u32 {
        let (mut height, mut count) = (states.len(), 0);
        while height > 0 {
            height = height.saturating_sub(self.outlook(states[height - 1]).read);
            count += 1;
        }
        count
    }

    fn outlook(&mut self, state: StateId) -> Rc<Outlook> {
        let Self { grammar, analysis, machine, .. } = *self;
        let outlook = self.outlooks[state].get_or_insert_with(|| {
            let (row, count) = (&machine.table.rows[state], grammar.terminals.len());
            let mut acts_on = BitVector::from_ones(count, row.shifts.iter().map(|(token, _)| token.index()));
            row.reductions.iter().for_each(|(_, tokens)| acts_on.add(tokens.row()));
            let (mut owed, mut read) = (u32::MAX, 1);
            for &item in &machine.automaton.states[state].kernel {
                let item = analysis.automata.items[item];
                let rest = &grammar.rules[item.rule].rhs[item.dot..];

                owed = owed.min(rest.iter().filter(|&&symbol| !analysis.first.is_nullable(symbol)).count() as u32);
                read = read.max(item.dot);
            }

            Rc::new(Outlook { acts_on, owed, read })
        });
        Rc::clone(outlook)
    }

    fn steps_to(&self, at: usize) -> Vec<Step> {
        let visits = std::iter::successors(Some(at), |&at| self.visits[at].parent);
        let mut steps: Vec<Step> = visits.filter_map(|at| self.visits[at].step).gather();
        steps.reverse();
        steps
    }
}

impl Pair {
    fn top(&self, side: usize) -> StateId {
        self.stacks[side][self.stacks[side].len() - 1]
    }

    /// Flat, because that hashes quickly unoptimised.
    fn key(&self) -> Vec<u32> {
        let [one, other] = &self.stacks;
        let mut key = Vec::with_capacity(3 + one.len() + other.len());
        key.push((one.len() << 2 | self.turn << 1) as u32 | u32::from(self.token_read));
        for side in 0..2 {
            key.push(self.due[side].map_or(u32::MAX, |rule| rule.0));
            for state in &self.stacks[side] {
                key.push(state.0);
            }
        }
        key
    }
}
