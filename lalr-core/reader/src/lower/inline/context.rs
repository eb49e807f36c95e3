//! What every part of inlining reads.

use crate::collections::IdVec;
use crate::grammar::{Choice, Marks, Preference};
use crate::lean::Gather;
use crate::lower::actions::Recipes;
use crate::lower::attributes::{find, word};
use crate::lower::expand::{Atom, DefinitionId, Expansion, Production};
use crate::lower::levels::LevelNames;
use crate::lower::prune::Live;
use crate::lower::recipe::Recipe;
use crate::lower::terminals::Terminals;
use crate::syntax::ast::Attribute;

/// The results of the passes before.
pub(super) struct Context<'a> {
    pub expansion: &'a Expansion<'a>,
    pub recipes: &'a Recipes,
    pub live: &'a Live,
    pub terminals: &'a Terminals,
    pub level_names: &'a LevelNames,
    /// Each inline definition's position in the order of inlining.
    pub ranks: IdVec<DefinitionId, Option<usize>>,
}

impl<'a> Context<'a> {
    pub fn inline_of(&self, atom: Atom) -> Option<DefinitionId> {
        let Atom::Definition(id) = atom else { return None };
        self.ranks[id].map(|_| id)
    }

    pub fn ranks_in(&self, production: &Production<'_>) -> Vec<Option<usize>> {
        production.atoms.iter().map(|&atom| self.ranks[self.inline_of(atom)?]).gather()
    }

    pub fn is_nonterminal(&self, id: DefinitionId) -> bool {
        let definition = &self.expansion.definitions[id];
        !definition.is_inline || definition.visibility().is_some()
    }

    pub fn live_productions(
        &self,
        id: DefinitionId,
    ) -> impl Iterator<Item = (&'a Production<'a>, &'a Recipe)> + use<'a> {
        let (productions, recipes) = (&self.expansion.definitions[id].productions, &self.recipes[id]);
        self.live[id].iter().map(|&position| (&productions[position], &recipes[position]))
    }

    pub fn marks_of(&self, atom: Atom) -> Marks {
        Marks::of_symbol(match atom {
            Atom::Token(token) => self.terminals.by_spelling.get(&self.expansion.tokens.values()[token]).copied(),
            Atom::Error => self.terminals.grammar.error,
            Atom::Definition(_) => None,
        })
    }

    pub fn own_marks(&self, production: &Production<'_>) -> Marks {
        let own = |name| production.alternative.and_then(|written| find(&written.attributes, name));
        let prec = |attribute: &Attribute| (self.level_names[&attribute.arguments[0].name.spelling].0, attribute.span);
        let prefer = |attribute: &Attribute| {
            let choice = if word(&attribute.arguments[0]) == "shift" { Choice::Shift } else { Choice::Reduce };
            Preference { choice, span: attribute.span }
        };
        Marks::of_attributes(own("prec").map(prec), own("prefer").map(prefer), own("fork").map(|fork| fork.span))
    }
}
