//! Repair without a generated parser, for `lalr parse`.

use super::states::{States, Top};
use super::{Action, END, Failure, Source, Tables};
use crate::grid::Cell;

/// Reads all of `source` as a parser with no actions would, from the state `start`. The source must
/// give only tokens that the parser takes. `seen` gets each, and last the end of the input.
///
/// # Errors
/// The source's.
pub fn rehearse<C: Cell, S: Source>(
    tables: &Tables<'_, C>,
    start: usize,
    mut source: S,
    mut seen: impl FnMut(usize, S::Location, S::Location),
) -> Result<(), Failure<S>> {
    const UNLIMITED: &str = "the stack has no limit";
    let (mut states, mut top) = (States::new(usize::MAX), Top { depth: 0, state: start });
    loop {
        let terminal = source.advance(states.context(tables, top))?;
        seen(terminal, source.start(), source.end());
        states.overwritten.clear();
        top = loop {
            let shape = match tables.action(top.state, terminal) {
                Action::Shift(target) => break states.push(top, target, false).expect(UNLIMITED),
                Action::Reduce(reduction) => tables.shape(reduction),
                Action::Accept | Action::Error => return Ok(()),
            };
            states.memo.floor = states.memo.floor.min(top.depth - shape.0);
            top = states.reduce(tables, top, shape, terminal == END).expect(UNLIMITED);
        };
    }
}
