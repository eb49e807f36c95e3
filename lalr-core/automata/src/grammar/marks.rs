//! How `#[prec]`, `#[prefer]` and `#[fork]` pass from an inlined rule to its host.

use super::{Grammar, LevelId, Preference, Rule, Symbol, TerminalId};
use crate::diagnostic::Span;

/// What a stretch of a right side passes on to the rule that it is part of. The default is that of an empty stretch.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[doc(hidden)]
pub struct Marks {
    /// The last `#[prec]`.
    prec: Option<(LevelId, Span)>,
    /// The last terminal, unless it comes before that `#[prec]`.
    terminal: Option<TerminalId>,
    ending: Ending,
    has_symbols: bool,
}

/// The attributes that pass only from the very end of a host: nowhere else would the inlined rule
/// have been reduced where its host is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Ending {
    prefer: Option<Preference>,
    fork: Option<Span>,
}

impl Ending {
    /// These attributes, and those of `weaker` where they leave a gap.
    fn or(self, weaker: Ending) -> Ending {
        Ending { prefer: self.prefer.or(weaker.prefer), fork: self.fork.or(weaker.fork) }
    }
}

impl Marks {
    /// The attributes that are written on an alternative.
    pub fn of_attributes(prec: Option<(LevelId, Span)>, prefer: Option<Preference>, fork: Option<Span>) -> Marks {
        Marks { prec, ending: Ending { prefer, fork }, ..Marks::default() }
    }

    /// The `#[fork]` that is left at the end. A [`Rule`] has no field for it.
    pub fn fork(self) -> Option<Span> {
        self.ending.fork
    }

    /// A stretch of one symbol: this terminal, or else a nonterminal.
    pub fn of_symbol(terminal: Option<TerminalId>) -> Marks {
        Marks { terminal, has_symbols: true, ..Marks::default() }
    }

    /// This stretch, and then `next`. An alternative's own attributes come after all its symbols, and so win.
    pub fn then(self, next: Marks) -> Marks {
        Marks {
            prec: next.prec.or(self.prec),
            terminal: if next.prec.is_some() { next.terminal } else { next.terminal.or(self.terminal) },
            ending: if next.has_symbols { next.ending } else { next.ending.or(self.ending) },
            has_symbols: self.has_symbols || next.has_symbols,
        }
    }

    /// Whether the terminals before this stretch have no say in the level.
    pub fn decides_level(self) -> bool {
        self.prec.is_some() || self.terminal.is_some()
    }

    /// Only what still counts if more symbols follow, so that stretches with one effect compare equal.
    pub fn before_symbols(self, can_leave_level: bool, grammar: &Grammar) -> Marks {
        let terminal = self.terminal.filter(|&terminal| can_leave_level && grammar.terminals[terminal].level.is_some());
        Marks { prec: self.prec, terminal, ..Marks::default() }
    }

    /// `rule` with the attributes that are left at its end. If it is a tail's, the stretch starts before it.
    ///
    /// A last terminal with no level, such as a closing bracket, leaves an earlier `#[prec]` standing.
    pub fn put_on(self, rule: Rule, grammar: &Grammar) -> Rule {
        let ranked = self.terminal.and_then(|terminal| Some((terminal, grammar.terminals[terminal].level?)));
        let prec = match ranked {
            None => self.prec,
            Some((terminal, _)) if rule.rhs.contains(&Symbol::Terminal(terminal)) => None,
            Some((terminal, level)) => {
                let mut members = grammar.levels[level].terminals.iter();
                members.find(|&&(member, _)| member == terminal).map(|&(_, place)| (level, place))
            }
        };
        Rule { prec, prefer: self.ending.prefer, ..rule }
    }
}

impl Rule {
    /// Its attributes, as if all were its own.
    #[doc(hidden)]
    pub fn marks(&self) -> Marks {
        Marks::of_attributes(self.prec, self.prefer, None)
    }
}

impl Symbol {
    #[doc(hidden)]
    pub fn marks(self) -> Marks {
        Marks::of_symbol(match self {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        })
    }
}
