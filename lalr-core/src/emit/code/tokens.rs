//! How tokens get into the parser: from the built-in lexer, or from the user's iterator.

use super::Writer;
use super::spelling::GenericTokens;
use crate::lower::{ExternalToken, Lexer};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// What `parse` takes beside the grammar's parameters, and hands on.
#[derive(Default)]
pub(super) struct Feed {
    pub generics: TokenStream,
    pub parameter: TokenStream,
    pub argument: TokenStream,
}

impl Writer<'_> {
    pub(super) fn external_tokens(&self) -> Option<&[ExternalToken]> {
        match &self.program.lexer {
            Lexer::External(tokens) => Some(tokens),
            Lexer::BuiltIn(_) => None,
        }
    }

    pub(super) fn feed(&self) -> Feed {
        let arguments = &self.spelled.all.arguments;
        self.external_tokens().map_or_else(Feed::default, |_| Feed {
            generics: quote!(__TOKEN: __ToTriple<#arguments>, __TOKENS: __rt::IntoIterator<Item = __TOKEN>),
            parameter: quote!(__tokens: __TOKENS),
            argument: quote!(__tokens),
        })
    }

    /// The statements that define `__source`.
    pub(super) fn source(&self) -> TokenStream {
        let (triples, (classify, unknown)) = (self.triples(), self.classification());
        let scan = triples.is_none().then(|| quote!(let mut __scan = <__rt::Scan as __rt::Default>::default();));
        let source = match triples {
            None => quote!(__rt::Lexer::<__lexer::Lexer, _, _>::new(input, &mut __scan)),
            Some(triples) if self.plan.forks.is_empty() => quote!(__rt::External::new(#triples, #classify, #unknown)),
            Some(triples) => quote!(__rt::External::buffered(#triples, #classify, #unknown)),
        };
        if self.plan.forks.is_empty() {
            return quote!(#scan let __source = #source;);
        }
        quote! {
            #scan
            let mut __decisions = <__rt::Decisions as __rt::Default>::default();
            let __source = __rt::Forking::new(#source, &mut __decisions);
        }
    }

    /// With `extern` tokens, their iterator.
    pub(super) fn triples(&self) -> Option<TokenStream> {
        self.external_tokens()?;
        let arguments = &self.spelled.all.arguments;
        Some(quote!(__rt::Iterator::map(__tokens.into_iter(), <__TOKEN as __ToTriple<#arguments>>::to_triple)))
    }

    /// The type of a token as an action gets it.
    pub(super) fn token_value(&self) -> &Ident {
        match (&self.program.lexer, self.spelled.parameters.last()) {
            (Lexer::BuiltIn(_), Some((_, input))) => input,
            _ => self.type_of(self.program.semantics.token_type),
        }
    }

    /// The trait that lets `parse` take tokens, or results of tokens. Users of LALRPOP name it.
    pub(super) fn to_triple(&self) -> Option<TokenStream> {
        self.external_tokens()?;
        let GenericTokens { declarations, arguments, where_clause } = &self.spelled.all;
        let [location, token, user_error] = self.error_arguments();
        let (triple, error) = (quote!((#location, #token, #location)), self.error_type());
        let (item, located) = match self.program.interface.has_locations {
            true => (triple.clone(), quote!(__item)),
            false => (quote!(#token), quote!(((), __item, ()))),
        };
        Some(quote! {
            /// An item of the iterator that `parse` takes: a token, or a lexer's result.
            pub trait __ToTriple<#declarations> #where_clause {
                /// The token between its start and its end.
                ///
                /// # Errors
                /// The lexer's.
                fn to_triple(self) -> __rt::Result<#triple, #error>;
            }

            impl<#declarations> __ToTriple<#arguments> for #item #where_clause {
                #[inline]
                fn to_triple(self) -> __rt::Result<#triple, #error> {
                    let __item = self;
                    __rt::Ok(#located)
                }
            }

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
