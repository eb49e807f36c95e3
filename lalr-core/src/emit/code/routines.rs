//! The methods that perform reductions, and the one that chooses among them.

use super::spelling::GenericTokens;
use super::{Writer, stack_name};
use crate::collections::{Id, IdVec};
use crate::emit::plan::{Routine, RoutineId};
use crate::emit::{doc, number};
use crate::lean::Gather;
use crate::lower::{Location, Operand, Operation, Step, TypeId};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// Up to this many reductions go into the parse loop, each with its shape as a constant. More
/// would make one function that takes long to optimise, and has a huge frame.
const MOST_INLINED: usize = 250;

impl Writer<'_> {
    pub(super) fn reductions(&self) -> TokenStream {
        let reductions = &self.plan.reductions;
        let is_small = (1..=MOST_INLINED).contains(&reductions.all.len());
        let (methods, calls): (TokenStream, Vec<_>) =
            reductions.routines.ids().map(|id| self.routine(id, is_small)).unzip();
        let calls: IdVec<RoutineId, _> = calls.into();
        let body = if is_small { self.match_with_shapes(&calls) } else { self.match_by_routine(&calls) };
        let (location, error) = (self.type_of(self.program.semantics.location_type), self.error_type());
        let guards = self.guards();
        let ((parameters, _), GenericTokens { declarations, where_clause, .. }) = (self.pass_all(), &self.spelled.lent);
        quote! {
            /// Runs the actions of a reduction, and returns its length and its goto column.
            #[inline(always)]
            fn reduce<#declarations>(&mut self, __reduction: usize, __spans: &__rt::Spans<#location>, #parameters) -> __rt::Result<__rt::Shape, #error> #where_clause {
                #guards
                #body
            }

            #methods
        }
    }

    /// The statement that answers for the guards, which are numbered after the reductions.
    fn guards(&self) -> Option<TokenStream> {
        let guards = Some(self.program.guards()).filter(|guards| !guards.is_empty())?;
        let arms = guards.into_iter().zip(self.plan.reductions.all.len()..).map(|((_, action), position)| {
            let (_, passed) = self.pass(self.signature.action_parameters[action].iter().copied());
            let (position, name) = (number(position), self.whole(format!("Self::{}", self.names.actions[action])));
            quote!(#position => return __rt::Ok((#name(#passed &input[__spans.guarded()]).into(), 0)),)
        });
        Some(quote!(match __reduction { #(#arms)* _ => {} }))
    }

    fn match_with_shapes(&self, calls: &IdVec<RoutineId, TokenStream>) -> TokenStream {
        let all = &self.plan.reductions.all;
        let arms = all.entries().map(|(id, reduction)| {
            let pattern = if id.index() + 1 == all.len() { quote!(_) } else { number(id.index()).into_token_stream() };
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
        let (mut parameters, mut passed) = self.pass((0..self.signature.parameters.len()).filter(is_wanted));
        if routine
            .recipe
            .operands()
            .any(|operand| !matches!(operand, Operand::Unit | Operand::Symbol(_) | Operand::Step(_)))
        {
            let spans = self.users(&format!("&__rt::Spans<{}>", self.signature.type_texts[semantics.location_type]));
            parameters.extend(quote!(__spans: #spans));
            passed.extend(quote!(__spans));
        }
        let (name, body) = (format_ident!("{}", self.names.routines[id]), self.routine_body(routine));
        let rule = doc(&format!("`{}`", self.program.grammar.spell_rule(self.plan.reductions.examples[id], None)));
        let inline = if is_inlined { quote!(#[inline]) } else { quote!(#[inline(never)]) };
        let GenericTokens { declarations, where_clause, .. } = &self.spelled.lent;
        let head = quote!(#rule #inline fn #name<#declarations>(&mut self, #parameters));
        if routine.recipe.steps.iter().any(|step| self.is_fallible(step)) {
            let error = self.error_type();
            (
                quote!(#head -> __rt::Result<(), #error> #where_clause { #body __rt::Ok(()) }),
                quote!(self.#name(#passed)?),
            )
        } else {
            (quote!(#head #where_clause { #body }), quote!(self.#name(#passed)))
        }
    }

    fn is_fallible(&self, step: &Step) -> bool {
        matches!(step.operation, Operation::Call(action) if self.program.semantics.actions[action].is_fallible)
    }

    fn routine_body(&self, routine: &Routine) -> TokenStream {
        let (steps, result) = (&routine.recipe.steps, routine.recipe.result);
        let last = steps.last().filter(|_| result == Operand::Step(steps.len() - 1));
        // A value that is handed on, or a list that only grows, stays on its stack, unless a failure has to drop it.
        let appended =
            last.filter(|step| step.operation == Operation::Push).map(|step| (step.operands[0], step.operands[1]));
        let can_fail = steps.iter().any(|step| self.is_fallible(step));
        let stays = appended.map_or(result, |(list, _)| list);
        let kept = routine.in_place().filter(|&kept| Operand::Symbol(kept) == stays && !can_fail);
        let mut body = self.pops(routine, kept, can_fail);
        let length = routine.inputs.len();
        for (index, step) in steps[..steps.len() - usize::from(last.is_some())].iter().enumerate() {
            let (name, value) = (step_name(index), self.step(step, length));
            body.extend(match (step.result, step.operation) {
                (TypeId::UNIT, _) => quote!(#value;),
                // If it is only dropped, nothing else tells rustc what is absent.
                (of, Operation::Option | Operation::Vec) if step.operands.is_empty() => {
                    let of = self.type_of(of);
                    quote!(let #name: #of = #value;)
                }
                _ => quote!(let #name = #value;),
            });
        }
        let Some(stack) = routine.output.map(stack_name) else { return body };
        body.extend(match (kept, appended) {
            (Some(_), None) => return body,
            (Some(_), Some((_, item))) => {
                let item = self.operand(item, length);
                quote!(__rt::top(&mut self.#stack).push(#item);)
            }
            (None, _) => {
                let value = last.map_or_else(|| self.operand(result, length), |step| self.step(step, length));
                let (push, stack) = (self.whole("__rt::push".to_owned()), self.whole(format!("&mut self.{stack}")));
                quote!(#push(#stack, #value);)
            }
        });
        body
    }

    fn step(&self, step: &Step, length: usize) -> TokenStream {
        let operands: Vec<_> = step.operands.iter().map(|&value| self.operand(value, length)).gather();
        match (step.operation, &operands[..]) {
            (Operation::Tuple, _) => quote!((#(#operands),*)),
            (Operation::Option, []) => quote!(__rt::None),
            (Operation::Option, _) => quote!(__rt::Some(#(#operands)*)),
            (Operation::Vec, []) => quote!(__rt::Vec::new()),
            (Operation::Vec, _) => quote!(__rt::list(#(#operands)*)),
            (Operation::Push, _) => quote!(__rt::longer(#(#operands),*)),
            (Operation::Call(action), _) if self.program.semantics.actions[action].only_drops() => {
                let last_first = operands.iter().rev();
                quote!(#(__rt::drop(#last_first));*)
            }
            (Operation::Call(action), _) => {
                let (_, passed) = self.pass(self.signature.action_parameters[action].iter().copied());
                let (name, check) = (
                    self.whole(format!("Self::{}", self.names.actions[action])),
                    self.is_fallible(step).then(|| quote!(?)),
                );
                quote!(#name(#passed #(#operands),*) #check)
            }
        }
    }

    /// The statements that take the symbols' values off their stacks, all but the one that is `kept`.
    ///
    /// If a step can fail, they are declared first to last, so that those that are left are dropped last to first.
    fn pops(&self, routine: &Routine, kept: Option<usize>, can_fail: bool) -> TokenStream {
        let pop = |stack| self.whole(format!("__rt::pop(&mut self.{})", stack_name(stack)));
        let inputs = routine.inputs.iter().enumerate().filter(|&(position, _)| Some(position) != kept);
        let (names, values): (Vec<_>, Vec<_>) =
            inputs.filter_map(|(position, input)| Some((symbol_name(position), pop((*input)?)))).unzip();
        let (last_first, values) = (names.iter().rev(), values.iter().rev());
        if can_fail && names.len() > 1 {
            return quote!(let (#(#names),*); #(#last_first = #values;)*);
        }
        quote!(#(let #last_first = #values;)*)
    }

    /// An operand in a rule of `length` symbols. `Spans` counts symbols from the last.
    fn operand(&self, value: Operand, length: usize) -> TokenStream {
        let distance = |position: usize| length - 1 - position;
        let call = match value {
            Operand::Unit => return quote!(()),
            Operand::Symbol(position) => return symbol_name(position).into_token_stream(),
            Operand::Step(index) => return step_name(index).into_token_stream(),
            Operand::EmptySpan(location) => {
                let location = self.operand(Operand::Location(location), length);
                return quote!(__rt::empty_range(#location));
            }
            Operand::Location(Location::Start(position)) => format!("start({})", distance(position)),
            Operand::Location(Location::End(position)) => format!("end({})", distance(position)),
            Operand::Location(Location::Behind | Location::Ahead) => "here()".to_owned(),
            Operand::Span { first, end } => format!("over_tokens({}, {})", distance(first), distance(end - 1)),
        };
        self.whole(format!("__spans.{call}")).into_token_stream()
    }

    /// A short expression that the pretty-printer need neither read nor break. It spends most of its time on routines.
    fn whole(&self, expression: String) -> Ident {
        self.verbatim.placeholder(&expression)
    }
}

fn symbol_name(position: usize) -> Ident {
    format_ident!("__{position}")
}

fn step_name(index: usize) -> Ident {
    format_ident!("__v{index}")
}
