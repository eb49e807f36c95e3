//! One mode's automaton as a function.

use super::structure::{Jump, Structure};
use crate::emit::number;
use crate::scanner::{Accept, Direct, DirectId, Move};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

/// Each bound of a run's set costs two operations on a word. Past this many, bytes are as quick.
const MOST_BOUNDS: usize = 8;

pub(super) fn function(name: &Ident, direct: &Direct, keywords: &Ident) -> TokenStream {
    let blanks = blanks(direct);
    let body = Coder { direct, structure: Structure::new(direct), keywords }.state(DirectId(0));
    quote! {
        #[inline(always)]
        fn #name(bytes: &[u8], mut at: usize) -> Match {
            'token: loop {
                #blanks
                let start = at;
                #body
            }
        }
    }
}

/// Skips white space ahead of the choice among tokens, where a skip rule is one plain run.
///
/// A processor predicts one test better than the jump of that choice, and a lone space, the usual
/// case, needs no word-wide scan.
fn blanks(direct: &Direct) -> Option<TokenStream> {
    let state = direct.states[DirectId(0)].moves.iter().find_map(|step| {
        let state = &direct.states[step.target?];
        let is_plain = state.accept == Accept::Skip && state.moves.iter().all(|onward| onward.target.is_none());
        (is_plain && state.run == step.bytes && !step.is_wide).then_some(state)
    })?;
    let (blank, run) = (pattern(&state.run), run(&state.run));
    let undecided = state.moves.iter().map(|onward| pattern(&onward.bytes));
    Some(quote! {
        if let Some(#blank) = bytes.get(at) {
            let start = at;
            at += 1;
            if let Some(#blank) = bytes.get(at) {
                #run
            }
            #(if let Some(#undecided) = bytes.get(at) { return (UNDECIDED, start, start); })*
        }
    })
}

struct Coder<'a> {
    direct: &'a Direct,
    structure: Structure,
    keywords: &'a Ident,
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
        let otherwise = self.accept(state.accept);
        let (word, last, end) = self.word(id);
        if word.len() > 1 {
            let (text, length, next) = (Literal::byte_string(&word), number(word.len()), self.jump(last, Some(end)));
            return quote!(if !bytes[at..].starts_with(#text) { #otherwise; } at += #length; #next);
        }
        if state.moves.is_empty() {
            return quote!(#otherwise;);
        }
        let arms = state.moves.iter().map(|step| {
            let (pattern, next) = (pattern(&step.bytes), self.jump(id, step.target));
            let advance = step
                .target
                .map(|_| if step.is_wide { quote!(at += wide_length(bytes, at);) } else { quote!(at += 1;) });
            quote!(Some(#pattern) => { #advance #next })
        });
        quote!(match bytes.get(at) { #(#arms)* _ => #otherwise })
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

    fn accept(&self, accept: Accept) -> TokenStream {
        match accept {
            Accept::Nothing => quote!(return (UNDECIDED, start, start)),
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

fn pattern(ranges: &[(u8, u8)]) -> TokenStream {
    let range = |&(low, high): &(u8, u8)| {
        let (first, last) = (Literal::byte_character(low), Literal::byte_character(high));
        if low == high { quote!(#first) } else { quote!(#first..=#last) }
    };
    let ranges = ranges.iter().map(range);
    quote!(#(#ranges)|*)
}

/// The code that steps over all bytes of `ranges`.
fn run(ranges: &[(u8, u8)]) -> Option<TokenStream> {
    let &(low, high) = ranges.last()?;
    let is_wide = low <= 0x80 && high == 0xFF;
    let bounds = ranges.iter().flat_map(|&(low, high)| [low, high.saturating_add(1)]).filter(u8::is_ascii);
    let bounds: Vec<_> = bounds.map(Literal::byte_character).collect();
    if bounds.len() <= MOST_BOUNDS && (is_wide || high.is_ascii()) {
        return Some(quote!(at = run(bytes, at, [#(#bounds),*], #is_wide);));
    }
    let pattern = pattern(ranges);
    Some(quote!(while let Some(#pattern) = bytes.get(at) { at += 1; }))
}
