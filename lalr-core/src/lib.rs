//! The stages of the lalr parser generator: grammar text in, Rust text or diagnostics out.

pub mod algebra;
pub mod analysis;
pub mod automaton;
#[cfg(feature = "tools")]
pub mod class;
pub mod collections;
pub mod conflict;
pub mod diagnostic;
mod emit;
pub mod explain;
pub mod grammar;
mod grid;
#[cfg(feature = "tools")]
pub mod interpret;
pub mod lookahead;
pub mod lower;
mod pipeline;
mod rust;
pub mod scanner;
pub mod soundness;
pub mod split;
pub mod syntax;
pub mod table;
#[cfg(feature = "tools")]
pub mod yacc;

pub use emit::{GENERATED_MARK, Layout, Output};
pub use pipeline::{Checked, Document, Options, check, emit, read, read_text};
pub use syntax::{InputFile, Loader, NoImports};
