//! The public face of the module: a struct for each entry point.

use super::spelling::GenericTokens;
use super::{Writer, stack_name};
use crate::emit::{doc, number};
use crate::grammar::Entry;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

impl Writer<'_> {
    pub fn parsers(&self) -> TokenStream {
        let entries = self.program.grammar.entries.iter().enumerate();
        let mut parsers: TokenStream = entries.map(|(index, entry)| self.parser(index, entry)).collect();
        parsers.extend(self.to_triple());
        parsers
    }

    fn parser(&self, index: usize, entry: &Entry) -> TokenStream {
        let rule = &self.program.grammar.nonterminals[entry.nonterminal].name;
        let (name, summary) = (self.users(&format!("{rule}Parser")), doc(&format!("Parses the rule `{rule}`.")));
        let parse = self.parse_method(index, entry);
        quote! {
            #summary
            #[derive(__rt::Clone, __rt::Copy, __rt::Debug)]
            pub struct #name {
                depth_limit: usize,
            }

            impl __rt::Default for #name {
                fn default() -> Self {
                    Self::new()
                }
            }

            impl #name {
                /// A parser with no depth limit. This costs nothing.
                #[must_use]
                pub const fn new() -> Self {
                    Self { depth_limit: usize::MAX }
                }

                /// A parser that holds at most `symbols` symbols at a time, which bounds how deeply
                /// its input nests. The token that goes past that is an `ExtraToken` error.
                #[must_use]
                pub const fn with_depth_limit(self, symbols: usize) -> Self {
                    Self { depth_limit: symbols }
                }

                #parse
            }
        }
    }

    fn parse_method(&self, index: usize, entry: &Entry) -> TokenStream {
        let semantics = &self.program.semantics;
        let (GenericTokens { declarations, where_clause, .. }, arguments) =
            (&self.spelled.all, &self.spelled.held.arguments);
        let result_type = semantics.nonterminal_types[entry.nonterminal];
        let (result_type, error) = (self.type_of(result_type), self.error_type());
        let ((parameters, passed), start) = (self.pass_all(), number(self.plan.tables.numbers.state(index)));
        let super::tokens::Feed { generics, parameter, argument } = self.feed();
        let result = match self.plan.storage.nonterminals[entry.nonterminal].map(stack_name) {
            Some(stack) => quote!(__rt::pop(&mut __values.#stack)),
            None => quote!(()),
        };
        let repairing = self.repairing_method(&start, result_type, &result);
        let (feeding, syntax) = (self.start_method(&start, result_type, &result), self.syntax_method(&start));
        let (location, tree) = (self.type_of(semantics.location_type), self.tree_method(entry, &start));
        quote! {
            /// Parses all of the input.
            ///
            /// # Errors
            /// The first error of the lexer, the syntax or an action from which the grammar does not recover.
            pub fn parse<#declarations #generics>(&self, #parameters #parameter) -> __rt::Result<#result_type, #error>
            #where_clause
            {
                let mut __values = __Values::<#arguments>::new();
                __Values::parse(&mut __values, #start, self.depth_limit, #passed #argument)?;
                __rt::Ok(#result)
            }

            /// Parses a sentence at the start of the input, and returns its value and its end.
            ///
            /// # Errors
            /// As `parse`, if no sentence ends before the first text that cannot go on.
            #[inline]
            pub fn parse_prefix<#declarations #generics>(&self, #parameters #parameter) -> __rt::Result<(#result_type, #location), #error>
            #where_clause
            {
                let mut __values = __Values::<#arguments>::new();
                let __end = __Values::parse_prefix(&mut __values, #start, self.depth_limit, #passed #argument)?;
                __rt::Ok((#result, __end))
            }

            #tree
            #repairing
            #feeding
            #syntax
        }
    }

    /// With `extern` tokens, `start`. Its type has no name, so that it can hold the parameters whatever they borrow.
    fn start_method(&self, start: &Literal, result_type: &Ident, result: &TokenStream) -> Option<TokenStream> {
        self.external_tokens()?;
        let (GenericTokens { declarations, where_clause, .. }, arguments) =
            (&self.spelled.all, &self.spelled.held.arguments);
        let ((parameters, passed), (classify, unknown)) = (self.pass_all(), self.classification());
        let parts = self.error_arguments();
        let types = quote!(#(#parts,)* #result_type);
        Some(quote! {
            /// Begins a parse that is fed its tokens one at a time.
            #[inline]
            pub fn start<#declarations>(self, #parameters) -> __rt::Feed<#types, __rt::opaque_parse!(#types)> #where_clause {
                __rt::start(
                    __Values::<#arguments>::new(),
                    (#classify, #unknown),
                    #start,
                    self.depth_limit,
                    move |__values, __reduction, __spans| __values.reduce(__reduction, __spans, #passed),
                    |__values| #result,
                )
            }
        })
    }
}
