//! What the automata for direct code are made from.

use super::alphabet::Alphabet;
use super::nfa::Nfa;
use super::tables::Outcomes;
use crate::lower::Lexicon;

pub(super) struct Parts<'a> {
    pub nfa: &'a Nfa,
    pub alphabet: &'a Alphabet,
    pub lexicon: &'a Lexicon,
    pub outcomes: &'a Outcomes,
}
