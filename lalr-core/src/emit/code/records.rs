//! The methods that fill and empty the records of alternatives with many optional parts.

use super::Writer;
use super::spelling::GenericTokens;
use crate::lean::Gather;
use crate::lower::{Action, ActionId};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

impl Writer<'_> {
    /// Their `impl`, if there are any. Only one that `is_read` by people is worth the time to lay out its bodies.
    pub fn records(&self, is_read: bool) -> Option<String> {
        let own = self.program.semantics.actions.entries().filter(|(_, action)| action.is_generated());
        let methods: Vec<_> = own.map(|(id, action)| self.record_method(id, action, is_read)).gather();
        let GenericTokens { declarations, arguments, where_clause } = &self.spelled.held;
        (!methods.is_empty()).then(|| {
            self.print(quote! {
                /// An alternative with many optional parts notes them in a record, and runs its actions at its end.
                impl<#declarations> __Values<#arguments> #where_clause { #(#methods)* }
            })
        })
    }

    fn record_method(&self, id: ActionId, action: &Action, is_read: bool) -> TokenStream {
        let code = action.code_with_calls(|callee| {
            let passed = self.signature.action_parameters[callee].iter();
            let passed: String = passed.map(|&at| format!("{}, ", self.signature.parameters[at].name)).gather();
            format!("Self::{}({passed}", self.names.actions[callee])
        });
        let tokens = |code: &str| match is_read {
            true => code.parse().expect("the generator wrote it"),
            false => self.verbatim.placeholder(code).into_token_stream(),
        };
        let (name, body) = (format_ident!("{}", self.names.actions[id]), tokens(&code));
        let (parameters, _) = self.pass(self.signature.action_parameters[id].iter().copied());
        let patterns = action.parameters.iter().map(|(pattern, _)| tokens(pattern));
        let types = action.parameters.iter().map(|&(_, of)| self.type_of(of));
        let (result, error) = (self.type_of(action.result), self.error_type());
        let result = if action.is_fallible { quote!(__rt::Result<#result, #error>) } else { quote!(#result) };
        let GenericTokens { declarations, where_clause, .. } = &self.spelled.lent;
        quote! {
            #[inline]
            fn #name<#declarations>(#parameters #(#patterns: #types),*) -> #result #where_clause { #body }
        }
    }
}
