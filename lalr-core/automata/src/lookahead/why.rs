//! Why a token is in a look-ahead set: one path through `Δ` and `Θ` to a row of `d` that holds it.

use super::{Lookahead, Reduction, Transition, TransitionId};
use crate::algebra::BitVector;
use crate::automaton::{Automaton, First, Item, RuleAutomata, StateId};
use crate::collections::Id;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::lean::Map;

/// A transition `(I, X)` on the path, with the item of `I` that carries the path on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    /// `(I, X)`.
    pub transition: TransitionId,
    /// `Y → α · X β`. In the last link, the token can begin `β`: that is `d`. In every other, `β` is
    /// nullable and the next link is a transition on `Y`: that is `Θ`.
    pub item: Item,
}

/// Traces the tokens of one automaton's look-ahead sets to where they come from.
#[derive(Clone, Copy)]
pub struct Why<'a> {
    /// The grammar.
    pub grammar: &'a Grammar,
    /// Its items.
    pub automata: &'a RuleAutomata,
    /// Its First sets.
    pub first: &'a First,
    /// The automaton.
    pub automaton: &'a Automaton,
    /// The automaton's sets.
    pub lookahead: &'a Lookahead,
}

impl Why<'_> {
    /// A shortest path that brings `token` into the set of `reduction`, or `None` if it is not in
    /// that set. The first link is a transition that the reduction looks back to: that is `Δ`.
    pub fn path(&self, reduction: Reduction, token: TerminalId) -> Option<Vec<Link>> {
        self.path_within(reduction, token, &|_| true)
    }

    /// Like [`path`](Self::path), over the transitions that leave the states that are `allowed`.
    pub fn path_within(
        &self,
        reduction: Reduction,
        token: TerminalId,
        allowed: &dyn Fn(StateId) -> bool,
    ) -> Option<Vec<Link>> {
        let Lookahead { numbering, direct, includes, follow, looks_back, .. } = self.lookahead;
        let reduction = numbering.reduction(self.automaton, reduction.state, reduction.rule)?;
        let mut reached_from: Map<TransitionId, Option<TransitionId>> = Map::default();
        let mut queue = Vec::new();
        let (mut from, mut row, mut visited) = (None, looks_back.row(reduction.index()), 0);
        let source = loop {
            for &column in row {
                let next = TransitionId(column);
                if follow.contains(next.index(), token.index())
                    && allowed(numbering.transitions[next].from)
                    && !reached_from.contains_key(&next)
                {
                    reached_from.insert(next, from);
                    queue.push(next);
                }
            }
            let next = *queue.get(visited)?;
            if direct.contains(next.index(), token.index()) {
                break next;
            }
            (from, row, visited) = (Some(next), includes.row(next.index()), visited + 1);
        };
        let mut path = vec![self.direct_link(source, token)?];
        let mut outer = source;
        while let Some(inner) = reached_from[&outer] {
            path.push(self.included_link(inner, numbering.transitions[outer])?);
            outer = inner;
        }
        path.reverse();
        Some(path)
    }

    fn direct_link(&self, transition: TransitionId, token: TerminalId) -> Option<Link> {
        self.link(transition, &|item| {
            let mut first = BitVector::new(self.grammar.terminals.len());
            self.first.add_first_of(&self.grammar.rules[item.rule].rhs[item.dot + 1..], &mut first);
            first.contains(token.index())
        })
    }

    fn included_link(&self, inner: TransitionId, outer: Transition) -> Option<Link> {
        let from = self.lookahead.numbering.transitions[inner].from;
        self.link(inner, &|item| {
            let rule = &self.grammar.rules[item.rule];
            let step = |state: StateId, &symbol: &Symbol| self.automaton.states[state].after(symbol);
            rule.lhs == outer.on
                && rule.rhs[item.dot + 1..].iter().all(|&symbol| self.first.is_nullable(symbol))
                && rule.rhs[..item.dot].iter().try_fold(outer.from, step) == Some(from)
        })
    }

    /// The first item that moves along `transition` and `fits`.
    fn link(&self, transition: TransitionId, fits: &dyn Fn(Item) -> bool) -> Option<Link> {
        let target = self.lookahead.numbering.transitions[transition].to;
        let mut items = self.automaton.states[target].kernel.iter().map(|&after| {
            let Item { rule, dot, .. } = self.automata.items[after];
            self.automata.items[self.automata.item(rule, dot - 1)]
        });
        items.find(|&item| fits(item)).map(|item| Link { transition, item })
    }
}
