//! The LR(0) machine, from the rule automata (§3 to §5 of Anzai's paper).

mod first;
mod items;
mod lr0;

pub use first::{First, Leftmost};
pub use items::{Item, ItemId, RuleAutomata};

use crate::collections::{Id, IdVec, define_id};
use crate::grammar::{NonterminalId, RuleId, Symbol, TerminalId};

define_id! {
    /// A state of an [`Automaton`].
    StateId
}

/// A set of items, with its moves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    /// The items that a move led to, in ascending order. The others begin a rule of a
    /// nonterminal in `gotos`.
    pub kernel: Vec<ItemId>,
    /// The moves on terminals, by ascending terminal.
    pub shifts: Vec<(TerminalId, StateId)>,
    /// The moves on nonterminals, by ascending nonterminal.
    pub gotos: Vec<(NonterminalId, StateId)>,
    /// The rules that are complete here, empty ones included, in ascending order.
    pub reductions: Vec<RuleId>,
}

impl State {
    /// The state after `symbol`.
    pub fn after(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(terminal) => find_move(&self.shifts, terminal).map(|at| self.shifts[at].1),
            Symbol::Nonterminal(left) => find_move(&self.gotos, left).map(|at| self.gotos[at].1),
        }
    }

    /// Every move: first on terminals, then on nonterminals.
    pub fn moves(&self) -> impl Iterator<Item = (Symbol, StateId)> + '_ {
        let shifts = self.shifts.iter().map(|&(on, to)| (Symbol::Terminal(on), to));
        shifts.chain(self.gotos.iter().map(|&(on, to)| (Symbol::Nonterminal(on), to)))
    }
}

/// The position of the move on `symbol` in a sorted list. The standard binary search is four
/// times slower unoptimised.
#[inline]
pub(crate) fn find_move<S: Id>(moves: &[(S, StateId)], symbol: S) -> Option<usize> {
    let (wanted, mut low, mut high) = (symbol.index(), 0, moves.len());
    while low < high {
        let middle = (low + high) / 2;
        let found = moves[middle].0.index();
        if found == wanted {
            return Some(middle);
        } else if found < wanted {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    None
}

/// The LR(0) machine, or a copy of it in which some states are split.
///
/// The `n`th entry point of the grammar starts in state `n`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    /// The states.
    pub states: IdVec<StateId, State>,
}
