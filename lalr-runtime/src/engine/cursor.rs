//! The parser and the lexer together, stepped by one lexeme from any point.

use super::graph::{Graph, Thread};
use super::trail::{Choice, Reading};
use crate::interner::Interner;
use crate::lexer::judge::{Guards, Judge};
use crate::lexer::lexeme::{Kind, Lexeme, Lexemes};
use crate::lexer::lines::Lines;
use crate::lexer::modes::{ModeStack, Modes, Place};
use crate::lexer::tables::ModeChange;
use crate::machine::Terminal;
use alloc::vec::Vec;

/// All that decides how a parse goes on.
#[derive(Clone, Copy, Debug)]
pub struct Cursor {
    pub thread: Thread,
    pub place: Place,
}

impl Cursor {
    /// The place of a parse that has accepted, which is past all others.
    pub const END: Place = Place { at: usize::MAX, modes: ModeStack::EMPTY, lines: Lines::FIRST };

    /// The same for cursors that go on alike.
    #[inline]
    pub fn key(self) -> [usize; 6] {
        let [blocks, line] = self.place.lines.key();
        [self.thread.stack.below.0, self.thread.stack.top.0, self.place.modes.0, self.place.at, blocks, line]
    }
}

/// The stacks of a thread, as the lexer asks them.
struct Stacks<'a, 'b> {
    graph: &'a mut Graph<'b>,
    thread: Thread,
    guards: Option<&'a dyn Guards>,
}

impl Judge for Stacks<'_, '_> {
    fn takes(&mut self, terminal: Terminal) -> bool {
        self.graph.takes(self.thread, terminal)
    }

    fn takes_after(&mut self, marks: &[Terminal], terminal: Terminal) -> bool {
        self.graph.takes_after(self.thread, marks, terminal)
    }

    fn forks(&self, terminal: Terminal) -> bool {
        self.graph.machine.is_forking_keyword(terminal)
    }

    fn guards(&self) -> Option<&dyn Guards> {
        self.guards
    }
}

pub struct Stepper<'a> {
    pub graph: Graph<'a>,
    pub lexemes: &'a mut dyn Lexemes,
    pub modes: &'a mut Modes,
    pub guards: Option<&'a dyn Guards>,
    /// The pushes of modes so far, and the stack after each, so that equal stacks are equal values.
    pushes: Interner<3>,
    pushed: Vec<ModeStack>,
}

impl<'a> Stepper<'a> {
    pub fn new(graph: Graph<'a>, lexemes: &'a mut dyn Lexemes, modes: &'a mut Modes) -> Self {
        Self { graph, lexemes, modes, guards: None, pushes: Interner::default(), pushed: Vec::new() }
    }

    /// The lexer's best match at `place`, whatever the parser takes.
    #[inline]
    pub fn best(&mut self, place: Place) -> Lexeme {
        self.lexemes.read(place.at, self.modes.current(place.modes))
    }

    /// What the parser at `cursor` gets where the best match is `best`.
    #[inline]
    pub fn resolve(&mut self, cursor: Cursor, best: Lexeme) -> Lexeme {
        let judge = &mut Stacks { graph: &mut self.graph, thread: cursor.thread, guards: self.guards };
        self.modes.resolve(self.lexemes, cursor.place, best, judge)
    }

    /// The lexeme that the parser at `cursor` gets next.
    #[inline]
    pub fn peek(&mut self, cursor: Cursor) -> Lexeme {
        let best = self.best(cursor.place);
        self.resolve(cursor, best)
    }

    /// What the parser would get in place of a token that forks, whether or not it takes that.
    #[inline]
    pub fn next_best(&mut self, cursor: Cursor, lexeme: &Lexeme) -> Option<Lexeme> {
        if !matches!(lexeme.kind, Kind::Token(own) if self.graph.machine.is_forking_keyword(own)) {
            return None;
        }
        let judge = &mut Stacks { graph: &mut self.graph, thread: cursor.thread, guards: self.guards };
        self.modes.next_best(self.lexemes, cursor.place, lexeme, judge)
    }

    /// The other token that the parser could take in place of one that forks.
    #[inline]
    pub fn rival(&mut self, cursor: Cursor, lexeme: &Lexeme) -> Option<Lexeme> {
        let rival = self.next_best(cursor, lexeme)?;
        matches!(rival.kind, Kind::Token(terminal) if self.graph.takes(cursor.thread, terminal)).then_some(rival)
    }

    /// Whether the input may end at `place`.
    pub fn may_end(&self, place: Place) -> bool {
        self.modes.unclosed(&*self.lexemes, place.modes).next().is_none()
    }

    /// The cursor after `lexeme`, which the parser does not see.
    #[inline]
    pub fn pass(&mut self, cursor: Cursor, lexeme: &Lexeme) -> Cursor {
        let ModeChange::Push(mode) = lexeme.change else {
            return Cursor { place: self.modes.pass(cursor.place, lexeme), ..cursor };
        };
        let (number, is_new) = self.pushes.intern([cursor.place.modes.0, mode, lexeme.start]);
        if is_new {
            self.pushed.push(self.modes.pass(cursor.place, lexeme).modes);
        }
        let after = self.modes.pass(cursor.place, &Lexeme { change: ModeChange::Stay, ..*lexeme });
        Cursor { place: Place { modes: self.pushed[number], ..after }, ..cursor }
    }

    /// The cursor after the token `lexeme`, if the parser takes it without growing past `depth_limit`.
    #[inline]
    pub fn take(&mut self, cursor: Cursor, lexeme: &Lexeme, depth_limit: usize) -> Option<Cursor> {
        let Kind::Token(terminal) = lexeme.kind else { return None };
        let thread = self.graph.shift(cursor.thread, terminal, depth_limit)?;
        let place = if terminal == Terminal::END { Cursor::END } else { self.pass(cursor, lexeme).place };
        Some(Cursor { thread, place })
    }

    /// Gives `each` the token `lexeme` and each of its rivals, with the cursor after it. Returns whether there was any.
    pub fn take_each(
        &mut self,
        cursor: Cursor,
        lexeme: Lexeme,
        mut each: impl FnMut(&mut Self, &Lexeme, Cursor),
    ) -> bool {
        let (mut next, mut is_fork, mut is_taken) = (Some(lexeme), false, false);
        while let Some(lexeme) = next {
            next = self.rival(cursor, &lexeme);
            is_fork |= next.is_some();
            let mut cursor = cursor;
            if is_fork {
                let choice = Choice::Lexeme(Reading::of(&lexeme, cursor.place));
                cursor.thread.trail = self.graph.nodes.trails.extend(cursor.thread.trail, choice);
            }
            if let Some(after) = self.take(cursor, &lexeme, usize::MAX) {
                is_taken = true;
                each(self, &lexeme, after);
            }
        }
        is_taken
    }
}
