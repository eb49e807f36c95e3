//! From a file as it was saved to clean text.

use std::ops::Range;

/// A file that is neither UTF-8 nor UTF-16 with a byte-order mark.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Undecodable {
    /// The text, with U+FFFD for what cannot be read.
    pub lossy_text: String,
    /// The first such place in `lossy_text`.
    pub range: Range<usize>,
    /// What is wrong there.
    pub cause: String,
}

/// Decodes UTF-8, or UTF-16 with a byte-order mark. Drops the mark, and makes each line end in `\n`.
///
/// # Errors
/// For any other encoding.
pub fn decode(bytes: &[u8]) -> Result<String, Undecodable> {
    let (text, fault) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            ("\u{FFFD}".to_owned(), Some((0, "this file is UTF-32, not UTF-8".to_owned())))
        }
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0, 1..=0x7F, 0, ..] | [1..=0x7F, 0, _, 0, ..] => {
            let cause = "this file looks like UTF-16 without a byte-order mark, not UTF-8";
            ("\u{FFFD}".to_owned(), Some((0, cause.to_owned())))
        }
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => utf8(rest),
    };
    let lone_returns_end_lines = !text.contains('\n');
    let clean = |text: &str| match lone_returns_end_lines {
        true => text.replace('\r', "\n"),
        false => text.replace("\r\n", "\n"),
    };
    let Some((offset, cause)) = fault else {
        return Ok(clean(&text));
    };
    let start = clean(&text[..offset]).len();
    let range = start..start + char::REPLACEMENT_CHARACTER.len_utf8();
    Err(Undecodable { lossy_text: clean(&text), range, cause })
}

/// The offset of the first U+FFFD that decoding put in, and why.
type Fault = Option<(usize, String)>;

fn utf8(bytes: &[u8]) -> (String, Fault) {
    let fault = str::from_utf8(bytes).err().map(|error| {
        let byte = bytes[error.valid_up_to()];
        let cause = format!(
            "the byte 0x{byte:02X} is not UTF-8: the file seems to be in a legacy code page such as Windows-1252"
        );
        (error.valid_up_to(), cause)
    });
    (String::from_utf8_lossy(bytes).into_owned(), fault)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, Fault) {
    const LONE_SURROGATE: u16 = 0xDC00;
    let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(LONE_SURROGATE, unit));
    let (mut text, mut fault) = (String::new(), None);
    for decoded in char::decode_utf16(units) {
        if decoded.is_err() {
            fault.get_or_insert((text.len(), "this UTF-16 file is damaged here".to_owned()));
        }
        text.push(decoded.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    (text, fault)
}
