//! Inlining.
//!
//! A production becomes one rule for each way to choose among its inline symbols' productions (`product`), which
//! parses fastest. Where that would multiply it too far (`measure`), it is unfolded once (`outline`) and cut into
//! rules at each choice (`tails`). Those hand their values up in a record (`record`, `values`), from which the
//! production's own rule runs the actions that are due (`actions`).

mod actions;
mod measure;
mod order;
mod outline;
mod product;
mod record;
mod tails;
mod values;

use super::actions::Recipes;
use super::attributes::{find, word};
use super::expand::{Atom, DefinitionId, Expansion, Production};
use super::infer::Typing;
use super::levels::LevelNames;
use super::prune::Live;
use super::tokens::Terminals;
use super::{Action, ActionId, Recipe, TypeId};
use crate::collections::{IdVec, define_id};
use crate::diagnostic::{Diagnostic, Limit, Limits, Span};
use crate::grammar::{Choice, Inlined, Marks, Preference};
use crate::syntax::ast::Attribute;
use actions::Actions;
use measure::Measures;
use outline::Outline;

define_id! {
    /// A [`Tail`].
    TailId
}

/// A production with no inline symbol.
pub(super) struct FlatRule {
    pub atoms: Vec<Atom>,
    /// One more symbol, after the atoms.
    pub tail: Option<TailId>,
    pub recipe: Recipe,
    pub span: Span,
    pub marks: Marks,
    pub inlined: Vec<Inlined>,
}

/// A nonterminal for the rest of a production, from one of its inline symbols on. It is never empty.
pub(super) struct Tail {
    pub host: DefinitionId,
    /// The symbol at which it starts.
    pub first: DefinitionId,
    pub value_type: TypeId,
    pub rules: Vec<FlatRule>,
}

pub(super) struct FlatRules {
    /// An inline definition has none, unless it is an entry point.
    pub of_definitions: IdVec<DefinitionId, Vec<FlatRule>>,
    pub tails: IdVec<TailId, Tail>,
}

/// Tails add to the types and the actions.
pub(super) fn flatten(
    expansion: &Expansion<'_>,
    recipes: &Recipes,
    live: &Live,
    (terminals, level_names): (&Terminals, &LevelNames),
    (typing, actions): (&mut Typing, &mut IdVec<ActionId, Action>),
    limits: &Limits,
) -> Result<FlatRules, Diagnostic> {
    let definitions = &expansion.definitions;
    let mut order = order::inline_order(expansion)?;
    let mut ranks = definitions.map(|_| None);
    for (rank, &id) in order.iter().enumerate() {
        ranks[id] = Some(rank);
    }
    order.extend(definitions.ids().filter(|&id| !definitions[id].is_inline));
    let context = Context { expansion, recipes, live, terminals, level_names, ranks };
    let measures = Measures::new(&context, &order, limits);

    let mut flat = FlatRules { of_definitions: definitions.map(|_| Vec::new()), tails: IdVec::new() };
    let mut budget = Budget { limits, spent: 0 };
    let mut actions = Actions::new(actions, typing);
    for id in order.into_iter().filter(|&id| measures.needs_rules(id)) {
        for &position in &live[id] {
            let (production, recipe) = (&definitions[id].productions[position], &recipes[id][position]);
            let rules = if measures.needs_tails(id, production) {
                let outline = Outline::new(&context, &measures, production, recipe, &mut budget)?;
                tails::cut(&context, &outline, id, &mut actions, &mut flat.tails, &mut budget)?
            } else {
                product::write_out(&context, &flat.of_definitions, production, recipe, &mut budget)?
            };
            flat.of_definitions[id].extend(rules);
        }
    }
    for id in definitions.ids().filter(|&id| !context.is_nonterminal(id)) {
        flat.of_definitions[id].clear();
    }
    let rules = flat.of_definitions.iter_mut().chain(flat.tails.iter_mut().map(|tail| &mut tail.rules)).flatten();
    actions.remove_originals(rules.map(|rule| &mut rule.recipe).collect());
    Ok(flat)
}

/// The results of the passes before.
struct Context<'a> {
    expansion: &'a Expansion<'a>,
    recipes: &'a Recipes,
    live: &'a Live,
    terminals: &'a Terminals,
    level_names: &'a LevelNames,
    /// Each inline definition's position in the order of inlining.
    ranks: IdVec<DefinitionId, Option<usize>>,
}

impl<'a> Context<'a> {
    fn inline_of(&self, atom: Atom) -> Option<DefinitionId> {
        let Atom::Definition(id) = atom else { return None };
        self.ranks[id].map(|_| id)
    }

    fn ranks_in(&self, production: &Production<'_>) -> Vec<Option<usize>> {
        production.atoms.iter().map(|&atom| self.ranks[self.inline_of(atom)?]).collect()
    }

    fn is_nonterminal(&self, id: DefinitionId) -> bool {
        let definition = &self.expansion.definitions[id];
        !definition.is_inline || definition.visibility().is_some()
    }

    fn live_productions(&self, id: DefinitionId) -> impl Iterator<Item = (&'a Production<'a>, &'a Recipe)> + use<'a> {
        let (productions, recipes) = (&self.expansion.definitions[id].productions, &self.recipes[id]);
        self.live[id].iter().map(|&position| (&productions[position], &recipes[position]))
    }

    fn marks_of(&self, atom: Atom) -> Marks {
        Marks::of_symbol(match atom {
            Atom::Token(token) => self.terminals.by_spelling.get(&self.expansion.tokens.values()[token]).copied(),
            Atom::Error => self.terminals.grammar.error,
            Atom::Definition(_) => None,
        })
    }

    fn own_marks(&self, production: &Production<'_>) -> Marks {
        let own = |name| production.alternative.and_then(|written| find(&written.attributes, name));
        let prec = |attribute: &Attribute| (self.level_names[&attribute.arguments[0].name.spelling].0, attribute.span);
        let prefer = |attribute: &Attribute| {
            let choice = if word(&attribute.arguments[0]) == "shift" { Choice::Shift } else { Choice::Reduce };
            Preference { choice, span: attribute.span }
        };
        Marks::of_attributes(own("prec").map(prec), own("prefer").map(prefer), own("fork").map(|fork| fork.span))
    }
}

/// Counts the symbols that inlining writes against [`Limit::InlineSize`].
struct Budget<'a> {
    limits: &'a Limits,
    spent: usize,
}

impl Budget<'_> {
    fn spend(&mut self, symbols: usize, host: Span) -> Result<(), Diagnostic> {
        self.spent = self.spent.saturating_add(symbols);
        if self.spent <= self.limits.get(Limit::InlineSize) {
            return Ok(());
        }
        let error = self.limits.exceeded(Limit::InlineSize, host, "inlining makes the grammar too large");
        Err(error.note("groups, `?`, `*` and `#[inline]` rules are written out at each use; a rule of its own is not"))
    }
}
