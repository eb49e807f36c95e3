//! How far inlining would multiply each production, and so which are written out and which get tails.

use super::context::Context;
use crate::collections::IdVec;
use crate::diagnostic::{Limit, Limits};
use crate::lower::expand::{DefinitionId, Production};

/// A production is written out if that makes no more rules than this: six `?`.
const MOST_WAYS: usize = 64;
/// It is also written out if that makes no more rules than this for each symbol of its outline. One inline rule
/// with many alternatives multiplies nothing, and tails would only slow it down.
const WAYS_PER_SYMBOL: usize = 2;

#[derive(Clone, Copy, Default)]
pub(super) struct Measure {
    /// The rules that writing out makes.
    ways: usize,
    /// Whether one of them is empty.
    pub can_vanish: bool,
    /// The symbols and productions of the outline.
    pub size: usize,
    /// How deeply inline symbols nest.
    depth: usize,
}

pub(super) struct Measures<'a> {
    context: &'a Context<'a>,
    of_definitions: IdVec<DefinitionId, Measure>,
    /// The inline definitions that a production which is written out uses.
    is_written_out: IdVec<DefinitionId, bool>,
    /// An outline is walked by recursion, and so is the Rust that it becomes.
    most_depth: usize,
}

impl<'a> Measures<'a> {
    /// `order` has each definition after the inline ones that it uses.
    pub fn new(context: &'a Context<'a>, order: &[DefinitionId], limits: &Limits) -> Self {
        let mut measures = Self {
            context,
            of_definitions: context.ranks.map(|_| Measure::default()),
            is_written_out: context.ranks.map(|_| false),
            most_depth: limits.get(Limit::Nesting),
        };
        for &id in order.iter().filter(|&&id| context.ranks[id].is_some()) {
            for (production, _) in context.live_productions(id) {
                let (one, all) = (measures.of(production), &mut measures.of_definitions[id]);
                all.ways = all.ways.saturating_add(one.ways);
                all.can_vanish |= one.can_vanish;
                all.size = all.size.saturating_add(one.size);
                all.depth = all.depth.max(one.depth + 1);
            }
        }
        for &id in order.iter().rev() {
            for (production, _) in context.live_productions(id) {
                if measures.needs_rules(id) && !measures.needs_tails(id, production) {
                    for used in production.atoms.iter().filter_map(|&atom| context.inline_of(atom)) {
                        measures.is_written_out[used] = true;
                    }
                }
            }
        }
        measures
    }

    pub fn of(&self, production: &Production<'_>) -> Measure {
        const SYMBOL: Measure = Measure { ways: 1, can_vanish: false, size: 1, depth: 0 };
        let mut whole = Measure { can_vanish: true, ..SYMBOL };
        for &atom in &production.atoms {
            let part = self.context.inline_of(atom).map_or(SYMBOL, |id| self.of_definitions[id]);
            whole.ways = whole.ways.saturating_mul(part.ways);
            whole.can_vanish &= part.can_vanish;
            whole.size = whole.size.saturating_add(part.size);
            whole.depth = whole.depth.max(part.depth);
        }
        whole
    }

    pub fn needs_rules(&self, id: DefinitionId) -> bool {
        self.context.is_nonterminal(id) || self.is_written_out[id]
    }

    /// Whether `production`, which is one of `id`'s, gets tails.
    pub fn needs_tails(&self, id: DefinitionId, production: &Production<'_>) -> bool {
        let Measure { ways, size, depth, .. } = self.of(production);
        ways > MOST_WAYS.max(size.saturating_mul(WAYS_PER_SYMBOL))
            && depth <= self.most_depth
            && !self.is_written_out[id]
    }
}
