//! The type, the first tokens and a sample of each rule, also where the grammar is at fault elsewhere.
//!
//! What can be read is lowered with every rule as an entry point, so that those that nothing uses yet are kept. An
//! alternative with an error gives way to `!`, and then the grammar is lowered again.

use crate::automaton::First;
use crate::collections::Id;
use crate::conflict::Sentences;
use crate::diagnostic::{Report, Severity, Sources, Span};
use crate::grammar::{NonterminalId, Origin, Symbol, TerminalId};
use crate::lower::attributes::{find, word};
use crate::lower::{Program, TypeId, lower};
use crate::stack::on_large_stack;
use crate::syntax::ast::{
    self, Action, Alternative, Attribute, Binding, Document, Element, Header, Rule, Spelling, SymbolKind, Text, Type,
    TypePiece,
};
use crate::syntax::load_salvaged;
use crate::{InputFile, Loader, Options};

/// Each round gets past one stage of lowering, or past the errors that the round before has caused.
const MOST_ROUNDS: usize = 12;
const LONGEST_SAMPLE: u64 = 40;

pub struct Facts {
    sources: Sources,
    program: Program,
    first: First,
    has_types: bool,
    /// Whether something was left out for its errors.
    pub is_partial: bool,
}

#[derive(Debug)]
pub struct RuleFacts {
    /// With its arguments, for a use of a macro.
    pub name: String,
    /// The name of the file with the definition that the features keep, and the offset of its name there.
    pub file: String,
    pub offset: usize,
    /// `_` stands for the type of a rule that is at fault. A grammar that only builds a tree has none.
    pub value_type: Option<String>,
    pub first_tokens: Vec<String>,
    pub can_be_empty: bool,
    /// A shortest text that is not empty, unless that is long.
    pub sample: Option<String>,
}

impl Facts {
    /// Gives nothing if the errors cannot be worked around.
    pub fn new(root: &InputFile, loader: &mut dyn Loader, options: &Options) -> Option<Self> {
        on_large_stack(&options.limits, || {
            let mut report = Report::default();
            let mut document = load_salvaged(root, loader, &options.limits, &mut report)?;
            let mut header = document.header.take().unwrap_or(Header::plain(Span::START));
            let has_types = find(&header.attributes, "tree").is_none()
                || document.rules.iter().any(|rule| rule.declared_type.is_some());
            document.rules.iter_mut().for_each(|rule| expose(rule, has_types));
            for count in 0..MOST_ROUNDS {
                let mut round = Report { sources: report.sources.clone(), diagnostics: Vec::new() };
                if let Some(program) =
                    lower(header.clone(), document.clone(), &options.features, &options.limits, &mut round)
                {
                    let first = First::new(&program.grammar);
                    return Some(Self { sources: round.sources, program, first, has_types, is_partial: count > 0 });
                }
                let errors = round.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
                let errors: Vec<Span> = errors.map(|error| error.span()).collect();
                let has_changed = remove_faulty_declarations(&mut header, &mut document, &errors);
                if !remove_faulty_alternatives(&mut document, &errors, has_types) && !has_changed {
                    break;
                }
            }
            None
        })
    }

    /// Those of the rule `name`, or of each use of that macro.
    pub fn of_rule(&self, name: &str) -> Vec<RuleFacts> {
        let grammar = &self.program.grammar;
        let sentences = Sentences::new(grammar);
        let named = grammar.nonterminals.entries().filter(|(_, nonterminal)| match nonterminal.origin {
            Origin::Written => nonterminal.name == name,
            Origin::Macro => nonterminal.name.strip_prefix(name).is_some_and(|rest| rest.starts_with('<')),
            _ => false,
        });
        named.map(|(id, _)| self.of(id, &sentences)).collect()
    }

    /// The type of the token that is spelled so.
    pub fn of_token(&self, spelling: &Spelling) -> Option<String> {
        let (name, semantics) = (spelling.to_string(), &self.program.semantics);
        let (token, _) = self.program.grammar.terminals.entries().find(|(_, terminal)| terminal.name == name)?;
        self.spell(semantics.terminal_types[token])
    }

    fn spell(&self, id: TypeId) -> Option<String> {
        self.has_types.then(|| self.program.semantics.types[id].short_text())
    }

    fn of(&self, id: NonterminalId, sentences: &Sentences<'_>) -> RuleFacts {
        let Program { grammar, semantics, .. } = &self.program;
        let first =
            self.first.sets.row(id.index()).ones().map(TerminalId::new).filter(|&token| Some(token) != grammar.error);
        let sides = grammar.nonterminals[id].rules.iter().map(|&rule| &grammar.rules[rule].rhs);
        let short = sides.filter(|side| (1..=LONGEST_SAMPLE).contains(&sentences.length(side)));
        let tokens = short.min_by_key(|side| sentences.length(side)).map(|side| sentences.shortest(side));
        let span = grammar.nonterminals[id].span;
        RuleFacts {
            file: self.sources[span.file].name.clone(),
            offset: span.start as usize,
            name: grammar.nonterminals[id].name.clone(),
            value_type: self.spell(semantics.nonterminal_types[id]),
            first_tokens: first.map(|token| grammar.terminals[token].name.clone()).collect(),
            can_be_empty: self.first.is_nullable(Symbol::Nonterminal(id)),
            sample: tokens.map(|tokens| crate::sample::plain_text(&self.program, &tokens)),
        }
    }
}

/// Makes sure that lowering keeps `rule` as a nonterminal.
fn expose(rule: &mut Rule, has_types: bool) {
    rule.attributes.retain(|attribute| word(attribute) != "inline");
    let is_plain = rule.parameters.is_empty() && super::is_name(&rule.name.text);
    rule.visibility = is_plain.then(|| Text { text: "pub".to_owned(), span: rule.name.span });
    if rule.alternatives.is_empty() {
        give_up(rule, has_types);
    }
}

/// Whether one of `errors` starts between the start of `first` and the end of `last`.
fn is_faulty(errors: &[Span], first: Span, last: Span) -> bool {
    errors.iter().any(|error| error.file == first.file && (first.start..=last.end).contains(&error.start))
}

/// Removes the items of `list` that are at fault, and tells whether there were any.
fn remove<T>(list: &mut Vec<T>, errors: &[Span], place: impl Fn(&T) -> Span) -> bool {
    let before = list.len();
    list.retain(|item| !is_faulty(errors, place(item), place(item)));
    list.len() < before
}

/// The same for attributes, precedence lines, and the entries of blocks.
fn remove_faulty_declarations(header: &mut Header, document: &mut Document, errors: &[Span]) -> bool {
    let from_attributes = |attributes: &mut Vec<Attribute>| remove(attributes, errors, |attribute| attribute.span);
    let mut has_changed = from_attributes(&mut header.attributes);
    has_changed |= remove(&mut document.levels, errors, |level| level.span);
    for block in &mut document.matches {
        has_changed |= from_attributes(&mut block.attributes);
        for rung in &mut block.rungs {
            has_changed |= remove(&mut rung.entries, errors, |entry| {
                entry.pattern.span.to(entry.name.as_ref().unwrap_or(&entry.pattern).span)
            });
            rung.entries.iter_mut().for_each(|entry| has_changed |= from_attributes(&mut entry.attributes));
        }
    }
    // A piece is a block with one entry. Left empty, it would pass for a `match` that lacks `_`.
    document
        .matches
        .retain(|block| !matches!(&block.rungs[..], [only] if only.entries.is_empty() && only.rest.is_none()));
    for rule in &mut document.rules {
        has_changed |= from_attributes(&mut rule.attributes);
        rule.alternatives
            .iter_mut()
            .for_each(|alternative| has_changed |= from_attributes(&mut alternative.attributes));
    }
    has_changed
}

/// Replaces the alternatives and the rules that are at fault, and tells whether there were any.
fn remove_faulty_alternatives(document: &mut Document, errors: &[Span], has_types: bool) -> bool {
    let is_faulty = |first, last| is_faulty(errors, first, last);
    let mut has_changed = false;
    document.rules.retain_mut(|rule| {
        let is_broken = |alternative: &Alternative| match &alternative.action {
            Some(Action::Code { code, .. }) => is_faulty(alternative.span, code.span),
            _ => is_faulty(alternative.span, alternative.span),
        };
        let head_end = rule.declared_type.as_ref().map_or(rule.name.span, |declared| declared.span);
        if is_given_up(rule) && is_faulty(rule.name.span, head_end) {
            // Nothing is left to be at fault but its name.
            has_changed = true;
            return false;
        }
        if is_faulty(rule.name.span, head_end) || rule.alternatives.iter().all(is_broken) {
            give_up(rule, has_types);
        } else if !rule.alternatives.iter().any(is_broken) {
            return true;
        } else if rule.declared_type.is_none() {
            rule.alternatives.retain(|alternative| !is_broken(alternative));
        } else {
            for alternative in rule.alternatives.iter_mut().filter(|alternative| is_broken(alternative)) {
                let attributes = std::mem::take(&mut alternative.attributes);
                *alternative = Alternative { attributes, ..stand_in(alternative.span, true) };
            }
        }
        has_changed = true;
        true
    });
    has_changed
}

/// Leaves `rule` only its name, and a type.
fn give_up(rule: &mut Rule, has_types: bool) {
    let span = rule.name.span;
    rule.alternatives = vec![stand_in(span, has_types)];
    let is_plain = |declared: &Type| !declared.pieces.iter().any(|piece| matches!(piece, TypePiece::Of(_)));
    if has_types && !rule.declared_type.as_ref().is_some_and(is_plain) {
        rule.declared_type = Some(Type { pieces: vec![TypePiece::Text("_".to_owned())], span });
    }
}

/// No alternative that was written has the span of its rule's name.
fn is_given_up(rule: &Rule) -> bool {
    rule.alternatives.iter().any(|alternative| alternative.span == rule.name.span)
}

/// `! => ()`. Its action is never compiled.
fn stand_in(span: Span, has_action: bool) -> Alternative {
    let element = Element { binding: Binding::Plain, symbol: ast::Symbol { kind: SymbolKind::Error, span }, span };
    let action = has_action.then(|| Action::Code { code: Text { text: "()".to_owned(), span }, is_fallible: false });
    Alternative { attributes: Vec::new(), elements: vec![element], condition: None, action, span }
}
