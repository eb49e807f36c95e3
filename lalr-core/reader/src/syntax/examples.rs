//! `errors { "if a = b;" => "use `==` to compare" }`

use super::ast::{Attribute, Document, Match, Name, Spelling, Text};
use super::cursor::{Cursor, Parsed};
use super::tokens::Kind;
use crate::lean::Collection;

/// No attribute that a grammar can write has this name.
const EXAMPLE: &str = "an example";

/// A wrong input, and the author's message for its error.
///
/// The fields of [`Document`] are public, so it cannot grow. Examples travel there as the attributes of a `match` block.
#[derive(Clone)]
#[doc(hidden)]
pub struct Example {
    pub attributes: Vec<Attribute>,
    pub input: Text,
    pub message: Text,
}

impl Example {
    /// Its first argument has the message, and the others are its attributes.
    pub fn into_attribute(self) -> Attribute {
        let holding = |text: Text, arguments| Attribute {
            name: Name { spelling: Spelling::Bare(EXAMPLE.to_owned()), span: text.span },
            span: text.span,
            value: Some(text),
            arguments,
        };
        holding(self.input, [vec![holding(self.message, Vec::new())], self.attributes].concat())
    }

    pub fn from_attribute(attribute: &Attribute) -> Option<Self> {
        matches!(&attribute.name.spelling, Spelling::Bare(name) if name == EXAMPLE).then_some(())?;
        let (message, attributes) = attribute.arguments.split_first()?;
        Some(Self { attributes: attributes.to_vec(), input: attribute.value.clone()?, message: message.value.clone()? })
    }

    /// Takes the `errors` blocks out of `document`.
    pub fn take_all(document: &mut Document) -> Vec<Self> {
        let mut examples = Vec::new();
        document.matches.retain(|block| {
            let before = examples.len();
            examples.add_all(block.attributes.iter().filter_map(Self::from_attribute));
            examples.len() == before
        });
        examples
    }
}

impl Cursor<'_> {
    /// Gives nothing for a block with no example.
    pub(super) fn errors_block(&mut self, outer: &[Attribute]) -> Parsed<Option<Match>> {
        let span = self.advance().span;
        self.expect("{")?;
        let attributes = self.list("}", |cursor| {
            let attributes = [outer.to_vec(), cursor.attributes()?].concat();
            let input = cursor.any_string("a wrong input in quotes")?;
            cursor.expect("=>")?;
            Ok(Example { attributes, input, message: cursor.any_string("a message in quotes")? }.into_attribute())
        })?;
        Ok((!attributes.is_empty()).then_some(Match { attributes, span, rungs: Vec::new() }))
    }

    fn any_string(&mut self, what: &str) -> Parsed<Text> {
        if matches!(self.peek().kind, Kind::String | Kind::RawString) {
            self.string(what)
        } else {
            Err(self.expected(what))
        }
    }
}
