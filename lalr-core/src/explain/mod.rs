//! The computation made visible: as text, JSON, a Graphviz drawing or a web page.
//!
//! JSON describes the LR(0) machine. The others describe the machine that the parser runs on,
//! which is the same unless states were split.
//!
//! Each view is a method of [`Subject`]. The function of the same name is for a plain grammar, which has no `#[fork]`.

#[cfg(feature = "tools")]
mod dot;
#[cfg(feature = "tools")]
mod html;
#[cfg(feature = "tools")]
mod json;
mod layout;
mod lists;
mod state;
mod subject;
mod text;
#[cfg(feature = "tools")]
mod why;

#[cfg(feature = "tools")]
pub use dot::dot;
#[cfg(feature = "tools")]
pub use html::html;
#[cfg(feature = "tools")]
pub use json::json;
#[cfg(feature = "tools")]
pub use state::state;
pub use subject::Subject;
pub use text::text;
#[cfg(feature = "tools")]
pub use why::{find_token, why};
