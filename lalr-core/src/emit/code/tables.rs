//! The module of the parse tables.

use super::Writer;
use crate::collections::Id;
use crate::emit::arrays::Arrays;
use crate::emit::number;
use crate::emit::plan::{Cells, Encoded, Insertable, Sureties};
use crate::lean::Gather;
use lalr_runtime::generated::{Action, Insertion, Terminal};
use proc_macro2::TokenStream;
use quote::quote;

impl Writer<'_> {
    pub fn tables(&self) -> String {
        let reductions = &self.plan.reductions.all;
        let Encoded { cells, numbers, stacks, .. } = &self.plan.tables;
        let mut arrays = Arrays::default();
        let lengths = arrays.cells("LENGTHS", &reductions.map(|reduction| reduction.length as u32));
        let columns = arrays.cells("COLUMNS", &reductions.map(|reduction| numbers.column(reduction.lhs) as u32));
        let stacks = if stacks.is_empty() { quote!(&[]) } else { arrays.cells("STACKS", stacks) };
        let layout = match cells {
            Cells::Dense { width, cells } => {
                let (width, cells) = (number(*width), arrays.cells("CELLS", cells));
                quote!(Layout::Dense { width: #width, cells: #cells })
            }
            Cells::Packed { actions, usual_reductions, gotos, usual_gotos } => {
                let (actions, gotos) = (arrays.grid("ACTION", actions.view()), arrays.grid("GOTO", gotos.view()));
                let reductions = arrays.cells("USUAL_REDUCTIONS", usual_reductions);
                let usual_gotos = arrays.cells("USUAL_GOTOS", usual_gotos);
                quote!(Layout::Packed { actions: #actions, usual_reductions: #reductions, gotos: #gotos, usual_gotos: #usual_gotos })
            }
        };
        let (names, first_state) = (self.program.grammar.token_names(), number(numbers.first_state));
        let (forks, sureties) = (self.forks(&mut arrays), self.sureties(&mut arrays));
        let insertable = &self.plan.insertables;
        arrays.rows(
            "The tokens that a repair may insert.",
            "INSERTIONS: &[Insertion<'_>]",
            insertable.iter().map(insertion),
        );
        if self.program.interface.repairs {
            let rows = insertable.iter().filter(|token| token.has_value).map(insertion);
            arrays.rows("Those that need no invented value.", "INSERTIONS_WITH_VALUES: &[Insertion<'_>]", rows);
        }
        let wording = self.plan.wording.with_view(|view| super::wording::wording(view, &mut arrays));
        let without_actions =
            if self.plan.forks.guarded.is_empty() { quote!(FORKS) } else { quote!(FORKS_WITH_GUARDS) };
        let items = quote! {
            pub const TABLES: Tables<'static, Cell> = Tables {
                layout: #layout,
                first_state: #first_state,
                lengths: #lengths,
                columns: #columns,
                names: NAMES,
                stacks: #stacks,
            };
            #forks
            pub const SURETIES: Option<&Sureties<'_>> = #sureties;
            #wording

            /// The rules for all that runs no action.
            pub const MACHINE: &Machine<'_> = &Machine { moves: &TABLES, names: NAMES, forks: #without_actions, sureties: SURETIES };

            #[inline]
            pub fn language(start: usize) -> Language<'static> {
                Language { machine: MACHINE, start: State(start), insertions: INSERTIONS, wording: &WORDING }
            }

            /// The tokens, numbered from 1.
            static NAMES: &[&str] = &[#(#names),*];
        };
        arrays.into_module("__tables", "The action and goto tables.", items)
    }

    fn forks(&self, arrays: &mut Arrays) -> TokenStream {
        let forks = &self.plan.forks;
        let row = |choices: &Vec<Action>| {
            format!("&[{}]", choices.iter().map(|choice| format!("Action::{choice:?}")).gather::<Vec<_>>().join(", "))
        };
        if !forks.is_empty() || !forks.guarded.is_empty() {
            arrays.rows("The choices of each fork.", "CHOICES: &[&[Action]]", self.plan.tables.forks.iter().map(row));
        }
        let with = |keywords: Vec<usize>| {
            let keywords = keywords.into_iter().map(number);
            quote!(Some(&Forks::new(CHOICES, &[#(Terminal(#keywords)),*])))
        };
        let own =
            if forks.is_empty() { quote!(None) } else { with(forks.keywords.iter().map(|one| one.index()).gather()) };
        let mut items = quote!(pub const FORKS: Option<&Forks<'_>> = #own;);
        if !forks.guarded.is_empty() {
            let all = with(forks.keywords_without_actions().into_iter().map(|Terminal(number)| number).gather());
            items.extend(quote!(const FORKS_WITH_GUARDS: Option<&Forks<'_>> = #all;));
        }
        items
    }

    fn sureties(&self, arrays: &mut Arrays) -> TokenStream {
        let Some(Sureties { sets, words }) = &self.plan.sureties else { return quote!(None) };
        let (sets, words) = (arrays.words("SURE_SETS", sets), arrays.words("SURE_WORDS", words));
        let [first_state, spacing] =
            [self.plan.tables.numbers.first_state, self.plan.tables.numbers.spacing].map(number);
        quote!(Some(&Sureties { first_state: #first_state, spacing: #spacing, sets: #sets, words: #words }))
    }
}

fn insertion(token: &Insertable) -> String {
    let Insertion { terminal, mode, change, spelling, is_guess } = token.view();
    format!("Insertion::new({terminal}, {mode}, ModeChange::{change:?}, {spelling:?}, {is_guess})")
}
