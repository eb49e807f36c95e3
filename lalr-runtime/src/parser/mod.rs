//! The parse loop that all generated parsers share.
//!
//! A state is the number that a shift to it has in the [`Tables`]. A terminal is its column there:
//! the end of the input, the grammar's tokens, and last a column for tokens that fit nowhere.

mod context;
mod driver;
mod external;
mod recovery;
mod rehearsal;
mod source;
mod spans;
mod states;
mod tables;

pub use context::Context;
pub use driver::{Copier, Values, parse};
pub use external::External;
pub use rehearsal::rehearse;
pub use source::{Failure, Source};
pub use spans::{Spans, Tracking};
pub use tables::{ACCEPT, Action, END, ERROR, FIRST_REDUCTION, Layout, Shape, Tables, USUAL};
