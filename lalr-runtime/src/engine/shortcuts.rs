//! Where long runs of reductions lead, as with Leo's items in an Earley parser.
//!
//! Without them, a choice that unwinds a right-recursive list at each of its items would take quadratic time.

use super::memo::NOTE_SPACING;
use super::step::Stack;
use crate::machine::Terminal;
use alloc::vec::Vec;

/// On `terminal`, `from` reduces to `to` with no choice on the way.
#[derive(Clone, Copy)]
struct Shortcut {
    from: Stack,
    terminal: Terminal,
    to: Stack,
}

#[derive(Default)]
pub(super) struct Shortcuts {
    /// For each stretch of [`NOTE_SPACING`] depths, those from the stacks at which runs have entered it.
    stretches: Vec<Vec<Shortcut>>,
    /// The first stretch with one from a stack that is not the parser's own.
    first_foreign: Option<usize>,
}

impl Shortcuts {
    /// Keeps only those that rest on nothing but the first `unchanged` of the parser's entries.
    pub fn keep_below(&mut self, unchanged: usize) {
        self.stretches.truncate(self.first_foreign.take().unwrap_or(usize::MAX).min(unchanged / NOTE_SPACING));
    }

    /// Where `from`, which has `depth` entries, leads. The search costs `steps`.
    pub fn find(&self, from: Stack, depth: usize, terminal: Terminal, steps: &mut i64) -> Option<Stack> {
        let stretch = self.stretches.get(depth / NOTE_SPACING)?;
        *steps -= stretch.len() as i64 / 8;
        stretch.iter().find(|known| known.from == from && known.terminal == terminal).map(|known| known.to)
    }

    pub fn add(&mut self, (from, depth): (Stack, usize), terminal: Terminal, to: Stack, is_foreign: bool) {
        let stretch = depth / NOTE_SPACING;
        if self.stretches.len() <= stretch {
            self.stretches.resize_with(stretch + 1, Vec::new);
        }
        self.stretches[stretch].push(Shortcut { from, terminal, to });
        if is_foreign {
            self.first_foreign = Some(self.first_foreign.map_or(stretch, |first| first.min(stretch)));
        }
    }
}
