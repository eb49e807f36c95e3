//! The tokens of `layout`.

use super::attributes::find;
use super::terminals::Terminals;
use crate::diagnostic::{Diagnostic, Report, Span};
use crate::lean::Map;
use crate::syntax::LayoutBlock;
use crate::syntax::ast::{Match, Spelling};

/// Checks the block and `#[join]`, and adds the block's tokens to those that the patterns yield.
pub(super) fn declare(matches: &[Match], terminals: &mut Terminals, report: &mut Report) {
    let mut blocks = LayoutBlock::all(matches);
    let Some(block) = blocks.next() else {
        let entries = matches.iter().flat_map(|block| &block.rungs).flat_map(|rung| &rung.entries);
        for join in entries.filter_map(|entry| find(&entry.attributes, "join")) {
            report.push(Diagnostic::warning(join.span, "`#[join]` does nothing in a grammar without `layout`"));
        }
        return;
    };
    if let Some(second) = blocks.next() {
        report.push(
            Diagnostic::error(second.span(), "a grammar has one `layout` block").label(block.span(), "the first"),
        );
    }
    if block.tokens().next().is_none() {
        let help = "add `newline Newline;`, `indent Indent Dedent;` or both";
        report.push(Diagnostic::error(block.span(), "this `layout` makes no token").help(help));
    }
    check_brackets(block, terminals, report);
    for name in block.tokens() {
        if let Some(&known) = terminals.by_spelling.get(&name.spelling) {
            let error = Diagnostic::error(name.span, format!("`{}` is a token already", name.spelling))
                .label(terminals.grammar.terminals[known].span, "here")
                .note("a token of `layout` has no text, so it needs a name of its own");
            report.push(error);
        } else if !matches!(name.spelling, Spelling::Bare(_)) {
            let help = r#"give it a name, and write a rule such as `End = { Newline, ";" };` to take either"#;
            report.push(Diagnostic::error(name.span, "a token of `layout` has no text").help(help));
        }
        terminals.add(name);
    }
}

fn check_brackets(block: LayoutBlock<'_>, terminals: &Terminals, report: &mut Report) {
    let mut roles: Map<&Spelling, (bool, Span)> = Map::default();
    for (name, opens) in block.brackets() {
        let (opens_first, first) = *roles.get_or(&name.spelling, (opens, name.span));
        if opens != opens_first {
            let error = Diagnostic::error(name.span, format!("`{}` cannot both open and close", name.spelling));
            report.push(error.label(first, "its other use").note("brackets are listed in pairs, the opener first"));
        } else if !terminals.by_spelling.contains_key(&name.spelling) {
            let message = format!("the lexer has no token `{}`", name.spelling);
            // One that is in quotes may only wait for a rule that uses it.
            report.push(match name.spelling {
                Spelling::Bare(_) => Diagnostic::error(name.span, message),
                _ => Diagnostic::warning(name.span, message)
                    .help("use it in a rule, or write the name that `match` gives it"),
            });
        }
    }
}
