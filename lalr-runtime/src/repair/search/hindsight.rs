//! Every repair by one edit, also before the token that does not fit.
//!
//! An error often shows some tokens after its cause. A parse that runs no action can go back there,
//! as in Burke and Fisher's recovery, and the edit after which it gets furthest is the likeliest cause.

use super::line_end;
use super::tree::PROOF;
use super::trial::{KEEPING, Reading, Step, Trial};
use crate::engine::Cursor;
use crate::interner::Interner;
use crate::lexer::lexeme::Lexeme;
use crate::lexer::lines::{Lines, Phase};
use crate::repair::Slip;
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// With fewer steps than this, only the last few places are tried.
const AMPLE_STEPS: i64 = 50_000;
const FEW_PLACES: usize = 2;
/// So many lines are finished on trial.
const MOST_LINES: usize = 4;

/// What the search has found.
pub struct Hindsight {
    pub edits: Vec<SingleEdit>,
    /// The place at the end of a line, and the steps that finish it, if they succeed and get further than all `edits`.
    pub line_end: Option<(usize, Vec<Step>)>,
}

/// The insertion, deletion or replacement of one token.
#[derive(Clone, Copy)]
pub struct SingleEdit {
    /// Which of the places it is at.
    pub place: usize,
    pub deleted: Option<Lexeme>,
    /// The index of an insertion.
    pub inserted: Option<usize>,
    /// How likely the token that goes is a slip for the one that comes.
    pub slip: Slip,
    /// How far the parser gets with it, beside the others.
    pub reach: Reach,
}

/// Greater is better.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Reach {
    /// Whether the parser gets well past the error.
    pub succeeds: bool,
    pub at: usize,
}

impl Reach {
    const WHOLE: Reach = Reach { succeeds: true, at: usize::MAX };
}

struct Runner {
    cursor: Cursor,
    /// How many tokens it has shifted from the error on.
    shifted: usize,
    /// An earlier runner that it has met, and whose fate it shares.
    leader: Option<usize>,
    has_accepted: bool,
    switches_mode: bool,
}

impl Runner {
    fn at(cursor: Cursor) -> Self {
        Self { cursor, shifted: 0, leader: None, has_accepted: false, switches_mode: false }
    }

    /// Reads a token. Returns the position from which it goes on, or else that at which it has stopped.
    fn step(&mut self, trial: &mut Trial<'_, '_>, error: usize) -> Result<usize, usize> {
        match trial.read(self.cursor) {
            Reading::Shifted(next) => {
                (self.cursor, self.shifted) = (next, self.shifted + usize::from(next.place.at > error));
                Ok(next.place.at)
            }
            Reading::Accepted => {
                self.has_accepted = true;
                Err(Reach::WHOLE.at)
            }
            Reading::Refused => Err(self.cursor.place.at),
        }
    }
}

/// The edits at `places`, the first of which is that of the error.
pub fn search(trial: &mut Trial<'_, '_>, places: &[Cursor]) -> Hindsight {
    let (mut edits, mut runners) = (Vec::new(), Vec::<Runner>::new());
    let (is_thorough, mut line_ends) = (*trial.steps() >= AMPLE_STEPS && !trial.has_ended, Vec::new());
    let count = if *trial.steps() < AMPLE_STEPS { FEW_PLACES } else { places.len() };
    for (place, &cursor) in places.iter().enumerate().take(count) {
        trial.has_ended &= place == 0;
        let Some((next, before)) = trial.peek(cursor) else { continue };
        let Lines { phase, brackets, .. } = before.place.lines;
        if is_thorough && phase == Phase::Broken && (brackets > 0 || place == 0) && line_ends.len() < MOST_LINES {
            line_ends.push((place, line_end::finish(trial, before)));
        }
        let first = runners.len();
        let mut add = |deleted, inserted, slip, cursor: Cursor| {
            runners.push(Runner::at(cursor));
            edits.push(SingleEdit { place, deleted, inserted, slip, reach: Reach::default() });
        };
        if let Some((_, without)) = trial.deletions(before, &next).next() {
            add(Some(next.deleted(false)), None, Slip::None, without);
        }
        for index in 0..trial.insertions.len() {
            if let Some(after) = trial.insert(before, index) {
                add(None, Some(index), Slip::None, after);
                if let Some(replaced) = trial.replace(after, &next, index) {
                    add(Some(next.replaced()), Some(index), trial.slip(&next, index), replaced);
                }
            }
        }
        runners[first..]
            .iter_mut()
            .for_each(|runner| runner.switches_mode = trial.mode(runner.cursor) != trial.mode(before));
    }
    let line_ends = Vec::from_iter(line_ends.into_iter().filter_map(|(place, found)| Some((place, found?))));
    runners.extend(line_ends.iter().map(|&(_, (_, cursor))| Runner::at(cursor)));
    *trial.steps() -= KEEPING * runners.len() as i64 / 2;
    race(trial, &mut runners, places[0].place.at);
    edits.iter_mut().enumerate().for_each(|(index, edit)| edit.reach = reach(&runners, index));
    let best = (0..runners.len()).rev().max_by_key(|&index| reach(&runners, index));
    let best = best.filter(|&index| reach(&runners, index).succeeds).and_then(|index| index.checked_sub(edits.len()));
    let line_end = best.and_then(|index| line_ends.into_iter().nth(index)).map(|(place, (steps, _))| (place, steps));
    Hindsight { edits, line_end }
}

/// The index of the last of `cursors` from which the parser gets furthest past the position `error`.
pub fn furthest(trial: &mut Trial<'_, '_>, cursors: &[Cursor], error: usize) -> Option<(usize, Reach)> {
    let mut runners: Vec<_> = cursors.iter().copied().map(Runner::at).collect();
    race(trial, &mut runners, error);
    (0..cursors.len()).map(|index| (index, reach(&runners, index))).max_by_key(|(_, reach)| *reach)
}

fn reach(runners: &[Runner], index: usize) -> Reach {
    match core::iter::successors(Some(&runners[index]), |runner| Some(&runners[runner.leader?])).last() {
        Some(runner) if runner.has_accepted => Reach::WHOLE,
        // An inserted quote gets far by turning code into text.
        Some(runner) if !runners[index].switches_mode => {
            Reach { succeeds: runner.shifted >= PROOF, at: runner.cursor.place.at }
        }
        _ => Reach::default(),
    }
}

/// Steps the rearmost runner until all have stopped, or until the last one has succeeded and left the others behind.
fn race(trial: &mut Trial<'_, '_>, runners: &mut [Runner], error: usize) {
    let (mut running, mut furthest_stopped) = (BinaryHeap::new(), error);
    // Most stop at their first token.
    for (index, runner) in runners.iter_mut().enumerate() {
        match runner.step(trial, error) {
            Ok(at) => running.push(Reverse((at, index))),
            Err(at) => furthest_stopped = furthest_stopped.max(at),
        }
    }
    // The cursors at the rearmost position, and who came to each first.
    let (mut rear, mut keys, mut firsts) = (0, Interner::default(), Vec::<usize>::new());
    while let Some(Reverse((at, index))) = running.pop() {
        let Runner { cursor, shifted, switches_mode, .. } = runners[index];
        if running.is_empty() && at > furthest_stopped && shifted >= PROOF && !switches_mode {
            return;
        }
        if at > rear {
            rear = at;
            keys.clear();
            firsts.clear();
        }
        if !firsts.is_empty() || running.peek().is_some_and(|next| next.0.0 == at) {
            match keys.intern(cursor.key()) {
                (_, true) => firsts.push(index),
                (number, false) if firsts[number] != index => {
                    runners[index].leader = Some(firsts[number]);
                    runners[firsts[number]].shifted = runners[firsts[number]].shifted.max(shifted);
                    continue;
                }
                (_, false) => {}
            }
        }
        match runners[index].step(trial, error) {
            Ok(at) => running.push(Reverse((at, index))),
            Err(at) => furthest_stopped = furthest_stopped.max(at),
        }
    }
}
