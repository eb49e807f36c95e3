//! A file as a flat list of tokens. A grammar is made of Rust's tokens, so Rust's lexer reads it.

mod lines;
mod survey;

pub(super) use survey::Survey;

use super::mistakes;
use crate::diagnostic::{Diagnostic, FileId, Limit, Limits, Span};
use lines::Lines;
use proc_macro2::{TokenStream, TokenTree};
use std::borrow::Cow;
use std::iter::Peekable;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// An identifier or a keyword.
    Word,
    /// `` `any name` ``.
    Escaped,
    /// `"text"`.
    String,
    /// `r"text"` or `r#"text"#`.
    RawString,
    /// A number, a character or a byte string.
    OtherLiteral,
    /// One character of punctuation.
    Punctuation,
    /// `(`, `[` or `{`, with the index of its partner.
    Open(usize),
    Close,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'text> {
    pub kind: Kind,
    pub text: &'text str,
    pub span: Span,
}

pub(super) struct Tokenized<'text> {
    /// Without comments, and with a last one of kind [`Kind::End`].
    pub tokens: Vec<Token<'text>>,
    /// The text with plain spaces between its tokens, if it has others: rustc takes few of them.
    pub respaced: Option<String>,
}

pub(super) fn tokenize<'text>(file: FileId, text: &'text str, limits: &Limits) -> Result<Tokenized<'text>, Diagnostic> {
    let Survey { foreign, odd_spaces } = Survey::new(text);
    let rust = blank_out(text, foreign.iter().map(|(_, range)| range));
    let lines = Lines::new(&rust);
    let stream: TokenStream = rust
        .parse()
        .map_err(|error: proc_macro2::LexError| mistakes::unreadable(file, text, error.span().byte_range().start))?;
    let mut list = TokenList { file, text, tokens: Vec::new(), foreign: foreign.into_iter().peekable() };
    let mut groups = vec![(stream.into_iter(), None)];
    while let Some((trees, opened)) = groups.last_mut() {
        let Some(tree) = trees.next() else {
            if let Some((opening, end)) = *opened {
                list.close(opening, end);
            }
            groups.pop();
            continue;
        };
        let range = lines.range(tree.span());
        // A doc comment arrives as the tokens of an attribute, each with the comment's span.
        if matches!(text.as_bytes()[range.clone()], [b'/', b'/' | b'*', ..]) {
            continue;
        }
        match tree {
            TokenTree::Group(group) => {
                list.push(Kind::Open(0), range.start..range.start + 1);
                groups.push((group.stream().into_iter(), Some((list.tokens.len() - 1, range.end))));
                if groups.len() - 1 > limits.get(Limit::Nesting) {
                    let span = Span::new(file, range.start..range.start + 1);
                    return Err(limits.exceeded(Limit::Nesting, span, "brackets are nested too deeply"));
                }
            }
            TokenTree::Ident(_) => list.push(Kind::Word, range),
            TokenTree::Punct(_) => list.push(Kind::Punctuation, range),
            TokenTree::Literal(_) => list.push_literal(range),
        }
    }
    let end = text.trim_end().len();
    list.push(Kind::End, end..end);
    let respaced = (!odd_spaces.is_empty()).then(|| blank_out(text, odd_spaces.iter()).into_owned());
    Ok(Tokenized { tokens: list.tokens, respaced })
}

/// `text` with a plain space for each byte of `ranges`, so that all offsets stay.
fn blank_out<'text, 'a>(text: &'text str, ranges: impl Iterator<Item = &'a Range<usize>>) -> Cow<'text, str> {
    let mut text = Cow::Borrowed(text);
    for range in ranges {
        text.to_mut().replace_range(range.clone(), &" ".repeat(range.len()));
    }
    text
}

/// The name that Rust reads as the prefix of a string, as in `b"x"`.
pub(super) fn string_prefix(literal: &str) -> Option<&str> {
    literal.split_once('"').map(|(prefix, _)| prefix).filter(|prefix| matches!(*prefix, "b" | "c" | "br" | "cr"))
}

struct TokenList<'text> {
    file: FileId,
    text: &'text str,
    tokens: Vec<Token<'text>>,
    /// The tokens that Rust's lexer does not get to see, and that are still to come.
    foreign: Peekable<std::vec::IntoIter<(Kind, Range<usize>)>>,
}

impl TokenList<'_> {
    fn push(&mut self, kind: Kind, range: Range<usize>) {
        while let Some((kind, earlier)) = self.foreign.next_if(|(_, foreign)| foreign.start < range.start) {
            self.tokens.push(Token { kind, text: &self.text[earlier.clone()], span: Span::new(self.file, earlier) });
        }
        self.tokens.push(Token { kind, text: &self.text[range.clone()], span: Span::new(self.file, range) });
    }

    fn close(&mut self, opening: usize, end: usize) {
        self.push(Kind::Close, end - 1..end);
        self.tokens[opening].kind = Kind::Open(self.tokens.len() - 1);
    }

    /// Rust reads `"x"Name` as one literal with a suffix, a grammar as two symbols.
    fn push_literal(&mut self, range: Range<usize>) {
        let literal = &self.text[range.clone()];
        let kind = match literal.as_bytes()[0] {
            b'"' => Kind::String,
            b'r' => Kind::RawString,
            _ if string_prefix(literal).is_some() => Kind::OtherLiteral,
            _ => return self.push(Kind::OtherLiteral, range),
        };
        let end = range.start + literal.trim_end_matches(|c| c != '"' && c != '#').len();
        self.push(kind, range.start..end);
        if end < range.end {
            self.push(Kind::Word, end..range.end);
        }
    }
}
