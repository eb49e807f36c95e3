//! The automaton that becomes direct code: over bytes, without keywords, and for the common cases only.

use super::alphabet::WIDE;
use super::determinize::DfaId;
use super::keywords::{Extraction, extract};
use super::minimize::minimize;
use super::parts::Parts;
use super::perfect_hash::KeywordTable;
use crate::collections::{Id, IdVec, define_id};
use crate::lean::{Collection, Gather};
use crate::lower::{ModeChange, PatternId};

/// Past this many states, code takes longer to compile than it saves.
const MOST_STATES: usize = 400;
/// Code nests about as deeply as a state is far from the start.
const MOST_DISTANCE: usize = 48;

define_id! {
    /// A state of a [`Direct`]. The first is the start.
    DirectId
}

/// What happens when no move applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Accept {
    /// The tables take over, to back up or to report an error.
    Nothing,
    /// The text is skipped.
    Skip,
    /// The match has this outcome.
    Outcome(u32),
    /// The match is a keyword, or else has this outcome.
    KeywordOr(u32),
}

/// A move on some bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    /// Inclusive ranges, in ascending order.
    pub bytes: Vec<(u8, u8)>,
    /// The next state. Without one, the tables take over.
    pub target: Option<DirectId>,
    /// Whether the bytes begin characters that are taken whole.
    pub is_wide: bool,
}

/// A state of a [`Direct`].
#[derive(Clone, Debug)]
pub struct DirectState {
    /// The bytes on which it stays, as inclusive ranges.
    pub run: Vec<(u8, u8)>,
    /// The moves on other bytes.
    pub moves: Vec<Move>,
    /// What happens on the rest.
    pub accept: Accept,
}

/// The automaton of one mode.
#[derive(Clone, Debug)]
pub struct Direct {
    /// The states.
    pub states: IdVec<DirectId, DirectState>,
    /// The keywords, if a state is [`Accept::KeywordOr`].
    pub keywords: Option<KeywordTable>,
}

/// Where one byte leads.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    Byte(DfaId),
    Character(DfaId),
    Tables,
}

impl Direct {
    pub(super) fn new(parts: &Parts<'_>, patterns: &[PatternId]) -> Option<Self> {
        let extraction = extract(parts, patterns, MOST_STATES * 4)?;
        let labels =
            extraction.dfa.states.ids().map(|id| (accept(parts, &extraction, id), extraction.folding.contains(&id)));
        let minimal = minimize(&extraction.dfa, &labels.gather());
        if minimal.states.len() > MOST_STATES {
            return None;
        }
        let mut found = vec![(minimal.starts[0], 0)];
        let mut states = IdVec::new();
        while let Some(&(id, distance)) = found.get(states.len()) {
            let ((accept, is_folding), moves) = &minimal.states[id];
            let mut state = DirectState { run: Vec::new(), moves: Vec::new(), accept: *accept };
            let mut number = |next: DfaId| {
                let known = found.iter().position(|&(other, _)| other == next);
                let is_new = known.is_none() && distance < MOST_DISTANCE;
                found.add_all(is_new.then_some((next, distance + 1)));
                known.or(is_new.then(|| found.len() - 1)).map(DirectId::new)
            };
            let own = targets(parts, moves, *is_folding, id);
            for (target, bytes) in own {
                match target {
                    Target::Byte(DfaId::DEAD) => {}
                    Target::Byte(next) if next == id => state.run = bytes,
                    Target::Byte(next) => state.moves.push(Move { bytes, target: number(next), is_wide: false }),
                    Target::Character(next) => state.moves.push(Move { bytes, target: number(next), is_wide: true }),
                    Target::Tables if *accept == Accept::Nothing => {}
                    Target::Tables => state.moves.push(Move { bytes, target: None, is_wide: false }),
                }
            }
            states.push(state);
        }
        let keywords =
            if extraction.keywords.is_empty() { None } else { Some(KeywordTable::new(&extraction.keywords)?) };
        Some(Self { states, keywords })
    }
}

fn accept(parts: &Parts<'_>, extraction: &Extraction, state: DfaId) -> Accept {
    let Some(&winner) = extraction.dfa.states[state].winners.first() else { return Accept::Nothing };
    let (pattern, outcome) = (&parts.lexicon.patterns[winner], parts.outcomes.of[winner]);
    if extraction.hosts.contains(&winner) {
        Accept::KeywordOr(outcome)
    } else if pattern.terminal.is_none() && pattern.change == ModeChange::Stay && !parts.outcomes.is_own[winner] {
        Accept::Skip
    } else {
        Accept::Outcome(outcome)
    }
}

/// The bytes that lead to each target from the state `id`.
fn targets(parts: &Parts<'_>, moves: &[DfaId], is_folding: bool, id: DfaId) -> Vec<(Target, Vec<(u8, u8)>)> {
    let mut wide_targets = parts.alphabet.wide().iter().map(|&(_, class)| moves[class.index()]);
    let wide = match wide_targets.next().filter(|&first| !is_folding && wide_targets.all(|other| other == first)) {
        // The text is UTF-8, so a run over all wide characters is a run over all their bytes.
        Some(next) if next == id || next == DfaId::DEAD => Target::Byte(next),
        Some(next) => Target::Character(next),
        None => Target::Tables,
    };
    let mut targets: Vec<(Target, Vec<(u8, u8)>)> = Vec::new();
    for byte in 0..=u8::MAX {
        let is_unit = u32::from(byte) < WIDE || parts.lexicon.is_bytes;
        let target = if is_unit { Target::Byte(moves[parts.alphabet.class(byte.into()).index()]) } else { wide };
        match targets.iter_mut().find(|(known, _)| *known == target) {
            None => targets.push((target, vec![(byte, byte)])),
            Some((_, ranges)) => match ranges.last_mut() {
                Some((_, high)) if *high + 1 == byte => *high = byte,
                _ => ranges.push((byte, byte)),
            },
        }
    }
    targets
}
