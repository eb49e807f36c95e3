//! Checks that a table without conflicts can still fail: it may loop, or ignore a declaration.

mod attributes;

pub(crate) use attributes::idle_attributes;
pub use lalr_automata::soundness::{derivation_cycles, endless_reductions, idle_declarations};

use crate::analysis::Analysis;
use crate::diagnostic::Diagnostic;
use crate::lean::{Collection, Map};
use crate::lower::Program;
use crate::table::Coverage;
use lalr_automata::soundness::endless_reductions_with_forks;

/// [`endless_reductions`], which also points at a `#[fork]` that is to blame.
pub(crate) fn endless_reductions_of(program: &Program, analysis: &Analysis) -> Vec<Diagnostic> {
    let (coverage, mut forks) = (Coverage::new(&program.grammar), Map::default());
    for (marked, fork) in program.annotated("fork") {
        forks.add_all(coverage.of(marked).map(|rule| (rule, fork.span)));
    }
    endless_reductions_with_forks(&program.grammar, analysis, &forks)
}
