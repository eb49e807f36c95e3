//! Tests of the stages through their public API, in one binary because each binary costs a link.

mod canonical;
#[cfg(feature = "tools")]
mod class;
mod lookahead;
mod notation;
mod random_grammar;
mod split;
