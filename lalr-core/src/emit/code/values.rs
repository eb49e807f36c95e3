//! The struct of value stacks, and how the runtime's loop drives it.

use super::patterns::Matches;
use super::spelling::GenericTokens;
use super::tokens::Feed;
use super::{Writer, stack_name};
use crate::collections::Id;
use crate::emit::number;
use crate::lean::Gather;
use crate::lower::Lexer;
use lalr_runtime::generated::When;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

impl Writer<'_> {
    pub fn values(&self, matches: &Matches) -> TokenStream {
        let stacks = &self.plan.storage.stacks;
        let (GenericTokens { declarations, arguments, where_clause }, marker) = (&self.spelled.held, self.marker());
        let GenericTokens { declarations: lent, where_clause: lent_bounds, .. } = &self.spelled.lent;
        let names: Vec<_> = stacks.ids().map(stack_name).gather();
        let types = stacks.iter().map(|&of| self.type_of(of));
        let (values, error, (parameters, passed)) = (quote!(__Values<#arguments>), self.error_type(), self.pass_all());
        let (Feed { generics, parameter, .. }, source, classifier) =
            (self.feed(), self.source(), self.classifier(matches));
        let location = self.type_of(self.program.semantics.location_type);
        let (reduce, hooks, repairing) = (self.reductions(), self.hooks(&matches.shift), self.repairing_loop());
        quote! {
            /// The values of the symbols that the parser holds, on one stack for each type.
            pub(super) struct __Values<#declarations> #where_clause {
                #(#names: __rt::Vec<#types>,)*
                marker: #marker,
            }

            impl<#declarations> __rt::Values for #values #where_clause {
                #hooks
            }

            impl<#declarations> #values #where_clause {
                #[inline]
                fn new() -> Self {
                    Self { #(#names: __rt::Vec::new(),)* marker: __rt::PhantomData }
                }

                /// The parse loop, for all entry points.
                fn parse<#lent #generics>(&mut self, __start: usize, __depth_limit: usize, #parameters #parameter) -> __rt::Result<(), #error> #lent_bounds {
                    #source
                    __rt::parse(self, __source, __start, __depth_limit, |__values, __reduction, __spans| {
                        __values.reduce(__reduction, __spans, #passed)
                    })
                }

                /// The loop again, which is compiled only if it is used.
                #[inline]
                fn parse_prefix<#lent #generics>(&mut self, __start: usize, __depth_limit: usize, #parameters #parameter) -> __rt::Result<#location, #error> #lent_bounds {
                    #source
                    __rt::parse_prefix(self, __source, __start, __depth_limit, |__values, __reduction, __spans| {
                        __values.reduce(__reduction, __spans, #passed)
                    })
                }

                #repairing
                #reduce
            }

            #classifier
        }
    }

    /// Whether a parse tries tokens on its stack more than once.
    pub fn tries_tokens(&self) -> bool {
        let program = self.program;
        let has_soft =
            matches!(&program.lexer, Lexer::BuiltIn(lexicon) if lexicon.patterns.iter().any(|pattern| pattern.is_soft));
        let asks_at_line_ends = program.line_tokens().is_some_and(|layout| layout.when != When::Always);
        has_soft || !self.plan.forks.guarded.is_empty() || asks_at_line_ends || program.grammar.error.is_some()
    }

    /// The body of `impl Values`.
    fn hooks(&self, shift: &TokenStream) -> TokenStream {
        let [location, token, error] = self.error_arguments();
        let (value, recovery, dropping) = (self.token_value(), self.recovery_hooks(), self.dropping_hooks());
        let tracking = format_ident!("{}", format!("{:?}", self.plan.storage.tracking));
        let (has_forks, has_guards) = (!self.plan.forks.is_empty(), !self.plan.forks.guarded.is_empty());
        let tries_tokens = self.tries_tokens();
        let guards = has_guards.then(|| {
            quote!(
                const HAS_GUARDS: bool = true;
            )
        });
        let sureties = self.plan.sureties.as_ref().map(|_| {
            quote!(
                const SURETIES: __rt::Option<&'static __rt::Sureties<'static>> = __tables::SURETIES;
            )
        });
        let forks = has_forks.then(|| {
            quote!(
                const FORKS: __rt::Option<&'static __rt::Forks<'static>> = __tables::FORKS;
            )
        });
        quote! {
            type Cell = __tables::Cell;
            type Location = #location;
            type Token = #token;
            type Error = #error;
            type Value = #value;
            const TABLES: &'static __rt::Tables<'static, __tables::Cell> = &__tables::TABLES;
            #forks
            #sureties
            #guards
            const TRACKING: __rt::Tracking = __rt::Tracking::#tracking;
            const TRIES_TOKENS: bool = #tries_tokens;

            #[inline(always)]
            fn shift(&mut self, __terminal: usize, __value: impl __rt::FnOnce() -> Self::Value) {
                #shift
            }

            #recovery
            #dropping
        }
    }

    fn recovery_hooks(&self) -> Option<TokenStream> {
        let keep = self.plan.storage.terminals[self.program.grammar.error?].map(stack_name).into_iter();
        let all = self.program.recovers_all().then(|| {
            quote!(
                const RECOVERS_ALL: bool = true;
            )
        });
        Some(quote! {
            const RECOVERY: __rt::Option<__rt::Copier<Self::Token>> = __rt::Some(__rt::Clone::clone);
            #all

            fn shift_error(&mut self, __recovery: __rt::ErrorRecovery<Self::Location, Self::Token, Self::Error>) {
                #(self.#keep.push(__recovery);)*
            }
        })
    }

    fn dropping_hooks(&self) -> Option<TokenStream> {
        let storage = Some(&self.plan.storage).filter(|storage| storage.is_searched(&self.program.grammar))?;
        let count = number(storage.stacks.len());
        let (numbers, names) =
            (storage.stacks.ids().map(|id| number(id.index() + 1)), storage.stacks.ids().map(stack_name));
        let types = storage.ordered.iter().map(|&id| self.type_of(storage.stacks[id]));
        let arms = storage.ordered.iter().map(|&id| {
            let (number, name) = (number(id.index() + 1), stack_name(id));
            quote!(#number => __rt::turn_over(&mut self.#name, __count),)
        });
        Some(quote! {
            const STACKS: usize = #count;
            const DROPPING: &'static [bool] = &[#(__rt::needs_drop::<#types>()),*];

            #[cold]
            fn discard(&mut self, __stack: usize) {
                match __stack {
                    #(#numbers => __rt::drop(self.#names.pop()),)*
                    _ => {}
                }
            }

            #[cold]
            fn turn_over(&mut self, __stack: usize, __count: usize) {
                match __stack {
                    #(#arms)*
                    _ => {}
                }
            }
        })
    }
}
