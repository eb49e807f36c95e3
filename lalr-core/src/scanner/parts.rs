//! What the automata, and the checks on them, are made from.

use super::alphabet::Alphabet;
use super::nfa::Nfa;
use super::ranks::Ranks;
use super::tables::Outcomes;
use crate::lower::{LexerRules, Lexicon};

pub(super) struct Parts<'a> {
    pub nfa: &'a Nfa,
    pub alphabet: &'a Alphabet,
    pub lexicon: &'a Lexicon,
    pub rules: &'a LexerRules<'a>,
    pub ranks: &'a Ranks,
    pub outcomes: &'a Outcomes,
}
