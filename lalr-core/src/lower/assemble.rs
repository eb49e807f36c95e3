//! Puts the results of the passes together as a [`Program`].

use super::attributes::find;
use super::expand::{Atom, Definition, Expansion, Source};
use super::infer::Typing;
use super::inline::FlatRules;
use super::tokens::Terminals;
use super::{Action, ActionId, Interface, Lexer, Operand, Program, Recipe, Semantics, TypeId};
use crate::collections::IdVec;
use crate::grammar::{NonterminalId, Origin, Rule, Symbol};
use crate::syntax::ast::{Document, Header};

pub(super) struct Parts {
    pub terminals: Terminals,
    pub lexer: Lexer,
    pub has_locations: bool,
    pub typing: Typing,
    pub actions: IdVec<ActionId, Action>,
    pub rules: FlatRules,
}

pub(super) fn assemble(header: Header, document: Document, expansion: &Expansion<'_>, parts: Parts) -> Program {
    let Parts { terminals: Terminals { mut grammar, by_spelling }, typing, rules, .. } = parts;
    grammar.lalr_only = find(&header.attributes, "LALR").map(|attribute| attribute.span);

    let mut terminal_types = grammar.terminals.map(|_| TypeId::UNIT);
    for (spelling, &terminal) in &by_spelling {
        terminal_types[terminal] = typing.of_token(spelling);
    }
    if let Some(error) = grammar.error {
        terminal_types[error] = typing.recovery;
    }

    let mut nonterminal_types: IdVec<NonterminalId, TypeId> = vec![TypeId::UNIT].into();
    let mut nonterminals = expansion.definitions.map(|_| None);
    let (mut recipes, mut visibilities) = (IdVec::new(), Vec::new());
    for (id, definition) in expansion.definitions.entries() {
        if rules[id].is_empty() || definition.is_inline && definition.visibility().is_none() {
            continue;
        }
        let nonterminal = grammar.add_nonterminal(&definition.name, definition.span, origin(definition));
        nonterminals[id] = Some(nonterminal);
        nonterminal_types.push(typing.of(Atom::Definition(id)));
        if let Some(visibility) = definition.visibility() {
            grammar.add_entry(nonterminal);
            recipes.push(Recipe::of(Operand::Unit));
            visibilities.push(visibility.text.clone());
        }
    }

    let terminals = expansion.tokens.values().map(|spelling| by_spelling.get(spelling).copied());
    let error = grammar.error;
    let symbol = |atom: &Atom| {
        let symbol = match *atom {
            Atom::Token(token) => terminals[token].map(Symbol::Terminal),
            Atom::Definition(id) => nonterminals[id].map(Symbol::Nonterminal),
            Atom::Error => error.map(Symbol::Terminal),
        };
        symbol.expect("every symbol of a live production has a number")
    };
    for (lhs, flat_rules) in nonterminals.iter().zip(rules.into_vec()) {
        let Some(lhs) = *lhs else { continue };
        for flat in flat_rules {
            let rule =
                Rule { inlined: flat.inlined, ..Rule::new(lhs, flat.atoms.iter().map(symbol).collect(), flat.span) };
            grammar.add_rule(flat.marks.put_on(rule, &grammar));
            recipes.push(flat.recipe);
        }
    }

    let semantics = Semantics {
        types: typing.types.all,
        terminal_types,
        nonterminal_types,
        location_type: typing.location,
        token_type: typing.token,
        error_type: typing.error,
        actions: parts.actions,
        recipes,
    };
    let interface = Interface {
        repairs: find(&header.attributes, "repair").is_some(),
        header,
        module_attributes: document.module_attributes,
        uses: document.uses,
        visibilities,
        has_locations: parts.has_locations,
    };
    Program { grammar, lexer: parts.lexer, semantics, interface }
}

fn origin(definition: &Definition<'_>) -> Origin {
    match &definition.source {
        _ if definition.name != definition.written_name => Origin::Tier(definition.written_name.clone()),
        Source::Rule(_, arguments) if arguments.is_empty() => Origin::Written,
        Source::Rule(..) => Origin::Macro,
        _ => Origin::Repetition,
    }
}
