//! The order in which definitions are inlined, and the locations that depend on it.

use crate::diagnostic::Diagnostic;
use crate::grammar::{Recursion, used_first};
use crate::lean::{Gather, Order};
use crate::lower::expand::{DefinitionId, Expansion};

/// The inline definitions, each after those that it uses.
///
/// LALRPOP inlines one definition at a time, and what `@L` and `@R` yield beside an empty symbol
/// depends on the order. This is the same order: depth first, from the names in sorted order.
pub(super) fn inline_order(expansion: &Expansion<'_>) -> Result<Vec<DefinitionId>, Diagnostic> {
    let definitions = &expansion.definitions;
    let mut roots: Vec<DefinitionId> = definitions.ids().filter(|&id| definitions[id].is_inline).gather();
    roots.order_by(|&a, &b| definitions[b].name.cmp(&definitions[a].name));
    let uses = |id: DefinitionId| definitions[id].uses().filter(|&used| definitions[used].is_inline).gather();
    used_first(&roots, uses).map_err(|Recursion { path, repeated }| {
        let written = path.into_iter().find(|&id| definitions[id].rule.is_some());
        let culprit = &definitions[written.unwrap_or(repeated)];
        let message = format!("`{}` cannot be inlined, because it uses itself", culprit.written_name);
        Diagnostic::error(culprit.span, message).help("remove its `#[inline]`")
    })
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Start,
    End,
}

/// Looks for the symbol that says where the empty one at `position` starts or ends. It lies between the
/// neighbours that it had when it was inlined, which may have turned out empty in their turn.
///
/// `ranks` has each inline symbol's place in the order. `probe` gets a symbol and the side of it that counts, and
/// gives nothing if the symbol is empty. If all are, the error is the side of the whole alternative that counts.
pub(super) fn edge<T>(
    ranks: &[Option<usize>],
    mut position: usize,
    mut side: Side,
    mut probe: impl FnMut(usize, Side) -> Option<T>,
) -> Result<T, Side> {
    'neighbours: loop {
        let mut before = (0..position).rev().map(|at| (at, Side::End));
        let mut after = (position + 1..ranks.len()).map(|at| (at, Side::Start));
        let neighbours: [&mut dyn Iterator<Item = _>; 2] = match side {
            Side::Start => [&mut before, &mut after],
            Side::End => [&mut after, &mut before],
        };
        for (at, facing) in neighbours.into_iter().flatten() {
            if let Some(found) = probe(at, facing) {
                return Ok(found);
            }
            if ranks[at] > ranks[position] {
                (position, side) = (at, facing);
                continue 'neighbours;
            }
        }
        return Err(side);
    }
}
