//! What became of each token, for a tree.
//!
//! The notes hang on a cursor's trail, so going back to a cursor forgets the later ones, and a fork keeps the winner's.

use super::input::Origin;
use crate::engine::{Choice, Cursor, Stepper};
use crate::lexer::lexeme::{Kind, Lexeme};
use crate::machine::Terminal;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Copy)]
pub enum Fate {
    Taken(Terminal),
    /// The text lacks it.
    Inserted(Terminal),
    /// The parser never got it. Without a terminal, it is no token.
    LeftOut(Option<Terminal>),
}

impl Fate {
    /// That of a lexeme which the parser has taken, or which it has not.
    pub fn of(lexeme: &Lexeme, is_taken: bool) -> Self {
        match lexeme.kind {
            Kind::Token(terminal) if is_taken => Fate::Taken(terminal),
            Kind::Token(terminal) => Fate::LeftOut(Some(terminal)),
            Kind::Blank | Kind::Rejected => Fate::LeftOut(None),
        }
    }
}

#[derive(Clone)]
pub struct Passage {
    pub fate: Fate,
    pub range: Range<usize>,
    /// The lexer's mode after it.
    pub mode: usize,
}

/// One way through an input.
#[derive(Default)]
pub struct Way {
    pub passages: Vec<Passage>,
    /// The position of the chosen action at each fork.
    pub actions: Vec<usize>,
}

pub struct Journal<'a> {
    pub origin: &'a dyn Origin,
    /// Those of all ways that were tried, if they are kept.
    pub passages: Option<Vec<Passage>>,
}

impl Journal<'_> {
    /// Notes `fate` for the lexeme that has led to the cursor `after`.
    #[inline]
    pub fn note(&mut self, stepper: &mut Stepper<'_>, mut after: Cursor, fate: Fate, lexeme: &Lexeme) -> Cursor {
        if let Some(passages) = &mut self.passages {
            let range = if lexeme.start == lexeme.end { 0..0 } else { self.origin.range(lexeme) };
            after.thread.trail = stepper.graph.nodes.trails.extend(after.thread.trail, Choice::Note(passages.len()));
            passages.push(Passage { fate, range, mode: stepper.modes.current(after.place.modes) });
        }
        after
    }

    /// The way that has led to `cursor`.
    pub fn way_to(&self, stepper: &mut Stepper<'_>, cursor: Cursor) -> Way {
        let (mut way, passages) = (Way::default(), self.passages.as_deref().unwrap_or_default());
        for choice in stepper.graph.choices(cursor.thread) {
            match choice {
                Choice::Note(number) => way.passages.push(passages[number].clone()),
                Choice::Action(position) => way.actions.push(position),
                Choice::Lexeme(_) => {}
            }
        }
        way
    }
}
