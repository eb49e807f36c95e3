//! `lalr sample` against generated parsers, and against a search through all short inputs.

mod exhaustive;
mod generated;
