//! From the text of a grammar and its parts to their syntax trees.

pub mod ast;
mod attributes;
mod cursor;
mod declarations;
mod file;
mod imports;
mod mistakes;
mod rules;
mod rust;
mod tokens;

pub use imports::{InputFile, Loader, NoImports, load};
pub use rust::mentions;
