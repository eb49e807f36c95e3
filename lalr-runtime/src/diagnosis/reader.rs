//! A parse on cursors, which can go back to mend an error at its cause.

use super::history::{History, RecordId};
use super::input::Origin;
use super::journal::{Fate, Journal};
use super::openers::Mismatches;
use super::wording::{Opener, Role};
use super::words::Words;
use crate::engine::{Cursor, Lane, Lanes, Stepper};
use crate::fork::Allowance;
use crate::lexer::lexeme::{Kind, Lexeme};
use crate::machine::Terminal;
use crate::repair::{Budget, Insertion, Mender, Step};
use alloc::vec::Vec;
use core::ops::Range;

/// How many entries beneath its closer's rule an opener may be.
const MOST_OUTSIDE: usize = 4;

/// Why a parse has stopped.
pub enum Stop {
    /// The cursor is at the end of the input.
    Accepted(Cursor),
    /// The cursor is just before a lexeme that does not fit.
    Stuck(Cursor, Lexeme),
    /// The forks have spent their budget at this lexeme.
    Spent(Cursor, Lexeme),
}

/// A token that a repair has made up, and that belongs to an opener in the text.
pub struct Supplied {
    pub terminal: Terminal,
    pub role: Role,
    pub opener: Range<usize>,
}

pub struct Reader<'a> {
    pub stepper: Stepper<'a>,
    pub origin: &'a dyn Origin,
    pub words: Words<'a>,
    pub history: History,
    pub journal: Journal<'a>,
    pub mismatches: Mismatches,
    pub insertions: &'a [Insertion<'a>],
    pub budget: Budget,
    pub allowance: Allowance,
}

impl<'a> Reader<'a> {
    /// Parses on from `cursor`. Of several lanes, the one that gets furthest has the error.
    pub fn read_on(&mut self, cursor: Cursor) -> Stop {
        let (mut lanes, mut stuck) = (Lanes::default(), None::<(Cursor, Lexeme)>);
        let mut lane = Lane { cursor, steps_left: 0 };
        loop {
            let lexeme = self.stepper.peek(lane.cursor);
            self.stepper.graph.nodes.steps += self.allowance.for_lexeme(&lexeme);
            let mut cursor = lane.cursor;
            cursor.place.at = lexeme.start;
            let mut first = None;
            match lexeme.kind {
                Kind::Token(Terminal::END) if self.accepts(cursor) => return Stop::Accepted(cursor),
                Kind::Token(Terminal::END) | Kind::Rejected => {}
                Kind::Blank => {
                    let after = *first.insert(self.stepper.pass(cursor, &lexeme));
                    lanes.add(&mut self.stepper.graph, Lane { cursor: after, ..lane });
                }
                Kind::Token(_) => {
                    self.stepper.take_each(cursor, lexeme, |stepper, token, after| {
                        let after = self.journal.note(stepper, after, Fate::of(token, true), token);
                        first.get_or_insert(after);
                        lanes.add(&mut stepper.graph, Lane { cursor: after, ..lane });
                    });
                    first.into_iter().for_each(|after| _ = self.record(cursor, &lexeme, after));
                    self.budget.earn();
                }
            }
            if self.stepper.graph.is_spent() {
                return Stop::Spent(cursor, lexeme);
            }
            match &mut stuck {
                _ if first.is_some() => {}
                Some((other, _)) if other.place == cursor.place => {
                    other.thread = self.stepper.graph.unite(other.thread, cursor.thread);
                }
                Some((other, _)) if other.place.at > cursor.place.at => {}
                _ => stuck = Some((cursor, lexeme)),
            }
            match lanes.take_rearmost() {
                Some(next) => lane = next,
                None => {
                    return stuck.map_or(Stop::Spent(cursor, lexeme), |(cursor, lexeme)| Stop::Stuck(cursor, lexeme));
                }
            }
        }
    }

    fn accepts(&mut self, cursor: Cursor) -> bool {
        self.stepper.may_end(cursor.place) && self.stepper.graph.takes(cursor.thread, Terminal::END)
    }

    /// The cursor after a token that the lexer has not found, if the parser takes it.
    pub fn take(&mut self, cursor: Cursor, token: &Lexeme) -> Option<Cursor> {
        let after = self.stepper.take(cursor, token, usize::MAX)?;
        Some(self.journal.note(&mut self.stepper, after, Fate::of(token, true), token))
    }

    /// The cursor after text that the parser does not get, though the lexer does not skip it.
    pub fn leave_out(&mut self, cursor: Cursor, lexeme: &Lexeme) -> Cursor {
        let after = self.stepper.pass(cursor, lexeme);
        self.journal.note(&mut self.stepper, after, Fate::of(lexeme, false), lexeme)
    }

    /// Notes a token that has led from `before` to `after`. Returns its role and its opener, if it has one.
    pub fn record(&mut self, before: Cursor, token: &Lexeme, after: Cursor) -> Option<(Role, Range<usize>)> {
        let Kind::Token(terminal) = token.kind else { return None };
        let last_end = self.history.last_end();
        let range = if token.start == token.end { last_end..last_end } else { self.origin.range(token) };
        let stack = self.stepper.graph.first_of(after.thread.stack);
        let height = self.stepper.graph.depth(stack);
        self.history.add(before, terminal, range.clone(), height);
        let role = self.words.wording.situation(stack.top).0;
        let opener = match role {
            Role::Closer(opener) | Role::Link(opener) => self.opener(opener, height)?,
            Role::Plain | Role::Operator => return None,
        };
        if matches!(role, Role::Closer(_)) && !range.is_empty() {
            self.mismatches.note(self.words.source, opener.clone(), range);
        }
        Some((role, opener))
    }

    /// The role that `terminal` would have at `cursor`.
    pub fn role_at(&mut self, cursor: Cursor, terminal: Terminal) -> Role {
        let graph = &mut self.stepper.graph;
        // The search has paid for this move.
        let own_steps = core::mem::replace(&mut graph.nodes.steps, i64::MAX);
        let state = graph.shift(cursor.thread, terminal, usize::MAX).map(|after| graph.first_of(after.stack).top);
        graph.nodes.steps = own_steps;
        state.map_or(Role::Plain, |state| self.words.wording.situation(state).0)
    }

    /// The bytes of the opener of the token at `height`.
    fn opener(&self, opener: Opener, height: usize) -> Option<Range<usize>> {
        let (Opener::Sign(distance, _) | Opener::Keyword(distance)) = opener;
        let records = self.history.stack().map(|id| self.history.get(id));
        let mut near = records.skip_while(|record| record.height + distance > height).take(MOST_OUTSIDE);
        let found = near.find(|record| match opener {
            _ if record.range.is_empty() => true,
            Opener::Sign(_, sign) => self.words.text(&record.range).contains(&sign),
            Opener::Keyword(_) => self.words.is_keyword(record.terminal, &record.range),
        });
        Some(found?.range.clone()).filter(|range| !range.is_empty())
    }

    /// The cursor before an earlier token, from which the parse goes on as if it had got no further.
    pub fn go_back(&mut self, id: RecordId) -> Cursor {
        self.mismatches.go_back(self.history.get(id).range.start);
        self.history.go_back(id)
    }

    pub fn mender(&mut self) -> (Mender<'_>, &mut Stepper<'a>) {
        (Mender { insertions: self.insertions, depth_limit: usize::MAX, budget: &mut self.budget }, &mut self.stepper)
    }

    /// The cursor after the `steps` of a repair, which come last first, and what they have supplied.
    pub fn follow(&mut self, mut cursor: Cursor, steps: &[Step]) -> (Cursor, Vec<Supplied>) {
        // The search has paid for these moves.
        let own_steps = core::mem::replace(&mut self.stepper.graph.nodes.steps, i64::MAX);
        let mut supplied = Vec::new();
        for step in steps.iter().rev() {
            let token = match *step {
                Step::Insert { terminal, change, .. } => {
                    self.stepper.lexemes.inserted(terminal, change, cursor.place.at)
                }
                Step::Keep { .. } => self.next_token(&mut cursor),
                Step::Delete(deleted) => {
                    self.next_token(&mut cursor);
                    cursor = self.leave_out(cursor, &deleted);
                    continue;
                }
            };
            let mut first = None;
            self.stepper.take_each(cursor, token, |_, &taken, after| _ = first.get_or_insert((taken, after)));
            let Some((taken, after)) = first else { break };
            let fate = if let Step::Insert { terminal, .. } = *step {
                Fate::Inserted(terminal)
            } else {
                Fate::of(&taken, true)
            };
            let after = self.journal.note(&mut self.stepper, after, fate, &taken);
            if let (Some((role, opener)), Step::Insert { terminal, .. }) = (self.record(cursor, &token, after), *step) {
                supplied.push(Supplied { terminal, role, opener });
            }
            cursor = after;
        }
        self.stepper.graph.nodes.steps = own_steps;
        (cursor, supplied)
    }

    /// Moves `cursor` up to the next token, and returns that.
    fn next_token(&mut self, cursor: &mut Cursor) -> Lexeme {
        loop {
            let lexeme = self.stepper.peek(*cursor);
            match lexeme.kind {
                Kind::Token(_) => {
                    cursor.place.at = lexeme.start;
                    return lexeme;
                }
                Kind::Blank => *cursor = self.stepper.pass(*cursor, &lexeme),
                Kind::Rejected => *cursor = self.leave_out(*cursor, &lexeme),
            }
        }
    }
}
