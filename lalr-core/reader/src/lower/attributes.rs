//! Which attribute may stand where, and in what form. Later passes rely on this check.

use super::suggestion::suggestion;
use crate::diagnostic::{Diagnostic, Report, Severity};
use crate::syntax::ast::{Attribute, Document, Header, Spelling};
use crate::syntax::{Example, LayoutBlock, Piece};

pub(crate) const ON_GRAMMAR: &[&str] =
    &["LALR", "bytes", "repair", "recover_all", "tree", "table_driven", "recursive_ascent", "test_all"];
/// These are taken for LALRPOP's sake.
#[cfg(feature = "tools")]
pub(crate) const WITHOUT_EFFECT: &[&str] = &["table_driven", "recursive_ascent", "test_all"];
const LALRPOP_ON_GRAMMAR: &[&str] = &["LALR", "table_driven", "recursive_ascent", "test_all"];
pub(crate) const ON_PIECE: &[&str] = &["allow", "cfg"];
pub(crate) const ON_RULE: &[&str] = &["inline", "label", "cfg", "allow"];
pub(crate) const ON_ALTERNATIVE: &[&str] = &["precedence", "assoc", "prec", "prefer", "fork", "node", "cfg"];
pub(crate) const ON_MATCH: &[&str] = &["mode", "soft", "may_end", "cfg"];
pub(crate) const ON_EXAMPLE: &[&str] = &["cfg"];
pub(crate) const ON_LAYOUT: &[&str] = &["cfg"];
pub(crate) const ON_MATCH_ENTRY: &[&str] = &[
    "push",
    "pop",
    "soft",
    "fork",
    "ignore_case",
    "until",
    "scan",
    "followed_by",
    "not_followed_by",
    "join",
    "label",
    "error",
    "placeholder",
    "cfg",
    "allow",
];
pub(crate) const ON_EXTERN_TOKEN: &[&str] = &["label", "cfg", "allow"];

pub(super) fn check(
    header: &Header,
    document: &Document,
    (pieces, examples): (&[Piece], &[Example]),
    report: &mut Report,
) {
    let mut check = |attributes: &[Attribute], place: &str, allowed: &[&str]| {
        for (index, attribute) in attributes.iter().enumerate() {
            report.check(check_one(attribute, &attributes[..index], place, allowed));
        }
    };
    check(&header.attributes, "a grammar", ON_GRAMMAR);
    for block in &document.matches {
        // What the parser has added stands last.
        match LayoutBlock::find(&block.attributes) {
            Some(_) => check(&block.attributes[..block.attributes.len() - 1], "`layout`", ON_LAYOUT),
            None => check(&block.attributes, "a `match` block", ON_MATCH),
        }
        for entry in block.rungs.iter().flat_map(|rung| &rung.entries) {
            let written = entry.attributes.len() - usize::from(entry.guard().is_some());
            check(&entry.attributes[..written], "a `match` entry", ON_MATCH_ENTRY);
        }
    }
    for (_, conversions) in document.externs.iter().filter_map(|block| block.tokens.as_ref()) {
        conversions.iter().for_each(|conversion| check(&conversion.attributes, "an `extern` token", ON_EXTERN_TOKEN));
    }
    pieces.iter().for_each(|piece| check(&piece.attributes, "a piece", ON_PIECE));
    examples.iter().for_each(|example| check(&example.attributes, "an example", ON_EXAMPLE));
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
        let error = Diagnostic::error(attribute.name.span, message).help(help);
        return Err(if allowed == ON_EXTERN_TOKEN { as_warning(error) } else { error });
    }
    if let Some(first) = find(earlier, name).filter(|_| name != "cfg") {
        let error =
            Diagnostic::error(attribute.span, format!("`#[{name}]` is given twice")).label(first.span, "first here");
        let is_tolerated =
            allowed == ON_EXTERN_TOKEN || LALRPOP_ON_GRAMMAR.contains(&name) || matches!(name, "precedence" | "assoc");
        return Err(if is_tolerated { as_warning(error).help("remove this one: the first counts") } else { error });
    }
    check_form(attribute, allowed)
}

fn as_warning(error: Diagnostic) -> Diagnostic {
    Diagnostic { severity: Severity::Warning, ..error }
}

fn check_form(attribute: &Attribute, allowed: &[&str]) -> Result<(), Diagnostic> {
    let (name, first) = (word(attribute), attribute.arguments.first());
    let plain = first.filter(|argument| argument.value.is_none() && argument.arguments.is_empty());
    let keyed = |key| first.filter(|argument| word(argument) == key).and_then(|_| setting(attribute));
    let (starts_well, form) = match name {
        "cfg" => (first.is_some(), "(feature = \"name\")"),
        "allow" => (plain.is_some_and(|argument| word(argument) == "unused"), "(unused)"),
        "mode" | "push" => (plain.is_some_and(|argument| !word(argument).is_empty()), "(name)"),
        "node" => (plain.is_some_and(|argument| is_one_word(word(argument))), "(Name)"),
        "until" => (plain.is_some_and(|argument| matches!(argument.name.spelling, Spelling::Literal(_))), "(\"text\")"),
        "label" | "error" => {
            (plain.and(text_of(attribute)).is_some_and(|text| !text.trim().is_empty()), "(\"some words\")")
        }
        "placeholder" => (plain.and(text_of(attribute)).is_some(), "(\"text\")"),
        "followed_by" | "not_followed_by" => (plain.is_some_and(|argument| word(argument).is_empty()), "(r\"…\")"),
        "scan" => (plain.is_some_and(|argument| syn::parse_str::<syn::Path>(word(argument)).is_ok()), "(function)"),
        "prec" => (plain.is_some(), "(Level)"),
        "prefer" => (plain.is_some_and(|argument| matches!(word(argument), "shift" | "reduce")), "(shift)"),
        "precedence" => (keyed("level").is_some_and(|level| level.parse::<u32>().is_ok()), "(level = \"1\")"),
        "assoc" => (matches!(keyed("side"), Some("left" | "right" | "none" | "all")), "(side = \"left\")"),
        _ => (attribute.arguments.is_empty(), ""),
    };
    if starts_well && attribute.arguments.len() <= 1 && attribute.value.is_none() {
        return Ok(());
    }
    let others = match name {
        "prefer" => ", or `reduce`",
        "until" => ": a closer is plain text, and no regex",
        "assoc" => ", or `right`, `none` or `all`",
        _ => "",
    };
    let error = Diagnostic::error(attribute.span, format!("malformed `{name}` attribute"))
        .help(format!("write `#[{name}{form}]`{others}"));
    // LALRPOP reads the arguments that it needs, and passes over the rest.
    let is_tolerated = match name {
        "cfg" => starts_well || allowed == ON_ALTERNATIVE || allowed == ON_EXTERN_TOKEN,
        "precedence" | "assoc" => starts_well,
        _ => allowed == ON_EXTERN_TOKEN || name == "inline" || LALRPOP_ON_GRAMMAR.contains(&name),
    };
    Err(if is_tolerated { as_warning(error) } else { error })
}

fn is_one_word(name: &str) -> bool {
    !name.is_empty() && !name.contains(':')
}

/// The attribute's name, or nothing if that is a literal or a regex.
pub fn word(attribute: &Attribute) -> &str {
    match &attribute.name.spelling {
        Spelling::Bare(name) => name,
        _ => "",
    }
}

pub fn find<'a>(attributes: &'a [Attribute], name: &str) -> Option<&'a Attribute> {
    attributes.iter().find(|attribute| word(attribute) == name)
}

/// The `x` of `#[name(x)]`.
pub(super) fn argument<'a>(attributes: &'a [Attribute], name: &str) -> Option<&'a Attribute> {
    find(attributes, name)?.arguments.first()
}

/// The `text` of `#[name("text")]`, which may be a raw string.
pub(super) fn text_of(attribute: &Attribute) -> Option<&str> {
    match &attribute.arguments.first()?.name.spelling {
        Spelling::Literal(text) | Spelling::Regex(text) => Some(text),
        Spelling::Bare(_) => None,
    }
}

/// The `value` of `#[name(key = "value")]`.
pub fn setting(attribute: &Attribute) -> Option<&str> {
    Some(&attribute.arguments.first()?.value.as_ref()?.text)
}
