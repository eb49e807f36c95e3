//! `lalr lsp`, driven as an editor drives it.

mod assistance;
mod client;
mod diagnostics;
mod navigation;
mod neovim;
mod protocol;
mod random_edits;
