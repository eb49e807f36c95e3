//! The generics, the parameters and the types that generated items share.

use super::rust;
use crate::collections::IdVec;
use crate::diagnostic::Span;
use crate::lower::{Action, Lexer, Program, TypeId, TypePart, TypeShape};
use crate::syntax::mentions;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::GenericParam;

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
    /// `'a, T: Bound,`, to stand in angle brackets.
    pub declarations: TokenStream,
    /// `'a, T,`.
    pub arguments: TokenStream,
    pub where_clause: TokenStream,
    /// A type that uses every generic parameter.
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
        let generics =
            header.generics.as_ref().and_then(|generics| syn::parse_str::<syn::Generics>(&generics.text).ok());
        let mut generics: Vec<GenericParam> = generics.into_iter().flat_map(|generics| generics.params).collect();
        let parameter =
            |name: &str, written_type: &str| Parameter { name: name.to_owned(), written_type: written_type.to_owned() };
        let mut parameters: Vec<_> =
            header.parameters.iter().map(|(name, written)| parameter(&name.text, &written.text)).collect();
        if let Lexer::BuiltIn(lexicon) = &program.lexer {
            parameters.push(parameter("input", if lexicon.is_bytes { "&'input [u8]" } else { "&'input str" }));
            if !generics.iter().any(|generic| argument(generic).to_string() == "'input") {
                generics.insert(0, syn::parse_quote!('input));
            }
        }
        generics.sort_by_key(|generic| !matches!(generic, GenericParam::Lifetime(_)));
        let (declarations, arguments) = (generics.iter().map(declaration), generics.iter().map(argument));
        let markers = generics.iter().map(marker);
        let mentioned = |action: &Action| {
            let is_seen = |name: &String| mentions(&action.code.text, name) && !action.variables.contains(name);
            (0..parameters.len()).filter(|&position| is_seen(&parameters[position].name)).collect()
        };
        let mut signature = Self {
            declarations: quote!(#(#declarations,)*),
            arguments: quote!(#(#arguments,)*),
            where_clause: header.where_clause.as_ref().map(|clause| rust(&clause.text)).unwrap_or_default(),
            marker: quote!(__rt::PhantomData<(#(#markers)*)>),
            action_parameters: program.semantics.actions.map(mentioned),
            parameters,
            written_types: Vec::new(),
            type_texts: IdVec::new(),
        };
        let names: Vec<String> = generics.iter().map(|generic| argument(generic).to_string()).collect();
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
        let spaced = definition.replace('\'', " '");
        let used: Vec<&str> = generics.iter().map(String::as_str).filter(|name| mentions(&spaced, name)).collect();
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
        let arguments = &self.arguments;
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

/// A generic parameter with its bounds, and without a default.
fn declaration(generic: &GenericParam) -> TokenStream {
    match generic {
        GenericParam::Type(syn::TypeParam { ident, colon_token, bounds, .. }) => quote!(#ident #colon_token #bounds),
        GenericParam::Const(syn::ConstParam { ident, ty, .. }) => quote!(const #ident: #ty),
        GenericParam::Lifetime(lifetime) => lifetime.to_token_stream(),
    }
}

fn argument(generic: &GenericParam) -> TokenStream {
    match generic {
        GenericParam::Lifetime(parameter) => parameter.lifetime.to_token_stream(),
        GenericParam::Type(parameter) => parameter.ident.to_token_stream(),
        GenericParam::Const(parameter) => parameter.ident.to_token_stream(),
    }
}

fn marker(generic: &GenericParam) -> TokenStream {
    let name = argument(generic);
    match generic {
        GenericParam::Lifetime(_) => quote!(&#name (),),
        GenericParam::Type(_) => quote!(__rt::PhantomData<#name>,),
        GenericParam::Const(_) => TokenStream::new(),
    }
}
