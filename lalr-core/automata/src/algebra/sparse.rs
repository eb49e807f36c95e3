//! Sparse Boolean matrices, and the evaluation of `M* d`.

use super::BitMatrix;

/// Up to this many rows, Warshall's closure of a matrix fits two words to a row and is as quick
/// as a search for components.
const WARSHALL_ROWS: usize = 128;

/// A Boolean matrix that lists the true columns of each row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SparseMatrix {
    columns: usize,
    row_starts: Vec<u32>,
    entries: Vec<u32>,
}

impl SparseMatrix {
    /// The matrix that is true at each `(row, column)` of `entries`.
    ///
    /// A row keeps its entries in the order given, repeats included.
    pub fn new(rows: usize, columns: usize, entries: &[(u32, u32)]) -> Self {
        let mut row_starts = vec![0u32; rows + 2];
        let starts = row_starts.as_mut_slice();
        for &(row, _) in entries {
            starts[row as usize + 2] += 1;
        }
        for row in 2..rows + 2 {
            starts[row] += starts[row - 1];
        }
        let mut sorted = vec![0; entries.len()];
        let slots = sorted.as_mut_slice();
        for &(row, column) in entries {
            let next = &mut starts[row as usize + 1];
            slots[*next as usize] = column;
            *next += 1;
        }
        row_starts.pop();
        Self { columns, row_starts, entries: sorted }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.row_starts.len() - 1
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The true columns of a row.
    #[inline]
    pub fn row(&self, row: usize) -> &[u32] {
        let starts = self.row_starts.as_slice();
        &self.entries[starts[row] as usize..starts[row + 1] as usize]
    }

    /// The same matrix with word-packed rows.
    pub fn to_dense(&self) -> BitMatrix {
        let mut dense = BitMatrix::new(self.rows(), self.columns);
        for row in 0..self.rows() {
            for &column in self.row(row) {
                dense.insert(row, column as usize);
            }
        }
        dense
    }

    /// The product `M d`.
    pub fn times(&self, sets: &BitMatrix) -> BitMatrix {
        let mut product = BitMatrix::new(self.rows(), sets.columns());
        for row in 0..self.rows() {
            for &middle in self.row(row) {
                product.add_to_row(row, sets.row(middle as usize));
            }
        }
        product
    }

    /// `M* d`, the least solution of `s = M s + d` (3.2), for a square matrix.
    pub fn star_times(&self, sets: &BitMatrix) -> BitMatrix {
        if self.rows() <= WARSHALL_ROWS {
            self.to_dense().star().times(sets)
        } else {
            self.star_times_by_components(sets)
        }
    }

    /// `M* d` without `M*`: the rows of one component are equal, so one sweep solves them all.
    pub fn star_times_by_components(&self, sets: &BitMatrix) -> BitMatrix {
        let mut solution = sets.clone();
        self.for_each_component(|members| {
            let leader = members[0] as usize;
            for &member in members {
                // Each member is a successor of another, so its own `d` arrives here too.
                for &successor in self.row(member as usize) {
                    solution.add_row(leader, successor as usize);
                }
            }
            for &member in &members[1..] {
                solution.add_row(member as usize, leader);
            }
        });
        solution
    }

    /// Visits the strongly connected components of a square matrix, each after all that it reaches.
    pub fn for_each_component(&self, mut visit: impl FnMut(&[u32])) {
        const UNSEEN: u32 = 0;
        const DONE: u32 = u32::MAX;
        // Tarjan's algorithm, with depths on `open` as the numbers and an explicit call stack.
        let mut low = vec![UNSEEN; self.rows()];
        let mut open: Vec<u32> = Vec::new();
        let mut calls: Vec<(usize, u32, &[u32])> = Vec::new();
        for root in 0..self.rows() {
            let mut entering = (low[root] == UNSEEN).then_some(root);
            loop {
                if let Some(row) = entering.take() {
                    open.push(row as u32);
                    low[row] = open.len() as u32;
                    calls.push((row, low[row], self.row(row)));
                }
                let Some((row, depth, successors)) = calls.last_mut() else { break };
                match successors {
                    [next, ..] if low[*next as usize] == UNSEEN => entering = Some(*next as usize),
                    [next, rest @ ..] => {
                        low[*row] = low[*row].min(low[*next as usize]);
                        *successors = rest;
                    }
                    [] => {
                        if low[*row] == *depth {
                            let first = *depth as usize - 1;
                            visit(&open[first..]);
                            open.drain(first..).for_each(|member| low[member as usize] = DONE);
                        }
                        calls.pop();
                    }
                }
            }
        }
    }
}
