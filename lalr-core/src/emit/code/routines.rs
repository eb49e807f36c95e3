//! The methods that perform reductions, and the one that chooses among them.

use super::generics::Generics;
use super::{Writer, action_name, rust, stack_name};
use crate::collections::{Id, IdVec};
use crate::emit::plan::{Routine, RoutineId};
use crate::emit::{doc, number};
use crate::lower::{Location, Operand, Operation, Step, TypeId};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// Up to this many reductions go into the parse loop, each with its shape as a constant. More
/// would make one function that takes long to optimise, and has a huge frame.
const MOST_INLINED: usize = 250;

impl Writer<'_> {
    pub(super) fn reductions(&self) -> TokenStream {
        let (reductions, signature) = (&self.plan.reductions, &self.signature);
        let is_small = reductions.all.len() <= MOST_INLINED;
        let (methods, calls): (TokenStream, Vec<_>) =
            reductions.routines.ids().map(|id| self.routine(id, is_small)).unzip();
        let calls: IdVec<RoutineId, _> = calls.into();
        let body = if is_small { self.match_with_shapes(&calls) } else { self.match_by_routine(&calls) };
        let (location, error) = (signature.type_of(self.program.semantics.location_type), rust(&self.error_text()));
        let ((parameters, _), Generics { declarations, where_clause, .. }) = (signature.pass_all(), &signature.lent);
        quote! {
            /// Runs the actions of a reduction, and returns its length and its goto column.
            #[inline(always)]
            fn reduce<#declarations>(&mut self, __reduction: usize, __spans: &__rt::Spans<#location>, #parameters) -> __rt::Result<__rt::Shape, #error> #where_clause {
                #body
            }

            #methods
        }
    }

    fn match_with_shapes(&self, calls: &IdVec<RoutineId, TokenStream>) -> TokenStream {
        let all = &self.plan.reductions.all;
        let arms = all.entries().map(|(id, reduction)| {
            let pattern = if id.index() + 1 == all.len() {
                quote!(_)
            } else {
                quote::ToTokens::into_token_stream(number(id.index()))
            };
            let (length, column) = (number(reduction.length), number(self.plan.tables.numbers.column(reduction.lhs)));
            match reduction.routine.map(|routine| &calls[routine]) {
                Some(call) => quote!(#pattern => { #call; (#length, #column) }),
                None => quote!(#pattern => (#length, #column),),
            }
        });
        quote!(__rt::Ok(match __reduction { #(#arms)* }))
    }

    fn match_by_routine(&self, calls: &IdVec<RoutineId, TokenStream>) -> TokenStream {
        let mut users = calls.map(|_| Vec::new());
        for (id, reduction) in self.plan.reductions.all.entries() {
            reduction.routine.into_iter().for_each(|routine| users[routine].push(number(id.index())));
        }
        let arms = users.iter().zip(calls.iter()).map(|(users, call)| quote!(#(#users)|* => #call,));
        quote! {
            match __reduction {
                #(#arms)*
                _ => {}
            }
            __rt::Ok(__tables::TABLES.shape(__reduction))
        }
    }

    /// A routine's method, and the call to it.
    fn routine(&self, id: RoutineId, is_inlined: bool) -> (TokenStream, TokenStream) {
        let (routine, semantics) = (&self.plan.reductions.routines[id], &self.program.semantics);
        let actions = routine.recipe.steps.iter().filter_map(|step| match step.operation {
            Operation::Call(action) => Some(action),
            _ => None,
        });
        let is_wanted = |position: &usize| {
            actions.clone().any(|action| self.signature.action_parameters[action].contains(position))
        };
        let (mut parameters, mut passed) = self.signature.pass((0..self.signature.parameters.len()).filter(is_wanted));
        if routine
            .recipe
            .operands()
            .any(|operand| !matches!(operand, Operand::Unit | Operand::Symbol(_) | Operand::Step(_)))
        {
            let location = self.signature.type_of(semantics.location_type);
            parameters.extend(quote!(__spans: &__rt::Spans<#location>));
            passed.extend(quote!(__spans));
        }
        let (name, body) = (format_ident!("reduce{}", id.0), self.routine_body(routine));
        let rule = doc(&format!("`{}`", self.program.grammar.spell_rule(self.plan.reductions.examples[id], None)));
        let inline = if is_inlined { quote!(#[inline]) } else { quote!(#[inline(never)]) };
        let Generics { declarations, where_clause, .. } = &self.signature.lent;
        let head = quote!(#rule #inline fn #name<#declarations>(&mut self, #parameters));
        if actions.into_iter().any(|action| semantics.actions[action].is_fallible) {
            let error = rust(&self.error_text());
            (
                quote!(#head -> __rt::Result<(), #error> #where_clause { #body __rt::Ok(()) }),
                quote!(self.#name(#passed)?),
            )
        } else {
            (quote!(#head #where_clause { #body }), quote!(self.#name(#passed)))
        }
    }

    fn routine_body(&self, routine: &Routine) -> TokenStream {
        let (steps, result) = (&routine.recipe.steps, routine.recipe.result);
        let last = steps.last().filter(|_| result == Operand::Step(steps.len() - 1));
        // A value that is handed on, or a list that only grows, stays on its stack.
        let appended =
            last.filter(|step| step.operation == Operation::Push).map(|step| (step.operands[0], step.operands[1]));
        let kept =
            routine.in_place().filter(|&kept| Operand::Symbol(kept) == appended.map_or(result, |(list, _)| list));
        let mut body = TokenStream::new();
        for (position, input) in routine.inputs.iter().enumerate().rev().filter(|&(position, _)| Some(position) != kept)
        {
            let (name, stack) = (symbol_name(position), input.map(stack_name).into_iter());
            body.extend(quote!(#(let #name = __rt::pop(&mut self.#stack);)*));
        }
        let length = routine.inputs.len();
        for (index, step) in steps[..steps.len() - usize::from(last.is_some())].iter().enumerate() {
            let (name, value) = (step_name(index), self.step(step, length));
            body.extend(if step.result == TypeId::UNIT { quote!(#value;) } else { quote!(let #name = #value;) });
        }
        let Some(stack) = routine.output.map(stack_name) else { return body };
        body.extend(match (kept, appended) {
            (Some(_), None) => return body,
            (Some(_), Some((_, item))) => {
                let item = operand(item, length);
                quote!(__rt::top(&mut self.#stack).push(#item);)
            }
            (None, _) => {
                let value = last.map_or_else(|| operand(result, length), |step| self.step(step, length));
                quote!(self.#stack.push(#value);)
            }
        });
        body
    }

    fn step(&self, step: &Step, length: usize) -> TokenStream {
        let operands: Vec<_> = step.operands.iter().map(|&value| operand(value, length)).collect();
        match (step.operation, &operands[..]) {
            (Operation::Tuple, _) => quote!((#(#operands),*)),
            (Operation::Option, []) => quote!(__rt::None),
            (Operation::Option, _) => quote!(__rt::Some(#(#operands)*)),
            (Operation::Vec, []) => quote!(__rt::Vec::new()),
            (Operation::Vec, _) => quote!(__rt::list(#(#operands)*)),
            (Operation::Push, _) => quote!(__rt::longer(#(#operands),*)),
            (Operation::Call(action), _) => {
                let parameters = self.signature.action_parameters[action]
                    .iter()
                    .map(|&position| rust(&self.signature.parameters[position].name));
                let (name, check) =
                    (action_name(action), self.program.semantics.actions[action].is_fallible.then(|| quote!(?)));
                quote!(Self::#name(#(#parameters,)* #(#operands),*) #check)
            }
        }
    }
}

fn symbol_name(position: usize) -> Ident {
    format_ident!("__{position}")
}

fn step_name(index: usize) -> Ident {
    format_ident!("__v{index}")
}

/// An operand in a rule of `length` symbols. `Spans` counts symbols from the last.
fn operand(value: Operand, length: usize) -> TokenStream {
    let distance = |position: usize| number(length - 1 - position);
    let (function, arguments) = match value {
        Operand::Unit => return quote!(()),
        Operand::Symbol(position) => return quote::ToTokens::into_token_stream(symbol_name(position)),
        Operand::Step(index) => return quote::ToTokens::into_token_stream(step_name(index)),
        Operand::EmptySpan(location) => {
            let location = operand(Operand::Location(location), length);
            return quote!(__rt::empty_range(#location));
        }
        Operand::Location(Location::Start(position)) => (quote!(start), vec![distance(position)]),
        Operand::Location(Location::End(position)) => (quote!(end), vec![distance(position)]),
        Operand::Location(Location::Behind | Location::Ahead) => (quote!(here), Vec::new()),
        Operand::Span { first, end } => (quote!(over_tokens), vec![distance(first), distance(end - 1)]),
    };
    quote!(__spans.#function(#(#arguments),*))
}
