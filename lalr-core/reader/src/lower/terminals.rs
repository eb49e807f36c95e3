//! The terminals, as they get their numbers.

use crate::grammar::{Grammar, TerminalId};
use crate::lean::Map;
use crate::syntax::ast::{Name, Spelling};

/// A grammar that has its terminals, and no rules yet.
#[derive(Default)]
pub(super) struct Terminals {
    pub grammar: Grammar,
    pub by_spelling: Map<Spelling, TerminalId>,
}

impl Terminals {
    pub fn add(&mut self, name: &Name) -> TerminalId {
        *self
            .by_spelling
            .get_or_make(name.spelling.clone(), |spelling| self.grammar.add_terminal(&spelling.to_string(), name.span))
    }
}
