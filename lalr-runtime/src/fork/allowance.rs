//! The bound on the work of one parse's forks. It is linear in the input, and reads no clock.

use crate::lexer::lexeme::{Kind, Lexeme};

const BYTES_PER_STEP: usize = 256;
const FIRST_STEPS: i64 = 2_000_000;
const STEPS_PER_LEXEME: i64 = 256;
/// A choice may unwind the parser's stack.
const STEPS_PER_ENTRY: i64 = 8;

/// What has been paid into the steps so far.
#[derive(Default)]
pub struct Allowance {
    has_begun: bool,
    deepest: usize,
    furthest: usize,
}

impl Allowance {
    /// The further steps for a look ahead from a stack of `depth` entries.
    pub fn for_depth(&mut self, depth: usize) -> i64 {
        let first = if core::mem::replace(&mut self.has_begun, true) { 0 } else { FIRST_STEPS };
        let deeper = depth.saturating_sub(self.deepest);
        self.deepest += deeper;
        first + STEPS_PER_ENTRY * (deeper as i64 + 1)
    }

    /// The further steps for reading `lexeme`. A search for a closer that is not there costs steps, as it may be repeated.
    #[inline]
    pub fn for_lexeme(&mut self, lexeme: &Lexeme) -> i64 {
        match lexeme.unfinished {
            Some(_) if lexeme.kind == Kind::Rejected => -1 - ((lexeme.end - lexeme.start) / BYTES_PER_STEP) as i64,
            // The tokens inside a long one that forks are read after it, and count too.
            _ => self.for_reaching(lexeme.end.min(lexeme.start + 1)),
        }
    }

    /// The further steps for reading up to `end`.
    #[inline]
    pub fn for_reaching(&mut self, end: usize) -> i64 {
        if end < self.furthest {
            return -1;
        }
        self.furthest = end + 1;
        STEPS_PER_LEXEME
    }
}
