//! Which token a writer may have meant by another.

use alloc::vec::Vec;

/// No keyword is longer, and the work grows with the square of the length.
const LONGEST: usize = 32;
/// From this length on, a word may have two slips.
const LONG_WORD: usize = 7;
/// The tokens in each are easily taken for one another.
const ALIKE: [&[u8]; 3] = [b")]}", b"([{", b",;:."];

/// The text of the literal that `spelling` spells, unless it is a name or has escapes.
pub fn literal(spelling: &str) -> Option<&[u8]> {
    Some(spelling.strip_prefix('"')?.strip_suffix('"')?.as_bytes()).filter(|text| !text.contains(&b'\\'))
}

pub fn is_word(text: &[u8]) -> bool {
    let is_letter = |byte: &u8| byte.is_ascii_alphabetic() || !byte.is_ascii();
    text.iter().any(is_letter) && text.iter().all(|byte| is_letter(byte) || matches!(byte, b'0'..=b'9' | b'_' | b'-'))
}

/// How likely it is that a writer meant one token by another. The likelier is less.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slip {
    /// As `whlie` for `while`, `=` for `==`, or `]` for `)`.
    Likely,
    /// As `=` for `<=`.
    Possible,
    None,
}

pub fn slip(written: &[u8], meant: &[u8]) -> Slip {
    let (shorter, longer) = if written.len() < meant.len() { (written, meant) } else { (meant, written) };
    if written == meant || shorter.is_empty() || longer.len() > LONGEST.min(shorter.len() + 2) {
        return Slip::None;
    }
    let likely_if = |is_similar| if is_similar { Slip::Likely } else { Slip::None };
    match (written, meant) {
        ([one], [other]) => likely_if(ALIKE.iter().any(|alike| alike.contains(one) && alike.contains(other))),
        _ if is_word(written) != is_word(meant) => Slip::None,
        _ if is_word(written) && longer.len() <= 2 => {
            likely_if(written.eq_ignore_ascii_case(meant) || is_swap(written, meant))
        }
        _ if is_word(written) => likely_if(distance(written, meant) <= 1 + usize::from(longer.len() >= LONG_WORD)),
        _ if !written.iter().all(u8::is_ascii_punctuation) || distance(written, meant) > 1 => Slip::None,
        _ if longer.iter().all(|byte| *byte == shorter[0]) && shorter.len() < longer.len() => Slip::Likely,
        _ if is_swap(written, meant) => Slip::Likely,
        _ => Slip::Possible,
    }
}

fn is_swap(one: &[u8], other: &[u8]) -> bool {
    one.iter().eq(other.iter().rev())
}

/// The fewest bytes to add, drop, change or swap with the next, whatever their case.
fn distance(one: &[u8], other: &[u8]) -> usize {
    let width = other.len() + 1;
    let same = |row: usize, column: usize| one[row - 1].eq_ignore_ascii_case(&other[column - 1]);
    let mut costs: Vec<usize> = (0..width).collect();
    for row in 1..=one.len() {
        costs.push(row);
        for column in 1..width {
            let here = costs.len();
            let changed = costs[here - width - 1] + usize::from(!same(row, column));
            let mut cost = changed.min(costs[here - 1] + 1).min(costs[here - width] + 1);
            if row > 1 && column > 1 && same(row, column - 1) && same(row - 1, column) {
                cost = cost.min(costs[here - 2 * width - 2] + 1);
            }
            costs.push(cost);
        }
    }
    costs[costs.len() - 1]
}
