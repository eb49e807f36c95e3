//! `syntax()`, and with `extern` tokens the function that gives a token's terminal.

use super::Writer;
use super::patterns::Matches;
use super::spelling::GenericTokens;
use crate::emit::number;
use crate::lean::Gather;
use crate::lower::Lexer;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Writer<'_> {
    /// The method of a parser that starts in the state `start`.
    pub(super) fn syntax_method(&self, start: &Literal) -> TokenStream {
        let (input, lexer) = match &self.program.lexer {
            Lexer::BuiltIn(lexicon) => {
                let input = if lexicon.is_bytes { quote!([u8]) } else { quote!(str) };
                (input, quote!(__rt::automaton::<__lexer::Lexer>()))
            }
            Lexer::External(_) => {
                let (parts, (classify, unknown)) = (self.error_arguments(), self.classification());
                (quote!(__rt::Extern<#(#parts),*>), quote!((#classify, #unknown)))
            }
        };
        let GenericTokens { declarations, where_clause, .. } = &self.spelled.of_tokens;
        quote! {
            /// What the grammar can tell of an input without running an action.
            #[inline]
            #[must_use]
            pub fn syntax<#declarations>(&self) -> __rt::Syntax<'static, #input> #where_clause {
                __rt::Syntax::<#input>::new(__tables::language(#start), #lexer)
            }
        }
    }

    /// The function that gives an `extern` token's terminal, and the terminal of those that no pattern matches.
    pub(super) fn classification(&self) -> (TokenStream, Literal) {
        // Only its lifetimes are sure to be inferred.
        let named = self.signature.of_tokens.parameters.iter().filter(|parameter| !parameter.is_lifetime());
        let named: Vec<_> = named.map(|parameter| self.users(&parameter.name)).gather();
        let function = if named.is_empty() { quote!(__terminal) } else { quote!(__terminal::<#(#named),*>) };
        (function, number(self.program.grammar.terminals.len()))
    }

    pub(super) fn classifier(&self, matches: &Matches) -> Option<TokenStream> {
        let (body, token) = (matches.classify.as_ref()?, self.token_value());
        let GenericTokens { declarations, where_clause, .. } = &self.spelled.of_tokens;
        Some(quote! {
            /// A token's number. An arm that returns from its guard moves nothing out of the token.
            #[inline]
            fn __terminal<#declarations>(__token: &#token) -> usize #where_clause {
                #body
            }
        })
    }
}
