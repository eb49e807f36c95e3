//! The few places at which a grammar's text is not made of Rust's tokens.

use super::Kind;
use crate::syntax::extent;
use std::ops::Range;

/// What a file holds outside its comments and literals, in the order of the text.
#[derive(Default)]
pub(in crate::syntax) struct Survey {
    /// The tokens that Rust's lexer would refuse, or would join to the one before.
    pub foreign: Vec<(Kind, Range<usize>)>,
    /// The white space that is not ASCII.
    pub odd_spaces: Vec<Range<usize>>,
}

impl Survey {
    /// Text that is never closed ends the survey. Rust's lexer then reports it.
    pub fn new(text: &str) -> Self {
        let (mut survey, bytes) = (Self::default(), text.as_bytes());
        let (mut at, mut end_of_string) = (0, None);
        while at < bytes.len() {
            if bytes[at] <= b' ' {
                at += 1;
                continue;
            }
            let Some((piece, length)) = first_piece(&text[at..]) else { break };
            let range = at..at + length;
            match piece {
                Piece::Escaped => survey.foreign.push((Kind::Escaped, range.clone())),
                Piece::RawString if end_of_string == Some(at) => survey.foreign.push((Kind::RawString, range.clone())),
                Piece::NameAndString { name } => survey.foreign.push((Kind::String, at + name..range.end)),
                Piece::OddSpace => survey.odd_spaces.push(range.clone()),
                Piece::String | Piece::RawString | Piece::Other => {}
            }
            at = range.end;
            if matches!(piece, Piece::String | Piece::RawString | Piece::NameAndString { .. }) {
                end_of_string = Some(at);
            }
        }
        survey
    }
}

#[derive(Clone, Copy)]
enum Piece {
    Escaped,
    String,
    RawString,
    /// `b"é"` or `c"\0"`, which is no literal of Rust's, with the length of the name.
    NameAndString {
        name: usize,
    },
    OddSpace,
    Other,
}

/// Whether `c` is white space to Unicode or to Rust, and is not ASCII.
fn is_odd_space(c: char) -> bool {
    !c.is_ascii() && (c.is_whitespace() || matches!(c, '\u{200E}' | '\u{200F}'))
}

/// What `text` starts with, and its length.
fn first_piece(text: &str) -> Option<(Piece, usize)> {
    Some(match text.as_bytes() {
        [b'/', b'/', ..] => (Piece::Other, text.find('\n')?),
        [b'/', b'*', ..] => (Piece::Other, extent::block_comment(text)?),
        [b'`', ..] => (Piece::Escaped, text[1..].find('`')? + 2),
        [b'"', ..] => (Piece::String, extent::string(text)?),
        [b'\'', b'\\', ..] => (Piece::Other, text.get(3..)?.find('\'')? + 4),
        [b'\'', ..] => {
            let after = 1 + text[1..].chars().next()?.len_utf8();
            (Piece::Other, if text[after..].starts_with('\'') { after + 1 } else { 1 })
        }
        [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_', ..] => return word_or_literal(text),
        [0..=0x7F, ..] => (Piece::Other, 1),
        _ => match text.chars().next()? {
            first if is_odd_space(first) => (Piece::OddSpace, first.len_utf8()),
            _ => return word_or_literal(text),
        },
    })
}

fn word_or_literal(text: &str) -> Option<(Piece, usize)> {
    let bytes = text.as_bytes();
    let mut name = 0;
    while name < bytes.len() {
        name += match bytes[name] {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => 1,
            0..=0x7F => break,
            _ => match text[name..].chars().next()? {
                next if is_odd_space(next) => break,
                next => next.len_utf8(),
            },
        };
    }
    if name > 2 || !matches!(bytes.get(name), Some(b'"' | b'#')) {
        return Some((Piece::Other, name));
    }
    let (prefix, rest) = text.split_at(name);
    let length = match prefix {
        "r" | "br" | "cr" => extent::raw_string(rest)?,
        "b" | "c" if rest.starts_with('"') => extent::string(rest)?,
        _ => 0,
    };
    let literal = &rest[..length];
    let piece = match prefix {
        _ if length == 0 => Piece::Other,
        "r" => Piece::RawString,
        "b" | "br" if literal.starts_with('"') && !literal.is_ascii() => Piece::NameAndString { name },
        "c" if syn::parse_str::<syn::LitCStr>(&text[..name + length]).is_err() => Piece::NameAndString { name },
        _ => Piece::String,
    };
    Some((piece, name + length))
}
