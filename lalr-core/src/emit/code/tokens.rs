//! How tokens get into the parser: from the built-in lexer, or from the user's iterator.

use super::generics::Generics;
use super::{Writer, rust, stack_name};
use crate::collections::Id;
use crate::emit::number;
use crate::lower::{ExternalToken, Lexer};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// What `parse` takes beside the grammar's parameters, and hands on.
#[derive(Default)]
pub(super) struct Feed {
    pub generics: TokenStream,
    pub parameter: TokenStream,
    pub argument: TokenStream,
}

impl Writer<'_> {
    fn external_tokens(&self) -> Option<&[ExternalToken]> {
        match &self.program.lexer {
            Lexer::External(tokens) => Some(tokens),
            Lexer::BuiltIn(_) => None,
        }
    }

    pub(super) fn feed(&self) -> Feed {
        let arguments = &self.signature.all.arguments;
        self.external_tokens().map_or_else(Feed::default, |_| Feed {
            generics: quote!(__TOKEN: __ToTriple<#arguments>, __TOKENS: __rt::IntoIterator<Item = __TOKEN>),
            parameter: quote!(__tokens: __TOKENS),
            argument: quote!(__tokens),
        })
    }

    /// The statements that define `__source`.
    pub(super) fn source(&self) -> TokenStream {
        let Some((triples, unknown)) = self.triples() else {
            return quote! {
                let mut __scan = <__rt::Scan as __rt::Default>::default();
                let __source = __rt::Lexer::<__lexer::Lexer, _, _>::new(input, &mut __scan);
            };
        };
        quote!(let __source = __rt::External::new(#triples, Self::terminal, #unknown);)
    }

    /// With `extern` tokens, their iterator, and the terminal of those that no pattern matches.
    pub(super) fn triples(&self) -> Option<(TokenStream, Literal)> {
        self.external_tokens()?;
        let arguments = &self.signature.all.arguments;
        let triples = quote!(__rt::Iterator::map(__tokens.into_iter(), <__TOKEN as __ToTriple<#arguments>>::to_triple));
        Some((triples, number(self.program.grammar.terminals.len())))
    }

    /// The type of a token as an action gets it.
    pub(super) fn token_value(&self) -> TokenStream {
        match (&self.program.lexer, self.signature.parameters.last()) {
            (Lexer::BuiltIn(_), Some(input)) => rust(&input.written_type),
            _ => self.signature.type_of(self.program.semantics.token_type),
        }
    }

    /// The function that gives an external token's terminal.
    pub(super) fn classifier(&self) -> Option<TokenStream> {
        let arms = self.external_tokens()?.iter().map(|token| {
            let (pattern, terminal) = (rust(&token.fragments.join(" _ ")), number(token.terminal.index()));
            quote!(#pattern => #terminal,)
        });
        let (token, unknown) = (self.token_value(), number(self.program.grammar.terminals.len()));
        Some(quote! {
            #[inline]
            fn terminal(__token: &#token) -> usize {
                match *__token {
                    #(#arms)*
                    _ => #unknown,
                }
            }
        })
    }

    /// The arms of `Values::shift`.
    pub(super) fn shift_arms(&self) -> TokenStream {
        let storage = &self.plan.storage;
        let mut bound = storage.terminals.map(|_| None);
        for token in self.external_tokens().unwrap_or_default() {
            bound[token.terminal] = (token.fragments.len() > 1).then_some(&token.fragments);
        }
        let (mut arms, mut whole) = (TokenStream::new(), storage.stacks.map(|_| Vec::new()));
        for (id, stack) in storage.terminals.entries().filter(|&(id, _)| Some(id) != self.program.grammar.error) {
            let (Some(stack), terminal) = (*stack, number(id.index())) else { continue };
            let Some(fragments) = bound[id] else {
                whole[stack].push(terminal);
                continue;
            };
            let names: Vec<_> = (1..fragments.len()).map(|nth| format_ident!("__{nth}")).collect();
            let pieces = names.iter().zip(&fragments[1..]).map(|(name, fragment)| format!(" {name} {fragment}"));
            let pattern = rust(&std::iter::once(fragments[0].clone()).chain(pieces).collect::<String>());
            let (stack, value) =
                (stack_name(stack), if let [only] = &names[..] { quote!(#only) } else { quote!((#(#names),*)) });
            arms.extend(quote!(#terminal => if let #pattern = __value() { self.#stack.push(#value); },));
        }
        for (stack, terminals) in whole.entries().filter(|(_, terminals)| !terminals.is_empty()) {
            let stack = stack_name(stack);
            arms.extend(quote!(#(#terminals)|* => self.#stack.push(__value()),));
        }
        arms
    }

    /// The trait that lets `parse` take tokens, or results of tokens. Users of LALRPOP name it.
    pub(super) fn to_triple(&self) -> Option<TokenStream> {
        self.external_tokens()?;
        let (signature, semantics, lenient) = (&self.signature, &self.program.semantics, self.lenient());
        let Generics { declarations, arguments, where_clause } = &signature.all;
        let [location, token, user_error] =
            [semantics.location_type, semantics.token_type, semantics.error_type].map(|id| signature.type_of(id));
        let (triple, error) = (quote!((#location, #token, #location)), rust(&self.error_text()));
        let (item, located) = match self.program.interface.has_locations {
            true => (triple.clone(), quote!(__item)),
            false => (token, quote!(((), __item, ()))),
        };
        Some(quote! {
            /// An item of the iterator that `parse` takes: a token, or a lexer's result.
            #lenient
            pub trait __ToTriple<#declarations> #where_clause {
                /// The token between its start and its end.
                ///
                /// # Errors
                /// The lexer's.
                fn to_triple(self) -> __rt::Result<#triple, #error>;
            }

            #lenient
            impl<#declarations> __ToTriple<#arguments> for #item #where_clause {
                #[inline]
                fn to_triple(self) -> __rt::Result<#triple, #error> {
                    let __item = self;
                    __rt::Ok(#located)
                }
            }

            #lenient
            impl<#declarations> __ToTriple<#arguments> for __rt::Result<#item, #user_error> #where_clause {
                #[inline]
                fn to_triple(self) -> __rt::Result<#triple, #error> {
                    match self {
                        __rt::Ok(__item) => __rt::Ok(#located),
                        __rt::Err(__error) => __rt::Err(__rt::ParseError::User { error: __error }),
                    }
                }
            }
        })
    }
}
