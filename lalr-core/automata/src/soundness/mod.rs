//! Checks that a table without conflicts can still fail: it may loop, or ignore a declaration.

mod cycles;
mod idle;
mod loops;

pub use cycles::derivation_cycles;
pub use idle::idle_declarations;
pub(crate) use loops::looping_cells;
pub use loops::{endless_reductions, endless_reductions_with_forks};
