//! The conditions of a macro's alternatives.

use crate::diagnostic::{Diagnostic, Limit, Limits};
use crate::syntax::ast::Condition;
use regex_syntax::hir::{Class, Hir, HirKind, Look};
use std::collections::BTreeSet;

/// Whether `condition` holds for a parameter that stands for the literal `argument`.
pub(super) fn holds(condition: &Condition, argument: &str, limits: &Limits) -> Result<bool, Diagnostic> {
    let operand = &condition.operand;
    if !condition.is_regex {
        return Ok((argument == operand.text) != condition.is_negated);
    }
    let regex = regex_syntax::parse(&operand.text)
        .map_err(|error| Diagnostic::error(operand.span, "this is not a regex").note(error.to_string()))?;
    let everywhere = (0..=argument.len()).filter(|&at| argument.is_char_boundary(at)).collect();
    let ends = Search { text: argument, steps_left: limits.get(Limit::RegexSize) }.ends(&regex, everywhere);
    let ends = ends.ok_or_else(|| limits.exceeded(Limit::RegexSize, operand.span, "this regex is too involved"))?;
    Ok(ends.is_empty() == condition.is_negated)
}

struct Search<'a> {
    text: &'a str,
    /// Nested repetitions multiply the work.
    steps_left: usize,
}

impl Search<'_> {
    /// Where a match of `regex` can end, if it starts at one of `starts`. Gives nothing when the steps run out.
    fn ends(&mut self, regex: &Hir, mut starts: BTreeSet<usize>) -> Option<BTreeSet<usize>> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        let text = self.text;
        Some(match regex.kind() {
            HirKind::Empty => starts,
            HirKind::Literal(literal) => {
                starts.retain(|&at| text.as_bytes()[at..].starts_with(&literal.0));
                starts.into_iter().map(|at| at + literal.0.len()).collect()
            }
            HirKind::Class(class) => {
                let next =
                    |at: usize| text[at..].chars().next().filter(|&c| contains(class, c)).map(|c| at + c.len_utf8());
                starts.into_iter().filter_map(next).collect()
            }
            HirKind::Look(look) => starts.into_iter().filter(|&at| sees(*look, &text[..at], &text[at..])).collect(),
            HirKind::Capture(capture) => self.ends(&capture.sub, starts)?,
            HirKind::Concat(parts) => parts.iter().try_fold(starts, |starts, part| self.ends(part, starts))?,
            HirKind::Alternation(choices) => {
                let each: Option<Vec<_>> = choices.iter().map(|choice| self.ends(choice, starts.clone())).collect();
                each?.into_iter().flatten().collect()
            }
            HirKind::Repetition(repetition) => {
                // Rounds past the length of the text match nothing but the empty string.
                for _ in 0..(repetition.min as usize).min(text.len() + 1) {
                    starts = self.ends(&repetition.sub, starts)?;
                }
                let (mut all, mut rounds) = (starts.clone(), repetition.min);
                while !starts.is_empty() && repetition.max.is_none_or(|max| rounds < max) {
                    starts = self.ends(&repetition.sub, starts)?;
                    starts.retain(|&at| all.insert(at));
                    rounds = rounds.saturating_add(1);
                }
                all
            }
        })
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
