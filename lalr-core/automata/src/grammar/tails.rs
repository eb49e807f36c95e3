//! Tails: the nonterminals that lowering makes for the rest of an alternative with many inline symbols.
//!
//! Like a tier, a tail is a piece of one of the user's rules, and has that [`Origin`]. Its name tells it from one.

use super::{Grammar, Nonterminal, NonterminalId, Origin, Symbol};
use crate::diagnostic::Span;

impl Grammar {
    /// Adds a tail of the rule `host` that starts at the symbol `first`. It is the `nth` to start at such a symbol.
    #[doc(hidden)]
    pub fn add_tail(&mut self, host: &str, first: &str, nth: usize, span: Span) -> NonterminalId {
        let name = if nth == 1 { format!("[{first} …]") } else { format!("[{first} …]#{nth}") };
        self.add_nonterminal(&name, span, Origin::Tier(host.to_owned()))
    }

    /// If `symbol` is a tail, what it stands for in the user's words: `"x"? …`.
    pub(crate) fn tail_text(&self, symbol: Symbol) -> Option<&str> {
        let Symbol::Nonterminal(nonterminal) = symbol else { return None };
        let Nonterminal { name, origin: Origin::Tier(_), .. } = &self.nonterminals[nonterminal] else { return None };
        Some(name.strip_prefix('[')?.rsplit_once(']')?.0)
    }

    /// The rule that `nonterminal` is a tail of, or else itself. For a macro, it is the first use.
    pub(crate) fn host_of(&self, nonterminal: NonterminalId) -> NonterminalId {
        if !self.is_tail(nonterminal) {
            return nonterminal;
        }
        let span = self.rules[self.nonterminals[nonterminal].rules[0]].span;
        let whole = self.rules.iter().find(|rule| rule.span == span && rule.lhs != NonterminalId::ACCEPT);
        whole.map_or(nonterminal, |rule| rule.lhs)
    }

    #[doc(hidden)]
    pub fn is_tail(&self, nonterminal: NonterminalId) -> bool {
        self.tail_text(Symbol::Nonterminal(nonterminal)).is_some()
    }
}
