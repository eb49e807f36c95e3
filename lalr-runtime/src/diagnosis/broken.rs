//! Strings and comments that begin well, and then break or never end.

use super::openers::is_line_break;
use crate::interner::Interner;
use crate::lexer::automaton::Automaton;
use crate::lexer::input::Input;
use crate::lexer::lexeme::Kind;
use crate::lexer::tables::{DEAD, NO_MATCH};
use crate::lexer::text::terminal_of;
use alloc::vec::Vec;
use core::ops::Range;

/// No escape is longer.
const LONGEST_ESCAPE: usize = 12;

/// Text that is the beginning of a string or a comment, and no more.
pub struct Broken {
    /// What it would have been.
    pub kind: Kind,
    pub opener: Range<usize>,
    /// The first text that it cannot have. Without any, it is only unclosed.
    pub flaw: Option<Range<usize>>,
    /// Where the lexer should go on.
    pub end: usize,
}

/// The lexer's state at a position.
#[derive(Clone, Copy)]
struct Point {
    state: usize,
    at: usize,
}

pub struct Inspector<'a, I: ?Sized> {
    pub automaton: &'a dyn Automaton,
    pub text: &'a I,
}

impl<I: Input + ?Sized> Inspector<'_, I> {
    /// What is broken at `start`, where the lexer found a token up to `matched`, or nothing.
    pub fn broken(&self, start: usize, matched: usize, mode: usize) -> Option<Broken> {
        let mut last = Point { state: self.automaton.start(mode, true), at: start };
        // The first point in free text after the last match, and the last one.
        let (mut opened, mut free) = (None, None);
        while let Some(next) = self.step(last) {
            last = next;
            if self.accepts(last) {
                (opened, free) = (None, None);
            } else if self.is_free(last.state) {
                (opened, free) = (opened.or(Some(last)), Some(last));
            }
        }
        let (opened, free) = opened.zip(free).filter(|(opened, _)| opened.at > matched)?;
        let (kind, opener) = (self.prospect(opened.state)?, start..opened.at);
        if self.is_line_end(last.at) {
            return Some(Broken { kind, opener, flaw: None, end: last.at });
        }
        let flaw_start = if last.at - free.at <= LONGEST_ESCAPE { free.at } else { last.at };
        let (end, is_closed) = self.read_on(Point { state: free.state, at: last.at }, last);
        let flaw = flaw_start..last.at + self.text.unit(last.at)?.1;
        // A lone quote, as in `'a + b`, breaks at once and has no closer.
        Some(Broken { kind, opener, flaw: is_closed.then_some(flaw), end })
    }

    /// Where the token ends if what it cannot have is left out, and whether it does so on its line.
    /// `free` is its last state in free text, which is where it goes on unless it wants its closer.
    fn read_on(&self, mut free: Point, mut point: Point) -> (usize, bool) {
        loop {
            point = match self.step(point) {
                Some(next) => next,
                None if self.accepts(point) => return (point.at, true),
                None if self.is_line_end(point.at) => return (point.at, false),
                None => {
                    let again = Point { at: point.at, ..free };
                    let skipped = Point { at: point.at + self.text.unit(point.at).map_or(0, |unit| unit.1), ..free };
                    self.step(again).unwrap_or(skipped)
                }
            };
            if !self.accepts(point) && self.is_free(point.state) {
                free = point;
            }
        }
    }

    fn step(&self, Point { state, at }: Point) -> Option<Point> {
        let (unit, length) = self.text.unit(at)?;
        Some(Point { state: self.after(state, unit), at: at + length }).filter(|next| next.state != DEAD)
    }

    fn after(&self, state: usize, unit: u32) -> usize {
        self.automaton.next(state, self.automaton.class(unit))
    }

    fn accepts(&self, point: Point) -> bool {
        self.automaton.outcome(point.state) != NO_MATCH
    }

    /// Whether almost anything may come, as it may between quotes.
    fn is_free(&self, state: usize) -> bool {
        b" z+".iter().all(|&byte| self.after(state, byte.into()) != DEAD)
    }

    fn is_line_end(&self, at: usize) -> bool {
        self.text.bytes().get(at).is_none_or(is_line_break)
    }

    /// The nearest match that `state` leads to.
    fn prospect(&self, state: usize) -> Option<Kind> {
        let (mut seen, mut states, mut next) = (Interner::default(), Vec::from([state]), 0);
        while let Some(&state) = states.get(next) {
            let outcome = self.automaton.outcome(state);
            if outcome != NO_MATCH {
                return Some(terminal_of(self.automaton, outcome).map_or(Kind::Blank, Kind::Token));
            }
            let onward = (0..self.automaton.classes()).map(|class| self.automaton.next(state, class));
            states.extend(onward.filter(|&state| state != DEAD && seen.intern([state]).1));
            next += 1;
        }
        None
    }
}
