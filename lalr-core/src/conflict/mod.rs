//! Conflict reports: root causes, examples with two derivations, and checked fixes.
//!
//! [`Conflicts::new`] groups a table's conflicts (`cause`) and finds an example for each group
//! (`example`): an ambiguous sentence (`ambiguity`), or else a prefix that allows both actions
//! (`prefix`). Either is run on a stack (`derivation`) and finished (`completion`). `fix` tries changes on
//! a copy of the grammar. [`Conflicts::diagnostics`] puts it all in words (`message`, `drawing`).

mod ambiguity;
mod cause;
mod completion;
mod derivation;
mod drawing;
mod example;
mod fix;
mod inline;
mod message;
mod model;
mod names;
mod prefix;
mod sentence;
mod sketch;

pub use derivation::{Derivation, Node, NodeId};
pub use model::{Clash, Conflicts, Example, Fix, Group, Reading, Role, Sketch, Verdict};

use crate::analysis::Analysis;
use crate::diagnostic::Limits;
use crate::grammar::Grammar;
use example::Examples;
use fix::Fixer;

/// More groups than this bury the first under the rest, and one fix often removes several.
const MAX_GROUPS: usize = 4;

impl Conflicts {
    /// Examines the conflicts of `analysis.machine()`: one of each of the largest groups, or `all`.
    pub fn new(grammar: &Grammar, analysis: &Analysis, limits: &Limits, all: bool) -> Self {
        let mut causes = cause::group(grammar, analysis);
        if causes.is_empty() {
            return Self::default();
        }
        let omitted = causes.split_off(if all { causes.len() } else { causes.len().min(MAX_GROUPS) });
        let examples = Examples::new(grammar, analysis);
        let mut fixer = Fixer::new(grammar, analysis, limits, all);
        let examine = |clashes: Vec<Clash>| {
            let examples = examples.of_group(&clashes, all);
            let fixes = fixer.fixes(&clashes, examples[0].verdict);
            Group { clashes, examples, fixes }
        };
        Self { groups: causes.into_iter().map(examine).collect(), omitted }
    }
}
