//! The input as repair needs it: lexemes, and the locations and values behind them.

use super::lexicon::{Generated, Patterns, automaton};
use crate::ParseError;
use crate::lexer::Token;
use crate::lexer::automaton::{Automaton, DirectCode};
use crate::lexer::input::Input;
use crate::lexer::judge::Judge;
use crate::lexer::layout::LineRules;
use crate::lexer::lexeme::{Kind, Lexeme, Lexemes};
use crate::lexer::longest::Match;
use crate::lexer::text::{Memory, Text};
use crate::machine::Terminal;
use core::marker::PhantomData;
use core::ops::Range;

/// The input of a [`Repairer`](super::Repairer).
pub trait RepairInput: Lexemes {
    /// The type of locations.
    type Location: Clone + Default;
    /// A token as an error shows it.
    type Token;
    /// The type in [`ParseError::User`].
    type Error;
    /// A token as an action gets it.
    type Value;

    /// The token at or after `at`, if it is the same to every parser and changes nothing but the position.
    fn plain_token(&mut self, at: usize, mode: usize) -> Option<Lexeme>;

    /// Where a lexeme stands, if that is known.
    fn range(&self, lexeme: &Lexeme) -> Option<Range<Self::Location>>;

    /// A copy of a token, for an error.
    fn token(&self, lexeme: &Lexeme) -> Self::Token;

    /// Gives up a token, to be shifted.
    fn take_value(&mut self, lexeme: &Lexeme) -> Self::Value;

    /// Gives up the error for rejected text.
    fn take_error(&mut self, lexeme: &Lexeme) -> ParseError<Self::Location, Self::Token, Self::Error>;

    /// Forgets what stands before `at`.
    fn release(&mut self, _at: usize) {}

    /// Whether the input ends at `at` only because its lexer does nothing but fail.
    fn is_cut_off(&self, _at: usize) -> bool {
        false
    }
}

/// What a repairer reads in a grammar with the built-in lexer.
pub struct LexedText<'a, 'input, A: ?Sized, I: ?Sized, E> {
    automaton: &'a A,
    direct: Option<DirectCode>,
    input: &'input I,
    memory: Memory,
    marker: PhantomData<E>,
}

impl<'input, I: ?Sized, E> LexedText<'static, 'input, (), I, E> {
    /// `input`, to be read by a generated lexer.
    pub fn generated<P: Patterns>(input: &'input I) -> LexedText<'static, 'input, Generated<P>, I, E> {
        LexedText::new(automaton(), Some(P::scan), input)
    }
}

impl<'a, 'input, A: ?Sized, I: ?Sized, E> LexedText<'a, 'input, A, I, E> {
    pub(crate) fn new(automaton: &'a A, direct: Option<DirectCode>, input: &'input I) -> Self {
        Self { automaton, direct, input, memory: Memory::default(), marker: PhantomData }
    }

    #[inline(always)]
    fn lexemes(&mut self) -> Text<'_, A, I> {
        Text { automaton: self.automaton, direct: self.direct, input: self.input, memory: &mut self.memory }
    }
}

impl<A: Automaton + ?Sized, I: Input + ?Sized, E> Lexemes for LexedText<'_, '_, A, I, E> {
    fn read(&mut self, at: usize, mode: usize) -> Lexeme {
        self.lexemes().read(at, mode)
    }

    fn settle(&mut self, best: Lexeme, mode: usize, judge: &mut dyn Judge) -> Lexeme {
        self.lexemes().settle(best, mode, judge)
    }

    fn next_best(&mut self, soft: &Lexeme, mode: usize, judge: &mut dyn Judge) -> Option<Lexeme> {
        self.lexemes().next_best(soft, mode, judge)
    }

    fn extend(&mut self, opener: Lexeme) -> Lexeme {
        self.lexemes().extend(opener)
    }

    #[inline(always)]
    fn layout(&self) -> Option<(&LineRules<'_>, &[u8])> {
        Some((self.automaton.line_rules()?, self.input.bytes()))
    }

    fn text(&self, lexeme: &Lexeme) -> Option<&[u8]> {
        Some(&self.input.bytes()[lexeme.start..lexeme.end])
    }

    fn may_end_in(&self, mode: usize) -> bool {
        self.automaton.may_end_in(mode)
    }

    fn unknown(&self) -> Terminal {
        self.automaton.unknown()
    }
}

impl<'input, A: Automaton + ?Sized, I: Input + ?Sized, E> RepairInput for LexedText<'_, 'input, A, I, E> {
    type Location = usize;
    type Token = Token<'input, I>;
    type Error = E;
    type Value = &'input I;

    #[inline(always)]
    fn plain_token(&mut self, at: usize, mode: usize) -> Option<Lexeme> {
        self.layout().is_none().then_some(())?;
        let Match { outcome, start, end } = self.lexemes().look(at, mode);
        (outcome < self.unknown().0).then(|| Lexeme::plain(Kind::Token(Terminal(outcome)), start, end))
    }

    fn range(&self, lexeme: &Lexeme) -> Option<Range<usize>> {
        Some(lexeme.start..lexeme.end)
    }

    fn token(&self, lexeme: &Lexeme) -> Token<'input, I> {
        let terminal = if let Kind::Token(terminal) = lexeme.kind { terminal } else { self.automaton.unknown() };
        Token(self.automaton.number(terminal, lexeme.outcome), self.input.part(lexeme.start, lexeme.end))
    }

    fn take_value(&mut self, lexeme: &Lexeme) -> &'input I {
        self.input.part(lexeme.start, lexeme.end)
    }

    fn take_error(&mut self, lexeme: &Lexeme) -> ParseError<usize, Self::Token, E> {
        ParseError::InvalidToken { location: lexeme.start }
    }
}
