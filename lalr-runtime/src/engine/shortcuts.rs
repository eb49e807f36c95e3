//! Where long runs of reductions lead, as with Leo's items in an Earley parser.
//!
//! Without them, a choice that unwinds a right-recursive list at each of its items would take quadratic time.

use super::memo::NOTE_SPACING;
use super::step::Stack;
use crate::interner::Interner;
use crate::machine::Terminal;
use alloc::vec::Vec;

/// A stretch searches this many one by one. Few have more, and a hash table is large.
const LISTED: usize = 8;

/// A stack and a terminal.
type Key = [usize; 3];

/// The shortcuts from the stacks at which runs have entered [`NOTE_SPACING`] depths.
#[derive(Default)]
struct Stretch {
    /// Where the stack of each key reduces to on its terminal, with no choice on the way.
    shortcuts: Vec<(Key, Stack)>,
    /// The keys of those after the first [`LISTED`].
    later: Interner<3>,
}

#[derive(Default)]
pub(super) struct Shortcuts {
    stretches: Vec<Stretch>,
    /// The first stretch with one from a stack that is not the parser's own.
    first_foreign: Option<usize>,
}

impl Shortcuts {
    /// Keeps only those that rest on nothing but the first `unchanged` of the parser's entries.
    pub fn keep_below(&mut self, unchanged: usize) {
        self.stretches.truncate(self.first_foreign.take().unwrap_or(usize::MAX).min(unchanged / NOTE_SPACING));
    }

    /// Where `from`, which has `depth` entries, leads.
    pub fn find(&self, from: Stack, depth: usize, terminal: Terminal) -> Option<Stack> {
        let (Stretch { shortcuts, later }, key) = (self.stretches.get(depth / NOTE_SPACING)?, key(from, terminal));
        let listed = shortcuts.iter().take(LISTED).position(|known| known.0 == key);
        listed.or_else(|| Some(LISTED + later.find(key)?)).map(|number| shortcuts[number].1)
    }

    pub fn add(&mut self, (from, depth): (Stack, usize), terminal: Terminal, to: Stack, is_foreign: bool) {
        let stretch = depth / NOTE_SPACING;
        if self.stretches.len() <= stretch {
            self.stretches.resize_with(stretch + 1, Stretch::default);
        }
        let (Stretch { shortcuts, later }, key) = (&mut self.stretches[stretch], key(from, terminal));
        if shortcuts.len() < LISTED || later.intern(key).1 {
            shortcuts.push((key, to));
        }
        if is_foreign {
            self.first_foreign = Some(self.first_foreign.map_or(stretch, |first| first.min(stretch)));
        }
    }
}

fn key(stack: Stack, terminal: Terminal) -> Key {
    [stack.below.0, stack.top.0, terminal.0]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Link;
    use crate::machine::State;

    /// A search through all of them for each would take hours.
    #[test]
    fn one_stretch_may_have_any_number() {
        const COUNT: usize = 500_000;
        let (mut shortcuts, stack) = (Shortcuts::default(), |below| Stack { below: Link(below), top: State(1) });
        for number in (0..COUNT).flat_map(|number| [number, number / 2]) {
            shortcuts.add((stack(number), 3), Terminal(1), stack(number + 7), true);
        }
        assert!((0..COUNT).all(|number| shortcuts.find(stack(number), 3, Terminal(1)) == Some(stack(number + 7))));
        assert_eq!(shortcuts.find(stack(20), 3, Terminal(2)), None);
        shortcuts.keep_below(NOTE_SPACING);
        assert_eq!(shortcuts.find(stack(20), 3, Terminal(1)), None);
    }
}
