//! The cursors of one parse, which differ in how they have read the text.

use super::cursor::Cursor;
use super::graph::Graph;
use alloc::vec::Vec;

#[derive(Clone, Copy)]
pub struct Lane {
    pub cursor: Cursor,
    /// How many steps of a repair it has yet to take.
    pub steps_left: usize,
}

/// There is more than one only between a `#[fork]` on a soft token and the next place at which both readings end a token.
#[derive(Default)]
pub struct Lanes(Vec<Lane>);

impl Lanes {
    /// Adds a lane, or unites it with the one that has come to the same place.
    #[inline]
    pub fn add(&mut self, graph: &mut Graph<'_>, lane: Lane) {
        for known in &mut self.0 {
            if known.cursor.place == lane.cursor.place && known.steps_left == lane.steps_left {
                known.cursor.thread = graph.unite(known.cursor.thread, lane.cursor.thread);
                return;
            }
        }
        self.0.push(lane);
    }

    /// Takes out the lane that is furthest behind. Stepping that one lets the lanes meet.
    #[inline]
    pub fn take_rearmost(&mut self) -> Option<Lane> {
        if self.0.len() <= 1 {
            return self.0.pop();
        }
        let rearmost = (0..self.0.len()).min_by_key(|&index| self.0[index].cursor.place.at)?;
        Some(self.0.remove(rearmost))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
