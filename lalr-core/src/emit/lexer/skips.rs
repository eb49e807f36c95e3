//! What direct code does after text that it skips. With `layout`, the runtime must see each line break.

use crate::collections::{Id, IdVec};
use crate::lean::{Collection, Set};
use crate::lower::ModeId;
use crate::scanner::{Direct, DirectId, Scanner};
use lalr_runtime::generated::{Automaton, ByteSet, DEAD, NO_MATCH, When};

pub(super) enum Skips {
    /// It goes on to the next token.
    Silent,
    /// It stops in some states.
    Reported {
        stops: IdVec<DirectId, bool>,
        /// Before one of these, a line's marks do not depend on its first token.
        line_starters: Option<ByteSet>,
    },
}

impl Skips {
    pub fn new(scanner: &Scanner, mode: ModeId, direct: &Direct) -> Self {
        let Some((extras, layout)) = scanner.extras.as_ref().and_then(|extras| Some((extras, extras.layout.as_ref()?)))
        else {
            return Self::Silent;
        };
        let asks_for_token = layout.when == When::Needed || extras.demands.iter().any(|own| own.plain.guard.is_some());
        let line_starters = (!asks_for_token).then(|| token_starters(&scanner.tables(), mode));
        Self::Reported { stops: past_line_breaks(direct), line_starters }
    }

    /// Whether it stops after skipped text that ends in `state`.
    pub fn stops_in(&self, state: DirectId) -> bool {
        matches!(self, Self::Reported { stops, .. } if stops[state])
    }
}

/// The states in which a match may have a line break.
fn past_line_breaks(direct: &Direct) -> IdVec<DirectId, bool> {
    let has_break = |bytes: &[(u8, u8)]| {
        bytes.iter().any(|&(low, high)| (low..=high).contains(&b'\n') || (low..=high).contains(&b'\r'))
    };
    let mut pending = Vec::new();
    for (id, state) in direct.states.entries() {
        if has_break(&state.run) {
            pending.push(id);
        }
        pending.add_all(state.moves.iter().filter(|step| has_break(&step.bytes)).filter_map(|step| step.target));
    }
    let mut is_past = direct.states.map(|_| false);
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut is_past[id], true) {
            pending.add_all(direct.states[id].moves.iter().filter_map(|step| step.target));
        }
    }
    is_past
}

/// The ASCII bytes that are a token whatever follows them, and begin no skipped text.
fn token_starters(lexer: &dyn Automaton, mode: ModeId) -> ByteSet {
    let (mut starters, mut only_tokens) = (ByteSet::default(), Set::default());
    for byte in 0..0x80_u8 {
        let [all, hard] =
            [true, false].map(|with_all| lexer.next(lexer.start(mode.index(), with_all), lexer.class(byte.into())));
        // A blank with a condition shows only among all patterns, and one beneath such a match only among the hard ones.
        if lexer.outcome(hard) != NO_MATCH
            && [all, hard].into_iter().all(|state| leads_only_to_tokens(lexer, state, &mut only_tokens))
        {
            starters[usize::from(byte / 8)] |= 1 << (byte % 8);
        }
    }
    starters
}

/// `known` has the states of which that is known.
fn leads_only_to_tokens(lexer: &dyn Automaton, start: usize, known: &mut Set<usize>) -> bool {
    let (mut seen, mut pending) = (Set::default(), vec![start]);
    while let Some(state) = pending.pop() {
        if state == DEAD || known.contains(&state) || !seen.insert(state) {
            continue;
        }
        if lexer.special(lexer.outcome(state)).is_some_and(|special| special.terminal.is_none()) {
            return false;
        }
        pending.add_all((0..lexer.classes()).map(|class| lexer.next(state, class)));
    }
    known.add_all(seen);
    true
}
