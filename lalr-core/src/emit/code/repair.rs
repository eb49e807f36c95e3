//! `parse_repairing`, for a grammar marked `#[repair]`.

use super::Writer;
use super::spelling::GenericTokens;
use super::tokens::Feed;
use crate::emit::number;
use crate::emit::plan::Value;
use crate::lower::Lexer;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};

impl Writer<'_> {
    /// `Vec<Repair<L, T, E>>`.
    fn repairs_type(&self) -> TokenStream {
        let parts = self.error_arguments();
        quote!(__rt::Vec<__rt::Repair<#(#parts),*>>)
    }

    /// The public method of a parser that starts in the state `start`, and whose value `result` takes from `__values`.
    pub(super) fn repairing_method(
        &self,
        start: &Literal,
        result_type: &Ident,
        result: &TokenStream,
    ) -> Option<TokenStream> {
        self.program.interface.repairs.then_some(())?;
        let (GenericTokens { declarations, where_clause, .. }, arguments) =
            (&self.spelled.all, &self.spelled.held.arguments);
        let (Feed { generics, parameter, argument }, (parameters, passed)) = (self.feed(), self.pass_all());
        let repairs = self.repairs_type();
        Some(quote! {
            /// Like `parse`, but it gets past each syntax error by inserting and deleting tokens.
            ///
            /// It returns the value of the repaired input, unless an error ended the parse, and each
            /// error with its edits.
            #[must_use]
            pub fn parse_repairing<#declarations #generics>(&self, #parameters #parameter) -> (__rt::Option<#result_type>, #repairs)
            #where_clause
            {
                let mut __values = __Values::<#arguments>::new();
                let (__has_value, __repairs) = __Values::parse_repairing(&mut __values, #start, self.depth_limit, #passed #argument);
                (if __has_value { __rt::Some(#result) } else { __rt::None }, __repairs)
            }
        })
    }

    /// The methods of `__Values` behind it.
    pub(super) fn repairing_loop(&self) -> Option<TokenStream> {
        let (parameters, passed) = self.program.interface.repairs.then(|| self.pass_all())?;
        let (Feed { generics, parameter, .. }, repairs) = (self.feed(), self.repairs_type());
        let GenericTokens { declarations: lent, where_clause: lent_bounds, .. } = &self.spelled.lent;
        let (classify, unknown) = self.classification();
        let input = match self.triples() {
            None => quote!(__rt::LexedText::generated::<__lexer::Lexer>(input)),
            Some(triples) => quote!(__rt::PulledTokens::new(#triples, #classify, #unknown)),
        };
        let (values, value_type) = (self.inserted_values(), self.token_value());
        Some(quote! {
            /// The parse loop again, on tokens that are mended on their way in.
            fn parse_repairing<#lent #generics>(&mut self, __start: usize, __depth_limit: usize, #parameters #parameter) -> (bool, #repairs) #lent_bounds {
                let mut __repairer = __rt::Repairer::new(#input, __tables::INSERTIONS_WITH_VALUES, Self::inserted_value, __depth_limit);
                let __outcome = __rt::parse(self, &mut __repairer, __start, __depth_limit, |__values, __reduction, __spans| {
                    __values.reduce(__reduction, __spans, #passed)
                });
                __repairer.finish(__outcome)
            }

            /// The value of an inserted token, if an action reads it.
            fn inserted_value(__index: usize) -> __rt::Option<#value_type> {
                match __index {
                    #values
                    _ => __rt::None,
                }
            }
        })
    }

    fn inserted_values(&self) -> TokenStream {
        let is_bytes = matches!(&self.program.lexer, Lexer::BuiltIn(lexicon) if lexicon.is_bytes);
        let arms = self.plan.insertables.iter().filter(|token| token.has_value).enumerate().filter_map(
            |(index, insertable)| {
                let value = match insertable.value.as_ref()? {
                    Value::Text(text) if is_bytes => quote!(#text.as_bytes()),
                    Value::Text(text) => quote!(#text),
                    Value::Expression(pattern) => self.users(pattern).into_token_stream(),
                };
                let index = number(index);
                Some(quote!(#index => __rt::Some(#value),))
            },
        );
        arms.collect()
    }
}
