//! From matches to tokens, for a parser that reads its text once.

use super::input::Input;
use super::lexeme::{Kind, Lexeme};
use super::longest::{Match, Matcher};
use super::modes::{ModeStack, Modes, Place};
use super::tables::{Automaton, LexerTables, UNDECIDED};
use super::text::Text;
use crate::grid::Cell;
use crate::machine::Terminal;
use core::ops::Range;

/// What a lexer keeps between tokens, apart from its position.
#[derive(Clone, Default)]
pub struct Scan {
    /// The top of `stack`, where direct code finds it at once.
    pub(crate) mode: usize,
    pub(crate) stack: ModeStack,
    pub(crate) modes: Modes,
    pub(crate) matcher: Matcher,
    /// The place before the last lexeme that was [passed](Self::pass), and the number of its pattern.
    last: Place,
    pub(crate) last_pattern: usize,
    /// The text of the last error, which is empty if a mode was left open.
    pub(crate) rejected: Range<usize>,
}

impl Scan {
    /// The terminal, the start and the end of the token at or after `at`, by the tables alone.
    /// `takes` says whether the parser can take a terminal.
    ///
    /// # Errors
    /// Where no pattern matches, or where the mode opened in which the input ends.
    pub fn next_token<C: Cell, I: Input + ?Sized>(
        &mut self,
        tables: &LexerTables<'_, C>,
        input: &I,
        at: usize,
        takes: &mut dyn FnMut(usize) -> bool,
    ) -> Result<(usize, usize, usize), usize> {
        let undecided = Match { outcome: UNDECIDED, start: at, end: at };
        let found = self.settle::<true, _, _>(tables, input, undecided, &mut |terminal| takes(terminal.0))?;
        Ok((found.outcome, found.start, found.end))
    }

    /// Goes on from a match that is not a plain token, to one whose outcome is a terminal.
    /// Without `HAS_CONTEXT`, the lexer has no mode and no soft keyword, and links no code for them.
    #[inline(never)]
    pub(crate) fn settle<const HAS_CONTEXT: bool, A: Automaton + ?Sized, I: Input + ?Sized>(
        &mut self,
        automaton: &A,
        input: &I,
        mut found: Match,
        takes: &mut dyn FnMut(Terminal) -> bool,
    ) -> Result<Match, usize> {
        loop {
            let mut text = Text { automaton, direct: None, input, matcher: &mut self.matcher };
            let best = text.lexeme(found, self.mode, true);
            let lexeme = if HAS_CONTEXT { self.modes.resolve(&mut text, self.stack, best, takes) } else { best };
            let Lexeme { kind, start, end, .. } = lexeme;
            let error = match kind {
                Kind::Rejected => Some(start),
                Kind::Token(Terminal::END) if HAS_CONTEXT => {
                    self.modes.openings(self.stack).next().map(|opening| opening.start)
                }
                Kind::Token(_) | Kind::Blank => None,
            };
            if let Some(location) = error {
                self.rejected = start..end;
                return Err(location);
            }
            if HAS_CONTEXT {
                self.pass(&lexeme);
            }
            match kind {
                Kind::Token(terminal) => return Ok(Match { outcome: terminal.0, start, end }),
                _ => found = Match { outcome: UNDECIDED, start: end, end },
            }
        }
    }

    #[inline]
    pub(crate) fn pass(&mut self, lexeme: &Lexeme) {
        self.last = Place { at: lexeme.start, modes: self.stack };
        self.last_pattern = lexeme.pattern as usize;
        let after = self.modes.pass_for_good(self.stack, lexeme);
        self.switch_to(after.modes);
    }

    /// The place before the last token, which starts at `start`.
    pub(crate) fn before(&self, start: usize) -> Place {
        // Direct code passes only tokens that change no mode.
        if self.last.at == start { self.last } else { Place { at: start, modes: self.stack } }
    }

    #[inline]
    pub(crate) fn switch_to(&mut self, stack: ModeStack) {
        self.stack = stack;
        self.mode = self.modes.current(stack);
    }
}
