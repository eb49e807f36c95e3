//! Modules of large arrays, written as text: the pretty-printer would take seconds over them.

use super::print::{doc, indented, print};
use crate::lean::Collection;
use lalr_runtime::generated::Grid;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

const LINE_WIDTH: usize = 100;

#[derive(Default)]
pub(super) struct Arrays {
    text: String,
    largest_cell: u32,
}

impl Arrays {
    /// Adds an array of `Cell`, and returns a reference to it.
    pub fn cells(&mut self, name: &str, values: &[u32]) -> TokenStream {
        self.largest_cell = self.largest_cell.max(self.add(name, "Cell", values));
        reference(name)
    }

    /// Adds an array of `u32`, and returns a reference to it.
    pub fn words(&mut self, name: &str, values: &[u32]) -> TokenStream {
        self.add(name, "u32", values);
        reference(name)
    }

    /// Adds the arrays of `grid`, and returns the expression that puts them together.
    pub fn grid(&mut self, name: &str, grid: Grid<'_, u32>) -> TokenStream {
        let width = super::number(grid.width);
        let [rows, chunks, cells] = [("ROWS", grid.rows), ("CHUNKS", grid.chunks), ("CELLS", grid.cells)]
            .map(|(part, values)| self.cells(&format!("{name}_{part}"), values));
        quote!(Grid { width: #width, rows: #rows, chunks: #chunks, cells: #cells })
    }

    /// Adds a constant slice with one expression to a line. `head` is its name and its type.
    pub fn rows(&mut self, purpose: &str, head: &str, rows: impl Iterator<Item = String>) {
        self.text += &format!("\n        /// {purpose}\n        pub const {head} = &[");
        rows.for_each(|row| self.text.add_all(["\n            ", &row, ","]));
        self.text += "\n        ];\n";
    }

    /// Returns the largest value.
    fn add(&mut self, name: &str, element: &str, values: &[u32]) -> u32 {
        const BREAK: &[u8] = b"\n            ";
        let (mut bytes, mut line_start, mut largest) = (Vec::with_capacity(values.len() * 4), None, 0);
        for &value in values {
            if !matches!(line_start, Some(start) if bytes.len() < start + LINE_WIDTH) {
                line_start = Some(bytes.len());
                bytes.extend_from_slice(BREAK);
            }
            push_decimal(&mut bytes, value);
            bytes.push(b',');
            if value > largest {
                largest = value;
            }
        }
        self.text += &format!("\n        static {name}: [{element}; {}] = [", values.len());
        self.text.add_all([str::from_utf8(&bytes).expect("digits are ASCII"), "\n        ];\n"]);
        largest
    }

    /// The indented module `name`, with `items` and then the arrays.
    pub fn into_module(self, name: &str, purpose: &str, items: TokenStream) -> String {
        let cell = if self.largest_cell <= u16::MAX.into() { quote!(u16) } else { quote!(u32) };
        let (name, doc) = (format_ident!("{name}"), doc(purpose));
        let module = print(quote! {
            #doc
            pub(super) mod #name {
                use super::__rt::*;
                pub type Cell = #cell;
                #items
            }
        });
        [&indented(module.trim_end().trim_end_matches('}')), &self.text, "    }\n"].concat()
    }
}

fn push_decimal(bytes: &mut Vec<u8>, value: u32) {
    if value >= 10 {
        push_decimal(bytes, value / 10);
    }
    bytes.push(b'0' + (value % 10) as u8);
}

fn reference(name: &str) -> TokenStream {
    let name = format_ident!("{name}");
    quote!(&#name)
}
