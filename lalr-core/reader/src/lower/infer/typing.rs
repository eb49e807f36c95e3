//! The result of inference.

use crate::collections::IdVec;
use crate::lean::{Gather, Map};
use crate::lower::expand::{Atom, DefinitionId, Production, TokenId};
use crate::lower::types::{TypeId, Types};
use crate::syntax::ast::{Binding, Pattern, Spelling};

pub(in crate::lower) struct Typing {
    pub types: Types,
    pub location: TypeId,
    pub token: TypeId,
    pub error: TypeId,
    pub recovery: TypeId,
    /// The value of a token that has no binding in an `extern` pattern.
    pub(super) plain_token: TypeId,
    pub(super) bound_tokens: Map<Spelling, TypeId>,
    pub(super) tokens: IdVec<TokenId, TypeId>,
    pub(super) definitions: IdVec<DefinitionId, Option<TypeId>>,
    pub(super) reading: Reading,
}

impl Typing {
    pub fn of_token(&self, spelling: &Spelling) -> TypeId {
        self.bound_tokens.get(spelling).copied().unwrap_or(self.plain_token)
    }

    /// The type of `atom`, once inference has succeeded.
    pub fn of(&self, atom: Atom) -> TypeId {
        self.so_far(atom).expect("inference left no definition without a type")
    }

    pub(super) fn so_far(&self, atom: Atom) -> Result<TypeId, DefinitionId> {
        match atom {
            Atom::Token(token) => Ok(self.tokens[token]),
            Atom::Definition(id) => self.definitions[id].ok_or(id),
            Atom::Error => Ok(self.recovery),
        }
    }
}

/// What `(T,)` means.
#[derive(Clone, Copy)]
pub(super) enum Reading {
    Tuple,
    Member,
}

/// The positions of the symbols in angle brackets, or of all if there are none.
pub(in crate::lower) fn selected(production: &Production<'_>) -> Vec<usize> {
    // Beside `<(a, b):A>`, the brackets of `<B>` choose nothing.
    let has_names = production.alternative.is_some_and(|alternative| {
        alternative.elements.iter().any(|element| matches!(&element.binding, Binding::Named(pattern) if binds(pattern)))
    });
    let is_chosen = |position: &usize| match production.alternative {
        Some(alternative) => match alternative.elements[*position].binding {
            Binding::Plain => false,
            Binding::Chosen => !has_names,
            Binding::Named(_) => true,
        },
        None => production.chosen.binary_search(position).is_ok(),
    };
    let all = 0..production.atoms.len();
    let chosen: Vec<usize> = all.clone().filter(is_chosen).gather();
    if chosen.is_empty() { all.gather() } else { chosen }
}

fn binds(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Variable { name, .. } => name.text != "_",
        Pattern::Tuple(members) => members.iter().any(binds),
    }
}
