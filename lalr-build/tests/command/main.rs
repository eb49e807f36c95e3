//! The `lalr` command, run as a user runs it.
#![cfg(feature = "cli")]

mod check;
mod explain;
mod folder;
mod generate;
mod import;
mod inputs;
mod lsp;
mod manual;
mod migrate;
mod parse;
mod sample;
