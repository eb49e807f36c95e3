//! The engine on states alone. It runs no action, and is compiled once for all grammars.
//!
//! Its one LR step is in `step`. `context` runs that on a parser's own stack, for one token.
//! `graph` and `branches` run it on many stacks that share their entries, for any number of tokens,
//! and `cursor` adds the lexer's place to those.

mod branches;
mod context;
mod cursor;
mod graph;
mod lanes;
mod language;
mod memo;
mod shortcuts;
mod step;
mod trail;

pub use context::{Context, Reduced};
pub use cursor::{Cursor, Stepper};
pub use graph::{Graph, Nodes, Thread};
pub use lanes::{Lane, Lanes};
pub use language::{Forks, Machine};
pub use memo::Memo;
pub use step::{Entries, Halt, Link, Move, Stack, step};
pub use trail::{Choice, Reading};
