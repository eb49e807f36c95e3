//! Conflict reports: root causes, examples with two derivations, and checked fixes.
//!
//! [`Findings::new`] groups a table's conflicts (`cause`) and finds an example for each group
//! (`example`): an ambiguous sentence (`ambiguity`), or else a prefix that allows both actions
//! (`prefix`). Either is run on a stack (`derivation`) and finished (`completion`). `fix` tries changes
//! (`edit`, `rewrite`) on a copy of the grammar, and looks for sentences that they lose (`loss`).
//! Where no ambiguity was found, `fork` finds the alternatives on which `#[fork]` would do.
//! [`Findings::diagnostics`] puts it all in words (`message`, `advice`, `drawing`).

mod advice;
mod ambiguity;
mod cause;
mod completion;
mod derivation;
mod drawing;
mod edit;
mod example;
mod fix;
mod fork;
mod inline;
mod loss;
mod message;
mod model;
mod names;
mod prefix;
mod prose;
mod rewrite;
mod sentence;
mod sketch;

pub use advice::Advice;
pub use derivation::{Derivation, Node, NodeId};
pub use edit::Edit;
pub use fix::Remedy;
pub use fork::Site;
pub use model::{Clash, Conflicts, Example, Fix, Group, Reading, Role, Sketch, Verdict};
pub use sentence::Sentences;

use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Limits};
use crate::grammar::{Grammar, RuleId};
use crate::lean::{Gather, Set};
use edit::Problem;
use example::Examples;
use fork::ForkSites;
use rewrite::Budget;

/// More groups than this bury the first under the rest, and one fix often removes several.
const MAX_GROUPS: usize = 4;

/// The conflicts of a table, and all that was found out about how to remove them.
pub struct Findings {
    conflicts: Conflicts,
    /// For each group.
    advice: Vec<Advice>,
}

impl Findings {
    /// Examines the conflicts of `analysis.machine()`: one of each of the largest groups, or `all`.
    pub fn new(grammar: &Grammar, analysis: &Analysis, limits: &Limits, all: bool) -> Self {
        Self::with_forks(grammar, &Set::default(), analysis, limits, all)
    }

    /// [`new`](Self::new), for an analysis in which the rules `forking` have `#[fork]`.
    #[doc(hidden)]
    pub fn with_forks(
        grammar: &Grammar,
        forking: &Set<RuleId>,
        analysis: &Analysis,
        limits: &Limits,
        all: bool,
    ) -> Self {
        let mut findings = Self { conflicts: Conflicts::default(), advice: Vec::new() };
        let mut causes = cause::group(grammar, analysis);
        if causes.is_empty() {
            return findings;
        }
        findings.conflicts.omitted = causes.split_off(if all { causes.len() } else { causes.len().min(MAX_GROUPS) });
        let (finder, mut budget) = (Examples::new(grammar, analysis), Budget::new(analysis, limits, all));
        let fork_sites = ForkSites::new(grammar, analysis);
        for clashes in causes {
            let (examples, problem) =
                (finder.of_group(&clashes, all), Problem { grammar, forking, analysis, clashes: &clashes });
            let remedies = fix::remedies(problem, examples[0].verdict, &finder.candidates(&clashes), &mut budget);
            let fixes = remedies.iter().filter_map(Remedy::single_fix).gather();
            let forks = if examples[0].verdict == Verdict::Ambiguous { Vec::new() } else { fork_sites.of(&clashes) };
            findings.conflicts.groups.push(Group { clashes, examples, fixes });
            findings.advice.push(Advice { remedies, forks });
        }
        findings
    }

    /// The groups, their examples, and the fixes of one edit.
    pub fn conflicts(&self) -> &Conflicts {
        &self.conflicts
    }

    /// What to do about each group.
    #[doc(hidden)]
    pub fn advice(&self) -> &[Advice] {
        &self.advice
    }

    /// An error for each group. The last one ends with the totals.
    pub fn diagnostics(&self, grammar: &Grammar) -> Vec<Diagnostic> {
        message::diagnostics(grammar, &self.conflicts, &self.advice)
    }
}

impl Conflicts {
    /// The conflicts that [`Findings::new`] finds.
    pub fn new(grammar: &Grammar, analysis: &Analysis, limits: &Limits, all: bool) -> Self {
        Findings::new(grammar, analysis, limits, all).conflicts
    }

    /// [`Findings::diagnostics`], without fixes of two edits, `#[fork]` and the sentences that a fix loses.
    pub fn diagnostics(&self, grammar: &Grammar) -> Vec<Diagnostic> {
        let advice = |group: &Group| {
            let alternatives: Vec<_> = group.clashes.iter().map(|clash| grammar.rules[clash.rule].span).gather();
            let edit = |fix: &Fix| Edit { fix: fix.clone(), alternatives: alternatives.clone() };
            let remedies = group.fixes.iter().map(|fix| Remedy { edits: vec![edit(fix)], lost: None }).gather();
            Advice { remedies, forks: Vec::new() }
        };
        message::diagnostics(grammar, self, &self.groups.iter().map(advice).gather::<Vec<_>>())
    }
}
