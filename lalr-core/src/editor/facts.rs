//! The type, the first tokens and a sample of each rule, also where the grammar is at fault elsewhere.
//!
//! What can be read is lowered with every rule as an entry point, so that those that nothing uses yet are kept. An
//! alternative with an error gives way to `!`, and then the grammar is lowered again.

use crate::automaton::First;
use crate::collections::Id;
use crate::conflict::Sentences;
use crate::diagnostic::{Report, Severity, Span};
use crate::grammar::{NonterminalId, Origin, Symbol, TerminalId};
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
    program: Program,
    first: First,
    has_types: bool,
}

#[derive(Debug)]
pub struct RuleFacts {
    /// With its arguments, for a use of a macro.
    pub name: String,
    /// `_` stands for the type of a rule that is at fault. A grammar that only builds a tree has none.
    pub value_type: Option<String>,
    pub first_tokens: Vec<String>,
    pub can_be_empty: bool,
    /// A shortest text that is not empty, unless that is long.
    pub sample: Option<String>,
}

impl Facts {
    /// Gives nothing if the fault lies outside the rules.
    pub fn new(root: &InputFile, loader: &mut dyn Loader, options: &Options) -> Option<Self> {
        on_large_stack(&options.limits, || {
            let mut report = Report::default();
            let mut document = load_salvaged(root, loader, &options.limits, &mut report)?;
            let header = document.header.take().unwrap_or_else(plain_header);
            let has_types = !header.attributes.iter().any(|attribute| is_called(attribute, "tree"))
                || document.rules.iter().any(|rule| rule.declared_type.is_some());
            document.rules.iter_mut().for_each(|rule| expose(rule, has_types));
            for _ in 0..MOST_ROUNDS {
                let mut round = Report { sources: report.sources.clone(), diagnostics: Vec::new() };
                if let Some(program) =
                    lower(header.clone(), document.clone(), &options.features, &options.limits, &mut round)
                {
                    return Some(Self { first: First::new(&program.grammar), program, has_types });
                }
                let errors = round.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
                let errors: Vec<Span> = errors.map(|error| error.span()).collect();
                if !remove_faults(&mut document, &errors, has_types) {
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
        RuleFacts {
            name: grammar.nonterminals[id].name.clone(),
            value_type: self.spell(semantics.nonterminal_types[id]),
            first_tokens: first.map(|token| grammar.terminals[token].name.clone()).collect(),
            can_be_empty: self.first.is_nullable(Symbol::Nonterminal(id)),
            sample: tokens.map(|tokens| crate::sample::plain_text(&self.program, &tokens)),
        }
    }
}

fn plain_header() -> Header {
    Header { attributes: Vec::new(), span: Span::START, generics: None, parameters: Vec::new(), where_clause: None }
}

fn is_called(attribute: &Attribute, name: &str) -> bool {
    matches!(&attribute.name.spelling, Spelling::Bare(own) if own == name)
}

/// Makes sure that lowering keeps `rule` as a nonterminal.
fn expose(rule: &mut Rule, has_types: bool) {
    rule.attributes.retain(|attribute| !is_called(attribute, "inline"));
    let is_plain = rule.parameters.is_empty() && rule.name.text.chars().all(super::is_word_character);
    rule.visibility = is_plain.then(|| Text { text: "pub".to_owned(), span: rule.name.span });
    if rule.alternatives.is_empty() {
        give_up(rule, has_types);
    }
}

/// Takes out what the `errors` point into, and tells whether there was any such thing.
fn remove_faults(document: &mut Document, errors: &[Span], has_types: bool) -> bool {
    let is_faulty = |first: Span, last: Span| {
        errors.iter().any(|error| error.file == first.file && (first.start..=last.end).contains(&error.start))
    };
    let mut has_changed = false;
    let mut drop_attributes = |attributes: &mut Vec<Attribute>| {
        let before = attributes.len();
        attributes.retain(|attribute| !is_faulty(attribute.span, attribute.span));
        has_changed |= attributes.len() < before;
    };
    for block in &mut document.matches {
        drop_attributes(&mut block.attributes);
        block
            .rungs
            .iter_mut()
            .flat_map(|rung| &mut rung.entries)
            .for_each(|entry| drop_attributes(&mut entry.attributes));
    }
    for rule in &mut document.rules {
        drop_attributes(&mut rule.attributes);
        rule.alternatives.iter_mut().for_each(|alternative| drop_attributes(&mut alternative.attributes));
    }
    document.rules.retain_mut(|rule| {
        let is_broken = |alternative: &Alternative| match &alternative.action {
            Some(Action::Code { code, .. }) => is_faulty(alternative.span, code.span),
            _ => is_faulty(alternative.span, alternative.span),
        };
        let head_end = rule.declared_type.as_ref().map_or(rule.name.span, |declared| declared.span);
        if rule.alternatives.iter().any(|alternative| alternative.span == rule.name.span)
            && is_faulty(rule.name.span, head_end)
        {
            // It was given up before, so the fault is its name.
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

/// `! => ()`. Its action is never compiled.
fn stand_in(span: Span, has_action: bool) -> Alternative {
    let element = Element { binding: Binding::Plain, symbol: ast::Symbol { kind: SymbolKind::Error, span }, span };
    let action = has_action.then(|| Action::Code { code: Text { text: "()".to_owned(), span }, is_fallible: false });
    Alternative { attributes: Vec::new(), elements: vec![element], condition: None, action, span }
}
