//! `#[fork]` and `#[recover_all]` where they change nothing.

use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::RuleId;
use crate::lean::{Gather, Set};
use crate::lower::Program;
use crate::table::Coverage;

/// A warning for each.
pub(crate) fn idle_attributes(program: &Program, analysis: &Analysis) -> Vec<Diagnostic> {
    let mut warnings = idle_forks(program, analysis);
    if let Some(attribute) = program.header_attribute("recover_all").filter(|_| program.grammar.error.is_none()) {
        let warning = Diagnostic::warning(attribute.span, "this `#[recover_all]` does nothing, as no rule has `!`");
        warnings.push(warning.help("add an alternative such as `! => …` where the parser should go on"));
    }
    warnings
}

fn idle_forks(program: &Program, analysis: &Analysis) -> Vec<Diagnostic> {
    let marks: Vec<(RuleId, Span)> = program.annotated("fork").map(|(rule, fork)| (rule, fork.span)).gather();
    if marks.is_empty() {
        return Vec::new();
    }
    let forked = analysis.machine().forked(&program.grammar);
    let reduced: Set<RuleId> = forked.into_iter().flat_map(|conflict| conflict.contest.rules).gather();
    let coverage = Coverage::new(&program.grammar);
    let deciding = marks.iter().filter(|&&(marked, _)| coverage.of(marked).any(|rule| reduced.contains(&rule)));
    // Macros and inlining make many rules of one alternative, so an attribute counts by its place.
    let mut done: Set<Span> = deciding.map(|&(_, span)| span).gather();
    let idle = marks.iter().filter(|&&(_, span)| done.insert(span)).map(|&(_, span)| {
        Diagnostic::warning(span, "this `#[fork]` decides no conflict")
            .note("it belongs on an alternative that would be reduced in a conflict which no declaration settles")
            .help("remove it")
    });
    idle.gather()
}
