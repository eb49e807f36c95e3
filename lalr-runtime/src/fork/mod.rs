//! Decides forks.
//!
//! At a fork, `lookahead` follows every choice on states alone until one stack is left. The choices
//! that led to that stack are a `script`, by which the parser then goes through the same tokens. So
//! actions run once, and a fork inside another is never looked at twice.

mod allowance;
mod answers;
mod lookahead;
mod script;

pub use allowance::Allowance;
pub use lookahead::Goal;
pub use script::{Ahead, Script, Undecided};
