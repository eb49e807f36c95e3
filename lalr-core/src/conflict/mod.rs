//! Conflict reports: root causes, examples with two derivations, and checked fixes.
//!
//! [`Findings::new`] groups a table's conflicts (`cause`) and finds an example for each group
//! (`example`): an ambiguous sentence (`ambiguity`), or else a prefix that allows both actions
//! (`prefix`). Either is run on a stack (`derivation`) and finished (`completion`). `fix` tries changes
//! (`edit`, `rewrite`) on a copy of the grammar, and looks for sentences that they lose (`loss`).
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
mod inline;
mod loss;
mod message;
mod model;
mod names;
mod prefix;
mod rewrite;
mod sentence;
mod sketch;

pub use derivation::{Derivation, Node, NodeId};
pub use model::{Clash, Conflicts, Example, Fix, Group, Reading, Role, Sketch, Verdict};

use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Limits};
use crate::grammar::Grammar;
use edit::{Edit, Problem};
use example::Examples;
use fix::Remedy;
use rewrite::Budget;

/// More groups than this bury the first under the rest, and one fix often removes several.
const MAX_GROUPS: usize = 4;

/// The conflicts of a table, and all that was found out about how to remove them.
pub struct Findings {
    conflicts: Conflicts,
    /// For each group.
    remedies: Vec<Vec<Remedy>>,
}

impl Findings {
    /// Examines the conflicts of `analysis.machine()`: one of each of the largest groups, or `all`.
    pub fn new(grammar: &Grammar, analysis: &Analysis, limits: &Limits, all: bool) -> Self {
        let mut findings = Self { conflicts: Conflicts::default(), remedies: Vec::new() };
        let mut causes = cause::group(grammar, analysis);
        if causes.is_empty() {
            return findings;
        }
        findings.conflicts.omitted = causes.split_off(if all { causes.len() } else { causes.len().min(MAX_GROUPS) });
        let (finder, mut budget) = (Examples::new(grammar, analysis), Budget::new(analysis, limits, all));
        for clashes in causes {
            let (examples, problem) =
                (finder.of_group(&clashes, all), Problem { grammar, analysis, clashes: &clashes });
            let remedies = fix::remedies(problem, examples[0].verdict, &finder.candidates(&clashes), &mut budget);
            let fixes = remedies.iter().filter_map(Remedy::single_fix).collect();
            findings.conflicts.groups.push(Group { clashes, examples, fixes });
            findings.remedies.push(remedies);
        }
        findings
    }

    /// The groups, their examples, and the fixes of one edit.
    pub fn conflicts(&self) -> &Conflicts {
        &self.conflicts
    }

    /// An error for each group. The last one ends with the totals.
    pub fn diagnostics(&self, grammar: &Grammar) -> Vec<Diagnostic> {
        message::diagnostics(grammar, &self.conflicts, &self.remedies)
    }
}

impl Conflicts {
    /// The conflicts that [`Findings::new`] finds.
    pub fn new(grammar: &Grammar, analysis: &Analysis, limits: &Limits, all: bool) -> Self {
        Findings::new(grammar, analysis, limits, all).conflicts
    }

    /// [`Findings::diagnostics`], without fixes of two edits and without the sentences that a fix loses.
    pub fn diagnostics(&self, grammar: &Grammar) -> Vec<Diagnostic> {
        let remedies = |group: &Group| {
            let alternatives: Vec<_> = group.clashes.iter().map(|clash| grammar.rules[clash.rule].span).collect();
            let edit = |fix: &Fix| Edit { fix: fix.clone(), alternatives: alternatives.clone() };
            group.fixes.iter().map(|fix| Remedy { edits: vec![edit(fix)], lost: None }).collect()
        };
        message::diagnostics(grammar, self, &self.groups.iter().map(remedies).collect::<Vec<_>>())
    }
}
