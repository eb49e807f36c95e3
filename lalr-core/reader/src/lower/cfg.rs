//! `#[cfg(…)]` on rules, alternatives, tokens, pieces and examples.

use super::attributes::word;
use super::tiers;
use crate::diagnostic::{Diagnostic, Report, Severity};
use crate::lean::Collection;
use crate::syntax::ast::{Attribute, Document};
use crate::syntax::{Example, Piece};
use std::collections::BTreeSet;

/// Removes what `features` switch off, and returns whether everything stayed.
pub(super) fn apply(
    document: &mut Document,
    (pieces, examples): (&mut Vec<Piece>, &mut Vec<Example>),
    features: &BTreeSet<String>,
    report: &mut Report,
) -> bool {
    let mut is_whole = true;
    // LALRPOP takes an unknown condition as false, except on a rule.
    let mut keep = |attributes: &[Attribute], if_unknown: Severity| {
        let mut conditions = Conditions { features, if_unknown, report, has_unknown: false };
        let all_hold = conditions.all_hold(attributes);
        // To remove something after an error would cause more.
        let is_on = all_hold || conditions.has_unknown && if_unknown == Severity::Error;
        is_whole &= is_on;
        is_on
    };
    let mut warnings = Vec::new();
    document.rules.retain_mut(|rule| {
        let first_level = tiers::first_level(rule);
        rule.alternatives.retain(|alternative| keep(&alternative.attributes, Severity::Warning));
        let is_kept = keep(&rule.attributes, Severity::Error);
        if is_kept && let Some(first_level) = first_level {
            warnings.add_all(tiers::mend_start(rule, first_level));
        }
        is_kept
    });
    document.matches.retain_mut(|block| {
        block.rungs.iter_mut().for_each(|rung| rung.entries.retain(|entry| keep(&entry.attributes, Severity::Error)));
        keep(&block.attributes, Severity::Error)
    });
    pieces.retain(|piece| keep(&piece.attributes, Severity::Error));
    examples.retain(|example| keep(&example.attributes, Severity::Error));
    for (_, conversions) in document.externs.iter_mut().filter_map(|block| block.tokens.as_mut()) {
        conversions.retain(|conversion| keep(&conversion.attributes, Severity::Warning));
    }
    report.extend(warnings);
    is_whole
}

/// Whether every `#[cfg]` among `attributes` holds, in a grammar that has been lowered without an error.
#[cfg(feature = "tools")]
#[doc(hidden)]
pub fn is_kept(attributes: &[Attribute], features: &BTreeSet<String>) -> bool {
    Conditions { features, if_unknown: Severity::Warning, report: &mut Report::default(), has_unknown: false }
        .all_hold(attributes)
}

/// Any spelling of a feature counts, as in LALRPOP, unless `!name` says that `name` is another feature, which is off.
fn is_enabled(name: &str, features: &BTreeSet<String>) -> bool {
    let normalize = |feature: &str| feature.to_lowercase().replace('-', "_");
    !features.contains(&format!("!{name}")) && features.iter().any(|feature| normalize(feature) == normalize(name))
}

struct Conditions<'a> {
    features: &'a BTreeSet<String>,
    if_unknown: Severity,
    report: &'a mut Report,
    has_unknown: bool,
}

impl Conditions<'_> {
    fn all_hold(&mut self, attributes: &[Attribute]) -> bool {
        let predicates = attributes.iter().filter(|attribute| word(attribute) == "cfg");
        // `attributes` has warned of one with no condition.
        let is_off = |attribute: &&Attribute| !attribute.arguments.first().is_some_and(|first| self.holds(first));
        predicates.filter(is_off).count() == 0
    }

    fn holds(&mut self, predicate: &Attribute) -> bool {
        match (word(predicate), &predicate.value, &predicate.arguments[..]) {
            ("feature", Some(name), []) => is_enabled(&name.text, self.features),
            ("not", None, [first, others @ ..]) => {
                if let Some(second) = others.first() {
                    let warning = Diagnostic::warning(second.span, "`not` takes one condition, so this is ignored");
                    self.report.push(warning.help("write `not(any(…))` or `not(all(…))`"));
                }
                !self.holds(first)
            }
            // Each is looked at, for its faults.
            ("all", None, inner) => inner.iter().filter(|inner| !self.holds(inner)).count() == 0,
            ("any", None, inner) => inner.iter().filter(|inner| self.holds(inner)).count() > 0,
            _ => {
                let error = Diagnostic::error(predicate.span, "a grammar cannot test this condition")
                    .help("the conditions are `feature = \"name\"`, `not(…)`, `all(…)` and `any(…)`");
                self.report.push(Diagnostic { severity: self.if_unknown, ..error });
                self.has_unknown = true;
                false
            }
        }
    }
}
