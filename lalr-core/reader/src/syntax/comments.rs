//! What the parser leaves out of a file: the doc comments of its rules.

use super::extent;
use super::tokens::{Kind, Token, tokenize};
use crate::diagnostic::{FileId, Limits, Span};
use crate::lean::Gather;

/// A file that has been parsed, as tokens with the text between them.
#[doc(hidden)]
pub struct Commented<'text> {
    text: &'text str,
    tokens: Vec<Token<'text>>,
}

impl<'text> Commented<'text> {
    pub fn new(file: FileId, text: &'text str, limits: &Limits) -> Self {
        Self { text, tokens: tokenize(file, text, limits).map(|all| all.tokens).unwrap_or_default() }
    }

    /// The text of `span` on one line, without comments.
    pub fn one_line(&self, span: Span) -> String {
        let (first, mut line) = (self.index_at(span.start), String::new());
        for index in first..self.index_at(span.end) {
            if index > first && !self.gap_before(index).is_empty() {
                line.push(' ');
            }
            line.push_str(self.tokens[index].text);
        }
        line
    }

    /// The lines of `///` among the attributes of the rule that has `name`, or of the alternative with `#[node(name)]`.
    pub fn documentation(&self, name: Span) -> Vec<&'text str> {
        let Some(before) = self.tokens.get(..self.index_at(name.start)) else { return Vec::new() };
        let is_in_attribute = before.iter().rev().map(|token| token.text).take(3).eq(["(", "node", "["]);
        let mut first = before.len() - if is_in_attribute { 4 } else { 0 };
        let mut last = first;
        while let Some(earlier) = self.prefix_before(first) {
            first = earlier;
        }
        while let [Token { text: "#", .. }, Token { kind: Kind::Open(close), .. }, ..] = self.tokens[last..] {
            last = close + 1;
        }
        let lines = (first..=last).take(self.tokens.len()).flat_map(|index| line_comments(self.gap_before(index)));
        let comments = lines.filter_map(|line| line.trim().strip_prefix("///").filter(|text| !text.starts_with('/')));
        comments.map(|text| text.strip_prefix(' ').unwrap_or(text)).gather()
    }

    /// Where the attribute or the visibility starts that ends before the token `index`.
    fn prefix_before(&self, index: usize) -> Option<usize> {
        let last = index.checked_sub(1)?;
        let first = match self.tokens[last].text {
            "]" | ")" => {
                self.tokens[..last].iter().rposition(|token| token.kind == Kind::Open(last))?.checked_sub(1)?
            }
            _ => last,
        };
        matches!(self.tokens[first].text, "#" | "pub").then_some(first)
    }

    fn index_at(&self, offset: u32) -> usize {
        self.tokens.partition_point(|token| token.span.start < offset)
    }

    fn gap_before(&self, index: usize) -> &'text str {
        let start = index.checked_sub(1).map_or(0, |previous| self.tokens[previous].span.end);
        &self.text[start as usize..self.tokens[index].span.start as usize]
    }
}

/// The comments with `//` in the text between two tokens, but for those inside a block comment.
fn line_comments(mut gap: &str) -> Vec<&str> {
    let mut comments = Vec::new();
    while let Some(start) = gap.find('/') {
        gap = &gap[start..];
        let length = if gap.starts_with("/*") { extent::block_comment(gap) } else { gap.find('\n') };
        let (comment, rest) = gap.split_at(length.unwrap_or(gap.len()));
        if comment.starts_with("//") {
            comments.push(comment);
        }
        gap = rest;
    }
    comments
}
