//! A report as data, for a format of the user's.

use super::Report;
use super::position::LspPosition;
use super::unit::whole_characters;
use alloc::string::String;
use core::ops::Range;

/// Words about a further place in the source.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Label {
    /// The bytes that it is about.
    pub range: Range<usize>,
    /// What it says.
    pub text: String,
}

/// All that a [`Report`] says. Each range lies within the source and holds whole characters, so it can slice it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ReportParts<'report> {
    /// What is wrong.
    pub message: String,
    /// The bytes that the error is about, if it has a place.
    pub range: Option<Range<usize>>,
    /// The words beside the carets under `range`.
    pub here: Option<&'report str>,
    /// The further places, in the order in which they were added.
    pub labels: &'report [Label],
    /// The text after `= note:`.
    pub note: Option<&'report str>,
    /// The text after `= help:`.
    pub help: Option<&'report str>,
    /// The name of the source's file.
    pub path: Option<&'report str>,
}

impl Report<'_> {
    /// All that the report says, as data.
    pub fn parts(&self) -> ReportParts<'_> {
        let annotations = self.details.annotations.as_deref();
        ReportParts {
            message: self.message(),
            range: self.range().map(|range| whole_characters(self.source, range)),
            here: annotations.and_then(|annotations| annotations.here.as_deref()),
            labels: self.labels(),
            note: self.details.note.as_deref(),
            help: annotations.and_then(|annotations| annotations.help.as_deref()),
            path: self.details.path.as_deref(),
        }
    }

    /// The bytes `range` of the source, as the Language Server Protocol has them. No range is out of bounds.
    pub fn lsp_range(&self, range: Range<usize>) -> Range<LspPosition> {
        let (lines, range) = (self.lines(), whole_characters(self.source, range));
        lines.lsp_position(range.start)..lines.lsp_position(range.end)
    }

    pub(super) fn labels(&self) -> &[Label] {
        self.details.annotations.as_ref().map_or(&[], |annotations| &annotations.labels)
    }
}
