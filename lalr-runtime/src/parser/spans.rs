//! Where the symbols on the stack start and end.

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
    pub(super) edges: Vec<(L, L)>,
    /// The end of each symbol's last token, if it has one.
    token_ends: Vec<Option<L>>,
    /// The start of the look-ahead token, unless the input has ended.
    pub(super) ahead: Option<L>,
}

impl<L: Clone + Default> Spans<L> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { edges: Vec::new(), token_ends: Vec::new(), ahead: None }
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
        let top = self.token_ends.len() - 1;
        // An empty symbol stands at the token after it, so only the end needs a search.
        let start = self.start(first);
        let end = self.token_ends[top - first..=top - last].iter().rev().flatten().next().unwrap_or(&start).clone();
        start..end
    }

    #[inline(always)]
    pub(super) fn push(&mut self, tracking: Tracking, start: L, end: L, has_tokens: bool) {
        if let Tracking::Tokens = tracking {
            self.token_ends.push(has_tokens.then(|| end.clone()));
        }
        self.edges.push((start, end));
    }

    /// Joins the top `length` symbols into one.
    #[inline(always)]
    pub(super) fn reduce(&mut self, tracking: Tracking, length: usize) {
        if length == 0 {
            let here = self.here();
            self.push(tracking, here.clone(), here, false);
        } else if length > 1 {
            let first = self.edges.len() - length;
            self.edges[first].1 = self.end(0);
            if let Tracking::Tokens = tracking {
                self.token_ends[first] = self.token_ends[first..].iter().rev().flatten().next().cloned();
            }
            self.truncate(tracking, first + 1);
        }
    }

    #[inline(always)]
    pub(super) fn truncate(&mut self, tracking: Tracking, length: usize) {
        self.edges.truncate(length);
        if let Tracking::Tokens = tracking {
            self.token_ends.truncate(length);
        }
    }
}
