//! The source of tokens that mends the input as it goes.
//!
//! It hands on only tokens that the parser takes. At any other it has a search find edits, and
//! then hands on the edited tokens. So the parser sees a valid input, and no action runs for a
//! repair that was not chosen.

use super::input::RepairInput;
use super::interface::{Failure, Source, too_ambiguous, too_deep};
use crate::ParseError;
use crate::engine::{Context, Cursor, Graph, Nodes, Stepper};
use crate::fork::{Ahead, Goal, Script};
use crate::lexer::foresight::foresee;
use crate::lexer::judge::Judge;
use crate::lexer::layout::{complaint, shown_at};
use crate::lexer::lexeme::{Kind, Lexeme};
use crate::lexer::modes::{ModeStack, Modes, Place};
use crate::lexer::tables::ModeChange;
use crate::machine::{Action, Fork, Terminal};
use crate::repair::{Budget, Edit, Insertion, Mender, Repair, Step};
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

/// A source that gives only tokens that the parser takes, and keeps a list of what it changed.
pub struct Repairer<'a, I: RepairInput> {
    input: I,
    insertions: &'a [Insertion<'a>],
    /// The value of an insertion, for those that an action reads.
    make: fn(usize) -> Option<I::Value>,
    depth_limit: usize,

    place: Place,
    /// The opening of a mode that an inserted token has pushed is empty.
    modes: Modes,
    current: Current,
    range: Range<I::Location>,
    /// Where the last token of the input ended, even if it was deleted.
    last_end: I::Location,
    /// The same as a position.
    last_at: usize,
    /// Every lexeme of the input so far, if that is asked for.
    pub(crate) passed: Option<Vec<Lexeme>>,

    repairs: Repairs<I>,
    /// The index of the last syntax error in `repairs`.
    mending: usize,
    /// Whether its expected tokens are those of the parser's stack, and the parser has yet to hear of them.
    has_new_expected: bool,
    /// The steps of its repair that are still to come, last first.
    steps: Vec<Step>,
    phase: Phase,
    budget: Budget,
    script: Script,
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
            place: Place::default(),
            modes: Modes::default(),
            current: Current::Read(Lexeme::plain(Kind::Token(Terminal::END), 0, 0)),
            range: I::Location::default()..I::Location::default(),
            last_end: I::Location::default(),
            last_at: 0,
            passed: None,
            repairs: Vec::new(),
            mending: 0,
            has_new_expected: false,
            steps: Vec::new(),
            phase: Phase::Parsing,
            budget: Budget::default(),
            script: Script::default(),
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

    /// Moves past all that a parse has left unread, as if the parser took any token.
    pub(crate) fn pass_rest(&mut self) {
        loop {
            let best = self.input.read(self.place.at, self.modes.current(self.place.modes));
            match self.modes.resolve(&mut self.input, self.place, best, &mut |_| true) {
                Lexeme { kind: Kind::Token(Terminal::END), .. } => return,
                lexeme => self.move_past(&lexeme),
            }
        }
    }

    /// [`next`](Self::next), where no repair is under way and the token is a plain one that fits.
    #[inline(always)]
    fn next_plain(&mut self, context: &mut Context<'_>) -> Option<Terminal> {
        if !self.steps.is_empty() || self.phase != Phase::Parsing || self.passed.is_some() {
            return None;
        }
        let lexeme = self.input.plain_token(self.place.at, self.modes.current(self.place.modes))?;
        let Kind::Token(terminal) = lexeme.kind else { return None };
        context.takes_inline(terminal).then(|| {
            self.place.at = lexeme.end;
            self.make_current(&lexeme);
            terminal
        })
    }

    /// The terminal of the next token that the parser takes.
    #[inline(never)]
    fn next(&mut self, context: &mut Context<'_>) -> Result<Terminal, Error<I>> {
        loop {
            if let Some(&Step::Insert { index, terminal, change }) = self.steps.last() {
                self.steps.pop();
                // Actions may have changed what a guard says since the search asked it.
                if context.guards.is_none() || context.takes(terminal) {
                    self.insert(index, terminal, change);
                    return Ok(terminal);
                }
                self.steps.clear();
            }
            let (terminal, lexeme) = self.peek(context);
            let has_ended = terminal == Terminal::END;
            if let Some(&Step::Delete(deleted)) = self.steps.last() {
                self.steps.pop();
                if context.guards.is_none() || deleted.kind == lexeme.kind && deleted.end == lexeme.end {
                    self.delete(deleted, context);
                } else {
                    self.steps.clear();
                }
            } else if has_ended && self.input.is_cut_off(self.place.at) {
                self.mending = self.repairs.len() - 1;
                return Err(self.get_stuck());
            } else if has_ended && self.modes.unclosed(&self.input, self.place.modes).next().is_some() {
                self.close_modes(context)?;
            } else if context.takes(terminal) {
                return self.keep(terminal, lexeme, context);
            } else if self.phase == Phase::Skipping && !has_ended {
                // A push of the current mode would only be left open.
                let switched = self.modes.pass(self.place, &lexeme).modes;
                let switches = self.modes.current(switched) != self.modes.current(self.place.modes);
                self.delete(lexeme.deleted(switches), context);
            } else {
                self.mend(&lexeme, self.phase == Phase::Parsing, context)?;
            }
        }
    }

    /// Moves up to the next token, past blanks and rejected text.
    #[inline]
    fn peek(&mut self, context: &mut Context<'_>) -> (Terminal, Lexeme) {
        loop {
            self.input.release(self.place.at);
            let best = self.input.read(self.place.at, self.modes.current(self.place.modes));
            let mut resolve = |judge: &mut Context<'_>| self.modes.resolve(&mut self.input, self.place, best, judge);
            let lexeme = match context.guards {
                Some(_) => self.script.watching(context.reborrow(), |mut context| resolve(&mut context)),
                None => resolve(context),
            };
            match lexeme.kind {
                Kind::Token(terminal) => {
                    self.place.at = lexeme.start;
                    return (terminal, lexeme);
                }
                Kind::Blank => self.move_past(&lexeme),
                Kind::Rejected => self.skip(lexeme),
            }
        }
    }

    /// Makes a token current that the parser takes, or else the rival that a fork prefers.
    #[inline]
    fn keep(&mut self, terminal: Terminal, lexeme: Lexeme, context: &mut Context<'_>) -> Result<Terminal, Error<I>> {
        self.phase = Phase::Parsing;
        let mut chosen = Ok(lexeme);
        if context.machine.is_forking_keyword(terminal) {
            let (script, ahead) = self.ahead();
            chosen = script.lexeme(context, ahead);
        }
        self.steps.pop();
        self.pass(chosen.unwrap_or(lexeme));
        match chosen {
            Ok(Lexeme { kind: Kind::Token(terminal), .. }) => Ok(terminal),
            _ => Err(too_ambiguous(&mut &mut *self, terminal)),
        }
    }

    fn ahead(&mut self) -> (&mut Script, Ahead<'_>) {
        let mender = Mender { insertions: self.insertions, depth_limit: self.depth_limit, budget: &mut self.budget };
        let goal = Goal::Repair(mender, &self.steps);
        (&mut self.script, Ahead { lexemes: &mut self.input, modes: &mut self.modes, place: self.place, goal })
    }

    /// Moves past a token of the input, and makes it current.
    #[inline]
    fn pass(&mut self, lexeme: Lexeme) {
        self.move_past(&lexeme);
        self.make_current(&lexeme);
    }

    #[inline(always)]
    fn make_current(&mut self, lexeme: &Lexeme) {
        self.range = self.locate(lexeme);
        (self.current, self.last_end) = (Current::Read(*lexeme), self.range.end.clone());
        if !lexeme.event.follows_last_token() && lexeme.kind != Kind::Token(Terminal::END) {
            self.last_at = lexeme.end;
        }
        self.budget.earn();
    }

    #[inline]
    fn move_past(&mut self, lexeme: &Lexeme) {
        self.place = self.modes.pass_for_good(self.place, lexeme);
        if let Some(passed) = &mut self.passed {
            passed.push(*lexeme);
        }
    }

    #[inline(always)]
    fn locate(&self, lexeme: &Lexeme) -> Range<I::Location> {
        let is_after_last = lexeme.kind == Kind::Token(Terminal::END) || lexeme.event.follows_last_token();
        let known = self.input.range(lexeme).filter(|_| !is_after_last);
        known.unwrap_or_else(|| self.last_end.clone()..self.last_end.clone())
    }

    fn locate_error(&self, lexeme: &Lexeme) -> Range<I::Location> {
        let Some((_, text)) = self.input.layout().filter(|_| lexeme.is_mark()) else { return self.locate(lexeme) };
        let at = shown_at(lexeme.event, text, self.last_at, lexeme.start);
        self.locate(&Lexeme::plain(lexeme.kind, at, at))
    }

    fn report(&mut self, error: Error<I>, edit: Option<Edit<I::Location>>) -> usize {
        self.repairs.push(Repair { error, edits: Vec::from_iter(edit) });
        self.repairs.len() - 1
    }

    /// Ends the parse. Its last error is in the list already, so this one is never seen.
    fn get_stuck(&mut self) -> Error<I> {
        self.phase = Phase::Stuck;
        ParseError::UnrecognizedEof { location: self.last_end.clone(), expected: Vec::new() }
    }

    /// Reports rejected text. In the built-in lexer, a run of it is one error.
    #[cold]
    fn skip(&mut self, mut lexeme: Lexeme) {
        while self.input.text(&lexeme).is_some() {
            match self.input.read(lexeme.end, self.modes.current(self.place.modes)) {
                next if next.kind == Kind::Rejected && !next.is_tentative && next.start == lexeme.end => {
                    lexeme.end = next.end;
                }
                _ => break,
            }
        }
        let text = self.input.text(&lexeme).map_or_else(|| "what the lexer rejects".into(), quote);
        let (range, error) = (self.locate(&lexeme), self.input.take_error(&lexeme));
        self.report(error, Some(Edit::Skipped { range, text }));
        self.move_past(&lexeme);
    }

    /// Reports that the input ends inside a mode. What the parser then lacks is part of that error.
    #[cold]
    fn close_modes(&mut self, context: &mut Context<'_>) -> Result<(), Error<I>> {
        // A mode that a repair opened is not the writer's error.
        let written = self.modes.unclosed(&self.input, self.place.modes).find(|opening| !opening.is_empty());
        self.place.modes = ModeStack::EMPTY;
        let Some(Range { start, end }) = written else { return Ok(()) };
        let opening = Lexeme::plain(Kind::Rejected, start, end);
        let text = self.input.text(&opening).map(quote).unwrap_or_default();
        let (range, error) = (self.locate(&opening), self.input.take_error(&opening));
        self.mending = self.report(error, Some(Edit::Closed { range, text }));
        let (terminal, lexeme) = self.peek(context);
        if context.takes(terminal) { Ok(()) } else { self.mend(&lexeme, false, context) }
    }

    /// Plans the way past a token that does not fit, and reports it if it `is_new`.
    #[cold]
    fn mend(&mut self, lexeme: &Lexeme, is_new: bool, context: &mut Context<'_>) -> Result<(), Error<I>> {
        let has_ended = lexeme.kind == Kind::Token(Terminal::END);
        let dead_end = self.script.take_dead_end();
        let is_in_fork = dead_end.is_some();
        let (mut expected, steps) = match dead_end {
            Some(dead_end) => (dead_end.expected, dead_end.steps),
            None => (context.expected(), self.search(has_ended, context)),
        };
        if is_new {
            let Range { start, end } = self.locate_error(lexeme);
            if let Some(complaint) = complaint(lexeme.event, self.place.lines, &self.modes.blocks) {
                expected = Vec::from([complaint.into()]);
            } else {
                self.has_new_expected = !is_in_fork;
            }
            let error = match has_ended {
                true => ParseError::UnrecognizedEof { location: end, expected },
                false => ParseError::UnrecognizedToken { token: (start, self.input.token(lexeme), end), expected },
            };
            self.mending = self.report(error, None);
        }
        match steps {
            Some(steps) => (self.steps, self.phase) = (steps, Phase::Parsing),
            None if has_ended => return Err(self.get_stuck()),
            None => (self.steps, self.phase) = (Vec::new(), Phase::Skipping),
        }
        Ok(())
    }

    fn search(&mut self, has_ended: bool, context: &Context<'_>) -> Option<Vec<Step>> {
        let graph = Graph { machine: context.machine, base: context.below(), nodes: &mut Nodes::default() };
        let start = Cursor { thread: graph.root(context.top()), place: self.place };
        let mut mender =
            Mender { insertions: self.insertions, depth_limit: self.depth_limit, budget: &mut self.budget };
        let mut stepper = Stepper::new(graph, &mut self.input, &mut self.modes);
        stepper.guards = context.guards;
        mender.search(&mut stepper, start, has_ended)
    }

    #[cold]
    fn insert(&mut self, index: usize, terminal: Terminal, change: ModeChange) {
        let (at, location) = (self.place.at, self.last_end.clone());
        self.place = self.modes.pass_for_good(self.place, &self.input.inserted(terminal, change, at));
        (self.current, self.range) = (Current::Inserted(index), location.clone()..location.clone());
        let text = shown_name(self.insertions[index].spelling);
        self.repairs[self.mending].edits.push(Edit::Inserted { location, text });
    }

    #[cold]
    fn delete(&mut self, lexeme: Lexeme, context: &Context<'_>) {
        let name = || match lexeme.kind {
            Kind::Token(terminal) => context.machine.name(terminal).map(shown_name),
            Kind::Blank | Kind::Rejected => None,
        };
        let text: String = match lexeme.is_mark() {
            true => name().unwrap_or("the indentation".into()),
            false => self.input.text(&lexeme).map(quote).or_else(name).unwrap_or("an unknown token".into()),
        };
        self.pass(lexeme);
        self.repairs[self.mending].edits.push(Edit::Deleted { range: self.range.clone(), text });
    }
}

impl<I: RepairInput> Source for &mut Repairer<'_, I> {
    type Location = I::Location;
    type Token = I::Token;
    type Error = I::Error;
    type Value = I::Value;

    const TRIES_TOKENS: bool = true;
    const REPAIRS: bool = true;

    #[inline(always)]
    fn advance(&mut self, mut context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        match self.next_plain(&mut context) {
            Some(terminal) => Ok(terminal),
            None => self.next(&mut context.reborrow()),
        }
    }

    fn foresee(&mut self, mut context: Context<'_>, candidates: &mut Vec<Terminal>) -> Option<I::Location> {
        if !matches!(self.steps.last(), None | Some(Step::Keep { .. })) {
            return None;
        }
        let start = foresee(&mut self.input, &mut self.modes, self.place, &mut context, candidates)?;
        // No action runs for a token that a repair is sure to meet.
        candidates.retain(|&terminal| context.takes(terminal));
        Some(self.input.range(&Lexeme::plain(Kind::Blank, start, start))?.start)
    }

    fn choose(
        &mut self,
        fork: Fork,
        terminal: Terminal,
        mut context: Context<'_>,
    ) -> Result<Option<Action>, Failure<Self>> {
        let (script, ahead) = self.ahead();
        match (script.action(fork, terminal, &mut context, ahead), self.current) {
            (Ok(action), _) => Ok(Some(action)),
            (Err(_), Current::Read(_)) => Err(too_ambiguous(self, terminal)),
            (Err(_), Current::Inserted(_)) => Err(self.get_stuck()),
        }
    }

    fn newly_expected(&mut self) -> Option<&mut Vec<String>> {
        match &mut core::mem::take(&mut self.has_new_expected).then(|| &mut self.repairs[self.mending])?.error {
            ParseError::UnrecognizedToken { expected, .. } | ParseError::UnrecognizedEof { expected, .. } => {
                Some(expected)
            }
            _ => None,
        }
    }

    fn too_deep(&mut self, terminal: Terminal) -> Failure<Self> {
        match self.current {
            Current::Read(_) => too_deep(self, terminal),
            // With forks, the search knows only that some stack stays within the limit.
            Current::Inserted(_) => self.get_stuck(),
        }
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

    fn take_token(&mut self, _: Terminal) -> I::Token {
        match self.current {
            Current::Read(lexeme) => self.input.token(&lexeme),
            Current::Inserted(_) => unreachable!("the parser takes an inserted token"),
        }
    }

    fn put_back(&mut self, _: I::Token) {}

    fn is_unlisted(&self, _: Terminal) -> bool {
        false
    }
}
