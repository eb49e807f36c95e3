//! Checks that a table without conflicts can still fail: it may loop, or ignore a declaration.

mod cycles;
mod idle;
mod loops;

pub use cycles::derivation_cycles;
pub use idle::idle_declarations;
pub use loops::endless_reductions;
