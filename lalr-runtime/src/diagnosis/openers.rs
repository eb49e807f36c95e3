//! Which opener a missing closer belongs to.
//!
//! By the rules, each closer takes the nearest opener, so the one that is left open is the outermost.
//! The indentation shows where the writer meant otherwise.

use alloc::vec::Vec;
use core::ops::Range;

/// The start of a longer line is not looked for.
const LONGEST_LINE: usize = 256;

/// A closer that begins a line, and stands further out than the line of the opener that it takes.
#[derive(Clone)]
pub struct Mismatch {
    pub opener: Range<usize>,
    pub closer: Range<usize>,
    opener_margin: usize,
    closer_margin: usize,
}

/// The mismatches so far, in the order of their closers.
#[derive(Default)]
pub struct Mismatches(Vec<Mismatch>);

impl Mismatches {
    /// Hears that `closer` has taken `opener`.
    pub fn note(&mut self, source: &[u8], opener: Range<usize>, closer: Range<usize>) {
        if let Some(closer_margin) = margin_before(source, closer.start)
            && let Some(opener_margin) = margin_of_line(source, opener.start)
            && opener_margin > closer_margin
        {
            self.0.push(Mismatch { opener, closer, opener_margin, closer_margin });
        }
    }

    /// Forgets the closers from `at` on.
    pub fn go_back(&mut self, at: usize) {
        self.0.truncate(self.0.partition_point(|mismatch| mismatch.closer.start < at));
    }

    /// The mismatch of `opener`, if it has one.
    pub fn of_opener(&self, opener: &Range<usize>) -> Option<Mismatch> {
        let mut later = self.0.iter().rev().take_while(|mismatch| mismatch.closer.start >= opener.end);
        later.find(|mismatch| mismatch.opener == *opener).cloned()
    }

    /// Where the trouble began, if the closer of the `opener` that is left open went to one inside it.
    pub fn take_first_inside(&mut self, source: &[u8], opener: &Range<usize>) -> Option<Mismatch> {
        let margin = margin_of_line(source, opener.start)?;
        let inside = self.0.split_off(self.0.partition_point(|mismatch| mismatch.closer.start < opener.end));
        let outermost = inside.iter().position(|mismatch| mismatch.closer_margin == margin)?;
        let mut first = &inside[outermost];
        for earlier in inside[..outermost].iter().rev() {
            if earlier.closer_margin == first.opener_margin && earlier.opener.start > first.opener.start {
                first = earlier;
            }
        }
        Some(first.clone())
    }
}

pub fn is_line_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// How many blanks stand before `at`, if its line has nothing else there.
fn margin_before(source: &[u8], at: usize) -> Option<usize> {
    let before = source.get(..at)?;
    let margin = before.iter().rev().take_while(|byte| is_blank(byte)).count();
    before[..at - margin].last().is_none_or(is_line_break).then_some(margin)
}

/// How many blanks begin the line in which `at` is.
fn margin_of_line(source: &[u8], at: usize) -> Option<usize> {
    let near = source.get(at.saturating_sub(LONGEST_LINE)..at)?;
    let start = near.iter().rposition(is_line_break).map(|last| last + 1).or((at <= LONGEST_LINE).then_some(0))?;
    Some(near[start..].iter().take_while(|byte| is_blank(byte)).count())
}
