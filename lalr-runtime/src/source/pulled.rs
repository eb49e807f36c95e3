//! Tokens from the user's own lexer, with those that have been read ahead.

use super::input::RepairInput;
use crate::ParseError;
use crate::lexer::lexeme::{Kind, Lexeme, Lexemes};
use crate::machine::Terminal;
use alloc::collections::VecDeque;
use core::iter::Fuse;
use core::ops::Range;

/// Some lexers do not move on after an error, and would give it for ever.
pub const MOST_ERRORS_IN_A_ROW: usize = 1000;

/// A token between its start and its end, or the lexer's error.
pub type Item<L, T, E> = Result<(L, T, L), ParseError<L, T, E>>;

/// The tokens of a grammar with `extern` tokens. A position counts items.
pub struct PulledTokens<I: Iterator, F> {
    tokens: Fuse<I>,
    classify: F,
    unknown: Terminal,
    /// The items from position `first` on. Each stays until it is taken.
    ahead: VecDeque<(Kind, Option<I::Item>)>,
    first: usize,
    errors_in_a_row: usize,
    /// Whether more items may be [fed](Self::feed) after those of `tokens`.
    pub(super) is_open: bool,
}

impl<I: Iterator<Item = Item<L, T, E>>, F: Fn(&T) -> usize, L, T, E> PulledTokens<I, F> {
    /// `classify` gives a token's terminal, or `unknown` if no pattern matches it.
    #[inline(always)]
    pub fn new(tokens: I, classify: F, unknown: usize) -> Self {
        let (tokens, unknown, ahead) = (tokens.fuse(), Terminal(unknown), VecDeque::new());
        Self { tokens, classify, unknown, ahead, first: 0, errors_in_a_row: 0, is_open: false }
    }

    /// The position of the next item.
    #[inline(always)]
    pub(super) fn position(&self) -> usize {
        self.first
    }

    #[inline(always)]
    pub(super) fn is_waiting(&self) -> bool {
        self.is_open && self.ahead.is_empty()
    }

    #[inline]
    pub(super) fn feed(&mut self, item: Item<L, T, E>) {
        let kind = item.as_ref().map_or(Kind::Rejected, |(_, token, _)| Kind::Token(Terminal((self.classify)(token))));
        self.errors_in_a_row = if item.is_ok() { 0 } else { self.errors_in_a_row + 1 };
        self.ahead.push_back((kind, Some(item)));
    }

    fn item(&self, lexeme: &Lexeme) -> Option<&I::Item> {
        self.ahead.get(lexeme.start - self.first)?.1.as_ref()
    }

    fn take(&mut self, lexeme: &Lexeme) -> Option<Item<L, T, E>> {
        self.ahead[lexeme.start - self.first].1.take()
    }

    #[cold]
    fn take_first(&mut self) -> Option<I::Item> {
        self.ahead.pop_front()?.1
    }
}

impl<I: Iterator<Item = Item<L, T, E>>, F: Fn(&T) -> usize, L, T, E> Iterator for PulledTokens<I, F> {
    type Item = I::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<I::Item> {
        self.first += 1;
        if self.ahead.is_empty() { self.tokens.next() } else { self.take_first() }
    }
}

impl<I: Iterator<Item = Item<L, T, E>>, F: Fn(&T) -> usize, L, T, E> Lexemes for PulledTokens<I, F> {
    fn read(&mut self, at: usize, _: usize) -> Lexeme {
        if at == self.first + self.ahead.len()
            && self.errors_in_a_row < MOST_ERRORS_IN_A_ROW
            && let Some(item) = self.tokens.next()
        {
            self.feed(item);
        }
        match self.ahead.get(at - self.first) {
            Some(&(kind, _)) => Lexeme::plain(kind, at, at + 1),
            None => Lexeme::plain(Kind::Token(if self.is_open { Terminal::WAIT } else { Terminal::END }), at, at),
        }
    }

    fn unknown(&self) -> Terminal {
        self.unknown
    }
}

impl<I, F, L, T, E> RepairInput for PulledTokens<I, F>
where
    I: Iterator<Item = Item<L, T, E>>,
    F: Fn(&T) -> usize,
    L: Clone + Default,
    T: Clone,
{
    type Location = L;
    type Token = T;
    type Error = E;
    type Value = T;

    #[inline(always)]
    fn plain_token(&mut self, at: usize, _: usize) -> Option<Lexeme> {
        self.release(at);
        Some(self.read(at, 0)).filter(|lexeme| lexeme.kind != Kind::Rejected && lexeme.start < lexeme.end)
    }

    fn range(&self, lexeme: &Lexeme) -> Option<Range<L>> {
        self.item(lexeme)?.as_ref().ok().map(|(start, _, end)| start.clone()..end.clone())
    }

    fn token(&self, lexeme: &Lexeme) -> T {
        self.item(lexeme).and_then(|item| item.as_ref().ok()).expect("a token is copied before it is taken").1.clone()
    }

    fn take_value(&mut self, lexeme: &Lexeme) -> T {
        self.take(lexeme).and_then(Result::ok).expect("the parser takes each token once").1
    }

    fn take_error(&mut self, lexeme: &Lexeme) -> ParseError<L, T, E> {
        self.take(lexeme).and_then(Result::err).expect("each error is reported once")
    }

    fn release(&mut self, at: usize) {
        while self.first < at {
            self.ahead.pop_front();
            self.first += 1;
        }
    }

    fn is_cut_off(&self, at: usize) -> bool {
        self.errors_in_a_row == MOST_ERRORS_IN_A_ROW && at == self.first + self.ahead.len()
    }
}
