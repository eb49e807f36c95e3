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

/// One entry of a table. To index the slice would link a location and a call of its own for each look-up.
#[inline(always)]
pub(crate) fn entry<C: Cell>(table: &[C], index: usize) -> usize {
    if index < table.len() { table[index].get() } else { outside_the_tables() }
}

#[cold]
#[inline]
fn outside_the_tables() -> ! {
    unreachable!("a generated parser has left its tables")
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
        let chunk = entry(self.chunks, entry(self.rows, row) * self.width + column / CHUNK);
        entry(self.cells, chunk * CHUNK + column % CHUNK)
    }
}
