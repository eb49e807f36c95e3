//! `(T,)`: Rust's tuple of one, which LALRPOP reads as `T`.
//!
//! Grammars of both kinds exist, and no grammar mixes them. The tuple stays unless the grammar shows that it means `T`.

use super::typing::{Typing, selected};
use crate::lean::Gather;
use crate::lower::expand::{Atom, Expansion, Production};
use crate::lower::types::{TypePart, TypeShape};
use crate::rust::{body, types};
use crate::syntax::ast::{Action, Binding, Pattern};

/// Whether no action writes such a tuple, and some alternative cannot give the one that its rule declares.
pub(super) fn mean_their_member(typing: &Typing, expansion: &Expansion<'_>) -> bool {
    if !typing.types.all.iter().any(|known| known.text.contains(",)")) {
        return false;
    }
    let mut disagrees = false;
    for (id, definition) in expansion.definitions.entries() {
        let declared = &typing.types.all[typing.of(Atom::Definition(id))].text;
        let signs = types::singles(declared);
        for production in &definition.productions {
            match production.alternative.map(|alternative| &alternative.action) {
                Some(Some(Action::Code { code, .. })) => {
                    let code = code.text.replace("<>", "__chosen");
                    if !types::singles(&code).is_empty() {
                        return false;
                    }
                    let is_plain = |name: &str| is_plain(name, production, typing);
                    disagrees |= signs.first() == Some(&0) && body::gives_no_single(&code, &is_plain);
                }
                Some(None) => {
                    let text = |at: usize| typing.types.all[typing.of(production.atoms[at])].text.as_str();
                    let given = selected(production).into_iter().map(text).gather::<Vec<_>>().join(", ");
                    let given = format!("({given})");
                    disagrees |= types::singles(&given).len() != signs.len() && types::are_alike(&given, declared);
                }
                _ => {}
            }
        }
    }
    disagrees
}

/// Whether the variable `name` of an action holds text or a number.
fn is_plain(name: &str, production: &Production<'_>, typing: &Typing) -> bool {
    let is_named = |&at: &usize| match production.alternative.map(|written| &written.elements[at].binding) {
        Some(Binding::Named(Pattern::Variable { name: bound, .. })) if bound.text == name => true,
        _ => name == "__chosen",
    };
    selected(production).into_iter().find(is_named).is_some_and(|at| {
        let of = &typing.types.all[typing.of(production.atoms[at])];
        matches!(of.shape, TypeShape::Primitive(_)) || types::is_primitive(&of.text) || of.text == "String"
    })
}

/// `parts` with each `(T,)` as `T`. Each sign is a part of its own.
pub(super) fn unwrapped(parts: Vec<TypePart>) -> Vec<TypePart> {
    fn text(part: &TypePart) -> &str {
        match part {
            TypePart::Text(text) => text,
            TypePart::Type(_) => "T",
        }
    }
    let (signs, mut end) = (types::singles(&parts.iter().map(text).gather::<String>()), 0);
    let stays = |part: &TypePart| {
        let start = end;
        end += text(part).len();
        !signs.contains(&start)
    };
    parts.into_iter().filter(stays).gather()
}
