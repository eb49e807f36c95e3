//! A comma that is meant as a token, and cuts its alternative in two.

use super::elements::{first_variable, nesting};
use crate::diagnostic::{Diagnostic, Severity, Sources, Span};
use crate::syntax::ast::{Alternative, Rule, SymbolKind};

/// An error where the first half could not build anyway, as it has a name and no action. Else a warning.
/// With `has_tree`, a name needs no action.
pub(in crate::lower) fn check(rules: &[Rule], has_tree: bool, sources: &Sources) -> Vec<Diagnostic> {
    const QUOTE: &str = "to match a comma, quote it: `\",\"`";
    let mut diagnostics = Vec::new();
    for rule in rules {
        // The brackets that are open since the last comma that is surely a separator, and the comma after them.
        let mut open: Option<(i32, Span)> = None;
        for pair in rule.alternatives.windows(2) {
            let (before, after) = (&pair[0], &pair[1]);
            let Some(comma) = comma_within_line(before, after, sources) else {
                open = None;
                continue;
            };
            if let Some(name) = before.elements.iter().find_map(first_variable).filter(|_| !has_tree) {
                let error = Diagnostic::error(comma, "this comma ends the alternative, which has no action yet")
                    .label(name.span, "a named symbol needs an action that uses it");
                let error = error.help(QUOTE).help("to end the alternative here, add `=> …` before the comma");
                // A macro's alternative is an error only once it is used.
                let severity = if rule.parameters.is_empty() { Severity::Error } else { Severity::Warning };
                diagnostics.push(Diagnostic { severity, ..error });
                break;
            }
            // `{ "(", ")" }` is a list of tokens.
            if open.is_none() && before.elements.len() > 1 && depth(before) > 0 {
                open = Some((depth(before), comma));
            }
            if open.is_none() && after.action.is_some() && is_spaced(comma, before, after, sources) {
                let warning = Diagnostic::warning(comma, "this comma ends the alternative, which has no action yet");
                let warning = warning.label(after.span, "this is another alternative").help(QUOTE);
                diagnostics.push(warning.help("if two alternatives are meant, put no blank before the comma"));
            }
            let Some((unclosed, first_comma)) = open.take() else { continue };
            if unclosed + depth(after) > 0 {
                open = Some((unclosed + depth(after), first_comma));
            } else {
                let warning = Diagnostic::warning(first_comma, "this comma ends the alternative between its brackets");
                diagnostics.push(warning.label(after.span, "this is another alternative").help(QUOTE));
            }
        }
    }
    diagnostics
}

/// The comma between two alternatives, if nothing else is between them and the line goes on after it.
fn comma_within_line(before: &Alternative, after: &Alternative, sources: &Sources) -> Option<Span> {
    if before.action.is_some() {
        return None;
    }
    let gap = Span { start: before.span.end, end: after.span.start, ..before.span };
    let (left, right) = sources.text(gap).split_once(',')?;
    let start = gap.start + left.len() as u32;
    (left.trim().is_empty() && right.trim_matches([' ', '\t']).is_empty()).then_some(Span {
        start,
        end: start + 1,
        ..gap
    })
}

/// Whether `comma` has one blank on each side, as a symbol has.
fn is_spaced(comma: Span, before: &Alternative, after: &Alternative, sources: &Sources) -> bool {
    sources.text(Span { start: before.span.end, end: after.span.start, ..comma }) == " , "
}

/// How many more brackets an alternative opens than it closes.
fn depth(alternative: &Alternative) -> i32 {
    let change = |kind: &SymbolKind| match kind {
        SymbolKind::Name(token) => nesting(token),
        _ => 0,
    };
    alternative.elements.iter().map(|element| change(&element.symbol.kind)).sum()
}
