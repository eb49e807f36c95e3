//! What each piece of a file is, for an editor to colour. Rust is left to the editor, apart from its comments.

use super::{FileIndex, Kind, Name, Role, covers};
use crate::syntax::salvage::{Class, Lexeme};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Comment,
    Keyword,
    Literal,
    Regex,
    Attribute,
    Variable,
    Definition(Kind),
    Use(Kind),
}

impl FileIndex {
    /// The coloured ranges, in order and apart. `kind_of` tells what a name stands for, which another file may know.
    pub fn colours(&self, text: &str, kind_of: &dyn Fn(&Name) -> Option<Kind>) -> Vec<(Range<usize>, Colour)> {
        let colour = |lexeme: &Lexeme| {
            let start = lexeme.range.start;
            let mention = self.mention_at(start).filter(|mention| mention.range == lexeme.range);
            match (lexeme.class, mention) {
                (Class::Comment, _) => Some(Colour::Comment),
                (Class::Word | Class::Escaped, Some(mention)) => match mention.role {
                    Role::Defines(kind) => Some(Colour::Definition(kind)),
                    _ => kind_of(&mention.name).map(Colour::Use),
                },
                _ if covers(&self.rust, start) => None,
                (Class::String, _) => Some(Colour::Literal),
                (Class::RawString, _) => Some(Colour::Regex),
                _ if covers(&self.attributes, start) => Some(Colour::Attribute),
                (Class::Word, _) if covers(&self.variables, start) => Some(Colour::Variable),
                // Outside Rust, any other word is part of the notation.
                (Class::Word, _) => Some(Colour::Keyword),
                (Class::Punctuation, _) if &text[lexeme.range.clone()] == "@" => Some(Colour::Keyword),
                _ => None,
            }
        };
        self.lexemes.iter().filter_map(|lexeme| Some((lexeme.range.clone(), colour(lexeme)?))).collect()
    }
}
