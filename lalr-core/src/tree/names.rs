//! A grammar's names as identifiers of Rust, no two alike.

use crate::grammar::Grammar;
use crate::lean::{Gather, Set};
use crate::rust::literal_text;
use lalr_runtime::generated::Schema;

const SIGNS: [(char, &str); 35] = [
    ('!', "Bang"),
    ('"', "DoubleQuote"),
    ('#', "Hash"),
    ('$', "Dollar"),
    ('%', "Percent"),
    ('&', "Ampersand"),
    ('\'', "Quote"),
    ('(', "OpenParen"),
    (')', "CloseParen"),
    ('*', "Star"),
    ('+', "Plus"),
    (',', "Comma"),
    ('-', "Minus"),
    ('.', "Dot"),
    ('/', "Slash"),
    (':', "Colon"),
    (';', "Semicolon"),
    ('<', "Less"),
    ('=', "Equal"),
    ('>', "Greater"),
    ('?', "Question"),
    ('@', "At"),
    ('[', "OpenBracket"),
    ('\\', "Backslash"),
    (']', "CloseBracket"),
    ('^', "Caret"),
    ('_', "Underscore"),
    ('`', "Backtick"),
    ('{', "OpenBrace"),
    ('|', "Pipe"),
    ('}', "CloseBrace"),
    ('~', "Tilde"),
    (' ', "Space"),
    ('\t', "Tab"),
    ('\n', "LineFeed"),
];

#[derive(Default)]
pub(super) struct Namespace(Set<String>);

impl Namespace {
    /// `name` as an identifier, with `suffix` for as long as that is taken.
    pub fn claim(&mut self, name: &str, suffix: &str) -> String {
        let mut name = letters_of(name);
        while !self.0.insert(name.clone()) {
            name.push_str(suffix);
        }
        raw_if_keyword(name)
    }

    /// The same for several. No suffix takes the name of another away.
    pub fn claim_all(&mut self, names: &[String], suffix: &str) -> Vec<String> {
        let own = |name: &String| Some(letters_of(name)).filter(|name| self.0.insert(name.clone())).map(raw_if_keyword);
        let unchanged: Vec<Option<String>> = names.iter().map(own).gather();
        unchanged.into_iter().zip(names).map(|(own, name)| own.unwrap_or_else(|| self.claim(name, suffix))).gather()
    }
}

/// A name that `r#` can make an identifier of.
fn letters_of(name: &str) -> String {
    let name = name.strip_prefix("r#").unwrap_or(name);
    let is_identifier =
        |name: &str| !name.contains(char::is_whitespace) && syn::parse_str::<syn::Ident>(&format!("r#{name}")).is_ok();
    if !name.contains('/') && is_identifier(name) {
        return name.to_owned();
    }
    let letters: String = name.chars().map(|letter| if letter.is_ascii_alphanumeric() { letter } else { '_' }).gather();
    if letters.starts_with(|first: char| !first.is_ascii_digit()) { letters + "_" } else { format!("_{letters}_") }
}

fn raw_if_keyword(name: String) -> String {
    if name == "gen" || syn::parse_str::<syn::Ident>(&name).is_err() { format!("r#{name}") } else { name }
}

/// The variant for each kind. Nodes keep their names, then tokens, and then the kinds that every tree has.
pub(super) fn kind_variants(grammar: &Grammar, nodes: &[String]) -> Vec<String> {
    let mut variants = Namespace::default();
    // A variant would hide the constant or the method.
    variants.claim("ALL", "_");
    let nodes = variants.claim_all(nodes, "Node");
    let mut patterns = 0;
    let token = |name: &str| match literal_text(name) {
        Some(text) => literal_variant(&text),
        None if name.starts_with("r#\"") => {
            patterns += 1;
            format!("Pattern{patterns}")
        }
        None => name.to_owned(),
    };
    let tokens = variants.claim_all(&Vec::from_iter(grammar.token_names().into_iter().map(token)), "Token");
    let whitespace = variants.claim("Whitespace", "Text");
    let own = Schema::OWN_KINDS.map(|name| variants.claim(name, "Text"));
    [whitespace].into_iter().chain(tokens).chain(own).chain(nodes).gather()
}

/// `IfKeyword` for `if`, and `PlusEqual` for `+=`.
fn literal_variant(text: &str) -> String {
    let is_word = text.starts_with(|first: char| first.is_ascii_alphabetic());
    let (mut variant, mut starts_word) = (String::new(), true);
    for letter in text.chars() {
        match SIGNS.iter().find(|(sign, _)| *sign == letter) {
            Some(('_' | '-' | ' ', _)) if is_word && !starts_word => {}
            Some((_, name)) => variant.push_str(name),
            None if !letter.is_ascii_alphanumeric() => variant.push_str(&format!("U{:04X}", u32::from(letter))),
            None if starts_word => variant.push(letter.to_ascii_uppercase()),
            None => variant.push(letter.to_ascii_lowercase()),
        }
        starts_word = !letter.is_ascii_alphanumeric();
    }
    match text.chars().next() {
        _ if is_word => variant + "Keyword",
        Some(first) if !first.is_ascii_digit() => variant,
        _ => format!("Literal{variant}"),
    }
}
