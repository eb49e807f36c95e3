//! A whole parse on states alone, which tells a sink what it does.

use crate::ParseError;
use crate::diagnosis::Language;
use crate::engine::{Context, Halt, Link, Machine, Memo, Move, Reduced, Stack};
use crate::lexer::automaton::Automaton;
use crate::lexer::input::Input;
use crate::lexer::scan::Scan;
use crate::machine::{Action, Reduction, State, Terminal};
use crate::repair::Repair;
use crate::source::{
    Decisions, External, Failure, Forking, Item, LexedText, PulledTokens, RepairInput, Repairer, Skipped, Skipping,
    Source, TextSource, Watcher, unrecognized,
};
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Range;

/// One thing that a parse does.
#[derive(Clone, Debug)]
pub enum Event {
    /// It takes a token, and enters a state.
    Shift(Terminal, Range<usize>, State),
    /// It performs a reduction, and enters a state.
    Reduce(Reduction, State),
    /// The token fits nowhere.
    Refuse(Terminal, Range<usize>),
    /// Recovery passes over the token.
    Skip(Terminal, Range<usize>),
    /// It has recovered from `error`: it keeps this many symbols, shifts `!`, and enters a state.
    Recover {
        /// The error.
        error: SyntaxError,
        /// The symbols that stay.
        kept: usize,
        /// The state after `!`.
        state: State,
    },
    /// It is done.
    Accept,
}

/// An error whose token is a terminal.
pub type SyntaxError = ParseError<usize, Terminal, Infallible>;

/// How much `!` takes over at, in a grammar that has it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recovers {
    /// The grammar has no `!`.
    Never,
    /// Syntax errors.
    Syntax,
    /// All errors, as with `#[recover_all]`.
    All,
}

/// Parses `text` as the generated parser would.
///
/// # Errors
/// The first error that the grammar does not recover from.
pub fn walk_text<I: Input + ?Sized>(
    language: Language<'_>,
    recovers: Recovers,
    (automaton, text): (&dyn Automaton, &I),
    sink: &mut dyn FnMut(Event),
) -> Result<(), SyntaxError> {
    let mut scan = Scan::default();
    Walker::new(language, Forking::new(TextSource::with(automaton, text, &mut scan), Decisions::default()), sink)
        .run(recovers)
}

/// Parses terminals as the generated parser would. `unknown` is that of the tokens which the grammar does not list.
///
/// # Errors
/// The first error that the grammar does not recover from.
pub fn walk_tokens(
    language: Language<'_>,
    recovers: Recovers,
    (unknown, tokens): (Terminal, impl Iterator<Item = (Terminal, Range<usize>)>),
    sink: &mut dyn FnMut(Event),
) -> Result<(), SyntaxError> {
    let source = External::buffered(tokens.map(item), |terminal: &Terminal| terminal.0, unknown.0);
    Walker::new(language, Forking::new(source, Decisions::default()), sink).run(recovers)
}

fn item((terminal, range): (Terminal, Range<usize>)) -> Item<usize, Terminal, Infallible> {
    Ok((range.start, terminal, range.end))
}

/// The errors of a repaired parse.
pub type Repairs = Vec<Repair<usize, (), Infallible>>;

/// Parses `text` as `parse_repairing` would.
pub fn mend_text<I: Input + ?Sized>(
    language: Language<'_>,
    (automaton, text): (&dyn Automaton, &I),
    sink: &mut dyn FnMut(Event),
) -> Repairs {
    mend(language, LexedText::new(automaton, None, text), sink)
}

/// Parses terminals as `parse_repairing` would.
pub fn mend_tokens(
    language: Language<'_>,
    (unknown, tokens): (Terminal, impl Iterator<Item = (Terminal, Range<usize>)>),
    sink: &mut dyn FnMut(Event),
) -> Repairs {
    mend(language, PulledTokens::new(tokens.map(item), |terminal: &Terminal| terminal.0, unknown.0), sink)
}

fn mend<I>(language: Language<'_>, input: I, sink: &mut dyn FnMut(Event)) -> Repairs
where
    I: RepairInput<Location = usize, Error = Infallible>,
{
    let mut repairer = Repairer::new(input, language.insertions, |_| None, usize::MAX);
    let outcome = Walker::new(language, &mut repairer, sink).parse(Recovers::Never);
    let repairs = repairer.finish(outcome).1.into_iter();
    repairs.map(|Repair { error, edits }| Repair { error: error.map_token(|_| ()), edits }).collect()
}

pub(super) struct Walker<'a, S> {
    machine: &'a Machine<'a>,
    source: S,
    sink: &'a mut dyn FnMut(Event),
    /// The states below `top`.
    below: Vec<u32>,
    top: State,
    memo: Memo,
    /// The terminal of the source's current token.
    terminal: Terminal,
}

impl<S: Source<Location = usize>> Watcher<S> for &mut dyn FnMut(Event) {
    fn token(&mut self, source: &mut S, terminal: Terminal) {
        self(Event::Skip(terminal, source.start()..source.end()));
    }

    fn text(&mut self, range: Range<usize>) {
        self(Event::Skip(Terminal::WAIT, range));
    }
}

impl<'a, S: Source<Location = usize, Error = Infallible>> Walker<'a, S> {
    pub fn new(language: Language<'a>, source: S, sink: &'a mut dyn FnMut(Event)) -> Self {
        let Language { machine, start, .. } = language;
        Self { machine, source, sink, below: Vec::new(), top: start, memo: Memo::default(), terminal: Terminal::END }
    }

    fn run(mut self, recovers: Recovers) -> Result<(), SyntaxError> {
        self.parse(recovers).map_err(|error| error.map_token(|_| self.terminal))
    }

    pub fn parse(&mut self, recovers: Recovers) -> Result<(), Failure<S>> {
        let mut is_held = false;
        loop {
            if !core::mem::take(&mut is_held) {
                let stack = self.stack();
                match self.source.advance(Context::new(self.machine, &self.below, stack, &mut self.memo)) {
                    Ok(terminal) => self.terminal = terminal,
                    Err(error @ ParseError::InvalidToken { .. }) if recovers == Recovers::All => {
                        self.recover(error, None, recovers)?;
                        is_held = true;
                        continue;
                    }
                    Err(error) => return Err(error),
                }
            }
            let terminal = self.terminal;
            let (reduced, halt) = self.reduce(terminal)?;
            let expected = if let Halt::Error = halt { self.expected() } else { Vec::new() };
            self.commit(reduced);
            let range =
                if terminal == Terminal::END { self.source.end() } else { self.source.start() }..self.source.end();
            match halt {
                Halt::Shift(state) => {
                    self.push(state);
                    (self.sink)(Event::Shift(terminal, range, state));
                }
                Halt::Accept => {
                    (self.sink)(Event::Accept);
                    return Ok(());
                }
                _ => {
                    (self.sink)(Event::Refuse(terminal, range));
                    let error =
                        unrecognized(&mut self.source, terminal, expected, |source| source.take_token(terminal));
                    if recovers == Recovers::Never || recovers == Recovers::Syntax && self.source.is_unlisted(terminal)
                    {
                        return Err(error);
                    }
                    self.recover(error, Some(terminal), recovers)?;
                    is_held = true;
                }
            }
        }
    }

    fn stack(&self) -> Stack {
        Stack { below: Link(self.below.len()), top: self.top }
    }

    /// The reductions for `terminal`, worked out beside the stack so that a fork can look ahead from that.
    fn reduce(&mut self, terminal: Terminal) -> Result<(Reduced, Halt), Failure<S>> {
        let mut reduced = Reduced { kept: self.below.len(), pushed: Vec::new(), top: self.top };
        let (stack, mut first) = (self.stack(), Move::Look);
        loop {
            let context = Context::new(self.machine, &self.below, stack, &mut self.memo);
            let seen = &mut |reduction, state| (self.sink)(Event::Reduce(reduction, state));
            match context.reduce(&mut reduced, terminal, first, seen) {
                Halt::Fork(fork) => {
                    first = Move::Act(self.source.choose(fork, terminal, context)?.unwrap_or(Action::Error))
                }
                halt => return Ok((reduced, halt)),
            }
        }
    }

    fn expected(&mut self) -> Vec<String> {
        let stack = self.stack();
        let known = self.source.take_expected();
        known.unwrap_or_else(|| Context::new(self.machine, &self.below, stack, &mut self.memo).expected())
    }

    fn commit(&mut self, Reduced { kept, pushed, top }: Reduced) {
        self.memo.changed_from(kept);
        self.below.truncate(kept);
        self.below.extend(pushed);
        self.top = top;
    }

    fn push(&mut self, state: State) {
        self.below.push(core::mem::replace(&mut self.top, state).0 as u32);
    }

    fn recover(&mut self, error: Failure<S>, current: Option<Terminal>, recovers: Recovers) -> Result<(), Failure<S>> {
        let (reduced, _) = self.reduce(self.machine.error_terminal())?;
        self.commit(reduced);
        let (stack, refused) = (self.stack(), self.terminal);
        self.push(stack.top);
        let recovers_all = recovers == Recovers::All;
        let mut skipping = Skipping { current, has_failed: current.is_none(), ceiling: usize::MAX, recovers_all };
        let context = Context::new(self.machine, &self.below, stack, &mut self.memo);
        let skipped = skipping.run(&mut self.source, context, &mut self.sink).inspect_err(|error| {
            // Only an unlisted token ends a recovery with a syntax error.
            if let ParseError::UnrecognizedToken { token: (start, _, end), .. } = *error {
                self.terminal = Terminal(self.machine.error_terminal().0 + 1);
                (self.sink)(Event::Refuse(self.terminal, start..end));
            }
        });
        let Skipped::Resumed(resumed, terminal) = skipped? else { return Err(error) };
        self.commit(Reduced { kept: resumed.below.0, pushed: Vec::new(), top: resumed.top });
        self.terminal = terminal;
        (self.sink)(Event::Recover {
            error: error.map_token(|_| refused),
            kept: resumed.below.0 - 1,
            state: resumed.top,
        });
        Ok(())
    }
}
