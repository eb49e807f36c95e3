//! The stages of the lalr parser generator that work on plain rules. Use them through `lalr-core`.
//!
//! They need no `syn`, so Cargo compiles them beside it. Hidden items are for `lalr-core` alone, and may change.

pub mod algebra;
pub mod analysis;
pub mod automaton;
pub mod collections;
pub mod conflict;
pub mod diagnostic;
pub mod grammar;
#[doc(hidden)]
pub mod lean;
pub mod lookahead;
pub mod soundness;
pub mod split;
pub mod table;
