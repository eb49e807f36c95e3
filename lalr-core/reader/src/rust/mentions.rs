//! Which variables from outside a piece of code uses.
//!
//! The tokens decide nearly always. Only a name that the code may bind again is left to [`scopes`].

use super::{ends_with_two, is_punct, macro_name, scopes, statements, trees, unraw, walk};
use crate::lean::Gather;
use proc_macro2::{Literal, TokenTree};
use std::cell::OnceCell;

/// The standard macros that take a format string.
const FORMATTING: [&str; 18] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "eprint",
    "eprintln",
    "format",
    "format_args",
    "panic",
    "print",
    "println",
    "todo",
    "unimplemented",
    "unreachable",
    "write",
    "writeln",
];
/// The standard macros that take expressions, patterns or literals, and look into no string.
const PLAIN: [&str; 12] =
    ["cfg", "column", "concat", "dbg", "env", "file", "include_bytes", "include_str", "line", "matches", "try", "vec"];

/// Whether `code` uses the variable `name`, be it in a format string.
///
/// A field, a segment of a path, a comment and a variable that `code` binds itself do not count. In the arguments of a
/// macro that is not a standard one, every word does, even in a string.
pub fn mentions(code: &str, name: &str) -> bool {
    Mentions::new(code).uses(name)
}

/// [`mentions`] for several names.
pub struct Mentions<'a> {
    code: &'a str,
    words: OnceCell<Words>,
    statements: OnceCell<Option<Vec<syn::Stmt>>>,
}

impl<'a> Mentions<'a> {
    pub fn new(code: &'a str) -> Self {
        Self { code, words: OnceCell::new(), statements: OnceCell::new() }
    }

    pub fn uses(&self, name: &str) -> bool {
        let name = unraw(name);
        // An escape in a format string can spell a name.
        if !self.code.contains(name) && !self.code.contains('\\') {
            return false;
        }
        match self.words().first(name) {
            None => false,
            Some(word) if !word.may_be_local => true,
            Some(_) => match self.statements.get_or_init(|| statements(self.code)) {
                Some(statements) => scopes::is_free(name, statements),
                None => true,
            },
        }
    }

    /// Also whether a procedural macro could make up the name. None knows the generator's own names.
    pub fn may_use(&self, name: &str) -> bool {
        self.uses(name) || !name.starts_with("__") && self.code.contains('!') && self.words().calls_unknown_macro
    }

    fn words(&self) -> &Words {
        self.words.get_or_init(|| Words::new(trees(self.code)))
    }
}

/// A name where a variable can stand.
pub(super) struct Word {
    name: String,
    /// Whether it may be part of a pattern, or follow one that binds it.
    may_be_local: bool,
}

#[derive(Default)]
pub(super) struct Words {
    all: Vec<Word>,
    calls_unknown_macro: bool,
}

impl Words {
    pub fn new(outermost: Vec<TokenTree>) -> Self {
        let mut words = Self::default();
        // Rough guesses. To miss a pattern only keeps a value that is not needed.
        let (mut is_in_pattern, mut follows_match) = (false, false);
        walk(outermost, |siblings, at| {
            let (before, after) = (&siblings[..at], &siblings[at + 1..]);
            match &siblings[at] {
                TokenTree::Ident(name) => match name.to_string().as_str() {
                    "let" | "for" => is_in_pattern = true,
                    "in" => is_in_pattern = false,
                    "match" => follows_match = true,
                    name if is_variable(before, after) || is_in_pattern && is_punct(after.first(), ':') => {
                        words.push(name, is_in_pattern || follows_match);
                    }
                    _ => {}
                },
                TokenTree::Punct(punct) => match punct.as_char() {
                    '|' => is_in_pattern = !is_in_pattern,
                    '=' | ';' => is_in_pattern = false,
                    _ => {}
                },
                TokenTree::Literal(_) => {}
                TokenTree::Group(group) => match macro_name(before) {
                    Some(name) if FORMATTING.contains(&name.as_str()) => {
                        for text in group.stream().into_iter().filter_map(|tree| string(&tree)) {
                            captures(&text).for_each(|name| words.push(name, follows_match));
                        }
                    }
                    Some(name) if !PLAIN.contains(&name.as_str()) => {
                        words.push_every_word(group.stream().into_iter().gather(), follows_match);
                        return false;
                    }
                    _ => {}
                },
            }
            true
        });
        words
    }

    pub fn first(&self, name: &str) -> Option<&Word> {
        self.all.iter().find(|word| word.name == name)
    }

    fn push(&mut self, name: &str, may_be_local: bool) {
        self.all.push(Word { name: unraw(name).to_owned(), may_be_local });
    }

    fn push_every_word(&mut self, arguments: Vec<TokenTree>, may_be_local: bool) {
        self.calls_unknown_macro = true;
        walk(arguments, |siblings, at| {
            if let TokenTree::Ident(name) = &siblings[at] {
                self.push(&name.to_string(), may_be_local);
            } else if let Some(text) = string(&siblings[at]) {
                names_in(&text).for_each(|name| self.push(name, may_be_local));
            }
            true
        });
    }
}

/// Whether a word between these tokens is not a field, a method, a label, a macro or part of a path.
fn is_variable(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let is_member = is_punct(before.last(), '.') && !ends_with_two(before, '.');
    let is_macro = is_punct(after.first(), '!') && matches!(after.get(1), Some(TokenTree::Group(_)));
    let continues = is_punct(before.last(), '\'') || ends_with_two(before, ':');
    !(is_member || is_macro || continues || is_punct(after.first(), ':'))
}

fn string(tree: &TokenTree) -> Option<String> {
    let TokenTree::Literal(literal) = tree else { return None };
    match syn::Lit::new(Literal::clone(literal)) {
        syn::Lit::Str(text) => Some(text.value()),
        _ => None,
    }
}

/// The variables that a format string takes from its surroundings: `{name}` and `{:name$}`.
fn captures(format: &str) -> impl Iterator<Item = &str> {
    let placeholders = format.split("{{").flat_map(|part| part.split('{').skip(1));
    placeholders.flat_map(|rest| {
        // After the colon, a brace can be the character to fill with.
        let end = rest.match_indices('}').map(|(at, _)| at).find(|&at| !rest[..at].ends_with(':'));
        let placeholder = &rest[..end.unwrap_or(rest.len())];
        let (argument, options) = placeholder.split_once(':').unwrap_or((placeholder, ""));
        let counts = options.split_inclusive('$').filter_map(|count| names_in(count.strip_suffix('$')?).last());
        names_in(argument).chain(counts)
    })
}

/// The words of `text`. Digits before one, such as the flag in `{:0width$}`, are not part of it.
fn names_in(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && c != '_' || c.is_whitespace());
    words.map(|word| word.trim_start_matches(|c: char| c.is_ascii_digit())).filter(|word| !word.is_empty())
}
