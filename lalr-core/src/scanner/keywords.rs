//! Takes the keywords out of an automaton.
//!
//! A keyword is a fixed word that a pattern of lower priority, its host, matches too. Without its
//! keywords, an automaton finds tokens of the same lengths with far fewer states, and a look-up
//! tells a keyword from its host.

use super::alphabet::WIDE;
use super::determinize::{Dfa, DfaId, determinize};
use super::nfa::Node;
use super::parts::Parts;
use crate::collections::Id;
use crate::lean::{Collection, Gather, Order, Set};
use crate::lower::PatternId;
use lalr_runtime::generated::LONGEST_KEYWORD;

/// A fixed word of ASCII characters.
#[derive(Clone, Debug)]
pub struct Keyword {
    /// Its text, in lower case if it ignores case.
    pub text: String,
    /// Whether each letter may have either case.
    pub ignores_case: bool,
    /// What a match means.
    pub outcome: u32,
}

/// An automaton without its keywords.
pub(super) struct Extraction {
    pub dfa: Dfa,
    pub keywords: Vec<Keyword>,
    /// The patterns whose matches may be keywords.
    pub hosts: Set<PatternId>,
    /// The states at which a wide character may continue a keyword: `(?i)s` matches `ſ`.
    pub folding: Set<DfaId>,
}

struct Candidate {
    pattern: PatternId,
    keyword: Keyword,
    has_wide_forms: bool,
}

/// Gives nothing if the automaton has more than `most_states` all the same.
pub(super) fn extract(parts: &Parts<'_>, patterns: &[PatternId], most_states: usize) -> Option<Extraction> {
    // Words that differ in case alone have one hash, so only the first can be looked up.
    let mut seen = Set::default();
    let words = patterns.iter().filter_map(|&pattern| candidate(parts, pattern));
    let mut candidates: Vec<Candidate> =
        words.filter(|word| seen.insert(word.keyword.text.bytes().map(|byte| byte | 0x20).gather::<Vec<_>>())).gather();
    loop {
        let taken: Set<PatternId> = candidates.iter().map(|word| word.pattern).gather();
        let rest = patterns.iter().copied().filter(|pattern| !taken.contains(pattern)).gather();
        let dfa = determinize(parts.nfa, parts.alphabet, &parts.ranks.of, &[rest], most_states).ok()?;
        let mut extraction = Extraction { dfa, keywords: Vec::new(), hosts: Set::default(), folding: Set::default() };
        candidates.retain(|word| extraction.adopt(parts, word));
        if candidates.len() == taken.len() {
            return Some(extraction);
        }
    }
}

/// The word that `pattern` matches, if it matches only one, in one case or in all.
fn candidate(parts: &Parts<'_>, pattern: PatternId) -> Option<Candidate> {
    let (mut text, mut has_wide_forms, mut ignores_case) = (String::new(), false, None);
    let mut node = parts.nfa.starts[pattern];
    while let Node::Unit(set, next) = parts.nfa.nodes[node] {
        let ranges = &parts.nfa.sets.values()[set];
        has_wide_forms |= ranges.last()?.1 >= WIDE;
        let ascii: Vec<u8> =
            ranges.iter().flat_map(|&(low, high)| low..=high.min(WIDE - 1)).take(3).map(|unit| unit as u8).gather();
        let (byte, is_folded) = match ascii[..] {
            [only] => (only, false),
            [upper @ b'A'..=b'Z', lower] if lower == upper.to_ascii_lowercase() => (lower, true),
            _ => return None,
        };
        if text.len() == LONGEST_KEYWORD
            || byte.is_ascii_alphabetic() && *ignores_case.get_or_insert(is_folded) != is_folded
        {
            return None;
        }
        text.push(byte.into());
        node = next;
    }
    let is_word = matches!(parts.nfa.nodes[node], Node::Accept(_))
        && !text.is_empty()
        && !(has_wide_forms && parts.lexicon.is_bytes);
    let keyword = Keyword { text, ignores_case: ignores_case.unwrap_or(false), outcome: parts.outcomes.of[pattern] };
    is_word.then_some(Candidate { pattern, keyword, has_wide_forms })
}

impl Extraction {
    /// Adds `word`, if every way to spell it has a host.
    fn adopt(&mut self, parts: &Parts<'_>, word: &Candidate) -> bool {
        let mut states = self.dfa.starts.clone();
        let mut passed = Vec::new();
        for byte in word.keyword.text.bytes() {
            let other = if word.keyword.ignores_case { byte.to_ascii_uppercase() } else { byte };
            let classes = [byte, other].map(|case| parts.alphabet.class(case.into()).index());
            passed.extend_from_slice(&states);
            states = states.iter().flat_map(|&state| classes.map(|class| self.dfa.states[state].moves[class])).gather();
            states.order();
            states.dedup();
        }
        let ranks = &parts.ranks.of;
        let host = |&state: &DfaId| {
            self.dfa.states[state].winners.first().copied().filter(|&host| ranks[host] < ranks[word.pattern])
        };
        let Some(hosts) = states.iter().map(host).collect::<Option<Vec<_>>>() else { return false };
        self.hosts.add_all(hosts);
        self.folding.add_all(passed.into_iter().filter(|_| word.has_wide_forms));
        self.keywords.push(word.keyword.clone());
        true
    }
}
