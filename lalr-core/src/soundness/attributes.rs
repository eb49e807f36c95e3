//! `#[fork]` and `#[recover_all]` where they change nothing.

use crate::collections::Set;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::RuleId;
use crate::lower::Program;
use crate::table::{Action, Forks};

/// A warning for each.
pub(crate) fn idle_attributes(program: &Program, forks: &Forks) -> Vec<Diagnostic> {
    let choices = forks.all.iter().flat_map(|fork| &fork.choices);
    let reduced: Set<RuleId> =
        choices.filter_map(|choice| if let Action::Reduce(rule) = *choice { Some(rule) } else { None }).collect();
    // Macros and inlining make many rules of one alternative, so an attribute counts by its place.
    let marks = || program.annotated::<RuleId>("fork");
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
