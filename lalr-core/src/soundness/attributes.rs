//! `#[fork]` and `#[recover_all]` where they change nothing.

use crate::analysis::Analysis;
use crate::collections::Set;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::RuleId;
use crate::lower::Program;

/// A warning for each.
pub(crate) fn idle_attributes(program: &Program, analysis: &Analysis) -> Vec<Diagnostic> {
    // Macros and inlining make many rules of one alternative, so an attribute counts by its place.
    let marks = || program.annotated::<RuleId>("fork");
    let forked = if marks().next().is_some() { analysis.machine().forked(&program.grammar) } else { Vec::new() };
    let reduced: Set<RuleId> = forked.into_iter().flat_map(|conflict| conflict.contest.rules).collect();
    let mut done: Set<Span> = marks().filter(|(rule, _)| reduced.contains(rule)).map(|(_, fork)| fork.span).collect();
    let idle = marks().filter(|(_, fork)| done.insert(fork.span)).map(|(_, fork)| {
        Diagnostic::warning(fork.span, "this `#[fork]` decides no conflict")
            .note("it belongs on an alternative that would be reduced in a conflict which no declaration settles")
            .help("remove it")
    });
    let mut warnings: Vec<_> = idle.collect();
    if let Some(attribute) = program.header_attribute("recover_all").filter(|_| program.grammar.error.is_none()) {
        let warning = Diagnostic::warning(attribute.span, "this `#[recover_all]` does nothing, as no rule has `!`");
        warnings.push(warning.help("add an alternative such as `! => …` where the parser should go on"));
    }
    warnings
}
