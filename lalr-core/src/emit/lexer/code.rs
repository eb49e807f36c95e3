//! One mode's automaton as a function.

use super::bytes::{bounds, pattern, run};
use super::opening::Opening;
use super::skips::Skips;
use super::structure::{Jump, START, Structure};
use crate::emit::number;
use crate::scanner::{Accept, Direct, DirectId, Move};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

pub(super) fn function(name: &Ident, direct: &Direct, keywords: &Ident, skips: &Skips) -> TokenStream {
    let structure = Structure::new(direct);
    // A start that a token can come back to is not always at a first byte.
    let has_opening = direct.states[START].run.is_empty() && !structure.is_loop[START];
    let coder = Coder { direct, structure, opening: has_opening.then(|| Opening::new(direct)), keywords, skips };
    let body = coder.state(START);
    let (table, before) = coder.opening.map(|opening| (opening.table(), opening.before_token(skips))).unzip();
    quote! {
        #[inline(always)]
        fn #name(bytes: &[u8], mut at: usize) -> Match {
            #table
            'token: loop {
                #before
                let start = at;
                #body
            }
        }
    }
}

struct Coder<'a> {
    direct: &'a Direct,
    structure: Structure,
    opening: Option<Opening<'a>>,
    keywords: &'a Ident,
    skips: &'a Skips,
}

impl Coder<'_> {
    /// The code of a state and of all that it dominates. It never falls through.
    fn state(&self, id: DirectId) -> TokenStream {
        let mut code = self.choice(id);
        for &join in &self.structure.joins[id] {
            let (label, after) = (label("to", join), self.state(join));
            code = quote!(#label: { #code } #after);
        }
        let (run, label) = (run(&self.direct.states[id].run), label("loop", id));
        if self.structure.is_loop[id] { quote!(#label: loop { #run #code }) } else { quote!(#run #code) }
    }

    fn choice(&self, id: DirectId) -> TokenStream {
        let state = &self.direct.states[id];
        let otherwise = self.accept(id);
        if let (START, Some(opening)) = (id, &self.opening) {
            let arm = |step: &Move| {
                let (short_word, onward) = (self.short_word(step), self.follow(id, step));
                quote!(#short_word #onward)
            };
            return opening.choice(arm);
        }
        let (word, last, end) = self.word(id);
        if word.len() > 1 {
            let (text, length, next) = (Literal::byte_string(&word), number(word.len()), self.jump(last, Some(end)));
            return quote!(if !bytes[at..].starts_with(#text) { #otherwise; } at += #length; #next);
        }
        if state.moves.is_empty() {
            return quote!(#otherwise;);
        }
        let arms = state.moves.iter().map(|step| {
            let (pattern, onward) = (pattern(&step.bytes), self.follow(id, step));
            quote!(Some(#pattern) => { #onward })
        });
        quote!(match bytes.get(at) { #(#arms)* _ => #otherwise })
    }

    fn follow(&self, from: DirectId, step: &Move) -> TokenStream {
        let advance =
            step.target.map(|_| if step.is_wide { quote!(at += wide_length(bytes, at);) } else { quote!(at += 1;) });
        let next = self.jump(from, step.target);
        quote!(#advance #next)
    }

    /// A short cut for the usual identifier or keyword, if `step` from the start begins one.
    fn short_word(&self, step: &Move) -> Option<TokenStream> {
        let state = &self.direct.states[step.target.filter(|_| !step.is_wide)?];
        let Accept::KeywordOr(outcome) = state.accept else { return None };
        let (bounds, keywords, outcome) = (bounds(&state.run)?, self.keywords, number(outcome as usize));
        let found = quote!(return (#keywords.find_short(word, end - start, #outcome), start, end););
        let onward = state.moves.iter().map(|onward| pattern(&onward.bytes));
        let found =
            if state.moves.is_empty() { found } else { quote!(if !matches!(bytes[end], #(#onward)|*) { #found }) };
        Some(quote!(if let Some((word, end)) = short_word(bytes, start, #bounds) { #found }))
    }

    /// The bytes that must come next if anything is to match, the state before the last, and the state after it.
    fn word(&self, first: DirectId) -> (Vec<u8>, DirectId, DirectId) {
        let (mut word, mut last, mut next) = (Vec::new(), first, first);
        loop {
            let state = &self.direct.states[next];
            let is_own = word.is_empty()
                || self.structure.jump(last, next) == Jump::Nest
                    && state.run.is_empty()
                    && !self.structure.is_loop[next];
            match &state.moves[..] {
                [Move { bytes, target: Some(target), is_wide: false }] if is_own && state.accept == Accept::Nothing => {
                    let &[(byte, high)] = &bytes[..] else { break };
                    if byte != high {
                        break;
                    }
                    word.push(byte);
                    (last, next) = (next, *target);
                }
                _ => break,
            }
        }
        (word, last, next)
    }

    fn jump(&self, from: DirectId, to: Option<DirectId>) -> TokenStream {
        let (keyword, label) = match to.map(|to| (to, self.structure.jump(from, to))) {
            Some((to, Jump::Nest)) => return self.state(to),
            Some((to, Jump::Break)) => (quote!(break), label("to", to)),
            Some((to, Jump::Continue)) => (quote!(continue), label("loop", to)),
            Some((_, Jump::Impossible)) | None => return quote!(return (UNDECIDED, start, start);),
        };
        quote!(#keyword #label;)
    }

    fn accept(&self, state: DirectId) -> TokenStream {
        match self.direct.states[state].accept {
            Accept::Nothing => quote!(return (UNDECIDED, start, start)),
            Accept::Skip if self.skips.stops_in(state) => quote!(return (SKIPPED, start, at)),
            Accept::Skip => quote!(continue 'token),
            Accept::Outcome(outcome) => {
                let outcome = number(outcome as usize);
                quote!(return (#outcome, start, at))
            }
            Accept::KeywordOr(outcome) => {
                let (keywords, outcome) = (self.keywords, number(outcome as usize));
                quote!(return (#keywords.find(bytes, start, at, #outcome), start, at))
            }
        }
    }
}

fn label(kind: &str, state: DirectId) -> Lifetime {
    Lifetime::new(&format!("'{kind}{}", state.0), Span::call_site())
}
