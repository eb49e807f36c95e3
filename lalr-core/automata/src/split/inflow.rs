//! Where the look-ahead tokens of a state's closure items come from.

use super::merged::Merged;
use crate::algebra::BitVector;
use crate::automaton::{ItemId, StateId};
use crate::collections::Id;
use crate::grammar::NonterminalId;
use crate::lean::{Map, Set};
use crate::lookahead::TransitionId;

/// The look-ahead of the rules that a state predicts for one nonterminal, in any one context:
/// `always`, and the look-ahead of each of `items`.
pub(super) struct Inflow {
    /// The tokens that the state's own items put after the nonterminal.
    pub always: BitVector,
    /// The kernel items that can end with the nonterminal.
    pub items: Vec<ItemId>,
    /// The row of Follow, which is the sum over all contexts.
    pub transition: TransitionId,
}

/// The [`Inflow`] of each transition, worked out on first use.
pub(super) struct Inflows<'a> {
    merged: Merged<'a>,
    known: Map<TransitionId, Inflow>,
}

impl<'a> Inflows<'a> {
    pub fn new(merged: Merged<'a>) -> Self {
        Self { merged, known: Map::default() }
    }

    /// The inflow of `item` in `state`, unless it is a kernel item.
    pub fn of(&mut self, state: StateId, item: ItemId) -> Option<&Inflow> {
        let merged = self.merged;
        let item = &merged.automata.items[item];
        if item.dot > 0 {
            return None;
        }
        let start = transition(merged, state, merged.grammar.rules[item.rule].lhs);
        Some(self.known.get_or_make(start, |_| inflow(merged, state, start)))
    }
}

/// The item that becomes `item` by one move.
pub(super) fn retreated(item: ItemId) -> ItemId {
    ItemId(item.0 - 1)
}

fn transition(merged: Merged<'_>, state: StateId, on: NonterminalId) -> TransitionId {
    merged.lookahead.numbering.transition(merged.automaton, state, on).expect("a state awaits what it predicts")
}

/// Follows `Θ` from `start` as far as it stays in `state`.
fn inflow(merged: Merged<'_>, state: StateId, start: TransitionId) -> Inflow {
    let Merged { grammar, automata, first, automaton, lookahead, .. } = merged;
    let mut inflow = Inflow { always: BitVector::new(grammar.terminals.len()), items: Vec::new(), transition: start };
    let (mut seen, mut pending) = (Set::from_iter([start]), vec![start]);
    while let Some(inner) = pending.pop() {
        inflow.always.add(lookahead.direct.row(inner.index()));
        for &id in &automaton.states[lookahead.numbering.transitions[inner].to].kernel {
            let item = &automata.items[id];
            let rule = &grammar.rules[item.rule];
            if !rule.rhs[item.dot..].iter().all(|&symbol| first.is_nullable(symbol)) {
                continue;
            }
            if item.dot > 1 {
                inflow.items.push(retreated(id));
                continue;
            }
            let outer = transition(merged, state, rule.lhs);
            if seen.insert(outer) {
                pending.push(outer);
            }
        }
    }
    inflow
}
