//! The decisions that a parser has yet to follow.

use super::allowance::Allowance;
use super::answers::Answers;
use super::lookahead::{DeadEnd, Goal, Lookahead, Outcome};
use crate::engine::{Choice, Context, Cursor, Graph, Nodes, Reading, Stepper};
use crate::lexer::judge::Guards;
use crate::lexer::lexeme::{Kind, Lexeme, Lexemes};
use crate::lexer::modes::{Modes, Place};
use crate::machine::{Action, Fork, Terminal};
use alloc::collections::VecDeque;

/// The input that a parser has yet to read.
pub struct Ahead<'a> {
    pub lexemes: &'a mut dyn Lexemes,
    pub modes: &'a mut Modes,
    pub place: Place,
    pub goal: Goal<'a>,
}

/// Why a fork has no answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Undecided {
    /// The next token has not been fed yet.
    Waiting,
    /// The budget of steps is spent.
    Spent,
}

#[derive(Default)]
pub struct Script {
    /// For each of the next forks, the position of its action.
    actions: VecDeque<usize>,
    /// For tokens with rivals, the one to take.
    lexemes: VecDeque<Reading>,
    /// The next syntax errors.
    dead_ends: VecDeque<DeadEnd>,
    /// A look ahead that is waiting for a token.
    waiting: Option<Lookahead>,
    answers: Answers,
    nodes: Nodes,
    allowance: Allowance,
}

impl Script {
    /// The action for the next fork, if that is decided.
    fn next_action(&mut self, choices: &[Action]) -> Option<Action> {
        self.actions.pop_front().map(|position| choices[position])
    }

    /// The action at `fork`, where the parser's states were `context` before `terminal`, and `ahead` is after that.
    #[inline(never)]
    pub fn action(
        &mut self,
        fork: Fork,
        terminal: Terminal,
        context: &mut Context<'_>,
        ahead: Ahead<'_>,
    ) -> Result<Action, Undecided> {
        let choices = context.machine.choices(fork);
        if let Some(action) = self.next_action(choices) {
            return Ok(action);
        }
        // With no choice left before it, the parser is at the dead end.
        if self.dead_ends.is_empty() {
            self.look_ahead(context, ahead, |lookahead, stepper, cursor| {
                let token = Lexeme::plain(Kind::Token(terminal), cursor.place.at, cursor.place.at);
                stepper.take(cursor, &token, usize::MAX).map(|after| lookahead.start_after(stepper, after)).is_some()
            })?;
        }
        Ok(self.next_action(choices).unwrap_or(Action::Error))
    }

    /// The lexeme for the parser to take at `ahead`, where the best one that it can take is marked `#[fork]`.
    #[inline(never)]
    pub fn lexeme(&mut self, context: &mut Context<'_>, ahead: Ahead<'_>) -> Result<Lexeme, Undecided> {
        let Ahead { lexemes, modes, place, goal } = ahead;
        let best = lexemes.read(place.at, modes.current(place.modes));
        let mut lexeme = modes.resolve(lexemes, place, best, context);
        let position = Reading::of(&lexeme, place).position();
        while self.lexemes.front().is_some_and(|chosen| chosen.position() < position) {
            self.lexemes.pop_front();
        }
        // Before the last decision, each soft token with a rival has one too.
        if self.lexemes.is_empty() && self.actions.is_empty() && self.dead_ends.is_empty() {
            self.look_ahead(context, Ahead { lexemes, modes, place, goal }, |lookahead, stepper, cursor| {
                stepper.rival(cursor, &lexeme).map(|_| lookahead.start_before(stepper, cursor, lexeme)).is_some()
            })?;
        }
        if let Some(&chosen) = self.lexemes.front()
            && chosen.position() == position
        {
            self.lexemes.pop_front();
            while Reading::of(&lexeme, place).is_before(chosen)
                && let Some(next) = modes.next_best(lexemes, place, &lexeme, context)
            {
                lexeme = next;
            }
        }
        Ok(lexeme)
    }

    /// What is known of the syntax error that the parser has come to, if it is inside a fork.
    pub fn take_dead_end(&mut self) -> Option<DeadEnd> {
        self.dead_ends.pop_front()
    }

    /// Calls `read` with a context whose guards are watched. An action may have run since a look ahead
    /// asked one, and if that has changed its answer, the decisions are void.
    pub fn watching<T>(&mut self, mut context: Context<'_>, read: impl FnOnce(Context<'_>) -> T) -> T {
        let Some(guards) = context.guards else { return read(context) };
        let watched = self.answers.watching(guards);
        let result = read(context.reborrow().with_guards(&watched));
        if watched.has_changed() {
            self.clear();
        }
        result
    }

    /// Forgets all decisions, for a parser that has left their way.
    pub fn clear(&mut self) {
        self.actions.clear();
        self.lexemes.clear();
        self.dead_ends.clear();
        self.waiting = None;
    }

    /// Adds the decisions of a look ahead. `start` gives it its first lanes, and says whether there is anything to decide.
    fn look_ahead(
        &mut self,
        context: &mut Context<'_>,
        Ahead { lexemes, modes, place, mut goal }: Ahead<'_>,
        start: impl FnOnce(&mut Lookahead, &mut Stepper<'_>, Cursor) -> bool,
    ) -> Result<(), Undecided> {
        if self.waiting.is_none() {
            self.nodes.clear(context.take_unchanged());
            self.answers.clear();
            self.nodes.steps += self.allowance.for_depth(context.height()) + self.allowance.for_reaching(place.at);
        }
        let graph = Graph { machine: context.machine, base: context.below(), nodes: &mut self.nodes };
        let cursor = Cursor { thread: graph.root(context.top()), place };
        let recorded = context.guards.map(|guards| self.answers.recording(guards));
        let mut stepper = Stepper::new(graph, lexemes, modes);
        stepper.guards = recorded.as_ref().map(|recorded| recorded as &dyn Guards);
        let mut lookahead = match self.waiting.take() {
            Some(lookahead) => lookahead,
            None => {
                let mut lookahead = Lookahead::new(&goal);
                if !start(&mut lookahead, &mut stepper, cursor) {
                    return if stepper.graph.is_spent() { Err(Undecided::Spent) } else { Ok(()) };
                }
                lookahead
            }
        };
        match lookahead.run(&mut stepper, &mut goal, &mut self.allowance) {
            Outcome::Decided(thread) => {
                for choice in stepper.graph.choices(thread) {
                    match choice {
                        Choice::Action(position) => self.actions.push_back(position),
                        Choice::Lexeme(reading) => self.lexemes.push_back(reading),
                        Choice::Note(_) => {}
                    }
                }
                self.dead_ends.extend(lookahead.dead_ends);
                Ok(())
            }
            Outcome::Waiting => {
                self.waiting = Some(lookahead);
                Err(Undecided::Waiting)
            }
            Outcome::Spent => Err(Undecided::Spent),
        }
    }
}
