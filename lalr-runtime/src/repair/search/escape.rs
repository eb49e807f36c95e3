//! The way out of an error that takes many edits: close what is open, and skip to a token that fits.

use super::race;
use super::tree::{NodeId, Proof, ROOT, Tree, prove};
use super::trial::{Edge, Trial};
use crate::machine::Terminal;
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// Each skipped token is tried after up to this many closing insertions.
const MOST_CLOSED: usize = 32;

/// The end of the best repair among those that skip the fewest tokens.
pub fn search(trial: &mut Trial<'_, '_>, tree: &mut Tree) -> Option<NodeId> {
    let mut ways = closing_route(trial, tree);
    // The way that closes everything is for the end of the input.
    ways.drain(MOST_CLOSED.min(ways.len() - 1)..ways.len() - 1);
    loop {
        let succeeds = |&node: &NodeId| matches!(prove(trial, tree.cursor(node)), Proof::Success);
        let successes: Vec<_> = ways.iter().copied().filter(succeeds).collect();
        if !successes.is_empty() || ways.is_empty() {
            return race::winner(trial, tree, successes);
        }
        ways.retain_mut(|node| {
            let deletion =
                trial.peek(tree.cursor(*node)).and_then(|(token, before)| trial.deletions(before, &token).last());
            deletion.and_then(|(edge, cursor)| tree.add(trial, *node, edge, cursor)).map(|next| *node = next).is_some()
        });
    }
}

/// The root, and the nodes after it on a way by insertions to a complete input, or else to the
/// shallowest stack that half of the steps reach. Shallow stacks are tried first.
fn closing_route(trial: &mut Trial<'_, '_>, tree: &mut Tree) -> Vec<NodeId> {
    let mut best = (trial.depth(tree.cursor(ROOT)), ROOT);
    let (mut pending, kept_back) = (BinaryHeap::from([Reverse(best)]), *trial.steps() / 2);
    while let Some(Reverse((depth, node))) = pending.pop().filter(|_| *trial.steps() > kept_back) {
        let cursor = tree.cursor(node);
        best = best.min((depth, node));
        if trial.takes(cursor, Terminal::END) {
            best = (depth, node);
            break;
        }
        for index in 0..trial.insertions.len() {
            if let Some(next) = trial.insert(cursor, index)
                && let Some(child) = tree.add(trial, node, Edge::Insert(index), next)
            {
                pending.push(Reverse((trial.depth(next), child)));
            }
        }
    }
    let mut route: Vec<_> = tree.path(best.1).collect();
    route.reverse();
    route
}
