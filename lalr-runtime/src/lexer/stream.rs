//! From matches to tokens: skipping, modes and soft keywords.

use super::Token;
use super::input::Input;
use super::longest::Matcher;
use super::tables::{LexerTables, ModeChange, NO_MATCH, UNDECIDED};
use crate::ParseError;
use crate::grid::Cell;
use crate::parser::{Context, END, Failure, Source};
use alloc::vec::Vec;
use core::marker::PhantomData;

/// An outcome or a terminal, with its start and its end.
pub type Match = (usize, usize, usize);

/// What a lexer keeps between tokens, apart from its position.
#[derive(Clone, Default)]
pub struct Scan {
    mode: usize,
    /// For each pushed mode, the mode before it and where it opened.
    opened: Vec<(usize, usize)>,
    matcher: Matcher,
    /// The pattern of the last pop that had nothing to pop.
    stray: usize,
}

impl Scan {
    /// The token at or after `at`, by the tables alone. `takes` says whether the parser can take a terminal.
    ///
    /// # Errors
    /// Where no pattern matches, or where the mode opened in which the input ends.
    pub fn next_token<C: Cell, I: Input + ?Sized>(
        &mut self,
        tables: &LexerTables<'_, C>,
        input: &I,
        at: usize,
        takes: &mut dyn FnMut(usize) -> bool,
    ) -> Result<Match, usize> {
        self.settle(tables, input, (UNDECIDED, at, at), takes)
    }

    /// The token that `terminal` stands for, for an error.
    pub fn token<'input, C: Cell, I: ?Sized>(
        &self,
        tables: &LexerTables<'_, C>,
        terminal: usize,
        text: &'input I,
    ) -> Token<'input, I> {
        Token(tables.numbers.get(terminal).map_or(self.stray, |number| number.get()), text)
    }

    /// Goes on from a match that is not a plain token.
    #[inline(never)]
    fn settle<C: Cell, I: Input + ?Sized>(
        &mut self,
        tables: &LexerTables<'_, C>,
        input: &I,
        (mut outcome, mut start, mut end): Match,
        takes: &mut dyn FnMut(usize) -> bool,
    ) -> Result<Match, usize> {
        loop {
            if start == input.bytes().len() {
                return self.opened.last().map_or(Ok((END, start, start)), |&(_, opening)| Err(opening));
            }
            if outcome == UNDECIDED {
                (outcome, end) = self.matcher.longest(tables, input, tables.starts[self.mode * 2].get(), start);
            }
            let Some(special) = outcome.checked_sub(tables.unknown).map(|index| &tables.specials[index]) else {
                return if outcome == NO_MATCH { Err(start) } else { Ok((outcome, start, end)) };
            };
            if special.is_soft && !special.terminal.is_some_and(&mut *takes) {
                let otherwise = self.matcher.longest(tables, input, tables.starts[self.mode * 2 + 1].get(), start);
                if otherwise.0 != NO_MATCH {
                    (outcome, end) = otherwise;
                    continue;
                }
            }
            match special.change {
                ModeChange::Stay => {}
                ModeChange::Push(mode) => self.opened.push((core::mem::replace(&mut self.mode, mode), start)),
                ModeChange::Pop => match self.opened.pop() {
                    Some((mode, _)) => self.mode = mode,
                    None => {
                        self.stray = special.number;
                        return Ok((tables.unknown, start, end));
                    }
                },
            }
            match special.terminal {
                Some(terminal) => return Ok((terminal, start, end)),
                None => (outcome, start) = (UNDECIDED, end),
            }
        }
    }
}

/// A generated lexer.
pub trait Patterns {
    /// The type of the tables' entries.
    type Cell: Cell;

    /// The tables, which decide every case.
    const TABLES: &'static LexerTables<'static, Self::Cell>;

    /// The next match at or after `at` that is not plainly skipped, by direct code.
    ///
    /// The code covers the common cases. It answers [`UNDECIDED`] at the end of the input, and
    /// where it would have to back up or to tell one wide character from another.
    #[inline(always)]
    fn scan(_bytes: &[u8], at: usize, _mode: usize) -> Match {
        (UNDECIDED, at, at)
    }
}

/// The [`Source`] of a grammar with the built-in lexer.
///
/// The [`Scan`] is borrowed so that no function needs this struct's address, and its fields can stay in registers.
pub struct Lexer<'scan, 'input, P, I: ?Sized, E> {
    input: &'input I,
    start: usize,
    end: usize,
    scan: &'scan mut Scan,
    marker: PhantomData<(P, E)>,
}

impl<'scan, 'input, P, I: ?Sized, E> Lexer<'scan, 'input, P, I, E> {
    /// A lexer at the start of `input`.
    #[inline(always)]
    pub fn new(input: &'input I, scan: &'scan mut Scan) -> Self {
        Self { input, start: 0, end: 0, scan, marker: PhantomData }
    }
}

impl<P: Patterns, I: Input + ?Sized, E> Lexer<'_, '_, P, I, E> {
    /// Makes the next token current, and returns its terminal.
    ///
    /// # Errors
    /// As [`Scan::next_token`].
    #[inline(always)]
    pub fn next_terminal(&mut self, mut takes: impl FnMut(usize) -> bool) -> Result<usize, usize> {
        let mut found = match self.scan.matcher.is_clear() {
            true => P::scan(self.input.bytes(), self.end, self.scan.mode),
            false => (UNDECIDED, self.end, self.end),
        };
        if found.0 >= P::TABLES.unknown {
            found = self.scan.settle(P::TABLES, self.input, found, &mut takes)?;
            if found.0 == END {
                return Ok(END);
            }
        }
        (self.start, self.end) = (found.1, found.2);
        Ok(found.0)
    }
}

impl<'input, P: Patterns, I: Input + ?Sized, E> Source for Lexer<'_, 'input, P, I, E> {
    type Location = usize;
    type Token = Token<'input, I>;
    type Error = E;
    type Value = &'input I;

    #[inline(always)]
    fn advance<C: Cell>(&mut self, mut context: Context<'_, C>) -> Result<usize, Failure<Self>> {
        let found = if const { has_soft_keywords(P::TABLES) } {
            self.next_terminal(|terminal| context.takes(terminal))
        } else {
            self.next_terminal(|_| true)
        };
        found.map_err(|location| ParseError::InvalidToken { location })
    }

    #[inline(always)]
    fn start(&self) -> usize {
        self.start
    }

    #[inline(always)]
    fn end(&self) -> usize {
        self.end
    }

    #[inline(always)]
    fn take_value(&mut self) -> &'input I {
        self.input.part(self.start, self.end)
    }

    #[inline(always)]
    fn take_token(&mut self, terminal: usize) -> Token<'input, I> {
        let text = self.take_value();
        self.scan.token(P::TABLES, terminal, text)
    }

    fn put_back(&mut self, _: Token<'input, I>) {}

    fn is_fatal(&self, _: usize) -> bool {
        false
    }
}

const fn has_soft_keywords<C>(tables: &LexerTables<'_, C>) -> bool {
    let mut specials = tables.specials;
    while let [special, rest @ ..] = specials {
        if special.is_soft {
            return true;
        }
        specials = rest;
    }
    false
}
