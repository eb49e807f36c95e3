//! Rows of a drawing, written with a gutter and in colour.

use crate::report::escape::CUT;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Plain,
    Strong,
    /// The error and its carets.
    Main,
    /// The gutter, and further labels.
    Aside,
}

/// Strokes of one column each, and then text.
#[derive(Clone, Default)]
pub(super) struct Row {
    strokes: Vec<(char, Style)>,
    text: Option<(String, Style)>,
}

impl Row {
    pub fn fill(&mut self, columns: Range<usize>, stroke: char, style: Style) {
        if self.strokes.len() < columns.end {
            self.strokes.resize(columns.end, (' ', Style::Plain));
        }
        self.strokes[columns].fill((stroke, style));
    }

    pub fn put(&mut self, column: usize, stroke: char, style: Style) {
        self.fill(column..column + 1, stroke, style);
    }

    /// Ends the row in `text`, which covers any strokes from `column` on.
    pub fn with_text(mut self, column: usize, text: &str, style: Style) -> Self {
        if !text.is_empty() {
            self.strokes.resize(column, (' ', Style::Plain));
            self.text = Some((text.into(), style));
        }
        self
    }
}

/// What stands before a row.
#[derive(Clone, Copy)]
pub(super) enum Gutter {
    Blank,
    Line(usize),
    /// Lines are left out.
    Gap,
}

pub(super) struct Canvas<'a, 'out> {
    pub out: &'a mut fmt::Formatter<'out>,
    pub colored: bool,
    /// The digits of the largest line number.
    pub gutter: usize,
}

impl Canvas<'_, '_> {
    pub fn paint(&mut self, style: Style, text: impl fmt::Display) -> fmt::Result {
        let code = match style {
            Style::Strong if self.colored => "1",
            Style::Main if self.colored => "1;31",
            Style::Aside if self.colored => "1;34",
            _ => return write!(self.out, "{text}"),
        };
        write!(self.out, "\x1B[{code}m{text}\x1B[0m")
    }

    pub fn row(&mut self, gutter: Gutter, row: &Row) -> fmt::Result {
        let width = self.gutter;
        self.out.write_str("\n")?;
        match gutter {
            Gutter::Blank => self.paint(Style::Aside, format_args!("{:width$} |", ""))?,
            Gutter::Line(line) => self.paint(Style::Aside, format_args!("{line:width$} |"))?,
            Gutter::Gap => self.paint(Style::Aside, CUT)?,
        }
        if row.strokes.is_empty() && row.text.is_none() {
            return Ok(());
        }
        let padding = if matches!(gutter, Gutter::Gap) { width + " | ".len() - CUT.len() } else { 1 };
        write!(self.out, "{:padding$}", "")?;
        for run in row.strokes.chunk_by(|one, next| one.1 == next.1) {
            self.paint(run[0].1, run.iter().map(|&(stroke, _)| stroke).collect::<String>())?;
        }
        row.text.as_ref().map_or(Ok(()), |(text, style)| self.paint(*style, text))
    }
}
