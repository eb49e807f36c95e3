//! The bytes of a span. `Span::byte_range` keeps a sorted map of every offset, which takes longer than the lexing.

use proc_macro2::{LineColumn, Span};
use std::ops::Range;

/// Where each line starts, if its columns are bytes.
pub(super) struct Lines(Vec<Option<usize>>);

impl Lines {
    pub fn new(text: &str) -> Self {
        let (mut starts, mut start) = (Vec::new(), 0);
        for line in text.split('\n') {
            starts.push(line.is_ascii().then_some(start));
            start += line.len() + 1;
        }
        Self(starts)
    }

    pub fn range(&self, span: Span) -> Range<usize> {
        match (self.offset(span.start()), self.offset(span.end())) {
            (Some(start), Some(end)) => start..end,
            _ => span.byte_range(),
        }
    }

    fn offset(&self, LineColumn { line, column }: LineColumn) -> Option<usize> {
        Some(self.0[line - 1]? + column)
    }
}
