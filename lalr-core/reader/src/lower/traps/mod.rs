//! Warnings about grammars that build, and likely do not mean what their author thinks.

pub(super) mod brackets;
pub(super) mod commas;
mod elements;
pub(super) mod inner_names;
pub(super) mod shifted_levels;
