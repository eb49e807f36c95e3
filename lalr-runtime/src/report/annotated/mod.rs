//! Labels, help and colour. A program that asks for none of them links none of this.

mod canvas;
mod marks;
mod rows;

use super::escape::harmless;
use super::unit::whole_characters;
use super::{Label, Report, digits};
use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use canvas::{Canvas, Style};
use core::fmt;
use core::ops::Range;
use marks::Marks;

#[derive(Clone)]
pub(super) struct Annotations {
    pub here: Option<String>,
    pub labels: Vec<Label>,
    pub help: Option<String>,
    colored: bool,
    /// Always [`write`]. `Display` calls it through this pointer, so only the builders below link it.
    pub write: fn(&Report<'_>, &Annotations, &mut fmt::Formatter<'_>) -> fmt::Result,
}

impl Report<'_> {
    /// Underlines the bytes `range` too, with `text` beside them. No range is out of bounds.
    ///
    /// ```
    /// use lalr_runtime::Report;
    ///
    /// let report = Report::new("f(1, 2;", 6..7, "expected `)`").here("found `;`").label(1..2, "opened here");
    /// assert_eq!(report.to_string(), "\
    /// error: expected `)`
    ///  --> 1:7
    ///   |
    /// 1 | f(1, 2;
    ///   |  -    ^ found `;`
    ///   |  |
    ///   |  opened here");
    /// ```
    pub fn label(mut self, range: Range<usize>, text: impl fmt::Display) -> Self {
        let label = Label { range: whole_characters(self.source, range), text: text.to_string() };
        self.annotations().labels.push(label);
        self
    }

    /// Sets the words beside the carets. A report with no [`range`](Self::range) has nowhere to show them.
    pub fn here(mut self, text: impl fmt::Display) -> Self {
        self.annotations().here = Some(text.to_string());
        self
    }

    /// Sets a line after the note, which starts with `= help:`.
    pub fn help(mut self, text: impl fmt::Display) -> Self {
        self.annotations().help = Some(text.to_string());
        self
    }

    /// Says whether to display the report in ANSI colours. It has none unless you ask.
    pub fn colored(mut self, colored: bool) -> Self {
        self.annotations().colored = colored;
        self
    }

    fn annotations(&mut self) -> &mut Annotations {
        let none = || Box::new(Annotations { here: None, labels: Vec::new(), help: None, colored: false, write });
        self.details.annotations.get_or_insert_with(none)
    }
}

fn write(report: &Report<'_>, annotations: &Annotations, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    let marks = Marks::new(report.lines(), report.range(), annotations);
    let gutter = marks.in_order.last().map_or(1, |mark| digits(mark.place.position.line));
    let mut canvas = Canvas { out, colored: annotations.colored, gutter };

    canvas.paint(Style::Main, "error")?;
    canvas.paint(Style::Strong, format_args!(": {}", harmless(&report.message())))?;
    if let Some(origin) = report.origin(marks.main_position) {
        write!(canvas.out, "\n{:gutter$}", "")?;
        canvas.paint(Style::Aside, "-->")?;
        write!(canvas.out, " {origin}")?;
    }
    rows::write(&mut canvas, report.source, &marks)?;
    for (kind, text) in [("note", report.details.note.as_deref()), ("help", annotations.help.as_deref())] {
        let Some(text) = text else { continue };
        write!(canvas.out, "\n{:gutter$} ", "")?;
        canvas.paint(Style::Aside, "=")?;
        canvas.out.write_str(" ")?;
        canvas.paint(Style::Strong, kind)?;
        write!(canvas.out, ": {}", harmless(text))?;
    }
    Ok(())
}
