//! The public face of the module: a struct for each entry point.

use super::generics::Generics;
use super::{Writer, rust, stack_name};
use crate::emit::{doc, number};
use crate::grammar::Entry;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

impl Writer<'_> {
    pub fn parsers(&self) -> TokenStream {
        let entries = self.program.grammar.entries.iter().enumerate();
        let mut parsers: TokenStream = entries.map(|(index, entry)| self.parser(index, entry)).collect();
        parsers.extend(self.to_triple());
        parsers
    }

    /// Silences the lints on public signatures, which repeat what the grammar declares.
    pub(super) fn lenient(&self) -> TokenStream {
        quote! {
            #[allow(dead_code, private_bounds, private_interfaces, single_use_lifetimes, unreachable_pub, unused_lifetimes, unused_qualifications)]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        }
    }

    /// `ParseError<L, T, E>`.
    pub(in crate::emit) fn error_text(&self) -> String {
        let semantics = &self.program.semantics;
        let parts = [semantics.location_type, semantics.token_type, semantics.error_type];
        format!("__rt::ParseError<{}>", parts.map(|part| self.signature.type_texts[part].as_str()).join(", "))
    }

    fn parser(&self, index: usize, entry: &Entry) -> TokenStream {
        let rule = &self.program.grammar.nonterminals[entry.nonterminal].name;
        let (name, visibility) = (format_ident!("{}Parser", rule), rust(&self.program.interface.visibilities[index]));
        let (summary, lenient) = (doc(&format!("Parses the rule `{rule}`.")), self.lenient());
        let parse = self.parse_method(index, entry, &visibility);
        quote! {
            #summary
            #[derive(__rt::Clone, __rt::Copy, __rt::Debug)]
            #[allow(non_camel_case_types)]
            #lenient
            #visibility struct #name {
                depth_limit: usize,
            }

            #lenient
            impl __rt::Default for #name {
                fn default() -> Self {
                    Self::new()
                }
            }

            #lenient
            impl #name {
                /// A parser with no depth limit. This costs nothing.
                #[must_use]
                #visibility const fn new() -> Self {
                    Self { depth_limit: usize::MAX }
                }

                /// A parser that holds at most `symbols` symbols at a time, which bounds how deeply
                /// its input nests. The token that goes past that is an `ExtraToken` error.
                #[must_use]
                #visibility const fn with_depth_limit(self, symbols: usize) -> Self {
                    Self { depth_limit: symbols }
                }

                #parse
            }
        }
    }

    fn parse_method(&self, index: usize, entry: &Entry, visibility: &TokenStream) -> TokenStream {
        let (signature, semantics) = (&self.signature, &self.program.semantics);
        let (Generics { declarations, where_clause, .. }, arguments) = (&signature.all, &signature.held.arguments);
        let result_type = semantics.nonterminal_types[entry.nonterminal];
        let summary = doc(&format!("Parses all of the input into a `{}`.", semantics.types[result_type].text));
        let (result_type, error) = (signature.type_of(result_type), rust(&self.error_text()));
        let ((parameters, passed), start) = (signature.pass_all(), number(self.plan.tables.numbers.state(index)));
        let super::tokens::Feed { generics, parameter, argument } = self.feed();
        let result = match self.plan.storage.nonterminals[entry.nonterminal].map(stack_name) {
            Some(stack) => quote!(__rt::pop(&mut __values.#stack)),
            None => quote!(()),
        };
        let repairing = self.repairing_method(visibility, &start, &result_type, &result);
        quote! {
            #summary
            ///
            /// # Errors
            /// The first error of the lexer, of the syntax or of an action that the grammar does not recover from.
            #visibility fn parse<#declarations #generics>(&self, #parameters #parameter) -> __rt::Result<#result_type, #error>
            #where_clause
            {
                let mut __values = __Values::<#arguments>::new();
                __Values::parse(&mut __values, #start, self.depth_limit, #passed #argument)?;
                __rt::Ok(#result)
            }

            #repairing
        }
    }
}
