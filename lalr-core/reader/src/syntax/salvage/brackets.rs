//! Lexemes as the parser's tokens, with a partner for each bracket.

use super::lexemes::{Class, Lexeme};
use crate::diagnostic::{FileId, Limit, Limits, Span};
use crate::syntax::tokens::{Kind, Token};

/// The text of a token that the parser takes nowhere but in Rust code.
const UNREADABLE: &str = "\u{FFFD}";

/// The tokens, of which the last is [`Kind::End`]. A closer that had to be made up has an empty span.
pub(super) fn tokens<'text>(file: FileId, text: &'text str, lexemes: &[Lexeme], limits: &Limits) -> Vec<Token<'text>> {
    let token = |Lexeme { class, range }: &Lexeme| {
        let (kind, text) = match (class, &text[range.clone()]) {
            (Class::Comment, _) => return None,
            (Class::Word, text) => (Kind::Word, text),
            (Class::Escaped, text) => (Kind::Escaped, text),
            (Class::String, text) => (Kind::String, text),
            (Class::RawString, text) => (Kind::RawString, text),
            (Class::OtherLiteral, text) => (Kind::OtherLiteral, text),
            (Class::Punctuation, text) => (Kind::Punctuation, text),
            (Class::Unclosed, _) => (Kind::OtherLiteral, UNREADABLE),
        };
        Some(Token { kind, text, span: Span::new(file, range.clone()) })
    };
    let plain: Vec<Token<'_>> = lexemes.iter().filter_map(token).collect();
    let mut pairing = Pairing { paired: Vec::new(), open: Vec::new(), deepest: limits.get(Limit::Nesting) };
    let is_balanced = is_balanced(&plain);
    let mut item_indent = 0;
    for (at, &token) in plain.iter().enumerate() {
        if let Some(indent) = indent(text, token).filter(|_| !is_balanced) {
            // What is left open ends where the next item seems to start.
            if indent <= item_indent && starts_item(&plain[at..]) {
                pairing.close_down_to(0);
            }
            if pairing.open.is_empty() {
                item_indent = indent;
            }
        }
        pairing.push(token);
    }
    pairing.close_down_to(0);
    let end = text.trim_end().len().max(plain.last().map_or(0, |last| last.span.end as usize));
    pairing.paired.push(Token { kind: Kind::End, text: "", span: Span::new(file, end..end) });
    pairing.paired
}

fn closer_of(opener: &str) -> Option<&'static str> {
    match opener {
        "(" => Some(")"),
        "[" => Some("]"),
        "{" => Some("}"),
        _ => None,
    }
}

fn is_closer(text: &str) -> bool {
    matches!(text, ")" | "]" | "}")
}

fn is_balanced(tokens: &[Token<'_>]) -> bool {
    let mut awaited = Vec::new();
    for token in tokens {
        awaited.extend(closer_of(token.text));
        if is_closer(token.text) && awaited.pop() != Some(token.text) {
            return false;
        }
    }
    awaited.is_empty()
}

/// How far `token` is indented, if it is the first on its line.
pub(super) fn indent(text: &str, token: Token<'_>) -> Option<usize> {
    let before = &text[..token.span.start as usize];
    let code = before.trim_end_matches([' ', '\t']);
    (code.is_empty() || code.ends_with('\n')).then(|| before.len() - code.len())
}

/// Whether `tokens` look like the start of a rule or a declaration.
pub(super) fn starts_item(tokens: &[Token<'_>]) -> bool {
    const LONGEST_HEAD: usize = 24;
    let words: Vec<&str> = tokens.iter().take(LONGEST_HEAD).map(|token| token.text).collect();
    let is_name = |word: &str| word.starts_with(|c: char| c == '`' || super::is_word_character(c));
    let after_name = match words[..] {
        ["#", "[" | "!", ..] | ["pub" | "use" | "import" | "grammar" | "extern" | "let", ..] => return true,
        ["match" | "precedence" | "layout" | "errors", "{", ..] => return true,
        [name, "<", ref rest @ ..] if is_name(name) => {
            let parameters = rest.iter().take_while(|&&word| word == "," || is_name(word)).count();
            rest[parameters..].strip_prefix(&[">"]).unwrap_or_default()
        }
        [name, ref rest @ ..] if is_name(name) => rest,
        _ => return false,
    };
    matches!(after_name, [":" | "=", ..]) && !matches!(after_name, [":", ":", ..] | ["=", ">" | "=", ..])
}

struct Pairing<'text> {
    paired: Vec<Token<'text>>,
    /// The position of each bracket that is open, and its closer.
    open: Vec<(usize, &'static str)>,
    deepest: usize,
}

impl<'text> Pairing<'text> {
    fn push(&mut self, token: Token<'text>) {
        let unreadable = Token { kind: Kind::OtherLiteral, text: UNREADABLE, ..token };
        match closer_of(token.text) {
            Some(closer) if self.open.len() < self.deepest => {
                self.open.push((self.paired.len(), closer));
                self.paired.push(token);
            }
            Some(_) => self.paired.push(unreadable),
            None if is_closer(token.text) => match self.open.iter().rposition(|&(_, closer)| closer == token.text) {
                Some(depth) => {
                    self.close_down_to(depth + 1);
                    self.close(token.span);
                }
                None => self.paired.push(unreadable),
            },
            None => self.paired.push(token),
        }
    }

    fn close_down_to(&mut self, depth: usize) {
        while self.open.len() > depth {
            let last = self.paired[self.paired.len() - 1].span;
            self.close(Span { start: last.end, ..last });
        }
    }

    fn close(&mut self, span: Span) {
        let Some((opener, text)) = self.open.pop() else { return };
        self.paired[opener].kind = Kind::Open(self.paired.len());
        self.paired.push(Token { kind: Kind::Close, text, span });
    }
}
