//! The lines of the source that have marks, and the rows beneath each.

use super::canvas::{Canvas, Gutter, Row, Style};
use super::marks::{Lane, Mark, Marks, Shape};
use crate::order::Order;
use crate::report::excerpt::Excerpt;
use crate::report::position::{Place, Position};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::fmt;
use core::ops::Range;

pub(super) fn write(canvas: &mut Canvas<'_, '_>, source: &[u8], marks: &Marks) -> fmt::Result {
    let margin = if marks.lanes == 0 { 0 } else { marks.lanes + 1 };
    let mut rows = Rows { canvas, source, margin, lanes: vec![None; marks.lanes] };
    let mut rest = &marks.in_order[..];
    if !rest.is_empty() {
        rows.canvas.row(Gutter::Blank, &Row::default())?;
    }
    while let [first, others @ ..] = rest {
        let excerpt = Excerpt::around(source, &first.place);
        let joins = |mark: &&Mark| mark.place.position.line == first.place.position.line && rows.shows(&excerpt, mark);
        let (shown, later) = rest.split_at(1 + others.iter().take_while(joins).count());
        rows.source_line(first.place.position.line, &excerpt)?;
        rows.underlines(&excerpt, shown)?;
        shown.iter().try_for_each(|mark| rows.corner(&excerpt, mark))?;
        if let Some(next) = later.first() {
            rows.between(&first.place, &excerpt, next.place.position.line)?;
        }
        rest = later;
    }
    Ok(())
}

struct Rows<'a, 'canvas, 'out> {
    canvas: &'a mut Canvas<'canvas, 'out>,
    source: &'a [u8],
    /// The columns between the gutter and the source.
    margin: usize,
    /// The style of the bar that each lane has now.
    lanes: Vec<Option<Style>>,
}

/// A mark, and the columns of a row that it covers.
type Placed<'a> = (Range<usize>, &'a Mark);

impl Rows<'_, '_, '_> {
    /// Whether a later mark of the same line can do without an excerpt of its own.
    fn shows(&self, excerpt: &Excerpt<'_>, mark: &Mark) -> bool {
        !excerpt.cut_after
            || mark.place.offset < excerpt.bytes.end
                && mark.end.min(Excerpt::around(self.source, &mark.place).bytes.end) <= excerpt.bytes.end
    }

    fn source_line(&mut self, line: usize, excerpt: &Excerpt<'_>) -> fmt::Result {
        self.canvas.row(Gutter::Line(line), &self.row(&[]).with_text(self.margin, &excerpt.text(), Style::Plain))
    }

    /// A single line between two excerpts is shown, if its start is in sight. More are left out.
    fn between(&mut self, place: &Place, excerpt: &Excerpt<'_>, next_line: usize) -> fmt::Result {
        let line = place.position.line + 1;
        if next_line <= line {
            Ok(())
        } else if next_line == line + 1 && !excerpt.cut_after {
            let offset = excerpt.bytes.end + if self.source[excerpt.bytes.end..].starts_with(b"\r\n") { 2 } else { 1 };
            let start = Place { offset, position: Position { line, column: 1 }, ..*place };
            self.source_line(line, &Excerpt::around(self.source, &start))
        } else {
            self.canvas.row(Gutter::Gap, &self.row(&[]))
        }
    }

    /// One row of underlines. The words of the last stand beside it if it is clear of the rest, and the others hang.
    fn underlines(&mut self, excerpt: &Excerpt<'_>, marks: &[Mark]) -> fmt::Result {
        let underlines = marks.iter().filter(|mark| mark.shape == Shape::Underline);
        let mut placed: Vec<Placed<'_>> = underlines.map(|mark| (self.columns(excerpt, mark), mark)).collect();
        let Some(((columns, last), others)) = placed.split_last() else { return Ok(()) };
        let is_clear = others.iter().all(|(other, _)| other.end <= columns.start);
        let beside = is_clear.then_some((columns.end + 1, *last));
        let mut hanging = if is_clear { others.to_vec() } else { placed.clone() };
        hanging.retain(|(_, mark)| !mark.words.is_empty());
        hanging.order_by_key(|(columns, mark)| (Reverse(columns.start), mark.style != Style::Main));

        // The carets go on top.
        placed.order_by_key(|(_, mark)| mark.style == Style::Main);
        let mut row = self.row(&[]);
        for (columns, mark) in placed {
            row.fill(columns, mark.stroke(), mark.style);
        }
        match beside {
            Some((column, mark)) => self.words(row, column, mark, &hanging)?,
            None => self.canvas.row(Gutter::Blank, &row)?,
        }
        if !hanging.is_empty() {
            self.canvas.row(Gutter::Blank, &self.row(&hanging))?;
        }
        for (index, (columns, mark)) in hanging.iter().enumerate() {
            let waiting = &hanging[index + 1..];
            self.words(self.row(waiting), columns.start, mark, waiting)?;
        }
        Ok(())
    }

    /// The row that leads from a lane to one end of a range over several lines.
    fn corner(&mut self, excerpt: &Excerpt<'_>, mark: &Mark) -> fmt::Result {
        let (Shape::Opening(Lane(lane)) | Shape::Closing(Lane(lane))) = mark.shape else { return Ok(()) };
        let (opens, columns) = (matches!(mark.shape, Shape::Opening(_)), self.columns(excerpt, mark));
        let tip = if opens { columns.start } else { columns.end - 1 };
        let mut row = Row::default();
        row.fill(lane + 1..tip, '_', mark.style);
        row.put(tip, mark.stroke(), mark.style);
        self.draw_lanes(&mut row);
        self.lanes[lane] = opens.then_some(mark.style);
        self.words(row, tip + 2, mark, &[])
    }

    /// Writes `row` with the words of `mark` at `column`, and a further row for each line break in them.
    fn words(&mut self, row: Row, column: usize, mark: &Mark, hanging: &[Placed<'_>]) -> fmt::Result {
        let mut lines = mark.words.lines();
        self.canvas.row(Gutter::Blank, &row.with_text(column, lines.next().unwrap_or_default(), mark.style))?;
        lines
            .try_for_each(|line| self.canvas.row(Gutter::Blank, &self.row(hanging).with_text(column, line, mark.style)))
    }

    /// A row with the bars of the lanes, and those that lead down to the words of `hanging`.
    fn row(&self, hanging: &[Placed<'_>]) -> Row {
        let mut row = Row::default();
        self.draw_lanes(&mut row);
        for (columns, mark) in hanging.iter().rev() {
            row.put(columns.start, '|', mark.style);
        }
        row
    }

    fn draw_lanes(&self, row: &mut Row) {
        for (lane, style) in self.lanes.iter().enumerate() {
            if let Some(style) = *style {
                row.put(lane, '|', style);
            }
        }
    }

    fn columns(&self, excerpt: &Excerpt<'_>, mark: &Mark) -> Range<usize> {
        let columns = excerpt.columns(mark.place.offset..mark.end);
        self.margin + columns.start..self.margin + columns.end
    }
}
