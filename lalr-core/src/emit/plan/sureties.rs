//! The states in which the lexer needs no trial to know that the parser takes a token.
//!
//! A state that shifts the token, or has no action on it, needs none anyway. One that reduces is sure
//! if every state that the reduction can lead to is. That is a greatest fixed point, with the
//! intersection where look-ahead sets have the union.

use super::chains::{RunState, RunStateId};
use crate::algebra::BitVector;
use crate::collections::{Id, IdVec, Interner};
use crate::grammar::{Grammar, RuleId};
use crate::lean::{Gather, Order};
use crate::lower::{Lexer, Program};
use lalr_runtime::generated::When;

/// A larger machine would keep its build waiting, and has few sure states.
const MOST_MOVES: usize = 100_000;

type States = IdVec<RunStateId, RunState>;

/// The runtime's `Sureties`.
pub(in crate::emit) struct Sureties {
    pub sets: Vec<u32>,
    pub words: Vec<u32>,
}

impl Sureties {
    /// Gives nothing if no trial can be saved.
    pub(super) fn new(program: &Program, states: &States) -> Option<Self> {
        let asked = asked(program).filter(|asked| !asked.row().is_empty())?;
        let moves: usize = states.iter().map(|state| state.shifts.len() + state.gotos.len()).sum();
        let mut sure = (moves <= MOST_MOVES).then(|| sure_tokens(&program.grammar, states, &asked))?;
        for (tokens, state) in sure.iter_mut().zip(states.iter()) {
            state.shifts.iter().for_each(|(token, _)| tokens.remove(token.index()));
        }
        sure.iter().any(|tokens| !tokens.row().is_empty()).then(|| Self::encode(&sure, program.grammar.terminals.len()))
    }

    fn encode(sure: &[BitVector], terminals: usize) -> Self {
        let (mut distinct, width) = (Interner::<usize, BitVector>::default(), terminals.div_ceil(32));
        let sets = sure.iter().map(|tokens| (distinct.intern(tokens) * width) as u32).gather();
        let mut words = vec![0; distinct.values().len() * width];
        for (tokens, words) in distinct.values().iter().zip(words.chunks_mut(width)) {
            tokens.ones().for_each(|token| words[token / 32] |= 1 << (token % 32));
        }
        Self { sets, words }
    }
}

/// The tokens that the lexer asks the parser about.
fn asked(program: &Program) -> Option<BitVector> {
    let (Lexer::BuiltIn(lexicon), count) = (&program.lexer, program.grammar.terminals.len()) else { return None };
    let soft = lexicon.patterns.iter().filter(|pattern| pattern.is_soft).filter_map(|pattern| pattern.terminal);
    let mut asked = BitVector::from_ones(count, soft.map(Id::index));
    match program.line_tokens().and_then(|layout| Some((layout.when, layout.newline?))) {
        Some((When::Needed, _)) => asked = BitVector::from_ones(count, 0..count),
        Some((When::Accepted, newline)) => _ = asked.insert(newline.index()),
        Some((When::Always, _)) | None => {}
    }
    Some(asked)
}

/// For each state, those of `asked` that every stack with that top takes.
fn sure_tokens(grammar: &Grammar, states: &States, asked: &BitVector) -> IdVec<RunStateId, BitVector> {
    let mut predecessors = states.map(|_| Vec::new());
    for (id, state) in states.entries() {
        let targets = state.shifts.iter().map(|&(_, to)| to).chain(state.gotos.iter().map(|&(_, to)| to));
        targets.for_each(|target| predecessors[target].push(id));
    }
    let mut sure = states
        .map(|state| BitVector::from_ones(grammar.terminals.len(), state.shifts.iter().map(|(on, _)| on.index())));
    // For each state, the reductions that may lead to it: their state and their tokens.
    let mut arrivals: IdVec<RunStateId, Vec<(RunStateId, &BitVector)>> = states.map(|_| Vec::new());
    for (id, state) in states.entries() {
        for (rule, tokens) in state.reductions.iter().filter(|(_, tokens)| tokens.row().intersects(asked.row())) {
            sure[id].add(tokens.row());
            targets(grammar, states, &predecessors, id, *rule)
                .into_iter()
                .for_each(|to| arrivals[to].push((id, tokens)));
        }
        sure[id].intersect(asked.row());
        state.forks.iter().for_each(|(token, _)| sure[id].remove(token.index()));
    }
    let mut pending: Vec<RunStateId> = states.ids().gather();
    while let Some(target) = pending.pop() {
        for &(from, tokens) in &arrivals[target] {
            let mut lost = tokens.clone();
            lost.subtract(sure[target].row());
            if lost.row().intersects(sure[from].row()) {
                sure[from].subtract(lost.row());
                pending.push(from);
            }
        }
    }
    sure
}

/// The states that reducing `rule` in `state` can lead to.
fn targets(
    grammar: &Grammar,
    states: &States,
    predecessors: &IdVec<RunStateId, Vec<RunStateId>>,
    state: RunStateId,
    rule: RuleId,
) -> Vec<RunStateId> {
    let distinct = |mut all: Vec<RunStateId>| {
        all.order();
        all.dedup();
        all
    };
    let (rule, mut uncovered) = (&grammar.rules[rule], vec![state]);
    for _ in &rule.rhs {
        uncovered = distinct(uncovered.iter().flat_map(|&later| &predecessors[later]).copied().gather());
    }
    let goto = |&from: &RunStateId| states[from].gotos.iter().find(|(on, _)| *on == rule.lhs).map(|&(_, to)| to);
    distinct(uncovered.iter().filter_map(goto).gather())
}
