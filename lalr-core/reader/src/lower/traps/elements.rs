//! What the elements of an alternative bind and bracket.

use crate::syntax::ast::{Binding, Element, Pattern, Spelling, Text};

/// The first variable that `element` names.
pub(super) fn first_variable(element: &Element) -> Option<&Text> {
    fn first(pattern: &Pattern) -> Option<&Text> {
        match pattern {
            Pattern::Variable { name, .. } => Some(name).filter(|name| name.text != "_"),
            Pattern::Tuple(members) => members.iter().find_map(first),
        }
    }
    match &element.binding {
        Binding::Named(pattern) => first(pattern),
        Binding::Plain | Binding::Chosen => None,
    }
}

/// 1 for a token that opens a bracket, -1 for one that closes it, and else 0.
pub(super) fn nesting(token: &Spelling) -> i32 {
    match token {
        Spelling::Literal(text) if matches!(text.as_str(), "(" | "[" | "{") => 1,
        Spelling::Literal(text) if matches!(text.as_str(), ")" | "]" | "}") => -1,
        _ => 0,
    }
}
