//! Keywords, told from identifiers by a perfect hash, with no branch on their letters.

/// The longest keyword that a table can hold.
pub const LONGEST_KEYWORD: usize = 16;

const LOWER_CASE: u64 = 0x2020_2020_2020_2020;

/// The first eight bytes of a word, padded with zeros, and the last eight if it is longer.
type Ends = [u64; 2];

/// One slot of a [`Keywords`] table.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    ends: Ends,
    /// The bit that tells the cases apart, at each letter of a keyword that ignores case.
    folds: Ends,
    length: u32,
    outcome: u32,
}

impl Keyword {
    /// A slot that matches nothing.
    pub const NONE: Keyword = Keyword::new("", false, 0);

    /// A keyword of ASCII characters. If it `ignores_case`, `text` is in lower case.
    pub const fn new(text: &str, ignores_case: bool, outcome: u32) -> Self {
        let text = text.as_bytes();
        let (mut ends, mut folds, mut at) = ([0; 2], [0; 2], 0);
        while at < 16 && (at < text.len() || text.len() > 8) {
            let byte = text[if at < 8 { at } else { text.len() + at - 16 }];
            ends[at / 8] |= (byte as u64) << (at % 8 * 8);
            if ignores_case && byte.is_ascii_lowercase() {
                folds[at / 8] |= 0x20 << (at % 8 * 8);
            }
            at += 1;
        }
        Self { ends, folds, length: text.len() as u32, outcome }
    }

    /// The keyword's bucket and its slot before displacement, both to be cut down to their table's length.
    pub fn hash(&self, seed: u64) -> (usize, usize) {
        hash(self.ends, self.length as usize, seed)
    }
}

#[inline(always)]
fn hash([head, tail]: Ends, length: usize, seed: u64) -> (usize, usize) {
    let key = (head | LOWER_CASE).wrapping_add((tail | LOWER_CASE).rotate_left(27)).wrapping_add(length as u64);
    let product = key as u128 * seed as u128;
    let mixed = (product >> 64) as u64 ^ product as u64;
    ((mixed >> 48) as usize, (mixed >> 32) as usize)
}

/// The keywords of one mode. The lengths of both slices are powers of two.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'a> {
    /// The multiplier of the hash.
    pub seed: u64,
    /// What moves the keywords of each bucket to slots of their own.
    pub displacements: &'a [u16],
    /// The keywords.
    pub slots: &'a [Keyword],
}

impl Keywords<'_> {
    /// The outcome of the keyword that `bytes[start..end]` spells, or else `otherwise`.
    #[inline(always)]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, otherwise: usize) -> usize {
        let length = end - start;
        let ends = match length {
            ..=8 => [word(bytes, start) & u64::MAX >> (64 - length * 8), 0],
            _ => [word(bytes, start), word(bytes, end - 8)],
        };
        self.find_ends(ends, length, otherwise, true)
    }

    /// [`find`](Self::find) for a word of up to eight bytes, padded with zeros.
    #[inline(always)]
    pub fn find_short(&self, word: u64, length: usize, otherwise: usize) -> usize {
        self.find_ends([word, 0], length, otherwise, false)
    }

    #[inline(always)]
    fn find_ends(&self, ends: Ends, length: usize, otherwise: usize, may_be_long: bool) -> usize {
        let (bucket, slot) = hash(ends, length, self.seed);
        let displacement = self.displacements[bucket & (self.displacements.len() - 1)];
        let keyword = &self.slots[(slot ^ displacement as usize) & (self.slots.len() - 1)];
        let differs = |at: usize| (ends[at] | keyword.folds[at]) ^ keyword.ends[at];
        let is_same =
            differs(0) | if may_be_long { differs(1) } else { 0 } | (length as u64 ^ keyword.length as u64) == 0;
        core::hint::select_unpredictable(is_same, keyword.outcome as usize, otherwise)
    }
}

/// The eight bytes at `at`, with zeros past the end.
#[inline(always)]
fn word(bytes: &[u8], at: usize) -> u64 {
    match bytes.get(at..at + 8).and_then(<[u8]>::first_chunk) {
        Some(chunk) => u64::from_le_bytes(*chunk),
        None => last_word(bytes, at),
    }
}

#[cold]
fn last_word(bytes: &[u8], at: usize) -> u64 {
    bytes[at..].iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}
