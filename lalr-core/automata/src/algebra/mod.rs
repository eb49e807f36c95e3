//! Boolean vectors and matrices, packed 64 entries to a word.
//!
//! Every set that the generator needs is the least solution of `s = M s + d`, which is `M* d`.
//! [`SparseMatrix::star_times`] evaluates it. This module knows nothing of grammars.
//!
//! The inner loops index slices by hand because Cargo runs build scripts unoptimised, where each
//! iterator adapter is a function call.

mod matrix;
mod sparse;
mod vector;

pub use matrix::BitMatrix;
pub use sparse::SparseMatrix;
pub use vector::{BitRow, BitVector, Ones};
