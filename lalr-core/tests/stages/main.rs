//! Tests of the stages through their public API, in one binary because each binary costs a link.

mod algebra;
mod canonical;
#[cfg(feature = "tools")]
mod class;
mod lookahead;
mod notation;
mod random_grammar;
mod soundness;
mod split;
mod theory;
