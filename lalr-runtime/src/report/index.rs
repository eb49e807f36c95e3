//! What makes many reports about one source take linear time.

use super::Report;
use super::position::{Checkpoint, Lines};
use super::source::Source;
use super::unit::character_start;
use crate::order::Order;
use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::fmt;

/// The bytes from one checkpoint to the next. They go by bytes and not by lines, since a line can be of any length.
const SPACING: usize = 128;
/// A report asks about no offset further than this before an end of one of its ranges: a character, or a CRLF.
const SLACK: usize = 4;

/// A source whose positions have been counted once, so that a report need not count from its start.
///
/// ```
/// use lalr_runtime::{LineIndex, Report};
///
/// let source = "x ?\n".repeat(1000);
/// let indexed = LineIndex::new(&source);
/// for (line, (at, _)) in (1..).zip(source.match_indices('?')) {
///     assert_eq!(Report::new(&indexed, at..at + 1, "what?").position().unwrap().line, line);
/// }
/// ```
#[derive(Clone)]
pub struct LineIndex<S> {
    source: S,
    checkpoints: Vec<Checkpoint>,
}

impl<S: Source> LineIndex<S> {
    /// Reads `source`, which may be borrowed or owned, once.
    pub fn new(source: S) -> Self {
        Self { checkpoints: checkpoints(source.source_bytes()), source }
    }

    /// The source that was given to [`new`](Self::new).
    pub fn source(&self) -> &S {
        &self.source
    }
}

impl<S: Source> Source for LineIndex<S> {
    fn source_bytes(&self) -> &[u8] {
        self.source.source_bytes()
    }

    fn source_checkpoints(&self) -> &[Checkpoint] {
        &self.checkpoints
    }
}

impl<S: fmt::Debug> fmt::Debug for LineIndex<S> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("LineIndex").field(&self.source).finish()
    }
}

fn checkpoints(source: &[u8]) -> Vec<Checkpoint> {
    let mut last = Checkpoint::first(source);
    let advance = |step| {
        last = last.advanced(source, character_start(source, step * SPACING));
        last
    };
    (0..=source.len() / SPACING).map(advance).collect()
}

impl Report<'_> {
    /// Makes `reports` as cheap as if they had been made from a [`LineIndex`], with no index to borrow.
    ///
    /// It reads a source once for each run of reports about it. Add labels first: a later one is counted the slow way.
    pub fn locate_all(reports: &mut [Self]) {
        for run in reports.chunk_by_mut(|one, next| core::ptr::eq(one.source, next.source)) {
            let index = LineIndex::new(run[0].source);
            run.iter_mut().for_each(|report| report.keep_checkpoints(Lines::of(&index)));
        }
    }

    fn keep_checkpoints(&mut self, index: Lines<'_>) {
        let ranges = self.range.iter().chain(self.labels().iter().map(|label| &label.range));
        let offsets = ranges.flat_map(|range| [range.start, range.end]).chain([0]);
        let before = |offset: usize| index.checkpoint_before(offset.min(self.source.len()).saturating_sub(SLACK));
        let mut kept: Vec<_> = offsets.map(before).collect();
        kept.order_by_key(|checkpoint| checkpoint.offset);
        kept.dedup_by_key(|checkpoint| checkpoint.offset);
        self.details.checkpoints = Cow::Owned(kept);
    }
}
