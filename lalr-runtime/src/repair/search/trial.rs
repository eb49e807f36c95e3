//! The moves of a search: to read, insert or delete a token at any cursor, each for a price.

use crate::engine::{Cursor, Stepper};
use crate::interner::Interner;
use crate::lexer::lexeme::{Kind, Lexeme};
use crate::lexer::lines::LineEvent;
use crate::lexer::modes::{ModeStack, Place};
use crate::lexer::tables::ModeChange;
use crate::machine::Terminal;
use crate::repair::insertion::Insertion;
use alloc::vec::Vec;

/// The price of keeping something in memory, in steps.
pub const KEEPING: i64 = 8;
const BYTES_PER_STEP: usize = 8;

/// One move of a repair, as a search keeps it.
#[derive(Clone, Copy)]
pub enum Edge {
    /// The next token stays.
    Keep,
    /// The token at this index of the insertions goes in.
    Insert(usize),
    /// The next token goes. If it `switches`, it still changes the lexer's mode.
    Delete { switches: bool },
}

/// One move of a repair, in full. With forks, the parser that takes it may have fewer stacks than
/// the search had, and would read the text in another way.
#[derive(Clone, Copy)]
pub enum Step {
    /// The token that ends here stays.
    Keep { end: usize },
    /// The token at this index of the insertions goes in.
    Insert { index: usize, terminal: Terminal, change: ModeChange },
    /// This token goes, and changes the lexer's mode as it says.
    Delete(Lexeme),
}

/// An [`Edge`] of a search, with the places at its ends.
#[derive(Clone, Copy)]
pub struct Origin {
    pub from: Cursor,
    pub edge: Edge,
    pub end: usize,
}

/// What the parser does with the next token.
pub enum Reading {
    Shifted(Cursor),
    Accepted,
    Refused,
}

pub struct Trial<'a, 'b> {
    pub frontier: usize,
    pub insertions: &'a [Insertion<'a>],
    stepper: &'a mut Stepper<'b>,
    depth_limit: usize,
    has_ended: bool,
    /// The places from which the lexer has run, and for each the next token, and the position and the modes before it.
    places: Interner<2>,
    tokens: Vec<Option<(Lexeme, usize, ModeStack)>>,
}

impl<'a, 'b> Trial<'a, 'b> {
    pub fn new(
        stepper: &'a mut Stepper<'b>,
        insertions: &'a [Insertion<'a>],
        depth_limit: usize,
        has_ended: bool,
        frontier: usize,
    ) -> Self {
        Self { frontier, insertions, stepper, depth_limit, has_ended, places: Interner::default(), tokens: Vec::new() }
    }

    #[inline]
    pub fn steps(&mut self) -> &mut i64 {
        &mut self.stepper.graph.nodes.steps
    }

    pub fn is_spent(&self) -> bool {
        self.stepper.graph.is_spent()
    }

    pub fn depth(&self, cursor: Cursor) -> usize {
        self.stepper.graph.depth(cursor.thread.stack)
    }

    /// Reads the next token. Of the rivals of a soft one, those count that lead to the same place as the first.
    pub fn read(&mut self, cursor: Cursor) -> Reading {
        let Some((lexeme, before)) = self.peek(cursor) else { return Reading::Refused };
        let mut after: Option<Cursor> = None;
        self.stepper.take_each(before, lexeme, |stepper, next| match &mut after {
            None => after = Some(next),
            Some(first) if first.place == next.place => first.thread = stepper.graph.unite(first.thread, next.thread),
            Some(_) => {}
        });
        match after {
            None => Reading::Refused,
            Some(after) if after.place == Cursor::END => Reading::Accepted,
            Some(after) => Reading::Shifted(after),
        }
    }

    /// Inserts the token `index` of the insertions.
    #[inline]
    pub fn insert(&mut self, cursor: Cursor, index: usize) -> Option<Cursor> {
        let (Insertion { terminal, mode, .. }, change) = (self.insertions[index], self.change_by(index));
        let Place { at, modes, .. } = cursor.place;
        if !self.has_ended && mode != self.stepper.modes.current(modes)
            || change == ModeChange::Pop && modes == ModeStack::EMPTY
        {
            return None;
        }
        let thread = self.stepper.graph.shift(cursor.thread, Terminal(terminal), self.depth_limit)?;
        let inserted = self.stepper.lexemes.inserted(Terminal(terminal), change, at);
        Some(self.stepper.pass(Cursor { thread, ..cursor }, &inserted))
    }

    /// After the last token, the modes decide nothing.
    #[inline]
    fn change_by(&self, insertion: usize) -> ModeChange {
        if self.has_ended { ModeChange::Stay } else { self.insertions[insertion].change }
    }

    /// Deletes the next token. One that switches to another mode can go in two ways: as if it had
    /// never been written, or with the lexer still switching, on the way to deleting a whole string.
    pub fn deletions(&mut self, cursor: Cursor) -> impl Iterator<Item = (Edge, Cursor)> + use<> {
        // Without its end, the parser would stay in a block for good.
        let can_go = |lexeme: &Lexeme| lexeme.kind != Kind::Token(Terminal::END) && lexeme.event != LineEvent::Dedent;
        let next = self.peek(cursor).filter(|(lexeme, _)| can_go(lexeme));
        let ways = next.map(|(lexeme, before)| {
            let stays = self.stepper.pass(before, &lexeme.deleted(false));
            let switched = self.stepper.pass(before, &lexeme.deleted(true));
            let modes = &self.stepper.modes;
            let switches = modes.current(switched.place.modes) != modes.current(stays.place.modes);
            [Some((Edge::Delete { switches: false }, stays)), switches.then_some((Edge::Delete { switches }, switched))]
        });
        ways.unwrap_or_default().into_iter().flatten()
    }

    /// Whether the parser accepts at `cursor` if the input ends there.
    pub fn is_complete(&mut self, cursor: Cursor) -> bool {
        self.stepper.graph.takes(cursor.thread, Terminal::END)
    }

    /// The step for an edge of the repair that has won.
    pub fn spell_out(&mut self, Origin { from, edge, end }: Origin) -> Step {
        match edge {
            Edge::Keep => Step::Keep { end },
            Edge::Insert(index) => Step::Insert {
                index,
                terminal: Terminal(self.insertions[index].terminal),
                change: self.change_by(index),
            },
            Edge::Delete { switches } => {
                // The search has paid for this move once.
                *self.steps() = i64::MAX;
                let (lexeme, _) = self.peek(from).expect("only a spent budget hides a token");
                Step::Delete(lexeme.deleted(switches))
            }
        }
    }

    /// The next token as the parser at `cursor` gets it, and the cursor just before it.
    fn peek(&mut self, mut cursor: Cursor) -> Option<(Lexeme, Cursor)> {
        loop {
            let (best, at, modes) = self.next_token(cursor)?;
            cursor.place = Place { at, modes, ..cursor.place };
            let lexeme = self.stepper.resolve(cursor, best);
            if best.is_tentative {
                self.pay_for(&lexeme, lexeme.start);
            }
            cursor.place.at = lexeme.start;
            match lexeme.kind {
                Kind::Token(_) => return Some((lexeme, cursor)),
                Kind::Blank | Kind::Rejected => cursor = self.stepper.pass(cursor, &lexeme),
            }
        }
    }

    /// The lexer's next best match that is a token, or whose meaning depends on the cursor.
    /// Rejected text is passed over for free: it is an error of its own.
    fn next_token(&mut self, mut cursor: Cursor) -> Option<(Lexeme, usize, ModeStack)> {
        let (place, is_new) = self.places.intern([cursor.place.at, cursor.place.modes.0]);
        if is_new {
            *self.steps() -= KEEPING;
            self.tokens.push(None);
        }
        while !self.is_spent() {
            if self.tokens[place].is_some() {
                return self.tokens[place];
            }
            let best = self.stepper.best(cursor.place);
            self.pay_for(&best, cursor.place.at);
            let is_open = best.is_tentative || self.stepper.lexemes.layout().is_some();
            let lexeme = if is_open { best } else { self.stepper.resolve(cursor, best) };
            if is_open || matches!(lexeme.kind, Kind::Token(_)) {
                self.tokens[place] = Some((lexeme, cursor.place.at, cursor.place.modes));
            } else {
                cursor = self.stepper.pass(cursor, &lexeme);
            }
        }
        None
    }

    /// Pays for a lexeme that was read from `at`, unless no search has read it before.
    fn pay_for(&mut self, lexeme: &Lexeme, at: usize) {
        if at < self.frontier {
            *self.steps() -= 1 + ((lexeme.end - at) / BYTES_PER_STEP) as i64;
        }
        self.frontier = self.frontier.max(lexeme.end);
    }
}
