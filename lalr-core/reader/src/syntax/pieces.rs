//! `let digits = r"[0-9]+";`

use super::ast::{Attribute, Document, Match, MatchEntry, Name, Rung, Spelling, Text};
use super::cursor::{Cursor, Parsed};
use super::tokens::Kind;
use crate::diagnostic::Diagnostic;

/// A named piece of regex.
///
/// The fields of [`Document`] are public, so it cannot grow. A piece travels there as a `match` block whose one entry
/// has a bare name for its pattern, which no grammar can write.
#[doc(hidden)]
pub struct Piece {
    pub attributes: Vec<Attribute>,
    pub name: Text,
    /// Its span has the quotes too.
    pub regex: Text,
}

impl Piece {
    /// Whether `c` can stand in a piece's name.
    pub fn is_name_char(c: char) -> bool {
        c.is_alphanumeric() || c == '_'
    }

    pub(super) fn into_block(self) -> Match {
        let Self { attributes, name, regex } = self;
        let entry = MatchEntry {
            attributes,
            pattern: Name { spelling: Spelling::Bare(name.text), span: name.span },
            name: Some(Name { spelling: Spelling::Regex(regex.text), span: regex.span }),
        };
        Match { attributes: Vec::new(), span: name.span, rungs: vec![Rung { entries: vec![entry], rest: None }] }
    }

    fn from_block(block: &Match) -> Option<Self> {
        let MatchEntry { attributes, pattern, name: value } = block.rungs.first()?.entries.first()?;
        let value = value.as_ref()?;
        let (Spelling::Bare(name), Spelling::Regex(regex)) = (&pattern.spelling, &value.spelling) else { return None };
        Some(Self {
            attributes: attributes.clone(),
            name: Text { text: name.clone(), span: pattern.span },
            regex: Text { text: regex.clone(), span: value.span },
        })
    }

    /// Leaves only the real `match` blocks in `document`.
    pub fn take_all(document: &mut Document) -> Vec<Self> {
        let mut pieces = Vec::new();
        for block in std::mem::take(&mut document.matches) {
            match Self::from_block(&block) {
                Some(piece) => pieces.push(piece),
                None => document.matches.push(block),
            }
        }
        pieces
    }
}

impl Cursor<'_> {
    pub(super) fn piece(&mut self, attributes: Vec<Attribute>) -> Parsed<Piece> {
        self.advance();
        let name = self.word("a name")?;
        if !name.text.chars().all(Piece::is_name_char) {
            return Err(Diagnostic::error(name.span, "a piece's name has only letters, digits and `_`"));
        }
        self.expect("=")?;
        if self.peek().kind != Kind::RawString {
            return Err(self
                .expected("a regex")
                .help(format!("a piece is a raw string: `let {} = r\"…\";`", name.text)));
        }
        let regex = self.string("a regex")?;
        self.expect(";")?;
        Ok(Piece { attributes, name, regex })
    }
}
