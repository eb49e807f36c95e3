//! From tokens to text.

use crate::collections::{Id, Interner, define_id};
use crate::lean::{Collection, Gather};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use std::cell::RefCell;

/// The columns that a line should not pass.
pub(super) const WIDTH: usize = 100;
pub(super) const INDENT: &str = "    ";

/// Starts a placeholder. Its second character can stand in a name, and is escaped in every string and comment.
const PLACEHOLDER: &str = "_\u{34F}";

define_id! {
    /// A piece of the user's text.
    PieceId
}

/// Takes the user's Rust past the pretty-printer, which does not know all of Rust. Each piece travels as a name.
#[derive(Default)]
pub(super) struct Verbatim {
    pieces: RefCell<Interner<PieceId, String>>,
    names: RefCell<Vec<Ident>>,
}

impl Verbatim {
    /// A name that stands for `text`. It is as long, so that lines are broken at the right places.
    pub fn placeholder(&self, text: &str) -> Ident {
        let (index, mut names) = (self.pieces.borrow_mut().intern(text).index(), self.names.borrow_mut());
        if index == names.len() {
            let name = format!("{PLACEHOLDER}{index}");
            let padding = "_".repeat(text.len().min(WIDTH).saturating_sub(name.len()));
            names.push(Ident::new(&(name + &padding), Span::call_site()));
        }
        names[index].clone()
    }

    /// `printed` with the user's text in place of each name.
    pub fn restore(&self, printed: &str) -> String {
        let (pieces, mut parts) = (self.pieces.borrow(), printed.split(PLACEHOLDER));
        let mut text = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (number, rest) = part.split_at(part.bytes().take_while(u8::is_ascii_digit).count());
            match number.parse().ok().and_then(|index: usize| pieces.values().get(index)) {
                Some(piece) => text.add_all([piece, rest.trim_start_matches('_')]),
                None => text.add_all([PLACEHOLDER, part]),
            }
        }
        text
    }
}

/// Pretty-prints the generator's own items, with a blank line after each block.
///
/// # Panics
/// If they are not Rust. No grammar can cause that, as its text is only there as [`Verbatim`] names.
pub(super) fn print(items: TokenStream) -> String {
    let file = syn::parse2(items.clone())
        .unwrap_or_else(|error| panic!("lalr wrote invalid Rust ({error}); please report this bug:\n{items}"));
    let mut text = String::new();
    let mut closed = None;
    for line in prettyplease::unparse(&file).lines() {
        let code = line.trim_start();
        let indent = line.len() - code.len();
        let starts_item = || ["///", "#[", "const ", "impl", "fn ", "pub "].iter().any(|start| code.starts_with(start));
        if closed.is_some_and(|(at, is_block)| at == indent && (is_block || !code.starts_with("const ")))
            && starts_item()
        {
            text.push('\n');
        }
        closed = code.ends_with(['}', ';']).then(|| (indent, code.ends_with('}')));
        text.add_all([line, "\n"]);
    }
    text
}

/// The lines of `text`, which has no literal with a line break, one level deeper.
pub(super) fn indented(text: &str) -> String {
    let mut deeper = String::with_capacity(text.len() + text.len() / 8);
    for line in text.split_inclusive('\n') {
        deeper.add_all([if line == "\n" { "" } else { INDENT }, line]);
    }
    deeper
}

/// `words` with a comma after each, in indented lines that are filled.
pub(super) fn filled(words: &[impl AsRef<str>]) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in words.iter().map(AsRef::as_ref) {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() + 2 <= WIDTH => line.add_all([" ", word, ","]),
            _ => lines.push(format!("{INDENT}{word},")),
        }
    }
    lines.join("\n")
}

pub(super) fn allow(lints: &[&str]) -> String {
    format!("#[allow(\n{}\n)]", filled(lints))
}

/// `text` for a comment, in which nothing from a grammar can start a new line.
pub(super) fn plain_line(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_graphic() || c == ' ' || c.escape_debug().len() == 1;
    text.chars().map(|c| if is_plain(c) { c } else { '\u{FFFD}' }).gather()
}

/// The same, cut short.
pub(super) fn comment(text: &str) -> String {
    const LONGEST: usize = WIDTH - 12;
    let mut line = plain_line(&String::from_iter(text.chars().take(LONGEST)));
    if text.chars().nth(LONGEST).is_some() {
        line.push('…');
    }
    line
}

/// `text` as one line of documentation.
pub(super) fn doc(text: &str) -> TokenStream {
    let line = format!(" {}", comment(text));
    quote!(#[doc = #line])
}
