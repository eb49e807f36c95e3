//! The built-in lexer's module: its tables, and direct code for the common cases.

mod bytes;
mod code;
mod copies;
mod extras;
mod opening;
mod skips;
mod structure;

use super::arrays::Arrays;
use super::{mode_change, number};
use crate::collections::Id;
use crate::lower::{Lexer, ModeId, Program};
use crate::scanner::{KeywordTable, Scanner};
use lalr_runtime::generated::{LexerTables, Special};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use skips::Skips;

pub(super) fn module(scanner: &Scanner, program: &Program) -> String {
    let mut arrays = Arrays::default();
    let extras = scanner.extras.as_ref().map(|own| {
        let is_bytes = matches!(&program.lexer, Lexer::BuiltIn(lexicon) if lexicon.is_bytes);
        let probes = own.probes.as_ref().map(|probes| tables(&probes.view(), "PROBE_", &mut arrays));
        let extras = extras::extras(own, probes, is_bytes, &mut arrays);
        quote!(const EXTRAS: Option<&'static Extras<'static>> = Some(&#extras);)
    });
    let tables = tables(&scanner.tables(), "", &mut arrays);
    let (mut items, mut arms) = (TokenStream::new(), Vec::new());
    for (mode, direct) in scanner.direct.iter().enumerate() {
        let Some(direct) = &direct.as_ref().map(copies::with_one_entry_per_loop) else { continue };
        let (function, keywords) = (format_ident!("scan_mode{mode}"), format_ident!("KEYWORDS{mode}"));
        items.extend(code::function(&function, direct, &keywords, &Skips::new(scanner, ModeId::new(mode), direct)));
        items.extend(direct.keywords.as_ref().map(|table| keyword_table(&keywords, table)));
        arms.push((number(mode), function));
    }
    let scan = match &arms[..] {
        [(_, only)] if scanner.direct.len() == 1 => quote!(#only(bytes, at)),
        _ => {
            let arms = arms.iter().map(|(mode, function)| quote!(#mode => #function(bytes, at),));
            quote!(match mode { #(#arms)* _ => (UNDECIDED, at, at) })
        }
    };
    let legend = super::doc(&format!(
        "An outcome below {} is the number of a token in `__tables::NAMES`.",
        program.grammar.terminals.len()
    ));
    let items = quote! {
        #legend
        pub struct Lexer;

        impl Patterns for Lexer {
            type Cell = Cell;
            const TABLES: &'static LexerTables<'static, Cell> = &#tables;
            #extras

            #[inline(always)]
            fn scan(bytes: &[u8], at: usize, mode: usize) -> Match {
                #scan
            }
        }

        #items
    };
    arrays.into_module("__lexer", "The lexer.", items)
}

fn tables(tables: &LexerTables<'_, u32>, prefix: &str, arrays: &mut Arrays) -> TokenStream {
    let name = |own: &str| format!("{prefix}{own}");
    let ascii_classes = arrays.cells(&name("ASCII_CLASSES"), tables.ascii_classes);
    let wide_starts = arrays.words(&name("WIDE_STARTS"), tables.wide_starts);
    let wide_classes = arrays.cells(&name("WIDE_CLASSES"), tables.wide_classes);
    let moves = arrays.grid(&name("MOVE"), tables.moves);
    let outcomes = arrays.cells(&name("OUTCOMES"), tables.outcomes);
    let starts = arrays.cells(&name("STARTS"), tables.starts);
    let numbers = arrays.cells(&name("NUMBERS"), tables.numbers);
    let (unknown, specials) = (number(tables.unknown), tables.specials.iter().map(special));
    quote! {
        LexerTables {
            ascii_classes: #ascii_classes,
            wide_starts: #wide_starts,
            wide_classes: #wide_classes,
            moves: #moves,
            outcomes: #outcomes,
            starts: #starts,
            unknown: #unknown,
            specials: &[#(#specials),*],
            numbers: #numbers,
        }
    }
}

fn special(special: &Special) -> TokenStream {
    let terminal = special.terminal.map(number).map_or(quote!(None), |terminal| quote!(Some(#terminal)));
    let change = mode_change(special.change);
    let (is_soft, pattern) = (special.is_soft, number(special.number));
    quote!(Special { terminal: #terminal, change: #change, is_soft: #is_soft, number: #pattern })
}

fn keyword_table(name: &Ident, table: &KeywordTable) -> TokenStream {
    let slots = table.slots.iter().map(|slot| match slot {
        None => quote!(Keyword::NONE),
        Some(keyword) => {
            let (text, ignores_case, outcome) = (&keyword.text, keyword.ignores_case, number(keyword.outcome as usize));
            quote!(Keyword::new(#text, #ignores_case, #outcome))
        }
    });
    let (seed, displacements) =
        (Literal::u64_unsuffixed(table.seed), table.displacements.iter().map(|&shift| number(shift.into())));
    quote! {
        const #name: Keywords<'static> = Keywords { seed: #seed, displacements: &[#(#displacements),*], slots: &[#(#slots),*] };
    }
}
