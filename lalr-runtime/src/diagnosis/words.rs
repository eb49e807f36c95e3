//! What tokens are called.

use super::wording::{Class, Wording};
use crate::engine::Machine;
use crate::lexer::lexeme::Kind;
use crate::machine::Terminal;
use crate::repair::is_word;
use crate::report::{quote, shown_name};
use alloc::format;
use alloc::string::String;
use core::ops::Range;

#[derive(Clone, Copy)]
pub struct Words<'a> {
    pub machine: &'a Machine<'a>,
    pub wording: &'a Wording<'a>,
    pub source: &'a [u8],
}

impl<'a> Words<'a> {
    pub fn text(&self, range: &Range<usize>) -> &'a [u8] {
        self.source.get(range.clone()).unwrap_or_default()
    }

    pub fn quoted(&self, range: &Range<usize>) -> String {
        quote(self.text(range))
    }

    /// `` `)` `` or `a number`.
    pub fn name(&self, terminal: Terminal) -> String {
        match (self.wording.noun(terminal), self.machine.name(terminal)) {
            (Some(noun), _) => noun.text.into(),
            (None, Some(spelling)) => shown_name(spelling),
            (None, None) if terminal == Terminal::END => "the end of the input".into(),
            (None, None) => "an unknown token".into(),
        }
    }

    pub fn suggestion(&self, meant: Terminal, written: &Range<usize>) -> String {
        format!("did you mean {} in place of {}?", self.name(meant), self.quoted(written))
    }

    /// `string` or `comment`.
    pub fn bare_name(&self, kind: Kind) -> &'a str {
        let name = match kind {
            Kind::Token(terminal) => self.wording.noun(terminal).map_or("token", |noun| noun.text),
            Kind::Blank | Kind::Rejected => self.wording.comment,
        };
        ["a ", "an ", "the "].iter().find_map(|article| name.strip_prefix(article)).unwrap_or(name)
    }

    pub fn class(&self, terminal: Terminal) -> Class {
        match (self.wording.noun(terminal), self.machine.name(terminal)) {
            (Some(noun), _) => noun.class,
            (None, Some(spelling)) if spelling.starts_with('"') => Class::Literal,
            (None, _) => Class::Other,
        }
    }

    /// Whether `terminal` is a keyword, to judge by its name.
    pub fn spells_word(&self, terminal: Terminal) -> bool {
        let quoted = match self.wording.noun(terminal) {
            Some(noun) => noun.text.strip_prefix('`').filter(|_| noun.class == Class::Literal),
            None => self.machine.name(terminal).and_then(|spelling| spelling.strip_prefix('"')),
        };
        matches!(quoted.map(str::as_bytes), Some([text @ .., _]) if is_word(text))
    }

    pub fn is_keyword(&self, terminal: Terminal, range: &Range<usize>) -> bool {
        self.class(terminal) == Class::Literal && is_word(self.text(range))
    }
}
