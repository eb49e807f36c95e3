//! What can be read of a file that may be broken, for an editor.
//!
//! The usual parser runs on tokens that never fail (`lexemes`, `brackets`). It passes over a broken alternative or
//! entry, and a broken item is read again alone, as far as the line on which the next seems to start.

mod brackets;
mod lexemes;

pub(crate) use lexemes::{Class, Lexeme};
pub use lexemes::{is_name, is_word_character};

use super::ast::{Document, Header, Rule};
use super::cursor::Cursor;
use super::imports::append;
use super::tokens::{Kind, Token, Tokenized};
use crate::diagnostic::{FileId, Limits, Span};
use lexemes::LongStrings;

/// A failure may have read to the end of the file. After this many, each item is read alone.
const MOST_FAILURES: usize = 20;

pub(crate) struct Salvage {
    pub lexemes: Vec<Lexeme>,
    /// The place of each item, and a document that has only what is left of it.
    pub items: Vec<(Span, Document)>,
    /// The stretches that could not be read.
    pub loose: Vec<Span>,
}

impl Salvage {
    pub fn new(file: FileId, text: &str, limits: &Limits) -> Self {
        match Self::read(file, text, limits, LongStrings::Trust) {
            (whole, true) => whole,
            (_, false) => Self::read(file, text, limits, LongStrings::Doubt).0,
        }
    }

    /// Also tells whether nothing was broken.
    fn read(file: FileId, text: &str, limits: &Limits, long_strings: LongStrings) -> (Self, bool) {
        let lexemes = lexemes::lexemes(text, long_strings);
        let all = Tokenized { tokens: brackets::tokens(file, text, &lexemes, limits), respaced: None };
        let mut is_whole = lexemes.iter().all(|lexeme| lexeme.class != Class::Unclosed);
        let (mut items, mut cursor) = (Vec::new(), Cursor::new(text, &all, limits));
        cursor.loose = Some(Vec::new());
        let mut loose = Vec::new();
        let mut failures = 0;
        while !cursor.at_end() {
            let (first, mut document) = (cursor.at, Document::default());
            let is_read = failures < MOST_FAILURES && cursor.item(&mut document).is_ok() && !cursor.has_overrun(first);
            let passed_over = cursor.loose.replace(Vec::new()).unwrap_or_default();
            is_whole &= is_read && passed_over.is_empty();
            if is_read {
                loose.extend(passed_over);
            } else {
                failures += 1;
                (cursor.at, cursor.depth) = (first, 0);
                cursor.skip_broken_item();
                document = read_alone(text, &all.tokens[first..cursor.at], first, limits, &mut loose);
            }
            items.push((cursor.span_since(first), document));
        }
        (Self { lexemes, items, loose }, is_whole)
    }

    pub fn into_document(self) -> Document {
        let mut whole = Document::default();
        for (_, mut item) in self.items {
            whole.header = whole.header.or(item.header.take());
            whole.levels.append(&mut item.levels);
            append(&mut whole, item);
        }
        whole
    }
}

/// What is left of the item that `tokens` are, which start at `offset` among the file's.
fn read_alone(text: &str, tokens: &[Token<'_>], offset: usize, limits: &Limits, loose: &mut Vec<Span>) -> Document {
    let mut tokens = tokens.to_vec();
    for token in &mut tokens {
        if let Kind::Open(close) = &mut token.kind {
            *close -= offset;
        }
    }
    let last = tokens[tokens.len() - 1].span;
    let span = Span { start: last.end, ..last };
    // The `;` is often all that is missing.
    tokens.extend([Token { kind: Kind::OtherLiteral, text: ";", span }, Token { kind: Kind::End, text: "", span }]);
    let alone = Tokenized { tokens, respaced: None };
    let fresh = || Cursor { loose: Some(Vec::new()), ..Cursor::new(text, &alone, limits) };
    for has_attributes in [true, false] {
        let (mut cursor, mut document) = (fresh(), Document::default());
        if !has_attributes {
            cursor.skip_attributes();
        }
        if cursor.item(&mut document).is_ok() {
            loose.extend(cursor.loose.unwrap_or_default());
            return document;
        }
    }
    let mut cursor = fresh();
    cursor.skip_attributes();
    let first = cursor.at;
    let mut document = Document::default();
    // Which files make up a grammar must not depend on a typo.
    match cursor.peek().text {
        "grammar" => document.header = Some(Header::plain(cursor.peek().span)),
        "import" if cursor.ahead(1).kind == Kind::String => {
            cursor.advance();
            document.imports.extend(cursor.string("a path"));
        }
        "use" | "import" | "extern" | "#" => {}
        _ => {
            document.rules.extend(cursor.head_of_rule());
            loose.push(alone.tokens[if document.rules.is_empty() { first } else { cursor.at }].span.to(span));
        }
    }
    document
}

impl Header {
    /// `grammar;`
    #[doc(hidden)]
    pub fn plain(span: Span) -> Self {
        Self { attributes: Vec::new(), span, generics: None, parameters: Vec::new(), where_clause: None }
    }
}

impl Cursor<'_> {
    fn skip_attributes(&mut self) {
        while self.sees("#") && self.ahead(1).text == "[" {
            self.advance();
            self.skip_tree();
        }
    }

    /// Whether the item from `first` to here has an action that lacks its `;`, and so has taken in the next item.
    fn has_overrun(&self, first: usize) -> bool {
        let own_indent = brackets::indent(self.text, self.tokens[first]).unwrap_or(0);
        let (mut at, mut is_action) = (first, false);
        while at < self.at {
            let token = self.tokens[at];
            let is_level = || brackets::indent(self.text, token).is_some_and(|indent| indent <= own_indent);
            if is_action && is_level() && brackets::starts_item(&self.tokens[at..]) {
                return true;
            }
            is_action |= self.text[token.span.start as usize..].starts_with("=>");
            at = if let Kind::Open(close) = token.kind { close } else { at } + 1;
        }
        false
    }

    /// Steps over at least one token, and then past a `;` or up to a line that starts an item.
    fn skip_broken_item(&mut self) {
        self.skip_attributes();
        while !self.at_end() {
            let is_last = self.sees(";");
            self.skip_tree();
            let starts_line = brackets::indent(self.text, self.peek()).is_some();
            if is_last || starts_line && brackets::starts_item(&self.tokens[self.at..]) {
                return;
            }
        }
    }

    /// A rule with no alternatives, up to its `=`.
    fn head_of_rule(&mut self) -> Option<Rule> {
        let visibility = self.visibility().ok()?;
        let name = self.word("a rule").ok().filter(|_| self.sees(":") || self.sees("=") || self.sees("<"))?;
        let parameters = match self.eat("<") {
            true => self.list(">", |cursor| cursor.word("a parameter")).unwrap_or_default(),
            false => Vec::new(),
        };
        let first = self.at;
        let declared_type = if self.eat(":") { self.rust_type(&["="]).ok() } else { None };
        // A type that lacks a `>` runs past the `=`.
        if declared_type.is_none() {
            self.at = first;
            while !self.at_end() && !self.sees("=") {
                self.skip_tree();
            }
        }
        Some(Rule { attributes: Vec::new(), visibility, name, parameters, declared_type, alternatives: Vec::new() })
    }
}
