//! `#[cfg(…)]` on rules, alternatives and tokens.

use super::attributes::word;
use crate::diagnostic::{Diagnostic, Report, Severity};
use crate::syntax::ast::{Attribute, Document};
use std::collections::BTreeSet;

/// Removes what `features` switch off, and returns whether everything stayed.
pub(super) fn apply(document: &mut Document, features: &BTreeSet<String>, report: &mut Report) -> bool {
    let mut is_whole = true;
    // LALRPOP takes an unknown condition as false, except on a rule.
    let mut keep = |attributes: &[Attribute], if_unknown: Severity| {
        let predicates = attributes.iter().filter(|attribute| word(attribute) == "cfg");
        let is_off = |attribute: &&Attribute| {
            let verdict =
                holds(&attribute.arguments[0], features).map_err(|error| Diagnostic { severity: if_unknown, ..error });
            report.check(verdict).map_or(if_unknown == Severity::Warning, |is_on| !is_on)
        };
        let is_on = predicates.filter(is_off).count() == 0;
        is_whole &= is_on;
        is_on
    };
    document.rules.retain_mut(|rule| {
        rule.alternatives.retain(|alternative| keep(&alternative.attributes, Severity::Warning));
        keep(&rule.attributes, Severity::Error)
    });
    document.matches.retain_mut(|block| {
        block.rungs.iter_mut().for_each(|rung| rung.entries.retain(|entry| keep(&entry.attributes, Severity::Error)));
        keep(&block.attributes, Severity::Error)
    });
    for (_, conversions) in document.externs.iter_mut().filter_map(|block| block.tokens.as_mut()) {
        conversions.retain(|conversion| keep(&conversion.attributes, Severity::Warning));
    }
    is_whole
}

/// Any spelling of a feature counts, as in LALRPOP, unless `!name` says that `name` is another feature, which is off.
fn is_enabled(name: &str, features: &BTreeSet<String>) -> bool {
    let normalize = |feature: &str| feature.to_lowercase().replace('-', "_");
    !features.contains(&format!("!{name}")) && features.iter().any(|feature| normalize(feature) == normalize(name))
}

fn holds(predicate: &Attribute, features: &BTreeSet<String>) -> Result<bool, Diagnostic> {
    let inner: Vec<bool> = predicate.arguments.iter().map(|inner| holds(inner, features)).collect::<Result<_, _>>()?;
    match (word(predicate), &predicate.value, &inner[..]) {
        ("feature", Some(name), []) => Ok(is_enabled(&name.text, features)),
        ("not", None, [only]) => Ok(!only),
        ("all", None, _) => Ok(!inner.contains(&false)),
        ("any", None, _) => Ok(inner.contains(&true)),
        _ => Err(Diagnostic::error(predicate.span, "a grammar cannot test this condition")
            .help("the conditions are `feature = \"name\"`, `not(…)`, `all(…)` and `any(…)`")),
    }
}
