//! An entry point with no sentence keeps its parser: it is a nonterminal with no rule, so every input is an error.

use super::expand::{Atom, Definition, Expansion};
use super::infer::Typing;
use super::prune::Live;
use super::{Operand, Program, Recipe, TypeId};
use crate::diagnostic::Span;
use crate::grammar::{Origin, Rule, Symbol};

pub(super) struct EmptyEntry {
    /// Its place among all entry points.
    position: usize,
    name: String,
    span: Span,
    visibility: String,
    value: TypeId,
}

pub(super) fn find(expansion: &Expansion<'_>, live: &Live, typing: &Typing) -> Vec<EmptyEntry> {
    let entries = expansion.definitions.entries().filter_map(|(id, entry)| Some((id, entry, entry.visibility()?)));
    let mut empty = Vec::new();
    for (position, (id, Definition { name, span, .. }, visibility)) in entries.enumerate() {
        if live[id].is_empty() {
            let (visibility, value) = (visibility.text.clone(), typing.of(Atom::Definition(id)));
            empty.push(EmptyEntry { position, name: name.clone(), span: *span, visibility, value });
        }
    }
    empty
}

pub(super) fn add(entries: Vec<EmptyEntry>, program: &mut Program) {
    for EmptyEntry { position, name, span, visibility, value } in entries {
        let nonterminal = program.grammar.add_nonterminal(&name, span, Origin::Written);
        program.semantics.nonterminal_types.push(value);
        program.grammar.add_entry(nonterminal);
        program.semantics.recipes.push(Recipe::of(Operand::Unit));
        program.grammar.entries[position..].rotate_right(1);
        program.interface.visibilities.insert(position, visibility);
    }
    let grammar = &mut program.grammar;
    if grammar.rules.len() == grammar.entries.len() {
        // Generated code needs some reduction to choose. No input completes `S → S S`.
        let only = grammar.entries[0].nonterminal;
        grammar.add_rule(Rule::new(only, vec![Symbol::Nonterminal(only); 2], grammar.nonterminals[only].span));
        program.semantics.recipes.push(Recipe::of(match program.semantics.nonterminal_types[only] {
            TypeId::UNIT => Operand::Unit,
            _ => Operand::Symbol(0),
        }));
    }
}
