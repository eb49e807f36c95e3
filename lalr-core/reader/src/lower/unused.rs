//! Warnings about rules, tokens and pieces that nothing uses.

use super::attributes::find;
use super::pieces;
use crate::diagnostic::{Diagnostic, Limits, Span};
use crate::lean::{Collection, Gather, Map, Set};
use crate::syntax::ast::{Attribute, Document, Rule, Spelling, SymbolKind};
use crate::syntax::{LayoutBlock, Piece};

const HELP: &str = "remove it, or mark it `#[allow(unused)]`";

pub(super) fn warnings(document: &Document, pieces: &[Piece], limits: &Limits) -> Vec<Diagnostic> {
    let mut warnings = unused_rules(document);
    warnings.add_all(unused_tokens(document));
    warnings.add_all(unused_pieces(document, pieces, limits));
    warnings
}

fn is_allowed(attributes: &[Attribute]) -> bool {
    find(attributes, "allow").is_some()
}

fn unused_rules(document: &Document) -> Vec<Diagnostic> {
    // A part is a library: no grammar is expected to use all of it.
    let is_root = |rule: &&Rule| rule.visibility.is_some() || is_allowed(&rule.attributes);
    let is_in_part = |rule: &Rule| rule.name.span.file != Span::START.file;
    let mut unreached: Map<&str, Vec<&Rule>> = Map::default();
    for rule in document.rules.iter().filter(|rule| !is_root(rule)) {
        unreached.get_or_default(&rule.name.text).push(rule);
    }
    let mut pending: Vec<&Rule> = document.rules.iter().filter(is_root).gather();
    while let Some(rule) = pending.pop() {
        rule.walk(&mut |symbol| {
            let name = match &symbol.kind {
                SymbolKind::Name(Spelling::Bare(name)) if rule.parameter(name).is_none() => name,
                SymbolKind::Macro(name, _) => &name.text,
                _ => return,
            };
            pending.add_all(unreached.take(name.as_str()));
        });
    }
    let is_unused = |rule: &&Rule| !is_root(rule) && !unreached[rule.name.text.as_str()].is_empty();
    let unused = document.rules.iter().filter(is_unused).filter(|rule| rule.parameters.is_empty() || !is_in_part(rule));
    let warn = |rule: &Rule| {
        let kind = if rule.parameters.is_empty() { "rule" } else { "macro" };
        Diagnostic::warning(rule.name.span, format!("the {kind} `{}` is never used", rule.name.text)).help(HELP)
    };
    unused.map(warn).gather()
}

fn unused_tokens(document: &Document) -> Vec<Diagnostic> {
    let entries = document.matches.iter().flat_map(|block| &block.rungs).flat_map(|rung| &rung.entries);
    let conversions = document.externs.iter().filter_map(|block| block.tokens.as_ref()).flat_map(|(_, all)| all);
    let declared: Vec<_> = (entries.filter_map(|entry| Some((entry.name.as_ref()?, &entry.attributes))))
        .chain(conversions.map(|conversion| (&conversion.name, &conversion.attributes)))
        .gather();
    let marks: Vec<_> = LayoutBlock::all(&document.matches).flat_map(LayoutBlock::tokens).gather();
    if declared.is_empty() && marks.is_empty() {
        return Vec::new();
    }
    let mut used: Set<&Spelling> = Set::default();
    for rule in &document.rules {
        rule.walk(&mut |symbol| {
            if let SymbolKind::Name(spelling) = &symbol.kind {
                used.insert(spelling);
            }
        });
    }
    (declared.into_iter().filter(|(_, attributes)| !is_allowed(attributes)).map(|(name, _)| (name, HELP)))
        .chain(marks.into_iter().map(|name| (name, "use it in a rule, or remove its line from `layout`")))
        .filter(|(name, _)| used.insert(&name.spelling))
        .map(|(name, help)| {
            Diagnostic::warning(name.span, format!("the token `{}` is never used", name.spelling)).help(help)
        })
        .gather()
}

fn unused_pieces(document: &Document, pieces: &[Piece], limits: &Limits) -> Vec<Diagnostic> {
    if pieces.is_empty() {
        return Vec::new();
    }
    let mut unreached: Map<&str, Vec<&Piece>> = Map::default();
    let mut pending = regexes(document);
    for piece in pieces {
        if is_allowed(&piece.attributes) || piece.name.span.file != Span::START.file {
            pending.push(&piece.regex.text);
        } else {
            unreached.get_or_default(&piece.name.text).push(piece);
        }
    }
    while let Some(regex) = pending.pop() {
        for used in pieces::uses(regex, limits) {
            pending.add_all(unreached.take(used.name).into_iter().map(|piece| piece.regex.text.as_str()));
        }
    }
    let warn = |piece: &Piece| {
        Diagnostic::warning(piece.name.span, format!("the piece `{}` is never used", piece.name.text)).help(HELP)
    };
    unreached.into_values().into_iter().flatten().map(warn).gather()
}

/// The regexes of the `match` entries, of their attributes and of the rules.
fn regexes(document: &Document) -> Vec<&str> {
    let mut spellings = Vec::new();
    for entry in document.matches.iter().flat_map(|block| &block.rungs).flat_map(|rung| &rung.entries) {
        let arguments = entry.attributes.iter().flat_map(|attribute| &attribute.arguments);
        spellings.push(&entry.pattern.spelling);
        spellings.add_all(arguments.map(|argument| &argument.name.spelling));
    }
    for rule in &document.rules {
        rule.walk(&mut |symbol| {
            if let SymbolKind::Name(spelling) = &symbol.kind {
                spellings.push(spelling);
            }
        });
    }
    let regexes = spellings.into_iter().filter_map(|spelling| match spelling {
        Spelling::Regex(regex) => Some(regex.as_str()),
        _ => None,
    });
    regexes.gather()
}
