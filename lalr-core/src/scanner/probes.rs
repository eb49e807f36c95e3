//! The regexes that are no tokens: what may follow a match, and the parts of an opener that a closer repeats.

use super::alphabet::Alphabet;
use super::determinize::determinize;
use super::nfa::{Nfa, Reading, Regex, can_be_empty};
use super::tables::{Outcomes, OwnedTables};
use crate::collections::{Id, IdVec};
use crate::diagnostic::{Diagnostic, Limit, Limits, Report, Span};
use crate::lean::Gather;
use crate::lower::PatternId;
use crate::syntax::ast::{Name, Spelling};
use lalr_runtime::generated::{CloserPart, Probe};
use regex_syntax::hir::{Hir, HirKind};
use std::ops::Range;

/// A [`CloserPart`] that owns its text.
#[derive(Clone, Debug)]
pub(crate) enum OwnedPart {
    Text(String),
    Group(CloserPart<'static>),
}

impl OwnedPart {
    pub fn view(&self) -> CloserPart<'_> {
        match self {
            Self::Text(text) => CloserPart::Text(text),
            Self::Group(group) => *group,
        }
    }
}

#[derive(Default)]
pub(super) struct Probes(IdVec<PatternId, Regex>);

impl Probes {
    pub fn add(&mut self, tree: Hir, span: Span, reading: Reading) -> Probe {
        Probe { can_be_empty: can_be_empty(&tree), root: self.0.push(Regex { tree, span, reading }).index() }
    }

    /// The parts of the text in `#[until]`, for a pattern that is `opener`.
    pub fn closer(&mut self, written: &Name, opener: &Hir) -> Result<Vec<OwnedPart>, Diagnostic> {
        let (Spelling::Literal(text) | Spelling::Regex(text) | Spelling::Bare(text)) = &written.spelling;
        let (mut parts, mut rest) = (Vec::new(), text.as_str());
        while let Some((before, after)) = rest.split_once('$') {
            push_text(&mut parts, before);
            let digits = after.len() - after.trim_start_matches(|c: char| c.is_ascii_digit()).len();
            if after.starts_with('$') {
                push_text(&mut parts, "$");
            } else if digits > 0 {
                parts.push(OwnedPart::Group(self.group(&after[..digits], opener, written.span)?));
            } else {
                let help = "write `$1` for the text of the pattern's first group, or `$$` for a dollar sign";
                return Err(Diagnostic::error(written.span, "this `$` stands for nothing").help(help));
            }
            rest = &after[digits.max(1)..];
        }
        push_text(&mut parts, rest);
        if parts.is_empty() {
            return Err(Diagnostic::error(written.span, "this closer is empty"));
        }
        Ok(parts)
    }

    fn group(&mut self, number: &str, opener: &Hir, span: Span) -> Result<CloserPart<'static>, Diagnostic> {
        let count = opener.properties().explicit_captures_len();
        let Some(index) = number.parse::<u32>().ok().filter(|&index| index as usize <= count) else {
            let error = Diagnostic::error(span, format!("the pattern has no group {number}"));
            return Err(
                error.help("put the part that the closer repeats in parentheses, or write `$$` for a dollar sign")
            );
        };
        let mut row = Row { wanted: index, items: Vec::new(), found: None };
        row.add(opener);
        let Row { items, found, .. } = row;
        let found = if index == 0 { Some(0..items.len()) } else { found };
        let Some(Range { start, end }) = found else {
            return Err(Diagnostic::error(span, format!("the group {number} stands inside a repetition or a choice"))
                .help("put the parentheses around all of that, as in `(=*)` or `((?:a|b)?)`; or write an entry for each form"));
        };
        let mut add = |items: &[Hir], reading| self.add(Hir::concat(items.to_vec()), span, reading);
        Ok(CloserPart::Group {
            before: add(&items[..start], Reading::Forwards),
            inside: add(&items[start..end], Reading::Forwards),
            rest_reversed: add(&items[start..], Reading::Backwards),
            after_reversed: add(&items[end..], Reading::Backwards),
        })
    }

    /// One automaton with a start for each, if there are any. Gives nothing after an error.
    pub fn finish(self, is_bytes: bool, limits: &Limits, report: &mut Report) -> Option<Option<OwnedTables>> {
        if self.0.is_empty() {
            return Some(None);
        }
        let nfa = Nfa::new(&self.0, is_bytes, limits, report)?;
        let alphabet = Alphabet::new(nfa.sets.values(), is_bytes);
        let roots: Vec<_> = self.0.ids().map(|probe| vec![probe]).gather();
        let too_large = |culprit: PatternId| {
            limits.exceeded(Limit::LexerStates, self.0[culprit].span, "this makes the lexer's automaton too large")
        };
        let dfa = determinize(&nfa, &alphabet, &self.0.map(|_| 0), &roots, limits.get(Limit::LexerStates));
        let dfa = report.check(dfa.map_err(too_large))?;
        Some(Some(OwnedTables::new(&dfa, &alphabet, Outcomes::alike(self.0.len()))))
    }
}

fn push_text(parts: &mut Vec<OwnedPart>, text: &str) {
    match parts.last_mut() {
        Some(OwnedPart::Text(last)) => last.push_str(text),
        _ if text.is_empty() => {}
        _ => parts.push(OwnedPart::Text(text.to_owned())),
    }
}

/// A regex as the things that stand in a row, and which of them the group `wanted` has.
struct Row {
    wanted: u32,
    items: Vec<Hir>,
    found: Option<Range<usize>>,
}

impl Row {
    fn add(&mut self, regex: &Hir) {
        match regex.kind() {
            HirKind::Concat(parts) => parts.iter().for_each(|part| self.add(part)),
            HirKind::Capture(group) => {
                let start = self.items.len();
                self.add(&group.sub);
                if group.index == self.wanted {
                    self.found = Some(start..self.items.len());
                }
            }
            _ => self.items.push(regex.clone()),
        }
    }
}
