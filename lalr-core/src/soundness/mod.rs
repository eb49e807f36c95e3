//! Checks that a table without conflicts can still fail: it may loop, or ignore a declaration.

mod attributes;
mod cycles;
mod idle;
mod loops;

pub(crate) use attributes::idle_attributes;
pub use cycles::derivation_cycles;
pub use idle::idle_declarations;
pub use loops::endless_reductions;
pub(crate) use loops::{endless_reductions_of, looping_cells};
