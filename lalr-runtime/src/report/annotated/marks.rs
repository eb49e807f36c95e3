//! What is drawn under the source: one mark for a range within a line, and two for a range over several.

use super::Annotations;
use super::canvas::Style;
use crate::order::Order;
use crate::report::escape::harmless;
use crate::report::position::{Lines, Place, Position};
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

/// A column of the margin, in which a bar joins the ends of a range over several lines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Lane(pub usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Underline,
    Opening(Lane),
    Closing(Lane),
}

pub(super) struct Mark {
    pub place: Place,
    pub end: usize,
    pub shape: Shape,
    pub style: Style,
    /// Harmless, and empty if there are none.
    pub words: String,
}

impl Mark {
    pub fn stroke(&self) -> char {
        if self.style == Style::Main { '^' } else { '-' }
    }
}

pub(super) struct Marks {
    /// By offset.
    pub in_order: Vec<Mark>,
    pub lanes: usize,
    pub main_position: Option<Position>,
}

impl Marks {
    pub fn new(lines: Lines<'_>, main: Option<Range<usize>>, annotations: &Annotations) -> Self {
        let main = main.map(|range| (range, annotations.here.as_deref().unwrap_or_default(), Style::Main));
        let labels = annotations.labels.iter().map(|label| (label.range.clone(), label.text.as_str(), Style::Aside));
        let mut ranges: Vec<_> = main.into_iter().chain(labels).collect();
        // An outer range takes its lane before those inside it.
        ranges.order_by_key(|(range, ..)| (range.start, Reverse(range.end)));

        let (mut in_order, mut main_position, mut last_lines) = (Vec::new(), None, Vec::new());
        for (range, words, style) in ranges {
            let (first, words) = (lines.place(range.start), harmless(words));
            if style == Style::Main {
                main_position = Some(first.position);
            }
            // With no words to lead to, the first line is enough, as in a report that has no annotations.
            let last = if range.is_empty() || words.is_empty() { first } else { lines.place(range.end - 1) };
            if last.position.line == first.position.line {
                in_order.push(Mark { place: first, end: range.end, shape: Shape::Underline, style, words });
                continue;
            }
            let lane = take_lane(&mut last_lines, first.position.line, last.position.line);
            let corner = |place: Place, shape, words| Mark { place, end: place.offset + 1, shape, style, words };
            in_order.push(corner(first, Shape::Opening(lane), String::new()));
            in_order.push(corner(last, Shape::Closing(lane), words));
        }
        in_order.order_by_key(|mark| mark.place.offset);
        Self { in_order, lanes: last_lines.len(), main_position }
    }
}

/// The leftmost lane that is free from the line `first` on. `last_lines` says how far each lane is taken.
fn take_lane(last_lines: &mut Vec<usize>, first: usize, last: usize) -> Lane {
    let free = last_lines.iter().position(|&taken| taken < first).unwrap_or(last_lines.len());
    match last_lines.get_mut(free) {
        Some(taken) => *taken = last,
        None => last_lines.push(last),
    }
    Lane(free)
}
