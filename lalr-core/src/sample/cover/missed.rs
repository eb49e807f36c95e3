//! The warnings for what a cover does not use.

use super::targets::{Kind, TargetId, Targets};
use super::written::WrittenRules;
use crate::collections::{IdVec, Map, Set};
use crate::diagnostic::{Diagnostic, Sources, Span};
use crate::grammar::{Grammar, RuleId, Symbol};
use crate::sample::obstacles::Obstacles;
use crate::sample::sentence::EdgeId;
use crate::sample::{Sampler, subject};
use std::cell::LazyCell;
use std::collections::BTreeMap;

const UNUSED: &str = "no sample uses this alternative";

/// `edges` has those of each rule that could be tried.
pub(super) fn warnings(
    sampler: &Sampler<'_>,
    sources: &Sources,
    targets: &Targets,
    is_met: &IdVec<TargetId, bool>,
    edges: &IdVec<RuleId, Vec<EdgeId>>,
) -> Vec<Diagnostic> {
    let (program, written) = (&sampler.checked.program, &WrittenRules::new(sources, sampler.limits));
    let grammar = &program.grammar;
    let obstacles =
        LazyCell::new(|| Obstacles::new(program, subject(sampler.checked, sampler.entry, &sampler.unwritable)));
    let can_tie = !sampler.checked.forks().is_empty();
    let start = &grammar.nonterminals[grammar.entries[sampler.entry].nonterminal].name;
    let reached = written.reached_from(start);

    let mut warnings: Map<Span, Vec<Diagnostic>> = Map::default();
    for ((span, message), rules) in unmet(grammar, written, targets, is_met) {
        let (warning, is_allowed) =
            (Diagnostic::warning(span, message), rules.iter().any(|&rule| obstacles.allow(rule)));
        warnings.entry(span).or_default().push(match is_allowed {
            true if rules.iter().all(|&rule| edges[rule].is_empty()) => {
                warning.note("each sentence with it is too large")
            }
            true if can_tie => obstacles.explain(warning, &rules).note("or else another reading won at a `#[fork]`"),
            _ => obstacles.explain(warning, &rules),
        });
    }
    let lowered: Set<Span> = grammar.rules.iter().map(|rule| rule.span).collect();
    for rule in &written.all {
        for alternative in rule.alternatives.iter().filter(|one| !one.has_cfg || lowered.contains(&one.span)) {
            let note = if !reached.contains(&*rule.name) {
                format!("`{start}` does not lead to `{}`", rule.name)
            } else if !rule.is_inline && !lowered.contains(&alternative.span) {
                obstacles.unreached()
            } else {
                continue;
            };
            warnings.insert(alternative.span, vec![Diagnostic::warning(alternative.span, UNUSED).note(note)]);
        }
    }
    let mut warnings: Vec<Diagnostic> = warnings.into_values().flatten().collect();
    warnings.sort_by_key(Diagnostic::span);
    warnings
}

/// The place and the words for each thing that is written and not met, with the rules that would meet it.
fn unmet(
    grammar: &Grammar,
    written: &WrittenRules,
    targets: &Targets,
    is_met: &IdVec<TargetId, bool>,
) -> BTreeMap<(Span, String), Vec<RuleId>> {
    let (mut used_places, mut used_forms) = (Set::default(), Set::default());
    for (_, target) in targets.all.entries().filter(|&(id, _)| is_met[id]) {
        used_places.extend(target.rules.first().map(|&rule| grammar.rules[rule].span));
        if let Kind::Form { name, symbols, .. } = &target.kind {
            used_places.extend(written.alternative_of(grammar, name, symbols));
            used_forms.insert((name, symbols));
        }
    }
    let mut unmet: BTreeMap<_, Vec<RuleId>> = BTreeMap::new();
    for (_, target) in targets.all.entries().filter(|&(id, _)| !is_met[id]) {
        let key = match &target.kind {
            Kind::Rule(_) => continue,
            &Kind::Alternative(span) => (span, UNUSED.to_owned()),
            Kind::Form { host, name, symbols } => match written.alternative_of(grammar, name, symbols) {
                Some(span) if !used_places.contains(&span) => (span, UNUSED.to_owned()),
                Some(_) if used_forms.contains(&(name, symbols)) => continue,
                // The warning for all of the alternative says more.
                _ if !used_places.contains(host) => continue,
                _ => (*host, describe(grammar, name, symbols)),
            },
        };
        unmet.entry(key).or_default().extend(&target.rules);
    }
    unmet
}

fn describe(grammar: &Grammar, name: &str, symbols: &[Symbol]) -> String {
    let form = symbols.iter().map(|&symbol| grammar.written_name(symbol)).collect::<Vec<_>>().join(" ");
    if form.is_empty() {
        format!("no sample leaves out `{name}` here")
    } else {
        format!("no sample has `{form}` for `{name}` here")
    }
}
