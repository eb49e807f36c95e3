//! Dense Boolean matrices. A vector of sets is one too: row `i` is the `i`th set.

use super::vector::{BitRow, BitVector, add_words};

/// A dense Boolean matrix with word-packed rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BitMatrix {
    rows: usize,
    columns: usize,
    stride: usize,
    words: Vec<u64>,
}

impl BitMatrix {
    /// The zero matrix.
    pub fn new(rows: usize, columns: usize) -> Self {
        let stride = columns.div_ceil(64);
        Self { rows, columns, stride, words: vec![0; rows * stride] }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// One row.
    #[inline]
    pub fn row(&self, row: usize) -> BitRow<'_> {
        BitRow(&self.words.as_slice()[row * self.stride..(row + 1) * self.stride])
    }

    /// Whether the entry is true.
    #[inline]
    pub fn contains(&self, row: usize, column: usize) -> bool {
        self.words.as_slice()[row * self.stride + column / 64] >> (column % 64) & 1 != 0
    }

    /// Makes the entry true.
    #[inline]
    pub fn insert(&mut self, row: usize, column: usize) {
        self.words.as_mut_slice()[row * self.stride + column / 64] |= 1 << (column % 64);
    }

    /// Adds `term` to a row.
    #[inline]
    pub fn add_to_row(&mut self, row: usize, term: BitRow<'_>) {
        let range = row * self.stride..(row + 1) * self.stride;
        add_words(&mut self.words.as_mut_slice()[range], term.0);
    }

    /// Adds row `term` to row `sum`.
    #[inline]
    pub fn add_row(&mut self, sum: usize, term: usize) {
        let words = self.words.as_mut_slice();
        let (sum, term) = (sum * self.stride, term * self.stride);
        let mut index = 0;
        while index < self.stride {
            words[sum + index] |= words[term + index];
            index += 1;
        }
    }

    /// The product `v M` of the row vector that is true at `ones` and this matrix.
    pub fn sum_of_rows(&self, ones: impl IntoIterator<Item = usize>) -> BitVector {
        let mut sum = BitVector::new(self.columns);
        for row in ones {
            sum.add(self.row(row));
        }
        sum
    }

    /// The product `self × right`.
    pub fn times(&self, right: &BitMatrix) -> BitMatrix {
        let mut product = BitMatrix::new(self.rows, right.columns);
        for row in 0..self.rows {
            for middle in self.row(row).ones() {
                product.add_to_row(row, right.row(middle));
            }
        }
        product
    }

    /// The reflexive and transitive closure `M*` of a square matrix, by Warshall's algorithm.
    pub fn star(&self) -> BitMatrix {
        let mut closure = self.clone();
        for middle in 0..self.rows {
            closure.insert(middle, middle);
            let mut row = 0;
            while row < self.rows {
                if closure.contains(row, middle) {
                    closure.add_row(row, middle);
                }
                row += 1;
            }
        }
        closure
    }
}
