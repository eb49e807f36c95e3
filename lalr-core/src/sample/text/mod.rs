//! From tokens to a text that the lexer reads as those tokens.
//!
//! What the lexer makes of a text depends on its neighbours, on modes and on the parser. None of that is worked out
//! here a second time: `search` has the runtime read a `draft`, and changes it where the two disagree.

mod draft;
mod effects;
mod matches;
mod plain;
mod reader;
mod search;
mod spacing;
mod vocabulary;

pub(super) use plain::plain_text;
pub(super) use search::{Writer, Written};
