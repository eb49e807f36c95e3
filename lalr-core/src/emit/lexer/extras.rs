//! What a lexer's patterns ask beyond a match, and its `layout`. It is plain data, which `Debug` spells as Rust.

use crate::emit::arrays::Arrays;
use crate::emit::names::scan_function;
use crate::lean::Gather;
use crate::scanner::{OwnedDemands, OwnedExtent, OwnedExtras};
use lalr_runtime::generated::{CloserPart, Demands, LineRules};
use proc_macro2::TokenStream;
use quote::quote;

/// The runtime's `Extras`. `probes` is the expression for their tables.
pub(super) fn extras(
    extras: &OwnedExtras,
    probes: Option<TokenStream>,
    is_bytes: bool,
    arrays: &mut Arrays,
) -> TokenStream {
    let rows = extras.demands.iter().map(|own| demands(own, is_bytes));
    arrays.rows("What each special outcome asks.", "DEMANDS: &[Demands<'_>]", rows);
    let rows = extras.groups.iter().map(|groups| format!("&{groups:?}"));
    arrays.rows("For each mode, the patterns whose matches may not count.", "GROUPS: &[&[Group]]", rows);
    let probes = probes.map_or(quote!(None), |tables| quote!(Some(&#tables)));
    let may_end = code(&format!("&{:?}", extras.may_end));
    let layout = extras.line_rules().map_or(quote!(None), |LineRules { newline, when, blocks, nesting, joins }| {
        code(&format!(
            "Some(LineRules {{ newline: {newline:?}, when: When::{when:?}, blocks: {blocks:?}, nesting: &{nesting:?}, joins: &{joins:?} }})"
        ))
    });
    quote!(Extras { demands: DEMANDS, groups: GROUPS, probes: #probes, may_end: #may_end, layout: #layout })
}

fn code(text: &str) -> TokenStream {
    text.parse().expect("it is made of numbers and names")
}

fn demands(OwnedDemands { plain, ladder, extent }: &OwnedDemands, is_bytes: bool) -> String {
    let Demands { order, guard, followed_by, not_followed_by, .. } = plain;
    let extent = match extent {
        OwnedExtent::Match => None,
        OwnedExtent::Until { parts, ignores_case } => {
            let part = |part: CloserPart<'_>| format!("CloserPart::{part:?}");
            let parts: Vec<_> = parts.iter().map(|owned| part(owned.view())).gather();
            Some(format!("Extent::Until {{ parts: &[{}], ignores_case: {ignores_case} }}", parts.join(", ")))
        }
        OwnedExtent::Wrong(message) => Some(format!("Extent::Wrong({message:?})")),
        OwnedExtent::Scan(number) => {
            let kind = if is_bytes { "ScanBytes" } else { "ScanText" };
            Some(format!("Extent::{kind}(super::super::{})", scan_function(*number)))
        }
    };
    let fields = [
        (*order > 0).then(|| format!("order: {order}, ")),
        (!ladder.is_empty()).then(|| format!("ladder: &{ladder:?}, ")),
        guard.map(|guard| format!("guard: Some({guard:?}), ")),
        followed_by.map(|probe| format!("followed_by: Some({probe:?}), ")),
        not_followed_by.map(|probe| format!("not_followed_by: Some({probe:?}), ")),
        extent.map(|extent| format!("extent: {extent}, ")),
    ];
    match fields.into_iter().flatten().gather::<String>() {
        none if none.is_empty() => "Demands::NONE".to_owned(),
        fields => format!("Demands {{ {fields}..Demands::NONE }}"),
    }
}
