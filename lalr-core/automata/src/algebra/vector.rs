//! Boolean vectors, owned and borrowed.

/// A borrowed Boolean vector: a row of a matrix, or a view of a [`BitVector`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct BitRow<'a>(pub(super) &'a [u64]);

impl<'a> BitRow<'a> {
    /// Whether entry `index` is true.
    #[inline]
    pub fn contains(self, index: usize) -> bool {
        self.0[index / 64] >> (index % 64) & 1 != 0
    }

    /// Whether every entry is false.
    pub fn is_empty(self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    /// How many entries are true.
    pub fn count(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether some entry is true in both vectors.
    pub fn intersects(self, other: BitRow<'_>) -> bool {
        self.0.iter().zip(other.0).any(|(a, b)| a & b != 0)
    }

    /// The positions of the true entries, in ascending order.
    pub fn ones(self) -> Ones<'a> {
        Ones { words: self.0, word: 0, loaded: 0 }
    }

    /// The entries, 64 to a word, lowest first.
    pub fn words(self) -> &'a [u64] {
        self.0
    }

    /// An owned copy.
    pub fn to_vector(self) -> BitVector {
        BitVector(self.0.to_vec())
    }
}

impl std::fmt::Debug for BitRow<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_set().entries(self.ones()).finish()
    }
}

/// The iterator of [`BitRow::ones`].
#[derive(Clone)]
pub struct Ones<'a> {
    words: &'a [u64],
    word: u64,
    loaded: usize,
}

impl Iterator for Ones<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.word == 0 {
            if self.loaded == self.words.len() {
                return None;
            }
            self.word = self.words[self.loaded];
            self.loaded += 1;
        }
        let bit = self.word.trailing_zeros() as usize;
        self.word &= self.word - 1;
        Some((self.loaded - 1) * 64 + bit)
    }
}

/// A Boolean vector of fixed length. Both sides of an operation have the same length.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BitVector(Vec<u64>);

impl BitVector {
    /// `length` false entries.
    pub fn new(length: usize) -> Self {
        Self(vec![0; length.div_ceil(64)])
    }

    /// `length` entries, true at the positions `ones`.
    pub fn from_ones(length: usize, ones: impl IntoIterator<Item = usize>) -> Self {
        let mut vector = Self::new(length);
        for index in ones {
            vector.insert(index);
        }
        vector
    }

    /// A view for the operations that only read.
    #[inline]
    pub fn row(&self) -> BitRow<'_> {
        BitRow(self.0.as_slice())
    }

    /// Whether entry `index` is true.
    #[inline]
    pub fn contains(&self, index: usize) -> bool {
        self.row().contains(index)
    }

    /// The positions of the true entries, in ascending order.
    pub fn ones(&self) -> Ones<'_> {
        self.row().ones()
    }

    /// Makes entry `index` true, and returns whether it was false.
    #[inline]
    pub fn insert(&mut self, index: usize) -> bool {
        let word = &mut self.0.as_mut_slice()[index / 64];
        let was_false = *word >> (index % 64) & 1 == 0;
        *word |= 1 << (index % 64);
        was_false
    }

    /// Makes entry `index` false.
    pub fn remove(&mut self, index: usize) {
        self.0[index / 64] &= !(1 << (index % 64));
    }

    /// Makes every entry false.
    pub fn clear(&mut self) {
        self.0.fill(0);
    }

    /// The Boolean sum: `self = self + other`.
    pub fn add(&mut self, other: BitRow<'_>) {
        add_words(&mut self.0, other.0);
    }

    /// Keeps the entries that are also true in `other`.
    pub fn intersect(&mut self, other: BitRow<'_>) {
        self.0.iter_mut().zip(other.0).for_each(|(a, b)| *a &= b);
    }

    /// Clears the entries that are true in `other`.
    pub fn subtract(&mut self, other: BitRow<'_>) {
        self.0.iter_mut().zip(other.0).for_each(|(a, b)| *a &= !b);
    }
}

impl std::fmt::Debug for BitVector {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.row().fmt(out)
    }
}

#[inline]
pub(super) fn add_words(sum: &mut [u64], term: &[u64]) {
    let length = sum.len();
    assert!(term.len() == length, "vectors of different lengths");
    let mut index = 0;
    while index < length {
        sum[index] |= term[index];
        index += 1;
    }
}
