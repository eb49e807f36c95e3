//! A file as a flat list of tokens. A grammar is made of Rust's tokens, so Rust's lexer reads it.

use super::mistakes;
use crate::diagnostic::{Diagnostic, FileId, Limit, Limits, Span};
use proc_macro2::{TokenStream, TokenTree};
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

/// The tokens of `text`, without comments, and with a last one of kind [`Kind::End`].
pub(super) fn tokenize<'text>(
    file: FileId,
    text: &'text str,
    limits: &Limits,
) -> Result<Vec<Token<'text>>, Diagnostic> {
    let stream: TokenStream = disguise(text)
        .parse()
        .map_err(|error: proc_macro2::LexError| mistakes::unreadable(file, text, error.span().byte_range().start))?;
    let mut list = TokenList { file, text, tokens: Vec::new() };
    let mut groups = vec![(stream.into_iter(), None)];
    while let Some((trees, opened)) = groups.last_mut() {
        let Some(tree) = trees.next() else {
            if let Some((opening, end)) = *opened {
                list.close(opening, end);
            }
            groups.pop();
            continue;
        };
        let range = tree.span().byte_range();
        // A doc comment arrives as the tokens of an attribute, each with the comment's span.
        if matches!(text.as_bytes()[range.clone()], [b'/', b'/' | b'*', ..]) {
            continue;
        }
        match tree {
            TokenTree::Group(group) => {
                groups.push((group.stream().into_iter(), Some((list.tokens.len(), range.end))));
                list.push(Kind::Open(0), range.start..range.start + 1);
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
    Ok(list.tokens)
}

/// A text of the same length in which Rust's lexer accepts backticks and refuses odd spaces.
/// Tokens take their text from the original, so strings and comments are not affected.
fn disguise(text: &str) -> String {
    let text = text.replace('`', "$");
    if text.is_ascii() {
        return text;
    }
    let unreadable = |c: char| if c.len_utf8() == 2 { '¡' } else { '•' };
    text.chars().map(|c| if mistakes::is_odd_space(c) { unreadable(c) } else { c }).collect()
}

struct TokenList<'text> {
    file: FileId,
    text: &'text str,
    tokens: Vec<Token<'text>>,
}

impl TokenList<'_> {
    fn push(&mut self, mut kind: Kind, mut range: Range<usize>) {
        if self.text.as_bytes().get(range.start) == Some(&b'`')
            && let Some(opening) = self.open_backtick()
        {
            (kind, range.start) = (Kind::Escaped, self.tokens[opening].span.start as usize);
            self.tokens.truncate(opening);
        }
        self.tokens.push(Token { kind, text: &self.text[range.clone()], span: Span::new(self.file, range) });
    }

    /// The lone backtick that a new one would close, if it stands in the same brackets.
    fn open_backtick(&self) -> Option<usize> {
        let mut at = self.tokens.len();
        let mut depth = 0;
        while at > 0 {
            at -= 1;
            match self.tokens[at].kind {
                Kind::Close => depth += 1,
                Kind::Open(_) if depth > 0 => depth -= 1,
                Kind::Open(_) | Kind::Escaped => return None,
                _ if self.tokens[at].text == "`" => return (depth == 0).then_some(at),
                _ => {}
            }
        }
        None
    }

    fn close(&mut self, opening: usize, end: usize) {
        self.tokens[opening].kind = Kind::Open(self.tokens.len());
        self.push(Kind::Close, end - 1..end);
    }

    /// Rust reads `"x"Name` as one literal with a suffix, a grammar as two symbols.
    fn push_literal(&mut self, range: Range<usize>) {
        let literal = &self.text[range.clone()];
        let kind = match literal.as_bytes()[0] {
            b'"' => Kind::String,
            b'r' => Kind::RawString,
            _ => return self.push(Kind::OtherLiteral, range),
        };
        let end = range.start + literal.trim_end_matches(|c| c != '"' && c != '#').len();
        self.push(kind, range.start..end);
        if end < range.end {
            self.push(Kind::Word, end..range.end);
        }
    }
}
