//! The choices that led to a stack, as ropes that share their parts.

use crate::lexer::lexeme::{Lexeme, Rank};
use crate::lexer::lines::Phase;
use crate::lexer::modes::Place;
use alloc::vec::Vec;
use core::cmp::Ordering;

/// One decision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// The position of an action among those of its fork.
    Action(usize),
    /// One of several lexemes at a place.
    Lexeme(Reading),
    /// No decision, but the number of something that a caller wants to find again on the winning trail.
    Note(usize),
}

/// What tells a lexeme from its rivals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reading {
    start: usize,
    /// Whether the line before it has ended. At one start, there may be a choice before that and another after it.
    is_past_line: bool,
    is_mark: bool,
    rank: Rank,
}

impl Reading {
    pub fn of(lexeme: &Lexeme, place: Place) -> Self {
        let is_past_line = place.lines.phase != Phase::Broken;
        Self { start: lexeme.start, is_past_line, is_mark: lexeme.is_mark(), rank: lexeme.rank }
    }

    /// The same for rivals, and greater for a later choice.
    pub fn position(self) -> (usize, bool) {
        (self.start, self.is_past_line)
    }

    /// Whether `rival` comes after it. The rank of a line's end depends on the stacks that asked for it.
    pub fn is_before(self, rival: Reading) -> bool {
        if rival.is_mark { !self.is_mark } else { self.rank.is_better_than(rival.rank) }
    }
}

impl Choice {
    /// Whether it wins a tie with another choice at the same fork.
    fn is_better_than(self, other: Choice) -> bool {
        match (self, other) {
            (Choice::Action(own), Choice::Action(other)) => own < other,
            (Choice::Lexeme(own), Choice::Lexeme(other)) => own.rank.is_better_than(other.rank),
            _ => false,
        }
    }
}

/// A sequence of choices. It is greater than the trails that it is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Trail(usize);

impl Trail {
    pub const EMPTY: Trail = Trail(0);
}

#[derive(Clone, Copy)]
enum Rope {
    One(Choice),
    Two(Trail, Trail),
}

#[derive(Default)]
pub struct Trails {
    ropes: Vec<Rope>,
    /// Whether every new trail is empty, for a search that asks only whether some choice goes on.
    pub is_off: bool,
}

impl Trails {
    pub fn clear(&mut self) {
        self.ropes.clear();
    }

    fn add(&mut self, rope: Rope) -> Trail {
        if self.is_off {
            return Trail::EMPTY;
        }
        self.ropes.push(rope);
        Trail(self.ropes.len())
    }

    pub fn extend(&mut self, trail: Trail, choice: Choice) -> Trail {
        let last = self.add(Rope::One(choice));
        self.join(trail, last)
    }

    #[inline]
    pub fn join(&mut self, first: Trail, second: Trail) -> Trail {
        match (first.0, second.0) {
            (0, _) => second,
            (_, 0) if !self.is_off => first,
            _ => self.add(Rope::Two(first, second)),
        }
    }

    pub fn choices(&self, trail: Trail) -> impl Iterator<Item = Choice> {
        let mut rest = Self::unread(trail);
        core::iter::from_fn(move || {
            loop {
                match self.ropes[rest.pop()?.0 - 1] {
                    Rope::One(choice) => return Some(choice),
                    Rope::Two(first, second) => rest.extend([second, first]),
                }
            }
        })
    }

    /// Whether `one` has the better choice where it first differs from `other`. Each move costs one of `steps`.
    pub fn is_better(&self, one: Trail, other: Trail, steps: &mut i64) -> bool {
        if one == other || self.is_off {
            return false;
        }
        let (mut ones, mut others) = (Self::unread(one), Self::unread(other));
        while let (Some(&one), Some(&other)) = (ones.last(), others.last()) {
            *steps -= 1;
            // Opening the later rope first brings a shared part to the front of both, unopened.
            let (rest, first, second) = match (self.ropes[one.0 - 1], self.ropes[other.0 - 1], one.cmp(&other)) {
                (Rope::One(one), Rope::One(other), _) if one != other => return one.is_better_than(other),
                (Rope::One(_), Rope::One(_), _) | (_, _, Ordering::Equal) => {
                    ones.pop();
                    others.pop();
                    continue;
                }
                (Rope::Two(first, second), Rope::One(_), _) | (Rope::Two(first, second), _, Ordering::Greater) => {
                    (&mut ones, first, second)
                }
                (_, Rope::Two(first, second), _) => (&mut others, first, second),
            };
            rest.pop();
            rest.extend([second, first]);
        }
        false
    }

    /// The ropes of `trail` that are still to be read, last first.
    fn unread(trail: Trail) -> Vec<Trail> {
        if trail == Trail::EMPTY { Vec::new() } else { alloc::vec![trail] }
    }
}
