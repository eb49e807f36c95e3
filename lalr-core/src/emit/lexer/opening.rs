//! The choice on a token's first byte.
//!
//! This is where a processor guesses wrong most often, so it is one look-up and few branches: a
//! test for white space, a test for a token of one byte, and one jump for the rest.

use super::bytes::{pattern, run};
use super::skips::Skips;
use super::structure::START;
use crate::emit::number;
use crate::lean::Gather;
use crate::scanner::{Accept, Direct, DirectState, Move};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Up to this many tokens of one byte are better off with a branch each, which also tells the
/// processor what the parser will do next.
const MOST_BRANCHING_TOKENS: usize = 8;

/// A first byte's class is 0 if it has no move, then one for each of `branches`, then one for each outcome.
pub(super) struct Opening<'a> {
    direct: &'a Direct,
    branches: Vec<&'a Move>,
    /// The moves that complete a token, with its outcome.
    singles: Vec<(&'a Move, u32)>,
}

impl<'a> Opening<'a> {
    pub fn new(direct: &'a Direct) -> Self {
        let single = |step: &'a Move| match &direct.states[step.target.filter(|_| !step.is_wide)?] {
            DirectState { run, moves, accept: Accept::Outcome(outcome) } if run.is_empty() && moves.is_empty() => {
                Some((step, *outcome))
            }
            _ => None,
        };
        let moves = direct.states[START].moves.iter();
        let mut singles: Vec<_> = moves.clone().filter_map(single).gather();
        if singles.len() <= MOST_BRANCHING_TOKENS {
            singles.clear();
        }
        Self { direct, branches: moves.filter(|&step| singles.is_empty() || single(step).is_none()).gather(), singles }
    }

    fn first_outcome(&self) -> usize {
        self.branches.len() + 1
    }

    pub fn table(&self) -> TokenStream {
        let mut classes = [0; 256];
        let singles = self.singles.iter().map(|&(step, outcome)| (step, self.first_outcome() + outcome as usize));
        for (step, class) in self.branches.iter().copied().zip(1..).chain(singles) {
            step.bytes.iter().for_each(|&(low, high)| classes[low.into()..=high.into()].fill(class));
        }
        let element = if classes.iter().all(|&class| class <= u8::MAX.into()) { quote!(u8) } else { quote!(u32) };
        let classes = classes.map(number);
        quote! {
            static CLASSES: [#element; 256] = [#(#classes),*];
            let class_at = |at: usize| if at < bytes.len() { CLASSES[bytes[at] as usize] as usize } else { 0 };
        }
    }

    /// Sets `class`, after any white space that is one plain run. The cheapest ways to skip come first.
    pub fn before_token(&self, skips: &Skips) -> TokenStream {
        let blanks = self.branches.iter().zip(1..).find_map(|(step, class)| {
            let state = &self.direct.states[step.target?];
            let is_plain = state.accept == Accept::Skip && state.moves.iter().all(|onward| onward.target.is_none());
            (is_plain && state.run == step.bytes && !step.is_wide).then(|| blank_run(state, class, skips))
        });
        quote!(let mut class = class_at(at); #blanks)
    }

    /// The choice on `class`, with `arm` giving the code for each branch.
    pub fn choice(&self, arm: impl Fn(&Move) -> TokenStream) -> TokenStream {
        let first = number(self.first_outcome());
        let singles =
            (!self.singles.is_empty()).then(|| quote!(if class >= #first { return (class - #first, start, at + 1); }));
        let (classes, arms) = ((1..self.first_outcome()).map(number), self.branches.iter().map(|step| arm(step)));
        quote!(#singles match class { #(#classes => { #arms })* _ => return (UNDECIDED, start, start) })
    }
}

/// The code that steps over white space, whose first byte has `class` and leads to `state`.
fn blank_run(state: &DirectState, class: usize, skips: &Skips) -> TokenStream {
    let has = |byte: u8| state.run.iter().any(|&(low, high)| (low..=high).contains(&byte));
    let (class, undecided) = (number(class), state.moves.iter().map(|onward| pattern(&onward.bytes)));
    let to_tables =
        quote!(#(if at > start && matches!(bytes.get(at), Some(#undecided)) { return (UNDECIDED, start, start); })*);
    let (spaces, rest) = (has(b' ').then(|| quote!(at = indentation(bytes, at);)), run(&state.run));
    let nest = |inner, step| quote!(if class == #class { #step class = class_at(at); #inner });
    let Skips::Reported { line_starters, .. } = skips else {
        let skip = [Some(quote!(at += 1;)), spaces, rest].into_iter().flatten().rev().fold(TokenStream::new(), nest);
        return quote!(let start = at; #skip #to_tables);
    };
    let within_line = has(b' ').then(|| {
        let more = nest(TokenStream::new(), quote!(#spaces));
        quote!(if bytes[at] == b' ' { at += 1; class = class_at(at); #more })
    });
    let lines = line_starters.as_ref().filter(|_| has(b' ') && has(b'\n')).map(|starters| {
        let (starters, takes_return) = (Literal::byte_string(starters), has(b'\r'));
        quote! {
            while let Some(line) = past_line_break(bytes, at, #takes_return) {
                at = indentation(bytes, line);
                if is_among(bytes, at, #starters) { return (LINE, line, at); }
            }
        }
    });
    quote! {
        if class == #class {
            let start = at;
            #within_line
            if class == #class {
                #lines
                #rest
                #to_tables
                return (SKIPPED, start, at);
            }
            #to_tables
        }
    }
}
