//! Stand-ins for the standard library's most used generics, which are cheap to compile and to run unoptimised.
//!
//! Every user compiles the generator, and each use of `collect`, `extend` or `sort`, and each type of `HashMap`, makes a
//! copy of a tower of functions. Those copies would be a third of its code.

mod gather;
mod map;
mod set;
mod slots;

pub use gather::{Collection, Gather};
pub use lalr_runtime::order::Order;
pub use map::Map;
pub use set::Set;
pub(crate) use slots::{Slots, hash_of};
