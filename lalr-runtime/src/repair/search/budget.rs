//! The bound on a parse's searches.
//!
//! A step is one move of the parser, and all else is priced in steps, memory included. Input that
//! is read earns steps, so the work is linear in the input however many errors it has.

/// The most that one search may spend, on a shallow stack.
const MOST_STEPS: usize = 1_000_000;
/// A search may need to unwind the stack, so each entry adds this much.
const STEPS_PER_ENTRY: usize = 4;
/// A search gets at most this fraction of the reserve, so that hard errors leave enough for easy ones.
const SHARE: usize = 4;
const FIRST_RESERVE: i64 = 8_000_000;
const EARNED_PER_TOKEN: i64 = 256;

pub struct Budget {
    /// It is negative after a search ran into a very long token.
    reserve: i64,
    /// How far searches have read. Up to here, reading is reading again, and costs steps.
    pub(super) frontier: usize,
}

impl Default for Budget {
    fn default() -> Self {
        Self { reserve: FIRST_RESERVE, frontier: 0 }
    }
}

impl Budget {
    #[inline]
    pub fn earn(&mut self) {
        self.reserve += EARNED_PER_TOKEN;
    }

    /// Takes out the steps for one search on a stack of `depth` entries.
    pub(super) fn withdraw(&mut self, depth: usize) -> i64 {
        let most = MOST_STEPS.saturating_add(depth.saturating_mul(STEPS_PER_ENTRY));
        let steps = (self.reserve / SHARE as i64).clamp(0, most as i64);
        self.reserve -= steps;
        steps
    }

    /// Puts back what a search has left, or overdrawn.
    pub(super) fn refund(&mut self, steps: i64) {
        self.reserve += steps;
    }
}
