//! The skipped text between two tokens, cut into its matches when a walk comes to it.
//!
//! A tree stores none of it: that halves the leaves, and costs a parse nothing.

use crate::lexer::automaton::Automaton;
use crate::lexer::input::Input;
use crate::lexer::lexeme::{Kind, Lexemes};
use crate::lexer::tables::ModeChange;
use crate::lexer::text::{Memory, Text};
use crate::machine::Terminal;
use alloc::vec::Vec;
use core::ops::Range;

/// The lexer's mode from the end of a token on, up to the next switch.
#[derive(Clone, Copy)]
pub(super) struct Switch {
    pub at: u32,
    pub mode: u32,
}

#[derive(Clone, Default)]
pub(super) struct Gap {
    rest: Range<usize>,
    mode: usize,
    /// The modes beneath those that skipped text has pushed.
    outer: Vec<usize>,
    memory: Memory,
}

impl Gap {
    pub fn new(range: Range<usize>, switches: &[Switch]) -> Self {
        let earlier = &switches[..switches.partition_point(|switch| switch.at as usize <= range.start)];
        Self { rest: range, mode: earlier.last().map_or(0, |switch| switch.mode as usize), ..Self::default() }
    }

    /// The next match. What the lexer does not skip, such as a comment that is never closed, is one piece.
    #[inline]
    pub fn next<I: Input + ?Sized>(&mut self, lexer: Option<&dyn Automaton>, text: &I) -> Option<Range<usize>> {
        let Range { start, end } = Some(self.rest.clone()).filter(|rest| !rest.is_empty())?;
        let lexer = lexer.filter(|_| end - start > 1);
        self.rest.start = lexer.and_then(|lexer| self.blank(lexer, text.part(0, end))).unwrap_or(end);
        Some(start..self.rest.start)
    }

    /// Where the match at the start of the rest ends. `input` ends with the gap, so no text is read for two gaps.
    fn blank<I: Input + ?Sized>(&mut self, automaton: &dyn Automaton, input: &I) -> Option<usize> {
        let mut text = Text { automaton, direct: None, input, memory: &mut self.memory };
        let mut lexeme = text.read(self.rest.start, self.mode);
        if lexeme.is_tentative {
            // Had the parser taken a soft token here, this would be no gap.
            let opener = text.settle(lexeme, self.mode, &mut |_: Terminal| false);
            lexeme = text.extend(opener);
        }
        match lexeme.change {
            ModeChange::Stay => {}
            ModeChange::Push(mode) => self.outer.push(core::mem::replace(&mut self.mode, mode)),
            ModeChange::Pop => self.mode = self.outer.pop().unwrap_or(0),
        }
        (lexeme.kind == Kind::Blank).then_some(lexeme.end)
    }
}

pub(super) fn is_whitespace(text: &[u8]) -> bool {
    let is_blank = |character: char| character.is_whitespace() || character == '\u{FEFF}';
    core::str::from_utf8(text).is_ok_and(|text| text.chars().all(is_blank))
}
