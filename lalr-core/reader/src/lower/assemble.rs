//! Puts the results of the passes together as a [`Program`].

use super::annotations::flag;
use super::attributes::find;
use super::expand::{Atom, Definition, DefinitionId, Expansion, Source};
use super::infer::Typing;
use super::inline::FlatRules;
use super::program::{Action, Interface, Lexer, Program, Semantics};
use super::recipe::{ActionId, Operand, Recipe};
use super::terminals::Terminals;
use super::tree;
use super::types::TypeId;
use crate::collections::IdVec;
use crate::diagnostic::Span;
use crate::grammar::{NonterminalId, Origin, Rule, Symbol};
use crate::lean::{Collection, Gather, Map, Set};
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
    for (spelling, &terminal) in by_spelling.iter() {
        terminal_types[terminal] = typing.of_token(spelling);
    }
    if let Some(error) = grammar.error {
        terminal_types[error] = typing.recovery;
    }

    let mut nonterminal_types: IdVec<NonterminalId, TypeId> = vec![TypeId::UNIT].into();
    let mut nonterminals = expansion.definitions.map(|_| None);
    let (mut recipes, mut visibilities) = (IdVec::new(), Vec::new());
    for (id, definition) in expansion.definitions.entries() {
        // An entry point with no sentence keeps its parser, which refuses every input.
        if rules.of_definitions[id].is_empty() && definition.visibility().is_none() {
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

    let mut namesakes: Map<&str, usize> = Map::default();
    let tails = rules.tails.map(|tail| {
        let (host, first) = (&expansion.definitions[tail.host], &expansion.definitions[tail.first].written_name);
        let nth = namesakes.get_or_default(first);
        *nth += 1;
        nonterminal_types.push(tail.value_type);
        grammar.add_tail(&host.written_name, first, *nth, host.span)
    });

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
    let (mut forks, mut labelled, mut shapes) = (Vec::new(), Vec::new(), Vec::new());
    let has_tree = tree::is_marked(&header);
    let lefts = nonterminals.iter().copied().chain(tails.iter().copied().map(Some));
    let of_tails = rules.tails.into_vec().into_iter().map(|tail| tail.rules);
    for (lhs, flat_rules) in lefts.zip(rules.of_definitions.into_vec().into_iter().chain(of_tails)) {
        let Some(lhs) = lhs else { continue };
        for flat in flat_rules {
            let rhs = flat.atoms.iter().map(symbol).chain(flat.tail.map(|tail| Symbol::Nonterminal(tails[tail])));
            let rule = Rule { inlined: flat.inlined, ..Rule::new(lhs, rhs.gather(), flat.span) };
            let id = grammar.add_rule(flat.marks.put_on(rule, &grammar));
            forks.add_all(flat.marks.fork().map(|span| (id, span)));
            labelled.add_all(flat.labelled.into_iter().map(|stretch| (id, stretch)));
            if has_tree {
                shapes.push((id, tree::annotation(expansion, flat.node, &flat.roles, flat.span)));
            }
            recipes.push(flat.recipe);
        }
    }
    // Callers count on a rule for each nonterminal. An entry point with no sentence gets one that can never begin.
    for entry in Vec::from_iter(grammar.entries.iter().map(|entry| entry.nonterminal)) {
        if grammar.nonterminals[entry].rules.is_empty() {
            let span = grammar.nonterminals[entry].span;
            grammar.add_rule(Rule::new(entry, vec![Symbol::Nonterminal(entry); 2], span));
            let is_unit = nonterminal_types[entry] == TypeId::UNIT;
            recipes.push(Recipe::of(if is_unit { Operand::Unit } else { Operand::Symbol(0) }));
        }
    }
    for (list, span) in forking_lists(expansion) {
        let rules = nonterminals[list].iter().flat_map(|&list| &grammar.nonterminals[list].rules);
        forks.add_all(rules.map(|&rule| (rule, span)));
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
    let mut program = Program { grammar, lexer: parts.lexer, semantics, interface };
    forks.into_iter().for_each(|(rule, span)| program.annotate(rule, flag("fork", span)));
    shapes.into_iter().for_each(|(rule, shape)| program.annotate(rule, shape));
    program.annotate_lexer(&document.matches);
    labelled.into_iter().for_each(|(rule, stretch)| program.keep_labelled_stretch(rule, stretch));
    program.keep_labels(expansion, &document.externs);
    program
}

/// Each `X+`, `X*` and standard list that is written in an alternative with `#[fork]`, and that attribute. It has no other place for one.
fn forking_lists(expansion: &Expansion<'_>) -> Vec<(DefinitionId, Span)> {
    let (definitions, mut lists) = (&expansion.definitions, Vec::new());
    for production in definitions.iter().flat_map(|definition| &definition.productions) {
        let Some(fork) = production.alternative.and_then(|written| find(&written.attributes, "fork")) else { continue };
        let (mut pending, mut seen) = (Vec::from_iter(production.uses()), Set::default());
        while let Some(id) = pending.pop() {
            if definitions[id].rule.is_none() && seen.insert(id) {
                pending.add_all(definitions[id].uses());
                if !definitions[id].is_inline {
                    lists.push((id, fork.span));
                }
            }
        }
    }
    lists
}

fn origin(definition: &Definition<'_>) -> Origin {
    match &definition.source {
        _ if definition.name != definition.written_name => Origin::Tier(definition.written_name.clone()),
        Source::Rule(_, arguments) if arguments.is_empty() => Origin::Written,
        Source::Rule(..) if definition.rule.is_some() => Origin::Macro,
        _ => Origin::Repetition,
    }
}
