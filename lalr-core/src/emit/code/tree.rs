//! `parse_tree`.

use super::Writer;
use super::spelling::GenericTokens;
use crate::emit::number;
use crate::grammar::Entry;
use crate::lower::Lexer;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Writer<'_> {
    /// The method of a parser that starts in the state `start`.
    pub(super) fn tree_method(&self, entry: &Entry, start: &Literal) -> Option<TokenStream> {
        let root = self.plan.trees.as_ref()?.shapes.namesake(&self.program.grammar, entry.nonterminal);
        let root = root.map(|kind| number(kind.into())).map_or(quote!(__rt::None), |kind| quote!(__rt::Some(#kind)));
        let language = quote!(__tree::language(#start, #root));
        let Lexer::BuiltIn(lexicon) = &self.program.lexer else { return Some(self.token_tree_method(&language)) };
        let input = if lexicon.is_bytes { quote!([u8]) } else { quote!(str) };
        Some(quote! {
            /// The tree of any text, with its errors. It runs no action.
            #[must_use]
            pub fn parse_tree<'text>(&self, text: &'text #input) -> __tree::SyntaxTree<'text> {
                __rt::text_tree::<__tree::Grammar, __lexer::Lexer, _, _>(#language, text)
            }
        })
    }

    fn token_tree_method(&self, language: &TokenStream) -> TokenStream {
        let mut generics = self.signature.of_tokens.clone();
        // The token's type may need a bound that only a parameter implies, and this method takes none.
        if !self.signature.parameters.is_empty() {
            generics.make_types_outlive();
        }
        let GenericTokens { declarations, where_clause, .. } = GenericTokens::new(&generics, &self.verbatim);
        let ([location, token, error], (classify, unknown)) = (self.error_arguments(), self.classification());
        quote! {
            /// The tree of any `tokens`, with its errors. Their locations are offsets into `text`. It runs no action.
            #[must_use]
            pub fn parse_tree<'__text, #declarations __FORM>(
                &self,
                tokens: impl __rt::IntoIterator<Item: __rt::TreeToken<#location, #token, #error, __FORM>>,
                text: &'__text str,
            ) -> __tree::SyntaxTree<'__text> #where_clause {
                __rt::token_tree::<__tree::Grammar, _, #location, #token, #error, __FORM>(#language, (#classify, #unknown), tokens, text)
            }
        }
    }
}
