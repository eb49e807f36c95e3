//! Patterns that tie for a text, and patterns that never win one.

use super::alphabet::Alphabet;
use super::determinize::{Dfa, DfaId};
use super::tables::Outcomes;
use crate::collections::Set;
use crate::diagnostic::{Diagnostic, Report};
use crate::lower::{Lexicon, Pattern, PatternId};

/// A few hundred patterns can overlap in a great many pairs.
const MOST_OVERLAPS: usize = 20;

/// Gives nothing if two patterns tie. The `empty_tokens` have a warning already.
pub(super) fn check(
    dfa: &Dfa,
    alphabet: &Alphabet,
    lexicon: &Lexicon,
    outcomes: &Outcomes,
    empty_tokens: &[PatternId],
    report: &mut Report,
) -> Option<()> {
    let patterns = &lexicon.patterns;
    let example = |state| example(dfa, alphabet, lexicon.is_bytes, state);
    let mut ties: Set<(PatternId, PatternId)> = Set::default();
    let (mut wins, mut first_loss) = (patterns.map(|_| false), patterns.map(|_| None));
    for (id, state) in dfa.states.entries() {
        for &winner in &state.winners {
            wins[winner] = true;
            let first = state.winners[0];
            if outcomes.of[winner] != outcomes.of[first] && ties.len() < MOST_OVERLAPS && ties.insert((first, winner)) {
                report.push(overlap(&patterns[first], &patterns[winner], &example(id)));
            }
        }
        for &loser in &state.losers {
            first_loss[loser].get_or_insert(id);
        }
    }
    for (id, pattern) in patterns.entries().filter(|(id, _)| !wins[*id]) {
        let warning = Diagnostic::warning(pattern.span, format!("the pattern `{}` can never win", pattern.spelling));
        let Some(state) = first_loss[id] else {
            if !empty_tokens.contains(&id) {
                report.push(warning.here("it matches no text"));
            }
            continue;
        };
        let (winner, text) = (&patterns[dfa.states[state].winners[0]], example(state));
        report.push(match winner.is_implicit {
            true => warning
                .note(format!("{text} is white space, which is skipped unless the grammar has a skip rule of its own"))
                .help("say what to skip, as in `match { r\"[ \\t]+\" => { }, _ }`"),
            false => warning
                .here("all that this matches goes to a pattern of higher priority")
                .label(winner.span, format!("this takes {text}"))
                .help("move it to an earlier block of `match { } else { }`"),
        });
    }
    ties.is_empty().then_some(())
}

fn overlap(one: &Pattern, other: &Pattern, text: &str) -> Diagnostic {
    let (first, second) = if one.span <= other.span { (one, other) } else { (other, one) };
    Diagnostic::error(second.span, format!("two tokens of equal priority both match {text}"))
        .here("this one")
        .label(first.span, "and this one")
        .help(format!("make them disjoint, or say which wins: `match {{ {} }} else {{ _ }}`", as_written(first)))
}

pub(super) fn as_written(pattern: &Pattern) -> String {
    match &pattern.spelling {
        crate::syntax::ast::Spelling::Regex(regex) if regex.contains('"') => format!("r#\"{regex}\"#"),
        crate::syntax::ast::Spelling::Regex(regex) => format!("r\"{regex}\""),
        literal => literal.to_string(),
    }
}

/// A shortest text that leads to `state`, in quotes.
fn example(dfa: &Dfa, alphabet: &Alphabet, is_bytes: bool, mut state: DfaId) -> String {
    let mut units = Vec::new();
    while let Some((from, class)) = dfa.states[state].arrival {
        units.push(alphabet.samples[class]);
        state = from;
    }
    quoted(units.into_iter().rev(), is_bytes)
}

pub(super) fn quoted(units: impl Iterator<Item = u32>, is_bytes: bool) -> String {
    if is_bytes {
        format!("b\"{}\"", units.map(|unit| unit as u8).collect::<Vec<_>>().escape_ascii())
    } else {
        format!("{:?}", units.filter_map(char::from_u32).collect::<String>())
    }
}
