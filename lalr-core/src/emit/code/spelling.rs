//! The [`Signature`] as the inner module spells it.

use super::Writer;
use super::generics::{Generics, Parameter};
use super::signature::Signature;
use crate::collections::IdVec;
use crate::emit::print::{Verbatim, indented, print};
use crate::lean::{Collection, Gather};
use crate::lower::{TypeId, TypePart, TypeShape};
use crate::rust::for_child_module;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// [`Generics`] as tokens.
pub(super) struct GenericTokens {
    /// `'a, T,`, to stand in angle brackets.
    pub declarations: TokenStream,
    /// The same, where they are used.
    pub arguments: TokenStream,
    pub where_clause: TokenStream,
}

pub(super) struct Spelled {
    pub all: GenericTokens,
    pub held: GenericTokens,
    pub lent: GenericTokens,
    pub of_tokens: GenericTokens,
    /// The names and the types of the parameters.
    pub parameters: Vec<(Ident, Ident)>,
    pub types: IdVec<TypeId, Ident>,
}

impl Spelled {
    pub fn new(signature: &Signature, verbatim: &Verbatim) -> Self {
        let users = |code: &str| users(verbatim, code);
        Self {
            all: GenericTokens::new(&signature.all, verbatim),
            held: GenericTokens::new(&signature.held, verbatim),
            lent: GenericTokens::new(&signature.lent, verbatim),
            of_tokens: GenericTokens::new(&signature.of_tokens, verbatim),
            parameters: signature
                .parameters
                .iter()
                .map(|known| (users(&known.name), users(&known.written_type)))
                .gather(),
            types: signature.type_texts.map(|text| users(text)),
        }
    }
}

impl GenericTokens {
    pub fn new(generics: &Generics, verbatim: &Verbatim) -> Self {
        let arguments = generics.parameters.iter().map(|parameter| users(verbatim, &parameter.name));
        let declarations = generics.parameters.iter().zip(arguments.clone()).map(|(parameter, name)| {
            match parameter.constant.as_ref().map(|of| users(verbatim, of)) {
                Some(of) => quote!(const #name: #of),
                None => quote!(#name),
            }
        });
        let subjects = generics.bounds.iter().map(|bound| users(verbatim, &bound.subject));
        let bounds = generics.bounds.iter().map(|bound| users(verbatim, &bound.bound));
        Self {
            declarations: quote!(#(#declarations,)*),
            arguments: quote!(#(#arguments,)*),
            where_clause: if generics.bounds.is_empty() { quote!() } else { quote!(where #(#subjects: #bounds),*) },
        }
    }
}

/// The user's `code`, as one name that stands for it.
fn users(verbatim: &Verbatim, code: &str) -> Ident {
    verbatim.placeholder(&for_child_module(code))
}

impl Writer<'_> {
    /// The user's `code`, as one name that stands for it.
    pub(super) fn users(&self, code: &str) -> Ident {
        users(&self.verbatim, code)
    }

    /// The indented text of items that have the user's code in them.
    pub fn print(&self, items: TokenStream) -> String {
        self.verbatim.restore(&self.signature.own_code(&indented(&print(items))))
    }

    pub(super) fn type_of(&self, id: TypeId) -> &Ident {
        &self.spelled.types[id]
    }

    /// The types of locations, tokens and the user's errors.
    fn error_parts(&self) -> [TypeId; 3] {
        let semantics = &self.program.semantics;
        [semantics.location_type, semantics.token_type, semantics.error_type]
    }

    /// [`error_parts`](Self::error_parts) as tokens.
    pub(super) fn error_arguments(&self) -> [&Ident; 3] {
        self.error_parts().map(|part| self.type_of(part))
    }

    /// `ParseError<L, T, E>`.
    pub(super) fn error_type(&self) -> TokenStream {
        let parts = self.error_arguments();
        quote!(__rt::ParseError<#(#parts),*>)
    }

    /// The same for the outer module.
    pub fn error_text(&self) -> String {
        let parts = self.error_parts().map(|part| self.signature.type_texts[part].as_str());
        format!("__rt::ParseError<{}>", parts.join(", "))
    }

    /// A type that uses each generic parameter of the struct of values.
    pub(super) fn marker(&self) -> TokenStream {
        let variable = self.signature.held.parameters.iter().filter(|parameter| parameter.constant.is_none());
        let markers = variable.map(|Parameter { name, .. }| match name.starts_with('\'') {
            true => self.users(&format!("&{name} ()")),
            false => self.users(&format!("__rt::PhantomData<{name}>")),
        });
        quote!(__rt::PhantomData<(#(#markers,)*)>)
    }

    /// `name: Type,` and `name,` for the parameters at `positions`.
    pub(super) fn pass(&self, positions: impl IntoIterator<Item = usize>) -> (TokenStream, TokenStream) {
        let parameters = positions.into_iter().map(|position| &self.spelled.parameters[position]);
        parameters.map(|(name, of)| (quote!(#name: #of,), quote!(#name,))).unzip()
    }

    /// [`pass`](Self::pass) for all parameters.
    pub(super) fn pass_all(&self) -> (TokenStream, TokenStream) {
        self.pass(0..self.spelled.parameters.len())
    }

    /// The written types that no stack and no action has. They may be all that uses an import.
    pub fn idle_types(&self) -> Vec<&str> {
        let semantics = &self.program.semantics;
        let mut pending: Vec<TypeId> = self.plan.storage.stacks.iter().copied().chain(self.error_parts()).gather();
        for action in semantics.actions.iter().filter(|action| !action.only_drops()) {
            pending.add_all(action.parameters.iter().map(|&(_, of)| of).chain([action.result]));
        }
        let mut is_used = semantics.types.map(|_| false);
        while let Some(id) = pending.pop() {
            if std::mem::replace(&mut is_used[id], true) {
                continue;
            }
            match &semantics.types[id].shape {
                TypeShape::Written(parts, _) => pending.add_all(parts.iter().filter_map(|part| match part {
                    TypePart::Type(inner) => Some(*inner),
                    TypePart::Text(_) => None,
                })),
                TypeShape::Tuple(members) => pending.extend(members),
                TypeShape::Vec(inner) | TypeShape::Option(inner) => pending.push(*inner),
                TypeShape::Primitive(_) | TypeShape::Range(_) | TypeShape::Token { .. } | TypeShape::Recovery(_) => {}
            }
        }
        let idle =
            self.signature.written_types.iter().filter(|written| !is_used[written.id] && written.alias.is_none());
        idle.map(|written| written.definition.as_str()).gather()
    }
}
