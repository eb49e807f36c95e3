//! The tree of any text, from the way that a diagnosis has found through it.

use super::builder::Builder;
use crate::diagnosis::{Fate, Language, Passage, Way};
use crate::engine::{Entries, Halt, Link, Machine, Move, Stack, step};
use crate::machine::{Reduction, State, Terminal};
use crate::tree::schema::{RawKind, Schema};
use alloc::vec::{IntoIter, Vec};

/// Takes the tokens of `way` again. Returns the kind of the root if they are a sentence, which is then left open.
pub fn replay(language: Language<'_>, schema: &Schema<'_>, way: Way, builder: &mut Builder) -> Option<RawKind> {
    let Way { mut passages, actions } = way;
    keep_apart(&mut passages);
    let stack = Stack { below: Link(0), top: language.start };
    let (machine, actions) = (language.machine, actions.into_iter());
    let mut replay = Replay { machine, schema, builder, actions, states: Vec::new(), stack };
    // Those from here on are in no node yet.
    let mut first_unplaced = 0;
    for (index, passage) in passages.iter().enumerate() {
        let (Fate::Taken(terminal) | Fate::Inserted(terminal)) = passage.fate else { continue };
        let Halt::Shift(target) = replay.reduce(terminal) else { break };
        replay.leave_out(&passages[first_unplaced..index]);
        replay.shift(passage, terminal, target);
        first_unplaced = index + 1;
    }
    let is_accepted = matches!(replay.reduce(Terminal::END), Halt::Accept);
    let root = if is_accepted { replay.builder.reopen_root() } else { None };
    replay.leave_out(&passages[first_unplaced..]);
    root
}

/// A string that is never closed is first taken to the end of its line. It gives up what is then read again as code.
fn keep_apart(passages: &mut [Passage]) {
    let mut next_start = usize::MAX;
    for passage in passages.iter_mut().rev().filter(|passage| !passage.range.is_empty()) {
        passage.range.end = passage.range.end.min(next_start);
        next_start = next_start.min(passage.range.start);
        if let (Fate::Taken(terminal), true) = (passage.fate, passage.range.is_empty()) {
            passage.fate = Fate::Inserted(terminal);
        }
    }
}

struct Replay<'a> {
    machine: &'a Machine<'a>,
    schema: &'a Schema<'a>,
    builder: &'a mut Builder,
    /// The choice at each fork.
    actions: IntoIter<usize>,
    states: Vec<State>,
    stack: Stack,
}

impl Replay<'_> {
    fn reduce(&mut self, terminal: Terminal) -> Halt {
        let (machine, mut stack, mut first) = (self.machine, self.stack, Move::Look);
        loop {
            let halt = step(machine.moves, self, &mut stack, terminal, first);
            self.stack = stack;
            let Halt::Fork(fork) = halt else { return halt };
            match self.actions.next().and_then(|position| machine.choices(fork).get(position)) {
                Some(&action) => first = Move::Act(action),
                None => return Halt::Error,
            }
        }
    }

    fn shift(&mut self, passage: &Passage, terminal: Terminal, target: State) {
        self.stack = Stack { below: self.keep(self.stack), top: target };
        match passage.fate {
            Fate::Inserted(_) => self.builder.shift_missing(terminal.0 as RawKind),
            _ => self.builder.shift(terminal.0 as RawKind, passage.range.clone()),
        }
        self.builder.set_mode(passage.mode);
    }

    fn leave_out(&mut self, passages: &[Passage]) {
        let schema = self.schema;
        self.builder.aside(schema.error(), |builder| {
            for Passage { fate, range, mode } in passages.iter().filter(|passage| !passage.range.is_empty()) {
                let kind = match *fate {
                    Fate::Taken(token) | Fate::LeftOut(Some(token)) if token.0 <= schema.tokens.len() => {
                        token.0 as RawKind
                    }
                    _ => schema.rejected(),
                };
                builder.leaf(kind, range.clone());
                builder.set_mode(*mode);
            }
        });
    }
}

impl Entries for Replay<'_> {
    fn keep(&mut self, stack: Stack) -> Link {
        self.states.truncate(stack.below.0);
        self.states.push(stack.top);
        Link(self.states.len())
    }

    fn open(&self, link: Link) -> Option<Stack> {
        let below = link.0.checked_sub(1)?;
        Some(Stack { below: Link(below), top: self.states[below] })
    }

    fn reduced(&mut self, reduction: Reduction, _: Stack) -> bool {
        self.builder.reduce(self.machine.moves.shape_of(reduction).length, &self.schema.steps[reduction.0]);
        true
    }
}
