//! Runs of bytes from one set, eight at a time.

const ONES: u64 = 0x0101_0101_0101_0101;
const HIGH: u64 = 0x8080_8080_8080_8080;

/// The end of the run at `at`.
///
/// The set's ASCII bytes are those at or above an odd number of `bounds`. With `wide`, all other bytes are in it too.
#[inline(always)]
pub fn run<const N: usize>(bytes: &[u8], mut at: usize, bounds: [u8; N], wide: bool) -> usize {
    while let Some(chunk) = bytes.get(at..at + 8).and_then(<[u8]>::first_chunk) {
        let outside = outside(u64::from_le_bytes(*chunk), bounds, wide);
        if outside != 0 {
            return at + outside.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    while at < bytes.len() && outside(bytes[at] as u64, bounds, wide) & 0x80 == 0 {
        at += 1;
    }
    at
}

/// Skips spaces, which is quicker than a [`run`] over all white space. Near the end of the input it may stop early.
#[inline(always)]
pub fn indentation(bytes: &[u8], mut at: usize) -> usize {
    while let Some(chunk) = bytes.get(at..at + 8).and_then(<[u8]>::first_chunk) {
        let others = u64::from_le_bytes(*chunk) ^ (b' ' as u64 * ONES);
        if others != 0 {
            return at + others.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at
}

/// Where the next line starts, if LF stands at `at`, or CRLF if it `takes_return`.
#[inline(always)]
pub fn past_line_break(bytes: &[u8], at: usize, takes_return: bool) -> Option<usize> {
    match bytes.get(at..)? {
        [b'\n', ..] => Some(at + 1),
        [b'\r', b'\n', ..] if takes_return => Some(at + 2),
        _ => None,
    }
}

/// A bit for each byte.
pub type ByteSet = [u8; 32];

/// Whether a byte of `set` stands at `at`. A test of ranges would branch on which byte it is.
#[inline(always)]
pub fn is_among(bytes: &[u8], at: usize, set: &ByteSet) -> bool {
    bytes.get(at).is_some_and(|&byte| set[usize::from(byte / 8)] >> (byte % 8) & 1 == 1)
}

/// Skips spaces backwards. Near the start of the input it may stop early.
#[inline(always)]
pub fn spaces_before(bytes: &[u8], mut at: usize) -> usize {
    while let Some(chunk) = bytes.get(..at).and_then(<[u8]>::last_chunk) {
        let others = u64::from_le_bytes(*chunk) ^ (b' ' as u64 * ONES);
        if others != 0 {
            return at - others.leading_zeros() as usize / 8;
        }
        at -= 8;
    }
    at
}

/// The bytes and the end of a word that is the byte at `start` and then a [`run`], if it has at
/// most eight bytes and more follow. This is one step, for the bytes are those that the run has read.
#[inline(always)]
pub fn short_word<const N: usize>(bytes: &[u8], start: usize, bounds: [u8; N], wide: bool) -> Option<(u64, usize)> {
    let window = bytes.get(start..start + 9)?;
    let outside = outside(u64::from_le_bytes(*window.last_chunk()?), bounds, wide);
    let word = u64::from_le_bytes(*window.first_chunk()?) & (outside ^ outside.wrapping_sub(1));
    (outside != 0).then(|| (word, start + 1 + outside.trailing_zeros() as usize / 8))
}

/// Its lowest bit is the high one of the first byte of `word` that is not in the set.
#[inline(always)]
fn outside<const N: usize>(word: u64, bounds: [u8; N], wide: bool) -> u64 {
    if let ([low, high], false) = (&bounds[..], wide) {
        // A byte in the range neither borrows nor carries.
        return (word.wrapping_sub(*low as u64 * ONES) | word.wrapping_add((0x80 - *high as u64) * ONES)) & HIGH;
    }
    let (low, mut inside, mut index) = (word & !HIGH, 0, 0);
    while index < N {
        // The sum carries into a byte's high bit if the byte is at or above the bound.
        inside ^= low + (0x80 - bounds[index] as u64) * ONES;
        index += 1;
    }
    !(if wide { inside | word } else { inside & !word }) & HIGH
}

/// The length of the character that starts with the byte at `at`, which is not ASCII.
#[inline(always)]
pub fn wide_length(bytes: &[u8], at: usize) -> usize {
    bytes[at].leading_ones() as usize
}

#[cfg(test)]
mod tests {
    use super::run;

    #[test]
    fn a_run_of_one_range_ends_at_any_other_byte() {
        for (low, high) in [(0, 1), (0, 0x80), (b'0', b':'), (0x7F, 0x80)] {
            for (other, at) in (0..=u8::MAX).flat_map(|other| (0..11).map(move |at| (other, at))) {
                let mut bytes = [high - 1; 11];
                bytes[at] = other;
                let wanted = if (low..high).contains(&other) { bytes.len() } else { at };
                assert_eq!(run(&bytes, 0, [low, high], false), wanted);
            }
        }
    }
}
