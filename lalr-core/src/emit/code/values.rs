//! The struct of value stacks, and how the runtime's loop drives it.

use super::generics::Generics;
use super::tokens::Feed;
use super::{Writer, rust, stack_name};
use crate::collections::Id;
use crate::emit::{doc, number, quiet};
use crate::lower::Lexer;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

impl Writer<'_> {
    pub fn values(&self) -> TokenStream {
        let (signature, stacks, quiet) = (&self.signature, &self.plan.storage.stacks, quiet());
        let (Generics { declarations, where_clause, .. }, marker) = (&signature.held, &signature.marker);
        let Generics { declarations: lent, where_clause: lent_bounds, .. } = &signature.lent;
        let names: Vec<_> = stacks.ids().map(stack_name).collect();
        let docs =
            stacks.iter().map(|&of| doc(&format!("Values of type `{}`.", self.program.semantics.types[of].text)));
        let types = stacks.iter().map(|&of| signature.type_of(of));
        let (values, error, (parameters, passed)) =
            (signature.values(), rust(&self.error_text()), signature.pass_all());
        let (Feed { generics, parameter, .. }, source, classifier) = (self.feed(), self.source(), self.classifier());
        let (reduce, hooks, repairing) = (self.reductions(), self.hooks(), self.repairing_loop());
        quote! {
            /// The values of the symbols that the parser holds, on one stack for each type.
            #quiet
            struct __Values<#declarations> #where_clause {
                #(#docs #names: __rt::Vec<#types>,)*
                marker: #marker,
            }

            #quiet
            impl<#declarations> __rt::Values for #values #where_clause {
                #hooks
            }

            #quiet
            impl<#declarations> #values #where_clause {
                #[inline]
                fn new() -> Self {
                    Self { #(#names: __rt::Vec::new(),)* marker: __rt::PhantomData }
                }

                /// The one copy of the parse loop, for all entry points.
                fn parse<#lent #generics>(&mut self, __start: usize, __depth_limit: usize, #parameters #parameter) -> __rt::Result<(), #error> #lent_bounds {
                    #source
                    __rt::parse(self, __source, __start, __depth_limit, |__values, __reduction, __spans| {
                        __values.reduce(__reduction, __spans, #passed)
                    })
                }

                #repairing
                #classifier
                #reduce
            }
        }
    }

    /// The body of `impl Values`.
    fn hooks(&self) -> TokenStream {
        let (program, semantics) = (self.program, &self.program.semantics);
        let [location, token, error] =
            [semantics.location_type, semantics.token_type, semantics.error_type].map(|id| self.signature.type_of(id));
        let (value, arms, recovery) = (self.token_value(), self.shift_arms(), self.recovery_hooks());
        let tracking = format_ident!("{}", format!("{:?}", self.plan.storage.tracking));
        let has_soft =
            matches!(&program.lexer, Lexer::BuiltIn(lexicon) if lexicon.patterns.iter().any(|pattern| pattern.is_soft));
        let tries_tokens = has_soft || program.grammar.error.is_some() || program.interface.repairs;
        quote! {
            type Cell = __tables::Cell;
            type Location = #location;
            type Token = #token;
            type Error = #error;
            type Value = #value;
            const TABLES: &'static __rt::Tables<'static, __tables::Cell> = &__tables::TABLES;
            const TRACKING: __rt::Tracking = __rt::Tracking::#tracking;
            const TRIES_TOKENS: bool = #tries_tokens;

            #[inline(always)]
            fn shift(&mut self, __terminal: usize, __value: impl __rt::FnOnce() -> Self::Value) {
                match __terminal {
                    #arms
                    _ => {}
                }
            }

            #recovery
        }
    }

    fn recovery_hooks(&self) -> Option<TokenStream> {
        let storage = &self.plan.storage;
        let keep = storage.terminals[self.program.grammar.error?].map(stack_name).into_iter();
        let (numbers, names) =
            (storage.stacks.ids().map(|id| number(id.index() + 1)), storage.stacks.ids().map(stack_name));
        Some(quote! {
            const RECOVERY: __rt::Option<__rt::Copier<Self::Token>> = __rt::Some(__rt::Clone::clone);

            fn shift_error(&mut self, __recovery: __rt::ErrorRecovery<Self::Location, Self::Token, Self::Error>) {
                #(self.#keep.push(__recovery);)*
            }

            fn discard(&mut self, __stack: usize) {
                match __stack {
                    #(#numbers => __rt::drop(self.#names.pop()),)*
                    _ => {}
                }
            }
        })
    }
}
