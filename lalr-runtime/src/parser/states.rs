//! The stack of states.

use crate::engine::{Context, Link, Machine, Memo, Stack};
use crate::grid::Cell;
use crate::machine::{Shape, State, Tables};
use crate::push::push;
use alloc::string::String;
use alloc::vec::Vec;

const FIRST_CAPACITY: usize = 64;

/// What an entry that was never written holds.
pub(super) const UNUSED: u32 = u32::MAX;

/// The entries of the parser's [`Stack`], whose link is a height.
///
/// A reduction, unless it is empty, writes nothing here. That leaves the stack of the last shift
/// intact, from which an error's expected tokens are worked out, and from which a fork looks ahead.
///
/// What every parser needs is `#[inline]`, though cold. A call into this crate would link the
/// unwinding tables of a whole object file.
pub(super) struct States {
    /// Never longer than the limit before the input ends, so that one comparison checks both.
    pub buffer: Vec<u32>,
    limit: usize,
    /// The entries that empty reductions have overwritten since the last shift, with their positions.
    pub overwritten: Vec<(usize, u32)>,
    pub memo: Memo,
}

impl States {
    #[inline(always)]
    pub fn new(limit: usize, tries_tokens: bool) -> Self {
        // Not `vec![0; n]`: allocators keep no cache of zeroed blocks, and one line is parsed in less time.
        let mut buffer = Vec::from([UNUSED; FIRST_CAPACITY]);
        buffer.truncate(limit);
        Self { buffer, limit, overwritten: Vec::new(), memo: Memo::new(tries_tokens) }
    }

    #[inline(always)]
    pub fn is_below_limit(&self, stack: Stack) -> bool {
        stack.below.0 < self.limit
    }

    /// Puts `top` on `stack`. Gives nothing past the limit, which is lifted if `is_last`.
    #[inline(always)]
    pub fn push(&mut self, stack: Stack, top: State, is_last: bool) -> Option<Stack> {
        match self.buffer.get_mut(stack.below.0) {
            Some(entry) => *entry = stack.top.0 as u32,
            None => self.grow(stack.top, is_last)?,
        }
        Some(Stack { below: Link(stack.below.0 + 1), top })
    }

    #[cold]
    #[inline]
    fn grow(&mut self, state: State, is_last: bool) -> Option<()> {
        let length = self.buffer.len();
        let wanted = if is_last { length * 2 + 1 } else { (length * 2).min(self.limit) };
        (wanted > length).then(|| self.buffer.resize(wanted, state.0 as u32))
    }

    /// Replaces the states of a rule's symbols with the state after its nonterminal.
    #[inline(always)]
    pub fn reduce<C: Cell>(
        &mut self,
        tables: &Tables<'_, C>,
        stack: Stack,
        shape: Shape,
        is_last: bool,
    ) -> Option<Stack> {
        if shape.length == 0 {
            if let Some(&entry) = self.buffer.get(stack.below.0) {
                push(&mut self.overwritten, (stack.below.0, entry));
            }
            return self.push(stack, tables.goto(stack.top, shape.column), is_last);
        }
        let uncovered = stack.below.0 - shape.length;
        Some(Stack {
            below: Link(uncovered + 1),
            top: tables.goto(State(self.buffer[uncovered] as usize), shape.column),
        })
    }

    /// Takes `count` states off `stack`.
    pub fn pop(&mut self, stack: Stack, count: usize) -> Stack {
        let below = stack.below.0 - count;
        self.memo.changed_from(below);
        if count == 0 { stack } else { Stack { below: Link(below), top: State(self.buffer[below] as usize) } }
    }

    #[inline(always)]
    pub fn context<'a>(&'a mut self, machine: &'a Machine<'a>, stack: Stack) -> Context<'a> {
        Context::new(machine, &self.buffer, stack, &mut self.memo)
    }

    /// Puts back the entries of the last shift, until [`forward`](Self::forward) is called.
    #[cold]
    #[inline]
    pub fn rewind(&mut self) {
        for (position, entry) in self.overwritten.iter_mut().rev() {
            core::mem::swap(&mut self.buffer[*position], entry);
            self.memo.changed_from(*position);
        }
    }

    /// Comes back to `stack`. The memo has seen the entries of the last shift, so it hears again of those that are gone.
    #[cold]
    #[inline]
    pub fn forward(&mut self, stack: Stack) {
        self.memo.changed_from(stack.below.0);
        for (position, entry) in &mut self.overwritten {
            core::mem::swap(&mut self.buffer[*position], entry);
            self.memo.changed_from(*position);
        }
    }

    /// The names of the tokens that could have come after the shift that left `shifted`, which reductions have made
    /// `stack`. `IS_PLAIN` says that the parse has no fork, and has tried no token before.
    #[cold]
    #[inline(never)]
    pub fn expected<const IS_PLAIN: bool>(
        &mut self,
        machine: &Machine<'_>,
        shifted: Stack,
        stack: Stack,
    ) -> Vec<String> {
        self.rewind();
        let mut context = self.context(machine, shifted);
        let expected = if IS_PLAIN { context.expected_once() } else { context.expected() };
        self.forward(stack);
        expected
    }
}
