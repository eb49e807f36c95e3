//! A production as a tree, with each inline symbol unfolded once.

use super::budget::Budget;
use super::context::Context;
use super::measure::Measures;
use crate::collections::{Id, IdVec, define_id};
use crate::diagnostic::Diagnostic;
use crate::lean::{Gather, Order};
use crate::lower::expand::{Atom, DefinitionId, NameId, Production};
use crate::lower::recipe::Recipe;
use crate::lower::tree::Role;
use std::ops::Range;

define_id! {
    /// A [`Sequence`].
    SequenceId
}
define_id! {
    /// A [`Choice`]. One that is inside another, or to its right, has a greater id.
    ChoiceId
}
define_id! {
    /// A symbol that is not inline. They are numbered from left to right.
    LeafId
}

impl SequenceId {
    /// The production itself.
    pub const ROOT: SequenceId = SequenceId(0);
}

pub(super) struct Outline<'a> {
    pub sequences: IdVec<SequenceId, Sequence<'a>>,
    pub choices: IdVec<ChoiceId, Choice>,
    pub leaves: IdVec<LeafId, Atom>,
    /// What each leaf is to a tree.
    pub roles: IdVec<LeafId, Role<NameId>>,
}

/// One use of a production.
pub(super) struct Sequence<'a> {
    pub production: &'a Production<'a>,
    pub recipe: &'a Recipe,
    /// One for each of the production's symbols.
    pub parts: Vec<Part>,
    /// The choice of which it is an alternative, and its position there.
    pub within: Option<(ChoiceId, usize)>,
    pub leaves: Range<usize>,
}

#[derive(Clone, Copy)]
pub(super) enum Part {
    Leaf(LeafId),
    Choice(ChoiceId),
}

/// One use of an inline definition.
pub(super) struct Choice {
    pub definition: DefinitionId,
    /// If one can vanish, the first can. So a choice that the parser never gets to has taken the first.
    pub alternatives: Vec<SequenceId>,
    /// The sequence of which it is a part, and its position there.
    pub place: (SequenceId, usize),
    pub leaves: Range<usize>,
}

impl<'a> Outline<'a> {
    pub fn new(
        context: &Context<'a>,
        measures: &Measures<'_>,
        production: &'a Production<'a>,
        recipe: &'a Recipe,
        budget: &mut Budget<'_>,
    ) -> Result<Self, Diagnostic> {
        budget.spend(measures.of(production).size, production.span)?;
        let mut outline =
            Self { sequences: IdVec::new(), choices: IdVec::new(), leaves: IdVec::new(), roles: IdVec::new() };
        outline.add_sequence(context, measures, (production, recipe), None);
        Ok(outline)
    }

    /// The numbers of the leaves in `part`.
    pub fn leaves_of(&self, part: Part) -> Range<usize> {
        match part {
            Part::Leaf(leaf) => leaf.index()..leaf.index() + 1,
            Part::Choice(choice) => self.choices[choice].leaves.clone(),
        }
    }

    fn add_sequence(
        &mut self,
        context: &Context<'a>,
        measures: &Measures<'_>,
        (production, recipe): (&'a Production<'a>, &'a Recipe),
        within: Option<(ChoiceId, usize)>,
    ) -> SequenceId {
        let first = self.leaves.len();
        let id = self.sequences.push(Sequence { production, recipe, parts: Vec::new(), within, leaves: first..first });
        for (position, &atom) in production.atoms.iter().enumerate() {
            let part = match context.inline_of(atom) {
                Some(definition) => Part::Choice(self.add_choice(context, measures, definition, (id, position))),
                None => {
                    self.roles.push(Role::Plain);
                    Part::Leaf(self.leaves.push(atom))
                }
            };
            for leaf in self.leaves_of(part).map(LeafId::new) {
                self.roles[leaf] = production.roles[position].over(self.roles[leaf]);
            }
            self.sequences[id].parts.push(part);
        }
        self.sequences[id].leaves.end = self.leaves.len();
        id
    }

    fn add_choice(
        &mut self,
        context: &Context<'a>,
        measures: &Measures<'_>,
        definition: DefinitionId,
        place: (SequenceId, usize),
    ) -> ChoiceId {
        let first = self.leaves.len();
        let id = self.choices.push(Choice { definition, alternatives: Vec::new(), place, leaves: first..first });
        let mut productions: Vec<_> = context.live_productions(definition).gather();
        productions.order_by_key(|(production, _)| !measures.of(production).can_vanish);
        for (position, production) in productions.into_iter().enumerate() {
            let alternative = self.add_sequence(context, measures, production, Some((id, position)));
            self.choices[id].alternatives.push(alternative);
        }
        self.choices[id].leaves.end = self.leaves.len();
        id
    }
}
