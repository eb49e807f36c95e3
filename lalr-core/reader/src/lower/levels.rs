//! `precedence { }`, and the names that `#[prec]` can use.

use super::attributes::argument;
use super::names::MOST_SUGGESTIONS;
use super::suggestion::suggestion;
use super::terminals::Terminals;
use crate::diagnostic::{Diagnostic, Report, Span};
use crate::grammar::{Associativity, Level, LevelId};
use crate::lean::{Gather, Map, Set};
use crate::syntax::ast::{self, Spelling};

pub(super) type LevelNames = Map<Spelling, (LevelId, Span)>;

/// Gives the terminals their levels, and checks each `#[prec]`.
pub(super) fn declare(
    lines: &[ast::Level],
    rules: &[ast::Rule],
    terminals: &mut Terminals,
    report: &mut Report,
) -> LevelNames {
    let alternatives = rules.iter().flat_map(|rule| &rule.alternatives);
    let uses: Vec<&ast::Name> =
        alternatives.filter_map(|alternative| Some(&argument(&alternative.attributes, "prec")?.name)).gather();
    let used: Set<&Spelling> = uses.iter().map(|name| &name.spelling).gather();
    let mut names = LevelNames::default();
    for line in lines {
        let associativity = report.check(associativity(&line.keyword)).unwrap_or(Associativity::Unspecified);
        let grammar = &mut terminals.grammar;
        let level = grammar.levels.push(Level { associativity, span: line.span, terminals: Vec::new() });
        for ast::Name { spelling, span } in &line.members {
            let error = grammar.error.filter(|_| matches!(spelling, Spelling::Bare(name) if name == "!"));
            if let Some((_, first)) = names.insert(spelling.clone(), (level, *span)) {
                report.push(Diagnostic::error(*span, format!("`{spelling}` has two levels")).label(first, "the first"));
            } else if let Some(terminal) = terminals.by_spelling.get(spelling).copied().or(error) {
                grammar.terminals[terminal].level = Some(level);
                grammar.levels[level].terminals.push((terminal, *span));
            } else if !used.contains(spelling) {
                let message = format!("`{spelling}` settles nothing: it is no token, and no `#[prec]` names it");
                report.push(Diagnostic::warning(*span, message));
            }
        }
    }
    for ast::Name { spelling, span } in uses.into_iter().filter(|name| !names.contains_key(&name.spelling)) {
        let may_suggest = report.diagnostics.len() < MOST_SUGGESTIONS;
        let known: Vec<String> = names.keys().iter().take_while(|_| may_suggest).map(Spelling::to_string).gather();
        let help = suggestion(&spelling.to_string(), known.iter().map(String::as_str))
            .unwrap_or_else(|| format!("add it to a line of `precedence {{ }}`, such as `right {spelling};`"));
        report.push(Diagnostic::error(*span, format!("`{spelling}` has no precedence level")).help(help));
    }
    names
}

fn associativity(keyword: &ast::Text) -> Result<Associativity, Diagnostic> {
    match keyword.text.as_str() {
        "left" => Ok(Associativity::Left),
        "right" => Ok(Associativity::Right),
        "nonassoc" => Ok(Associativity::NonAssoc),
        "level" => Ok(Associativity::Unspecified),
        other => Err(Diagnostic::error(
            keyword.span,
            format!("expected `left`, `right`, `nonassoc` or `level`, found `{other}`"),
        )),
    }
}
