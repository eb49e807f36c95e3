//! `#[precedence]` and `#[assoc]`: one rule becomes a chain of rules, one for each level.

use super::attributes::{find, setting, word};
use crate::diagnostic::{Diagnostic, Report, Span};
use crate::lean::{Collection, Gather};
use crate::syntax::ast::{Alternative, Attribute, Binding, Element, Rule, Spelling, Symbol, SymbolKind, Text};

/// Stands between a rule's name and a level in the name of a tier. No name in a grammar can hold it.
const SEPARATOR: char = '`';

/// The name of the user's rule and the level, if `name` is that of a tier.
pub(super) fn tier_of(name: &str) -> Option<(&str, &str)> {
    name.split_once(SEPARATOR)
}

/// The `#[precedence]` of the first alternative.
pub(super) fn first_level(rule: &Rule) -> Option<Attribute> {
    find(&rule.alternatives.first()?.attributes, "precedence").cloned()
}

/// Gives `rule` the meaning that it has in LALRPOP, if `#[cfg]` has taken its `first_level` and left no other there.
pub(super) fn mend_start(rule: &mut Rule, mut first_level: Attribute) -> Option<Diagnostic> {
    let is_of_tiers = |attribute: &Attribute| matches!(word(attribute), "precedence" | "assoc");
    let has_tiers = rule.alternatives.iter().flat_map(|alternative| &alternative.attributes).any(is_of_tiers);
    let first =
        rule.alternatives.first_mut().filter(|first| has_tiers && find(&first.attributes, "precedence").is_none())?;
    let (span, removed) = (first.span, first_level.span);
    let message = if find(&first.attributes, "assoc").is_some() {
        first_level.arguments.first_mut()?.value.as_mut()?.text = "0".to_owned();
        first.attributes.push(first_level);
        "this alternative has lost its level, and gets level 0"
    } else {
        for alternative in &mut rule.alternatives {
            alternative.attributes.retain(|attribute| !is_of_tiers(attribute));
        }
        "this alternative has lost its level, so all levels of its rule are ignored"
    };
    let warning = Diagnostic::warning(span, message).label(removed, "`#[cfg]` removes this with its alternative");
    Some(warning.help("repeat the `#[precedence]` here"))
}

pub(super) fn split(rules: Vec<Rule>, report: &mut Report) -> Vec<Rule> {
    let mut split = Vec::with_capacity(rules.len());
    for rule in rules {
        let has = |name| rule.alternatives.iter().any(|alternative| find(&alternative.attributes, name).is_some());
        if has("precedence") || has("assoc") {
            split.add_all(report.check(tiers(rule)).into_iter().flatten());
        } else {
            split.push(rule);
        }
    }
    split
}

/// An alternative with its `side`, and the attribute that gave it.
type Sided = (Alternative, Option<(String, Span)>);

fn by_level(alternatives: Vec<Alternative>) -> Result<Vec<(u32, Vec<Sided>)>, Diagnostic> {
    let mut levels: Vec<(u32, Vec<Sided>)> = Vec::new();
    let (mut level, mut side) = (None, None);
    for alternative in alternatives {
        if let Some(attribute) = find(&alternative.attributes, "precedence") {
            (level, side) = (setting(attribute).and_then(|level| level.parse().ok()), None);
        }
        if let Some(attribute) = find(&alternative.attributes, "assoc") {
            side = setting(attribute).map(|side| (side.to_owned(), attribute.span));
        }
        let Some(level) = level else {
            return Err(Diagnostic::error(alternative.span, "the first alternative needs a `#[precedence]`")
                .note("this rule uses `#[precedence]` or `#[assoc]`; an alternative without one inherits the last"));
        };
        let at = levels.partition_point(|&(tighter, _)| tighter < level);
        if levels.get(at).is_none_or(|&(found, _)| found != level) {
            levels.insert(at, (level, Vec::new()));
        }
        levels[at].1.push((alternative, side.clone()));
    }
    Ok(levels)
}

fn tiers(mut rule: Rule) -> Result<Vec<Rule>, Diagnostic> {
    let levels = by_level(std::mem::take(&mut rule.alternatives))?;
    let loosest = levels.last().map(|&(level, _)| level);
    let (mut tiers, mut tighter) = (Vec::new(), None::<String>);
    for (level, alternatives) in levels {
        let mut tier = rule.clone();
        if Some(level) != loosest {
            tier.name.text = format!("{}{SEPARATOR}{level}", rule.name.text);
            tier.visibility = None;
        }
        for (mut alternative, side) in alternatives {
            let uses = uses_in_sequence(&mut alternative.elements, &rule);
            for Use { name, is_first, is_last } in uses {
                let stays = match side.as_ref().map(|(side, _)| side.as_str()) {
                    Some("left") => is_first,
                    Some("right") => is_last,
                    Some("none") => false,
                    _ => true,
                };
                let span = side.as_ref().map_or(alternative.span, |(_, span)| *span);
                let no_tighter = || {
                    Diagnostic::error(span, "the tightest level has none below it to associate with")
                        .help("give the operands, such as numbers, a lower `level` of their own")
                };
                name.clone_from(if stays { &tier.name.text } else { tighter.as_ref().ok_or_else(no_tighter)? });
            }
            tier.alternatives.push(alternative);
        }
        tier.alternatives.add_all(tighter.replace(tier.name.text.clone()).map(|tighter| descent(&rule, tighter)));
        tiers.push(tier);
    }
    Ok(tiers)
}

/// A name by which a rule uses itself. Each side of a choice can have a first one and a last one.
struct Use<'a> {
    name: &'a mut String,
    is_first: bool,
    is_last: bool,
}

impl<'a> Use<'a> {
    fn only(name: &'a mut String) -> Vec<Self> {
        vec![Self { name, is_first: true, is_last: true }]
    }
}

fn uses_in<'a>(symbol: &'a mut Symbol, rule: &Rule) -> Vec<Use<'a>> {
    let is_choice = symbol.sides().is_some();
    match &mut symbol.kind {
        SymbolKind::Name(Spelling::Bare(name)) if *name == rule.name.text && rule.parameter(name).is_none() => {
            Use::only(name)
        }
        SymbolKind::Macro(name, arguments) => {
            let mut parts: Vec<_> = arguments.iter_mut().map(|argument| uses_in(argument, rule)).gather();
            if name.text == rule.name.text {
                parts.insert(0, Use::only(&mut name.text));
            }
            if is_choice { parts.into_iter().flatten().gather() } else { one_after_another(parts) }
        }
        SymbolKind::Group(elements) => uses_in_sequence(elements, rule),
        SymbolKind::Repeat(repeated, _) => uses_in(repeated, rule),
        SymbolKind::Name(_) | SymbolKind::Marker(_) | SymbolKind::Error => Vec::new(),
    }
}

fn uses_in_sequence<'a>(elements: &'a mut [Element], rule: &Rule) -> Vec<Use<'a>> {
    one_after_another(elements.iter_mut().map(|element| uses_in(&mut element.symbol, rule)).gather())
}

fn one_after_another(mut parts: Vec<Vec<Use<'_>>>) -> Vec<Use<'_>> {
    parts.retain(|part| !part.is_empty());
    let count = parts.len();
    for (index, part) in parts.iter_mut().enumerate() {
        for used in part {
            used.is_first &= index == 0;
            used.is_last &= index + 1 == count;
        }
    }
    parts.into_iter().flatten().gather()
}

/// The alternative that leads from a tier to the next tighter one.
fn descent(rule: &Rule, tighter: String) -> Alternative {
    let span = rule.name.span;
    let named = |name: String| Symbol { kind: SymbolKind::Name(Spelling::Bare(name)), span };
    let symbol = if rule.parameters.is_empty() {
        named(tighter)
    } else {
        let arguments = rule.parameters.iter().map(|parameter| named(parameter.text.clone())).gather();
        Symbol { kind: SymbolKind::Macro(Text { text: tighter, span }, arguments), span }
    };
    let elements = vec![Element { binding: Binding::Plain, symbol, span }];
    Alternative { attributes: Vec::new(), elements, condition: None, action: None, span }
}
