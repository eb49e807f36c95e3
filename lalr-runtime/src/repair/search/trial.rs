//! The parser and the lexer, run on states alone and from any point.

use super::interner::Interner;
use super::stacks::{Stack, Stacks};
use crate::grid::Cell;
use crate::lexer::tables::ModeChange;
use crate::parser::{Action, END, Tables};
use crate::repair::input::{Insertion, Kind, Lexeme, Lexemes};
use alloc::vec::Vec;

/// The price of keeping something in memory, in steps.
pub const KEEPING: i64 = 8;
const BYTES_PER_STEP: usize = 8;

/// A parse that cannot take its next token.
pub struct Problem<'a, C> {
    pub tables: &'a Tables<'a, C>,
    /// The parser's states, with the top one apart.
    pub states: (&'a [u32], usize),
    /// The lexer's modes, with the current one apart.
    pub modes: (&'a [u32], usize),
    pub input: &'a mut dyn Lexemes,
    /// Where that token starts.
    pub at: usize,
    /// Whether it is the end of the input.
    pub has_ended: bool,
    pub insertions: &'a [Insertion<'a>],
    pub depth_limit: usize,
}

/// One move of a repair.
#[derive(Clone, Copy)]
pub enum Step {
    /// The next token stays.
    Keep,
    /// The token at this index of the insertions goes in.
    Insert(usize),
    /// The next token goes. If it `switches`, it still changes the lexer's mode.
    Delete { switches: bool },
}

/// All that decides how a parse goes on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Point {
    pub states: Stack,
    pub modes: Stack,
    /// The lexer's position.
    pub at: usize,
}

impl Point {
    pub fn key(self) -> [usize; 5] {
        [self.states.below, self.states.top, self.modes.below, self.modes.top, self.at]
    }
}

/// What the parser does with the next token.
pub enum Reading {
    Shifted(Point),
    Accepted,
    Refused,
}

/// Once the steps are spent, every move fails. So no repair rests on a guess.
pub struct Trial<'a, C> {
    pub steps: i64,
    pub frontier: usize,
    pub insertions: &'a [Insertion<'a>],
    tables: &'a Tables<'a, C>,
    input: &'a mut dyn Lexemes,
    depth_limit: usize,
    has_ended: bool,
    states: Stacks<'a>,
    modes: Stacks<'a>,
    /// The positions and modes from which the lexer has run, and for each the next token and the modes before it.
    places: Interner<3>,
    tokens: Vec<Option<(Lexeme, Stack)>>,
}

impl<'a, C: Cell> Trial<'a, C> {
    /// A trial with no steps yet, and the point of the error.
    pub fn new(problem: Problem<'a, C>, frontier: usize) -> (Self, Point) {
        let Problem { tables, input, insertions, depth_limit, has_ended, at, .. } = problem;
        let (states, state_stack) = Stacks::new(problem.states.0, problem.states.1);
        let (modes, mode_stack) = Stacks::new(problem.modes.0, problem.modes.1);
        let (places, tokens) = Default::default();
        let trial = Self {
            steps: 0,
            frontier,
            insertions,
            tables,
            input,
            depth_limit,
            has_ended,
            states,
            modes,
            places,
            tokens,
        };
        (trial, Point { states: state_stack, modes: mode_stack, at })
    }

    pub fn is_spent(&self) -> bool {
        self.steps <= 0
    }

    pub fn depth(&self, point: Point) -> usize {
        self.states.depth(point.states)
    }

    /// Reads the next token.
    pub fn read(&mut self, point: Point) -> Reading {
        let Some((terminal, lexeme, modes)) = self.peek(point) else { return Reading::Refused };
        match self.shift(point.states, terminal, usize::MAX) {
            None => Reading::Refused,
            Some(_) if terminal == END => Reading::Accepted,
            Some(states) => {
                Reading::Shifted(Point { states, modes: self.change(modes, lexeme.change), at: lexeme.end })
            }
        }
    }

    /// Inserts the token `index` of the insertions.
    #[inline]
    pub fn insert(&mut self, point: Point, index: usize) -> Option<Point> {
        let Insertion { terminal, mode, change, .. } = self.insertions[index];
        // After the last token, the modes decide nothing.
        let change = if self.has_ended { ModeChange::Stay } else { change };
        if !self.has_ended && mode != point.modes.top || change == ModeChange::Pop && point.modes.below == 0 {
            return None;
        }
        let states = self.shift(point.states, terminal, self.depth_limit)?;
        Some(Point { states, modes: self.change(point.modes, change), at: point.at })
    }

    /// Deletes the next token. One that switches to another mode can go in two ways: as if it had
    /// never been written, or with the lexer still switching, on the way to deleting a whole string.
    pub fn deletions(&mut self, point: Point) -> impl Iterator<Item = (Step, Point)> + use<C> {
        let ways = self.peek(point).filter(|&(terminal, ..)| terminal != END).map(|(_, lexeme, modes)| {
            let deletion = |switches, modes| (Step::Delete { switches }, Point { modes, at: lexeme.end, ..point });
            let switched = self.change(modes, lexeme.change);
            [Some(deletion(false, modes)), (switched.top != modes.top).then(|| deletion(true, switched))]
        });
        ways.unwrap_or_default().into_iter().flatten()
    }

    /// Whether the parser accepts at `point` if the input ends there.
    pub fn is_complete(&mut self, point: Point) -> bool {
        self.shift(point.states, END, usize::MAX).is_some()
    }

    /// The states after `terminal` is shifted or accepted, if it is and they never grow past `depth_limit`.
    #[inline]
    fn shift(&mut self, mut states: Stack, terminal: usize, depth_limit: usize) -> Option<Stack> {
        while !self.is_spent() {
            self.steps -= 1;
            let top = match self.tables.action(states.top, terminal) {
                Action::Error => return None,
                Action::Accept => return Some(states),
                Action::Shift(target) => return self.push(states, target, depth_limit),
                Action::Reduce(reduction) => {
                    let (length, column) = self.tables.shape(reduction);
                    if length > 0 {
                        states = (1..length).fold(states, |states, _| self.states.pop(states));
                        states.top = self.tables.goto(self.states.pop(states).top, column);
                        continue;
                    }
                    self.tables.goto(states.top, column)
                }
            };
            states = self.push(states, top, depth_limit)?;
        }
        None
    }

    #[inline]
    fn push(&mut self, states: Stack, top: usize, depth_limit: usize) -> Option<Stack> {
        self.steps -= 1;
        (self.states.depth(states) < depth_limit).then(|| self.states.push(states, top))
    }

    fn change(&mut self, modes: Stack, change: ModeChange) -> Stack {
        match change {
            ModeChange::Stay => modes,
            ModeChange::Push(mode) => self.modes.push(modes, mode),
            ModeChange::Pop => self.modes.pop(modes),
        }
    }

    /// The next token as the parser at `point` gets it, with its terminal and the modes before it.
    fn peek(&mut self, point: Point) -> Option<(usize, Lexeme, Stack)> {
        let (mut at, mut modes) = (point.at, point.modes);
        loop {
            let (mut lexeme, before) = self.next_token(at, modes)?;
            if let Kind::Token(keyword) = lexeme.kind
                && lexeme.is_soft
                && self.shift(point.states, keyword, usize::MAX).is_none()
            {
                let other = self.input.without_soft(lexeme, before.top);
                lexeme = self.admit(other, other.start, before);
            }
            match lexeme.kind {
                Kind::Token(terminal) => return Some((terminal, lexeme, before)),
                Kind::Blank | Kind::Rejected => (at, modes) = (lexeme.end, self.change(before, lexeme.change)),
            }
        }
    }

    /// Rejected text is passed over for free: it is an error of its own.
    fn next_token(&mut self, mut at: usize, mut modes: Stack) -> Option<(Lexeme, Stack)> {
        let (place, is_new) = self.places.intern([at, modes.below, modes.top]);
        if is_new {
            self.steps -= KEEPING;
            self.tokens.push(None);
        }
        while !self.is_spent() {
            if self.tokens[place].is_some() {
                return self.tokens[place];
            }
            let lexeme = self.input.read(at, modes.top);
            let lexeme = self.admit(lexeme, at, modes);
            match lexeme.kind {
                Kind::Token(_) => self.tokens[place] = Some((lexeme, modes)),
                Kind::Blank | Kind::Rejected => (at, modes) = (lexeme.end, self.change(modes, lexeme.change)),
            }
        }
        None
    }

    /// Pays for a lexeme that was read from `at`, and gives what it is in `modes`.
    fn admit(&mut self, lexeme: Lexeme, at: usize, modes: Stack) -> Lexeme {
        if at < self.frontier {
            self.steps -= 1 + ((lexeme.end - at) / BYTES_PER_STEP) as i64;
        }
        self.frontier = self.frontier.max(lexeme.end);
        if modes.below == 0 { lexeme.outermost(self.input.unknown()) } else { lexeme }
    }
}
