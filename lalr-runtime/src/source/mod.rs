//! Where a parser gets its tokens.
//!
//! `text` and `external` read them. `forking`, `prefix` and `fed` each wrap a source to add one
//! thing, so a parser links only what it uses. `repairer` mends the tokens of an `input`.

mod external;
mod fed;
mod forking;
mod input;
mod interface;
mod lexicon;
mod prefix;
mod pulled;
mod repairer;
mod skipping;
mod text;

pub use external::External;
pub use fed::Fed;
pub use forking::{Decisions, Forking};
pub use input::{LexedText, RepairInput};
pub use interface::{Failure, Peek, Source, located, unrecognized};
pub use lexicon::{Patterns, automaton};
pub use prefix::Prefix;
pub use pulled::{Item, MOST_ERRORS_IN_A_ROW, PulledTokens};
pub use repairer::Repairer;
pub use skipping::{Skipped, Skipping, Watcher};
pub use text::{Lexer, TextSource};
