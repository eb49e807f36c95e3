//! Inlining.
//!
//! A production becomes one rule for each way to choose among its inline symbols' productions (`product`), which
//! parses fastest. Where that would multiply it too far (`measure`), it is unfolded once (`outline`) and cut into
//! rules at each choice (`tails`). Those hand their values up in a record (`record`, `values`), from which the
//! production's own rule runs the actions that are due.

mod actions;
mod budget;
mod context;
mod flat;
mod measure;
mod order;
mod outline;
mod product;
mod record;
mod tails;
mod values;

pub(super) use flat::FlatRules;

use super::actions::Recipes;
use super::expand::Expansion;
use super::infer::Typing;
use super::levels::LevelNames;
use super::program::Action;
use super::prune::Live;
use super::recipe::ActionId;
use super::terminals::Terminals;
use crate::collections::IdVec;
use crate::diagnostic::{Diagnostic, Limits};
use crate::lean::Collection;
use actions::Actions;
use budget::Budget;
use context::Context;
use measure::Measures;
use outline::Outline;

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
    order.add_all(definitions.ids().filter(|&id| !definitions[id].is_inline));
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
                product::write_out(&context, &flat.of_definitions, production, recipe, &actions, &mut budget)?
            };
            flat.of_definitions[id].add_all(rules);
        }
    }
    for id in definitions.ids().filter(|&id| !context.is_nonterminal(id)) {
        flat.of_definitions[id].clear();
    }
    Ok(flat)
}
