//! Where the symbols on the stack start and end.

use crate::push::push;
use alloc::vec::Vec;
use core::ops::Range;

/// How much a grammar asks about locations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tracking {
    /// Nothing.
    Off,
    /// `@L` and `@R`.
    Edges,
    /// `@Span` as well.
    Tokens,
}

/// The locations of the symbols on the stack. A symbol is named by its distance from the top.
pub struct Spans<L> {
    edges: Vec<(L, L)>,
    /// From the first to the last token of each symbol, if it has any.
    tokens: Vec<Option<(L, L)>>,
    /// The start of the look-ahead token, unless the input has ended.
    pub(super) ahead: Option<L>,
    pub(super) guarded: Range<usize>,
}

/// The edges and the tokens of some symbols in a row, or of some text, if there are any.
#[derive(Default)]
pub(super) struct Stretch<L> {
    edges: Option<(L, L)>,
    tokens: Option<(L, L)>,
}

impl<L: Clone> Stretch<L> {
    pub fn of_text(Range { start, end }: Range<L>) -> Self {
        Self { edges: Some((start.clone(), end.clone())), tokens: Some((start, end)) }
    }

    pub fn append(&mut self, later: Self) {
        self.edges = cover(&[self.edges.take(), later.edges]);
        self.tokens = cover(&[self.tokens.take(), later.tokens]);
    }
}

/// From the start of the first of `parts` to the end of the last.
#[inline(always)]
fn cover<L: Clone>(parts: &[Option<(L, L)>]) -> Option<(L, L)> {
    let (first, last) = (parts.iter().find_map(Option::as_ref)?, parts.iter().rev().find_map(Option::as_ref)?);
    Some((first.0.clone(), last.1.clone()))
}

impl<L: Clone + Default> Spans<L> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { edges: Vec::new(), tokens: Vec::new(), ahead: None, guarded: 0..0 }
    }

    /// The match that a guard is being asked about.
    #[inline]
    pub fn guarded(&self) -> Range<usize> {
        self.guarded.clone()
    }

    /// Where a symbol starts.
    #[inline]
    pub fn start(&self, distance: usize) -> L {
        self.edges[self.edges.len() - 1 - distance].0.clone()
    }

    /// Where a symbol ends.
    #[inline]
    pub fn end(&self, distance: usize) -> L {
        self.edges[self.edges.len() - 1 - distance].1.clone()
    }

    /// Where an empty rule stands: at the next token, or else after the last symbol.
    #[inline]
    pub fn here(&self) -> L {
        self.ahead.as_ref().or(self.edges.last().map(|(_, end)| end)).cloned().unwrap_or_default()
    }

    /// From the first to the last token of the symbols from `first` to `last`.
    #[inline]
    pub fn over_tokens(&self, first: usize, last: usize) -> Range<L> {
        let top = self.tokens.len() - 1;
        match cover(&self.tokens[top - first..=top - last]) {
            Some((start, end)) => start..end,
            None => self.start(first)..self.start(first),
        }
    }

    #[inline(always)]
    pub(super) fn push_token(&mut self, tracking: Tracking, start: L, end: L) {
        if let Tracking::Tokens = tracking {
            push(&mut self.tokens, Some((start.clone(), end.clone())));
        }
        push(&mut self.edges, (start, end));
    }

    /// Pushes `!`, which has replaced `stretch`. If that is nothing, it gets the gap between its neighbours.
    pub(super) fn push_error(&mut self, tracking: Tracking, stretch: Stretch<L>) {
        let edges = stretch.edges.unwrap_or_else(|| {
            let start = self.edges.last().map(|(_, end)| end.clone()).unwrap_or_default();
            (start.clone(), self.ahead.clone().unwrap_or(start))
        });
        if let Tracking::Tokens = tracking {
            push(&mut self.tokens, stretch.tokens);
        }
        push(&mut self.edges, edges);
    }

    /// Joins the top `length` symbols into one.
    #[inline(always)]
    pub(super) fn reduce(&mut self, tracking: Tracking, length: usize) {
        if length == 0 {
            let here = self.here();
            if let Tracking::Tokens = tracking {
                push(&mut self.tokens, None);
            }
            push(&mut self.edges, (here.clone(), here));
        } else if length > 1 {
            let first = self.edges.len() - length;
            self.edges[first].1 = self.end(0);
            self.edges.truncate(first + 1);
            if let Tracking::Tokens = tracking {
                self.tokens[first] = cover(&self.tokens[first..]);
                self.tokens.truncate(first + 1);
            }
        }
    }

    /// Takes off all symbols but the first `kept`.
    pub(super) fn take_from(&mut self, tracking: Tracking, kept: usize) -> Stretch<L> {
        let mut taken = Stretch::default();
        if let Some([first, ..]) = self.edges.get(kept..) {
            taken.edges = Some((first.0.clone(), self.end(0)));
            self.edges.truncate(kept);
        }
        if let Tracking::Tokens = tracking {
            taken.tokens = cover(&self.tokens[kept..]);
            self.tokens.truncate(kept);
        }
        taken
    }
}
