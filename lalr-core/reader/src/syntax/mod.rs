//! From the text of a grammar and its parts to their syntax trees.

pub mod ast;
mod attributes;
mod choices;
mod comments;
mod cursor;
mod declarations;
mod examples;
#[doc(hidden)]
pub mod extent;
mod file;
mod imports;
mod layout;
mod mistakes;
mod pieces;
mod rules;
mod rust;
#[cfg(feature = "tools")]
pub(crate) mod salvage;
mod tokens;

pub use crate::rust::mentions;
pub(crate) use declarations::GUARD;
pub use examples::Example;
pub use file::parse;
pub(crate) use imports::is_standard_import;
#[cfg(feature = "tools")]
pub use imports::load_salvaged;
pub use imports::{InputFile, Loader, NoImports, load};
pub(crate) use layout::LayoutBlock;
pub(crate) use mistakes::odd_spaces;
pub use pieces::Piece;

pub use comments::Commented;
