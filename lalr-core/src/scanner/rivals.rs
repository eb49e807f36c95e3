//! Patterns that tie for a text, and patterns that never win one.

use super::alphabet::Alphabet;
use super::determinize::{Dfa, DfaId, DfaState};
use super::parts::Parts;
use super::ranks::Condition;
use crate::diagnostic::{Diagnostic, Report, Severity};
use crate::grammar::TerminalId;
use crate::lean::{Gather, Order, Set};
use crate::lower::{Pattern, PatternId};

/// A few hundred patterns can overlap in a great many pairs.
const MOST_OVERLAPS: usize = 20;

/// Says whether the parser can take either of two tokens at some point, so that context cannot tell them apart.
pub(crate) type TakesBoth<'a> = &'a dyn Fn(TerminalId, TerminalId) -> bool;

/// Gives nothing if two patterns tie. The `empty_tokens` have a warning already.
pub(super) fn check(
    dfa: &Dfa,
    parts: &Parts<'_>,
    takes_both: TakesBoth<'_>,
    empty_tokens: &[PatternId],
    report: &mut Report,
) -> Option<()> {
    let patterns = &parts.lexicon.patterns;
    let example = |state| example(dfa, parts.alphabet, parts.lexicon.is_bytes, state);
    let (mut seen, mut ties) = (Set::default(), 0);
    let (mut wins, mut first_loss) = (patterns.map(|_| false), patterns.map(|_| None));
    for (id, state) in dfa.states.entries() {
        let Some(&best) = state.winners.first() else { continue };
        for (one, other) in ties_in(state, patterns[best].priority, parts).into_iter().filter(|&pair| seen.insert(pair))
        {
            if ties < MOST_OVERLAPS
                && let Some(error) = overlap(parts, [one, other], takes_both, &example(id))
            {
                report.push(error);
                ties += 1;
            }
        }
        state.winners.iter().for_each(|&winner| wins[winner] = true);
        for &loser in &state.losers {
            first_loss[loser].get_or_insert(id);
        }
    }
    report.extend(hidden_ties(dfa, parts, takes_both, seen));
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
    (ties == 0).then_some(())
}

/// The pairs of patterns with `priority` in `state` that neither a guard nor the text after them tells apart.
fn ties_in(state: &DfaState, priority: usize, parts: &Parts<'_>) -> Vec<(PatternId, PatternId)> {
    let Parts { lexicon, ranks, outcomes, rules, .. } = *parts;
    let is_level =
        |&id: &PatternId| lexicon.patterns[id].priority == priority && ranks.conditions[id] <= Condition::Parser;
    let level = state.winners.iter().chain(&state.losers).copied().filter(is_level);
    let (soft, hard): (Vec<_>, Vec<_>) = level.partition(|&id| ranks.is_conditional(id));
    let differs = |&&other: &&PatternId| outcomes.of[other] != outcomes.of[hard[0]];
    let mut ties: Vec<_> = hard.iter().filter(differs).map(|&other| (hard[0], other)).gather();
    for (at, &one) in soft.iter().enumerate() {
        for &other in soft[at + 1..].iter().chain(hard.first()) {
            let winner = if ranks.of[one] > ranks.of[other] { one } else { other };
            if !mean_the_same(parts, one, other) && !rules.of[winner].forks {
                ties.push((one.min(other), one.max(other)));
            }
        }
    }
    ties
}

/// Whether it makes no difference which of two patterns takes a text.
fn mean_the_same(Parts { lexicon, rules, .. }: &Parts<'_>, one: PatternId, other: PatternId) -> bool {
    let meaning = |id: PatternId| {
        let (pattern, own) = (&lexicon.patterns[id], rules.of[id]);
        (pattern.terminal, pattern.change, own.until.map(|closer| &closer.spelling), own.scan)
    };
    meaning(one) == meaning(other)
}

/// The priorities in `state`, below the best, that decide where no better match counts.
fn fallback_priorities(state: &DfaState, Parts { lexicon, ranks, .. }: &Parts<'_>) -> Vec<usize> {
    let priority = |&id: &PatternId| lexicon.patterns[id].priority;
    let Some(best) = state.winners.first().map(priority) else { return Vec::new() };
    let always = state.winners.iter().chain(&state.losers).filter(|&&id| !ranks.is_conditional(id));
    let lowest = always.map(priority).max().unwrap_or(0);
    let mut priorities: Vec<_> = state.losers.iter().map(priority).filter(|one| (lowest..best).contains(one)).gather();
    priorities.order();
    priorities.dedup();
    priorities
}

/// The warnings for ties that show only where a better match does not count. Those in `seen` have been judged.
fn hidden_ties(
    dfa: &Dfa,
    parts: &Parts<'_>,
    takes_both: TakesBoth<'_>,
    mut seen: Set<(PatternId, PatternId)>,
) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for (id, state) in dfa.states.entries() {
        let ties = fallback_priorities(state, parts).into_iter().flat_map(|priority| ties_in(state, priority, parts));
        for (one, other) in ties.filter(|&pair| seen.insert(pair)) {
            let text = example(dfa, parts.alphabet, parts.lexicon.is_bytes, id);
            if warnings.len() < MOST_OVERLAPS
                && let Some(tie) = overlap(parts, [one, other], takes_both, &text)
            {
                let better = parts.lexicon.patterns[state.winners[0]].span;
                let tie = tie.label(better, "the tie shows only where this does not count");
                warnings.push(Diagnostic { severity: Severity::Warning, ..tie });
            }
        }
    }
    warnings
}

/// The error for two patterns that tie for `text`, unless the parser's context settles that.
fn overlap(parts: &Parts<'_>, pair: [PatternId; 2], takes_both: TakesBoth<'_>, text: &str) -> Option<Diagnostic> {
    let [one, other] = pair.map(|id| &parts.lexicon.patterns[id]);
    let (first, second) = if one.span <= other.span { (one, other) } else { (other, one) };
    let (has_soft, tokens) = (one.is_soft || other.is_soft, one.terminal.zip(other.terminal));
    let are_apart = tokens.is_some_and(|(one, other)| one != other && !takes_both(one, other));
    if has_soft && (are_apart || tokens.is_none()) {
        return None;
    }
    let error = Diagnostic::error(second.span, format!("two tokens of equal priority both match {text}"))
        .here("this one")
        .label(first.span, "and this one")
        .help(format!("make them disjoint, or say which wins: `match {{ {} }} else {{ _ }}`", as_written(first)));
    Some(match (has_soft, are_apart) {
        (true, _) => error
            .note("the parser can take both at one point, so `#[soft]` cannot tell them apart")
            .help("to let later tokens decide, add `#[fork]` to the soft one, or to the first if both are soft"),
        (false, true) => error.help(format!(
            "the parser never takes both at one point, so it can choose: `match {{ #[soft] {}, #[soft] {}, _ }}`",
            as_written(first),
            as_written(second)
        )),
        (false, false) => error,
    })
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
        format!("b\"{}\"", units.map(|unit| unit as u8).gather::<Vec<_>>().escape_ascii())
    } else {
        format!("{:?}", units.filter_map(char::from_u32).gather::<String>())
    }
}
