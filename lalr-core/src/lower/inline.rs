//! Inlining: a production becomes one rule for each choice among its inline symbols' productions.

use super::actions::Recipes;
use super::attributes::{find, word};
use super::expand::{Atom, DefinitionId, Expansion, Production, Source};
use super::levels::LevelNames;
use super::prune::Live;
use super::tokens::Terminals;
use super::{Location, Operand, Recipe};
use crate::collections::{IdVec, Order};
use crate::diagnostic::{Diagnostic, Limit, Limits, Span};
use crate::grammar::{Choice, Inlined, Marks, Preference};
use crate::syntax::ast::{Attribute, Marker};

/// A production with no inline symbol.
pub(super) struct FlatRule {
    pub atoms: Vec<Atom>,
    pub recipe: Recipe,
    pub span: Span,
    pub marks: Marks,
    pub inlined: Vec<Inlined>,
}

pub(super) type FlatRules = IdVec<DefinitionId, Vec<FlatRule>>;

pub(super) fn flatten(
    expansion: &Expansion<'_>,
    recipes: &Recipes,
    live: &Live,
    terminals: &Terminals,
    level_names: &LevelNames,
    limits: &Limits,
) -> Result<FlatRules, Diagnostic> {
    let definitions = &expansion.definitions;
    let order = inline_order(expansion)?;
    let mut inliner = Inliner {
        expansion,
        terminals,
        level_names,
        ranks: definitions.map(|_| None),
        rules: definitions.map(|_| Vec::new()),
        limits,
        size: 0,
    };
    for (rank, &id) in order.iter().enumerate() {
        inliner.ranks[id] = Some(rank);
    }
    for id in order.into_iter().chain(definitions.ids().filter(|&id| !definitions[id].is_inline)) {
        for &position in &live[id] {
            let rules = inliner.flatten(&definitions[id].productions[position], &recipes[id][position])?;
            inliner.rules[id].extend(rules);
        }
    }
    Ok(inliner.rules)
}

/// The inline definitions, each after those that it uses.
///
/// LALRPOP inlines one definition at a time, and what `@L` and `@R` yield beside an empty symbol
/// depends on the order. This is the same order: depth first, from the names in sorted order.
fn inline_order(expansion: &Expansion<'_>) -> Result<Vec<DefinitionId>, Diagnostic> {
    #[derive(Clone, Copy, PartialEq)]
    enum Visit {
        New,
        Open,
        Done,
    }
    let definitions = &expansion.definitions;
    let mut roots: Vec<DefinitionId> = definitions.ids().filter(|&id| definitions[id].is_inline).collect();
    roots.order_by(|&a, &b| definitions[b].name.cmp(&definitions[a].name));
    let (mut visits, mut order) = (definitions.map(|_| Visit::New), Vec::new());
    let mut pending: Vec<(DefinitionId, bool)> = roots.into_iter().map(|root| (root, false)).collect();
    while let Some((id, is_leaving)) = pending.pop() {
        let definition = &definitions[id];
        match visits[id] {
            Visit::New => {
                visits[id] = Visit::Open;
                pending.push((id, true));
                pending.extend(definition.uses().filter(|&used| definitions[used].is_inline).map(|used| (used, false)));
            }
            Visit::Open if is_leaving => {
                visits[id] = Visit::Done;
                order.push(id);
            }
            Visit::Open => {
                let open =
                    pending.iter().rev().filter(|(_, is_leaving)| *is_leaving).map(|&(open, _)| &definitions[open]);
                let culprit = open.into_iter().find(|open| open.rule.is_some()).unwrap_or(definition);
                let message = format!("`{}` cannot be inlined, because it uses itself", culprit.written_name);
                return Err(Diagnostic::error(culprit.span, message).help("remove its `#[inline]`"));
            }
            Visit::Done => {}
        }
    }
    Ok(order)
}

struct Inliner<'a, 'run> {
    expansion: &'run Expansion<'a>,
    terminals: &'run Terminals,
    level_names: &'run LevelNames,
    /// Each inline definition's position in the order of inlining.
    ranks: IdVec<DefinitionId, Option<usize>>,
    rules: FlatRules,
    limits: &'run Limits,
    size: usize,
}

/// One symbol of a production, and what stands for it in one flat rule.
struct Slot<'run> {
    /// The inlined definition, its rank and its chosen rule.
    chosen: Option<(DefinitionId, usize, &'run FlatRule)>,
    first: usize,
    end: usize,
}

impl<'a> Inliner<'a, '_> {
    fn inline_of(&self, atom: Atom) -> Option<(DefinitionId, usize)> {
        let Atom::Definition(id) = atom else { return None };
        Some((id, self.ranks[id]?))
    }

    fn flatten(&mut self, production: &Production<'a>, recipe: &Recipe) -> Result<Vec<FlatRule>, Diagnostic> {
        let choices = |&atom: &Atom| self.inline_of(atom).map_or(1, |(id, _)| self.rules[id].len());
        let counts: Vec<usize> = production.atoms.iter().map(choices).collect();
        let has_inline = production.atoms.iter().any(|&atom| self.inline_of(atom).is_some());
        let (mut picks, mut rules) = (vec![0; counts.len()], Vec::new());
        let total = counts.iter().fold(1usize, |product, &count| product.saturating_mul(count));
        loop {
            let rule = self.combine(production, recipe, &picks);
            if has_inline {
                self.size += 1 + rule.atoms.len().max(counts.len()) + rule.recipe.steps.len();
                if self.size.max(total) > self.limits.get(Limit::InlineSize) {
                    let error = self.limits.exceeded(
                        Limit::InlineSize,
                        production.span,
                        "inlining makes the grammar too large",
                    );
                    return Err(
                        error.note("each `?` and `*` doubles an alternative; a rule of its own for one avoids that")
                    );
                }
            }
            rules.push(rule);
            let Some(carry) = (0..picks.len()).rfind(|&at| picks[at] + 1 < counts[at]) else { return Ok(rules) };
            picks[carry] += 1;
            picks[carry + 1..].fill(0);
        }
    }

    fn combine(&self, production: &Production<'a>, recipe: &Recipe, picks: &[usize]) -> FlatRule {
        let (mut atoms, mut slots) = (Vec::with_capacity(picks.len()), Vec::with_capacity(picks.len()));
        for (&atom, &pick) in production.atoms.iter().zip(picks) {
            let (first, chosen) =
                (atoms.len(), self.inline_of(atom).map(|(id, rank)| (id, rank, &self.rules[id][pick])));
            match chosen {
                Some((.., rule)) => atoms.extend_from_slice(&rule.atoms),
                None => atoms.push(atom),
            }
            slots.push(Slot { chosen, first, end: atoms.len() });
        }
        let (mut marks, mut inlined) = (Marks::default(), Vec::new());
        for slot in &slots {
            let Some((id, _, rule)) = slot.chosen else {
                marks = marks.then(self.marks_of(atoms[slot.first]));
                continue;
            };
            marks = marks.then(rule.marks);
            let definition = &self.expansion.definitions[id];
            if !matches!(definition.source, Source::Marker(_)) {
                inlined.push(Inlined { name: definition.written_name.clone(), symbols: slot.first..slot.end });
            }
        }
        let recipe = self.combine_recipes(recipe, &slots, atoms.len());
        FlatRule { atoms, recipe, span: production.span, marks: marks.then(self.own_marks(production)), inlined }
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
        Marks::of_attributes(own("prec").map(prec), own("prefer").map(prefer))
    }

    fn combine_recipes(&self, host: &Recipe, slots: &[Slot<'_>], length: usize) -> Recipe {
        let mut recipe = Recipe::of(Operand::Unit);
        let mut values = Vec::with_capacity(slots.len());
        for (position, slot) in slots.iter().enumerate() {
            let locate = |location| match location {
                Location::Start(at) => Location::Start(slot.first + at),
                Location::End(at) => Location::End(slot.first + at),
                Location::Behind => edge(slots, position, Side::Start),
                Location::Ahead => edge(slots, position, Side::End),
            };
            values.push(match slot.chosen {
                None => Operand::Symbol(slot.first),
                Some((id, ..))
                    if length > 0 && self.expansion.definitions[id].source == Source::Marker(Marker::Span) =>
                {
                    Operand::Span { first: 0, end: length }
                }
                Some((.., rule)) => recipe.append(&rule.recipe, |operand| match operand {
                    Operand::Symbol(at) => Operand::Symbol(slot.first + at),
                    Operand::Span { first, end } => Operand::Span { first: slot.first + first, end: slot.first + end },
                    Operand::Location(location) => Operand::Location(locate(location)),
                    Operand::EmptySpan(location) => Operand::EmptySpan(locate(location)),
                    Operand::Unit | Operand::Step(_) => operand,
                }),
            });
        }
        recipe.result =
            recipe.append(host, |operand| if let Operand::Symbol(at) = operand { values[at] } else { operand });
        recipe.remove_dead_steps();
        recipe
    }
}

#[derive(Clone, Copy)]
enum Side {
    Start,
    End,
}

/// Where a slot starts or ends. An empty one lies between the neighbours that it had when it was
/// inlined, which may have turned out empty in their turn.
fn edge(slots: &[Slot<'_>], mut position: usize, mut side: Side) -> Location {
    loop {
        let slot = &slots[position];
        let rank = match (slot.chosen, side) {
            (Some((_, rank, _)), _) if slot.first == slot.end => rank,
            (_, Side::Start) => return Location::Start(slot.first),
            (_, Side::End) => return Location::End(slot.end - 1),
        };
        let was_there =
            |&at: &usize| slots[at].first < slots[at].end || slots[at].chosen.is_some_and(|(_, later, _)| later > rank);
        let before = (0..position).rfind(was_there).map(|at| (at, Side::End));
        let after = (position + 1..slots.len()).find(was_there).map(|at| (at, Side::Start));
        (position, side) = match (side, before, after) {
            (Side::Start, Some(neighbour), _) | (Side::End, _, Some(neighbour)) => neighbour,
            (_, Some(neighbour), None) | (_, None, Some(neighbour)) => neighbour,
            (Side::Start, None, None) => return Location::Behind,
            (Side::End, None, None) => return Location::Ahead,
        };
    }
}
