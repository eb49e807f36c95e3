//! Sentences as tokens.
//!
//! Precedence takes actions out of the table, so the rules derive sentences that the parser refuses. `contexts` and
//! `forest` turn the rules into a grammar that derives exactly the parser's own trees. After that, nothing needs to
//! know of precedence, and a derivation never has to go back on a choice.

mod contexts;
mod costs;
mod derive;
mod forest;
mod variety;

pub(super) use contexts::{Subject, losses};
pub(super) use derive::{Candidate, Sentences};
pub(super) use forest::{EdgeId, Forest};
pub(super) use variety::Variety;
