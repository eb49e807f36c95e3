//! Which token the lexer makes of a text.

use crate::collections::Id;
use crate::grammar::TerminalId;
use crate::lean::Gather;
use crate::lower::{Lexicon, ModeId};
use crate::scanner::Scanner;
use lalr_runtime::generated::{Automaton, DEAD, NO_MATCH};

/// The tokens that all of `text` can be in `mode`, best first. There are several if the best match may not count.
pub(super) fn tokens_of(scanner: &Scanner, lexicon: &Lexicon, mode: ModeId, text: &str) -> Vec<TerminalId> {
    let (tables, mode) = (scanner.tables(), mode.index());
    let units: Vec<u32> =
        if lexicon.is_bytes { text.bytes().map(u32::from).gather() } else { text.chars().map(u32::from).gather() };
    let groups = scanner.extras.iter().flat_map(|extras| &extras.groups[mode]).map(|group| tables.root(group.root));
    let token = |root: usize| {
        let step = |state, &unit| Some(tables.next(state, tables.class(unit))).filter(|&next| next != DEAD);
        let outcome = Some(tables.outcome(units.iter().try_fold(root, step)?)).filter(|&one| one != NO_MATCH)?;
        tables.special(outcome).map_or(Some(outcome), |special| special.terminal).map(TerminalId::new)
    };
    [tables.start(mode, true), tables.start(mode, false)].into_iter().chain(groups).filter_map(token).gather()
}
