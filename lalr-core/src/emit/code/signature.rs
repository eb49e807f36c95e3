//! The generics, the parameters and the types that generated items share.

use super::generics::{Declared, Generics, has};
use super::rust;
use crate::collections::IdVec;
use crate::diagnostic::Span;
use crate::lower::{Action, Lexer, Program, TypeId, TypePart, TypeShape};
use crate::syntax::mentions;
use proc_macro2::TokenStream;
use quote::quote;

const PRIMITIVES: [&str; 16] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128",
    "usize",
];

/// A type that the user wrote.
pub(in crate::emit) struct WrittenType {
    pub span: Span,
    pub definition: String,
    /// What the rest of the module calls it, so that rustc reports a fault in it once, on its own
    /// line. An alias cannot have the bounds that a type parameter needs, so such a type has none.
    pub alias: Option<String>,
}

/// A parameter that all actions can see.
pub(in crate::emit) struct Parameter {
    pub name: String,
    pub written_type: String,
}

pub(in crate::emit) struct Signature {
    /// The generics of the public items.
    pub all: Generics,
    /// Those that the struct of values declares.
    pub held: Generics,
    /// The others, which each of its methods declares.
    pub lent: Generics,
    /// A type that uses the struct's generics.
    pub marker: TokenStream,
    /// The grammar's parameters, and last the built-in lexer's `input`.
    pub parameters: Vec<Parameter>,
    pub written_types: Vec<WrittenType>,
    /// How generated code spells each type.
    pub type_texts: IdVec<TypeId, String>,
    /// For each action, the positions of the parameters that it mentions.
    pub action_parameters: IdVec<crate::lower::ActionId, Vec<usize>>,
}

impl Signature {
    pub fn new(program: &Program) -> Self {
        let header = &program.interface.header;
        let generics = Declared::new(program);
        let parameter =
            |name: &str, written_type: &str| Parameter { name: name.to_owned(), written_type: written_type.to_owned() };
        let mut parameters: Vec<_> =
            header.parameters.iter().map(|(name, written)| parameter(&name.text, &written.text)).collect();
        if let Lexer::BuiltIn(lexicon) = &program.lexer {
            parameters.push(parameter("input", if lexicon.is_bytes { "&'input [u8]" } else { "&'input str" }));
        }
        let mentioned = |action: &Action| {
            let is_seen = |name: &String| mentions(&action.code.text, name) && !action.variables.contains(name);
            (0..parameters.len()).filter(|&position| is_seen(&parameters[position].name)).collect()
        };
        let mut signature = Self {
            all: generics.all(),
            held: generics.held(),
            lent: generics.lent(),
            marker: generics.marker(),
            action_parameters: program.semantics.actions.map(mentioned),
            parameters,
            written_types: Vec::new(),
            type_texts: IdVec::new(),
        };
        let names = generics.names();
        for value_type in program.semantics.types.iter() {
            let text = signature.spell(&value_type.shape, &names);
            signature.type_texts.push(text);
        }
        signature
    }

    /// Spells a type whose parts are spelled already.
    fn spell(&mut self, shape: &TypeShape, generics: &[String]) -> String {
        let text = |inner: &TypeId| self.type_texts[*inner].as_str();
        let list = |members: &[TypeId]| members.iter().map(text).collect::<Vec<_>>().join(", ");
        let (parts, span) = match shape {
            TypeShape::Written(parts, span) => (parts, *span),
            TypeShape::Primitive(text) => return (*text).to_owned(),
            TypeShape::Tuple(members) => return format!("({})", list(members)),
            TypeShape::Vec(item) => return format!("__rt::Vec<{}>", text(item)),
            TypeShape::Option(item) => return format!("__rt::Option<{}>", text(item)),
            TypeShape::Range(location) => return format!("__rt::Range<{}>", text(location)),
            TypeShape::Token { is_bytes: false } => return "__rt::Token<'input>".to_owned(),
            TypeShape::Token { is_bytes: true } => return "__rt::Token<'input, [u8]>".to_owned(),
            TypeShape::Recovery(parts) => return format!("__rt::ErrorRecovery<{}>", list(parts)),
        };
        let definition: String = (parts.iter())
            .map(|part| match part {
                TypePart::Text(text) => text.as_str(),
                TypePart::Type(inner) => text(inner),
            })
            .collect();
        if PRIMITIVES.contains(&definition.as_str()) {
            return definition;
        }
        let used: Vec<&str> = generics.iter().map(String::as_str).filter(|name| has(&definition, name)).collect();
        let name = format!("__Type{}", self.written_types.len());
        let alias = match used[..] {
            [] => Some(name),
            _ => used.iter().all(|name| name.starts_with('\'')).then(|| format!("{name}<{}>", used.join(", "))),
        };
        let spelled = alias.clone().unwrap_or_else(|| definition.clone());
        self.written_types.push(WrittenType { span, definition, alias });
        spelled
    }

    pub fn type_of(&self, id: TypeId) -> TokenStream {
        rust(&self.type_texts[id])
    }

    /// `__Values<'a, T>`.
    pub fn values(&self) -> TokenStream {
        let arguments = &self.held.arguments;
        quote!(__Values<#arguments>)
    }

    /// `name: Type,` and `name,` for the parameters at `positions`.
    pub fn pass(&self, positions: impl IntoIterator<Item = usize>) -> (TokenStream, TokenStream) {
        let pair = |position: usize| {
            let Parameter { name, written_type } = &self.parameters[position];
            let (name, written_type) = (rust(name), rust(written_type));
            (quote!(#name: #written_type,), quote!(#name,))
        };
        positions.into_iter().map(pair).unzip()
    }

    /// [`pass`](Self::pass) for all parameters.
    pub fn pass_all(&self) -> (TokenStream, TokenStream) {
        self.pass(0..self.parameters.len())
    }
}
