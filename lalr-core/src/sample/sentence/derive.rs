//! One tree out of the forest.

use super::costs::{Cost, Costs};
use super::forest::{EdgeId, Forest, VertexId};
use crate::collections::IdVec;
use crate::grammar::{Grammar, RuleId, TerminalId};
use crate::sample::random::Random;

/// The edges from the root down to one that a sentence must have. With none, a derivation is free.
pub(in crate::sample) type Route = Vec<EdgeId>;

/// A rule that fits the room that is left, with the number of tokens that it adds to the shortest sentence.
pub(in crate::sample) type Candidate = (RuleId, usize);

pub(in crate::sample) struct Sentences {
    forest: Forest,
    costs: Costs,
}

enum Task {
    Token(TerminalId),
    /// The vertex, the tokens that it may add, and the position in the route that has its edge.
    Derive(VertexId, usize, Option<usize>),
}

impl Sentences {
    pub fn new(forest: Forest) -> Self {
        Self { costs: Costs::new(&forest), forest }
    }

    pub fn is_empty(&self) -> bool {
        self.forest.root.is_none()
    }

    /// The edges of each rule that are in a sentence of a bearable size, those of the shortest first.
    pub fn edges_by_rule(&self, grammar: &Grammar) -> IdVec<RuleId, Vec<EdgeId>> {
        let mut edges = grammar.rules.map(|_| Vec::new());
        for (id, edge) in self.forest.edges.entries() {
            if let (Some(rule), Some(approach)) = (edge.rule, self.costs.approaches[edge.head]) {
                edges[rule].push((approach.cost + self.costs.of_edges[id], id));
            }
        }
        edges.iter_mut().for_each(|all| all.sort_unstable());
        edges.map(|all| all.iter().filter(|(cost, _)| cost.is_bearable()).map(|&(_, edge)| edge).collect())
    }

    /// A way to `edge`, which is in some sentence. Its last `detours` steps are random, and the rest is the shortest.
    pub fn route_to(&self, edge: EdgeId, detours: usize, random: &mut Random) -> Route {
        let Self { forest, costs } = self;
        let (mut route, mut head) = (vec![edge], forest.edges[edge].head);
        loop {
            let users = if route.len() <= detours { &forest.vertices[head].users[..] } else { &[] };
            let detour = random.pick(users).filter(|&&user| costs.approaches[forest.edges[user].head].is_some());
            let Some(user) = detour.copied().or_else(|| costs.approaches[head]?.edge) else { break };
            route.push(user);
            head = forest.edges[user].head;
        }
        route.reverse();
        route
    }

    pub fn rules_of(&self, route: &[EdgeId]) -> impl Iterator<Item = RuleId> {
        route.iter().filter_map(|&edge| self.forest.edges[edge].rule)
    }

    /// A sentence along `route`, with at most `room` tokens more than it needs. Gives nothing if it is too large.
    ///
    /// At each nonterminal off the route, `choose` gets the candidates and the room that is left for it. It gives a
    /// position among them, or nothing for the shortest.
    pub fn derive(
        &self,
        route: &[EdgeId],
        room: usize,
        random: &mut Random,
        mut choose: impl FnMut(&[Candidate], usize, &mut Random) -> Option<usize>,
    ) -> Option<Vec<TerminalId>> {
        let Self { forest, costs } = self;
        let root = forest.root.filter(|&root| costs.of(root).is_bearable())?;
        let (mut tokens, mut tasks) = (Vec::new(), vec![Task::Derive(root, room, (!route.is_empty()).then_some(0))]);
        // What one vertex leaves of its share goes to the next.
        let mut unused = 0;
        for _ in 0..2 * Cost::MOST.steps {
            let (vertex, mut room, place) = match tasks.pop() {
                None => return Some(tokens),
                Some(Task::Token(token)) => {
                    tokens.push(token);
                    continue;
                }
                Some(Task::Derive(vertex, share, place)) => (vertex, share + std::mem::take(&mut unused), place),
            };
            let id = place.map_or_else(|| self.pick_edge(vertex, room, random, &mut choose), |place| route[place]);
            if place.is_none() {
                room -= self.extra(id);
            }
            let edge = &forest.edges[id];
            let [left_width, right_width] = edge.parts.map(|part| part.map_or(0, |part| forest.vertices[part].width));
            let right_share = match (left_width, right_width) {
                (_, 0) => 0,
                (0, _) => room,
                _ => random.up_to(2 * room / (left_width + right_width)).min(room),
            };
            if left_width == 0 && right_width == 0 {
                unused = std::mem::take(&mut room);
            }
            tasks.extend(edge.token.map(Task::Token));
            let mut next_place = place.map(|place| place + 1).filter(|&next| next < route.len());
            for (part, share) in [(edge.parts[1], right_share), (edge.parts[0], room - right_share)] {
                if let Some(part) = part {
                    let place = next_place.take_if(|next| forest.edges[route[*next]].head == part);
                    tasks.push(Task::Derive(part, share, place));
                }
            }
        }
        None
    }

    fn pick_edge(
        &self,
        vertex: VertexId,
        room: usize,
        random: &mut Random,
        choose: &mut impl FnMut(&[Candidate], usize, &mut Random) -> Option<usize>,
    ) -> EdgeId {
        let Self { forest, costs } = self;
        let cheapest = costs.cheapest[vertex];
        let fits = |edge: &EdgeId| costs.of_edges[*edge].is_bearable() && self.extra(*edge) <= room;
        let fitting: Vec<EdgeId> = forest.vertices[vertex].edges.iter().copied().filter(fits).collect();
        if forest.edges[cheapest].rule.is_none() {
            return random.pick(&fitting).copied().unwrap_or(cheapest);
        }
        let candidates: Vec<Candidate> =
            fitting.iter().filter_map(|&edge| Some((forest.edges[edge].rule?, self.extra(edge)))).collect();
        choose(&candidates, room, random).map_or(cheapest, |position| fitting[position])
    }

    /// How many more tokens `edge` needs than the cheapest of its vertex.
    fn extra(&self, edge: EdgeId) -> usize {
        self.costs.of_edges[edge].tokens - self.costs.of(self.forest.edges[edge].head).tokens
    }
}
