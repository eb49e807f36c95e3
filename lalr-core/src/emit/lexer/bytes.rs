//! Code that tests for a set of bytes, given as inclusive ranges.

use crate::lean::Gather;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Each bound of a run's set costs two operations on a word. Past this many, bytes are as quick.
const MOST_BOUNDS: usize = 8;

pub(super) fn pattern(ranges: &[(u8, u8)]) -> TokenStream {
    let range = |&(low, high): &(u8, u8)| {
        let (first, last) = (Literal::byte_character(low), Literal::byte_character(high));
        if low == high { quote!(#first) } else { quote!(#first..=#last) }
    };
    let ranges = ranges.iter().map(range);
    quote!(#(#ranges)|*)
}

/// The set as the two arguments that the runtime's word-wide functions take, if it suits them.
pub(super) fn bounds(ranges: &[(u8, u8)]) -> Option<TokenStream> {
    let &(low, high) = ranges.last()?;
    let is_wide = low <= 0x80 && high == 0xFF;
    let bounds = ranges.iter().flat_map(|&(low, high)| [low, high.saturating_add(1)]).filter(u8::is_ascii);
    let bounds: Vec<_> = bounds.map(Literal::byte_character).gather();
    (bounds.len() <= MOST_BOUNDS && (is_wide || high.is_ascii())).then(|| quote!([#(#bounds),*], #is_wide))
}

/// The code that steps over all bytes of the set.
pub(super) fn run(ranges: &[(u8, u8)]) -> Option<TokenStream> {
    let pattern = (!ranges.is_empty()).then(|| pattern(ranges))?;
    Some(match bounds(ranges) {
        Some(bounds) => quote!(at = run(bytes, at, #bounds);),
        None => quote!(while let Some(#pattern) = bytes.get(at) { at += 1; }),
    })
}
