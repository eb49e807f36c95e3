//! The tokens that the next one may turn out to be, before any guard is asked.

use super::judge::{Guard, Guards, Judge, WithGuards};
use super::layout::When;
use super::lexeme::{Kind, Lexemes};
use super::lines::Phase;
use super::modes::{Modes, Place};
use crate::machine::Terminal;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::ops::Range;

/// Guards that all refuse, and list their tokens.
struct Refusals<'a>(RefCell<&'a mut Vec<Terminal>>);

impl Guards for Refusals<'_> {
    fn holds(&self, _: Guard, terminal: Terminal, _: Range<usize>) -> bool {
        self.0.borrow_mut().push(terminal);
        false
    }
}

/// If guards decide what the token after `place` is, lists the `candidates` and returns its start.
pub fn foresee(
    lexemes: &mut dyn Lexemes,
    modes: &mut Modes,
    mut place: Place,
    judge: &mut dyn Judge,
    candidates: &mut Vec<Terminal>,
) -> Option<usize> {
    loop {
        let (best, refusals) = (lexemes.read(place.at, modes.current(place.modes)), Refusals(RefCell::new(candidates)));
        let refusing = &mut WithGuards { judge, guards: Some(&refusals) };
        let lexeme = modes.resolve(lexemes, place, best, refusing);
        match (lexeme.kind, candidates.is_empty()) {
            (Kind::Blank, true) => {
                place = modes.pass(place, &lexeme);
                continue;
            }
            // If the text may be skipped, the token may be any.
            (Kind::Blank, false) | (_, true) => return None,
            (Kind::Token(terminal), false) => candidates.push(terminal),
            (Kind::Rejected, false) => {}
        }
        if let Some((rules, _)) = lexemes.layout()
            && rules.when == When::Needed
            && place.lines.phase == Phase::Broken
        {
            candidates.extend(rules.newline);
        }
        return Some(lexeme.start);
    }
}
