//! Source text made fit for a terminal, and a line of it with carets.

use super::source::{Place, Unit, character_start, units};
use super::width::width;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// A longer line is cut down to the part around the caret.
const MAX_COLUMNS: usize = 100;
/// Combining characters take no columns, so bytes have a bound of their own.
const MAX_BYTES: usize = 4 * MAX_COLUMNS;
/// A longer token is cut off in a message.
const MAX_QUOTED: usize = 32;
const TAB: &str = "    ";
const CUT: &str = "...";

/// Writes the line of `place`, and carets from there to `end`.
pub(super) fn write(out: &mut fmt::Formatter<'_>, source: &[u8], place: &Place, end: usize) -> fmt::Result {
    let Place { offset, ref line, position } = *place;
    let first = character_start(source, offset.saturating_sub(MAX_BYTES)).max(line.start);
    let last = character_start(source, offset + MAX_BYTES).min(line.end);
    let (before, after) = (cells(source, first..offset), cells(source, offset..last));

    let room_after = MAX_COLUMNS - columns(&before).min(MAX_COLUMNS / 2);
    let after = &after[..fitting(after.iter(), room_after)];
    let before = &before[before.len() - fitting(before.iter().rev(), MAX_COLUMNS - columns(after))..];
    let opening = if before.first().map_or(offset, |cell| cell.bytes.start) > line.start { CUT } else { "" };
    let closing = if after.last().map_or(offset, |cell| cell.bytes.end) < line.end { CUT } else { "" };

    let text: String = before.iter().chain(after).map(|cell| cell.text.as_str()).collect();
    let numbered = format!("{} | {opening}{text}{closing}", position.line);
    let gutter = " ".repeat(position.line.ilog10() as usize + 1);
    let indent = " ".repeat(opening.len() + columns(before));
    let carets = "^".repeat(columns(&after[..after.partition_point(|cell| cell.bytes.start < end)]).max(1));
    write!(out, "\n{gutter} |\n{}\n{gutter} | {indent}{carets}", numbered.trim_end_matches(' '))
}

/// `bytes` in backticks, on one line and cut off if long. What would not be seen is escaped.
pub(crate) fn quote(bytes: &[u8]) -> String {
    let mut quoted = String::from("`");
    // The bound keeps `units` from checking a long token to its end.
    for (index, unit) in units(&bytes[..bytes.len().min(MAX_BYTES)]).enumerate() {
        if index == MAX_QUOTED {
            quoted.push_str(CUT);
            break;
        }
        match unit {
            Unit::Character(blank) if blank != ' ' && (blank.is_whitespace() || index == 0 && width(blank) == 0) => {
                quoted.extend(blank.escape_default());
            }
            unit => quoted.push_str(&printable(unit)),
        }
    }
    quoted + "`"
}

/// `text` with all that could command a terminal escaped. Line breaks and tabs stay.
pub(super) fn harmless(text: &str) -> String {
    let keep = |character: char| match character {
        '\n' | '\t' => character.to_string(),
        _ => printable(Unit::Character(character)),
    };
    text.chars().map(keep).collect()
}

fn printable(unit: Unit) -> String {
    match unit {
        Unit::Byte(byte) => format!("\\x{byte:02X}"),
        Unit::Character(character) if character.is_control() || moves_text(character) => {
            character.escape_default().to_string()
        }
        Unit::Character(character) => character.to_string(),
    }
}

/// Whether it breaks the line or changes the direction of writing, which would take the text away from its caret.
fn moves_text(character: char) -> bool {
    matches!(character, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// A unit as it is shown.
struct Cell {
    bytes: Range<usize>,
    text: String,
    columns: usize,
}

fn cells(source: &[u8], range: Range<usize>) -> Vec<Cell> {
    let mut end = range.start;
    let cell = |unit: Unit| {
        let text = if matches!(unit, Unit::Character('\t')) { TAB.to_string() } else { printable(unit) };
        let start = end;
        end += unit.byte_length();
        Cell { bytes: start..end, columns: text.chars().map(width).sum(), text }
    };
    units(&source[range]).map(cell).collect()
}

fn columns(cells: &[Cell]) -> usize {
    cells.iter().map(|cell| cell.columns).sum()
}

/// How many of `cells` fit into `room` columns.
fn fitting<'a>(cells: impl Iterator<Item = &'a Cell>, room: usize) -> usize {
    cells.scan(room, |room, cell| room.checked_sub(cell.columns).map(|left| *room = left)).count()
}
