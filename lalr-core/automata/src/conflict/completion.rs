//! The shortest way from a parser's stack to the end of a sentence.

use super::derivation::Stack;
use super::prefix::{can_begin, opener};
use super::{Derivation, Node, NodeId};
use crate::automaton::{Item, StateId};
use crate::grammar::{NonterminalId, RuleId, Symbol, TerminalId};
use crate::lean::{Collection, Gather, Map, Set};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A stack during completion: the original up to `height`, with another state on top.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Top {
    height: usize,
    /// `None` once the input is accepted.
    state: Option<StateId>,
    /// The token that must come next.
    owed: Option<TerminalId>,
}

impl Stack<'_> {
    /// Finishes the sentence, with `owed` as its next token. The focus is the first rule that holds
    /// that token and all but the lowest `floor` trees. Also returns the number of trees beneath the focus.
    pub fn complete(mut self, mut owed: Option<TerminalId>, floor: usize) -> (Derivation, usize) {
        let mut focus = None;
        for item in self.shortest_ending(owed) {
            if let (None, None, Some((&top, beneath))) = (focus, owed, self.trees.split_last())
                && beneath.len() <= floor
                && matches!(self.nodes[top], Node::Rule(..))
            {
                focus = Some((top, beneath.len()));
            }
            let rule = &self.grammar.rules[item.rule];
            let mut children = self.pop(item.dot);
            let rest = &rule.rhs[item.dot..];
            let opening = owed.and_then(|token| Some((opener(&self.analysis.first, rest, token)?, token)));
            let opening = opening.map(|(at, token)| (at, self.beginning_with(rest[at], token)));
            owed = owed.filter(|_| opening.is_none());
            children.add_all(self.fill(rest, opening));
            let node = Node::Rule(item.rule, children);
            if rule.lhs == NonterminalId::ACCEPT {
                self.trees.push(self.nodes.push(node));
            } else {
                self.push(Symbol::Nonterminal(rule.lhs), node);
            }
        }
        let root = self.trees[0];
        let (focus, beneath) = focus.unwrap_or((root, 0));
        (Derivation { nodes: self.nodes, root, focus, action: self.action }, beneath)
    }

    /// The items to finish, from the innermost out.
    fn shortest_ending(&self, owed: Option<TerminalId>) -> Vec<Item> {
        let (first, states) = (&self.analysis.first, &self.analysis.machine().automaton.states);
        let start = Top { height: self.trees.len(), state: self.states.last().copied(), owed };
        let mut tops: Vec<(Top, Option<(usize, Item)>)> = vec![(start, None)];
        let mut queue = BinaryHeap::from([Reverse((0, 0))]);
        let mut seen: Set<Top> = Set::default();
        let end = loop {
            let Reverse((length, at)) = queue.pop().expect("the prefix was chosen to allow the token");
            let top = tops[at].0;
            let Some(state) = top.state else { break at };
            if !seen.insert(top) {
                continue;
            }
            for &item in &states[state].kernel {
                let item = self.analysis.automata.items[item];
                let rule = &self.grammar.rules[item.rule];
                let rest = &rule.rhs[item.dot..];
                let added = rest.iter().filter(|&&symbol| !first.is_nullable(symbol)).count();
                let owed = top.owed.filter(|&token| !can_begin(first, rest, token));
                if owed.is_none() || added == 0 {
                    let beneath = top.height - item.dot;
                    let state = states[self.states[beneath]].after(Symbol::Nonterminal(rule.lhs));
                    queue.push(Reverse((length + added, tops.len())));
                    tops.push((Top { height: beneath + 1, state, owed }, Some((at, item))));
                }
            }
        };
        let steps = std::iter::successors(tops[end].1, |&(at, _)| tops[at].1);
        let mut items: Vec<Item> = steps.map(|(_, item)| item).gather();
        items.reverse();
        items
    }

    /// The least nodes for `symbols`, but for the one that `opening` gives.
    fn fill(&mut self, symbols: &[Symbol], opening: Option<(usize, NodeId)>) -> Vec<NodeId> {
        let node = |(at, &symbol): (usize, &Symbol)| match (opening, symbol) {
            (Some((given, node)), _) if given == at => node,
            (_, Symbol::Nonterminal(left)) if self.analysis.first.is_nullable(symbol) => {
                self.nodes.push(Node::Vanished(left))
            }
            _ => self.nodes.push(Node::Leaf(symbol)),
        };
        symbols.iter().enumerate().map(node).gather()
    }

    /// A small tree of `symbol` whose first leaf is `token`.
    fn beginning_with(&mut self, symbol: Symbol, token: TerminalId) -> NodeId {
        let (grammar, first) = (self.grammar, &self.analysis.first);
        let mut parents: Map<Symbol, Option<(RuleId, usize)>> = Map::default();
        let mut queue = BinaryHeap::from([Reverse((0, symbol, None))]);
        while let Some(Reverse((length, symbol, parent))) = queue.pop() {
            if parents.contains_key(&symbol) {
                continue;
            }
            parents.insert(symbol, parent);
            let Symbol::Nonterminal(left) = symbol else { break };
            for &rule in &grammar.nonterminals[left].rules {
                let rhs = &grammar.rules[rule].rhs;
                for (at, &next) in rhs.iter().enumerate() {
                    if can_begin(first, &[next], token) {
                        queue.push(Reverse((length + rhs.len(), next, Some((rule, at)))));
                    }
                    if !first.is_nullable(next) {
                        break;
                    }
                }
            }
        }
        let mut symbol = Symbol::Terminal(token);
        let mut tree = self.nodes.push(Node::Leaf(symbol));
        while let Some((rule, at)) = parents[&symbol] {
            let children = self.fill(&grammar.rules[rule].rhs, Some((at, tree)));
            tree = self.nodes.push(Node::Rule(rule, children));
            symbol = Symbol::Nonterminal(grammar.rules[rule].lhs);
        }
        tree
    }
}
