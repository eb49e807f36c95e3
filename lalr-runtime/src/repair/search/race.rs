//! The choice among repairs of one cost: the one after which the parser gets furthest.
//!
//! All run side by side, and two that meet are one from there on. Most races end in a few tokens.

use super::tree::{NodeId, Tree};
use super::trial::{Edge, KEEPING, Reading, Trial};
use crate::engine::Cursor;
use crate::interner::Interner;
use crate::order::Order;
use crate::repair::Slip;
use alloc::vec::Vec;

/// A race that lasts for more tokens than this is a tie.
const HORIZON: usize = 250;

/// Of a tie, the repair wins that mends a likely slip, then the one that inserts the fewest guesses,
/// then the one that deletes the fewest, and then the one whose tokens come first in the insertions.
pub fn winner(trial: &mut Trial<'_, '_>, tree: &Tree, repairs: Vec<NodeId>) -> Option<NodeId> {
    let rank = |node: NodeId| {
        let (mut is_slip, mut guesses, mut deleted) = (false, 0, 0);
        for edge in tree.path(node).filter_map(|node| tree.edge(node)) {
            match edge {
                Edge::Replace(_, Slip::Likely) => is_slip = true,
                Edge::Insert(index) => guesses += usize::from(trial.insertions[index].is_guess),
                Edge::Delete { .. } | Edge::Replace(..) => deleted += 1,
                Edge::Keep => {}
            }
        }
        (!is_slip, guesses, deleted)
    };
    let mut ranked: Vec<_> = repairs.iter().map(|&node| (rank(node), node)).collect();
    ranked.order_by_key(|&(rank, _)| rank);
    let mut runners: Vec<(NodeId, Cursor)> = ranked.iter().map(|&(_, node)| (node, tree.cursor(node))).collect();
    let (mut survivors, mut places) = (Vec::new(), Interner::default());
    for round in 0..HORIZON {
        let Some(rearmost) = runners.iter().map(|(_, cursor)| cursor.place.at).min().filter(|_| runners.len() > 1)
        else {
            break;
        };
        for &(node, cursor) in &runners {
            let cursor = match if cursor.place.at == rearmost { trial.read(cursor) } else { Reading::Shifted(cursor) } {
                Reading::Shifted(next) => next,
                Reading::Accepted => return Some(node),
                Reading::Refused => continue,
            };
            let [below, top, modes, at, blocks, line] = cursor.key();
            *trial.steps() -= KEEPING;
            if places.intern([round, below, top, modes, at, blocks, line]).1 {
                survivors.push((node, cursor));
            }
        }
        if survivors.is_empty() || trial.is_spent() {
            break;
        }
        core::mem::swap(&mut runners, &mut survivors);
        survivors.clear();
    }
    runners.first().map(|&(node, _)| node)
}
