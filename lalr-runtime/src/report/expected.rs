//! The names in `expected`, as a person would read them.

use super::escape::quote;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::str::Chars;

/// A longer list ends in "or N others".
const MAX_LISTED: usize = 8;

/// A token that could have come next.
#[derive(Clone, Debug)]
pub(crate) struct Expected {
    /// As in `expected`: `"+"`, `r#"[0-9]+"#` or `Number`.
    pub spelling: String,
    /// What the message says.
    pub shown: String,
}

impl Expected {
    pub fn new(spelling: &str) -> Self {
        let shown = match content(spelling) {
            Some(literal) if spelling.starts_with('"') => quote(literal.as_bytes()),
            Some(regex) => format!("text matching {}", quote(regex.as_bytes())),
            None => spelling.to_string(),
        };
        Self::called(spelling, shown)
    }

    pub fn called(spelling: &str, shown: String) -> Self {
        Self { spelling: spelling.to_string(), shown }
    }

    /// Whether `name` is its spelling, with or without quotes and escapes.
    pub fn is(&self, name: &str) -> bool {
        self.spelling == name || content(&self.spelling).is_some_and(|content| content == name)
    }
}

/// A literal or a regex without its quotes and escapes.
fn content(spelling: &str) -> Option<String> {
    let between = |open: &str, close: &str| Some(unescape(spelling.strip_prefix(open)?.strip_suffix(close)?));
    between("\"", "\"").or_else(|| between("r#\"", "\"#"))
}

/// `a, b or c`, with each name once.
pub(super) fn list(expected: &[Expected]) -> Option<String> {
    let mut names: Vec<&str> = Vec::with_capacity(expected.len());
    for token in expected {
        if !names.contains(&token.shown.as_str()) {
            names.push(&token.shown);
        }
    }
    let last = match names.len() {
        0..=MAX_LISTED => names.pop()?.to_string(),
        _ => format!("{} others", names.split_off(MAX_LISTED - 1).len()),
    };
    Some(if names.is_empty() { last } else { format!("{} or {last}", names.join(", ")) })
}

/// Undoes what `Debug` does to a string. Any other backslash stays.
fn unescape(text: &str) -> String {
    let (mut plain, mut rest) = (String::new(), text.chars());
    while let Some(mut character) = rest.next() {
        let mut after = rest.clone();
        if character == '\\'
            && let Some(escaped) = escape(&mut after)
        {
            (character, rest) = (escaped, after);
        }
        plain.push(character);
    }
    plain
}

/// Reads what follows a backslash.
fn escape(text: &mut Chars<'_>) -> Option<char> {
    match text.next()? {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        '0' => Some('\0'),
        plain @ ('\\' | '"' | '\'') => Some(plain),
        'u' if text.next()? == '{' => {
            let mut code = text.next()?.to_digit(16)?;
            loop {
                match text.next()? {
                    '}' => return char::from_u32(code),
                    digit => code = code.checked_mul(16)? + digit.to_digit(16)?,
                }
            }
        }
        _ => None,
    }
}
