//! Which attribute may stand where, and in what form. Later passes rely on this check.

use super::names::suggestion;
use crate::diagnostic::{Diagnostic, Report, Severity};
use crate::syntax::ast::{Attribute, Document, Header, Spelling};

const ON_GRAMMAR: &[&str] = &["LALR", "bytes", "repair", "table_driven", "recursive_ascent", "test_all"];
const ON_RULE: &[&str] = &["inline", "cfg", "allow"];
const ON_ALTERNATIVE: &[&str] = &["precedence", "assoc", "prec", "prefer", "cfg"];
const ON_MATCH: &[&str] = &["mode", "cfg"];
const ON_MATCH_ENTRY: &[&str] = &["push", "pop", "soft", "ignore_case", "cfg", "allow"];
const ON_EXTERN_TOKEN: &[&str] = &["cfg", "allow"];

pub(super) fn check(header: &Header, document: &Document, report: &mut Report) {
    let mut check = |attributes: &[Attribute], place: &str, allowed: &[&str]| {
        for (index, attribute) in attributes.iter().enumerate() {
            report.check(check_one(attribute, &attributes[..index], place, allowed));
        }
    };
    check(&header.attributes, "a grammar", ON_GRAMMAR);
    for block in &document.matches {
        check(&block.attributes, "a `match` block", ON_MATCH);
        for entry in block.rungs.iter().flat_map(|rung| &rung.entries) {
            check(&entry.attributes, "a `match` entry", ON_MATCH_ENTRY);
        }
    }
    for (_, conversions) in document.externs.iter().filter_map(|block| block.tokens.as_ref()) {
        conversions.iter().for_each(|conversion| check(&conversion.attributes, "an `extern` token", ON_EXTERN_TOKEN));
    }
    for rule in &document.rules {
        check(&rule.attributes, "a rule", ON_RULE);
        rule.alternatives
            .iter()
            .for_each(|alternative| check(&alternative.attributes, "an alternative", ON_ALTERNATIVE));
    }
}

fn check_one(attribute: &Attribute, earlier: &[Attribute], place: &str, allowed: &[&str]) -> Result<(), Diagnostic> {
    let name = word(attribute);
    if !allowed.contains(&name) {
        let message = format!("`{}` is not an attribute of {place}", attribute.name.spelling);
        let help = suggestion(name, allowed.iter().copied())
            .unwrap_or_else(|| format!("{place} takes `{}`", allowed.join("`, `")));
        // LALRPOP ignores what it does not know there.
        let severity = if allowed == ON_EXTERN_TOKEN { Severity::Warning } else { Severity::Error };
        return Err(Diagnostic { severity, ..Diagnostic::error(attribute.name.span, message).help(help) });
    }
    if let Some(first) = find(earlier, name).filter(|_| name != "cfg") {
        return Err(
            Diagnostic::error(attribute.span, format!("`#[{name}]` is given twice")).label(first.span, "first here")
        );
    }
    let only = match &attribute.arguments[..] {
        [only] => Some(only),
        _ => None,
    };
    let plain = only.filter(|argument| argument.value.is_none() && argument.arguments.is_empty());
    let keyed = |key| only.filter(|argument| word(argument) == key).and_then(|_| setting(attribute));
    let (is_well_formed, form) = match name {
        "cfg" => (only.is_some(), "(feature = \"name\")"),
        "allow" => (plain.is_some_and(|argument| word(argument) == "unused"), "(unused)"),
        "mode" | "push" => (plain.is_some_and(|argument| !word(argument).is_empty()), "(name)"),
        "prec" => (plain.is_some(), "(Level)"),
        "prefer" => (plain.is_some_and(|argument| matches!(word(argument), "shift" | "reduce")), "(shift)"),
        "precedence" => (keyed("level").is_some_and(|level| level.parse::<u32>().is_ok()), "(level = \"1\")"),
        "assoc" => (matches!(keyed("side"), Some("left" | "right" | "none" | "all")), "(side = \"left\")"),
        _ => (attribute.arguments.is_empty(), ""),
    };
    if is_well_formed && attribute.value.is_none() {
        return Ok(());
    }
    let others = match name {
        "prefer" => ", or `reduce`",
        "assoc" => ", or `right`, `none` or `all`",
        _ => "",
    };
    Err(Diagnostic::error(attribute.span, format!("malformed `{name}` attribute"))
        .help(format!("write `#[{name}{form}]`{others}")))
}

/// The attribute's name, or nothing if that is a literal or a regex.
pub(super) fn word(attribute: &Attribute) -> &str {
    match &attribute.name.spelling {
        Spelling::Bare(name) => name,
        _ => "",
    }
}

pub(super) fn find<'a>(attributes: &'a [Attribute], name: &str) -> Option<&'a Attribute> {
    attributes.iter().find(|attribute| word(attribute) == name)
}

/// The `x` of `#[name(x)]`.
pub(super) fn argument<'a>(attributes: &'a [Attribute], name: &str) -> Option<&'a Attribute> {
    find(attributes, name)?.arguments.first()
}

/// The `value` of `#[name(key = "value")]`.
pub(super) fn setting(attribute: &Attribute) -> Option<&str> {
    Some(&attribute.arguments.first()?.value.as_ref()?.text)
}
