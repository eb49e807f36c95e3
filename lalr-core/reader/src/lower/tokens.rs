//! The tokens that a grammar declares, and the numbering of its terminals.

use super::attributes::find;
use super::expand::{Atom, Expansion};
use super::layout;
use super::lexicon::LexiconBuilder;
use super::program::{ExternalToken, Lexer};
use super::terminals::Terminals;
use crate::diagnostic::{Diagnostic, Report, Span};
use crate::lean::{Collection, Gather, Map};
use crate::rust::{Imports, TokenPattern};
use crate::syntax::LayoutBlock;
use crate::syntax::ast::{Conversion, Document, Header, Name, Spelling, Type, TypePiece};

/// What the `match` and `extern` blocks say.
pub(super) struct Declared<'a> {
    pub names: Map<&'a Spelling, Span>,
    pub location_type: Option<&'a Type>,
    pub error_type: Option<&'a Type>,
    /// The type and the entries of `extern { enum … }`.
    pub external: Option<&'a (Type, Vec<Conversion>)>,
    pub is_bytes: bool,
    pub imports: Imports,
    header: Span,
}

/// Where `extern` declares a token twice, the last pattern counts and the first gives the order, as in LALRPOP.
pub(super) fn merge_repeats(document: &mut Document, report: &mut Report) {
    for (_, conversions) in document.externs.iter_mut().filter_map(|block| block.tokens.as_mut()) {
        let mut positions = Map::default();
        for conversion in std::mem::take(conversions) {
            let position = *positions.get_or(conversion.name.spelling.clone(), conversions.len());
            let Some(earlier) = conversions.get_mut(position) else {
                conversions.push(conversion);
                continue;
            };
            let message = format!("the token `{}` is declared twice", conversion.name.spelling);
            let warning = Diagnostic::warning(earlier.name.span, message).here("this pattern is ignored");
            report.push(warning.label(conversion.name.span, "this one counts"));
            *earlier = conversion;
        }
    }
}

impl<'a> Declared<'a> {
    pub fn new(header: &Header, document: &'a Document, report: &mut Report) -> Self {
        let bytes = find(&header.attributes, "bytes");
        let mut declared = Self {
            names: Map::default(),
            location_type: None,
            error_type: None,
            external: document.externs.iter().find_map(|block| block.tokens.as_ref()),
            is_bytes: bytes.is_some(),
            imports: Imports::new(document.uses.iter().map(|path| path.text.as_str())),
            header: header.span,
        };
        if let [first, second, ..] = &document.externs[..] {
            report.push(
                Diagnostic::error(second.span, "a grammar has one `extern` block").label(first.span, "the first"),
            );
        }
        for (name, value) in document.externs.iter().flat_map(|block| &block.types) {
            let slot = match name.text.as_str() {
                "Location" => &mut declared.location_type,
                "Error" => &mut declared.error_type,
                other => {
                    report
                        .push(Diagnostic::error(name.span, format!("expected `Location` or `Error`, found `{other}`")));
                    continue;
                }
            };
            if slot.replace(value).is_some() {
                report.push(Diagnostic::error(name.span, format!("the type `{}` is given twice", name.text)));
            }
        }
        let Some((token_type, conversions)) = declared.external else {
            let entries = document.matches.iter().flat_map(|block| &block.rungs).flat_map(|rung| &rung.entries);
            let marks = LayoutBlock::all(&document.matches).flat_map(LayoutBlock::tokens);
            let names = entries.filter_map(|entry| entry.name.as_ref()).chain(marks);
            declared.names.add_all(names.map(|name| (&name.spelling, name.span)));
            if let Some((name, _)) = header.parameters.iter().find(|(name, _)| name.text == "input") {
                report.push(Diagnostic::error(name.span, "with the built-in lexer, `input` already names the text"));
            }
            return declared;
        };
        for span in document.matches.iter().map(|block| block.span).chain(bytes.map(|bytes| bytes.span)) {
            let error = Diagnostic::error(span, "this configures the built-in lexer, which the grammar does not use");
            report.push(error.label(token_type.span, "its tokens are `extern`"));
        }
        declared.names.add_all(conversions.iter().map(|Conversion { name, .. }| (&name.spelling, name.span)));
        declared
    }

    pub fn has_locations(&self) -> bool {
        self.external.is_none() || self.location_type.is_some()
    }

    /// A warning for `Token::Name(String)`, where `String` is a variable and the rules get the whole token.
    fn unmarked_type(&self, conversion: &Conversion, expansion: &Expansion<'_>) -> Option<Diagnostic> {
        let is_type = |name: &str| {
            let of_rules =
                expansion.definitions.iter().filter_map(|definition| definition.rule?.declared_type.as_ref());
            let of_tokens = self.external.iter().flat_map(|(_, all)| all).flat_map(|token| &token.bindings);
            let mut pieces = of_rules.chain(of_tokens).flat_map(|written| &written.pieces);
            name == "String" || pieces.any(|piece| matches!(piece, TypePiece::Name(used) if used == name))
        };
        let is_whole = |name: &String| conversion.fragments[0] == *name && name.starts_with(char::is_uppercase);
        let names = TokenPattern::new(&conversion.fragments).names;
        let name = names.iter().find(|name| !is_whole(name) && self.imports.suggests_type(name, || is_type(name)))?;
        let message = format!("`{name}` in the pattern of `{}` is a variable, not a type", conversion.name.spelling);
        let help = format!("write `<{name}>` to make it the token's value, or `_` to ignore it");
        Some(Diagnostic::warning(conversion.name.span, message).help(help))
    }

    /// Numbers the declared tokens, those that rules use, and `!`.
    pub fn number(&self, document: &Document, expansion: &Expansion<'_>, report: &mut Report) -> (Terminals, Lexer) {
        let (mut is_used, mut error) = (expansion.first_uses.map(|_| false), None);
        for production in expansion.definitions.iter().flat_map(|definition| &definition.productions) {
            for atom in &production.atoms {
                match *atom {
                    Atom::Token(token) => is_used[token] = true,
                    Atom::Error => error = error.or(Some(production.span)),
                    Atom::Definition(_) => {}
                }
            }
        }
        let unlisted = (expansion.tokens.values().entries())
            .filter(|&(token, spelling)| is_used[token] && !self.names.contains_key(spelling))
            .map(|(token, spelling)| Name { spelling: spelling.clone(), span: expansion.first_uses[token] });
        let mut terminals = Terminals::default();
        let lexer = if let Some((token_type, conversions)) = self.external {
            report.extend(unlisted.map(|name| {
                Diagnostic::error(name.span, format!("the token `{}` is missing from `extern`", name.spelling))
                    .label(token_type.span, format!("add `{} => …` to this enum", name.spelling))
            }));
            report.extend(conversions.iter().filter_map(|conversion| self.unmarked_type(conversion, expansion)));
            let token = |Conversion { name, fragments, .. }: &Conversion| ExternalToken {
                terminal: terminals.add(name),
                fragments: fragments.clone(),
                span: name.span,
            };
            Lexer::External(conversions.iter().map(token).gather())
        } else {
            let mut builder = LexiconBuilder::new(&document.matches, self.header, self.is_bytes, report);
            for name in unlisted {
                report.check(builder.add_unlisted(&name));
            }
            let lexicon = builder.finish(&mut terminals, report);
            layout::declare(&document.matches, &mut terminals, report);
            Lexer::BuiltIn(lexicon)
        };
        terminals.grammar.error = error.map(|span| terminals.grammar.add_terminal("!", span));
        (terminals, lexer)
    }
}
