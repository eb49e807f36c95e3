//! The shortest text of each vertex, and the shortest text around it.

use super::forest::{Edge, EdgeId, Forest, VertexId};
use crate::collections::IdVec;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Add;

/// Steps count too, as a tree without a token can still be vast.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost {
    pub tokens: usize,
    pub steps: usize,
}

impl Cost {
    /// No sentence is made that is longer, or that takes more steps to derive.
    pub const MOST: Cost = Cost { tokens: 100_000, steps: 2_000_000 };

    pub fn is_bearable(self) -> bool {
        self.tokens <= Cost::MOST.tokens
    }
}

impl Add for Cost {
    type Output = Cost;

    fn add(self, other: Cost) -> Cost {
        let steps = self.steps.saturating_add(other.steps);
        // Too many steps count as too many tokens, so that any tree that can be made is cheaper.
        let least = if steps > Cost::MOST.steps { Cost::MOST.tokens + 1 } else { 0 };
        Cost { tokens: self.tokens.saturating_add(other.tokens).max(least), steps }
    }
}

/// The best way from the root to a vertex.
#[derive(Clone, Copy)]
pub(super) struct Approach {
    /// That of all but the vertex.
    pub cost: Cost,
    /// The last edge of the way. The root has none.
    pub edge: Option<EdgeId>,
}

pub(super) struct Costs {
    pub of_edges: IdVec<EdgeId, Cost>,
    /// To take this edge at every vertex always comes to an end.
    pub cheapest: IdVec<VertexId, EdgeId>,
    /// There is none for a vertex that is in no sentence.
    pub approaches: IdVec<VertexId, Option<Approach>>,
}

impl Costs {
    pub fn new(forest: &Forest) -> Self {
        let (of_edges, cheapest) = inside(forest);
        let mut costs = Self { of_edges, cheapest, approaches: IdVec::new() };
        costs.approaches = costs.outside(forest);
        costs
    }

    pub fn of(&self, vertex: VertexId) -> Cost {
        self.of_edges[self.cheapest[vertex]]
    }

    /// Dijkstra's algorithm, where a step costs what stands beside it.
    fn outside(&self, forest: &Forest) -> IdVec<VertexId, Option<Approach>> {
        let mut approaches = forest.vertices.map(|_| None::<Approach>);
        let Some(root) = forest.root else { return approaches };
        approaches[root] = Some(Approach { cost: Cost::default(), edge: None });
        let mut queue = BinaryHeap::from([Reverse((Cost::default(), root))]);
        while let Some(Reverse((around, vertex))) = queue.pop() {
            if approaches[vertex].is_some_and(|best| best.cost < around) {
                continue;
            }
            for &id in &forest.vertices[vertex].edges {
                let edge @ &Edge { parts: [left, right], .. } = &forest.edges[id];
                for (part, sibling) in [(left, right), (right, left)] {
                    let Some(part) = part else { continue };
                    let cost = around + own_cost(edge) + sibling.map_or(Cost::default(), |sibling| self.of(sibling));
                    if approaches[part].is_none_or(|best| cost < best.cost) {
                        approaches[part] = Some(Approach { cost, edge: Some(id) });
                        queue.push(Reverse((cost, part)));
                    }
                }
            }
        }
        approaches
    }
}

fn own_cost(edge: &Edge) -> Cost {
    Cost { tokens: usize::from(edge.token.is_some()), steps: 1 }
}

/// Knuth's generalisation of Dijkstra's algorithm to grammars.
fn inside(forest: &Forest) -> (IdVec<EdgeId, Cost>, IdVec<VertexId, EdgeId>) {
    let mut costs = forest.edges.map(own_cost);
    let mut lacking = forest.edges.map(|edge| edge.parts.iter().flatten().count());
    let mut cheapest = forest.vertices.map(|_| None);
    let leaves = forest.edges.ids().filter(|&edge| lacking[edge] == 0);
    let mut queue: BinaryHeap<_> = leaves.map(|edge| Reverse((costs[edge], edge))).collect();
    while let Some(Reverse((cost, edge))) = queue.pop() {
        let head = forest.edges[edge].head;
        if cheapest[head].is_some() {
            continue;
        }
        cheapest[head] = Some(edge);
        for &user in &forest.vertices[head].users {
            costs[user] = costs[user] + cost;
            lacking[user] -= 1;
            if lacking[user] == 0 && cheapest[forest.edges[user].head].is_none() {
                queue.push(Reverse((costs[user], user)));
            }
        }
    }
    (costs, cheapest.map(|edge| edge.expect("a vertex is made only when it has a sentence")))
}
