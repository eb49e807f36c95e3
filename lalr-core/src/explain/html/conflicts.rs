//! The conflict report as the page's JSON. `page/machine.js` documents each field.

use crate::conflict::{Clash, Findings, Group, Reading, Role, Sketch, Verdict};
use crate::diagnostic::{Diagnostic, Footer, Limits, Sources};
use crate::explain::subject::{Subject, printable};
use serde_json::{Value, json};

/// Up to this many conflicts, every cause is examined. Past it, only the largest are.
const MOST_EXAMINED: usize = 200;

/// One entry for each cause.
pub(super) fn groups(subject: &Subject, sources: &Sources, limits: &Limits) -> Value {
    let all = subject.machine.table.conflicts.len() <= MOST_EXAMINED;
    let findings = Findings::with_forks(subject.grammar, &subject.forking_rules, subject.analysis, limits, all);
    let (conflicts, diagnostics) = (findings.conflicts(), findings.diagnostics(subject.grammar));
    let examined = conflicts.groups.iter().zip(&diagnostics).map(|(each, words)| group(subject, sources, each, words));
    let omitted = conflicts.omitted.iter().map(|clashes| {
        let kind = if clashes[0].rival.is_some() { "reduce/reduce" } else { "shift/reduce" };
        json!({ "title": format!("{kind} conflict: `{}`", subject.rule(clashes[0].rule)), "places": places(clashes) })
    });
    examined.chain(omitted).collect()
}

fn group(subject: &Subject, sources: &Sources, group: &Group, diagnostic: &Diagnostic) -> Value {
    let example = &group.examples[0];
    let reading = |reading: &Reading, action: &str| {
        json!({
            "action": action,
            "rule": reading.rule.0,
            "place": sources.locate(subject.grammar.rules[reading.rule].span),
            "sentence": printable(&reading.sentence),
            "tree": tree(&reading.sketch),
        })
    };
    let helps = diagnostic.footers.iter().filter_map(|footer| match footer {
        Footer::Help(text) => Some(text),
        Footer::Note(_) => None,
    });
    let [one, other] = &example.readings;
    json!({
        "title": printable(&diagnostic.message),
        "places": places(&group.clashes),
        "example": {
            "ambiguous": example.verdict == Verdict::Ambiguous,
            "readings": [reading(one, "Reduce"), reading(other, example.clash.rival.map_or("Shift", |_| "Reduce"))],
            "helps": helps.collect::<Vec<_>>(),
            "message": diagnostic.render(sources, false),
        },
    })
}

fn places(clashes: &[Clash]) -> Vec<(u32, u32)> {
    let mut places: Vec<_> = clashes.iter().map(|clash| (clash.state.0, clash.token.0)).collect();
    places.sort_unstable();
    places.dedup();
    places
}

fn tree(sketch: &Sketch) -> Value {
    let role = match sketch.role {
        Role::Symbol => "symbol",
        Role::Competing => "competing",
        Role::Choice => "choice",
        Role::Empty | Role::Omitted => "faint",
    };
    let children = sketch.children.iter().map(tree).collect();
    Value::from_iter([
        ("label", printable(&sketch.label).into()),
        ("role", role.into()),
        ("children", Value::Array(children)),
    ])
}
