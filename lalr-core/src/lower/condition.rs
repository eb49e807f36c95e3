//! The conditions of a macro's alternatives.

use crate::diagnostic::Diagnostic;
use crate::syntax::ast::Condition;
use regex_syntax::hir::{Class, Hir, HirKind, Look};
use std::collections::BTreeSet;

/// Whether `condition` holds for a parameter that stands for the literal `argument`.
pub(super) fn holds(condition: &Condition, argument: &str) -> Result<bool, Diagnostic> {
    let operand = &condition.operand;
    if !condition.is_regex {
        return Ok((argument == operand.text) != condition.is_negated);
    }
    let regex = regex_syntax::parse(&operand.text)
        .map_err(|error| Diagnostic::error(operand.span, "this is not a regex").note(error.to_string()))?;
    let everywhere = (0..=argument.len()).filter(|&at| argument.is_char_boundary(at)).collect();
    let is_found = !ends(&regex, argument, everywhere).is_empty();
    Ok(is_found != condition.is_negated)
}

/// Where a match of `regex` in `text` can end, if it starts at one of `starts`.
fn ends(regex: &Hir, text: &str, mut starts: BTreeSet<usize>) -> BTreeSet<usize> {
    match regex.kind() {
        HirKind::Empty => starts,
        HirKind::Literal(literal) => {
            starts.retain(|&at| text.as_bytes()[at..].starts_with(&literal.0));
            starts.into_iter().map(|at| at + literal.0.len()).collect()
        }
        HirKind::Class(class) => {
            let next = |at: usize| text[at..].chars().next().filter(|&c| contains(class, c)).map(|c| at + c.len_utf8());
            starts.into_iter().filter_map(next).collect()
        }
        HirKind::Look(look) => starts.into_iter().filter(|&at| sees(*look, &text[..at], &text[at..])).collect(),
        HirKind::Capture(capture) => ends(&capture.sub, text, starts),
        HirKind::Concat(parts) => parts.iter().fold(starts, |starts, part| ends(part, text, starts)),
        HirKind::Alternation(choices) => choices.iter().flat_map(|choice| ends(choice, text, starts.clone())).collect(),
        HirKind::Repetition(repetition) => {
            // Rounds past the length of the text match nothing but the empty string.
            for _ in 0..(repetition.min as usize).min(text.len() + 1) {
                starts = ends(&repetition.sub, text, starts);
            }
            let (mut all, mut rounds) = (starts.clone(), repetition.min);
            while !starts.is_empty() && repetition.max.is_none_or(|max| rounds < max) {
                starts = ends(&repetition.sub, text, starts);
                starts.retain(|&at| all.insert(at));
                rounds = rounds.saturating_add(1);
            }
            all
        }
    }
}

fn contains(class: &Class, c: char) -> bool {
    match class {
        Class::Unicode(class) => class.iter().any(|range| (range.start()..=range.end()).contains(&c)),
        Class::Bytes(class) => {
            class.iter().any(|range| (char::from(range.start())..=char::from(range.end())).contains(&c))
        }
    }
}

fn sees(look: Look, before: &str, after: &str) -> bool {
    let word_before = before.ends_with(regex_syntax::is_word_character);
    let word_after = after.starts_with(regex_syntax::is_word_character);
    match look {
        Look::Start => before.is_empty(),
        Look::End => after.is_empty(),
        Look::StartLF | Look::StartCRLF => before.is_empty() || before.ends_with('\n'),
        Look::EndLF | Look::EndCRLF => after.is_empty() || after.starts_with('\n'),
        Look::WordAscii | Look::WordUnicode => word_before != word_after,
        Look::WordAsciiNegate | Look::WordUnicodeNegate => word_before == word_after,
        Look::WordStartAscii | Look::WordStartUnicode => !word_before && word_after,
        Look::WordEndAscii | Look::WordEndUnicode => word_before && !word_after,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !word_before,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !word_after,
    }
}
