//! What a grammar can tell of an input without running an action.

mod completion;
mod language;
mod open_match;
mod tokens;
mod walk;

pub use completion::Completion;
pub use language::{Extern, Language, Syntax};
pub use tokens::Piece;
pub use walk::{Event, Recovers, mend_text, mend_tokens, walk_text, walk_tokens};
