//! The guards of `match` entries, as actions.

use super::infer::Typing;
use super::program::Action;
use super::recipe::ActionId;
use super::types::TypeShape;
use crate::collections::IdVec;
use crate::syntax::ast::{Match, Text};

/// Adds a function from a match's text to `bool` for each guard.
pub(super) fn compile(matches: &[Match], typing: &mut Typing, actions: &mut IdVec<ActionId, Action>) {
    for entry in matches.iter().flat_map(|block| &block.rungs).flat_map(|rung| &rung.entries) {
        let Some(guard) = entry.guard() else { continue };
        actions.push(Action {
            code: Text { text: guard.text.replace("<>", "__0"), span: guard.span },
            parameters: vec![("__0".to_owned(), typing.of_token(&entry.pattern.spelling))],
            variables: Vec::new(),
            result: typing.types.intern(TypeShape::Primitive("bool")),
            is_fallible: false,
        });
    }
}
