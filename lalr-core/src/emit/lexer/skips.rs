//! What direct code does after text that it skips. With `layout`, the runtime must see each line break.

use super::bytes::pattern;
use crate::collections::{Id, Set};
use crate::lower::ModeId;
use crate::scanner::Scanner;
use lalr_runtime::generated::{Automaton, DEAD, NO_MATCH, When};
use proc_macro2::TokenStream;

pub(super) enum Skips {
    /// It goes on to the next token.
    Silent,
    /// It stops. Before one of the bytes of this pattern, a line's marks do not depend on its first token.
    Reported { line_starters: Option<TokenStream> },
}

impl Skips {
    pub fn new(scanner: &Scanner, mode: ModeId) -> Self {
        let Some((extras, layout)) = scanner.extras.as_ref().and_then(|extras| Some((extras, extras.layout.as_ref()?)))
        else {
            return Self::Silent;
        };
        let asks_for_token = layout.when == When::Needed || extras.demands.iter().any(|own| own.plain.guard.is_some());
        let bytes = if asks_for_token { Vec::new() } else { token_starters(&scanner.tables(), mode) };
        Self::Reported { line_starters: (!bytes.is_empty()).then(|| pattern(&bytes)) }
    }
}

/// The ASCII bytes that are a token whatever follows them, and begin no skipped text, as inclusive ranges.
fn token_starters(lexer: &dyn Automaton, mode: ModeId) -> Vec<(u8, u8)> {
    let (mut ranges, mut only_tokens): (Vec<(u8, u8)>, _) = (Vec::new(), Set::default());
    for byte in 0..0x80 {
        let [all, hard] =
            [true, false].map(|with_all| lexer.next(lexer.start(mode.index(), with_all), lexer.class(byte.into())));
        // A blank with a condition shows only among all patterns, and one beneath such a match only among the hard ones.
        if lexer.outcome(hard) != NO_MATCH
            && [all, hard].into_iter().all(|state| leads_only_to_tokens(lexer, state, &mut only_tokens))
        {
            match ranges.last_mut() {
                Some((_, high)) if *high + 1 == byte => *high = byte,
                _ => ranges.push((byte, byte)),
            }
        }
    }
    ranges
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
        pending.extend((0..lexer.classes()).map(|class| lexer.next(state, class)));
    }
    known.extend(seen);
    true
}
