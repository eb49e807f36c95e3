//! Error repair: the search for edits, on states alone, and what is told of them.

mod insertion;
mod outcome;
mod search;
mod similar;

pub use insertion::Insertion;
pub use outcome::{Edit, Repair};
pub use search::{Budget, Hindsight, Mender, SingleEdit, Step};
pub use similar::{Slip, is_word, literal, slip};
