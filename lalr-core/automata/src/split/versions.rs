//! The walk forward: each context joins the first version of a state that it agrees with.

use super::budget::{Budget, Exhausted};
use super::copies::{finish, targets, targets_mut};
use super::inflow::{Inflows, retreated};
use super::merged::Merged;
use super::trace::{Claim, Dependence};
use crate::algebra::BitVector;
use crate::automaton::{Automaton, ItemId, State, StateId};
use crate::collections::{Id, IdVec};
use crate::grammar::Grammar;
use crate::lean::{Gather, Map};
use std::collections::VecDeque;

/// The look-ahead of a state's relevant items, in their order, cut down to their relevant tokens.
type Context = Vec<BitVector>;

/// A state of the LR(0) machine.
#[derive(Default)]
struct Core<'a> {
    dependences: Vec<Dependence<'a>>,
    /// The kernel items that the dependences name, in ascending order, each with their tokens.
    relevant: Vec<(ItemId, BitVector)>,
    /// The copies. The first version keeps the core's own number.
    copies: Vec<StateId>,
    /// The version that each context has joined. It goes on agreeing with it, whatever else joins.
    homes: Map<Context, StateId>,
}

/// A state of the split machine.
struct Version {
    core: StateId,
    state: State,
    /// The sum of the contexts that lead here, once one does.
    context: Option<Context>,
    queued: bool,
}

struct Builder<'a> {
    merged: Merged<'a>,
    cores: IdVec<StateId, Core<'a>>,
    versions: IdVec<StateId, Version>,
    queue: VecDeque<StateId>,
}

/// The automaton in which no state has two contexts that disagree on one of `dependences`.
pub(super) fn build<'a>(
    merged: Merged<'a>,
    dependences: Vec<Dependence<'a>>,
    inflows: &mut Inflows<'_>,
    budget: &mut Budget,
) -> Result<Option<Automaton>, Exhausted> {
    let states = &merged.automaton.states;
    let mut cores = states.map(|_| Core::default());
    for dependence in dependences {
        cores[dependence.state].add(dependence);
    }
    let versions = states.ids().map(|core| Version::new(merged, core)).gather();
    let mut builder = Builder { merged, cores, versions, queue: VecDeque::new() };
    for start in 0..merged.grammar.entries.len() {
        builder.join(StateId::new(start), Vec::new());
    }
    while let Some(version) = builder.queue.pop_front() {
        builder.versions[version].queued = false;
        builder.direct_moves(version, inflows, budget)?;
    }
    let versions = builder.versions.into_vec().into_iter().map(|version| version.state).gather();
    Ok(finish(merged, versions))
}

impl Version {
    fn new(merged: Merged<'_>, core: StateId) -> Self {
        Self { core, state: merged.automaton.states[core].clone(), context: None, queued: false }
    }
}

impl Builder<'_> {
    /// Points each move of `from` at a version that agrees with the context which the move brings.
    fn direct_moves(&mut self, from: StateId, inflows: &mut Inflows<'_>, budget: &mut Budget) -> Result<(), Exhausted> {
        let mut moves: Vec<StateId> = targets(&self.versions[from].state).gather();
        for target in &mut moves {
            let core = self.versions[*target].core;
            let mut context = Vec::new();
            if !self.cores[core].relevant.is_empty() {
                context = self.context_after(from, core, inflows);
                if let Some(&home) = self.cores[core].homes.get(&context) {
                    *target = home;
                    continue;
                }
                *target = self.version_for(*target, &context, budget)?;
                self.cores[core].homes.insert(context.clone(), *target);
            }
            self.join(*target, context);
        }
        targets_mut(&mut self.versions[from].state).zip(moves).for_each(|(old, new)| *old = new);
        Ok(())
    }

    /// The context that the move from the version `from` brings to the core `to`.
    fn context_after(&self, from: StateId, to: StateId, inflows: &mut Inflows<'_>) -> Context {
        let Version { core, context, .. } = &self.versions[from];
        let context = context.as_ref().expect("a version is queued when it gets a context");
        let mut after = Vec::new();
        for (item, relevant) in &self.cores[to].relevant {
            let mut tokens = BitVector::new(self.merged.grammar.terminals.len());
            match inflows.of(*core, retreated(*item)) {
                None => self.cores[*core].add_lookahead(context, &[retreated(*item)], &mut tokens),
                Some(inflow) => {
                    tokens.add(inflow.always.row());
                    self.cores[*core].add_lookahead(context, &inflow.items, &mut tokens);
                }
            }
            tokens.intersect(relevant.row());
            after.push(tokens);
        }
        after
    }

    /// `current` if `context` agrees with it, or else another version of its core, which may be new.
    fn version_for(&mut self, current: StateId, context: &Context, budget: &mut Budget) -> Result<StateId, Exhausted> {
        let id = self.versions[current].core;
        let core = &self.cores[id];
        let others = std::iter::once(&id).chain(&core.copies).filter(|&&other| other != current);
        for &candidate in std::iter::once(&current).chain(others) {
            match &self.versions[candidate].context {
                Some(known) if !core.agree(self.merged.grammar, known, context, budget)? => {}
                _ => return Ok(candidate),
            }
        }
        budget.allow_states(self.versions.len() + 1)?;
        let copy = self.versions.push(Version::new(self.merged, id));
        self.cores[id].copies.push(copy);
        Ok(copy)
    }

    /// Adds `context` to a version, and queues the version if that changes it.
    fn join(&mut self, id: StateId, mut context: Context) {
        let version = &mut self.versions[id];
        if let Some(known) = &version.context {
            if known.is_empty() {
                return;
            }
            context.iter_mut().zip(known).for_each(|(tokens, known)| tokens.add(known.row()));
            if context == *known {
                return;
            }
        }
        version.context = Some(context);
        if !std::mem::replace(&mut version.queued, true) {
            self.queue.push_back(id);
        }
    }
}

impl<'a> Core<'a> {
    fn add(&mut self, dependence: Dependence<'a>) {
        for claim in &dependence.claims {
            let Claim::Through(items) = claim else { continue };
            for &item in items {
                match self.position(item) {
                    Ok(at) => self.relevant[at].1.add(dependence.tokens.row()),
                    Err(at) => self.relevant.insert(at, (item, dependence.tokens.clone())),
                }
            }
        }
        self.dependences.push(dependence);
    }

    fn position(&self, item: ItemId) -> Result<usize, usize> {
        self.relevant.binary_search_by_key(&item, |&(item, _)| item)
    }

    /// Adds to `sum` the look-ahead of `items` in `context`. What is not relevant changes no outcome.
    fn add_lookahead(&self, context: &Context, items: &[ItemId], sum: &mut BitVector) {
        for &item in items {
            if let Ok(at) = self.position(item) {
                sum.add(context[at].row());
            }
        }
    }

    /// Whether two contexts agree on every dispute ahead.
    fn agree(&self, grammar: &Grammar, one: &Context, other: &Context, budget: &mut Budget) -> Result<bool, Exhausted> {
        for dependence in &self.dependences {
            budget.spend(dependence.claims.len())?;
            let (one, other) = (self.wanted(grammar, dependence, one), self.wanted(grammar, dependence, other));
            if one == other {
                continue;
            }
            for token in dependence.tokens.ones() {
                if one.iter().zip(&other).all(|(one, other)| one.contains(token) == other.contains(token)) {
                    continue;
                }
                let outcome =
                    |wanted: &[BitVector]| dependence.dispute.outcome(grammar, &|nth| wanted[nth].contains(token));
                if !outcome(&one).agrees_with(&outcome(&other)) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// For each rule of a dispute, the tokens that it will want after `context`.
    fn wanted(&self, grammar: &Grammar, dependence: &Dependence<'_>, context: &Context) -> Vec<BitVector> {
        let wanted = |claim: &Claim| match claim {
            Claim::Always => dependence.tokens.clone(),
            Claim::Through(items) => {
                let mut tokens = BitVector::new(grammar.terminals.len());
                self.add_lookahead(context, items, &mut tokens);
                tokens.intersect(dependence.tokens.row());
                tokens
            }
        };
        dependence.claims.iter().map(wanted).gather()
    }
}
