//! What splitting starts from.

use crate::automaton::{Automaton, First, RuleAutomata};
use crate::grammar::Grammar;
use crate::lookahead::Lookahead;
use crate::table::Table;

/// The LALR(1) machine, with the stages before it.
#[derive(Clone, Copy)]
pub struct Merged<'a> {
    /// The grammar.
    pub grammar: &'a Grammar,
    /// Its items.
    pub automata: &'a RuleAutomata,
    /// Its nullable nonterminals.
    pub first: &'a First,
    /// The LR(0) machine.
    pub automaton: &'a Automaton,
    /// The LALR(1) sets.
    pub lookahead: &'a Lookahead,
    /// The LALR(1) actions.
    pub table: &'a Table,
}
