//! The choice among repairs of one cost: the one after which the parser gets furthest.
//!
//! All run side by side, and two that meet are one from there on. Most races end in a few tokens.

use super::interner::Interner;
use super::tree::{NodeId, Tree};
use super::trial::{KEEPING, Point, Reading, Step, Trial};
use crate::grid::Cell;
use alloc::vec::Vec;

/// A race that lasts for more tokens than this is a tie.
const HORIZON: usize = 250;

/// Of a tie, the repair wins that inserts the fewest guesses, then the one that deletes the
/// fewest, and then the one whose tokens come first in the insertions.
pub fn winner<C: Cell>(trial: &mut Trial<'_, C>, tree: &Tree, mut repairs: Vec<NodeId>) -> Option<NodeId> {
    repairs.sort_by_cached_key(|&node| {
        tree.path(node).fold((0, 0), |(guesses, deleted), node| match tree.step(node) {
            Some(Step::Insert(index)) => (guesses + usize::from(trial.insertions[index].is_guess), deleted),
            Some(Step::Delete { .. }) => (guesses, deleted + 1),
            Some(Step::Keep) | None => (guesses, deleted),
        })
    });
    let mut runners: Vec<(NodeId, Point)> = repairs.into_iter().map(|node| (node, tree.point(node))).collect();
    let (mut survivors, mut places) = (Vec::new(), Interner::default());
    for round in 0..HORIZON {
        let Some(rearmost) = runners.iter().map(|(_, point)| point.at).min().filter(|_| runners.len() > 1) else {
            break;
        };
        for &(node, point) in &runners {
            let point = match if point.at == rearmost { trial.read(point) } else { Reading::Shifted(point) } {
                Reading::Shifted(next) => next,
                Reading::Accepted => return Some(node),
                Reading::Refused => continue,
            };
            let [below, top, outer_modes, mode, at] = point.key();
            trial.steps -= KEEPING;
            if places.intern([round, below, top, outer_modes, mode, at]).1 {
                survivors.push((node, point));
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
