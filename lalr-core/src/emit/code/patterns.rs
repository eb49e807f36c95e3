//! The two `match`es on tokens: one gives a token's terminal, and one keeps its value.

use super::{Writer, stack_name};
use crate::collections::Id;
use crate::diagnostic::{Sources, Span};
use crate::emit::lines::{Lines, include};
use crate::emit::number;
use crate::lean::{Collection, Gather};
use crate::lower::ExternalToken;
use crate::rust::TokenPattern;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

/// The bodies of two functions.
pub(in crate::emit) struct Matches {
    /// That of `terminal`, with `extern` tokens.
    pub(super) classify: Option<TokenStream>,
    /// That of `Values::shift`.
    pub(super) shift: TokenStream,
}

/// An arm, with the place of the user's pattern if it has one.
type Arm = (Option<Span>, TokenStream);

impl Writer<'_> {
    /// With `lines`, each pattern stands on its line of the grammar.
    pub fn matches(&self, sources: &Sources, mut lines: Option<&mut Lines<'_>>) -> Matches {
        let (mut classify, mut shift) = (Vec::new(), Vec::new());
        let mut is_whole = self.plan.storage.terminals.map(|_| true);
        for token in self.external_tokens().unwrap_or_default() {
            let (pattern, place) = (TokenPattern::new(&token.fragments), Some(pattern_start(token, sources)));
            classify.push((place, self.classifying_arm(token, &pattern)));
            is_whole[token.terminal] = pattern.marks.is_empty();
            shift.add_all(self.unpacking_arm(token, &pattern).map(|arm| (place, arm)));
        }
        let mut whole = self.plan.storage.stacks.map(|_| Vec::new());
        for (id, stack) in self.plan.storage.terminals.entries() {
            if let Some(stack) = *stack
                && is_whole[id]
                && Some(id) != self.program.grammar.error
            {
                whole[stack].push(number(id.index()));
            }
        }
        for (stack, terminals) in whole.entries().filter(|(_, terminals)| !terminals.is_empty()) {
            let stack = stack_name(stack);
            shift.push((None, quote!(#(#terminals)|* => __rt::push(&mut self.#stack, __value()),)));
        }
        let unknown = number(self.program.grammar.terminals.len());
        classify.push((None, quote!(_ => #unknown,)));
        shift.push((None, quote!(_ => {})));
        let classify =
            self.external_tokens().map(|_| self.choice(quote!(*__token), classify, "tokens", lines.as_deref_mut()));
        Matches { classify, shift: self.choice(quote!(__terminal), shift, "values", lines) }
    }

    fn choice(&self, subject: TokenStream, arms: Vec<Arm>, folder: &str, lines: Option<&mut Lines<'_>>) -> TokenStream {
        let (Some(lines), Some(first)) = (lines, arms[0].0) else {
            let arms = arms.iter().map(|(_, arm)| arm);
            return quote!(match #subject { #(#arms)* });
        };
        let mut pieces = vec![(None, format!("match {subject} {{"))];
        pieces.add_all(arms.iter().map(|(span, arm)| (*span, self.verbatim.restore(&arm.to_string()))));
        pieces.push((None, "}".to_owned()));
        self.verbatim.placeholder(&include(&lines.add(Some(folder), first.file, pieces))).into_token_stream()
    }

    fn classifying_arm(&self, token: &ExternalToken, pattern: &TokenPattern) -> TokenStream {
        // rustc would call a field that only `_` matches dead, though the grammar has asked for it.
        let is_kept = self.plan.storage.terminals[token.terminal].is_some();
        let names_marks = !is_kept && !pattern.marks.is_empty() && !pattern.has_marked_sides;
        let text = self.users(&if names_marks { pattern.binding_values() } else { pattern.ignoring_values() });
        let terminal = number(token.terminal.index());
        // Only rustc knows whether a name binds. If it does, it borrows in the guard, and would move after it.
        match names_marks || !pattern.names.is_empty() {
            true => quote!(#text if return #terminal => #terminal,),
            false => quote!(#text => #terminal,),
        }
    }

    /// The arm that keeps what a token's pattern marks, if some action wants it.
    fn unpacking_arm(&self, token: &ExternalToken, pattern: &TokenPattern) -> Option<TokenStream> {
        let stack = stack_name(self.plan.storage.terminals[token.terminal].filter(|_| !pattern.marks.is_empty())?);
        let names: Vec<_> = (0..pattern.values()).map(|value| format_ident!("__{value}")).gather();
        let value = if let [only] = &names[..] { quote!(#only) } else { quote!((#(#names),*)) };
        let (text, terminal) = (self.users(&pattern.binding_values()), number(token.terminal.index()));
        Some(quote!(#terminal => if let #text = __value() { __rt::push(&mut self.#stack, #value); },))
    }
}

/// Where a token's pattern starts, which need not be on the line of its name.
fn pattern_start(token: &ExternalToken, sources: &Sources) -> Span {
    let rest = sources[token.span.file].text.get(token.span.end as usize..).unwrap_or_default();
    let pattern = rest.trim_start().strip_prefix("=>").map_or(rest, str::trim_start);
    let start = token.span.end + (rest.len() - pattern.len()) as u32;
    Span { start, end: start, ..token.span }
}
