//! The search for the fewest edits: all ways with one edit, then all with two, and so on.

use super::race;
use super::tree::{NodeId, Proof, ROOT, Tree, prove};
use super::trial::{Edge, Reading, Trial};
use crate::engine::Cursor;
use crate::repair::Slip;
use alloc::vec::Vec;

/// An error within this many tokens after a repair may be that repair's fault.
const NEAR: usize = 32;
/// The steps for finding out whether it is.
const SECOND_LOOK_STEPS: i64 = 10_000;

/// The end of the best repair with the fewest edits.
///
/// If another error follows soon, mending that takes one more edit at least. So a repair with one
/// more edit that gets past both costs no more in all, and saves the reader a false error. It may
/// not start with a repair that succeeded, or it would pass off two real errors as one.
pub fn search(trial: &mut Trial<'_, '_>, tree: &mut Tree) -> Option<NodeId> {
    let mut level = Level { trial, tree, ends: alloc::vec![ROOT], successes: Vec::new() };
    while level.successes.is_empty() && !level.ends.is_empty() {
        level.advance(0);
    }
    let cheapest = level.winner()?;
    let Err(next_error) = level.run(cheapest) else { return Some(cheapest) };
    let steps = *level.trial.steps();
    level.advance((steps - SECOND_LOOK_STEPS).max(steps / 2));
    let dearer = level.winner().filter(|&node| level.run(node).unwrap_or_else(|error| error) > next_error);
    dearer.or(Some(cheapest))
}

/// The cursors that one number of edits leads to.
struct Level<'a, 'b, 'c> {
    trial: &'a mut Trial<'b, 'c>,
    tree: &'a mut Tree,
    /// Where another edit may follow.
    ends: Vec<NodeId>,
    successes: Vec<NodeId>,
}

impl Level<'_, '_, '_> {
    /// Goes on to the next level, or to as much of it as leaves `kept_back` steps.
    fn advance(&mut self, kept_back: i64) {
        for node in core::mem::take(&mut self.ends) {
            if *self.trial.steps() > kept_back {
                self.edit(node);
            }
        }
    }

    fn winner(&mut self) -> Option<NodeId> {
        race::winner(self.trial, self.tree, core::mem::take(&mut self.successes))
    }

    /// Where the parser stands [`NEAR`] tokens after `node`, or else before the error that stops it.
    fn run(&mut self, node: NodeId) -> Result<usize, usize> {
        let mut cursor = self.tree.cursor(node);
        for _ in 0..NEAR {
            match self.trial.read(cursor) {
                Reading::Shifted(next) => cursor = next,
                Reading::Accepted => return Ok(usize::MAX),
                Reading::Refused => return Err(cursor.place.at),
            }
        }
        Ok(cursor.place.at)
    }

    /// Tries each edit at a node of the level before.
    fn edit(&mut self, node: NodeId) {
        let cursor = self.tree.cursor(node);
        let token = self.trial.peek(cursor);
        for index in 0..self.trial.insertions.len() {
            let Some(next) = self.trial.insert(cursor, index) else { continue };
            // A slip is only looked for in the token that does not fit.
            if let Some((token, _)) = token.as_ref().filter(|_| node == ROOT)
                && let slip @ (Slip::Likely | Slip::Possible) = self.trial.slip(token, index)
                && let Some(replaced) = self.trial.replace(next, token, index)
            {
                self.reach(node, Edge::Replace(index, slip), replaced);
            }
            self.reach(node, Edge::Insert(index), next);
        }
        if let Some((token, before)) = &token {
            self.trial.deletions(*before, token).for_each(|(edge, next)| self.reach(node, edge, next));
        }
    }

    fn reach(&mut self, parent: NodeId, edge: Edge, cursor: Cursor) {
        let Some(mut node) = self.tree.add(self.trial, parent, edge, cursor) else { return };
        let Proof::Failure(passed) = prove(self.trial, cursor) else { return self.successes.push(node) };
        self.ends.push(node);
        for cursor in passed.into_iter().flatten() {
            // What follows a known cursor is known too.
            let Some(kept) = self.tree.add(self.trial, node, Edge::Keep, cursor) else { break };
            self.ends.push(kept);
            node = kept;
        }
    }
}
