//! Short prefixes that lead to a conflict, and after which its token can really follow.

use crate::analysis::Analysis;
use crate::automaton::{First, ItemId, StateId};
use crate::collections::{Id, IdVec};
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::lean::{Collection, Set};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The length of a move on `!`, which no input spells.
const ERROR_LENGTH: u64 = 1 << 8;
/// The length of a shift that precedence took away. Some conflicts have no example without one.
const REMOVED_LENGTH: u64 = 1 << 24;

/// A move, seen from its target.
#[derive(Clone, Copy)]
pub(super) struct Arrival {
    pub from: StateId,
    length: u64,
}

impl Arrival {
    /// Whether the parser can make this move.
    pub fn is_possible(self) -> bool {
        self.length < REMOVED_LENGTH
    }
}

/// The automaton's moves, backwards.
pub(super) struct Routes {
    /// The moves into each state, from the nearest to an entry point on.
    pub arrivals: IdVec<StateId, Vec<Arrival>>,
    /// The length of the shortest route from an entry point.
    pub distance: IdVec<StateId, u64>,
    /// The state before the last move of that route.
    previous: IdVec<StateId, Option<StateId>>,
}

impl Routes {
    pub fn new(grammar: &Grammar, analysis: &Analysis) -> Self {
        let machine = analysis.machine();
        let states = &machine.automaton.states;
        let mut routes = Self {
            arrivals: states.map(|_| Vec::new()),
            distance: states.map(|_| u64::MAX),
            previous: states.map(|_| None),
        };
        let mut queue = BinaryHeap::new();
        for start in (0..grammar.entries.len()).map(StateId::new) {
            routes.distance[start] = 0;
            queue.push(Reverse((0, start)));
        }
        let error = grammar.error.map_or(u32::MAX, |error| error.0);
        while let Some(Reverse((distance, from))) = queue.pop() {
            if distance > routes.distance[from] {
                continue;
            }
            let mut arrive = |to: StateId, length: u64| {
                routes.arrivals[to].push(Arrival { from, length });
                if distance + length < routes.distance[to] {
                    (routes.distance[to], routes.previous[to]) = (distance + length, Some(from));
                    queue.push(Reverse((distance + length, to)));
                }
            };
            let mut kept = machine.table.rows[from].shifts.as_slice();
            for &(token, to) in &states[from].shifts {
                match kept {
                    [(next, _), rest @ ..] if next.0 == token.0 => {
                        kept = rest;
                        arrive(to, if token.0 == error { ERROR_LENGTH } else { 1 });
                    }
                    _ => arrive(to, REMOVED_LENGTH),
                }
            }
            for &(_, to) in &states[from].gotos {
                arrive(to, 1);
            }
        }
        routes
    }

    /// The states from an entry point to the end of `backwards`, and on along it to its start.
    pub fn lead_to(&self, mut backwards: Vec<StateId>) -> Vec<StateId> {
        while let Some(previous) = backwards.last().and_then(|&last| self.previous[last]) {
            backwards.push(previous);
        }
        backwards.reverse();
        backwards
    }
}

/// Whether `token` can be the first of what `symbols` derive.
pub(super) fn can_begin(first: &First, symbols: &[Symbol], token: TerminalId) -> bool {
    opener(first, symbols, token).is_some()
}

/// The position of the first of `symbols` that can begin with `token` while all before it vanish.
pub(super) fn opener(first: &First, symbols: &[Symbol], token: TerminalId) -> Option<usize> {
    for (at, &symbol) in symbols.iter().enumerate() {
        match symbol {
            Symbol::Terminal(terminal) => return (terminal == token).then_some(at),
            Symbol::Nonterminal(left) if first.sets.contains(left.index(), token.index()) => return Some(at),
            Symbol::Nonterminal(_) if first.is_nullable(symbol) => {}
            Symbol::Nonterminal(_) => break,
        }
    }
    None
}

/// A state, and for each reduction the item there that has yet to be followed by the token.
type Lane = (StateId, [Option<ItemId>; 2]);

#[derive(Clone, Copy)]
struct Visit {
    lane: Lane,
    /// The length of the prefix from the lane's state to the conflict.
    length: u64,
    parent: Option<usize>,
    /// Whether a move lies between this lane and its parent's.
    moved: bool,
}

/// The states along a shortest prefix after which each of `rules` can be reduced in `state`, with
/// `token` next. One rule always has such a prefix. For two, the search gives up after `steps`.
pub(super) fn allowing(
    grammar: &Grammar,
    analysis: &Analysis,
    routes: &Routes,
    (state, token): (StateId, TerminalId),
    rules: [Option<RuleId>; 2],
    steps: usize,
) -> Option<Vec<StateId>> {
    let (machine, automata) = (analysis.machine(), &analysis.automata);
    let complete = |rule: RuleId| automata.item(rule, grammar.rules[rule].rhs.len());
    let start = (state, rules.map(|rule| rule.map(complete)));
    let mut visits = vec![Visit { lane: start, length: 0, parent: None, moved: false }];
    let mut queue = BinaryHeap::from([Reverse((0, 0))]);
    let mut seen: Set<Lane> = Set::default();
    while let Some(Reverse((_, at))) = queue.pop() {
        let Visit { lane: (state, waiting), length, .. } = visits[at];
        if waiting == [None, None] {
            let (mut backwards, mut at) = (vec![state], at);
            while let Visit { parent: Some(later), moved, .. } = visits[at] {
                backwards.add_all(moved.then_some(visits[later].lane.0));
                at = later;
            }
            backwards.reverse();
            return Some(routes.lead_to(backwards));
        }
        if visits.len() > steps {
            break;
        }
        if !seen.insert((state, waiting)) {
            continue;
        }
        let mut add = |lane: Lane, length: u64, moved: bool| {
            queue.push(Reverse((length + routes.distance[lane.0], visits.len())));
            visits.push(Visit { lane, length, parent: Some(at), moved });
        };
        let begun = |side: usize| waiting[side].map(|item| automata.items[item]).filter(|item| item.dot == 0);
        let Some((side, item)) = (0..2).find_map(|side| Some((side, begun(side)?))) else {
            let before = waiting.map(|item| item.map(|item| ItemId(item.0 - 1)));
            for arrival in &routes.arrivals[state] {
                add((arrival.from, before), length + arrival.length, true);
            }
            continue;
        };
        let numbering = &machine.lookahead.numbering;
        let transition = numbering.transition(&machine.automaton, state, grammar.rules[item.rule].lhs)?;
        if !machine.lookahead.follow.contains(transition.index(), token.index()) {
            continue;
        }
        for &after in &machine.automaton.states[numbering.transitions[transition].to].kernel {
            let outer = automata.items[after];
            let rest = &grammar.rules[outer.rule].rhs[outer.dot..];
            let mut waiting = waiting;
            if can_begin(&analysis.first, rest, token) {
                waiting[side] = None;
            } else if rest.iter().all(|&symbol| analysis.first.is_nullable(symbol)) {
                waiting[side] = Some(ItemId(after.0 - 1));
            } else {
                continue;
            }
            add((state, waiting), length, false);
        }
    }
    None
}
