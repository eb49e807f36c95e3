//! Lines and columns, counted from the start of the source or from a checkpoint.

use super::source::Source;
use super::unit::{character_start, measure};
use core::fmt;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();
/// Line breaks are counted in blocks of this many bytes.
const BLOCK: usize = 128;

/// A line and a column, both counted from 1. It is displayed as `3:14`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// Lines end in LF or CRLF, or in CR if the source has no LF.
    pub line: usize,
    /// A column is a character, or a byte that is not UTF-8. A byte-order mark takes none.
    pub column: usize,
}

impl Position {
    /// The position of the character that holds the byte at `offset`, or else of the end of `source`.
    pub fn of(source: &(impl Source + ?Sized), offset: usize) -> Self {
        Lines::of(source).place(offset).position
    }
}

impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}", self.line, self.column)
    }
}

/// A position as the Language Server Protocol has it. Both parts count from 0, and stop at `u32::MAX`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct LspPosition {
    /// Lines end in LF, CRLF or CR, in any mixture.
    pub line: u32,
    /// In code units of UTF-16. A byte that is not UTF-8 takes one, and so does a byte-order mark.
    pub character: u32,
}

impl LspPosition {
    /// The position of the character that holds the byte at `offset`, or else of the end of `source`.
    pub fn of(source: &(impl Source + ?Sized), offset: usize) -> Self {
        Lines::of(source).lsp_position(offset)
    }
}

/// The positions of one offset, from which those of later ones can be counted. The crate does not export it.
#[derive(Clone, Copy, Debug)]
pub struct Checkpoint {
    pub(super) offset: usize,
    position: Position,
    lsp: LspPosition,
    /// The same throughout a source, but finding it can take a look at every byte.
    line_break: u8,
}

impl Checkpoint {
    pub(super) fn first(source: &[u8]) -> Self {
        // The mark is counted like any character, so the count starts one lower.
        let column = usize::from(!source.starts_with(BYTE_ORDER_MARK));
        let line_break = if source.contains(&b'\n') { b'\n' } else { b'\r' };
        Self { offset: 0, position: Position { line: 1, column }, lsp: LspPosition::default(), line_break }
    }

    /// The checkpoint at `offset`, which is the start of a later character.
    pub(super) fn advanced(&self, source: &[u8], offset: usize) -> Self {
        Self { offset, position: self.position_at(source, offset), lsp: self.lsp_at(source, offset), ..*self }
    }

    fn position_at(&self, source: &[u8], offset: usize) -> Position {
        let (breaks, last_line) = split_lines(&source[self.offset..offset], self.line_break);
        let column = if breaks == 0 { self.position.column } else { 1 };
        Position { line: self.position.line + breaks, column: column + measure(last_line, |text| text.chars().count()) }
    }

    fn lsp_at(&self, source: &[u8], offset: usize) -> LspPosition {
        let passed = &source[self.offset..offset];
        let (mut breaks, mut last_line) = split_lines(passed, b'\n');
        if passed.contains(&b'\r') {
            for at in (self.offset..offset).filter(|&at| source[at] == b'\r' && source.get(at + 1) != Some(&b'\n')) {
                breaks += 1;
                if offset - at <= last_line.len() {
                    last_line = &source[at + 1..offset];
                }
            }
        }
        let add = |known: u32, more: usize| known.saturating_add(more.try_into().unwrap_or(u32::MAX));
        let utf16_length = |text: &str| if text.is_ascii() { text.len() } else { text.encode_utf16().count() };
        let character = if breaks == 0 { self.lsp.character } else { 0 };
        LspPosition { line: add(self.lsp.line, breaks), character: add(character, measure(last_line, utf16_length)) }
    }
}

/// How many `line_break`s `bytes` has, and what follows the last.
fn split_lines(bytes: &[u8], line_break: u8) -> (usize, &[u8]) {
    let (blocks, rest) = bytes.as_chunks::<BLOCK>();
    let (mut breaks, mut searched) = (0, 0);
    for (index, block) in blocks.iter().enumerate() {
        // A sum that fits a byte, over a fixed length, compiles to compares of whole vectors.
        let found = block.iter().fold(0u8, |found, &byte| found.wrapping_add(u8::from(byte == line_break)));
        if found > 0 {
            breaks += usize::from(found);
            searched = (index + 1) * BLOCK;
        }
    }
    let mut line_start = bytes[..searched].iter().rposition(|&byte| byte == line_break).map_or(0, |at| at + 1);
    for (at, &byte) in rest.iter().enumerate() {
        if byte == line_break {
            breaks += 1;
            line_start = blocks.len() * BLOCK + at + 1;
        }
    }
    (breaks, &bytes[line_start..])
}

/// A source, with what is known of its positions.
#[derive(Clone, Copy)]
pub(super) struct Lines<'a> {
    pub source: &'a [u8],
    /// By offset. There may be none.
    pub checkpoints: &'a [Checkpoint],
}

/// An offset at the start of a character of a line, or at the end of a line.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub offset: usize,
    pub position: Position,
    pub line_break: u8,
}

impl<'a> Lines<'a> {
    pub fn of(source: &'a (impl Source + ?Sized)) -> Self {
        Self { source: source.source_bytes(), checkpoints: source.source_checkpoints() }
    }

    pub fn place(&self, offset: usize) -> Place {
        let offset = self.settle(offset).max(text_start(self.source));
        let checkpoint = self.checkpoint_before(offset);
        Place { offset, position: checkpoint.position_at(self.source, offset), line_break: checkpoint.line_break }
    }

    pub fn lsp_position(&self, offset: usize) -> LspPosition {
        let offset = self.settle(offset);
        self.checkpoint_before(offset).lsp_at(self.source, offset)
    }

    /// The last checkpoint that is not after `offset`.
    pub fn checkpoint_before(&self, offset: usize) -> Checkpoint {
        match self.checkpoints.partition_point(|checkpoint| checkpoint.offset <= offset) {
            0 => Checkpoint::first(self.source),
            after => self.checkpoints[after - 1],
        }
    }

    /// Moves `offset` back out of a character, or out of a CRLF.
    fn settle(&self, offset: usize) -> usize {
        let offset = character_start(self.source, offset);
        offset - usize::from(self.source.get(offset) == Some(&b'\n') && self.source[..offset].ends_with(b"\r"))
    }
}

/// Where the first line starts.
pub(super) fn text_start(source: &[u8]) -> usize {
    if source.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
}
