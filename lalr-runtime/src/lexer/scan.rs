//! From matches to tokens, for a parser that reads its text once.

use super::automaton::Automaton;
use super::input::Input;
use super::judge::Judge;
use super::layout::LineRules;
use super::lexeme::{Kind, Lexeme};
use super::lines::{Indentation, Line, LineEvent, Lines};
use super::longest::Match;
use super::modes::{ModeStack, Modes, Place};
use super::tables::LexerTables;
use super::text::{Memory, Text};
use crate::grid::Cell;
use crate::machine::Terminal;
use core::ops::Range;

/// What a lexer keeps between tokens, apart from its position.
#[derive(Clone, Default)]
pub struct Scan {
    /// The top of `stack`, where direct code finds it at once.
    pub(crate) mode: usize,
    pub(crate) stack: ModeStack,
    pub(crate) lines: Lines,
    pub(crate) modes: Modes,
    pub(crate) memory: Memory,
    /// The next match, if the blanks before it have been passed.
    pub(crate) held: Option<Match>,
    /// The place before the last lexeme that changed more than the position, its event and the outcome of its match.
    /// The first token of a line may be noted before it is read, and reading it must then leave the note alone.
    pub(crate) last: Place,
    pub(crate) last_event: LineEvent,
    pub(crate) last_outcome: usize,
    /// With `layout`, where the token before the last that was settled here ends.
    pub(crate) last_end: usize,
    /// What the last token that left no such note did to the brackets.
    pub(crate) last_nesting: i8,
    /// That of the line of the next plain token, once a line break has come.
    pub(crate) indentation: Indentation,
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
        let undecided = Match::undecided(at);
        let found = self.settle::<true, _, _>(tables, input, undecided, &mut |terminal: Terminal| takes(terminal.0))?;
        Ok((found.outcome, found.start, found.end))
    }

    /// Goes on from a match that is not a plain token, to one whose outcome is a terminal.
    /// Without `HAS_CONTEXT`, the lexer has only plain tokens and blanks, and links no code for them.
    #[cold]
    #[inline(never)]
    pub(crate) fn settle<const HAS_CONTEXT: bool, A: Automaton + ?Sized, I: Input + ?Sized>(
        &mut self,
        automaton: &A,
        input: &I,
        mut found: Match,
        judge: &mut dyn Judge,
    ) -> Result<Match, usize> {
        loop {
            let place = self.place(found.start);
            let mut text = Text { automaton, direct: None, input, memory: &mut self.memory };
            let best = text.lexeme(found, self.mode);
            let lexeme = if HAS_CONTEXT { self.modes.resolve(&mut text, place, best, judge) } else { best };
            let Lexeme { kind, start, end, .. } = lexeme;
            let error = match kind {
                Kind::Rejected => Some(start),
                Kind::Token(Terminal::END) if HAS_CONTEXT => {
                    self.modes.unclosed(&text, self.stack).next().map(|opening| opening.start)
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
                _ => found = Match::undecided(end),
            }
        }
    }

    #[inline(always)]
    pub(crate) fn place(&self, at: usize) -> Place {
        Place { at, modes: self.stack, lines: self.lines }
    }

    #[inline(always)]
    pub(crate) fn pass(&mut self, lexeme: &Lexeme) {
        let before = self.place(lexeme.start);
        // The first token of a line may have been passed unread, with the place that it really had.
        if self.last.at != before.at
            || !matches!((self.last_event, lexeme.event), (LineEvent::Token(_), LineEvent::Token(_)))
        {
            self.last = before;
        }
        (self.last_event, self.last_outcome) = (lexeme.event, lexeme.outcome);
        let after = self.modes.pass_for_good(before, lexeme);
        self.go_to(after);
    }

    /// [`pass`](Self::pass), for a lexeme at `start` that changes no mode.
    #[inline(always)]
    pub(crate) fn pass_event(&mut self, event: LineEvent, start: usize) {
        self.pass_event_at(self.lines, event, start);
    }

    /// The same from `lines`. To store those first would stall the processor, which copies them in one wide load.
    #[inline(always)]
    pub(crate) fn pass_event_at(&mut self, mut lines: Lines, event: LineEvent, start: usize) {
        (self.last, self.last_event) = (Place { at: start, modes: self.stack, lines }, event);
        lines.apply(event, &mut self.modes.blocks);
        self.lines = lines;
    }

    /// Passes a closer with no opener, which has been counted.
    #[cold]
    #[inline(never)]
    pub(crate) fn pass_odd_closer(&mut self) {
        (self.lines.brackets, self.last_nesting) = (0, 0);
    }

    /// Passes blanks up to the first token of `line`.
    #[inline(always)]
    pub(crate) fn pass_break(&mut self, line: Line) {
        self.lines.apply(LineEvent::Break(line.start), &mut self.modes.blocks);
        self.indentation = line.indentation;
    }

    /// Whether the next plain token neither opens nor closes a block.
    #[inline(always)]
    pub(crate) fn keeps_block(&self, rules: &LineRules<'_>) -> bool {
        rules.blocks.is_none() || self.modes.blocks.goes_on(self.lines.blocks, self.indentation)
    }

    /// Takes on the modes and the lines of `place`.
    #[inline]
    pub(crate) fn go_to(&mut self, place: Place) {
        (self.stack, self.lines, self.mode) = (place.modes, place.lines, self.modes.current(place.modes));
    }
}
