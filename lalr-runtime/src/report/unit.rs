//! Bytes read as characters, whether or not they are UTF-8.

use core::ops::Range;

/// The most bytes that a character has.
const LONGEST: usize = 4;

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

/// The unit at `offset`.
pub(super) fn unit_at(source: &[u8], offset: usize) -> Option<Unit> {
    // Unoptimised, plain comparisons take a fraction of the time of `get` and `?`.
    if offset >= source.len() {
        return None;
    }
    if source[offset] < 0x80 {
        return Some(Unit::Character(source[offset] as char));
    }
    let (first, rest) = (source[offset], &source[offset..]);
    let character = rest[..rest.len().min(LONGEST)].utf8_chunks().next()?.valid().chars().next();
    Some(character.map_or(Unit::Byte(first), Unit::Character))
}

/// The units that start within `range`.
pub(super) fn units(source: &[u8], mut range: Range<usize>) -> impl Iterator<Item = Unit> {
    core::iter::from_fn(move || {
        let unit = if range.start < range.end { unit_at(source, range.start)? } else { return None };
        range.start += unit.byte_length();
        Some(unit)
    })
}

/// The start of the unit that holds the byte at `offset`, or else the end of `source`.
pub(super) fn character_start(source: &[u8], offset: usize) -> usize {
    if offset >= source.len() || source[offset] < 0x80 {
        return offset.min(source.len());
    }
    let reaches = |&start: &usize| unit_at(source, start).is_some_and(|unit| start + unit.byte_length() > offset);
    (offset.saturating_sub(LONGEST - 1)..offset).find(reaches).unwrap_or(offset)
}

/// `range` within `source`, widened to whole units. One that runs backwards becomes empty.
pub(super) fn whole_characters(source: &[u8], range: Range<usize>) -> Range<usize> {
    let start = character_start(source, range.start);
    if range.is_empty() {
        return start..start;
    }
    let last = character_start(source, range.end - 1);
    start..last + unit_at(source, last).map_or(0, Unit::byte_length)
}

/// The sum of `length` over the text in `bytes`, and 1 for each byte that is not UTF-8.
pub(super) fn measure(mut bytes: &[u8], length: impl Fn(&str) -> usize) -> usize {
    let mut total = 0;
    // `from_utf8` takes ASCII a word at a time, which `utf8_chunks` does not.
    loop {
        match str::from_utf8(bytes) {
            Ok(text) => return total + length(text),
            Err(error) => {
                let (text, rest) = bytes.split_at(error.valid_up_to());
                total += str::from_utf8(text).map_or(0, &length) + 1;
                bytes = &rest[1..];
            }
        }
    }
}
