//! Follows all choices of a fork, and of the forks after it, until one stack is left or none.

use super::allowance::Allowance;
use crate::engine::{Cursor, Lane, Lanes, Stepper, Thread};
use crate::lexer::lexeme::{Kind, Lexeme};
use crate::lexer::modes::Place;
use crate::machine::Terminal;
use crate::repair::{Mender, Step};
use alloc::string::String;
use alloc::vec::Vec;

/// What the parser is after, which decides what happens where no stack goes on.
pub enum Goal<'a> {
    /// A sentence that ends with the input.
    Whole,
    /// A sentence that ends anywhere.
    Prefix,
    /// A repaired input. The steps are the rest of a repair that is under way, last first.
    Repair(Mender<'a>, &'a [Step]),
}

/// A token that no stack takes.
pub struct DeadEnd {
    /// What any of them would have taken.
    pub expected: Vec<String>,
    /// The best repair for any of them, last step first, if that is the goal and there is one.
    pub steps: Option<Vec<Step>>,
}

pub enum Outcome {
    /// The parser is to follow this thread.
    Decided(Thread),
    /// The next token has not been fed yet.
    Waiting,
    /// The steps are spent.
    Spent,
}

#[derive(Default)]
pub struct Lookahead {
    lanes: Lanes,
    /// The cursors that have got furthest of those that are stuck, each just before its lexeme.
    stuck: Vec<Cursor>,
    /// The repair that the lanes are taking, last step first.
    steps: Vec<Step>,
    /// The errors on the way, in order. Only a repair gets past one.
    pub dead_ends: Vec<DeadEnd>,
}

impl Lookahead {
    pub fn new(goal: &Goal<'_>) -> Self {
        let steps = if let Goal::Repair(_, steps) = goal { steps.to_vec() } else { Vec::new() };
        Self { steps, ..Self::default() }
    }

    /// Starts at `cursor`, which is after the token at which the parser has forked.
    pub fn start_after(&mut self, stepper: &mut Stepper<'_>, cursor: Cursor) {
        self.lanes.add(&mut stepper.graph, Lane { cursor, steps_left: self.steps.len() });
    }

    /// Starts at `cursor`, which is before a soft token that has a rival.
    pub fn start_before(&mut self, stepper: &mut Stepper<'_>, cursor: Cursor, lexeme: Lexeme) {
        self.take(stepper, Lane { cursor, steps_left: self.steps.len() }, lexeme);
    }

    pub fn run(&mut self, stepper: &mut Stepper<'_>, goal: &mut Goal<'_>, allowance: &mut Allowance) -> Outcome {
        while !stepper.graph.is_spent() {
            let Some(lane) = self.lanes.take_rearmost() else {
                match self.dead_end(stepper, goal) {
                    Some(outcome) => return outcome,
                    None => continue,
                }
            };
            let Cursor { thread, place } = lane.cursor;
            // A lane that is behind a stuck one may yet get stuck sooner.
            let is_ahead = self.stuck.first().is_none_or(|stuck| stuck.place.at < place.at);
            if self.lanes.is_empty() && is_ahead && stepper.graph.is_single(thread) {
                return Outcome::Decided(thread);
            }
            if let Some(&Step::Insert { terminal, change, .. }) = self.next_step(lane) {
                let inserted = stepper.lexemes.inserted(terminal, change, place.at);
                let depth_limit = if let Goal::Repair(mender, _) = goal { mender.depth_limit } else { usize::MAX };
                let after = stepper.take(lane.cursor, &inserted, depth_limit);
                after.into_iter().for_each(|cursor| self.add_after_step(stepper, lane, cursor));
                continue;
            }
            let lexeme = stepper.peek(lane.cursor);
            stepper.graph.nodes.steps += allowance.for_lexeme(&lexeme);
            let repairs = matches!(goal, Goal::Repair(..));
            match (lexeme.kind, self.next_step(lane)) {
                (Kind::Token(Terminal::WAIT), _) => {
                    self.lanes.add(&mut stepper.graph, lane);
                    return Outcome::Waiting;
                }
                (Kind::Rejected, None) => self.get_stuck(lane.cursor, &lexeme),
                (Kind::Blank | Kind::Rejected, _) => {
                    let cursor = stepper.pass(lane.cursor, &lexeme);
                    self.lanes.add(&mut stepper.graph, Lane { cursor, ..lane });
                }
                (Kind::Token(Terminal::END), _) if !repairs && !stepper.may_end(place) => {
                    self.get_stuck(lane.cursor, &lexeme);
                }
                (Kind::Token(_), Some(Step::Delete(deleted))) => {
                    let cursor = stepper.pass(lane.cursor, deleted);
                    self.add_after_step(stepper, lane, cursor);
                }
                (Kind::Token(_), _) => self.take(stepper, lane, lexeme),
            }
        }
        Outcome::Spent
    }

    fn next_step(&self, lane: Lane) -> Option<&Step> {
        self.steps.get(lane.steps_left.checked_sub(1)?)
    }

    fn add_after_step(&mut self, stepper: &mut Stepper<'_>, lane: Lane, cursor: Cursor) {
        self.lanes.add(&mut stepper.graph, Lane { cursor, steps_left: lane.steps_left.saturating_sub(1) });
    }

    fn take(&mut self, stepper: &mut Stepper<'_>, lane: Lane, lexeme: Lexeme) {
        let kept_end = if let Some(&Step::Keep { end }) = self.next_step(lane) { Some(end) } else { None };
        let is_taken = stepper.take_each(lane.cursor, lexeme, |stepper, _, cursor| {
            if kept_end.is_none_or(|end| end == cursor.place.at) {
                self.add_after_step(stepper, lane, cursor);
            }
        });
        if !is_taken && lane.steps_left == 0 {
            self.get_stuck(lane.cursor, &lexeme);
        }
    }

    fn get_stuck(&mut self, cursor: Cursor, lexeme: &Lexeme) {
        let furthest = self.stuck.first().map_or(0, |stuck| stuck.place.at);
        if lexeme.start > furthest {
            self.stuck.clear();
        }
        if lexeme.start >= furthest {
            self.stuck.push(Cursor { place: Place { at: lexeme.start, ..cursor.place }, ..cursor });
        }
    }

    /// Deals with the error that has stopped the last lane. Gives nothing if a repair lets one go on.
    #[cold]
    fn dead_end(&mut self, stepper: &mut Stepper<'_>, goal: &mut Goal<'_>) -> Option<Outcome> {
        let stuck = core::mem::take(&mut self.stuck);
        let Some(mut cursor) = stuck.first().copied() else { return Some(Outcome::Spent) };
        let next = matches!(goal, Goal::Repair(..)).then(|| stepper.peek(cursor));
        for other in stuck[1..].iter().filter(|other| other.place == stuck[0].place) {
            cursor.thread = stepper.graph.unite(cursor.thread, other.thread);
        }
        // A repair passes over rejected text, but only once no other reading gets further.
        if let Some(rejected @ Lexeme { kind: Kind::Rejected, .. }) = next {
            let cursor = stepper.pass(cursor, &rejected);
            self.lanes.add(&mut stepper.graph, Lane { cursor, steps_left: 0 });
            return None;
        }
        if let Goal::Prefix = goal
            && let Some(accepted) = end_sentence(stepper, cursor)
        {
            return Some(Outcome::Decided(accepted));
        }
        if stepper.graph.is_spent() {
            return Some(Outcome::Spent);
        }
        // A parser without forks pays for its expected tokens too, and from no budget.
        let (machine, own_steps) =
            (stepper.graph.machine, core::mem::replace(&mut stepper.graph.nodes.steps, i64::MAX));
        let expected = machine.expected(|terminal| stuck.iter().any(|one| stepper.graph.takes(one.thread, terminal)));
        stepper.graph.nodes.steps = own_steps;
        let has_ended = stepper.best(cursor.place).kind == Kind::Token(Terminal::END);
        let steps = if let Goal::Repair(mender, _) = goal { mender.search(stepper, cursor, has_ended) } else { None };
        self.dead_ends.push(DeadEnd { expected, steps: steps.clone() });
        let Some(steps) = steps else { return Some(Outcome::Decided(cursor.thread)) };
        self.steps = steps;
        self.start_after(stepper, cursor);
        None
    }
}

/// The stacks that accept if the input ends at `cursor`, as they are or once the open blocks close.
fn end_sentence(stepper: &mut Stepper<'_>, Cursor { thread, place }: Cursor) -> Option<Thread> {
    let graph = &mut stepper.graph;
    graph.shift(thread, Terminal::END, usize::MAX).or_else(|| {
        let closers = stepper.lexemes.layout()?.0.closers(place.lines, &stepper.modes.blocks);
        closers
            .into_iter()
            .chain([Terminal::END])
            .try_fold(thread, |thread, next| graph.shift(thread, next, usize::MAX))
    })
}
