//! `(A | B C)`.
//!
//! [`SymbolKind`] is public, so it cannot grow. A choice travels there as a use of the macro with the empty name, which
//! no grammar can write, with a group for each side.

use super::ast::{Element, Symbol, SymbolKind, Text};
use super::cursor::{Cursor, Parsed};
use super::mistakes::quote;
use crate::diagnostic::Diagnostic;

impl Symbol {
    /// The sides, if this is a choice. Each is a group.
    pub(crate) fn sides(&self) -> Option<&[Symbol]> {
        match &self.kind {
            SymbolKind::Macro(name, sides) if name.text.is_empty() => Some(sides),
            _ => None,
        }
    }

    /// The elements of a group, or of a side.
    #[doc(hidden)]
    pub fn members(&self) -> &[Element] {
        match &self.kind {
            SymbolKind::Group(elements) => elements,
            _ => &[],
        }
    }
}

impl Cursor<'_> {
    /// A group or a choice, with its parentheses.
    pub(super) fn group(&mut self) -> Parsed<SymbolKind> {
        let open = self.advance().span;
        let mut elements = self.elements()?;
        let kind = if self.sees("|") {
            let mut sides = vec![self.side(elements)?];
            while self.eat("|") {
                elements = self.elements()?;
                sides.push(self.side(elements)?);
            }
            SymbolKind::Macro(Text { text: String::new(), span: open }, sides)
        } else {
            SymbolKind::Group(elements)
        };
        if self.sees("=>") {
            return Err(self.unquoted("`)`").help("a group has no action; give its contents a rule of their own"));
        }
        if !self.eat(")") {
            return Err(self.unquoted("`)`"));
        }
        Ok(kind)
    }

    fn side(&self, elements: Vec<Element>) -> Parsed<Symbol> {
        let (Some(first), Some(last)) = (elements.first(), elements.last()) else {
            return Err(Diagnostic::error(self.peek().span, "a side of this choice is empty")
                .help("for a choice that may be left out, write `(A | B)?`")
                .help(quote("|")));
        };
        Ok(Symbol { span: first.span.to(last.span), kind: SymbolKind::Group(elements) })
    }
}
