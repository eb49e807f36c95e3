//! A parse that is given its tokens one at a time.

use super::driver::{Pause, run};
use super::spans::Spans;
use super::states::States;
use super::values::Values;
use crate::source::{Fed, Item};
use crate::{IntoToken, ParseError};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

/// A parse that takes its tokens one at a time. A parser's `start` makes one.
///
/// `L`, `T` and `E` are the types of a [`ParseError`], and `R` is that of the result. It is `Send` if
/// the grammar's parameters and values are.
#[must_use]
pub struct Feed<L, T, E, R, P = Boxed<'static, L, T, E, R>> {
    parse: P,
    has_failed: bool,
    /// Where the last token ended.
    end: L,
    marker: PhantomData<fn(T, E) -> R>,
}

type Boxed<'a, L, T, E, R> = Box<dyn Resume<L, T, E, R> + Send + 'a>;

/// The state of one grammar's parse behind a [`Feed`]. Only lalr implements and calls this.
pub trait Resume<L, T, E, R> {
    /// Parses as far as one more item allows.
    #[doc(hidden)]
    fn take(&mut self, item: Item<L, T, E>) -> Result<(), ParseError<L, T, E>>;

    /// Parses to the end.
    #[doc(hidden)]
    fn close(&mut self) -> Result<R, ParseError<L, T, E>>;
}

impl<L: Clone + Default, T, E, R, P: Resume<L, T, E, R>> Feed<L, T, E, R, P> {
    /// Takes the next item, in a form that `parse` takes, and runs the actions that it decides.
    ///
    /// # Errors
    /// The error that `parse` would give for the items so far, as soon as it is certain. That ends
    /// the parse: every later call gives an error with nothing `expected`.
    pub fn feed<Form>(&mut self, item: impl IntoToken<L, T, E, Form>) -> Result<(), ParseError<L, T, E>> {
        let item = item.into_token();
        if let Ok((_, _, end)) = &item {
            self.end = end.clone();
        }
        // It stays set if an action panics.
        if core::mem::replace(&mut self.has_failed, true) {
            return Err(ParseError::UnrecognizedToken { token: item?, expected: Vec::new() });
        }
        self.parse.take(item)?;
        self.has_failed = false;
        Ok(())
    }

    /// Ends the input, and returns its value.
    ///
    /// # Errors
    /// If the input is not a sentence, or if a last action fails.
    pub fn finish(mut self) -> Result<R, ParseError<L, T, E>> {
        match self.has_failed {
            true => Err(ParseError::UnrecognizedEof { location: self.end, expected: Vec::new() }),
            false => self.parse.close(),
        }
    }

    /// The same parse with a type that can be named: `Feed<L, T, E, R>`, unless it borrows.
    pub fn boxed<'a>(self) -> Feed<L, T, E, R, Boxed<'a, L, T, E, R>>
    where
        P: Send + 'a,
    {
        Feed { parse: Box::new(self.parse), has_failed: self.has_failed, end: self.end, marker: PhantomData }
    }
}

impl<L, T, E, R, P> fmt::Debug for Feed<L, T, E, R, P> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Feed").field("has_failed", &self.has_failed).finish_non_exhaustive()
    }
}

impl<L, T, E, R, P: Resume<L, T, E, R> + ?Sized> Resume<L, T, E, R> for Box<P> {
    fn take(&mut self, item: Item<L, T, E>) -> Result<(), ParseError<L, T, E>> {
        P::take(self, item)
    }

    fn close(&mut self) -> Result<R, ParseError<L, T, E>> {
        P::close(self)
    }
}

/// A parse from the state `start`. `reduce` is as for [`parse`](super::parse), and `result` takes the value from `values`.
#[inline]
pub fn start<V, L, T, E, R, F, Reduce>(
    values: V,
    (classify, unknown): (F, usize),
    start: usize,
    depth_limit: usize,
    reduce: Reduce,
    result: fn(&mut V) -> R,
) -> Feed<L, T, E, R, Paused<V, F, Reduce, R>>
where
    V: Values<Location = L, Token = T, Error = E, Value = T>,
    L: Clone + Default,
    F: Fn(&T) -> usize + Copy,
    Reduce: FnMut(&mut V, usize, &Spans<L>) -> Result<(usize, usize), ParseError<L, T, E>>,
{
    let (source, states, spans) =
        (Fed::new(classify, unknown), States::new(depth_limit, V::TRIES_TOKENS || V::FORKS.is_some()), Spans::new());
    let parse = Paused { values, source, states, spans, pause: Pause::at_start(start), reduce, result };
    Feed { parse, has_failed: false, end: L::default(), marker: PhantomData }
}

/// All that the loop has in its variables, between two tokens.
pub struct Paused<V: Values, F, Reduce, R> {
    values: V,
    source: Fed<F, V::Location, V::Token, V::Error>,
    states: States,
    spans: Spans<V::Location>,
    pause: Pause<V>,
    reduce: Reduce,
    result: fn(&mut V) -> R,
}

impl<V, L, T, E, R, F, Reduce> Paused<V, F, Reduce, R>
where
    V: Values<Location = L, Token = T, Error = E, Value = T>,
    L: Clone + Default,
    F: Fn(&T) -> usize + Copy,
    Reduce: FnMut(&mut V, usize, &Spans<L>) -> Result<(usize, usize), ParseError<L, T, E>>,
{
    /// The one copy of the loop.
    #[inline(never)]
    fn resume(&mut self) -> Result<(), ParseError<L, T, E>> {
        run(&mut self.values, &mut self.source, &mut self.states, &mut self.spans, &mut self.pause, &mut self.reduce)
    }
}

impl<V, L, T, E, R, F, Reduce> Resume<L, T, E, R> for Paused<V, F, Reduce, R>
where
    V: Values<Location = L, Token = T, Error = E, Value = T>,
    L: Clone + Default,
    F: Fn(&T) -> usize + Copy,
    Reduce: FnMut(&mut V, usize, &Spans<L>) -> Result<(usize, usize), ParseError<L, T, E>>,
{
    #[inline]
    fn take(&mut self, item: Item<L, T, E>) -> Result<(), ParseError<L, T, E>> {
        self.source.feed(item);
        self.resume()
    }

    fn close(&mut self) -> Result<R, ParseError<L, T, E>> {
        self.source.close();
        self.resume()?;
        Ok((self.result)(&mut self.values))
    }
}
