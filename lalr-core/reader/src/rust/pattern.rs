//! The pattern of an `extern` token.

use super::{edited, walk};
use crate::lean::{Collection, Gather};
use proc_macro2::TokenTree;
use quote::ToTokens;
use std::ops::Range;
use syn::Pat;
use syn::parse::Parser;
use syn::spanned::Spanned;

/// Stands for each `<Type>` while the pattern is read.
const MARK: &str = "__mark";

#[derive(Clone, Copy)]
enum Edit {
    Remove,
    /// A mark, with the position of the value that it gives.
    Mark(usize),
    /// A mark with the `@` after it.
    MarkOf(usize),
}

/// A pattern whose marks, the `<Type>`s, can be filled in.
#[derive(Default)]
pub struct TokenPattern {
    text: String,
    /// The ranges of the text that change, in order.
    edits: Vec<(Range<usize>, Edit)>,
    /// For each mark, which of the token's values it gives. The sides of a `|` give the same ones.
    pub marks: Vec<usize>,
    /// The names that stand alone. Each is a binding, unless it is a constant or a variant.
    pub names: Vec<String>,
    /// Whether a mark stands in a side of a `|`.
    pub has_marked_sides: bool,
    /// Whether the pattern matches one value only, and makes it when it is read as an expression, provided that no
    /// name is a binding.
    pub has_one_value: bool,
}

impl TokenPattern {
    /// `fragments` is the text around the marks.
    pub fn new(fragments: &[String]) -> Self {
        let mut pattern = Self { text: fragments.first().cloned().unwrap_or_default(), ..Self::default() };
        for fragment in fragments.iter().skip(1) {
            let blank = if pattern.text.ends_with(char::is_alphanumeric) { " " } else { "" };
            pattern.text.add_all([blank, MARK, fragment]);
        }
        if let Ok(parsed) = Pat::parse_multi_with_leading_vert.parse_str(&pattern.text) {
            pattern.has_one_value = has_one_value(&parsed);
            pattern.read(&parsed, 0);
        }
        pattern
    }

    /// How many values the token has.
    pub fn values(&self) -> usize {
        self.marks.iter().max().map_or(0, |last| last + 1)
    }

    /// The pattern with the variables `__0`, `__1` and so on for the token's values.
    pub fn binding_values(&self) -> String {
        self.edited(|edit| match edit {
            Edit::Remove => String::new(),
            Edit::Mark(value) => format!("__{value}"),
            Edit::MarkOf(value) => format!("__{value} @ "),
        })
    }

    /// The pattern without its marks.
    pub fn ignoring_values(&self) -> String {
        self.edited(|edit| if matches!(edit, Edit::Mark(_)) { "_" } else { "" }.to_owned())
    }

    fn edited(&self, text: impl Fn(Edit) -> String) -> String {
        edited(&self.text, self.edits.iter().map(|(range, edit)| (range.clone(), text(*edit))))
    }

    /// Reads a part whose first mark gives the value `first`. Returns the position after its last value.
    fn read(&mut self, pattern: &Pat, mut first: usize) -> usize {
        match pattern {
            Pat::Ident(binding) => {
                let name = binding.ident.span().byte_range();
                let inner = binding.subpat.as_ref().map(|(_, inner)| inner.span().byte_range().start);
                match inner {
                    None if binding.ident == MARK => return self.mark(name, Edit::Mark, first),
                    Some(inner) if binding.ident == MARK => first = self.mark(name.start..inner, Edit::MarkOf, first),
                    // No action sees the user's own bindings, so they need not take what a mark needs, nor change it.
                    Some(inner) => self.edits.push((binding.span().byte_range().start..inner, Edit::Remove)),
                    None => {
                        if let Some(keyword) = &binding.mutability {
                            self.edits.push((keyword.span.byte_range().start..name.start, Edit::Remove));
                        }
                        self.names.push(binding.ident.to_string());
                    }
                }
            }
            Pat::Or(choice) => {
                let end = choice.cases.iter().map(|side| self.read(side, first)).max().unwrap_or(first);
                self.has_marked_sides |= end > first;
                return end;
            }
            Pat::Macro(_) | Pat::Verbatim(_) => {
                let mut next = first;
                walk(pattern.to_token_stream().into_iter().gather(), |siblings, at| {
                    if matches!(&siblings[at], TokenTree::Ident(name) if name == MARK) {
                        next = self.mark(siblings[at].span().byte_range(), Edit::Mark, next);
                    }
                    true
                });
                return next;
            }
            _ => {}
        }
        parts(pattern).into_iter().fold(first, |next, part| self.read(part, next))
    }

    fn mark(&mut self, range: Range<usize>, edit: fn(usize) -> Edit, value: usize) -> usize {
        self.edits.push((range, edit(value)));
        self.marks.push(value);
        value + 1
    }
}

/// The patterns directly inside `pattern`.
pub(super) fn parts(pattern: &Pat) -> Vec<&Pat> {
    match pattern {
        Pat::Ident(binding) => binding.subpat.iter().map(|(_, inner)| &**inner).gather(),
        Pat::Or(choice) => choice.cases.iter().gather(),
        Pat::Paren(syn::PatParen { pat, .. })
        | Pat::Reference(syn::PatReference { pat, .. })
        | Pat::Type(syn::PatType { pat, .. }) => vec![pat],
        Pat::Slice(syn::PatSlice { elems, .. })
        | Pat::Tuple(syn::PatTuple { elems, .. })
        | Pat::TupleStruct(syn::PatTupleStruct { elems, .. }) => elems.iter().gather(),
        Pat::Struct(record) => record.fields.iter().map(|field| &*field.pat).gather(),
        _ => Vec::new(),
    }
}

fn has_one_value(pattern: &Pat) -> bool {
    let is_exact = match pattern {
        Pat::Lit(_) | Pat::Path(_) | Pat::Paren(_) | Pat::Tuple(_) | Pat::TupleStruct(_) => true,
        // By Rust's conventions, a capital marks a variant or a constant, and not a binding.
        Pat::Ident(name) => name.subpat.is_some() || name.ident.to_string().starts_with(char::is_uppercase),
        Pat::Struct(record) => record.rest.is_none(),
        _ => false,
    };
    is_exact && parts(pattern).into_iter().all(has_one_value)
}
