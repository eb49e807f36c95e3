//! A position in a file's tokens, with the small steps that the parsing functions share.

use super::ast::{Name, Spelling, Text};
use super::tokens::{Kind, Token, Tokenized};
use crate::diagnostic::{Diagnostic, Limit, Limits, Span};
use crate::lean::Set;
use std::borrow::Cow;

pub(super) type Parsed<T> = Result<T, Diagnostic>;

pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub tokens: Cow<'a, [Token<'a>]>,
    pub at: usize,
    pub limits: &'a Limits,
    /// How many symbols or types enclose the current one.
    pub depth: usize,
    /// The types that `syn` has accepted: most rules repeat one.
    pub valid_types: Set<String>,
    /// If this is set, what is broken between two commas of a block is noted here, and passed over.
    pub loose: Option<Vec<Span>>,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, file: &'a Tokenized<'a>, limits: &'a Limits) -> Self {
        let text = file.respaced.as_deref().unwrap_or(text);
        Self {
            text,
            tokens: Cow::Borrowed(&file.tokens),
            at: 0,
            limits,
            depth: 0,
            valid_types: Set::default(),
            loose: None,
        }
    }

    pub fn peek(&self) -> Token<'a> {
        self.tokens[self.at]
    }

    pub fn ahead(&self, distance: usize) -> Token<'a> {
        self.tokens[(self.at + distance).min(self.tokens.len() - 1)]
    }

    /// Steps over one token.
    pub fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.at += usize::from(token.kind != Kind::End);
        token
    }

    /// Steps over the first `length` bytes of what Rust reads as one token. The rest is a token of the kind `rest`.
    pub fn advance_within(&mut self, length: usize, rest: Kind) -> Span {
        let token = &mut self.tokens.to_mut()[self.at];
        let (span, middle) = (token.span, token.span.start + length as u32);
        *token = Token { kind: rest, text: &token.text[length..], span: Span { start: middle, ..span } };
        Span { end: middle, ..span }
    }

    /// Steps over one token, or over a pair of brackets with all that they hold.
    pub fn skip_tree(&mut self) {
        if let Kind::Open(close) = self.peek().kind {
            self.at = close;
        }
        self.advance();
    }

    /// Whether the enclosing brackets, or the file, end here.
    pub fn at_end(&self) -> bool {
        matches!(self.peek().kind, Kind::Close | Kind::End)
    }

    /// Whether the next token touches the one before it.
    pub fn is_adjacent(&self) -> bool {
        self.at > 0 && self.tokens[self.at - 1].span.end == self.peek().span.start
    }

    /// Whether a word, or an operator of one or more characters, comes next.
    pub fn sees(&self, wanted: &str) -> bool {
        let token = &self.tokens[self.at];
        match token.kind {
            Kind::Punctuation => self.text.as_bytes()[token.span.start as usize..].starts_with(wanted.as_bytes()),
            _ => token.text == wanted,
        }
    }

    pub fn eat(&mut self, wanted: &str) -> bool {
        let found = self.sees(wanted);
        if found {
            self.at += if self.peek().kind == Kind::Punctuation { wanted.len() } else { 1 };
        }
        found
    }

    pub fn expect(&mut self, wanted: &str) -> Parsed<()> {
        if self.eat(wanted) { Ok(()) } else { Err(self.expected(&format!("`{wanted}`"))) }
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let token = self.peek();
        let found = match token.kind {
            Kind::End => "the end of the file".to_owned(),
            _ if token.text.len() > 40 || token.text.contains('\n') => "something else".to_owned(),
            _ => format!("`{}`", token.text),
        };
        Diagnostic::error(token.span, format!("expected {what}, found {found}"))
    }

    /// From the token at `first` to the last one stepped over.
    pub fn span_since(&self, first: usize) -> Span {
        self.tokens[first].span.to(self.tokens[self.at.max(first + 1) - 1].span)
    }

    /// The source text from the token at `first` to the last one stepped over.
    pub fn text_since(&self, first: usize) -> Text {
        let span = self.span_since(first);
        Text { text: self.text[span.range()].to_owned(), span }
    }

    /// Counts one more level of nesting.
    pub fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > self.limits.get(Limit::Nesting) {
            return Err(self.limits.exceeded(Limit::Nesting, self.peek().span, "this is nested too deeply"));
        }
        Ok(())
    }

    /// Items with commas between them, up to and including `close`.
    pub fn list<T>(&mut self, close: &str, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            let (first, depth) = (self.at, self.depth);
            let fault = match item(self) {
                Ok(value) => {
                    items.push(value);
                    self.after_item(close)
                }
                Err(error) => Err(error),
            };
            if let Err(error) = fault {
                self.pass_over(first, close, error)?;
                self.depth = depth;
            }
        }
        Ok(items)
    }

    fn after_item(&mut self, close: &str) -> Parsed<()> {
        if self.eat(",") || self.sees(close) { Ok(()) } else { Err(self.expected(&format!("`,` or `{close}`"))) }
    }

    /// Steps over the broken item of a list that starts at `first`, if [`loose`](Self::loose) allows that.
    fn pass_over(&mut self, first: usize, close: &str, error: Diagnostic) -> Parsed<()> {
        if self.loose.is_none() || close != "}" {
            return Err(error);
        }
        self.at = first;
        while !self.at_end() && !self.sees(",") {
            self.skip_tree();
        }
        let span = self.span_since(first);
        self.loose.get_or_insert_default().push(span);
        self.after_item(close)
    }

    pub fn word(&mut self, what: &str) -> Parsed<Text> {
        let Token { kind, text, span } = self.peek();
        let text = match kind {
            Kind::Word => text,
            Kind::Escaped if text.len() > 2 => &text[1..text.len() - 1],
            _ => return Err(self.expected(what)),
        };
        self.advance();
        Ok(Text { text: text.to_owned(), span })
    }

    /// The value of a string, raw or not.
    pub fn string(&mut self, what: &str) -> Parsed<Text> {
        let Token { kind, text, span } = self.peek();
        let text = match kind {
            Kind::String if text.contains('\\') => {
                let literal = syn::parse_str::<syn::LitStr>(text);
                literal
                    .map_err(|_| Diagnostic::error(span, "this string has an escape that Rust does not know"))?
                    .value()
            }
            Kind::String | Kind::RawString => {
                let quoted = text.trim_start_matches('r').trim_matches('#');
                quoted[1..quoted.len() - 1].to_owned()
            }
            _ => return Err(self.expected(what)),
        };
        self.advance();
        Ok(Text { text, span })
    }

    /// A literal, a regex or a bare name.
    pub fn name(&mut self, what: &str) -> Parsed<Name> {
        let Token { kind, text, span } = self.peek();
        let spelling = match kind {
            Kind::String => Spelling::Literal(self.string(what)?.text),
            Kind::RawString => Spelling::Regex(self.string(what)?.text),
            Kind::OtherLiteral if text.starts_with('\'') => {
                return Err(self.expected(what).help("a token stands in double quotes, not in single ones as in yacc"));
            }
            _ => Spelling::Bare(self.word(what)?.text),
        };
        Ok(Name { spelling, span })
    }

    /// A [`name`](Self::name), or `!`, which can have a precedence level as yacc's `error` can.
    pub fn name_or_error_token(&mut self, what: &str) -> Parsed<Name> {
        if self.sees("!") {
            return Ok(Name { spelling: Spelling::Bare("!".to_owned()), span: self.advance().span });
        }
        self.name(what)
    }
}
