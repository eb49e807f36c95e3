//! Skips the reductions that only rename a symbol, such as `Sum → Product`.
//!
//! After a move from `p`, a chain of such reductions leads from one of `p`'s successors to the
//! next, and the look-ahead token decides where it stops. One state can stand for the whole chain:
//! on each token, it acts as the state at which the chain would stop. With tiers of operators,
//! that saves most of all reductions.

use super::{Reductions, StackId, Storage};
use crate::algebra::BitVector;
use crate::analysis::Machine;
use crate::automaton::StateId;
use crate::collections::{Id, IdVec, Interner, define_id};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use crate::lean::{Collection, Gather, Map};
use crate::table::{Action, Fork, Forks};

/// A machine with more cells than this, states times terminals, is left as it is: it would take
/// long to go through, and new states would make a large table larger.
const MOST_CELLS: usize = 400_000;
/// A longer chain is left as it is: finding and merging one takes time that grows with its square.
const LONGEST_CHAIN: usize = 64;
/// How many states may be added: this many, and one for each original state.
const SPARE_STATES: usize = 200;

define_id! {
    /// A [`RunState`]. The first ones are the starts of the entry points.
    RunStateId
}

/// A state of the generated parser.
pub(super) struct RunState {
    /// The states of the machine that it stands for.
    pub parts: Vec<StateId>,
    pub shifts: Vec<(TerminalId, RunStateId)>,
    pub reductions: Vec<(RuleId, BitVector)>,
    /// The tokens that have several of those actions, each with its choices in order.
    pub forks: Vec<(TerminalId, Vec<RunAction>)>,
    pub gotos: Vec<(NonterminalId, RunStateId)>,
    /// Where the value of the symbol that leads here is.
    pub stack: Option<StackId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum RunAction {
    Shift(RunStateId),
    Reduce(RuleId),
    Accept,
}

impl RunState {
    /// Adds a fork whose shift, if it has one, is among the state's already.
    fn add_fork(&mut self, fork: &Fork) {
        let choice = |&action: &Action| match action {
            Action::Shift(_) => {
                self.shifts.iter().find(|(on, _)| *on == fork.token).map(|&(_, to)| RunAction::Shift(to))
            }
            Action::Reduce(rule) => Some(RunAction::Reduce(rule)),
            Action::Accept => Some(RunAction::Accept),
        };
        self.forks.push((fork.token, fork.choices.iter().filter_map(choice).gather()));
    }
}

pub(super) fn skip_unit_rules(
    grammar: &Grammar,
    machine: &Machine,
    forks: &Forks,
    storage: &Storage,
    reductions: &Reductions,
) -> IdVec<RunStateId, RunState> {
    let count = machine.automaton.states.len();
    if count * grammar.terminals.len() > MOST_CELLS {
        return unchanged(grammar, machine, forks, storage);
    }
    let everything = BitVector::from_ones(grammar.terminals.len(), 0..grammar.terminals.len());
    let mut merger = Merger {
        grammar,
        machine,
        forks,
        storage,
        reductions,
        everything,
        roles: Interner::default(),
        targets: Map::default(),
        spare: count + SPARE_STATES,
    };
    for start in 0..grammar.entries.len() {
        merger.roles.intern(&Role { parts: Parts::Whole(StateId::new(start)), stack: None });
    }
    let mut states = IdVec::new();
    while states.len() < merger.roles.values().len() {
        let role = merger.roles.values()[states.next_id()].clone();
        states.push(merger.state(role));
    }
    states
}

fn unchanged(grammar: &Grammar, machine: &Machine, forks: &Forks, storage: &Storage) -> IdVec<RunStateId, RunState> {
    let run_state = |((id, state), row): ((StateId, &crate::automaton::State), &crate::table::Row)| RunState {
        parts: vec![id],
        // These are many, and `collect` allocates once.
        shifts: row.shifts.iter().map(|&(on, to)| (on, RunStateId(to.0))).collect(),
        reductions: row.reductions.clone(),
        forks: Vec::new(),
        gotos: state.gotos.iter().map(|&(on, to)| (on, RunStateId(to.0))).gather(),
        stack: None,
    };
    let mut states: IdVec<RunStateId, _> =
        machine.automaton.states.entries().zip(machine.table.rows.iter()).map(run_state).gather();
    forks.all.iter().for_each(|fork| states[RunStateId(fork.state.0)].add_fork(fork));
    if storage.is_searched(grammar) {
        for (symbol, target) in machine.automaton.states.iter().flat_map(|state| state.moves()) {
            states[RunStateId(target.0)].stack = storage.stack(symbol);
        }
    }
    states
}

/// What a state of the generated parser stands for.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Role {
    parts: Parts,
    stack: Option<StackId>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Parts {
    Whole(StateId),
    /// The states at which a chain stops, each with the tokens that stop it there.
    Chain(Vec<(StateId, BitVector)>),
}

struct Merger<'a> {
    grammar: &'a Grammar,
    machine: &'a Machine,
    forks: &'a Forks,
    storage: &'a Storage,
    reductions: &'a Reductions,
    everything: BitVector,
    roles: Interner<RunStateId, Role>,
    /// The state for each list of states that a move and the renamings after it can visit.
    targets: Map<Vec<StateId>, RunStateId>,
    spare: usize,
}

impl Merger<'_> {
    fn state(&mut self, role: Role) -> RunState {
        let (machine, mut state) = (
            self.machine,
            RunState {
                parts: Vec::new(),
                shifts: Vec::new(),
                reductions: Vec::new(),
                forks: Vec::new(),
                gotos: Vec::new(),
                stack: role.stack,
            },
        );
        let parts = match role.parts {
            Parts::Whole(whole) => vec![(whole, self.everything.clone())],
            Parts::Chain(parts) => parts,
        };
        for (part, tokens) in parts {
            state.parts.push(part);
            let row = &machine.table.rows[part];
            for &(on, to) in row.shifts.iter().filter(|(on, _)| tokens.contains(on.index())) {
                state.shifts.push((on, self.target(part, Symbol::Terminal(on), to)));
            }
            for (rule, lookahead) in
                row.reductions.iter().filter(|(_, lookahead)| lookahead.row().intersects(tokens.row()))
            {
                let mut shared = lookahead.clone();
                shared.intersect(tokens.row());
                state.reductions.push((*rule, shared));
            }
            for fork in self.forks.of(part).iter().filter(|fork| tokens.contains(fork.token.index())) {
                state.add_fork(fork);
            }
            for &(on, to) in &machine.automaton.states[part].gotos {
                state.gotos.push((on, self.target(part, Symbol::Nonterminal(on), to)));
            }
        }
        state
    }

    /// The state to enter for the move on `symbol` between two of the machine's states.
    fn target(&mut self, from: StateId, symbol: Symbol, to: StateId) -> RunStateId {
        let (mut visited, mut next) = (vec![to], 0);
        while let Some(&state) = visited.get(next) {
            for &(rule, _) in &self.machine.table.rows[state].reductions {
                visited.add_all(self.renamed(from, rule).filter(|renamed| !visited.contains(renamed)));
            }
            next += 1;
            if visited.len() > LONGEST_CHAIN {
                visited.truncate(1);
            }
        }
        if let Some(&known) = self.targets.get(&visited) {
            return known;
        }
        let chain =
            (visited.len() > 1 && self.spare > 0 && !self.recovers(&visited)).then(|| self.chain(from, to)).flatten();
        let (is_chain, new) = (chain.is_some(), self.roles.values().next_id());
        let target = self
            .roles
            .intern(&Role { parts: chain.map_or(Parts::Whole(to), Parts::Chain), stack: self.storage.stack(symbol) });
        self.spare -= usize::from(is_chain && target == new);
        self.targets.insert(visited, target);
        target
    }

    /// Where `rule` leads on top of `from`, if it is a renaming.
    fn renamed(&self, from: StateId, rule: RuleId) -> Option<StateId> {
        let lhs = self.reductions.is_renaming(rule).then(|| self.grammar.rules[rule].lhs)?;
        self.machine.automaton.states[from].after(Symbol::Nonterminal(lhs))
    }

    /// Recovery looks for `!` in states beneath the top, where it matters how far a chain got.
    fn recovers(&self, states: &[StateId]) -> bool {
        let shifts_error = |error| {
            states.iter().any(|&state| self.machine.automaton.states[state].after(Symbol::Terminal(error)).is_some())
        };
        self.grammar.error.is_some_and(shifts_error)
    }

    /// The parts of the chain from `first`. Gives nothing if two of them have a goto on one nonterminal.
    fn chain(&self, from: StateId, first: StateId) -> Option<Vec<(StateId, BitVector)>> {
        let mut parts: Vec<(StateId, BitVector)> = Vec::new();
        let mut pending = vec![(first, self.everything.clone())];
        while let Some((state, arriving)) = pending.pop() {
            let row = &self.machine.table.rows[state];
            // A renaming that is one choice of a fork does not pass the token on.
            let forked = self.forks.of(state).iter().map(|fork| fork.token);
            let mut stopping = BitVector::from_ones(
                self.grammar.terminals.len(),
                row.shifts.iter().map(|&(on, _)| on).chain(forked.clone()).map(Id::index),
            );
            for (rule, lookahead) in &row.reductions {
                match self.renamed(from, *rule) {
                    None => stopping.add(lookahead.row()),
                    Some(next) if lookahead.row().intersects(arriving.row()) => {
                        let mut passing = lookahead.clone();
                        passing.intersect(arriving.row());
                        forked.clone().for_each(|token| passing.remove(token.index()));
                        pending.push((next, passing));
                    }
                    Some(_) => {}
                }
            }
            stopping.intersect(arriving.row());
            match parts.iter_mut().find(|(known, _)| *known == state) {
                Some((_, tokens)) => tokens.add(stopping.row()),
                None if stopping.row().is_empty() => {}
                None => parts.push((state, stopping)),
            }
        }
        let mut awaited = BitVector::new(self.grammar.nonterminals.len());
        let mut gotos = parts.iter().flat_map(|&(state, _)| &self.machine.automaton.states[state].gotos);
        gotos.all(|(on, _)| awaited.insert(on.index())).then_some(parts)
    }
}
