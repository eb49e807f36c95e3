//! The part of a line that a report shows. Nothing here looks further than a few hundred bytes.

use super::escape::{CUT, printable_width, push_printable};
use super::position::{Place, text_start};
use super::unit::{Unit, character_start, unit_at, units};
use alloc::string::String;
use core::ops::Range;

/// A longer line is cut down to the part around the caret.
const MAX_COLUMNS: usize = 100;
/// Combining characters take no columns, so bytes have a bound of their own.
const MAX_BYTES: usize = 4 * MAX_COLUMNS;
const TAB: &str = "    ";

pub(super) struct Excerpt<'source> {
    source: &'source [u8],
    pub bytes: Range<usize>,
    cut_before: bool,
    pub cut_after: bool,
}

impl<'source> Excerpt<'source> {
    pub fn around(source: &'source [u8], place: &Place) -> Self {
        let Place { offset, line_break, .. } = *place;
        let starts_line = |at: usize| at <= text_start(source) || source[at - 1] == line_break;
        let ends_line = |at: usize| match source[at..] {
            [] | [b'\r', b'\n', ..] => true,
            [byte, ..] => byte == line_break,
        };
        // Each gives how far `room` columns reach from the offset, and how many of them are used.
        let backwards = |room: usize| {
            let (first, mut start, mut used) = (character_start(source, offset.saturating_sub(MAX_BYTES)), offset, 0);
            while start > first && !starts_line(start) {
                let previous = character_start(source, start - 1);
                used += columns(source, previous..start);
                if used > room {
                    break;
                }
                start = previous;
            }
            (start, used.min(room))
        };
        let forwards = |room: usize| {
            let (last, mut end, mut used) = (character_start(source, offset + MAX_BYTES), offset, 0);
            while let Some(unit) = unit_at(source, end).filter(|_| end < last && !ends_line(end)) {
                if used + unit_columns(unit) > room {
                    break;
                }
                used += unit_columns(unit);
                end += unit.byte_length();
            }
            (end, used)
        };
        let (_, kept_before) = backwards(MAX_COLUMNS / 2);
        let (end, after) = forwards(MAX_COLUMNS - kept_before);
        let (start, _) = backwards(MAX_COLUMNS - after);
        Self { source, bytes: start..end, cut_before: !starts_line(start), cut_after: !ends_line(end) }
    }

    /// As it is shown, with no spaces at its end.
    pub fn text(&self) -> String {
        let mut text = String::from(if self.cut_before { CUT } else { "" });
        for unit in units(self.source, self.bytes.clone()) {
            match unit {
                Unit::Character('\t') => text.push_str(TAB),
                unit => push_printable(&mut text, unit),
            }
        }
        text.push_str(if self.cut_after { CUT } else { "" });
        while text.ends_with(' ') {
            text.pop();
        }
        text
    }

    /// The columns of [`text`](Self::text) that show `range`, which starts in the excerpt. There is at least one.
    pub fn columns(&self, range: Range<usize>) -> Range<usize> {
        let start = if self.cut_before { CUT.len() } else { 0 } + columns(self.source, self.bytes.start..range.start);
        start..start + columns(self.source, range.start..range.end.min(self.bytes.end)).max(1)
    }
}

fn columns(source: &[u8], range: Range<usize>) -> usize {
    units(source, range).map(unit_columns).sum()
}

fn unit_columns(unit: Unit) -> usize {
    if matches!(unit, Unit::Character('\t')) { TAB.len() } else { printable_width(unit) }
}
