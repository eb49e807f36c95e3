//! What a grammar can tell of an input without running an action.

mod completion;
mod diagnose;
mod language;
mod open_match;
mod tokens;
mod walk;

pub use completion::Completion;
pub use diagnose::{diagnose_items, site_in_items, site_in_text};
pub use language::{Extern, Syntax};
pub use tokens::Piece;
pub use walk::{Event, Recovers, mend_text, mend_tokens, walk_text, walk_tokens};
