//! From a derivation to a tree that is small enough to draw, in the user's names.

use super::names::Names;
use super::{Derivation, Node, NodeId, Role, Sketch};
use crate::collections::IdVec;
use crate::grammar::{Grammar, Rule};
use crate::lean::{Collection, Gather};

/// Rules above this height are merged into one `…`.
const MAX_HEIGHT: usize = 8;
/// A longer run of leaves loses its middle.
const MAX_RUN: usize = 7;

/// The sketch of the focus of `derivation`.
pub(super) fn of(grammar: &Grammar, names: &Names, derivation: &Derivation) -> Sketch {
    let competing = whole_alternative(grammar, derivation, derivation.competing().0);
    let focus = whole_alternative(grammar, derivation, derivation.focus);
    // A node becomes no sketch or one, with the point of choice before or after it.
    let mut parts: IdVec<NodeId, Vec<Sketch>> = IdVec::new();
    for (id, node) in derivation.nodes.entries() {
        let choice = (id == derivation.action).then(|| Sketch::leaf("•", Role::Choice));
        let part = match node {
            Node::Vanished(_) => Vec::new(),
            Node::Leaf(symbol) => {
                choice.into_iter().chain([Sketch::leaf(names.symbol(*symbol), Role::Symbol)]).gather()
            }
            Node::Rule(rule, children) => {
                let (label, rule) = (names.owner(*rule), &grammar.rules[*rule]);
                let children = children.iter().map(|&child| std::mem::take(&mut parts[child])).gather();
                let mut children = with_inlined(rule, children, id == competing);
                children.add_all(choice);
                if id == competing {
                    enclose(label, Role::Competing, children)
                } else if grammar.is_tail(rule.lhs) || grammar.is_step_between_tiers(rule) {
                    children
                } else {
                    enclose(label, Role::Symbol, children)
                }
            }
        };
        parts.push(part);
        if id == focus {
            break;
        }
    }
    parts[focus].swap_remove(0)
}

/// The node of the alternative that `node` is, or is a tail of.
fn whole_alternative(grammar: &Grammar, derivation: &Derivation, mut node: NodeId) -> NodeId {
    for (id, parent) in derivation.nodes.entries() {
        if matches!(derivation.nodes[node], Node::Rule(rule, _) if grammar.is_tail(grammar.rules[rule].lhs))
            && matches!(parent, Node::Rule(_, children) if children.last() == Some(&node))
        {
            node = id;
        }
    }
    node
}

/// Puts back the nodes that inlining took out. Those that match nothing matter only if the rule `competes`.
fn with_inlined(rule: &Rule, mut parts: Vec<Vec<Sketch>>, competes: bool) -> Vec<Sketch> {
    let (mut children, mut done) = (Vec::new(), 0);
    let mut take = |range: std::ops::Range<usize>| parts[range].iter_mut().flat_map(std::mem::take).gather::<Vec<_>>();
    for inlined in &rule.inlined {
        children.add_all(take(done..inlined.symbols.start));
        done = inlined.symbols.end;
        let mut inner = take(inlined.symbols.clone());
        if inner.first().is_some_and(|first| first.role == Role::Choice) {
            children.push(inner.remove(0));
        }
        match inner.first() {
            None if !competes => {}
            Some(repetition) if repetition.label == inlined.name => children.add_all(inner),
            _ => children.add_all(enclose(&inlined.name, Role::Symbol, inner)),
        }
    }
    children.add_all(take(done..rule.rhs.len()));
    children
}

/// A node over `children`. A point of choice at its end goes after it, so that the node visibly ends there.
fn enclose(label: &str, role: Role, mut children: Vec<Sketch>) -> Vec<Sketch> {
    let choice = children.pop_if(|last| last.role == Role::Choice);
    if children.is_empty() {
        children.push(Sketch::leaf("ε", Role::Empty));
    }
    children.iter_mut().for_each(Sketch::limit_height);
    let mut node = Sketch { label: label.to_owned(), role, children: shorten_runs(children) };
    node.shorten_chain();
    [node].into_iter().chain(choice).gather()
}

fn shorten_runs(children: Vec<Sketch>) -> Vec<Sketch> {
    let (mut kept, mut run) = (Vec::new(), 0);
    for child in children {
        run = if child.children.is_empty() && child.role != Role::Choice { run + 1 } else { 0 };
        kept.push(child);
        if run > MAX_RUN {
            let middle = kept.len() - run + MAX_RUN / 2;
            kept.remove(middle);
            kept[middle] = Sketch::leaf("…", Role::Omitted);
            run -= 1;
        }
    }
    kept
}

impl Sketch {
    fn leaf(label: &str, role: Role) -> Self {
        Self { label: label.to_owned(), role, children: Vec::new() }
    }

    /// The number of rules on the longest way down.
    pub(super) fn height(&self) -> usize {
        self.children.iter().map(|child| child.height() + 1).max().unwrap_or(0)
    }

    fn limit_height(&mut self) {
        if self.role != Role::Competing && self.height() >= MAX_HEIGHT {
            self.absorb(|child| child.height() + 1 >= MAX_HEIGHT);
        }
    }

    /// Of a chain of five rules with one child each, merges the second and the third.
    fn shorten_chain(&mut self) {
        let chain = std::iter::successors(Some(&*self), |node| match &node.children[..] {
            [only] if !only.children.is_empty() => Some(only),
            _ => None,
        });
        if let [_, second, third, _, _] = chain.take(5).gather::<Vec<_>>()[..]
            && second.role != Role::Competing
            && third.role != Role::Competing
        {
            self.children[0].absorb(|_| true);
        }
    }

    /// Turns this node into `…`, which also stands for the `chosen` children.
    fn absorb(&mut self, chosen: impl Fn(&Sketch) -> bool) {
        let open =
            |child: Sketch| if child.role != Role::Competing && chosen(&child) { child.children } else { vec![child] };
        let children = shorten_runs(std::mem::take(&mut self.children).into_iter().flat_map(open).gather());
        *self = Sketch { children, ..Sketch::leaf("…", Role::Omitted) };
    }
}
