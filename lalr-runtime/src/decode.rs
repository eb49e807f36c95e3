//! From an input file as it was saved to text.

use crate::{Position, Report};
use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;

/// Decodes UTF-8, or UTF-16 with a byte-order mark, and drops the mark. UTF-8 is not copied.
///
/// ```
/// assert_eq!(lalr_runtime::decode(b"\xEF\xBB\xBF1 + 2").unwrap(), "1 + 2");
/// assert_eq!(lalr_runtime::decode(b"caf\xE9 noir").unwrap_err().position().column, 4);
/// ```
///
/// # Errors
/// For any other encoding. Input that starts with NUL as every second byte is taken for UTF-16 without a mark.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, DecodeError> {
    let at_start = |cause| Err(DecodeError { cause, readable: String::new() });
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => at_start(Cause::Utf32),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0, 1..=0x7F, 0, 1..=0x7F, ..] | [1..=0x7F, 0, 1..=0x7F, 0, ..] => at_start(Cause::UnmarkedUtf16),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => str::from_utf8(rest).map(Cow::Borrowed).map_err(|error| {
            let (readable, rest) = rest.split_at(error.valid_up_to());
            let cause = if error.error_len().is_some() { Cause::Byte(rest[0]) } else { Cause::CutShort(rest[0]) };
            DecodeError { cause, readable: String::from_utf8_lossy(readable).into_owned() }
        }),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>, DecodeError> {
    let mut text = String::with_capacity(bytes.len() / 2);
    for decoded in char::decode_utf16(bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]))) {
        match decoded {
            Ok(character) => text.push(character),
            Err(_) => return Err(DecodeError { cause: Cause::DamagedUtf16, readable: text }),
        }
    }
    match bytes.len() % 2 {
        0 => Ok(Cow::Owned(text)),
        _ => Err(DecodeError { cause: Cause::DamagedUtf16, readable: text }),
    }
}

/// Why [`decode`] failed. It is displayed as `line:column: cause`.
#[derive(Clone, PartialEq, Eq)]
pub struct DecodeError {
    cause: Cause,
    /// The text before the fault.
    readable: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cause {
    Byte(u8),
    CutShort(u8),
    DamagedUtf16,
    UnmarkedUtf16,
    Utf32,
}

impl DecodeError {
    /// Where the text stops being readable.
    pub fn position(&self) -> Position {
        Position::of(&self.readable, self.readable.len())
    }

    /// The cause, with the line up to the fault.
    pub fn report(&self) -> Report<'_> {
        Report::new(&self.readable, self.readable.len()..self.readable.len(), self.cause)
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const CODE_PAGE: &str = "in a legacy code page such as Windows-1252";
        match self {
            Cause::Byte(byte) => write!(out, "the byte 0x{byte:02X} is not UTF-8: the input seems to be {CODE_PAGE}"),
            Cause::CutShort(byte) => {
                write!(out, "the byte 0x{byte:02X} is not UTF-8: the input is cut short, or {CODE_PAGE}")
            }
            Cause::DamagedUtf16 => out.write_str("this UTF-16 input is damaged or cut short here"),
            Cause::UnmarkedUtf16 => out.write_str("the input looks like UTF-16 without a byte-order mark, not UTF-8"),
            Cause::Utf32 => out.write_str("the input is UTF-32, not UTF-8"),
        }
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}", self.position(), self.cause)
    }
}

/// The same as `Display`, so that `unwrap` does not print the whole input.
impl fmt::Debug for DecodeError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl core::error::Error for DecodeError {}
