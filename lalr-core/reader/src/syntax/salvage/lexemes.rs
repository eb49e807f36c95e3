//! Any text as tokens and comments. Rust's own lexer gives nothing for a file with one fault.

use crate::syntax::extent;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Word,
    /// `` `any name` ``.
    Escaped,
    String,
    RawString,
    OtherLiteral,
    /// One character, which may be a bracket.
    Punctuation,
    Comment,
    /// The rest of a line, from a quote that is not closed.
    Unclosed,
}

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub class: Class,
    pub range: Range<usize>,
}

/// What to make of a string that runs over several lines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LongStrings {
    Trust,
    /// It lacks its closing quote if it ends on a line whose quotes pair up among themselves.
    Doubt,
}

pub(super) fn lexemes(text: &str, long_strings: LongStrings) -> Vec<Lexeme> {
    let (mut lexemes, mut at) = (Vec::new(), 0);
    loop {
        let rest = text[at..].trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200E}' | '\u{200F}'));
        let Some(first) = rest.chars().next() else { return lexemes };
        let (class, length) = first_lexeme(first, rest, long_strings);
        let start = text.len() - rest.len();
        at = start + length;
        lexemes.push(Lexeme { class, range: start..at });
    }
}

fn first_lexeme(first: char, text: &str, long_strings: LongStrings) -> (Class, usize) {
    let line = || text.lines().next().unwrap_or_default();
    let quoted = |class, length: Option<usize>| match length {
        Some(length) if long_strings == LongStrings::Trust || !ends_in_another(text, length) => (class, length),
        _ => (Class::Unclosed, line().len()),
    };
    match first {
        '/' if text.starts_with("//") => (Class::Comment, line().len()),
        '/' if text.starts_with("/*") => (Class::Comment, extent::block_comment(text).unwrap_or(text.len())),
        '`' => quoted(Class::Escaped, line()[1..].find('`').map(|at| at + 2)),
        '"' => quoted(Class::String, extent::string(text)),
        '\'' => extent::character(text).map_or((Class::Punctuation, 1), |length| (Class::OtherLiteral, length)),
        _ if is_word_character(first) => {
            let (word, rest) = text.split_at(word_length(text));
            let raw = if matches!(word, "r" | "br" | "cr") { extent::raw_string(rest) } else { Some(0) };
            match raw {
                Some(0) if first.is_ascii_digit() => (Class::OtherLiteral, word.len()),
                Some(0) if word == "r" && rest.starts_with('#') && word_length(&rest[1..]) > 0 => {
                    (Class::Word, 2 + word_length(&rest[1..]))
                }
                Some(0) => (Class::Word, word.len()),
                _ if word == "r" => quoted(Class::RawString, raw.map(|length| 1 + length)),
                _ => quoted(Class::OtherLiteral, raw.map(|length| word.len() + length)),
            }
        }
        _ => (Class::Punctuation, first.len_utf8()),
    }
}

/// Whether `c` can stand in a name.
pub fn is_word_character(c: char) -> bool {
    unicode_ident::is_xid_continue(c)
}

/// Whether `word` is a name without backticks.
pub fn is_name(word: &str) -> bool {
    word.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c)) && word.chars().all(is_word_character)
}

fn word_length(text: &str) -> usize {
    text.len() - text.trim_start_matches(is_word_character).len()
}

/// Whether the string of this `length` seems to be closed by a quote that belongs to another, on a later line.
fn ends_in_another(text: &str, length: usize) -> bool {
    let Some(last_break) = text[..length].rfind('\n') else { return false };
    let line = text[last_break + 1..].lines().next().unwrap_or_default();
    line.replace("\\\\", "").replace("\\\"", "").matches('"').count().is_multiple_of(2)
}
