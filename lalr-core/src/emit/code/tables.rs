//! The module of the parse tables.

use super::Writer;
use crate::emit::arrays::Arrays;
use crate::emit::number;
use crate::emit::plan::{Cells, Encoded};
use quote::quote;

impl Writer<'_> {
    pub fn tables(&self) -> String {
        let (grammar, reductions) = (&self.program.grammar, &self.plan.reductions.all);
        let Encoded { cells, numbers, stacks } = &self.plan.tables;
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
        let tokens = grammar.terminals.entries().skip(1).filter(|&(id, _)| Some(id) != grammar.error);
        let (names, first_state) = (tokens.map(|(_, terminal)| &terminal.name), number(numbers.first_state));
        let items = quote! {
            pub const TABLES: Tables<'static, Cell> = Tables {
                layout: #layout,
                first_state: #first_state,
                lengths: #lengths,
                columns: #columns,
                names: NAMES,
                stacks: #stacks,
            };
            /// The tokens, numbered from 1.
            static NAMES: &[&str] = &[#(#names),*];
        };
        arrays.into_module("__tables", "The action and goto tables.", items)
    }
}
