//! Merges the states of a DFA that no text tells apart.

use super::determinize::{Dfa, DfaId};
use crate::collections::{Id, IdVec, Interner};
use crate::lean::{Gather, Map, Order};
use std::hash::Hash;

/// A minimal automaton. State 0 is dead, and the others stand in the order of their first originals.
pub(super) struct Minimal<Label> {
    pub states: IdVec<DfaId, (Label, Vec<DfaId>)>,
    pub starts: Vec<DfaId>,
}

/// Refines the partition by `labels`. A round looks only at the states whose successors changed
/// block in the round before, which keeps a long chain of states linear.
pub(super) fn minimize<Label: Clone + Eq + Hash>(dfa: &Dfa, labels: &IdVec<DfaId, Label>) -> Minimal<Label> {
    let mut distinct: Interner<usize, Label> = Interner::default();
    let mut blocks = labels.map(|label| distinct.intern(label) as u32);
    let mut sizes = vec![0usize; distinct.values().len()];
    let mut predecessors = dfa.states.map(|_| Vec::new());
    for (id, state) in dfa.states.entries() {
        sizes[blocks[id] as usize] += 1;
        for &target in &state.moves {
            if !matches!(predecessors[target].as_slice(), [.., DfaId(last)] if *last == id.0) {
                predecessors[target].push(id);
            }
        }
    }
    let mut unsettled: Vec<DfaId> = dfa.states.ids().gather();
    while !unsettled.is_empty() {
        let mut groups: Map<Vec<u32>, Vec<DfaId>> = Map::default();
        for &id in &unsettled {
            let mut signature = vec![blocks[id]; dfa.states[id].moves.len() + 1];
            for (slot, &target) in signature[1..].iter_mut().zip(&dfa.states[id].moves) {
                *slot = blocks[target];
            }
            groups.get_or_default(signature).push(id);
        }
        let mut groups: Vec<Vec<DfaId>> = groups.into_values();
        groups.order_by_key(|members| (members.len(), members[0]));
        unsettled.clear();
        for members in groups {
            // The last group of a block is the largest. If it is all that is left, it keeps the block.
            let block = blocks[members[0]] as usize;
            if sizes[block] > members.len() {
                sizes[block] -= members.len();
                for &member in &members {
                    blocks[member] = sizes.len() as u32;
                    unsettled.extend_from_slice(&predecessors[member]);
                }
                sizes.push(members.len());
            }
        }
        unsettled.order();
        unsettled.dedup();
    }

    let (mut numbers, mut originals) = (vec![None; sizes.len()], Vec::new());
    let merged = dfa.states.ids().map(|id| {
        *numbers[blocks[id] as usize].get_or_insert_with(|| {
            originals.push(id);
            DfaId::new(originals.len() - 1)
        })
    });
    let merged: IdVec<DfaId, DfaId> = merged.gather();
    let state = |id: DfaId| (labels[id].clone(), dfa.states[id].moves.iter().map(|&target| merged[target]).gather());
    Minimal {
        states: originals.into_iter().map(state).gather(),
        starts: dfa.starts.iter().map(|&start| merged[start]).gather(),
    }
}
