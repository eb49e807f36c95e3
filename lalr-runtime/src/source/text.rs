//! Tokens from the built-in lexer.

use super::interface::{Failure, Passed, Peek, Source};
use crate::ParseError;
use crate::engine::Context;
use crate::grid::Cell;
use crate::lexer::Token;
use crate::lexer::input::Input;
use crate::lexer::lexeme::{Lexeme, Lexemes};
use crate::lexer::longest::Match;
use crate::lexer::modes::{ModeStack, Modes, Place};
use crate::lexer::scan::Scan;
use crate::lexer::tables::{Automaton, LexerTables, ModeChange, Special, UNDECIDED};
use crate::lexer::text::{DirectCode, Text};
use crate::machine::Terminal;
use core::marker::PhantomData;

/// A generated lexer.
pub trait Patterns {
    /// The type of the tables' entries.
    type Cell: Cell;

    /// The tables, which decide every case.
    const TABLES: &'static LexerTables<'static, Self::Cell>;

    /// The outcome, the start and the end of the next match at or after `at` that is not plainly skipped.
    ///
    /// This direct code covers the common cases. It answers [`UNDECIDED`] at the end of the input,
    /// and where it would have to back up or to tell one wide character from another.
    #[inline(always)]
    fn scan(_bytes: &[u8], at: usize, _mode: usize) -> (usize, usize, usize) {
        (UNDECIDED, at, at)
    }
}

/// A lexer that is known when the parser is compiled, or one that is not.
pub trait Lexicon {
    type Automaton: Automaton + ?Sized;
    const DIRECT: Option<DirectCode>;
    const MAY_BE_SOFT: bool;
    const MAY_HAVE_MODES: bool;

    fn automaton(&self) -> &Self::Automaton;

    fn scan(bytes: &[u8], at: usize, mode: usize) -> Match;
}

pub struct Generated<P>(PhantomData<P>);

impl<P: Patterns> Lexicon for Generated<P> {
    type Automaton = LexerTables<'static, P::Cell>;
    const DIRECT: Option<DirectCode> = Some(P::scan);
    const MAY_BE_SOFT: bool = Needs::of(P::TABLES.specials).soft_keywords;
    const MAY_HAVE_MODES: bool = Needs::of(P::TABLES.specials).modes;

    #[inline(always)]
    fn automaton(&self) -> &Self::Automaton {
        P::TABLES
    }

    #[inline(always)]
    fn scan(bytes: &[u8], at: usize, mode: usize) -> Match {
        let (outcome, start, end) = P::scan(bytes, at, mode);
        Match { outcome, start, end }
    }
}

impl<'a> Lexicon for &'a dyn Automaton {
    type Automaton = dyn Automaton + 'a;
    const DIRECT: Option<DirectCode> = None;
    const MAY_BE_SOFT: bool = true;
    const MAY_HAVE_MODES: bool = true;

    fn automaton(&self) -> &Self::Automaton {
        *self
    }

    fn scan(_: &[u8], at: usize, _: usize) -> Match {
        Match { outcome: UNDECIDED, start: at, end: at }
    }
}

/// What a lexer has beyond plain tokens and blanks.
struct Needs {
    soft_keywords: bool,
    modes: bool,
}

impl Needs {
    const fn of(mut specials: &[Special]) -> Self {
        let mut needs = Self { soft_keywords: false, modes: false };
        while let [special, rest @ ..] = specials {
            needs.soft_keywords |= special.is_soft;
            needs.modes |= !matches!(special.change, ModeChange::Stay);
            specials = rest;
        }
        needs
    }
}

/// The [`Source`] of a grammar with the built-in lexer.
///
/// The [`Scan`] is borrowed so that no function needs this struct's address, and its fields can stay in registers.
pub struct TextSource<'scan, 'input, X, I: ?Sized, E> {
    lexicon: X,
    input: &'input I,
    start: usize,
    end: usize,
    scan: &'scan mut Scan,
    marker: PhantomData<E>,
}

/// The [`TextSource`] of a generated lexer.
pub type Lexer<'scan, 'input, P, I, E> = TextSource<'scan, 'input, Generated<P>, I, E>;

impl<'scan, 'input, P, I: ?Sized, E> Lexer<'scan, 'input, P, I, E> {
    /// A lexer at the start of `input`.
    #[inline(always)]
    pub fn new(input: &'input I, scan: &'scan mut Scan) -> Self {
        Self::with(Generated(PhantomData), input, scan)
    }
}

impl<'scan, 'input, X, I: ?Sized, E> TextSource<'scan, 'input, X, I, E> {
    #[inline(always)]
    pub(crate) fn with(lexicon: X, input: &'input I, scan: &'scan mut Scan) -> Self {
        Self { lexicon, input, start: 0, end: 0, scan, marker: PhantomData }
    }
}

impl<X: Lexicon, I: Input + ?Sized, E> TextSource<'_, '_, X, I, E> {
    /// Makes the next token current, and returns the number of its terminal. `takes` says whether the parser can take one.
    ///
    /// # Errors
    /// As [`Scan::next_token`].
    #[inline(always)]
    pub fn next_terminal(&mut self, takes: impl FnMut(usize) -> bool) -> Result<usize, usize> {
        let found = match self.scan.matcher.is_clear() {
            true => X::scan(self.input.bytes(), self.end, self.scan.mode),
            false => Match { outcome: UNDECIDED, start: self.end, end: self.end },
        };
        self.settle(found, takes).map(|terminal| terminal.0)
    }

    /// Makes the token current that `found` leads to.
    #[inline(always)]
    fn settle(&mut self, mut found: Match, mut takes: impl FnMut(usize) -> bool) -> Result<Terminal, usize> {
        let automaton = self.lexicon.automaton();
        if found.outcome >= automaton.unknown().0 {
            // Moved here, so that a plain token need not put the parser's context in memory.
            let takes = &mut move |terminal: Terminal| takes(terminal.0);
            found = if const { X::MAY_BE_SOFT || X::MAY_HAVE_MODES } {
                self.scan.settle::<true, _, _>(automaton, self.input, found, takes)?
            } else {
                self.scan.settle::<false, _, _>(automaton, self.input, found, takes)?
            };
            if found.outcome == Terminal::END.0 {
                return Ok(Terminal::END);
            }
        }
        (self.start, self.end) = (found.start, found.end);
        Ok(Terminal(found.outcome))
    }
}

impl<'input, X: Lexicon, I: Input + ?Sized, E> Source for TextSource<'_, 'input, X, I, E> {
    type Location = usize;
    type Token = Token<'input, I>;
    type Error = E;
    type Value = &'input I;

    #[inline(always)]
    fn advance(&mut self, mut context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        let found = if const { X::MAY_BE_SOFT } {
            self.next_terminal(move |terminal| context.takes(Terminal(terminal)))
        } else {
            self.next_terminal(|_| true)
        };
        found.map(Terminal).map_err(|location| ParseError::InvalidToken { location })
    }

    #[inline]
    fn again(&mut self, terminal: Terminal, mut context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        if !X::MAY_BE_SOFT || terminal == Terminal::END {
            return Ok(terminal);
        }
        self.scan.switch_to(self.before().modes);
        let undecided = Match { outcome: UNDECIDED, start: self.start, end: self.start };
        let found = self.settle(undecided, |terminal| context.takes(Terminal(terminal)));
        found.map_err(|location| ParseError::InvalidToken { location })
    }

    fn pass_error(&mut self) -> Passed<usize> {
        let rejected = self.scan.rejected.clone();
        (self.start, self.end) = (rejected.start, rejected.end);
        if rejected.is_empty() {
            self.scan.switch_to(ModeStack::EMPTY);
            return Passed::Unlocated;
        }
        Passed::Text(rejected)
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
    fn take_token(&mut self, terminal: Terminal) -> Token<'input, I> {
        Token(self.lexicon.automaton().number(terminal).unwrap_or(self.scan.last_pattern), self.take_value())
    }

    fn put_back(&mut self, _: Token<'input, I>) {}

    fn is_unlisted(&self, _: Terminal) -> bool {
        false
    }
}

impl<X: Lexicon, I: Input + ?Sized, E> Peek for TextSource<'_, '_, X, I, E> {
    #[inline(always)]
    fn before(&self) -> Place {
        self.scan.before(self.start)
    }

    #[inline(always)]
    fn after(&self) -> Place {
        Place { at: self.end, modes: self.scan.stack }
    }

    #[inline(always)]
    fn peek<T>(&mut self, look: impl FnOnce(&mut dyn Lexemes, &mut Modes) -> T) -> T {
        let (automaton, matcher) = (self.lexicon.automaton(), &mut self.scan.matcher);
        look(&mut Text { automaton, direct: X::DIRECT, input: self.input, matcher }, &mut self.scan.modes)
    }

    #[inline(always)]
    fn replace(&mut self, lexeme: &Lexeme) {
        self.scan.switch_to(self.before().modes);
        self.scan.pass(lexeme);
        self.end = lexeme.end;
    }
}
