//! The grammar's generic parameters, and which items declare them.

use crate::collections::Order;
use crate::lower::{Lexer, Program};
use crate::syntax::mentions;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{GenericParam, TypeParamBound, WherePredicate};

/// Some of the generic parameters, with their bounds.
pub(in crate::emit) struct Generics {
    /// `'a, T,`, to stand in angle brackets.
    pub declarations: TokenStream,
    /// The same, where they are used.
    pub arguments: TokenStream,
    pub where_clause: TokenStream,
}

/// One bound on one type or lifetime.
struct Bound {
    code: TokenStream,
    is_trait: bool,
}

pub(super) struct Declared {
    parameters: Vec<GenericParam>,
    bounds: Vec<Bound>,
    /// The lifetimes that no value depends on.
    lent: Vec<String>,
}

impl Declared {
    pub fn new(program: &Program) -> Self {
        let header = &program.interface.header;
        let generics = header.generics.as_ref().and_then(|list| syn::parse_str::<syn::Generics>(&list.text).ok());
        let mut parameters: Vec<GenericParam> = generics.into_iter().flat_map(|generics| generics.params).collect();
        if matches!(program.lexer, Lexer::BuiltIn(_)) && !parameters.iter().any(|known| name(known) == "'input") {
            parameters.insert(0, syn::parse_quote!('input));
        }
        parameters.order_by_key(|parameter| !matches!(parameter, GenericParam::Lifetime(_)));
        let clause = header.where_clause.as_ref().and_then(|text| syn::parse_str::<syn::WhereClause>(&text.text).ok());
        let predicates = clause.into_iter().flat_map(|clause| clause.predicates);
        let bounds: Vec<Bound> = parameters.iter().filter_map(own_bounds).chain(predicates).flat_map(split).collect();
        let is_held = |name: &str| {
            program.semantics.types.iter().any(|value_type| has(&value_type.text, name))
                || bounds.iter().any(|bound| bound.is_trait && has(&bound.code.to_string(), name))
        };
        let lent = parameters.iter().map(name).filter(|name| name.starts_with('\'') && !is_held(name)).collect();
        Self { parameters, bounds, lent }
    }

    pub fn names(&self) -> Vec<String> {
        self.parameters.iter().map(name).collect()
    }

    /// Those of the public items.
    pub fn all(&self) -> Generics {
        self.select(|_| true)
    }

    /// Those of the struct of values.
    pub fn held(&self) -> Generics {
        self.select(|code| !self.is_lent(code))
    }

    /// Those of its methods. On the struct, the `'a` of a parameter `&'a mut T` would be fixed, and
    /// only one action could borrow the parameter.
    pub fn lent(&self) -> Generics {
        self.select(|code| self.is_lent(code))
    }

    /// A type that uses each of [`held`](Self::held).
    pub fn marker(&self) -> TokenStream {
        let markers = self.parameters.iter().filter(|parameter| !self.is_lent(&argument(parameter))).map(marker);
        quote!(__rt::PhantomData<(#(#markers)*)>)
    }

    fn is_lent(&self, code: &TokenStream) -> bool {
        self.lent.iter().any(|name| has(&code.to_string(), name))
    }

    fn select(&self, is_wanted: impl Fn(&TokenStream) -> bool) -> Generics {
        let parameters = self.parameters.iter().filter(|parameter| is_wanted(&argument(parameter)));
        let (declarations, arguments) = (parameters.clone().map(declaration), parameters.map(argument));
        let bounds: Vec<_> = self.bounds.iter().map(|bound| &bound.code).filter(|code| is_wanted(code)).collect();
        Generics {
            declarations: quote!(#(#declarations,)*),
            arguments: quote!(#(#arguments,)*),
            where_clause: if bounds.is_empty() { TokenStream::new() } else { quote!(where #(#bounds),*) },
        }
    }
}

/// Whether `code` uses the generic parameter `name`.
pub(super) fn has(code: &str, name: &str) -> bool {
    mentions(&code.replace('\'', " '"), name)
}

/// The bounds that a parameter has where it is declared.
fn own_bounds(parameter: &GenericParam) -> Option<WherePredicate> {
    let bounds = match parameter {
        GenericParam::Lifetime(parameter) => parameter.bounds.to_token_stream(),
        GenericParam::Type(parameter) => parameter.bounds.to_token_stream(),
        GenericParam::Const(_) => return None,
    };
    let name = argument(parameter);
    syn::parse2(quote!(#name: #bounds)).ok()
}

fn split(predicate: WherePredicate) -> Vec<Bound> {
    match predicate {
        WherePredicate::Lifetime(syn::PredicateLifetime { lifetime, bounds, .. }) => {
            bounds.iter().map(|bound| Bound { code: quote!(#lifetime: #bound), is_trait: false }).collect()
        }
        WherePredicate::Type(syn::PredicateType { lifetimes, bounded_ty, bounds, .. }) => (bounds.iter())
            .map(|bound| Bound {
                code: quote!(#lifetimes #bounded_ty: #bound),
                is_trait: !matches!(bound, TypeParamBound::Lifetime(_)),
            })
            .collect(),
        other => vec![Bound { code: other.into_token_stream(), is_trait: true }],
    }
}

/// A parameter without its bounds and its default.
fn declaration(parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Const(syn::ConstParam { ident, ty, .. }) => quote!(const #ident: #ty),
        _ => argument(parameter),
    }
}

fn argument(parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Lifetime(parameter) => parameter.lifetime.to_token_stream(),
        GenericParam::Type(parameter) => parameter.ident.to_token_stream(),
        GenericParam::Const(parameter) => parameter.ident.to_token_stream(),
    }
}

fn name(parameter: &GenericParam) -> String {
    argument(parameter).to_string()
}

fn marker(parameter: &GenericParam) -> TokenStream {
    let name = argument(parameter);
    match parameter {
        GenericParam::Lifetime(_) => quote!(&#name (),),
        GenericParam::Type(_) => quote!(__rt::PhantomData<#name>,),
        GenericParam::Const(_) => TokenStream::new(),
    }
}
