//! Which values a parser keeps, and where.
//!
//! There is one stack for each Rust type, so no value carries a tag, and a rule that hands its
//! value on moves nothing. A value that nothing reads gets no place at all.

use crate::collections::{IdVec, Interner, define_id};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use crate::lean::Gather;
use crate::lower::{Operand, Operation, Program, Recipe, Semantics, TypeId};
use lalr_runtime::generated::Tracking;

define_id! {
    /// A stack of values.
    StackId
}

pub(in crate::emit) struct Storage {
    /// The type on each stack.
    pub stacks: IdVec<StackId, TypeId>,
    /// The stacks whose values could show in which order they are dropped. A failed parse drops one alone in order anyway.
    pub ordered: Vec<StackId>,
    pub terminals: IdVec<TerminalId, Option<StackId>>,
    pub nonterminals: IdVec<NonterminalId, Option<StackId>>,
    /// The program's recipes, less what they would compute for nobody.
    pub recipes: IdVec<RuleId, Recipe>,
    pub tracking: Tracking,
}

impl Storage {
    pub fn new(program: &Program) -> Self {
        let (grammar, semantics) = (&program.grammar, &program.semantics);
        let is_inert = semantics.inert_types();
        let mut recipes = semantics.recipes.map(|recipe| {
            let mut effects = Recipe { result: Operand::Unit, steps: recipe.steps.clone() };
            effects.remove_dead_steps();
            effects
        });
        let read_by = |rule: RuleId, recipe: &Recipe, wanted: &mut Vec<Symbol>| {
            for operand in recipe.operands() {
                if let Operand::Symbol(position) = operand {
                    wanted.push(grammar.rules[rule].rhs[position]);
                }
            }
        };
        // A value of the user's own type stays until its rule is reduced, read or not: dropping it may matter.
        let lasting = grammar.nonterminals.ids().filter(|&id| !is_inert[semantics.nonterminal_types[id]]);
        let mut wanted: Vec<_> =
            lasting.chain(grammar.entries.iter().map(|entry| entry.nonterminal)).map(Symbol::Nonterminal).gather();
        recipes.entries().for_each(|(rule, recipe)| read_by(rule, recipe, &mut wanted));

        let mut stacks: Interner<StackId, TypeId> = Interner::default();
        let (mut terminals, mut nonterminals) = (grammar.terminals.map(|_| None), grammar.nonterminals.map(|_| None));
        while let Some(symbol) = wanted.pop() {
            match symbol {
                Symbol::Terminal(id) => terminals[id] = Some(stacks.intern(&semantics.terminal_types[id])),
                Symbol::Nonterminal(id)
                    if nonterminals[id].is_none() && semantics.nonterminal_types[id] != TypeId::UNIT =>
                {
                    nonterminals[id] = Some(stacks.intern(&semantics.nonterminal_types[id]));
                    for &rule in &grammar.nonterminals[id].rules {
                        recipes[rule] = semantics.recipes[rule].clone();
                        read_by(rule, &recipes[rule], &mut wanted);
                    }
                }
                Symbol::Nonterminal(_) => {}
            }
        }
        share_drops(&mut recipes, semantics);
        let stacks = stacks.into_values();
        let mut ordered: Vec<_> = stacks.ids().filter(|&id| !is_inert[stacks[id]]).gather();
        if ordered.len() == 1 && grammar.error.is_none() {
            ordered.clear();
        }
        Self { stacks, ordered, terminals, nonterminals, tracking: tracking(&recipes), recipes }
    }

    /// Whether the parser has to know where the value of each of its symbols is.
    pub fn is_searched(&self, grammar: &Grammar) -> bool {
        grammar.error.is_some() || !self.ordered.is_empty()
    }

    pub fn stack(&self, symbol: Symbol) -> Option<StackId> {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals[terminal],
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal],
        }
    }
}

/// An action that only drops is written out in place, so one can stand for all, and more rules share a routine.
fn share_drops(recipes: &mut IdVec<RuleId, Recipe>, semantics: &Semantics) {
    let mut first = None;
    for step in recipes.iter_mut().flat_map(|recipe| &mut recipe.steps) {
        if let Operation::Call(action) = &mut step.operation
            && semantics.actions[*action].only_drops()
        {
            *action = *first.get_or_insert(*action);
        }
    }
}

fn tracking(recipes: &[Recipe]) -> Tracking {
    let mut tracking = Tracking::Off;
    for operand in recipes.iter().flat_map(Recipe::operands) {
        match operand {
            Operand::Span { .. } => return Tracking::Tokens,
            Operand::Location(_) | Operand::EmptySpan(_) => tracking = Tracking::Edges,
            Operand::Unit | Operand::Symbol(_) | Operand::Step(_) => {}
        }
    }
    tracking
}
