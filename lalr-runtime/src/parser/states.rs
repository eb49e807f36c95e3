//! The stack of states.

use super::context::{Context, Memo};
use super::tables::{Shape, Tables};
use crate::grid::Cell;
use alloc::string::String;
use alloc::vec::Vec;

const FIRST_CAPACITY: usize = 64;

/// A height of the stack, and the state on top of it.
///
/// The top state is not in the buffer, so that a reduction, unless it is empty, writes nothing
/// there. That leaves the stack of the last shift intact, from which an error's expected tokens
/// are worked out.
#[derive(Clone, Copy)]
pub(super) struct Top {
    pub depth: usize,
    pub state: usize,
}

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
    pub fn new(limit: usize) -> Self {
        // Not `vec![0; n]`: allocators keep no cache of zeroed blocks, and one line is parsed in less time.
        let mut buffer = Vec::from([u32::MAX; FIRST_CAPACITY]);
        buffer.truncate(limit);
        Self { buffer, limit, overwritten: Vec::new(), memo: Memo::default() }
    }

    /// Puts `state` on top. Gives nothing past the limit, which is lifted if `is_last`.
    #[inline(always)]
    pub fn push(&mut self, top: Top, state: usize, is_last: bool) -> Option<Top> {
        match self.buffer.get_mut(top.depth) {
            Some(entry) => *entry = top.state as u32,
            None => self.grow(top.state, is_last)?,
        }
        Some(Top { depth: top.depth + 1, state })
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, state: usize, is_last: bool) -> Option<()> {
        let length = self.buffer.len();
        let wanted = if is_last { length * 2 + 1 } else { (length * 2).min(self.limit) };
        (wanted > length).then(|| self.buffer.resize(wanted, state as u32))
    }

    /// Replaces the states of a rule's symbols with the state after its nonterminal.
    #[inline(always)]
    pub fn reduce<C: Cell>(&mut self, tables: &Tables<'_, C>, top: Top, shape: Shape, is_last: bool) -> Option<Top> {
        let (length, column) = shape;
        if length == 0 {
            if let Some(&entry) = self.buffer.get(top.depth) {
                self.overwritten.push((top.depth, entry));
            }
            return self.push(top, tables.goto(top.state, column), is_last);
        }
        let below = top.depth - length;
        Some(Top { depth: below + 1, state: tables.goto(self.buffer[below] as usize, column) })
    }

    #[inline(always)]
    pub fn context<'a, C>(&'a mut self, tables: &'a Tables<'a, C>, top: Top) -> Context<'a, C> {
        Context { tables, buffer: &self.buffer, top, memo: &mut self.memo }
    }

    /// The names of the tokens that could have come after the last shift, which left `shifted` on top.
    #[cold]
    #[inline(never)]
    pub fn expected<C: Cell>(&mut self, tables: &Tables<'_, C>, shifted: Top) -> Vec<String> {
        for (position, entry) in self.overwritten.iter_mut().rev() {
            core::mem::swap(&mut self.buffer[*position], entry);
        }
        let floor = self.memo.floor;
        let expected = self.context(tables, shifted).expected();
        self.memo.floor = floor;
        for (position, entry) in self.overwritten.drain(..) {
            self.buffer[position] = entry;
        }
        expected
    }
}
