//! The terminals, as they get their numbers.

use crate::collections::Map;
use crate::grammar::{Grammar, TerminalId};
use crate::syntax::ast::{Name, Spelling};

/// A grammar that has its terminals, and no rules yet.
#[derive(Default)]
pub(super) struct Terminals {
    pub grammar: Grammar,
    pub by_spelling: Map<Spelling, TerminalId>,
}

impl Terminals {
    pub fn add(&mut self, name: &Name) -> TerminalId {
        let entry = self.by_spelling.entry(name.spelling.clone());
        *entry.or_insert_with(|| self.grammar.add_terminal(&name.spelling.to_string(), name.span))
    }
}
