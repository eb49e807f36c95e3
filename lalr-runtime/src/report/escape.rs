//! Text made fit for a terminal.

use super::unit::{Unit, units};
use super::width::width;
use alloc::string::String;

/// Stands for text that is left out.
pub(super) const CUT: &str = "...";
/// A longer token is cut off in a message.
const MAX_QUOTED: usize = 32;

/// `bytes` in backticks, on one line and cut off if long. What would not be seen is escaped.
pub(crate) fn quote(bytes: &[u8]) -> String {
    let mut quoted = String::with_capacity(2 * MAX_QUOTED);
    quoted.push('`');
    for (index, unit) in units(bytes, 0..bytes.len()).enumerate() {
        if index == MAX_QUOTED {
            quoted.push_str(CUT);
            break;
        }
        match unit {
            Unit::Character(blank) if blank != ' ' && (blank.is_whitespace() || index == 0 && width(blank) == 0) => {
                push_escaped(&mut quoted, blank);
            }
            unit => push_printable(&mut quoted, unit),
        }
    }
    quoted + "`"
}

/// `text` with all that could command a terminal escaped. Line breaks and tabs stay.
pub(super) fn harmless(text: &str) -> String {
    if past_plain(text.as_bytes()).is_empty() {
        return text.into();
    }
    let mut shown = String::new();
    for character in text.chars() {
        match character {
            '\n' | '\t' => shown.push(character),
            _ => push_printable(&mut shown, Unit::Character(character)),
        }
    }
    shown
}

fn past_plain(mut bytes: &[u8]) -> &[u8] {
    while let [b' '..=b'~', rest @ ..] = bytes {
        bytes = rest;
    }
    bytes
}

pub(super) fn push_printable(shown: &mut String, unit: Unit) {
    match unit {
        Unit::Byte(byte) => {
            let digit = |value: u8| char::from(b"0123456789ABCDEF"[usize::from(value)]);
            for character in ['\\', 'x', digit(byte / 16), digit(byte % 16)] {
                shown.push(character);
            }
        }
        Unit::Character(character) if is_harmful(character) => push_escaped(shown, character),
        Unit::Character(character) => shown.push(character),
    }
}

/// The columns that [`push_printable`] fills.
pub(super) fn printable_width(unit: Unit) -> usize {
    match unit {
        Unit::Byte(_) => r"\xFF".len(),
        Unit::Character(character) if is_harmful(character) => character.escape_default().len(),
        Unit::Character(character) => width(character),
    }
}

fn push_escaped(shown: &mut String, character: char) {
    character.escape_default().for_each(|part| shown.push(part));
}

/// Whether it commands a terminal, breaks the line or changes the direction of writing.
fn is_harmful(character: char) -> bool {
    matches!(character, '\0'..' ' | '\x7F'..='\u{9F}')
        || matches!(character, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}
