//! `#[name(argument, key = "value")]`.

use super::ast::{Attribute, Spelling};
use super::cursor::{Cursor, Parsed};
use crate::lean::Collection;

impl Cursor<'_> {
    /// Any number of outer attributes.
    pub(super) fn attributes(&mut self) -> Parsed<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while self.sees("#") {
            let first = self.at;
            self.advance();
            self.expect("[")?;
            let attribute = self.attribute()?;
            self.expect("]")?;
            attributes.push(Attribute { span: self.span_since(first), ..attribute });
        }
        Ok(attributes)
    }

    fn attribute(&mut self) -> Parsed<Attribute> {
        let first = self.at;
        let mut name = self.name_or_error_token("a name")?;
        while let Spelling::Bare(path) = &mut name.spelling
            && self.eat("::")
        {
            path.add_all(["::", &self.word("a name")?.text]);
            name.span = self.span_since(first);
        }
        let value = if self.eat("=") { Some(self.string("a string")?) } else { None };
        let arguments = if value.is_none() && self.eat("(") { self.list(")", Self::attribute)? } else { Vec::new() };
        Ok(Attribute { name, value, arguments, span: self.span_since(first) })
    }
}
