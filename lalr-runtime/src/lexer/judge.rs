//! What a lexer may ask of the parser that reads its tokens.

use crate::machine::Terminal;
use core::ops::Range;

/// The number of a guard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guard(pub usize);

/// A grammar's guards, with its parameters.
pub trait Guards {
    /// Whether `guard` lets the match `text` be the token `terminal`.
    fn holds(&self, guard: Guard, terminal: Terminal, text: Range<usize>) -> bool;
}

/// A parser between two tokens.
pub trait Judge {
    /// Whether it can take `terminal` next.
    fn takes(&mut self, terminal: Terminal) -> bool;

    /// [`takes`](Self::takes), for a caller in the typed loop that asks often.
    #[inline(always)]
    fn takes_inline(&mut self, terminal: Terminal) -> bool {
        self.takes(terminal)
    }

    /// Whether it can take `marks`, which are tokens of `layout`, and then `terminal`.
    fn takes_after(&mut self, marks: &[Terminal], terminal: Terminal) -> bool {
        self.takes(marks.first().copied().unwrap_or(terminal))
    }

    /// Whether it follows the rivals of `terminal` too.
    #[inline(always)]
    fn forks(&self, _terminal: Terminal) -> bool {
        false
    }

    /// A copy for a function that is not inlined, so that the usual token need not put the original in memory.
    #[inline(always)]
    fn lend(self) -> Self
    where
        Self: Sized,
    {
        self
    }

    /// The guards, if they can be run. Where they cannot, a guarded token is a soft one that forks.
    #[inline(always)]
    fn guards(&self) -> Option<&dyn Guards> {
        None
    }

    /// Whether it is looking for a place to go on after `!`.
    #[inline(always)]
    fn is_recovering(&self) -> bool {
        false
    }
}

impl<F: FnMut(Terminal) -> bool> Judge for F {
    #[inline(always)]
    fn takes(&mut self, terminal: Terminal) -> bool {
        self(terminal)
    }
}

/// A judge with other guards than its own.
pub struct WithGuards<'a> {
    pub judge: &'a mut dyn Judge,
    pub guards: Option<&'a dyn Guards>,
}

impl Judge for WithGuards<'_> {
    #[inline]
    fn takes(&mut self, terminal: Terminal) -> bool {
        self.judge.takes(terminal)
    }

    #[inline]
    fn takes_after(&mut self, marks: &[Terminal], terminal: Terminal) -> bool {
        self.judge.takes_after(marks, terminal)
    }

    #[inline]
    fn forks(&self, terminal: Terminal) -> bool {
        self.judge.forks(terminal)
    }

    #[inline]
    fn guards(&self) -> Option<&dyn Guards> {
        self.guards
    }
}
