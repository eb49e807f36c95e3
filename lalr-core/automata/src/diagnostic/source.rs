//! Decoded files and positions in them.

use super::{Diagnostic, decode};
use crate::collections::{IdVec, define_id};
use crate::lean::Gather;
use std::ops::{Index, Range};

define_id! {
    /// A file of a [`Sources`].
    FileId
}

/// A range of bytes in a file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The file.
    pub file: FileId,
    /// The first byte.
    pub start: u32,
    /// The byte after the last.
    pub end: u32,
}

impl Span {
    /// The start of the first file.
    pub const START: Span = Span { file: FileId(0), start: 0, end: 0 };

    /// The bytes `range` of `file`.
    pub fn new(file: FileId, range: Range<usize>) -> Self {
        Self { file, start: range.start as u32, end: range.end as u32 }
    }

    /// From the start of this span to the end of `last`.
    #[must_use]
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end.max(self.start), ..self }
    }

    /// The bytes, as an index into the file's text.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A line and a column in characters, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

/// A decoded file: UTF-8, with `\n` for each line break and no byte-order mark.
#[derive(Clone, Debug)]
pub struct SourceFile {
    /// The path that messages show.
    pub name: String,
    /// The contents.
    pub text: String,
    line_starts: Vec<u32>,
}

impl SourceFile {
    /// The line of the byte at `offset`, counted from 1.
    pub fn line(&self, offset: u32) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The number of the first, and the bytes of all lines from one before `spans` to one after them.
    pub(super) fn lines_around(&self, spans: impl Iterator<Item = Span>) -> (usize, Range<usize>) {
        let (start, end) = spans.fold((u32::MAX, 0), |(start, end), span| (start.min(span.start), end.max(span.end)));
        let first = self.line(start).saturating_sub(2);
        let end = self.line_starts.get(self.line(end) + 1).map_or(self.text.len(), |&next| next as usize);
        (first + 1, self.line_starts[first] as usize..end)
    }

    /// The line and column of the byte at `offset`.
    pub fn position(&self, offset: u32) -> Position {
        let line = self.line(offset);
        let before = &self.text[self.line_starts[line - 1] as usize..offset as usize];
        Position { line, column: before.chars().count() + 1 }
    }
}

/// The files of one run.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: IdVec<FileId, SourceFile>,
}

impl Sources {
    /// Adds text that is already decoded.
    pub fn add(&mut self, name: &str, text: String) -> FileId {
        let breaks = text.match_indices('\n').map(|(offset, _)| offset as u32 + 1);
        let line_starts = std::iter::once(0).chain(breaks).gather();
        self.files.push(SourceFile { name: name.to_owned(), text, line_starts })
    }

    /// Adds a file as it was saved.
    ///
    /// # Errors
    /// If [`decode`] refuses it. The readable part is added all the same, for the message to show.
    pub fn add_bytes(&mut self, name: &str, bytes: &[u8]) -> Result<FileId, Diagnostic> {
        match decode(bytes) {
            Ok(text) => Ok(self.add(name, text)),
            Err(fault) => {
                let span = Span::new(self.add(name, fault.lossy_text), fault.range);
                Err(Diagnostic::error(span, fault.cause).help("save the file as UTF-8"))
            }
        }
    }

    /// Every file, in the order of reading.
    pub fn files(&self) -> &IdVec<FileId, SourceFile> {
        &self.files
    }

    /// The text under `span`.
    pub fn text(&self, span: Span) -> &str {
        &self[span.file].text[span.range()]
    }

    /// `file:line:column` for the start of `span`.
    pub fn locate(&self, span: Span) -> String {
        let file = &self[span.file];
        let Position { line, column } = file.position(span.start);
        format!("{}:{line}:{column}", file.name)
    }
}

impl Index<FileId> for Sources {
    type Output = SourceFile;

    fn index(&self, file: FileId) -> &SourceFile {
        &self.files[file]
    }
}
