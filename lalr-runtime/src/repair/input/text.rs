//! Text or bytes, with the built-in lexer.

use super::{Kind, Lexeme, Lexemes, RepairInput};
use crate::ParseError;
use crate::grid::Cell;
use crate::lexer::Token;
use crate::lexer::input::Input;
use crate::lexer::longest::Matcher;
use crate::lexer::stream::{Match, Patterns};
use crate::lexer::tables::{LexerTables, NO_MATCH, UNDECIDED};
use crate::parser::END;
use core::marker::PhantomData;
use core::ops::Range;

/// The [`RepairInput`] of a grammar with the built-in lexer.
pub struct LexedText<'a, 'input, C, I: ?Sized, E> {
    tables: &'a LexerTables<'a, C>,
    scan: fn(&[u8], usize, usize) -> Match,
    input: &'input I,
    matcher: Matcher,
    marker: PhantomData<E>,
}

impl<'a, 'input, C: Cell, I: Input + ?Sized, E> LexedText<'a, 'input, C, I, E> {
    /// `input`, to be read by the tables alone.
    pub fn new(tables: &'a LexerTables<'a, C>, input: &'input I) -> Self {
        Self { tables, scan: |_, at, _| (UNDECIDED, at, at), input, matcher: Matcher::default(), marker: PhantomData }
    }

    /// `input`, to be read by a generated lexer.
    pub fn generated<P: Patterns<Cell = C>>(input: &'input I) -> Self
    where
        C: 'static,
    {
        Self { scan: P::scan, ..Self::new(P::TABLES, input) }
    }

    /// The longest match at `start`, from one of the tables' `starts`.
    fn longest(&mut self, which: usize, start: usize) -> Lexeme {
        let Some((_, length)) = self.input.unit(start) else { return Lexeme::plain(Kind::Token(END), start, start) };
        match self.matcher.longest(self.tables, self.input, self.tables.starts[which].get(), start) {
            (NO_MATCH, _) => Lexeme::plain(Kind::Rejected, start, start + length),
            (outcome, end) => self.lexeme((outcome, start, end)),
        }
    }

    fn lexeme(&self, (outcome, start, end): Match) -> Lexeme {
        let Some(special) = outcome.checked_sub(self.tables.unknown).map(|index| &self.tables.specials[index]) else {
            return Lexeme::plain(Kind::Token(outcome), start, end);
        };
        let kind = special.terminal.map_or(Kind::Blank, Kind::Token);
        Lexeme { kind, start, end, change: special.change, is_soft: special.is_soft, pattern: Some(special.number) }
    }
}

impl<C: Cell, I: Input + ?Sized, E> Lexemes for LexedText<'_, '_, C, I, E> {
    fn read(&mut self, at: usize, mode: usize) -> Lexeme {
        let found =
            if self.matcher.is_clear() { (self.scan)(self.input.bytes(), at, mode) } else { (UNDECIDED, at, at) };
        if found.0 == UNDECIDED { self.longest(mode * 2, found.1) } else { self.lexeme(found) }
    }

    fn without_soft(&mut self, keyword: Lexeme, mode: usize) -> Lexeme {
        Some(self.longest(mode * 2 + 1, keyword.start)).filter(|other| other.kind != Kind::Rejected).unwrap_or(keyword)
    }

    fn unknown(&self) -> usize {
        self.tables.unknown
    }
}

impl<'input, C: Cell, I: Input + ?Sized, E> RepairInput for LexedText<'_, 'input, C, I, E> {
    type Location = usize;
    type Token = Token<'input, I>;
    type Error = E;
    type Value = &'input I;

    fn range(&self, lexeme: &Lexeme) -> Option<Range<usize>> {
        Some(lexeme.start..lexeme.end)
    }

    fn text(&self, lexeme: &Lexeme) -> Option<&[u8]> {
        Some(&self.input.bytes()[lexeme.start..lexeme.end])
    }

    fn token(&self, lexeme: &Lexeme) -> Token<'input, I> {
        let of_terminal = match lexeme.kind {
            Kind::Token(terminal) => self.tables.numbers.get(terminal).map(|number| number.get()),
            Kind::Blank | Kind::Rejected => None,
        };
        Token(of_terminal.or(lexeme.pattern).unwrap_or_default(), self.input.part(lexeme.start, lexeme.end))
    }

    fn take_value(&mut self, lexeme: &Lexeme) -> &'input I {
        self.input.part(lexeme.start, lexeme.end)
    }

    fn take_error(&mut self, lexeme: &Lexeme) -> ParseError<usize, Self::Token, E> {
        ParseError::InvalidToken { location: lexeme.start }
    }
}
