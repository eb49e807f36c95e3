//! Modes and soft keywords: what a lexeme is at a place, and the place after it.

use super::lexeme::{Kind, Lexeme, Lexemes};
use super::tables::ModeChange;
use crate::machine::Terminal;
use alloc::vec::Vec;
use core::ops::Range;

/// A stack of pushed modes: one more than the index of its top in [`Modes`], or 0 if it is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ModeStack(pub usize);

impl ModeStack {
    pub const EMPTY: ModeStack = ModeStack(0);
}

/// All that a lexer needs to go on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub at: usize,
    pub modes: ModeStack,
}

#[derive(Clone)]
struct Frame {
    outer: ModeStack,
    mode: usize,
    opening: Range<usize>,
}

/// The stacks of modes of many places. A frame never changes, so a [`Place`] is a plain copy.
#[derive(Clone, Default)]
pub struct Modes {
    frames: Vec<Frame>,
}

impl Modes {
    #[inline]
    pub fn current(&self, modes: ModeStack) -> usize {
        if modes == ModeStack::EMPTY { 0 } else { self.frames[modes.0 - 1].mode }
    }

    /// Where the lexeme stands that opened each pushed mode, innermost first.
    pub fn openings(&self, mut modes: ModeStack) -> impl Iterator<Item = Range<usize>> {
        core::iter::from_fn(move || {
            let frame = &self.frames[modes.0.checked_sub(1)?];
            modes = frame.outer;
            Some(frame.opening.clone())
        })
    }

    /// The place after `lexeme`.
    #[inline]
    pub fn pass(&mut self, modes: ModeStack, lexeme: &Lexeme) -> Place {
        let modes = match lexeme.change {
            ModeChange::Stay => modes,
            ModeChange::Pop => self.frames[modes.0 - 1].outer,
            ModeChange::Push(mode) => {
                self.frames.push(Frame { outer: modes, mode, opening: lexeme.start..lexeme.end });
                ModeStack(self.frames.len())
            }
        };
        Place { at: lexeme.end, modes }
    }

    /// [`pass`](Self::pass), for a lexer that comes back to no place before `lexeme`.
    #[inline]
    pub fn pass_for_good(&mut self, modes: ModeStack, lexeme: &Lexeme) -> Place {
        if let ModeChange::Push(_) = lexeme.change {
            self.frames.truncate(modes.0);
        }
        self.pass(modes, lexeme)
    }

    /// What the parser gets where the lexer's best match is `lexeme`: that, unless it is soft and
    /// the parser does not take it. A pop with nothing to pop is the terminal that fits nowhere.
    #[inline]
    pub fn resolve<L: Lexemes + ?Sized>(
        &self,
        lexemes: &mut L,
        modes: ModeStack,
        mut lexeme: Lexeme,
        takes: &mut dyn FnMut(Terminal) -> bool,
    ) -> Lexeme {
        while lexeme.is_soft
            && !matches!(lexeme.kind, Kind::Token(terminal) if takes(terminal))
            && let Some(other) = lexemes.next_best(&lexeme, self.current(modes))
        {
            lexeme = other;
        }
        if matches!(lexeme.change, ModeChange::Pop) && modes == ModeStack::EMPTY {
            (lexeme.kind, lexeme.change) = (Kind::Token(lexemes.unknown()), ModeChange::Stay);
        }
        lexeme
    }
}
