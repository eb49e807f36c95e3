//! Writing out: a production becomes one rule for each choice among its inline symbols' rules.

use super::actions::Actions;
use super::budget::Budget;
use super::context::Context;
use super::flat::FlatRule;
use super::order::{Side, edge};
use crate::collections::IdVec;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Inlined, Marks, ways_to_pick};
use crate::lean::{Collection, Gather};
use crate::lower::attributes::find;
use crate::lower::expand::{Atom, DefinitionId, Production, Source};
use crate::lower::recipe::{Location, Operand, Operation, Recipe, Step};
use crate::syntax::ast::Marker;

/// One symbol of a production, and what stands for it in one flat rule.
struct Slot<'a> {
    /// The inlined definition and its chosen rule.
    chosen: Option<(DefinitionId, &'a FlatRule)>,
    first: usize,
    end: usize,
}

/// The rules of `production`. `rules` has those of the inline definitions that it uses.
pub(super) fn write_out(
    context: &Context<'_>,
    rules: &IdVec<DefinitionId, Vec<FlatRule>>,
    production: &Production<'_>,
    recipe: &Recipe,
    actions: &Actions<'_>,
    budget: &mut Budget<'_>,
) -> Result<Vec<FlatRule>, Diagnostic> {
    let choices = |&atom| context.inline_of(atom).map_or(1, |id| rules[id].len());
    let counts: Vec<usize> = production.atoms.iter().map(choices).gather();
    let has_inline = production.atoms.iter().any(|&atom| context.inline_of(atom).is_some());
    let mut written = Vec::new();
    for picks in ways_to_pick(&counts) {
        let rule = combine(context, rules, production, recipe, actions, &picks);
        if has_inline {
            budget.spend(1 + rule.atoms.len().max(counts.len()) + rule.recipe.steps.len(), production.span)?;
        }
        written.push(rule);
    }
    Ok(written)
}

fn combine(
    context: &Context<'_>,
    rules: &IdVec<DefinitionId, Vec<FlatRule>>,
    production: &Production<'_>,
    recipe: &Recipe,
    actions: &Actions<'_>,
    picks: &[usize],
) -> FlatRule {
    let (mut atoms, mut slots) = (Vec::with_capacity(picks.len()), Vec::with_capacity(picks.len()));
    let (mut marks, mut inlined, mut labelled) = (Marks::default(), Vec::new(), Vec::new());
    let mut roles = Vec::with_capacity(picks.len());
    for ((&atom, &role), &pick) in production.atoms.iter().zip(&production.roles).zip(picks) {
        let first = atoms.len();
        let chosen = context.inline_of(atom).map(|id| (id, &rules[id][pick]));
        if let Some((id, rule)) = chosen {
            atoms.extend_from_slice(&rule.atoms);
            roles.add_all(rule.roles.iter().map(|&inner| role.over(inner)));
            marks = marks.then(rule.marks);
            let definition = &context.expansion.definitions[id];
            for Inlined { name, symbols } in &rule.labelled {
                labelled.push(Inlined { name: name.clone(), symbols: first + symbols.start..first + symbols.end });
            }
            if let Some(written) = definition.rule.filter(|written| find(&written.attributes, "label").is_some()) {
                labelled.push(Inlined { name: written.name.text.clone(), symbols: first..atoms.len() });
            }
            if !matches!(definition.source, Source::Marker(_)) {
                inlined.push(Inlined { name: definition.written_name.clone(), symbols: first..atoms.len() });
            }
        } else {
            atoms.push(atom);
            roles.push(role);
            marks = marks.then(context.marks_of(atom));
        }
        slots.push(Slot { chosen, first, end: atoms.len() });
    }
    let recipe = combine_recipes(context, production, recipe, actions, &slots);
    let marks = marks.then(context.own_marks(production));
    FlatRule {
        atoms,
        tail: None,
        recipe,
        span: production.span,
        marks,
        inlined,
        labelled,
        roles,
        node: production.node.clone(),
    }
}

fn combine_recipes(
    context: &Context<'_>,
    production: &Production<'_>,
    host: &Recipe,
    actions: &Actions<'_>,
    slots: &[Slot<'_>],
) -> Recipe {
    let length = slots.last().map_or(0, |last| last.end);
    let mut recipe = Recipe::of(Operand::Unit);
    let mut values = Vec::with_capacity(slots.len());
    for (position, slot) in slots.iter().enumerate() {
        let locate = |location| match location {
            Location::Start(at) => Location::Start(slot.first + at),
            Location::End(at) => Location::End(slot.first + at),
            Location::Behind => locate_empty(&context.ranks_in(production), slots, position, Side::Start),
            Location::Ahead => locate_empty(&context.ranks_in(production), slots, position, Side::End),
        };
        values.push(match slot.chosen {
            None => Operand::Symbol(slot.first),
            Some((id, _)) if length > 0 && context.expansion.definitions[id].source == Source::Marker(Marker::Span) => {
                Operand::Span { first: 0, end: length }
            }
            Some((_, rule)) => {
                let symbols = take_over(&mut recipe, rule, slot.first, actions);
                recipe.append(&rule.recipe, |operand| match operand {
                    Operand::Symbol(at) => symbols[at],
                    Operand::Span { first, end } => Operand::Span { first: slot.first + first, end: slot.first + end },
                    Operand::Location(location) => Operand::Location(locate(location)),
                    Operand::EmptySpan(location) => Operand::EmptySpan(locate(location)),
                    Operand::Unit | Operand::Step(_) => operand,
                })
            }
        });
    }
    recipe.result = recipe.append(host, |operand| if let Operand::Symbol(at) = operand { values[at] } else { operand });
    recipe.remove_dead_steps();
    recipe
}

/// The operands for the symbols of the inlined `rule`, which start at `first`.
///
/// If an action inside it fails, it drops its values before its host does. So each that it still needs by then is
/// moved to a step: those are dropped before the symbols, the last one first.
fn take_over(recipe: &mut Recipe, rule: &FlatRule, first: usize, actions: &Actions<'_>) -> Vec<Operand> {
    let can_fail = |step: &Step| matches!(step.operation, Operation::Call(action) if actions.all[action].is_fallible);
    let mut is_held = vec![false; rule.atoms.len()];
    if let Some(failing) = rule.recipe.steps.iter().position(can_fail) {
        let later = rule.recipe.steps[failing + 1..].iter().flat_map(|step| &step.operands);
        for operand in later.chain([&rule.recipe.result]) {
            if let Operand::Symbol(at) = *operand {
                is_held[at] = matches!(rule.atoms[at], Atom::Definition(_));
            }
        }
    }
    let operand = |(at, &atom): (usize, &Atom)| match Operand::Symbol(first + at) {
        symbol if is_held[at] => recipe.push(Operation::Tuple, vec![symbol], actions.typing.of(atom)),
        symbol => symbol,
    };
    rule.atoms.iter().enumerate().map(operand).gather()
}

fn locate_empty(ranks: &[Option<usize>], slots: &[Slot<'_>], position: usize, side: Side) -> Location {
    let probe = |at: usize, side| {
        let Slot { first, end, .. } = slots[at];
        (first < end).then(|| if side == Side::Start { Location::Start(first) } else { Location::End(end - 1) })
    };
    match edge(ranks, position, side, probe) {
        Ok(location) => location,
        Err(Side::Start) => Location::Behind,
        Err(Side::End) => Location::Ahead,
    }
}
