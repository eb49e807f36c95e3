//! Splits the states of the LR(0) machine in which merging changes what the parser does.
//!
//! A *context* is a way to reach a state. Canonical LR(1) keeps contexts apart, and LALR(1) adds up
//! their look-ahead sets. The sum is harmless unless two actions want one token. The steps are those
//! of IELR(1), on whole sets of tokens at a time:
//!
//! 1. `dispute` lists the contested tokens whose outcome might depend on the context.
//! 2. `trace` walks back from each, to the states where the outcome is decided.
//! 3. `versions` walks forward, and copies a state when a context agrees with none of its versions.
//!
//! Under `#[LALR]`, `entries` replaces the last two, and only keeps entry points apart.
//!
//! `recovery` is a later step of its own, which changes only what the parser does after an error.

mod budget;
mod copies;
mod dispute;
mod entries;
mod inflow;
mod merged;
mod paths;
mod recovery;
mod trace;
mod versions;

pub use merged::Merged;
pub(crate) use recovery::apart_for_recovery;

use crate::automaton::Automaton;
use crate::diagnostic::{Diagnostic, Limit, Limits};
use crate::lean::Collection;
use budget::{Budget, Exhausted};
use dispute::Dispute;
use inflow::Inflows;
use paths::Paths;
use trace::{Dependence, Trace, Until};

/// The automaton whose look-ahead sets make the parser act as canonical LR(1) would, or `None` if
/// the LR(0) machine does already.
///
/// If a conflict remains whatever is split, states are split only to remove the conflicts that
/// merging causes, and only while that is cheap.
///
/// # Errors
/// Past [`Limit::ParserStates`].
pub fn split(merged: Merged<'_>, limits: &Limits) -> Result<Option<Automaton>, Diagnostic> {
    split_as(merged, Remaining::Errors, limits)
}

/// What becomes of the conflicts that no splitting removes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Remaining {
    /// They stop the build, so the rest of the machine hardly matters.
    Errors,
    /// A parser may run on them, so it must still act as canonical LR(1) would.
    Forks,
}

pub(crate) fn split_as(
    merged: Merged<'_>,
    remaining: Remaining,
    limits: &Limits,
) -> Result<Option<Automaton>, Diagnostic> {
    let grammar = merged.grammar;
    if grammar.lalr_only.is_some() && grammar.entries.len() == 1 {
        return Ok(None);
    }
    let disputes = dispute::find(merged);
    let Some(first) = disputes.first() else { return Ok(None) };
    let span = grammar.rules[first.rules[0]].span;
    let result = match grammar.lalr_only {
        Some(_) => entries::keep_apart(merged, &disputes, &Budget::full(limits)),
        None => split_for_lr1(merged, disputes, remaining, limits),
    };
    let what = "telling apart the contexts of this alternative needs too many states or steps";
    result.map_err(|Exhausted| limits.exceeded(Limit::ParserStates, span, what))
}

fn split_for_lr1(
    merged: Merged<'_>,
    mut disputes: Vec<Dispute>,
    remaining: Remaining,
    limits: &Limits,
) -> Result<Option<Automaton>, Exhausted> {
    let (open, mut inflows, mut small) = (Paths::open(merged), Inflows::new(merged), Budget::small(limits));
    if remaining == Remaining::Errors && drop_certain_conflicts(merged, &mut disputes, &open, &mut inflows, &mut small)
    {
        disputes.retain(|dispute| dispute.merged.is_conflict());
        return Ok(separate(merged, &disputes, &open, &mut inflows, &mut small).unwrap_or(None));
    }
    separate(merged, &disputes, &open, &mut inflows, &mut Budget::full(limits))
}

/// Takes out of `disputes` the conflicts that canonical LR(1) has too, and returns whether it has any.
///
/// A shift that survives all the reductions of a merged state survives some of them too, so
/// canonical LR(1) can take every `open` path.
fn drop_certain_conflicts(
    merged: Merged<'_>,
    disputes: &mut Vec<Dispute>,
    open: &Paths,
    inflows: &mut Inflows<'_>,
    budget: &mut Budget,
) -> bool {
    let mut any = false;
    for dispute in disputes.iter_mut().filter(|dispute| dispute.merged.is_conflict()) {
        let Ok(trace) = Trace::new(merged, dispute, open, inflows, Until::Confirmed, budget) else { break };
        for (outcome, tokens) in &trace.outcomes {
            any |= outcome.is_conflict();
            if *outcome == dispute.merged {
                dispute.tokens.subtract(tokens.row());
            }
        }
    }
    disputes.retain(|dispute| !dispute.tokens.row().is_empty());
    any
}

/// Splits states until all contexts of a state agree on each of `disputes`.
fn separate(
    merged: Merged<'_>,
    disputes: &[Dispute],
    open: &Paths,
    inflows: &mut Inflows<'_>,
    budget: &mut Budget,
) -> Result<Option<Automaton>, Exhausted> {
    // The first wrong step of the LALR(1) parser would be on a path that its own table allows.
    // But once anything is split, a shift may come back and open other paths.
    let mut dependences = disagreements(merged, disputes, open, inflows, budget)?;
    if dependences.is_empty() {
        return Ok(None);
    }
    if !merged.table.settled.is_empty() {
        dependences = disagreements(merged, disputes, &Paths::all(merged), inflows, budget)?;
    }
    versions::build(merged, dependences, inflows, budget)
}

/// What decides the disputes on which some context along `paths` disagrees with the LALR(1) table.
fn disagreements<'a>(
    merged: Merged<'_>,
    disputes: &'a [Dispute],
    paths: &Paths,
    inflows: &mut Inflows<'_>,
    budget: &mut Budget,
) -> Result<Vec<Dependence<'a>>, Exhausted> {
    let mut dependences = Vec::new();
    for dispute in disputes {
        let trace = Trace::new(merged, dispute, paths, inflows, Until::Done, budget)?;
        dependences.add_all(trace.into_disagreements(dispute));
    }
    Ok(dependences)
}
