//! Builds the runtime's [`Grid`]: a table that stores each repeated stretch once.

use crate::collections::Interner;
use lalr_runtime::generated::{CHUNK, Grid};

/// A [`Grid`] that grows row by row.
#[derive(Clone, Debug)]
pub struct GridBuilder {
    width: usize,
    rows: Vec<u32>,
    distinct_rows: Interner<usize, Vec<u32>>,
    distinct_chunks: Interner<usize, [u32; CHUNK]>,
}

/// A [`Grid`] that owns its arrays.
#[derive(Clone, Debug)]
pub struct OwnedGrid {
    width: usize,
    rows: Vec<u32>,
    chunks: Vec<u32>,
    cells: Vec<u32>,
}

impl GridBuilder {
    /// A grid with no rows yet.
    pub fn new(columns: usize) -> Self {
        let (rows, distinct_rows, distinct_chunks) = Default::default();
        Self { width: columns.div_ceil(CHUNK), rows, distinct_rows, distinct_chunks }
    }

    /// A row full of `cell`, of the length that [`push`](Self::push) takes.
    pub fn blank_row(&self, cell: u32) -> Vec<u32> {
        vec![cell; self.width * CHUNK]
    }

    /// Appends a row.
    pub fn push(&mut self, row: &[u32]) {
        let mut chunks: Vec<u32> = Vec::with_capacity(self.width);
        let mut previous = None;
        for chunk in row.as_chunks::<CHUNK>().0 {
            chunks.push(match previous {
                Some((cells, number)) if cells == chunk => number,
                _ => previous.insert((chunk, self.distinct_chunks.intern(chunk) as u32)).1,
            });
        }
        self.rows.push(self.distinct_rows.intern(&chunks[..]) as u32);
    }

    /// Appends a copy of the row at `earlier`.
    pub fn repeat(&mut self, earlier: usize) {
        self.rows.push(self.rows[earlier]);
    }

    /// The finished grid.
    pub fn finish(self) -> OwnedGrid {
        let (chunks, cells) =
            (self.distinct_rows.values().concat(), self.distinct_chunks.values().as_flattened().to_vec());
        OwnedGrid { width: self.width, rows: self.rows, chunks, cells }
    }
}

impl OwnedGrid {
    /// The grid as the runtime reads it.
    pub fn view(&self) -> Grid<'_, u32> {
        Grid { width: self.width, rows: &self.rows, chunks: &self.chunks, cells: &self.cells }
    }
}
