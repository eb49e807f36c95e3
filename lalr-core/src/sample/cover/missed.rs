//! The warnings for what a cover does not use.

use super::targets::{Kind, TargetId, Targets};
use super::written::Alternative;
use crate::collections::{IdVec, Map, Set};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::RuleId;
use crate::sample::obstacles::Obstacles;
use crate::sample::sentence::EdgeId;
use crate::sample::{Sampler, subject};
use std::cell::LazyCell;

const UNUSED: &str = "no sample uses this alternative";

/// `edges` has those of each rule that could be tried.
pub(super) fn warnings(
    sampler: &Sampler<'_>,
    alternatives: &[Alternative],
    targets: &Targets,
    is_met: &IdVec<TargetId, bool>,
    edges: &IdVec<RuleId, Vec<EdgeId>>,
) -> Vec<Diagnostic> {
    let (program, grammar) = (&sampler.checked.program, &sampler.checked.program.grammar);
    let obstacles =
        LazyCell::new(|| Obstacles::new(program, subject(sampler.checked, sampler.entry, &sampler.unwritable)));
    let forks = sampler.checked.forks();
    let tie = match (forks.is_empty(), forks.guarded.is_empty()) {
        (true, true) => None,
        (false, true) => Some("or else another reading won at a `#[fork]`"),
        (true, false) => Some("or else a guarded token won, as it does here if both answers parse"),
        (false, false) => Some("or else another reading won, at a `#[fork]` or a guard"),
    };
    let start = &grammar.nonterminals[grammar.entries[sampler.entry].nonterminal].name;

    let mut warnings: Map<Span, Vec<Diagnostic>> = Map::default();
    for (span, message, rules) in unmet(sampler, targets, is_met) {
        let warning = Diagnostic::warning(span, message);
        let is_allowed = rules.iter().any(|&rule| obstacles.allow(rule));
        warnings.entry(span).or_default().push(match tie {
            _ if is_allowed && rules.iter().all(|&rule| edges[rule].is_empty()) => {
                warning.note("each sentence with it is too large")
            }
            Some(tie) if is_allowed => obstacles.explain(warning, rules).note(tie),
            _ => obstacles.explain(warning, rules),
        });
    }
    let mut lowered: Set<Span> = grammar.rules.iter().map(|rule| rule.span).collect();
    lowered.extend(targets.all.iter().filter_map(|target| match target.kind {
        Kind::Alternative(span) => Some(span),
        _ => None,
    }));
    for &Alternative { span, ref rule, may_be_hidden, has_cfg, is_reached } in alternatives {
        let note = match lowered.contains(&span) {
            false if has_cfg => continue,
            _ if !is_reached => format!("`{start}` does not lead to `{rule}`"),
            false if !may_be_hidden => obstacles.unreached(),
            _ => continue,
        };
        warnings.insert(span, vec![Diagnostic::warning(span, UNUSED).note(note)]);
    }
    let mut warnings: Vec<Diagnostic> = warnings.into_values().flatten().collect();
    warnings.sort_by_key(Diagnostic::span);
    warnings
}

/// The place and the words for each thing that is written and not met, with the rules that would meet it.
fn unmet<'a>(
    sampler: &Sampler<'_>,
    targets: &'a Targets,
    is_met: &IdVec<TargetId, bool>,
) -> Vec<(Span, &'a str, &'a [RuleId])> {
    let (met, unmet): (Vec<_>, Vec<_>) = targets.all.entries().partition(|&(id, _)| is_met[id]);
    let place = |kind: &Kind| match *kind {
        Kind::Alternative(span) | Kind::Part { alternative: span, .. } | Kind::Item { span, .. } => span,
        Kind::Rule(rule) => sampler.checked.program.grammar.rules[rule].span,
    };
    let used: Set<Span> = met.iter().map(|(_, target)| place(&target.kind)).collect();
    let lacks = unmet.into_iter().filter_map(|(_, target)| match &target.kind {
        Kind::Alternative(span) => Some((*span, UNUSED, &target.rules[..])),
        // Otherwise the warning for all of the alternative says more.
        Kind::Part { place, alternative, lack } if used.contains(alternative) => {
            Some((*place, &**lack, &target.rules[..]))
        }
        Kind::Part { .. } | Kind::Item { .. } | Kind::Rule(_) => None,
    });
    lacks.collect()
}
