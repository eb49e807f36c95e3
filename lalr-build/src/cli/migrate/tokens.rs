//! The tokens of Rust or of a grammar, with their places.
//!
//! Rust's own lexer would do for neither a grammar's regexes, nor a doc test, nor a file with a fault.

use crate::files::words::unquoted;
use lalr_core::syntax::extent;
use std::ops::Range;

/// A word, a literal, a comment or a mark. Of the longer marks, only `::` and `!=` are one token.
#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl Token<'_> {
    pub fn range(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

/// The tokens of a text.
#[derive(Default)]
pub struct Tokens<'a> {
    pub code: Vec<Token<'a>>,
    pub comments: Vec<Token<'a>>,
}

impl<'a> Tokens<'a> {
    pub fn of(text: &'a str) -> Tokens<'a> {
        let (mut tokens, mut start) = (Tokens::default(), 0);
        while let Some(first) = text[start..].chars().next() {
            let rest = &text[start..];
            let token = Token { text: &rest[..length(rest, first).unwrap_or(rest.len())], start };
            if rest.starts_with("//") || rest.starts_with("/*") {
                tokens.comments.push(token);
            } else if !first.is_whitespace() && first != '\u{FEFF}' {
                tokens.code.push(token);
            }
            start += token.text.len();
        }
        tokens
    }

    pub fn indices(&self) -> Range<usize> {
        0..self.code.len()
    }

    /// The text of a token, which is empty past the end.
    pub fn at(&self, index: usize) -> &'a str {
        self.code.get(index).map_or("", |token| token.text)
    }

    /// The text of the token that is `distance` before `index`.
    pub fn before(&self, index: usize, distance: usize) -> &'a str {
        index.checked_sub(distance).map_or("", |index| self.at(index))
    }

    /// Whether the tokens from `index` on are `texts`.
    pub fn starts(&self, index: usize, texts: &[&str]) -> bool {
        texts.iter().zip(index..).all(|(text, index)| self.at(index) == *text)
    }

    /// Whether the tokens just before `index` are `texts`.
    pub fn follows(&self, index: usize, texts: &[&str]) -> bool {
        index.checked_sub(texts.len()).is_some_and(|start| self.starts(start, texts))
    }

    /// What stands between the quotes of a token, if it is a string.
    pub fn string(&self, index: usize) -> Option<&'a str> {
        unquoted(self.at(index))
    }

    /// The name before the `::` before `index`.
    pub fn qualifier(&self, index: usize) -> Option<&'a str> {
        const KEYWORDS: [&str; 12] =
            ["use", "as", "return", "in", "match", "if", "let", "mut", "impl", "for", "dyn", "where"];
        let name = self.before(index, 2);
        (self.before(index, 1) == "::" && is_name(name) && !KEYWORDS.contains(&name)).then_some(name)
    }

    /// The tokens from `start` up to the `;` or the closing bracket that ends what they stand in.
    pub fn rest_of_group(&self, start: usize) -> Range<usize> {
        let mut depth = 0_usize;
        for index in start..self.code.len() {
            match self.at(index) {
                ";" | ")" | "]" | "}" if depth == 0 => return start..index,
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth -= 1,
                _ => {}
            }
        }
        start..self.code.len().max(start)
    }
}

pub fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphabetic() || first == '_') && !text.contains('"')
}

pub fn is_letter(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// The length of the token that starts `rest`. A string or a comment that is never closed has none.
fn length(rest: &str, first: char) -> Option<usize> {
    match first {
        '/' if rest.starts_with("//") => rest.find('\n'),
        '/' if rest.starts_with("/*") => extent::block_comment(rest),
        '"' => extent::string(rest),
        '\'' => Some(extent::character(rest).unwrap_or(1)),
        _ if rest.starts_with("::") || rest.starts_with("!=") => Some(2),
        _ if is_letter(first) => {
            let word = rest.find(|letter| !is_letter(letter))?;
            let is_raw = matches!(&rest[..word], "r" | "br" | "cr");
            Some(word + if is_raw { extent::raw_string(&rest[word..])? } else { 0 })
        }
        _ => Some(first.len_utf8()),
    }
}
