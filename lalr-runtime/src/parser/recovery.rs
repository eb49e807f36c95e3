//! Error recovery with `!`.

use super::driver::{Values, finish_reduction};
use super::source::{Failure, Source, located, too_deep, unrecognized};
use super::states::{States, Top};
use super::{Action, END, Shape, Spans, Tracking};
use crate::ErrorRecovery;
use alloc::string::String;
use alloc::vec::Vec;

/// A parse that has met a syntax error at `terminal`.
pub(super) struct Recovery<'a, V: Values, S> {
    pub values: &'a mut V,
    pub source: &'a mut S,
    pub states: &'a mut States,
    pub spans: &'a mut Spans<V::Location>,
    pub top: Top,
    pub terminal: usize,
}

type Dropped<V> = (<V as Values>::Location, <V as Values>::Token, <V as Values>::Location);

impl<V, S> Recovery<'_, V, S>
where
    V: Values,
    S: Source<Location = V::Location, Token = V::Token, Error = V::Error, Value = V::Value>,
{
    /// Shifts `!`, in place of as few tokens and then as few symbols as let the parse go on.
    /// The terminal that it returns is sure to be taken, so each recovery makes progress.
    #[cold]
    #[inline(never)]
    pub fn run(
        mut self,
        expected: Vec<String>,
        reduce: &mut impl FnMut(&mut V, usize, &Spans<V::Location>) -> Result<Shape, Failure<S>>,
    ) -> Result<(Top, usize), Failure<S>> {
        let (tables, terminal) = (V::TABLES, self.terminal);
        let error = unrecognized(self.source, terminal, expected, |source| {
            let token = source.take_token(terminal);
            let copy = V::RECOVERY.expect("the grammar has `!`")(&token);
            source.put_back(token);
            copy
        });
        while let Action::Reduce(reduction) = tables.action(self.top.state, tables.error_terminal()) {
            let shape = reduce(self.values, reduction, self.spans)?;
            let reduced = finish_reduction::<V>(self.states, self.spans, self.top, shape, terminal);
            self.top = reduced.ok_or_else(|| too_deep(self.source, terminal))?;
        }
        // The top state joins the others in the buffer, to be searched like them.
        let height =
            self.states.push(self.top, 0, terminal == END).ok_or_else(|| too_deep(self.source, terminal))?.depth;
        let mut dropped_tokens = Vec::new();
        let resumed = loop {
            if let Some(resumed) = self.find_place(height) {
                break resumed;
            }
            if self.terminal == END {
                return Err(error);
            }
            let token = self.source.take_token(self.terminal);
            dropped_tokens.push(located(self.source, token));
            self.next_token(height)?;
        };
        for position in (resumed.depth..height).rev() {
            self.values.discard(tables.stack(self.states.buffer[position] as usize));
        }
        self.states.memo.floor = self.states.memo.floor.min(resumed.depth);
        if V::TRACKING != Tracking::Off {
            self.replace_spans(resumed.depth - 1, &dropped_tokens);
        }
        self.values.shift_error(ErrorRecovery { error, dropped_tokens });
        Ok((resumed, self.terminal))
    }

    /// The highest of the first `height` states that can shift `!` and then take the token, with `!` shifted.
    fn find_place(&mut self, height: usize) -> Option<Top> {
        let (tables, memo) = (V::TABLES, &mut self.states.memo);
        memo.refresh();
        memo.barren.resize(tables.error_terminal() + 2, 0);
        for position in (memo.barren[self.terminal]..height).rev() {
            if let Action::Shift(state) = tables.action(self.states.buffer[position] as usize, tables.error_terminal())
            {
                let resumed = Top { depth: position + 1, state };
                if self.states.context(tables, resumed).takes(self.terminal) {
                    return Some(resumed);
                }
            }
        }
        self.states.memo.barren[self.terminal] = height;
        None
    }

    fn next_token(&mut self, height: usize) -> Result<(), Failure<S>> {
        // A soft keyword is one here if the nearest `!` could be followed by it.
        let error_terminal = V::TABLES.error_terminal();
        let after_error = match V::TABLES.action(self.top.state, error_terminal) {
            Action::Shift(state) => Top { depth: height, state },
            _ => self.top,
        };
        let terminal = self.source.advance(self.states.context(V::TABLES, after_error))?;
        self.terminal = terminal;
        if self.source.is_fatal(terminal) {
            let expected = self.states.context(V::TABLES, self.top).expected();
            return Err(unrecognized(self.source, terminal, expected, |source| source.take_token(terminal)));
        }
        Ok(())
    }

    /// Gives `!` the stretch of the symbols from `kept` on and of the dropped tokens. With
    /// neither, it gets the gap between its neighbours.
    fn replace_spans(&mut self, kept: usize, dropped: &[Dropped<V>]) {
        self.spans.ahead = (self.terminal != END).then(|| self.source.start());
        let (below, popped) = self.spans.edges.split_at(kept);
        let first = popped.first().map(|symbol| &symbol.0).or(dropped.first().map(|token| &token.0));
        let last = dropped.last().map(|token| &token.2).or(popped.last().map(|symbol| &symbol.1));
        let start = first.or(below.last().map(|symbol| &symbol.1)).cloned().unwrap_or_default();
        let end = last.or(self.spans.ahead.as_ref()).unwrap_or(&start).clone();
        let has_tokens = last.is_some();
        self.spans.truncate(V::TRACKING, kept);
        self.spans.push(V::TRACKING, start, end, has_tokens);
    }
}
