//! The data behind `diagnose`.

use crate::emit::arrays::Arrays;
use crate::emit::number;
use lalr_runtime::generated::{Example, Noun, Phrase, Role, Situation, Wording};
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn wording(wording: &Wording<'_>, arrays: &mut Arrays) -> TokenStream {
    let Wording { first_state, spacing, states, situations, phrases, nouns, comment, examples } = *wording;
    let states = arrays.words("STATE_SITUATIONS", states);
    let rows = situations.iter().map(|Situation(own, phrases)| format!("Situation({}, &{phrases:?})", role(*own)));
    arrays.rows("What states mean to a reader.", "SITUATIONS: &[Situation<'_>]", rows);
    let rows = phrases.iter().map(|Phrase { rule, text, is_label, first }| {
        format!("Phrase {{ rule: {rule:?}, text: {text:?}, is_label: {is_label}, first: &{first:?} }}")
    });
    arrays.rows("The rules that messages name.", "PHRASES: &[Phrase<'_>]", rows);
    let rows = nouns.iter().map(|Noun { terminal, text, class }| {
        format!("Noun {{ terminal: {terminal:?}, text: {text:?}, class: Class::{class:?} }}")
    });
    arrays.rows("The names of tokens in messages.", "NOUNS: &[Noun<'_>]", rows);
    let rows = examples.iter().map(|Example { terminal, states, message }| {
        format!("Example {{ terminal: {terminal:?}, states: &{states:?}, message: {message:?} }}")
    });
    arrays.rows("The messages of `errors { }`.", "EXAMPLES: &[Example<'_>]", rows);
    let (first_state, spacing) = (number(first_state), number(spacing));
    quote! {
        static WORDING: Wording<'_> = Wording {
            first_state: #first_state,
            spacing: #spacing,
            states: #states,
            situations: SITUATIONS,
            phrases: PHRASES,
            nouns: NOUNS,
            comment: #comment,
            examples: EXAMPLES,
        };
    }
}

fn role(role: Role) -> String {
    match role {
        Role::Plain | Role::Operator => format!("Role::{role:?}"),
        Role::Closer(opener) => format!("Role::Closer(Opener::{opener:?})"),
        Role::Link(opener) => format!("Role::Link(Opener::{opener:?})"),
    }
}
