//! Questions about the Rust in a grammar, answered from its syntax.
//!
//! The stages keep Rust as text, with the user's comments and line breaks. Text that `syn` cannot
//! read gets the cautious answer, and rustc reports it on its line.

pub mod body;
mod imports;
mod mentions;
mod pattern;
mod scopes;
pub mod types;

pub use imports::{Imports, Namesake};
pub use mentions::Mentions;
pub use mentions::mentions;
pub use pattern::TokenPattern;

use crate::lean::{Collection, Gather};
use proc_macro2::{Spacing, TokenStream, TokenTree};
use std::ops::Range;
use syn::parse::Parser;

/// `syn` recurses on prefixes such as `!` as well as on brackets, so it reads no longer action than this.
const MOST_TOKENS: usize = 1024;

/// The outermost tokens of `text`.
fn trees(text: &str) -> Vec<TokenTree> {
    text.parse::<TokenStream>().unwrap_or_default().into_iter().gather()
}

/// Visits each token among its siblings, in the order of the text. A group is entered if `visit` returns true.
fn walk(outermost: Vec<TokenTree>, mut visit: impl FnMut(&[TokenTree], usize) -> bool) {
    let mut open = vec![(outermost, 0)];
    while let Some((siblings, next)) = open.last_mut() {
        let at = std::mem::replace(next, *next + 1);
        if at == siblings.len() {
            open.pop();
        } else if visit(siblings, at)
            && let TokenTree::Group(group) = &siblings[at]
        {
            let inside = group.stream().into_iter().gather();
            open.push((inside, 0));
        }
    }
}

/// The statements of an action.
fn statements(code: &str) -> Option<Vec<syn::Stmt>> {
    let (outermost, mut count) = (trees(code), 0);
    walk(outermost.clone(), |_, _| {
        count += 1;
        true
    });
    if count > MOST_TOKENS {
        return None;
    }
    syn::Block::parse_within.parse2(outermost.into_iter().collect()).ok()
}

fn is_punct(tree: Option<&TokenTree>, wanted: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

/// Whether `trees` start with `::`, `..` or the like.
fn starts_with_two(trees: &[TokenTree], wanted: char) -> bool {
    matches!(trees, [TokenTree::Punct(first), second, ..]
        if first.as_char() == wanted && first.spacing() == Spacing::Joint && is_punct(Some(second), wanted))
}

fn ends_with_two(trees: &[TokenTree], wanted: char) -> bool {
    starts_with_two(&trees[trees.len().saturating_sub(2)..], wanted)
}

/// The name of the macro whose arguments come after `before`.
fn macro_name(before: &[TokenTree]) -> Option<String> {
    let [.., TokenTree::Ident(name), bang] = before else { return None };
    let is_keyword = || ["break", "if", "in", "match", "mut", "return", "while"].iter().any(|keyword| name == keyword);
    (is_punct(Some(bang), '!') && !is_keyword()).then(|| name.to_string())
}

/// `name` without its `r#`.
fn unraw(name: &str) -> &str {
    name.strip_prefix("r#").unwrap_or(name)
}

/// `text` with each range replaced. They are in order, and do not overlap.
fn edited(text: &str, edits: impl IntoIterator<Item = (Range<usize>, String)>) -> String {
    let (mut result, mut from) = (String::new(), 0);
    for (range, replacement) in edits {
        result.add_all([&text[from..range.start], &replacement]);
        from = range.end;
    }
    result + &text[from..]
}

/// A type, a bound or a pattern without its line breaks, and so without its comments.
pub fn one_line(code: &str) -> String {
    if !code.contains('\n') {
        return code.to_owned();
    }
    trees(code).into_iter().collect::<TokenStream>().to_string().replace('\n', " ")
}

/// `code` as a child module has to spell it, given that it imports `super::*`.
pub fn for_child_module(code: &str) -> String {
    let mut edits = Vec::new();
    if code.contains("self") || code.contains("super") {
        walk(trees(code), |siblings, at| {
            if let TokenTree::Ident(name) = &siblings[at]
                && starts_with_two(&siblings[at + 1..], ':')
                && !ends_with_two(&siblings[..at], ':')
            {
                if name == "self" {
                    edits.push((name.span().byte_range(), "super".to_owned()));
                } else if name == "super" {
                    edits.push((name.span().byte_range(), "super::super".to_owned()));
                }
            }
            true
        });
    }
    edited(code, edits)
}

/// The text of a token whose name is a literal.
pub fn literal_text(name: &str) -> Option<String> {
    let inside = name.strip_prefix('"')?.strip_suffix('"')?;
    if inside.contains('\\') {
        Some(syn::parse_str::<syn::LitStr>(name).ok()?.value())
    } else {
        Some(inside.to_owned())
    }
}
