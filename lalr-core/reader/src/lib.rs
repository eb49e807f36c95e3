//! The stages of the lalr parser generator that read a grammar. Use them through `lalr-core`.
//!
//! Hidden items are for `lalr-core` alone, and may change.

#[cfg(feature = "tools")]
#[doc(hidden)]
pub mod index;
pub mod lower;
#[doc(hidden)]
pub mod rust;
pub mod syntax;

use lalr_automata::{analysis, collections, diagnostic, grammar, lean};
