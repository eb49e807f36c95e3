//! The typed loop, which runs a generated parser's actions. It is generic, and inlined into the module.

mod driver;
mod feed;
mod guards;
mod recovery;
mod spans;
mod states;
mod unwind;
mod values;

pub use driver::{parse, parse_prefix};
pub use feed::{Feed, Resume, start};
pub use spans::{Spans, Tracking};
pub use values::{Copier, SourceFor, Values};
