//! What a parser would do with one token, worked out on its own stack, which stays as it is.

use super::language::Machine;
use super::memo::{Memo, NOTE_SPACING};
use super::step::{Entries, Halt, Link, Move, Stack, step};
use crate::lexer::judge::{Guards, Judge};
use crate::machine::{Action, Reduction, State, Terminal};
use crate::push::push;
use alloc::string::String;
use alloc::vec::Vec;

/// A longer run of reductions is left to a trial, whose memo keeps it from being repeated.
const GLANCED_REDUCTIONS: usize = 8;

/// A parser's states between two tokens, as its source of tokens may see them.
pub struct Context<'a> {
    pub(crate) machine: &'a Machine<'a>,
    /// The entries of `stack`, and maybe more. A slice would be loaded for each token, though few ask for it.
    buffer: &'a Vec<u32>,
    stack: Stack,
    memo: &'a mut Memo,
    /// During recovery, how many of the entries may shift `!`.
    recovering: Option<usize>,
    pub(crate) guards: Option<&'a dyn Guards>,
}

/// The stack that some reductions leave: the first `kept` of the parser's entries, then `pushed`, then `top`.
pub struct Reduced {
    pub kept: usize,
    pub pushed: Vec<u32>,
    pub top: State,
}

impl<'a> Context<'a> {
    #[inline(always)]
    pub(crate) fn new(machine: &'a Machine<'a>, buffer: &'a Vec<u32>, stack: Stack, memo: &'a mut Memo) -> Self {
        Self { machine, buffer, stack, memo, recovering: None, guards: None }
    }

    #[inline(always)]
    pub(crate) fn with_guards(self, guards: &'a dyn Guards) -> Self {
        Self { guards: Some(guards), ..self }
    }

    #[inline(always)]
    pub(crate) fn reborrow(&mut self) -> Context<'_> {
        Context { memo: self.memo, ..*self }
    }

    /// The context of a recovery, which takes a terminal if one of the first `height` entries
    /// can shift `!` and then take it. The top counts as an entry, and must be in the buffer.
    pub(crate) fn recovering(&mut self, height: usize) -> Context<'_> {
        debug_assert!(height <= self.height() && self.buffer[self.stack.below.0] as usize == self.stack.top.0);
        Context { recovering: Some(height), ..self.reborrow() }
    }

    /// The context just after `!` is shifted, which leaves `resumed`.
    pub(crate) fn after_error(&mut self, resumed: Stack) -> Context<'_> {
        Context { stack: resumed, recovering: None, ..self.reborrow() }
    }

    /// The number of states, the top included.
    pub(crate) fn height(&self) -> usize {
        self.stack.below.0 + 1
    }

    /// The states below the top.
    pub(crate) fn below(&self) -> &'a [u32] {
        &self.buffer[..self.stack.below.0]
    }

    /// How many of those are as they were when this was last asked.
    pub(crate) fn take_unchanged(&mut self) -> usize {
        self.memo.take_unchanged(&self.buffer[..self.stack.below.0])
    }

    pub(crate) fn top(&self) -> State {
        self.stack.top
    }

    /// The names of all tokens that the parser takes.
    pub(crate) fn expected(&mut self) -> Vec<String> {
        let (machine, stack) = (self.machine, self.stack);
        machine.expected(|terminal| self.trial(stack, terminal))
    }

    /// [`expected`](Self::expected), for a parse that asks once and has no forks, and so need not link the memo.
    #[cold]
    #[inline]
    pub(crate) fn expected_once(&self) -> Vec<String> {
        self.machine.expected(|terminal| {
            let mut reduced = Reduced { kept: self.stack.below.0, pushed: Vec::new(), top: self.stack.top };
            matches!(self.reduce(&mut reduced, terminal, Move::Look, |_, _| {}), Halt::Shift(_))
        })
    }

    /// In a recovery, the stack with `!` shifted on the highest entry that lets it take `terminal` then.
    pub(crate) fn place_to_resume(&mut self, terminal: Terminal) -> Option<Stack> {
        let (height, error) = (self.recovering?, self.machine.error_terminal());
        self.memo.refresh(&self.buffer[..height]);
        self.memo.no_recovery_below.resize(error.0 + 2, 0);
        let lowest = self.memo.no_recovery_below[terminal.0];
        for position in (lowest..height).rev() {
            if let Action::Shift(top) = self.machine.moves.action_of(State(self.buffer[position] as usize), error) {
                let resumed = Stack { below: Link(position + 1), top };
                if self.trial(resumed, terminal) {
                    return Some(resumed);
                }
            }
        }
        self.memo.no_recovery_below[terminal.0] = height.max(lowest);
        None
    }

    /// Steps on from `reduced`, and tells `seen` of each reduction and the state after it.
    #[inline]
    pub(crate) fn reduce(
        &self,
        reduced: &mut Reduced,
        terminal: Terminal,
        first: Move,
        mut seen: impl FnMut(Reduction, State),
    ) -> Halt {
        let mut stack = Stack { below: Link(reduced.kept + reduced.pushed.len()), top: reduced.top };
        let listener = |reduction, stack: Stack, _| {
            seen(reduction, stack.top);
            true
        };
        let mut overlay = Overlay { base: &self.buffer[..reduced.kept], pushed: &mut reduced.pushed, listener };
        let halt = step(self.machine.moves, &mut overlay, &mut stack, terminal, first);
        (reduced.kept, reduced.top) = (overlay.base.len(), stack.top);
        reduced.pushed.truncate(stack.below.0 - reduced.kept);
        halt
    }

    fn trial(&mut self, start: Stack, terminal: Terminal) -> bool {
        let (machine, memo, base) = (self.machine, &mut *self.memo, &self.buffer[..start.below.0]);
        let first = match machine.moves.action_of(start.top, terminal) {
            Action::Shift(_) | Action::Accept => return true,
            Action::Error => return false,
            _ if machine.is_sure(start.top, terminal) => return true,
            action => action,
        };
        memo.refresh(base);
        // The stacks to note the outcome for, and the outcome if a note has it.
        let (mut passed, mut known) = (Vec::new(), None);
        let listener = |_, stack: Stack, height_before: usize| {
            if stack.below.0 / NOTE_SPACING < height_before / NOTE_SPACING {
                known = memo.recall(stack, terminal);
                if known.is_none() {
                    passed.push(stack);
                }
            }
            known.is_none()
        };
        let mut overlay = Overlay { base, pushed: &mut Vec::new(), listener };
        let is_taken = match step(machine.moves, &mut overlay, &mut { start }, terminal, Move::Act(first)) {
            Halt::Shift(_) | Halt::Accept => true,
            Halt::Error | Halt::Join { .. } => false,
            Halt::Fork(_) => machine.forks.is_some_and(|forks| (forks.trial)(machine, base, start.top, &[], terminal)),
            Halt::Stopped => known == Some(true),
        };
        for stack in passed {
            memo.note(stack, terminal, is_taken);
        }
        is_taken
    }
}

impl Judge for Context<'_> {
    /// Whether the parser would shift `terminal` next, after any reductions, or accept on it.
    #[inline(always)]
    fn takes(&mut self, terminal: Terminal) -> bool {
        // Only the copy is in memory.
        match self.recovering {
            Some(_) => self.reborrow().place_to_resume(terminal).is_some(),
            None => {
                let stack = self.stack;
                self.reborrow().trial(stack, terminal)
            }
        }
    }

    /// Where the machine is a constant, this reads its tables directly. It leaves the hard cases to a full trial.
    #[inline(always)]
    fn takes_inline(&mut self, terminal: Terminal) -> bool {
        if self.recovering.is_none() {
            if self.machine.is_sure(self.stack.top, terminal) {
                return true;
            }
            let mut glance = Glance { entries: self.buffer, reductions_left: GLANCED_REDUCTIONS };
            match step(self.machine.moves, &mut glance, &mut { self.stack }, terminal, Move::Look) {
                Halt::Shift(_) | Halt::Accept => return true,
                Halt::Error => return false,
                Halt::Fork(_) | Halt::Join { .. } | Halt::Stopped => {}
            }
        }
        self.takes(terminal)
    }

    fn takes_after(&mut self, marks: &[Terminal], terminal: Terminal) -> bool {
        let Some(&first) = marks.first() else { return self.takes(terminal) };
        if !self.takes(first) {
            return false;
        }
        let (machine, start) = (self.machine, self.place_to_resume(first).unwrap_or(self.stack));
        let mut reduced = Reduced { kept: start.below.0, pushed: Vec::new(), top: start.top };
        for &next in marks.iter().chain([&terminal]) {
            match self.reduce(&mut reduced, next, Move::Look, |_, _| {}) {
                Halt::Shift(top) => reduced.pushed.push(core::mem::replace(&mut reduced.top, top).0 as u32),
                Halt::Fork(_) => {
                    let base = &self.buffer[..start.below.0];
                    return machine.forks.is_some_and(|forks| (forks.trial)(machine, base, start.top, marks, terminal));
                }
                halt => return matches!(halt, Halt::Accept),
            }
        }
        true
    }

    #[inline(always)]
    fn forks(&self, terminal: Terminal) -> bool {
        self.machine.is_forking_keyword(terminal)
    }

    #[inline(always)]
    fn lend(self) -> Self {
        Context { memo: self.memo, ..self }
    }

    #[inline(always)]
    fn guards(&self) -> Option<&dyn Guards> {
        self.guards
    }

    #[inline(always)]
    fn is_recovering(&self) -> bool {
        self.recovering.is_some()
    }
}

/// The parser's own stack, for a few reductions that put nothing on it.
struct Glance<'a> {
    entries: &'a [u32],
    reductions_left: usize,
}

impl Entries for Glance<'_> {
    #[inline(always)]
    fn keep(&mut self, stack: Stack) -> Link {
        self.reductions_left = 1;
        stack.below
    }

    #[inline(always)]
    fn open(&self, link: Link) -> Option<Stack> {
        let at = link.0.wrapping_sub(1);
        Some(Stack { below: Link(at), top: State(*self.entries.get(at)? as usize) })
    }

    #[inline(always)]
    fn reduced(&mut self, _: Reduction, _: Stack) -> bool {
        self.reductions_left -= 1;
        self.reductions_left > 0
    }
}

/// One stack: what is left of the parser's own, with more entries on it. A link is a height.
struct Overlay<'a, L> {
    base: &'a [u32],
    pushed: &'a mut Vec<u32>,
    /// Gets each reduction, the stack after it, and how much of the base was left before it.
    listener: L,
}

impl<L: FnMut(Reduction, Stack, usize) -> bool> Entries for Overlay<'_, L> {
    #[inline]
    fn keep(&mut self, stack: Stack) -> Link {
        self.pushed.truncate(stack.below.0 - self.base.len());
        push(self.pushed, stack.top.0 as u32);
        Link(stack.below.0 + 1)
    }

    #[inline]
    fn open(&self, link: Link) -> Option<Stack> {
        let at = link.0 - 1;
        let top = if at < self.base.len() { self.base[at] } else { self.pushed[at - self.base.len()] };
        Some(Stack { below: Link(at), top: State(top as usize) })
    }

    #[inline]
    fn reduced(&mut self, reduction: Reduction, stack: Stack) -> bool {
        let height_before = self.base.len();
        if stack.below.0 < height_before {
            self.base = &self.base[..stack.below.0];
        }
        (self.listener)(reduction, stack, height_before)
    }
}
