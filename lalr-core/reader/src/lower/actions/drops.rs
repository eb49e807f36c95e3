//! Which values a reduction has to drop at a certain time.
//!
//! As in LALRPOP, an alternative owns the values of all its rules. It drops those that it does not hand on when its
//! action ends, the last one first. That holds for a group and for an inlined rule too, whose turn comes before its
//! host's. A token's value is only kept if something reads it, and no order is promised for it.

use crate::collections::IdVec;
use crate::lower::expand::{Atom, DefinitionId, Expansion, Production, Source};
use crate::lower::infer::{Typing, selected};
use crate::lower::types::inert_types;

/// For each definition, whether its value may hold a rule's value that has a destructor.
pub(super) struct Guards(IdVec<DefinitionId, bool>);

impl Guards {
    pub fn new(expansion: &Expansion<'_>, typing: &Typing) -> Self {
        let (is_inert, mut guards) = (inert_types(&typing.types.all), Self(IdVec::new()));
        let only_picks_tokens = |production: &Production<'_>| {
            production.uses().next().is_none() && production.alternative.is_some_and(|written| written.action.is_none())
        };
        // The members of a group or a repetition are defined before it.
        for (id, definition) in expansion.definitions.entries() {
            let may_guard = match &definition.source {
                Source::Rule(..) => !(definition.is_inline && definition.productions.iter().all(only_picks_tokens)),
                Source::Group(_) => (definition.productions.iter())
                    .any(|side| selected(side).into_iter().any(|at| guards.has(side.atoms[at]))),
                Source::Repeat(item, _) => guards.has(*item),
                Source::Marker(_) => false,
            };
            guards.0.push(may_guard && !is_inert[typing.of(Atom::Definition(id))]);
        }
        guards
    }

    pub fn has(&self, atom: Atom) -> bool {
        matches!(atom, Atom::Definition(id) if self.0[id])
    }
}
