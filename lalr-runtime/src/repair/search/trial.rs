//! The moves of a search: to read, insert or delete a token at any cursor, each for a price.

use crate::engine::{Cursor, Stepper};
use crate::interner::Interner;
use crate::lexer::lexeme::{Kind, Lexeme};
use crate::lexer::lines::LineEvent;
use crate::lexer::modes::{ModeStack, Place};
use crate::lexer::tables::ModeChange;
use crate::machine::Terminal;
use crate::repair::insertion::Insertion;
use crate::repair::similar::{Slip, literal, slip};
use alloc::vec::Vec;

/// The price of keeping something in memory, in steps.
pub const KEEPING: i64 = 8;
const BYTES_PER_STEP: usize = 8;
/// Past this many, the tokens that were found are forgotten. Reading them again costs steps.
const MOST_FOUND: usize = 4096;

/// One move of a repair, as a search keeps it.
#[derive(Clone, Copy)]
pub enum Edge {
    /// The next token stays.
    Keep,
    /// The token at this index of the insertions goes in.
    Insert(usize),
    /// The next token goes. If it `switches`, it still changes the lexer's mode.
    Delete { switches: bool },
    /// The next token gives way to the one at this index of the insertions.
    Replace(usize, Slip),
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
    pub has_ended: bool,
    /// The places from which the lexer has run, and for each what it has found.
    places: Interner<2>,
    tokens: Vec<Option<Found>>,
}

/// The lexer's next best match that is a token, or whose meaning depends on the cursor.
struct Found {
    lexeme: Lexeme,
    /// The position and the modes before it.
    at: usize,
    modes: ModeStack,
    meaning: Meaning,
}

#[derive(Clone, Copy)]
enum Meaning {
    /// It depends on the cursor.
    Open,
    /// This token, which has no rival and changes nothing but the position.
    Plain(Terminal),
    /// Any other token.
    Settled,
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

    pub fn mode(&self, cursor: Cursor) -> usize {
        self.stepper.modes.current(cursor.place.modes)
    }

    /// Reads the next token. Of the rivals of a soft one, those count that lead to the same place as the first.
    pub fn read(&mut self, cursor: Cursor) -> Reading {
        let Some(found) = self.next_token(cursor) else { return Reading::Refused };
        let Meaning::Plain(terminal) = found.meaning else { return self.read_any(cursor) };
        let place = Place { at: found.lexeme.end, modes: found.modes, ..cursor.place };
        let shifted = self.stepper.graph.shift(cursor.thread, terminal, usize::MAX);
        shifted.map_or(Reading::Refused, |thread| Reading::Shifted(Cursor { thread, place }))
    }

    fn read_any(&mut self, cursor: Cursor) -> Reading {
        let Some((lexeme, before)) = self.peek(cursor) else { return Reading::Refused };
        let mut after: Option<Cursor> = None;
        self.stepper.take_each(before, lexeme, |stepper, _, next| match &mut after {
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

    /// How likely it is that `token` is a slip for the token `index` of the insertions.
    pub fn slip(&self, token: &Lexeme, index: usize) -> Slip {
        let Kind::Token(terminal) = token.kind else { return Slip::None };
        let written = self.stepper.lexemes.text(token).or_else(|| literal(self.stepper.graph.machine.name(terminal)?));
        written
            .zip(literal(self.insertions[index].spelling))
            .map_or(Slip::None, |(written, meant)| slip(written, meant))
    }

    /// Deletes `token` where the token `index` of the insertions has gone in before it, and has led to `inserted`.
    pub fn replace(&mut self, inserted: Cursor, token: &Lexeme, index: usize) -> Option<Cursor> {
        let is_possible = token.start < token.end && self.insertions[index].change == ModeChange::Stay;
        is_possible.then(|| self.stepper.pass(inserted, &token.replaced()))
    }

    /// Deletes `token`, which comes just after `before`. One that switches to another mode can go in two ways: as if it
    /// had never been written, or with the lexer still switching, on the way to deleting a whole string.
    pub fn deletions(&mut self, before: Cursor, token: &Lexeme) -> impl Iterator<Item = (Edge, Cursor)> + use<> {
        // Without its end, the parser would stay in a block for good.
        let can_go = token.kind != Kind::Token(Terminal::END) && !matches!(token.event, LineEvent::Dedent);
        let stays = can_go.then(|| self.stepper.pass(before, &token.deleted(false)));
        let mut switched =
            stays.filter(|_| token.change != ModeChange::Stay).map(|_| self.stepper.pass(before, &token.deleted(true)));
        switched.take_if(|switched| self.mode(*switched) == self.mode(before));
        let way = |switches| move |cursor| (Edge::Delete { switches }, cursor);
        stays.map(way(false)).into_iter().chain(switched.map(way(true)))
    }

    pub fn takes(&mut self, cursor: Cursor, terminal: Terminal) -> bool {
        self.stepper.graph.takes(cursor.thread, terminal)
    }

    /// With `layout`, the token that ends a line, and those around a block.
    pub fn marks(&self) -> Option<(Terminal, Option<(Terminal, Terminal)>)> {
        let (rules, _) = self.stepper.lexemes.layout()?;
        Some((rules.newline?, rules.blocks))
    }

    /// The steps for an edge of the repair that has won, last first.
    pub fn spell_out(&mut self, Origin { from, edge, end }: Origin) -> [Option<Step>; 2] {
        // The search has paid for this move once.
        *self.steps() = i64::MAX;
        let mut token = || self.peek(from).expect("only a spent budget hides a token").0;
        match edge {
            Edge::Keep => [Some(Step::Keep { end }), None],
            Edge::Insert(index) => [Some(self.insertion(index)), None],
            Edge::Delete { switches } => [Some(Step::Delete(token().deleted(switches))), None],
            Edge::Replace(index, _) => {
                let deletion = Step::Delete(token().replaced());
                [Some(deletion), Some(self.insertion(index))]
            }
        }
    }

    pub fn insertion(&self, index: usize) -> Step {
        Step::Insert { index, terminal: Terminal(self.insertions[index].terminal), change: self.change_by(index) }
    }

    /// The next token as the parser at `cursor` gets it, and the cursor just before it.
    pub fn peek(&mut self, mut cursor: Cursor) -> Option<(Lexeme, Cursor)> {
        loop {
            let &Found { mut lexeme, at, modes, meaning } = self.next_token(cursor)?;
            cursor.place = Place { at, modes, ..cursor.place };
            if let Meaning::Open = meaning {
                let is_tentative = lexeme.is_tentative;
                lexeme = self.stepper.resolve(cursor, lexeme);
                if is_tentative {
                    self.pay_for(&lexeme, lexeme.start);
                }
            }
            cursor.place.at = lexeme.start;
            match lexeme.kind {
                Kind::Token(_) => return Some((lexeme, cursor)),
                Kind::Blank | Kind::Rejected => cursor = self.stepper.pass(cursor, &lexeme),
            }
        }
    }

    #[inline]
    fn next_token(&mut self, cursor: Cursor) -> Option<&Found> {
        if self.tokens.len() == MOST_FOUND {
            self.places.clear();
            self.tokens.clear();
        }
        let (place, is_new) = self.places.intern([cursor.place.at, cursor.place.modes.0]);
        if is_new {
            *self.steps() -= KEEPING;
            let found = self.find(cursor);
            self.tokens.push(found);
        } else if self.tokens[place].is_none() {
            self.tokens[place] = self.find(cursor);
        }
        self.tokens[place].as_ref().filter(|_| !self.is_spent())
    }

    /// Rejected text is passed over for free: it is an error of its own.
    fn find(&mut self, mut cursor: Cursor) -> Option<Found> {
        while !self.is_spent() {
            let (Place { at, modes, .. }, best) = (cursor.place, self.stepper.best(cursor.place));
            self.pay_for(&best, at);
            if best.is_tentative || self.stepper.lexemes.layout().is_some() {
                return Some(Found { lexeme: best, at, modes, meaning: Meaning::Open });
            }
            let changes = best.change != ModeChange::Stay;
            let lexeme = if changes { self.stepper.resolve(cursor, best) } else { best };
            if let Kind::Token(terminal) = lexeme.kind {
                let is_plain =
                    !changes && terminal != Terminal::END && !self.stepper.graph.machine.is_forking_keyword(terminal);
                return Some(Found {
                    lexeme,
                    at,
                    modes,
                    meaning: if is_plain { Meaning::Plain(terminal) } else { Meaning::Settled },
                });
            }
            cursor = self.stepper.pass(cursor, &lexeme);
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
