//! Copies states until each loop has one entry, so that it can nest.
//!
//! A string needs this if its first character is special, as where `"""` opens another kind: that character may be
//! an escape, which enters the string's loop from the side.

use super::structure::{Jump, START, Structure};
use crate::collections::IdVec;
use crate::lean::{Collection, Gather};
use crate::scanner::{Direct, DirectId};

/// Copies can multiply. Past this many, the tables take over at the moves that are left.
const MOST_COPIES: usize = 48;

pub(super) fn with_one_entry_per_loop(direct: &Direct) -> Direct {
    let (mut direct, most) = (direct.clone(), direct.states.len() + MOST_COPIES);
    loop {
        let (structure, moves) = (Structure::new(&direct), moves(&direct));
        let Some(&(from, head)) = moves.iter().find(|&&(from, to)| structure.jump(from, to) == Jump::Impossible) else {
            return direct;
        };
        let outer = structure.common_dominator(from, head);
        let after = reached(&direct, head, outer, moves.iter().copied());
        let before = reached(&direct, head, outer, moves.iter().map(|&(from, to)| (to, from)));
        let body: Vec<_> = direct.states.ids().filter(|&id| after[id] && before[id] && id != head).gather();
        if direct.states.len() + body.len() > most {
            return direct;
        }
        let mut copies = direct.states.map(|_| None);
        for &id in &body {
            copies[id] = Some(direct.states.push(direct.states[id].clone()));
        }
        for id in direct.states.ids().filter(|id| *id != head && !body.contains(id)) {
            for target in direct.states[id].moves.iter_mut().filter_map(|step| step.target.as_mut()) {
                *target = copies[*target].unwrap_or(*target);
            }
        }
    }
}

/// The moves of the states that the start leads to. A copy that no move enters is left behind.
fn moves(direct: &Direct) -> Vec<(DirectId, DirectId)> {
    let mut all = Vec::new();
    for (id, state) in direct.states.entries() {
        all.add_all(state.moves.iter().filter_map(|step| Some((id, step.target?))));
    }
    let is_live = reached(direct, START, START, all.iter().copied());
    all.retain(|&(from, _)| is_live[from]);
    all
}

/// The states that `moves` lead to from `first`, without entering `avoided`.
fn reached(
    direct: &Direct,
    first: DirectId,
    avoided: DirectId,
    moves: impl Iterator<Item = (DirectId, DirectId)>,
) -> IdVec<DirectId, bool> {
    let mut targets = direct.states.map(|_| Vec::new());
    moves.filter(|&(_, to)| to != avoided).for_each(|(from, to)| targets[from].push(to));
    let (mut is_reached, mut pending) = (direct.states.map(|_| false), vec![first]);
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut is_reached[id], true) {
            pending.extend(&targets[id]);
        }
    }
    is_reached
}
