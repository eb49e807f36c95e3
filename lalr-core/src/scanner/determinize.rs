//! The subset construction.

use super::alphabet::{Alphabet, ClassId};
use super::nfa::{Nfa, Node, NodeId};
use crate::collections::{Id, IdVec, Interner, define_id};
use crate::lean::{Gather, Map, Order};
use crate::lower::PatternId;

define_id! {
    /// A state of a [`Dfa`].
    DfaId
}

impl DfaId {
    /// The state from which nothing matches.
    pub const DEAD: DfaId = DfaId(0);
}

/// States can be few and yet huge, so the limit on states also bounds the work: to this many steps each, on average.
const STEPS_PER_STATE: usize = 400;

pub(super) struct DfaState {
    /// The next state, by class.
    pub moves: Vec<DfaId>,
    /// The patterns of the highest rank among those that match here.
    pub winners: Vec<PatternId>,
    /// The others that match here.
    pub losers: Vec<PatternId>,
    /// The last move of a shortest text that leads here.
    pub arrival: Option<(DfaId, ClassId)>,
}

pub(super) struct Dfa {
    pub states: IdVec<DfaId, DfaState>,
    /// One for each list of patterns. A start accepts nothing, so no match is empty.
    pub starts: Vec<DfaId>,
}

/// The automaton with one start for each list of `roots`, or the pattern to blame if it is too large.
pub(super) fn determinize(
    nfa: &Nfa,
    alphabet: &Alphabet,
    ranks: &IdVec<PatternId, u32>,
    roots: &[Vec<PatternId>],
    most_states: usize,
) -> Result<Dfa, PatternId> {
    let mut subsets =
        Subsets { nfa, sets: Interner::default(), by_seeds: Map::default(), marks: nfa.nodes.map(|_| 0), steps: 0 };
    subsets.after(&[]);
    let start = |patterns: &Vec<PatternId>| {
        let mut set = subsets.close(&patterns.iter().map(|&pattern| nfa.starts[pattern]).gather::<Vec<_>>());
        set.retain(|&node| !matches!(nfa.nodes[node], Node::Accept(_)));
        subsets.sets.intern(&set[..])
    };
    let starts = roots.iter().map(start).gather();
    let mut arrivals: IdVec<DfaId, _> = subsets.sets.values().map(|_| None);
    let mut states = IdVec::new();
    let mut seeds: Vec<Vec<NodeId>> = vec![Vec::new(); alphabet.classes()];
    while states.len() < arrivals.len() {
        let id: DfaId = states.next_id();
        let mut matching = Vec::new();
        for &node in &subsets.sets.values()[id] {
            match &nfa.nodes[node] {
                Node::Unit(set, next) => {
                    subsets.steps += alphabet.members[*set].len();
                    for class in &alphabet.members[*set] {
                        seeds[class.index()].push(*next);
                    }
                }
                Node::Accept(pattern) => matching.push(*pattern),
                Node::Fork(_) => {}
            }
        }
        let mut moves = vec![DfaId::DEAD; seeds.len()];
        for class in 0..seeds.len() {
            if class > 0 && seeds[class] == seeds[class - 1] {
                moves[class] = moves[class - 1];
            } else if !seeds[class].is_empty() {
                moves[class] = subsets.after(&seeds[class]);
                if moves[class] == arrivals.next_id() {
                    arrivals.push(Some((id, ClassId::new(class))));
                }
            }
        }
        seeds.iter_mut().for_each(Vec::clear);
        subsets.steps += seeds.len();
        if arrivals.len() > most_states || subsets.steps / STEPS_PER_STATE > most_states {
            return Err(subsets.largest_share());
        }
        let best = matching.iter().map(|&pattern| ranks[pattern]).max();
        let (winners, losers) = matching.into_iter().partition(|&pattern| Some(ranks[pattern]) == best);
        states.push(DfaState { moves, winners, losers, arrival: arrivals[id] });
    }
    Ok(Dfa { states, starts })
}

struct Subsets<'a> {
    nfa: &'a Nfa,
    sets: Interner<DfaId, Vec<NodeId>>,
    by_seeds: Map<Vec<NodeId>, DfaId>,
    /// For each node, the step at which the last closure that met it began.
    marks: IdVec<NodeId, usize>,
    steps: usize,
}

impl Subsets<'_> {
    /// The state of the nodes `seeds`.
    fn after(&mut self, seeds: &[NodeId]) -> DfaId {
        if let Some(&known) = self.by_seeds.get(seeds) {
            return known;
        }
        let mut set = self.close(seeds);
        self.end_lazy_patterns(&mut set);
        let state = self.sets.intern(&set[..]);
        self.by_seeds.insert(seeds.to_vec(), state);
        state
    }

    /// Leaves only the accepting node of each lazy pattern that has matched.
    fn end_lazy_patterns(&self, set: &mut Vec<NodeId>) {
        // A pattern's accepting node comes before its others.
        let mut ended = None;
        set.retain(|&node| match self.nfa.nodes[node] {
            Node::Accept(pattern) => {
                ended = self.nfa.is_lazy[pattern].then_some(pattern);
                true
            }
            _ => ended.is_none_or(|pattern| self.nfa.owner(node) != pattern),
        });
    }

    /// The nodes other than forks that `seeds` lead to without input, in ascending order.
    fn close(&mut self, seeds: &[NodeId]) -> Vec<NodeId> {
        self.steps += 1;
        let (mark, mut pending, mut set) = (self.steps, seeds.to_vec(), Vec::new());
        while let Some(node) = pending.pop() {
            self.steps += 2;
            if std::mem::replace(&mut self.marks[node], mark) != mark {
                match &self.nfa.nodes[node] {
                    Node::Fork(branches) => pending.extend(branches.iter().rev()),
                    _ => set.push(node),
                }
            }
        }
        set.order();
        set
    }

    /// The pattern with the most nodes in the newest states.
    fn largest_share(&self) -> PatternId {
        let mut counts = self.nfa.starts.map(|_| 0usize);
        for &node in self.sets.values().iter().rev().take(16).flatten() {
            counts[self.nfa.owner(node)] += 1;
        }
        counts.ids().rev().max_by_key(|&pattern| counts[pattern]).unwrap_or(PatternId(0))
    }
}
