//! Error repair, for grammars marked `#[repair]`.
//!
//! A [`Repairer`] stands between the lexer and the parse loop, and hands on only tokens that the
//! parser takes. At any other it has `search` find edits, on states alone, and then hands on the
//! edited tokens. So the loop sees a valid input, and no action runs for a repair that was not chosen.

mod input;
mod outcome;
mod repairer;
mod search;

pub use input::{Insertion, LexedText, PulledTokens, RepairInput};
pub use outcome::{Edit, Repair};
pub use repairer::Repairer;
