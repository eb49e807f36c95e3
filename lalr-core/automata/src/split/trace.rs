//! The walk back from a dispute, to the states in which its outcome is decided.

use super::budget::{Budget, Exhausted};
use super::dispute::{Dispute, Outcome};
use super::inflow::{Inflows, retreated};
use super::merged::Merged;
use super::paths::Paths;
use crate::algebra::BitVector;
use crate::automaton::{ItemId, StateId};
use crate::collections::Id;
use crate::lean::{Gather, Map, Order};
use std::collections::VecDeque;

/// When one rule of a dispute will want a token, as seen from a state on the way there.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Claim {
    Always,
    /// If the token is in the look-ahead of one of these items. With no item, never.
    Through(Vec<ItemId>),
}

/// A state whose context decides a dispute, here or some moves on.
pub(super) struct Dependence<'a> {
    pub dispute: &'a Dispute,
    pub state: StateId,
    /// One for each rule of the dispute, through kernel items only.
    pub claims: Vec<Claim>,
    pub tokens: BitVector,
}

/// How far to follow a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Until {
    /// Until one context has the conflict of the LALR(1) table, and only where a conflict is possible.
    Confirmed,
    /// Through every context.
    Done,
}

/// What the contexts of one dispute have in store.
#[derive(Default)]
pub(super) struct Trace<'a> {
    /// Each outcome, with the tokens that have it in some context.
    pub outcomes: Vec<(Outcome, BitVector)>,
    dependences: Vec<Dependence<'a>>,
    positions: Map<(StateId, Vec<Claim>), usize>,
    /// Positions in `dependences`, each with tokens not yet followed from there.
    pending: VecDeque<(usize, BitVector)>,
}

impl<'a> Trace<'a> {
    /// Follows `dispute` back along `paths`.
    pub fn new(
        merged: Merged<'_>,
        dispute: &'a Dispute,
        paths: &Paths,
        inflows: &mut Inflows<'_>,
        until: Until,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let mut trace = Self::default();
        if !paths.reach(dispute.state) {
            return Ok(trace);
        }
        let complete = |&rule| Claim::Through(vec![merged.automata.item(rule, merged.grammar.rules[rule].rhs.len())]);
        let claims: Vec<Claim> = dispute.rules.iter().map(complete).gather();
        for (claims, tokens) in through_kernel(merged, inflows, dispute.state, &claims, &dispute.tokens) {
            trace.arrive(merged, until, Dependence { dispute, state: dispute.state, claims, tokens });
        }
        while let Some((at, mut tokens)) = trace.pending.pop_front() {
            let claims: Vec<Claim> = trace.dependences[at].claims.iter().map(one_move_earlier).gather();
            for state in paths.before(trace.dependences[at].state) {
                if until == Until::Confirmed
                    && let Some((_, confirmed)) = trace.outcomes.iter().find(|found| found.0 == dispute.merged)
                {
                    tokens.subtract(confirmed.row());
                    if tokens.row().is_empty() {
                        break;
                    }
                }
                for (claims, tokens) in through_kernel(merged, inflows, state, &claims, &tokens) {
                    budget.spend(claims.len())?;
                    trace.arrive(merged, until, Dependence { dispute, state, claims, tokens });
                }
            }
        }
        Ok(trace)
    }

    /// The dependences, for the tokens on which some context disagrees with the LALR(1) table.
    pub fn into_disagreements(mut self, dispute: &Dispute) -> Vec<Dependence<'a>> {
        let mut disagreeing = dispute.tokens.clone();
        disagreeing.clear();
        for (_, tokens) in self.outcomes.iter().filter(|(outcome, _)| !outcome.agrees_with(&dispute.merged)) {
            disagreeing.add(tokens.row());
        }
        self.dependences.retain_mut(|dependence| {
            dependence.tokens.intersect(disagreeing.row());
            !dependence.tokens.row().is_empty()
        });
        self.dependences
    }

    /// Records the outcome if `found` decides it, and else queues the tokens that are new there.
    fn arrive(&mut self, merged: Merged<'_>, until: Until, mut found: Dependence<'a>) {
        let claims = found.claims.as_slice();
        let least = found.dispute.outcome(merged.grammar, &|nth| matches!(claims[nth], Claim::Always));
        let possible = |nth: usize| !matches!(&claims[nth], Claim::Through(items) if items.is_empty());
        let most = found.dispute.outcome(merged.grammar, &possible);
        if until == Until::Confirmed && !most.is_conflict() {
            return;
        }
        // If the two extremes are equal, so is everything between them.
        if least == most {
            match self.outcomes.iter_mut().find(|(outcome, _)| *outcome == least) {
                Some((_, tokens)) => tokens.add(found.tokens.row()),
                None => self.outcomes.push((least, found.tokens)),
            }
            return;
        }
        let at = *self.positions.get_or((found.state, found.claims.clone()), self.dependences.len());
        match self.dependences.get_mut(at) {
            Some(known) => {
                found.tokens.subtract(known.tokens.row());
                if !found.tokens.row().is_empty() {
                    known.tokens.add(found.tokens.row());
                    self.pending.push_back((at, found.tokens));
                }
            }
            None => {
                self.pending.push_back((at, found.tokens.clone()));
                self.dependences.push(found);
            }
        }
    }
}

fn one_move_earlier(claim: &Claim) -> Claim {
    match claim {
        Claim::Always => Claim::Always,
        Claim::Through(items) => Claim::Through(items.iter().map(|&item| retreated(item)).gather()),
    }
}

/// Restates `claims` through the kernel items of `state`. Tokens differ in that, so they come back in groups.
fn through_kernel(
    merged: Merged<'_>,
    inflows: &mut Inflows<'_>,
    state: StateId,
    claims: &[Claim],
    tokens: &BitVector,
) -> Vec<(Vec<Claim>, BitVector)> {
    let mut groups = vec![(Vec::with_capacity(claims.len()), tokens.clone())];
    for claim in claims {
        let (cases, otherwise) = cases(merged, inflows, state, claim);
        for at in 0..groups.len() {
            for (claim, applies) in &cases {
                if groups[at].1.row().intersects(applies.row()) {
                    let (mut claims, mut tokens) = groups[at].clone();
                    tokens.intersect(applies.row());
                    claims.push(claim.clone());
                    groups[at].1.subtract(applies.row());
                    groups.push((claims, tokens));
                }
            }
            groups[at].0.push(otherwise.clone());
        }
        groups.retain(|(_, tokens)| !tokens.row().is_empty());
    }
    groups
}

/// What `claim` becomes in `state`: for each token, the first case that lists it, or else the lone claim.
fn cases(
    merged: Merged<'_>,
    inflows: &mut Inflows<'_>,
    state: StateId,
    claim: &Claim,
) -> (Vec<(Claim, BitVector)>, Claim) {
    let Claim::Through(items) = claim else { return (Vec::new(), Claim::Always) };
    let mut always = BitVector::new(merged.grammar.terminals.len());
    let mut possible = always.clone();
    let (mut own, mut inherited) = (Vec::new(), Vec::new());
    for &item in items {
        match inflows.of(state, item) {
            None => own.push(item),
            Some(inflow) => {
                always.add(inflow.always.row());
                possible.add(merged.lookahead.follow.row(inflow.transition.index()));
                inherited.extend_from_slice(&inflow.items);
            }
        }
    }
    if own.len() == items.len() {
        return (Vec::new(), Claim::Through(own));
    }
    inherited.extend_from_slice(&own);
    inherited.order();
    inherited.dedup();
    (vec![(Claim::Always, always), (Claim::Through(inherited), possible)], Claim::Through(own))
}
