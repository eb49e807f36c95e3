//! From what was salvaged of a file to its index.

use super::{AlternativePlace, FileIndex, Item, Kind, Mention, Name, Role, covers, is_word_character};
use crate::diagnostic::{Limits, Span};
use crate::lower::attributes::find;
use crate::lower::pieces;
use crate::syntax::ast::{
    self, Action, Attribute, Binding, Conversion, Document, Element, Extern, Header, Match, MatchEntry, Pattern, Rule,
    Spelling, Symbol, SymbolKind, Text, Type, TypePiece,
};
use crate::syntax::salvage::{Class, Salvage};
use crate::syntax::{Example, LayoutBlock, Piece};
use std::ops::Range;

pub(super) fn index(text: &str, Salvage { lexemes, items, loose }: Salvage, limits: &Limits) -> FileIndex {
    let mut gatherer = Gatherer { text, index: FileIndex { lexemes, ..FileIndex::default() } };
    for (span, document) in items {
        let item = gatherer.item(span.range(), document);
        gatherer.index.items.push(item);
    }
    loose.into_iter().for_each(|span| gatherer.loose(span.range()));
    let mut index = gatherer.index;
    for ranges in [&mut index.rust, &mut index.attributes, &mut index.variables] {
        ranges.sort_by_key(|range| range.start);
        ranges.dedup_by(|later, earlier| later.start < earlier.end);
    }
    index.mentions.extend(pieces_in_regexes(&index, text, limits));
    // The sort is stable, so what was read wins over what was guessed.
    index.mentions.sort_by_key(|mention| mention.range.start);
    index.mentions.dedup_by_key(|mention| mention.range.start);
    index
}

/// The name in each `(?&name)`.
fn pieces_in_regexes(index: &FileIndex, text: &str, limits: &Limits) -> Vec<Mention> {
    let raw_strings = index.lexemes.iter().filter(|lexeme| lexeme.class == Class::RawString);
    let mut mentions = Vec::new();
    for range in raw_strings.map(|raw| raw.range.clone()).filter(|range| !covers(&index.rust, range.start)) {
        let Some((opener, rest)) = text[range.clone()].split_once('"') else { continue };
        let regex = rest.rsplit_once('"').map_or(rest, |(regex, _)| regex);
        for used in pieces::uses(regex, limits) {
            let end = range.start + opener.len() + '"'.len_utf8() + used.range().end - ')'.len_utf8();
            mentions.push(Mention {
                name: Name::Piece(used.name.to_owned()),
                range: end - used.name.len()..end,
                role: Role::Uses,
            });
        }
    }
    mentions
}

struct Gatherer<'text> {
    text: &'text str,
    index: FileIndex,
}

/// The macro or rule that symbols stand in.
#[derive(Clone, Copy)]
struct Scope<'a> {
    start: usize,
    rule: &'a Rule,
}

fn leaf(kind: Kind, name: Range<usize>, range: Range<usize>) -> Item {
    Item { kind, head: range.clone(), range, name, is_typed: false, children: Vec::new() }
}

fn start_of(attributes: &[Attribute], rest: Span) -> usize {
    attributes.first().map_or(rest.start, |first| first.span.start.min(rest.start)) as usize
}

impl Gatherer<'_> {
    fn mention(&mut self, name: Name, range: Range<usize>, role: Role) {
        self.index.mentions.push(Mention { name, range, role });
    }

    fn symbol_name(&mut self, name: &ast::Name, role: Role) {
        self.mention(Name::Symbol(name.spelling.clone()), name.span.range(), role);
    }

    fn item(&mut self, range: Range<usize>, mut document: Document) -> Item {
        let first = self.index.lexemes_in(&range).first().map_or(range.clone(), |first| first.range.clone());
        let mut item = leaf(Kind::Broken, first, range.clone());
        if let Some(header) = &document.header {
            self.header(header, &range);
            (item.kind, item.name) = (Kind::Header, header.span.range());
        } else if let Some(rule) = document.rules.first() {
            item = self.rule(Scope { start: range.start, rule }, range);
        } else if let Some(block) = document.externs.first() {
            (item.kind, item.children) = (Kind::Extern, self.extern_block(block));
        } else if let Some(piece) = Piece::take_all(&mut document).first() {
            self.attributes(&piece.attributes);
            self.mention(Name::Piece(piece.name.text.clone()), piece.name.span.range(), Role::Defines(Kind::Piece));
            let keyword = self.index.lexemes_before(piece.name.span.start as usize).last();
            item.head.start = keyword.map_or(range.start, |keyword| keyword.range.start);
            (item.kind, item.name) = (Kind::Piece, piece.name.span.range());
        } else if let Some(block) = document.matches.first() {
            item.name = block.span.range();
            (item.kind, item.children) = self.match_block(block);
        } else if !document.levels.is_empty() || &self.text[item.name.clone()] == "precedence" {
            item.kind = Kind::Precedence;
            document
                .levels
                .iter()
                .flat_map(|level| &level.members)
                .for_each(|name| self.symbol_name(name, Role::Ranks));
        } else if let Some(rust) = document.uses.first().or(document.module_attributes.first()) {
            item.kind = Kind::Import;
            self.index.rust.push(rust.span.range());
        } else if let Some(Text { text: path, span }) = document.imports.pop() {
            item.kind = Kind::Import;
            match self.text[span.range()].starts_with('"') {
                true => self.index.imports.push((path, span.range())),
                false => self.index.imports_standard = true,
            }
        }
        item
    }

    fn header(&mut self, header: &Header, range: &Range<usize>) {
        self.attributes(&header.attributes);
        self.index.rust.push(header.span.end as usize..range.end);
    }

    fn attributes(&mut self, attributes: &[Attribute]) {
        // Those that the parser adds have other spans.
        for attribute in attributes.iter().filter(|attribute| self.text[attribute.span.range()].starts_with('#')) {
            self.index.attributes.push(attribute.span.range());
            let (Spelling::Bare(name), [argument]) = (&attribute.name.spelling, &attribute.arguments[..]) else {
                continue;
            };
            let range = argument.name.span.range();
            match (name.as_str(), &argument.name.spelling) {
                ("prec", _) => self.symbol_name(&argument.name, Role::Uses),
                ("mode", Spelling::Bare(mode)) => {
                    self.mention(Name::Mode(mode.clone()), range, Role::Defines(Kind::Mode))
                }
                ("push", Spelling::Bare(mode)) => self.mention(Name::Mode(mode.clone()), range, Role::Uses),
                _ => {}
            }
        }
    }

    fn match_block(&mut self, block: &Match) -> (Kind, Vec<Item>) {
        self.attributes(&block.attributes);
        if let Some(layout) = LayoutBlock::find(&block.attributes) {
            layout.brackets().for_each(|(bracket, _)| self.symbol_name(bracket, Role::Uses));
            layout.tokens().for_each(|token| self.symbol_name(token, Role::Defines(Kind::Token)));
            let tokens = layout.tokens().map(|token| leaf(Kind::Token, token.span.range(), token.span.range()));
            return (Kind::Layout, tokens.collect());
        }
        if block.rungs.is_empty() {
            block.attributes.iter().filter_map(Example::from_attribute).for_each(|example| self.example(&example));
            return (Kind::Errors, Vec::new());
        }
        let entries = block.rungs.iter().flat_map(|rung| &rung.entries);
        (Kind::Match, entries.filter_map(|entry| self.match_entry(entry)).collect())
    }

    fn example(&mut self, example: &Example) {
        self.attributes(&example.attributes);
        let literal = &self.text[example.input.span.range()];
        let (Some(open), Some(close)) = (literal.find('"'), literal.rfind('"')) else { return };
        let mut at = example.input.span.start as usize + open + 1;
        let mut inside = literal[open + 1..close].to_owned();
        if open == 0 {
            inside = ["\\n", "\\r", "\\t"].iter().fold(inside, |inside, escape| inside.replace(escape, "  "));
        }
        for piece in inside.split_inclusive(char::is_whitespace) {
            let word = piece.trim_end();
            if !word.is_empty() && word.chars().all(is_word_character) {
                self.mention(Name::Symbol(Spelling::Bare(word.to_owned())), at..at + word.len(), Role::Quotes);
            }
            at += piece.len();
        }
    }

    fn match_entry(&mut self, entry: &MatchEntry) -> Option<Item> {
        self.attributes(&entry.attributes);
        self.index.rust.extend(entry.guard().map(|guard| guard.span.range()));
        let name = entry.name.as_ref()?;
        self.symbol_name(name, Role::Defines(Kind::Token));
        let head = entry.pattern.span.to(name.span).range();
        let range = start_of(&entry.attributes, entry.pattern.span)..head.end;
        Some(Item { head, ..leaf(Kind::Token, name.span.range(), range) })
    }

    fn extern_block(&mut self, block: &Extern) -> Vec<Item> {
        self.index.rust.extend(block.types.iter().map(|(name, written)| name.span.to(written.span).range()));
        let Some((written, conversions)) = &block.tokens else { return Vec::new() };
        self.index.has_extern_tokens = true;
        self.index.rust.push(written.span.range());
        conversions.iter().map(|conversion| self.conversion(conversion)).collect()
    }

    fn conversion(&mut self, Conversion { attributes, name, fragments, bindings }: &Conversion) -> Item {
        self.attributes(attributes);
        self.symbol_name(name, Role::Defines(Kind::Token));
        // The pattern has no span, but its last fragment is a piece of the text.
        let from = bindings.last().map_or(name.span.end, |binding| binding.span.end) as usize;
        let last = fragments.last().map_or("", String::as_str);
        let closed = from + self.text[from..].find('>').map_or(0, |at| at + 1);
        let end = closed + self.text[closed..].find(last).map_or(0, |at| at + last.len());
        self.index.rust.push(name.span.end as usize..end);
        let range = start_of(attributes, name.span)..end;
        Item { head: name.span.start as usize..end, ..leaf(Kind::Token, name.span.range(), range) }
    }

    fn rule(&mut self, scope: Scope<'_>, range: Range<usize>) -> Item {
        let Rule { attributes, visibility, name, parameters, declared_type, alternatives } = scope.rule;
        let kind = if parameters.is_empty() { Kind::Rule } else { Kind::Macro };
        self.attributes(attributes);
        self.mention(Name::Symbol(Spelling::Bare(name.text.clone())), name.span.range(), Role::Defines(kind));
        let mut children = Vec::new();
        for Text { text, span } in parameters {
            self.mention(Name::Parameter(scope.start, text.clone()), span.range(), Role::Defines(Kind::Parameter));
            children.push(leaf(Kind::Parameter, span.range(), span.range()));
        }
        declared_type.iter().for_each(|declared| self.declared_type(scope, declared));
        for alternative in alternatives {
            self.attributes(&alternative.attributes);
            self.elements(scope, &alternative.elements);
            if let Some(condition) = &alternative.condition {
                self.used(scope, &Spelling::Bare(condition.parameter.text.clone()), condition.parameter.span);
            }
            if let Some(Action::Code { code, .. }) = &alternative.action {
                self.index.rust.push(code.span.range());
            }
            let prefer = find(&alternative.attributes, "prefer").map(|prefer| prefer.span.range());
            self.index.alternatives.push(AlternativePlace { symbols: alternative.span.range(), prefer });
        }
        let after_parameters = parameters.last().map(|last| {
            let end = last.span.end as usize;
            end + self.text[end..range.end].find('>').map_or(0, |at| at + 1)
        });
        let end = declared_type.as_ref().map(|declared| declared.span.end as usize).or(after_parameters);
        let head = visibility.as_ref().unwrap_or(name).span.start as usize..end.unwrap_or(name.span.end as usize);
        Item { kind, range, name: name.span.range(), head, is_typed: declared_type.is_some(), children }
    }

    /// Its pieces have no spans, but those that are words stand in the order of its lexemes.
    fn declared_type(&mut self, scope: Scope<'_>, declared: &Type) {
        self.index.rust.push(declared.span.range());
        let lexemes = self.index.lexemes_in(&declared.span.range()).to_vec();
        let mut rest = lexemes.iter().map(|lexeme| lexeme.range.clone());
        for piece in &declared.pieces {
            match piece {
                TypePiece::Of(symbol) => {
                    self.symbol(scope, symbol);
                    rest.find(|range| range.start >= symbol.span.end as usize);
                }
                TypePiece::Text(text) if text.trim().is_empty() => {}
                TypePiece::Text(text) | TypePiece::Name(text) => {
                    let range = rest.find(|range| self.text[range.clone()] == **text);
                    if let (TypePiece::Name(_), Some(range), Some(_)) = (piece, range, scope.rule.parameter(text)) {
                        self.mention(Name::Parameter(scope.start, text.clone()), range, Role::Uses);
                    }
                }
            }
        }
    }

    fn elements(&mut self, scope: Scope<'_>, elements: &[Element]) {
        for element in elements {
            if let Binding::Named(pattern) = &element.binding {
                self.pattern(pattern);
            }
            self.symbol(scope, &element.symbol);
        }
    }

    fn pattern(&mut self, pattern: &Pattern) {
        match pattern {
            Pattern::Variable { name, .. } => self.index.variables.push(name.span.range()),
            Pattern::Tuple(parts) => parts.iter().for_each(|part| self.pattern(part)),
        }
    }

    fn symbol(&mut self, scope: Scope<'_>, symbol: &Symbol) {
        match &symbol.kind {
            SymbolKind::Name(spelling) => self.used(scope, spelling, symbol.span),
            SymbolKind::Macro(name, arguments) => {
                if symbol.sides().is_none() {
                    self.used(scope, &Spelling::Bare(name.text.clone()), name.span);
                }
                arguments.iter().for_each(|argument| self.symbol(scope, argument));
            }
            SymbolKind::Group(elements) => self.elements(scope, elements),
            SymbolKind::Repeat(repeated, _) => self.symbol(scope, repeated),
            SymbolKind::Marker(_) | SymbolKind::Error => {}
        }
    }

    fn used(&mut self, scope: Scope<'_>, spelling: &Spelling, span: Span) {
        let name = match spelling {
            Spelling::Bare(word) if scope.rule.parameter(word).is_some() => Name::Parameter(scope.start, word.clone()),
            _ => Name::Symbol(spelling.clone()),
        };
        self.mention(name, span.range(), Role::Uses);
    }

    /// Guesses at a stretch that could not be read, so that a rename does not pass it by. Code is taken to run from
    /// `=>` to the end of a line outside its brackets.
    fn loose(&mut self, range: Range<usize>) {
        let Some(item) = self.index.item_before(range.start) else { return };
        let (kind, owner) = (item.kind, item.range.start);
        let parameters = item.children.iter().take_while(|child| child.kind == Kind::Parameter);
        let parameters: Vec<&str> = parameters.map(|parameter| &self.text[parameter.name.clone()]).collect();
        let mut code: Option<(Range<usize>, isize)> = None;
        for lexeme in self.index.lexemes_in(&range).to_vec() {
            let (range, word) = (lexeme.range.clone(), &self.text[lexeme.range]);
            let (before, after) = (&self.text[..range.start], self.text[range.end..].trim_start());
            if let Some((so_far, depth)) = &mut code {
                if *depth > 0 || !self.text[so_far.end..range.start].contains('\n') {
                    *depth +=
                        isize::from(matches!(word, "(" | "[" | "{")) - isize::from(matches!(word, ")" | "]" | "}"));
                    so_far.end = range.end;
                    continue;
                }
                self.index.rust.extend(code.take().map(|(whole, _)| whole));
            }
            match lexeme.class {
                Class::Punctuation if word == ">" && before.ends_with('=') && kind != Kind::Match => {
                    code = Some((range.end..range.end, 0));
                }
                Class::Word if after.starts_with(':') => self.index.variables.push(range),
                Class::Word if matches!(word, "mut" | "if") || before.ends_with('@') || before.ends_with("#[") => {}
                Class::Word if parameters.contains(&word) => {
                    self.mention(Name::Parameter(owner, word.to_owned()), range, Role::Uses);
                }
                Class::Word | Class::Escaped => {
                    self.mention(Name::Symbol(Spelling::Bare(word.trim_matches('`').to_owned())), range, Role::Uses);
                }
                _ => {}
            }
        }
        self.index.rust.extend(code.map(|(whole, _)| whole));
    }
}
