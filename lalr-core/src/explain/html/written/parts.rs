//! The symbols of an alternative as the parts of a diagram, with each name resolved.

use super::Definition;
use crate::diagnostic::Sources;
use crate::explain::subject::printable;
use crate::grammar::{Grammar, TerminalId};
use crate::syntax::ast::{Element, Repetition, Spelling, Symbol, SymbolKind};
use serde_json::{Value, json};
use std::collections::HashMap;

/// What a name can stand for, besides a macro's parameter.
pub(super) struct Names<'a> {
    sources: &'a Sources,
    /// The positions of the grammar's own rules among the definitions.
    own: HashMap<&'a str, usize>,
    /// Those of the standard macros.
    standard: HashMap<&'a str, usize>,
    tokens: HashMap<&'a str, TerminalId>,
}

impl<'a> Names<'a> {
    pub fn new(definitions: &'a [Definition], grammar: &'a Grammar, sources: &'a Sources) -> Self {
        let positions = |is_standard| {
            let of_kind = definitions.iter().enumerate().filter(|(_, each)| each.is_standard == is_standard);
            of_kind.map(|(position, each)| (each.rule.name.text.as_str(), position)).collect()
        };
        let tokens = grammar.terminals.entries().map(|(id, terminal)| (terminal.name.as_str(), id)).collect();
        Self { sources, own: positions(false), standard: positions(true), tokens }
    }

    /// As in lowering, a standard macro whose name the grammar has taken is `std::Name`.
    pub fn shown(&self, Definition { rule, is_standard }: &Definition) -> String {
        let name = rule.name.text.as_str();
        let is_hidden = *is_standard && (self.own.contains_key(name) || self.tokens.contains_key(name));
        if is_hidden { format!("std::{name}") } else { name.to_owned() }
    }

    /// `elements` stand in `host`.
    pub fn sequence(&self, elements: &[Element], host: &Definition) -> Value {
        // A location matches no text, so it would only lengthen the track.
        let drawn = elements.iter().filter(|element| !matches!(element.symbol.kind, SymbolKind::Marker(_)));
        object("sequence", drawn.map(|element| self.part(&element.symbol, host)).collect())
    }

    fn part(&self, symbol: &Symbol, host: &Definition) -> Value {
        let all = |symbols: &[Symbol]| symbols.iter().map(|each| self.part(each, host)).collect();
        let written = self.sources.text(symbol.span);
        match &symbol.kind {
            SymbolKind::Name(Spelling::Bare(name)) if host.rule.parameter(name).is_some() => {
                json!({ "parameter": printable(name) })
            }
            SymbolKind::Name(Spelling::Bare(name)) => match self.own.get(name.as_str()) {
                Some(position) => json!({ "definition": position }),
                None => self.token(name, name),
            },
            SymbolKind::Name(spelling) => self.token(&spelling.to_string(), written),
            SymbolKind::Error => self.token(written, written),
            SymbolKind::Marker(_) => json!({ "text": printable(written) }),
            SymbolKind::Group(elements) => self.sequence(elements, host),
            // A choice is a use of the macro with no name.
            SymbolKind::Macro(name, sides) if name.text.is_empty() => object("choice", all(sides)),
            SymbolKind::Macro(name, arguments) => {
                let own = self.own.get(name.text.as_str()).filter(|_| !host.is_standard);
                let mut call = object("arguments", all(arguments));
                call["definition"] = json!(own.or(self.standard.get(name.text.as_str())));
                call
            }
            SymbolKind::Repeat(repeated, repetition) => {
                let repeated = self.part(repeated, host);
                match repetition {
                    Repetition::Optional => object("optional", repeated),
                    Repetition::OneOrMore => object("loop", repeated),
                    Repetition::ZeroOrMore => object("optional", object("loop", repeated)),
                }
            }
        }
    }

    /// A token that only an unused macro has is no terminal. The name of a regex has escapes that nobody wrote.
    fn token(&self, name: &str, written: &str) -> Value {
        match self.tokens.get(name) {
            Some(token) if name == written => json!({ "symbol": token.0 }),
            Some(token) => json!({ "symbol": token.0, "text": printable(written) }),
            None => json!({ "text": printable(written) }),
        }
    }
}

/// `json!` would copy `value`, at each level of nesting.
fn object(key: &str, value: Value) -> Value {
    Value::from_iter([(key, value)])
}
