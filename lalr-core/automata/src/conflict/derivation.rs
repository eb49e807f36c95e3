//! Derivation trees, and the parser's stack on which they grow.

use crate::analysis::Analysis;
use crate::automaton::StateId;
use crate::collections::{IdVec, define_id};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol};
use crate::lean::{Collection, Gather};

define_id! {
    /// A node of a [`Derivation`].
    NodeId
}

/// A node of a [`Derivation`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    /// A token, or a nonterminal that stands for any of its sentences.
    Leaf(Symbol),
    /// A nullable nonterminal that derives nothing here.
    Vanished(NonterminalId),
    /// A rule, with a child for each symbol of its right side.
    Rule(RuleId, Vec<NodeId>),
}

/// A tree from `$accept`. It is flat, because a grammar can make it deeper than a call stack.
#[derive(Clone, Debug)]
pub struct Derivation {
    /// The nodes, each after its children.
    pub nodes: IdVec<NodeId, Node>,
    /// `$accept`.
    pub root: NodeId,
    /// The smallest subtree that shows the conflict.
    pub focus: NodeId,
    /// What the action in conflict made: the token's leaf for a shift, the rule's node for a reduction.
    pub action: NodeId,
}

impl Derivation {
    /// The leaves before the point of choice, and those after it.
    pub fn leaves(&self) -> (Vec<Symbol>, Vec<Symbol>) {
        let (mut leaves, mut choice) = (Vec::new(), 0);
        // `None` is the point of choice.
        let mut pending = vec![Some(self.root)];
        while let Some(next) = pending.pop() {
            match next.map(|id| (&self.nodes[id], id == self.action)) {
                None => choice = leaves.len(),
                Some((Node::Leaf(symbol), is_action)) => {
                    if is_action {
                        choice = leaves.len();
                    }
                    leaves.push(*symbol);
                }
                Some((Node::Vanished(_), _)) => {}
                Some((Node::Rule(_, children), is_action)) => {
                    pending.add_all(is_action.then_some(None));
                    pending.add_all(children.iter().rev().copied().map(Some));
                }
            }
        }
        let after = leaves.split_off(choice);
        (leaves, after)
    }

    /// The node of the alternative that competes, with its rule.
    pub fn competing(&self) -> (NodeId, RuleId) {
        let found = self.nodes.entries().find_map(|(id, node)| match node {
            Node::Rule(rule, children) if id == self.action || children.contains(&self.action) => Some((id, *rule)),
            _ => None,
        });
        found.expect("a shifted token has a parent")
    }
}

/// A parser that builds trees.
pub(super) struct Stack<'a> {
    pub grammar: &'a Grammar,
    pub analysis: &'a Analysis,
    pub states: Vec<StateId>,
    /// The tree that led to each state but the first.
    pub trees: Vec<NodeId>,
    pub nodes: IdVec<NodeId, Node>,
    /// The node of the first action after the prefix.
    pub action: NodeId,
}

impl<'a> Stack<'a> {
    /// The parser after the prefix that leads through `states`.
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis, states: &[StateId]) -> Self {
        let leaf = |&state: &StateId| {
            let item = analysis.automata.items[analysis.machine().automaton.states[state].kernel[0]];
            Node::Leaf(grammar.rules[item.rule].rhs[item.dot - 1])
        };
        let nodes: IdVec<NodeId, Node> = states[1..].iter().map(leaf).gather();
        Self { grammar, analysis, states: states.to_vec(), trees: nodes.ids().gather(), action: nodes.next_id(), nodes }
    }

    pub fn shift(&mut self, symbol: Symbol) {
        self.push(symbol, Node::Leaf(symbol));
    }

    pub fn reduce(&mut self, rule: RuleId) {
        let children = self.pop(self.grammar.rules[rule].rhs.len());
        self.push(Symbol::Nonterminal(self.grammar.rules[rule].lhs), Node::Rule(rule, children));
    }

    pub fn pop(&mut self, count: usize) -> Vec<NodeId> {
        self.states.truncate(self.states.len() - count);
        self.trees.split_off(self.trees.len() - count)
    }

    pub fn push(&mut self, symbol: Symbol, node: Node) {
        let top = &self.analysis.machine().automaton.states[self.states[self.trees.len()]];
        self.states.push(top.after(symbol).expect("an example follows the automaton's moves"));
        self.trees.push(self.nodes.push(node));
    }
}
