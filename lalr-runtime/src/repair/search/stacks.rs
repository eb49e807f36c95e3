//! Many versions of one stack, which share all that they have in common.

use super::interner::Interner;
use alloc::vec::Vec;

/// One version. Equal stacks are equal values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Stack {
    /// Up to the real stack's length, that many of its entries. Above, one of the pushed nodes.
    pub below: usize,
    /// Kept apart, so that a reduction makes no node unless it is empty.
    pub top: usize,
}

/// A tree of entries that grows out of a real stack, which is never copied.
pub struct Stacks<'a> {
    real: &'a [u32],
    /// Each node as what lies below it, and its entry.
    nodes: Interner<2>,
    depths: Vec<usize>,
}

impl<'a> Stacks<'a> {
    /// The versions of `real` with `top` on it, and the first of them.
    pub fn new(real: &'a [u32], top: usize) -> (Self, Stack) {
        (Self { real, nodes: Interner::default(), depths: Vec::new() }, Stack { below: real.len(), top })
    }

    #[inline]
    fn node(&self, below: usize) -> Option<usize> {
        below.checked_sub(self.real.len() + 1)
    }

    /// How many entries lie below the top.
    #[inline]
    pub fn depth(&self, stack: Stack) -> usize {
        self.node(stack.below).map_or(stack.below, |node| self.depths[node])
    }

    #[inline]
    pub fn push(&mut self, stack: Stack, top: usize) -> Stack {
        if self.real.get(stack.below).is_some_and(|&entry| entry as usize == stack.top) {
            return Stack { below: stack.below + 1, top };
        }
        let (node, is_new) = self.nodes.intern([stack.below, stack.top]);
        if is_new {
            self.depths.push(self.depth(stack) + 1);
        }
        Stack { below: self.real.len() + 1 + node, top }
    }

    /// Takes the top off a stack that has something below it.
    #[inline]
    pub fn pop(&self, stack: Stack) -> Stack {
        let [below, top] = match self.node(stack.below) {
            Some(node) => self.nodes.key(node),
            None => [stack.below - 1, self.real[stack.below - 1] as usize],
        };
        Stack { below, top }
    }
}
