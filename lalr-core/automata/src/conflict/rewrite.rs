//! Changes that give a grammar another automaton: `#[inline]`, and the removal of `#[LALR]`.

use super::edit::{Edit, Problem};
use super::inline::{Variant, inline, is_inlinable};
use super::{Clash, Fix, Verdict, cause};
use crate::analysis::Analysis;
use crate::diagnostic::{Limit, Limits, Span};
use crate::grammar::{Grammar, NonterminalId, RuleId, TerminalId};
use crate::lean::{Collection, Gather, Map, Set};
use crate::table::Conflict;
use std::collections::VecDeque;

/// The states that all trials that need a new automaton may build between them.
const TRIAL_STATES: usize = 12_000;
/// How many times more without the cap on the output.
const UNCAPPED_FACTOR: usize = 10;
/// Inlining can move a conflict to the rule above, which is then inlined too, this many times at most.
const INLINE_ROUNDS: usize = 4;

/// A conflict in terms that outlast a change to the automaton: its token, and the alternatives that are reduced.
type Signature = (TerminalId, Vec<Span>);

/// What the trials of all groups may still cost.
pub(super) struct Budget {
    limits: Limits,
    states_left: usize,
}

impl Budget {
    pub fn new(analysis: &Analysis, limits: &Limits, all: bool) -> Self {
        let mut limits = limits.clone();
        let most = TRIAL_STATES + 2 * analysis.machine().automaton.states.len();
        limits.set(Limit::ParserStates, limits.get(Limit::ParserStates).min(most));
        Self { limits, states_left: TRIAL_STATES * if all { UNCAPPED_FACTOR } else { 1 } }
    }

    fn analyse(&mut self, Variant { grammar, forking }: &Variant) -> Option<Analysis> {
        if self.states_left == 0 {
            return None;
        }
        let trial = Analysis::with_forks(grammar, forking, &self.limits).ok();
        let built = trial.as_ref().map_or(usize::MAX, |trial| trial.machine().automaton.states.len());
        self.states_left = self.states_left.saturating_sub(built);
        trial
    }
}

/// A changed grammar, and what is left of a problem in it.
pub(super) struct Rewrite {
    pub edits: Vec<Edit>,
    pub grammar: Grammar,
    forking: Set<RuleId>,
    pub analysis: Analysis,
    /// The conflicts that are new, or are still those of the problem.
    pub clashes: Vec<Clash>,
}

impl Rewrite {
    pub fn new(problem: Problem<'_>, edits: Vec<Edit>, variant: Variant, budget: &mut Budget) -> Option<Self> {
        let analysis = budget.analyse(&variant)?;
        let Variant { grammar, forking } = variant;
        let own: Set<_> = problem.clashes.iter().map(|clash| (clash.state, clash.token)).gather();
        let mut others: Map<Signature, usize> = Map::default();
        for conflict in &problem.analysis.machine().table.conflicts {
            if !own.contains(&(conflict.state, conflict.token)) {
                *others.get_or_default(signature(problem.grammar, conflict)) += 1;
            }
        }
        let (table, mut clashes) = (&analysis.machine().table, Vec::new());
        for conflict in &table.conflicts {
            match others.get_mut(&signature(&grammar, conflict)) {
                Some(count @ 1..) => *count -= 1,
                _ => clashes.add_all(cause::clashes(table, conflict)),
            }
        }
        Some(Self { edits, grammar, forking, analysis, clashes })
    }

    pub fn problem(&self) -> Problem<'_> {
        Problem { grammar: &self.grammar, forking: &self.forking, analysis: &self.analysis, clashes: &self.clashes }
    }
}

/// A rewrite to try.
#[derive(Clone, PartialEq)]
struct Plan {
    allows_splitting: bool,
    inlined: Vec<NonterminalId>,
}

/// The rewrites that may help with a problem, the plainest first.
///
/// Inlining puts off a reduction until the tokens that decide it have been read.
pub(super) struct Rewrites<'a> {
    problem: Problem<'a>,
    /// Each with the number of rounds of inlining that led to it.
    pending: VecDeque<(Plan, usize)>,
}

impl<'a> Rewrites<'a> {
    pub fn new(problem: Problem<'a>, verdict: Verdict) -> Self {
        let Problem { grammar, clashes, .. } = problem;
        let mut pending = VecDeque::new();
        if grammar.lalr_only.is_some() && verdict == Verdict::SeparatePrefixes {
            pending.push_back((Plan { allows_splitting: true, inlined: Vec::new() }, 0));
        }
        let sides = too_early(grammar, &clashes[..1]);
        let mut choices = vec![sides.clone()];
        if sides.len() > 1 {
            choices.add_all(sides.iter().map(|&side| vec![side]));
        }
        for inlined in choices.into_iter().filter(|inlined| !inlined.is_empty()) {
            pending.push_back((Plan { allows_splitting: false, inlined }, 1));
        }
        Self { problem, pending }
    }

    pub fn next(&mut self, budget: &mut Budget) -> Option<Rewrite> {
        while budget.states_left > 0 {
            let (plan, rounds) = self.pending.pop_front()?;
            let Some(rewrite) = self.carry_out(&plan, budget) else { continue };
            let mut further = plan.clone();
            further.inlined.add_all(too_early(&rewrite.grammar, &rewrite.clashes));
            if further != plan && rounds < INLINE_ROUNDS {
                self.pending.push_back((further, rounds + 1));
            }
            return Some(rewrite);
        }
        None
    }

    fn carry_out(&self, plan: &Plan, budget: &mut Budget) -> Option<Rewrite> {
        let mut variant = inline(self.problem.grammar, self.problem.forking, &plan.inlined)?;
        let mut edits = Vec::new();
        if plan.allows_splitting {
            variant.grammar.lalr_only = None;
            edits.push(Fix::AllowSplitting.into());
        }
        if !plan.inlined.is_empty() {
            edits.push(Fix::Inline(plan.inlined.clone()).into());
        }
        Rewrite::new(self.problem, edits, variant, budget)
    }
}

/// The rules that `clashes` reduce, and that can be inlined.
fn too_early(grammar: &Grammar, clashes: &[Clash]) -> Vec<NonterminalId> {
    let mut seen = Set::default();
    let rules = clashes.iter().flat_map(|clash| [Some(clash.rule), clash.rival]).flatten();
    let mut lefts: Vec<NonterminalId> = rules.map(|rule| grammar.host_of(grammar.rules[rule].lhs)).gather();
    lefts.retain(|&left| seen.insert(left) && is_inlinable(grammar, left));
    lefts
}

fn signature(grammar: &Grammar, conflict: &Conflict) -> Signature {
    (conflict.token, conflict.contest.rules.iter().map(|&rule| grammar.rules[rule].span).gather())
}
