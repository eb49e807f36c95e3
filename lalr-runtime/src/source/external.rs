//! Tokens from the user's own lexer.

use super::interface::{Failure, Passed, Peek, Source};
use super::pulled::{Item, MOST_ERRORS_IN_A_ROW, PulledTokens};
use crate::engine::Context;
use crate::lexer::judge::Judge;
use crate::lexer::lexeme::Lexemes;
use crate::lexer::modes::{Modes, Place};
use crate::machine::Terminal;

/// The source of a grammar with `extern` tokens.
pub struct External<I, F, L, T> {
    pub(super) tokens: I,
    classify: F,
    unknown: Terminal,
    current: Option<T>,
    start: L,
    end: L,
    /// How many errors recovery has passed since it last came to a token.
    errors_in_a_row: usize,
}

impl<I, F: Fn(&T) -> usize, L: Default, T> External<I, F, L, T> {
    /// `classify` gives a token's terminal, or `unknown` if no pattern matches it.
    #[inline(always)]
    pub fn new(tokens: I, classify: F, unknown: usize) -> Self {
        let (start, end) = (L::default(), L::default());
        Self { tokens, classify, unknown: Terminal(unknown), current: None, start, end, errors_in_a_row: 0 }
    }
}

impl<I, F, L, T, E> External<PulledTokens<I, F>, F, L, T>
where
    I: Iterator<Item = Item<L, T, E>>,
    F: Fn(&T) -> usize + Copy,
    L: Default,
{
    /// Like [`new`](Self::new), with room for tokens that are read ahead.
    #[inline(always)]
    pub fn buffered(tokens: I, classify: F, unknown: usize) -> Self {
        Self::new(PulledTokens::new(tokens, classify, unknown), classify, unknown)
    }
}

impl<I, F, L, T, E> Source for External<I, F, L, T>
where
    I: Iterator<Item = Item<L, T, E>>,
    F: Fn(&T) -> usize,
    L: Clone + Default,
{
    type Location = L;
    type Token = T;
    type Error = E;
    type Value = T;

    #[inline(always)]
    fn advance(&mut self, context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        let Some(item) = self.tokens.next() else { return Ok(Terminal::END) };
        let (start, token, end) = item?;
        let terminal = (self.classify)(&token);
        (self.start, self.current, self.end) = (start, Some(token), end);
        if context.is_recovering() {
            self.errors_in_a_row = 0;
        }
        Ok(Terminal(terminal))
    }

    fn pass_error(&mut self) -> Passed<L> {
        self.errors_in_a_row += 1;
        if self.errors_in_a_row < MOST_ERRORS_IN_A_ROW { Passed::Unlocated } else { Passed::GaveUp }
    }

    #[inline(always)]
    fn start(&self) -> L {
        self.start.clone()
    }

    #[inline(always)]
    fn end(&self) -> L {
        self.end.clone()
    }

    #[inline(always)]
    fn take_value(&mut self) -> T {
        self.current.take().expect("the parser takes each token once")
    }

    fn take_token(&mut self, _: Terminal) -> T {
        self.take_value()
    }

    fn put_back(&mut self, token: T) {
        self.current = Some(token);
    }

    fn is_unlisted(&self, terminal: Terminal) -> bool {
        terminal == self.unknown
    }
}

impl<I, F, L, T, E> Peek for External<PulledTokens<I, F>, F, L, T>
where
    I: Iterator<Item = Item<L, T, E>>,
    F: Fn(&T) -> usize,
    L: Clone + Default,
{
    const HAS_RIVALS: bool = false;

    #[inline(always)]
    fn before(&self) -> Place {
        self.after()
    }

    #[inline(always)]
    fn after(&self) -> Place {
        Place { at: self.tokens.position(), ..Place::default() }
    }

    #[inline(always)]
    fn peek<R>(&mut self, look: impl FnOnce(&mut dyn Lexemes, &mut Modes) -> R) -> R {
        look(&mut self.tokens, &mut Modes::default())
    }
}
