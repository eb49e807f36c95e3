//! The text that was parsed, and positions in it.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// Text or bytes that locations are offsets into.
pub trait Source {
    /// The bytes. Those that are not UTF-8 are shown as `\xFF`.
    fn source_bytes(&self) -> &[u8];
}

macro_rules! sources {
    ($([$($generics:tt)*] $type:ty: |$source:ident| $bytes:expr;)*) => {$(
        impl<$($generics)*> Source for $type {
            fn source_bytes(&self) -> &[u8] {
                let $source = self;
                $bytes
            }
        }
    )*};
}

sources! {
    [] str: |text| text.as_bytes();
    [] String: |text| text.as_bytes();
    [] [u8]: |bytes| bytes;
    [] Vec<u8>: |bytes| bytes;
    [const N: usize] [u8; N]: |bytes| bytes;
    [S: Source + ?Sized] &S: |source| S::source_bytes(source);
    [S: Source + ?Sized] Box<S>: |source| S::source_bytes(source);
    [S: Source + ?Sized] Rc<S>: |source| S::source_bytes(source);
    [S: Source + ToOwned + ?Sized] Cow<'_, S>: |source| S::source_bytes(source);
}

#[cfg(target_has_atomic = "ptr")]
sources! {
    [S: Source + ?Sized] alloc::sync::Arc<S>: |source| S::source_bytes(source);
}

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
        Place::new(source.source_bytes(), offset).position
    }
}

impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}", self.line, self.column)
    }
}

/// An offset, moved to the start of its character, and the line around it.
pub(super) struct Place {
    pub offset: usize,
    /// Without the line break.
    pub line: Range<usize>,
    pub position: Position,
}

impl Place {
    pub fn new(source: &[u8], offset: usize) -> Self {
        let line_break = if source.contains(&b'\n') { b'\n' } else { b'\r' };
        let text_start = if source.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        let offset = character_start(source, offset).max(text_start);
        let (before, after) = source.split_at(offset);
        let start = before.iter().rposition(|&byte| byte == line_break).map_or(text_start, |at| at + 1);
        let end = match after.iter().position(|&byte| byte == line_break) {
            Some(at) if source[start..offset + at].ends_with(b"\r") => offset + at - 1,
            Some(at) => offset + at,
            None => source.len(),
        };
        let offset = offset.min(end);
        let line = 1 + before.iter().filter(|&&byte| byte == line_break).count();
        let column = 1 + units(&source[start..offset]).count();
        Self { offset, line: start..end, position: Position { line, column } }
    }
}

/// A character, or a byte that is no part of one.
#[derive(Clone, Copy)]
pub(super) enum Unit {
    Character(char),
    Byte(u8),
}

impl Unit {
    pub fn byte_length(self) -> usize {
        match self {
            Unit::Character(character) => character.len_utf8(),
            Unit::Byte(_) => 1,
        }
    }
}

pub(super) fn units(bytes: &[u8]) -> impl Iterator<Item = Unit> {
    bytes.utf8_chunks().flat_map(|chunk| {
        chunk.valid().chars().map(Unit::Character).chain(chunk.invalid().iter().copied().map(Unit::Byte))
    })
}

/// The unit at `offset`.
pub(super) fn unit_at(source: &[u8], offset: usize) -> Option<Unit> {
    units(&source[offset..source.len().min(offset + 4)]).next()
}

/// The start of the unit that holds the byte at `offset`, or else the end of `source`.
pub(super) fn character_start(source: &[u8], offset: usize) -> usize {
    let offset = offset.min(source.len());
    let reaches = |&start: &usize| unit_at(source, start).is_some_and(|unit| start + unit.byte_length() > offset);
    (offset.saturating_sub(3)..offset).find(reaches).unwrap_or(offset)
}
