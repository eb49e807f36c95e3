//! Two-dimensional tables that store each repeated stretch once.

/// The integer type of a table's entries: the smallest that holds them all.
pub trait Cell: Copy + Sync + 'static {
    /// The entry as an index.
    fn get(self) -> usize;
}

impl Cell for u16 {
    #[inline(always)]
    fn get(self) -> usize {
        self as usize
    }
}

impl Cell for u32 {
    #[inline(always)]
    fn get(self) -> usize {
        self as usize
    }
}

/// How many cells of a row a [`Grid`] shares at a time.
pub const CHUNK: usize = 8;

/// A table in which equal rows, and equal chunks of rows, are stored once.
#[derive(Clone, Copy, Debug)]
pub struct Grid<'a, C> {
    /// The number of chunks in a row.
    pub width: usize,
    /// Which distinct row each row is.
    pub rows: &'a [C],
    /// Which distinct chunk each chunk of each distinct row is.
    pub chunks: &'a [C],
    /// The distinct chunks.
    pub cells: &'a [C],
}

impl<C: Cell> Grid<'_, C> {
    /// One entry.
    #[inline(always)]
    pub fn get(&self, row: usize, column: usize) -> usize {
        let chunk = self.chunks[self.rows[row].get() * self.width + column / CHUNK];
        self.cells[chunk.get() * CHUNK + column % CHUNK].get()
    }
}
