//! The source of tokens that mends the input as it goes.

use super::input::{Insertion, Kind, Lexeme, RepairInput};
use super::outcome::{Edit, Repair};
use super::search::{Budget, Problem, Step, search};
use crate::ParseError;
use crate::grid::Cell;
use crate::lexer::tables::ModeChange;
use crate::parser::{Context, END, Failure, Source};
use crate::report::{quote, shown_name};
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

type Location<I> = <I as RepairInput>::Location;
type Token<I> = <I as RepairInput>::Token;
type Error<I> = ParseError<Location<I>, Token<I>, <I as RepairInput>::Error>;
type Repairs<I> = Vec<Repair<Location<I>, Token<I>, <I as RepairInput>::Error>>;

/// The token that the parser has.
#[derive(Clone, Copy)]
enum Current {
    Read(Lexeme),
    Inserted(usize),
}

/// How far the last syntax error is dealt with.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Parsing,
    /// No repair was found, so tokens are deleted until one fits.
    Skipping,
    /// The input has ended, and nothing completes it.
    Stuck,
}

/// A [`Source`] that gives only tokens that the parser takes, and keeps a list of what it changed.
pub struct Repairer<'a, I: RepairInput> {
    input: I,
    insertions: &'a [Insertion<'a>],
    /// The value of an insertion, for those that an action reads.
    make: fn(usize) -> Option<I::Value>,
    depth_limit: usize,

    at: usize,
    mode: usize,
    outer_modes: Vec<u32>,
    /// For each pushed mode, the lexeme that opened it. An inserted one is empty.
    openings: Vec<Range<usize>>,
    current: Current,
    range: Range<I::Location>,
    /// Where the last token of the input ended, even if it was deleted.
    last_end: I::Location,

    repairs: Repairs<I>,
    /// The index of the last syntax error in `repairs`.
    mending: usize,
    /// The steps of its repair that are still to come, last first.
    steps: Vec<Step>,
    phase: Phase,
    /// Whether that error is at the end of the input.
    has_ended: bool,
    budget: Budget,
}

impl<'a, I: RepairInput> Repairer<'a, I> {
    /// A repairer at the start of `input`. It inserts nothing that takes the parser past `depth_limit`.
    pub fn new(
        input: I,
        insertions: &'a [Insertion<'a>],
        make: fn(usize) -> Option<I::Value>,
        depth_limit: usize,
    ) -> Self {
        Self {
            input,
            insertions,
            make,
            depth_limit,
            at: 0,
            mode: 0,
            outer_modes: Vec::new(),
            openings: Vec::new(),
            current: Current::Read(Lexeme::plain(Kind::Token(END), 0, 0)),
            range: I::Location::default()..I::Location::default(),
            last_end: I::Location::default(),
            repairs: Vec::new(),
            mending: 0,
            steps: Vec::new(),
            phase: Phase::Parsing,
            has_ended: false,
            budget: Budget::new(),
        }
    }

    /// Whether the parse that gave `outcome` has a value, and all its errors.
    pub fn finish(mut self, outcome: Result<(), Error<I>>) -> (bool, Repairs<I>) {
        let has_value = outcome.is_ok();
        match outcome {
            Ok(()) => {}
            // The error that stopped the parse is in the list already.
            Err(_) if self.phase == Phase::Stuck => self.repairs[self.mending].edits = Vec::new(),
            Err(error) => self.repairs.push(Repair { error, edits: Vec::new() }),
        }
        (has_value, self.repairs)
    }

    /// The terminal of the next token that the parser takes, unless the parse cannot go on.
    fn next<C: Cell>(&mut self, context: &mut Context<'_, C>) -> Option<usize> {
        loop {
            let step = self.steps.pop();
            if let Some(Step::Insert(index)) = step {
                return Some(self.insert(index));
            }
            let (terminal, lexeme) = self.peek(context);
            if let Some(Step::Delete { switches }) = step {
                self.delete(terminal, lexeme, switches, context);
            } else if terminal == END && self.input.is_cut_off(self.at) {
                self.mending = self.repairs.len() - 1;
                return None;
            } else if terminal == END && !self.openings.is_empty() {
                self.close_modes(context)?;
            } else if context.takes(terminal) {
                self.phase = Phase::Parsing;
                self.pass(lexeme, true);
                return Some(terminal);
            } else if self.phase == Phase::Skipping && terminal != END {
                let target = match lexeme.change {
                    ModeChange::Stay => None,
                    ModeChange::Push(mode) => Some(mode),
                    ModeChange::Pop => self.outer_modes.last().map(|&mode| mode as usize),
                };
                self.delete(terminal, lexeme, target != Some(self.mode), context);
            } else {
                if self.phase == Phase::Parsing {
                    self.refuse(terminal, lexeme, context);
                }
                self.mend(terminal, context)?;
            }
        }
    }

    /// Moves up to the next token, past blanks and rejected text.
    #[inline]
    fn peek<C: Cell>(&mut self, context: &mut Context<'_, C>) -> (usize, Lexeme) {
        loop {
            self.input.release(self.at);
            let mut lexeme = self.input.read(self.at, self.mode);
            if lexeme.is_soft && !matches!(lexeme.kind, Kind::Token(keyword) if context.takes(keyword)) {
                lexeme = self.input.without_soft(lexeme, self.mode);
            }
            if self.outer_modes.is_empty() {
                lexeme = lexeme.outermost(self.input.unknown());
            }
            match lexeme.kind {
                Kind::Token(terminal) => {
                    self.at = lexeme.start;
                    return (terminal, lexeme);
                }
                Kind::Blank => {
                    self.change_mode(lexeme.change, lexeme.start..lexeme.end);
                    self.at = lexeme.end;
                }
                Kind::Rejected => self.skip(lexeme),
            }
        }
    }

    /// Moves past a token of the input, and makes it current.
    #[inline]
    fn pass(&mut self, lexeme: Lexeme, switches: bool) {
        if switches {
            self.change_mode(lexeme.change, lexeme.start..lexeme.end);
        }
        self.range = self.locate(&lexeme);
        (self.at, self.current, self.last_end) = (lexeme.end, Current::Read(lexeme), self.range.end.clone());
        self.budget.earn();
    }

    fn locate(&self, lexeme: &Lexeme) -> Range<I::Location> {
        let known = self.input.range(lexeme).filter(|_| lexeme.kind != Kind::Token(END));
        known.unwrap_or_else(|| self.last_end.clone()..self.last_end.clone())
    }

    #[inline]
    fn change_mode(&mut self, change: ModeChange, opening: Range<usize>) {
        match change {
            ModeChange::Stay => {}
            ModeChange::Push(mode) => {
                self.outer_modes.push(core::mem::replace(&mut self.mode, mode) as u32);
                self.openings.push(opening);
            }
            ModeChange::Pop => {
                self.mode = self.outer_modes.pop().unwrap_or_default() as usize;
                self.openings.pop();
            }
        }
    }

    fn report(&mut self, error: Error<I>, edit: Option<Edit<I::Location>>) -> usize {
        self.repairs.push(Repair { error, edits: Vec::from_iter(edit) });
        self.repairs.len() - 1
    }

    /// Reports rejected text. In the built-in lexer, a run of it is one error.
    #[cold]
    fn skip(&mut self, mut lexeme: Lexeme) {
        while self.input.text(&lexeme).is_some() {
            match self.input.read(lexeme.end, self.mode) {
                next if next.kind == Kind::Rejected && next.start == lexeme.end => lexeme.end = next.end,
                _ => break,
            }
        }
        let text = self.input.text(&lexeme).map_or_else(|| "what the lexer rejects".into(), quote);
        let (range, error) = (self.locate(&lexeme), self.input.take_error(&lexeme));
        self.report(error, Some(Edit::Skipped { range, text }));
        self.at = lexeme.end;
    }

    /// Reports that the input ends inside a mode. What the parser then lacks is part of that error.
    #[cold]
    fn close_modes<C: Cell>(&mut self, context: &mut Context<'_, C>) -> Option<()> {
        // A mode that a repair opened is not the writer's error.
        let written = core::mem::take(&mut self.openings).into_iter().rfind(|opening| !opening.is_empty());
        (self.mode, self.outer_modes) = (0, Vec::new());
        let Some(Range { start, end }) = written else { return Some(()) };
        let opening = Lexeme::plain(Kind::Rejected, start, end);
        let edit = Edit::Closed { range: self.locate(&opening), text: self.input.text(&opening).map(quote)? };
        let error = self.input.take_error(&opening);
        self.mending = self.report(error, Some(edit));
        if context.takes(END) { Some(()) } else { self.mend(END, context) }
    }

    #[cold]
    fn refuse<C: Cell>(&mut self, terminal: usize, lexeme: Lexeme, context: &mut Context<'_, C>) {
        let (Range { start, end }, expected) = (self.locate(&lexeme), context.expected());
        let error = match terminal {
            END => ParseError::UnrecognizedEof { location: end, expected },
            _ => ParseError::UnrecognizedToken { token: (start, self.input.token(&lexeme), end), expected },
        };
        self.mending = self.report(error, None);
    }

    /// Plans the way past `terminal`. Gives nothing if there is none.
    #[cold]
    fn mend<C: Cell>(&mut self, terminal: usize, context: &Context<'_, C>) -> Option<()> {
        self.has_ended = terminal == END;
        let problem = Problem {
            tables: context.tables(),
            states: context.states(),
            modes: (&self.outer_modes, self.mode),
            input: &mut self.input,
            at: self.at,
            has_ended: self.has_ended,
            insertions: self.insertions,
            depth_limit: self.depth_limit,
        };
        match search(problem, &mut self.budget) {
            Some(steps) => (self.steps, self.phase) = (steps, Phase::Parsing),
            None if self.has_ended => return None,
            None => self.phase = Phase::Skipping,
        }
        Some(())
    }

    #[cold]
    fn insert(&mut self, index: usize) -> usize {
        let (insertion, location) = (self.insertions[index], self.last_end.clone());
        if !self.has_ended {
            self.change_mode(insertion.change, self.at..self.at);
        }
        (self.current, self.range) = (Current::Inserted(index), location.clone()..location.clone());
        self.repairs[self.mending].edits.push(Edit::Inserted { location, text: shown_name(insertion.spelling) });
        insertion.terminal
    }

    #[cold]
    fn delete<C: Cell>(&mut self, terminal: usize, lexeme: Lexeme, switches: bool, context: &Context<'_, C>) {
        let name = || context.tables().names.get(terminal - 1).map(|name| shown_name(name));
        let text: String = self.input.text(&lexeme).map(quote).or_else(name).unwrap_or("an unknown token".into());
        self.pass(lexeme, switches);
        self.repairs[self.mending].edits.push(Edit::Deleted { range: self.range.clone(), text });
    }
}

impl<I: RepairInput> Source for &mut Repairer<'_, I> {
    type Location = I::Location;
    type Token = I::Token;
    type Error = I::Error;
    type Value = I::Value;

    fn advance<C: Cell>(&mut self, mut context: Context<'_, C>) -> Result<usize, Failure<Self>> {
        self.next(&mut context).ok_or_else(|| {
            self.phase = Phase::Stuck;
            ParseError::UnrecognizedEof { location: self.last_end.clone(), expected: Vec::new() }
        })
    }

    fn start(&self) -> I::Location {
        self.range.start.clone()
    }

    fn end(&self) -> I::Location {
        self.range.end.clone()
    }

    fn take_value(&mut self) -> I::Value {
        match self.current {
            Current::Read(lexeme) => self.input.take_value(&lexeme),
            Current::Inserted(index) => (self.make)(index).expect("no action reads a token whose value is unknown"),
        }
    }

    fn take_token(&mut self, _: usize) -> I::Token {
        match self.current {
            Current::Read(lexeme) => self.input.token(&lexeme),
            Current::Inserted(_) => unreachable!("the parser takes an inserted token, within its depth limit"),
        }
    }

    fn put_back(&mut self, _: I::Token) {}

    fn is_fatal(&self, _: usize) -> bool {
        true
    }
}
