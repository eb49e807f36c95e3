//! Types and bounds.

use super::{edited, ends_with_two, is_punct, macro_name, starts_with_two, trees, walk};
use crate::lean::{Collection, Gather};
use proc_macro2::{Delimiter, TokenTree};

const PRIMITIVES: [&str; 17] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "str", "u8", "u16", "u32", "u64", "u128",
    "usize",
];

pub fn is_primitive(name: &str) -> bool {
    PRIMITIVES.contains(&name)
}

/// `code` with the path `module` before each primitive type.
pub fn with_primitives_from(module: &str, code: &str) -> String {
    let mut edits = Vec::new();
    walk(trees(code), |siblings, at| {
        if matches!(&siblings[at], TokenTree::Ident(name) if is_primitive(&name.to_string())) {
            edits.push((siblings[at].span().byte_range(), format!("{module}::{}", siblings[at])));
        }
        true
    });
    edited(code, edits)
}

/// What a type or a bound takes from the item in which it stands.
#[derive(Default)]
pub struct Outline {
    /// The lifetimes, and the first name of each path. The generic parameters that it uses are among them.
    pub names: Vec<String>,
    /// Whether it has an `impl Trait`, or a macro that may use any parameter.
    pub is_opaque: bool,
}

impl Outline {
    pub fn new(code: &str) -> Self {
        let mut outline = Self::default();
        walk(trees(code), |siblings, at| {
            let (before, after) = (&siblings[..at], &siblings[at + 1..]);
            match &siblings[at] {
                TokenTree::Ident(name) if is_punct(before.last(), '\'') => outline.names.push(format!("'{name}")),
                TokenTree::Ident(name) if name == "impl" => outline.is_opaque = true,
                TokenTree::Ident(name) if !ends_with_two(before, ':') && !is_punct(after.first(), '=') => {
                    outline.names.push(name.to_string());
                }
                TokenTree::Group(_) => outline.is_opaque |= macro_name(before).is_some(),
                _ => {}
            }
            true
        });
        outline
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.iter().any(|known| known == name)
    }
}

/// Whether two types may be one: they differ only in the paths before their names, or in idle punctuation.
pub(crate) fn are_alike(left: &str, right: &str) -> bool {
    gist(left) == gist(right)
}

fn gist(code: &str) -> Vec<String> {
    let mut gist = Vec::new();
    walk(trees(code), |siblings, at| {
        let after = &siblings[at + 1..];
        match &siblings[at] {
            TokenTree::Group(group) => {
                let length = members(&group.stream().into_iter().gather::<Vec<_>>());
                if group.delimiter() != Delimiter::Parenthesis || length != 1 {
                    gist.push(format!("{:?} of {length}", group.delimiter()));
                }
            }
            TokenTree::Ident(_) if starts_with_two(after, ':') && !is_punct(after.get(2), '<') => {}
            TokenTree::Punct(punct) if matches!(punct.as_char(), ':' | ',') => {}
            other => gist.push(other.to_string()),
        }
        true
    });
    gist
}

/// The positions of the commas between the types of a list.
fn separators(list: &[TokenTree]) -> impl Iterator<Item = usize> {
    let mut angles = 0;
    (0..list.len()).filter(move |&at| {
        let is_arrow = at > 0 && is_punct(list.get(at - 1), '-');
        angles += i32::from(is_punct(list.get(at), '<')) - i32::from(is_punct(list.get(at), '>') && !is_arrow);
        angles == 0 && is_punct(list.get(at), ',')
    })
}

fn members(list: &[TokenTree]) -> usize {
    separators(list).count() + usize::from(!list.is_empty() && !is_punct(list.last(), ','))
}

/// The members of a type, if it is a tuple of several.
pub fn tuple_members(code: &str) -> Option<Vec<&str>> {
    let [TokenTree::Group(group)] = &trees(code)[..] else { return None };
    let inside: Vec<_> = group.stream().into_iter().gather();
    if group.delimiter() != Delimiter::Parenthesis || members(&inside) < 2 {
        return None;
    }
    let (mut texts, mut first) = (Vec::new(), 0);
    for end in separators(&inside).chain([inside.len()]) {
        if first < end {
            texts.push(&code[inside[first].span().byte_range().start..inside[end - 1].span().byte_range().end]);
        }
        first = end + 1;
    }
    Some(texts)
}

/// The offsets of the three signs of each `(T,)`, in a type, an expression or a pattern.
pub fn singles(code: &str) -> Vec<usize> {
    let mut signs = Vec::new();
    if !code.contains(',') {
        return signs;
    }
    walk(trees(code), |siblings, at| {
        let TokenTree::Group(group) = &siblings[at] else { return false };
        let inside: Vec<_> = group.stream().into_iter().gather();
        let is_call = match &siblings[..at] {
            [.., quote, TokenTree::Ident(_)] if is_punct(Some(quote), '\'') => false,
            [.., TokenTree::Ident(name)] => {
                !["break", "const", "for", "in", "let", "mut", "return"].iter().any(|word| name == word)
            }
            before => macro_name(before).is_some(),
        };
        if group.delimiter() == Delimiter::Parenthesis
            && !is_call
            && let [.., comma] = &inside[..]
            && is_punct(Some(comma), ',')
            && members(&inside) <= 1
        {
            let whole = group.span().byte_range();
            signs.add_all([whole.start, comma.span().byte_range().start, whole.end - 1]);
        }
        true
    });
    signs
}
