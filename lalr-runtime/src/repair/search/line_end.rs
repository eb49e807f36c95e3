//! With `layout`, the insertions that finish a line which breaks off.
//!
//! While a bracket is open, the next lines are read as a part of it, and an edit of one token often gets a little way
//! into them. To finish the line takes more edits, and gets further.

use super::tree::{NodeId, Proof, ROOT, Tree, prove};
use super::trial::{Edge, Step, Trial};
use crate::engine::Cursor;
use crate::machine::Terminal;
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// Each insertion is tried after at most so many others.
const MOST_TRIED: usize = 200;

/// The steps, last first, after which the line at `start` can end, and the cursor that they lead to.
pub fn finish(trial: &mut Trial<'_, '_>, start: Cursor) -> Option<(Vec<Step>, Cursor)> {
    let (newline, blocks) = trial.marks()?;
    let is_mark =
        |terminal| terminal == newline || blocks.is_some_and(|marks| <[_; 2]>::from(marks).contains(&terminal));
    let (mut tree, mut pending) = (Tree::new(start), BinaryHeap::from([Reverse((0, 0, ROOT))]));
    for _ in 0..MOST_TRIED {
        let Reverse((.., node)) = pending.pop().filter(|_| !trial.is_spent())?;
        for index in 0..trial.insertions.len() {
            if !is_mark(Terminal(trial.insertions[index].terminal))
                && let Some(next) = trial.insert(tree.cursor(node), index)
                && let Some(child) = tree.add(trial, node, Edge::Insert(index), next)
            {
                let brackets = next.place.lines.brackets;
                if brackets == 0 && trial.takes(next, newline) && matches!(prove(trial, next), Proof::Success) {
                    return Some((steps_to(trial, &tree, child), next));
                }
                pending.push(Reverse((brackets, trial.depth(next), child)));
            }
        }
    }
    None
}

fn steps_to(trial: &Trial<'_, '_>, tree: &Tree, node: NodeId) -> Vec<Step> {
    let step = |node| if let Edge::Insert(index) = tree.edge(node)? { Some(trial.insertion(index)) } else { None };
    tree.path(node).filter_map(step).collect()
}
