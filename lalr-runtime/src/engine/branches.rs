//! The step on a set of stacks: it follows each choice of a fork, and each way down from a join.

use super::graph::{Graph, MANY, Member, Nodes, Thread};
use super::language::{Forks, Machine};
use super::memo::NOTE_SPACING;
use super::step::{Entries, Halt, Link, Move, Stack, step};
use super::trail::{Choice, Trail};
use crate::interner::Interner;
use crate::machine::{Action, Reduction, State, Terminal};
use alloc::vec::Vec;

/// A step of fewer moves than this repeats too little for a table of them to pay.
const SHORT_STEP: usize = 32;

/// What all stacks that accept come to.
const ACCEPTED: Stack = Stack { below: Link(0), top: State(0) };

impl<'a> Forks<'a> {
    /// The forks with these `choices`, and the soft `keywords` that are marked `#[fork]`.
    pub const fn new(choices: &'a [&'a [Action]], keywords: &'a [Terminal]) -> Self {
        Self { choices, keywords, trial: takes_by_any_choice }
    }
}

fn takes_by_any_choice(
    machine: &Machine<'_>,
    base: &[u32],
    top: State,
    marks: &[Terminal],
    terminal: Terminal,
) -> bool {
    let mut nodes = Nodes::default();
    // No stack is stepped twice, so one step needs no budget.
    nodes.steps = i64::MAX;
    nodes.trails.is_off = true;
    let mut graph = Graph { machine, base, nodes: &mut nodes };
    graph.takes_after(graph.root(top), marks, terminal)
}

impl Graph<'_> {
    /// Whether one of the stacks of `thread` shifts `terminal`, or accepts on it.
    pub fn takes(&mut self, thread: Thread, terminal: Terminal) -> bool {
        self.follow(thread, terminal, usize::MAX, true);
        !self.nodes.arrived.is_empty()
    }

    /// Whether one of them does so after it has shifted `marks`.
    pub fn takes_after(&mut self, thread: Thread, marks: &[Terminal], terminal: Terminal) -> bool {
        let after = marks.iter().try_fold(thread, |thread, &mark| self.shift(thread, mark, usize::MAX));
        after.is_some_and(|thread| self.takes(thread, terminal))
    }

    /// The stacks of `thread` after they have shifted `terminal` or accepted on it, if any does
    /// without growing past `depth_limit`.
    #[inline]
    pub fn shift(&mut self, thread: Thread, terminal: Terminal, depth_limit: usize) -> Option<Thread> {
        if thread.stack.top != MANY && self.nodes.steps > SHORT_STEP as i64 {
            let (moves, mut stack) = (self.machine.moves, thread.stack);
            self.nodes.steps -= 1;
            let first = match moves.action_of(stack.top, terminal) {
                Action::Error => return None,
                action => Move::Act(action),
            };
            match step(moves, &mut Lone { graph: self, reductions_left: SHORT_STEP }, &mut stack, terminal, first) {
                Halt::Error => return None,
                Halt::Shift(top) if depth_limit == usize::MAX => {
                    return Some(Thread { stack: Stack { below: self.keep(stack), top }, ..thread });
                }
                _ => {}
            }
        }
        self.shift_all(thread, terminal, depth_limit)
    }

    fn shift_all(&mut self, thread: Thread, terminal: Terminal, depth_limit: usize) -> Option<Thread> {
        self.follow(thread, terminal, depth_limit, false);
        match self.nodes.arrived[..] {
            [] => None,
            [only] => Some(only),
            _ => {
                let mut arrived = core::mem::take(&mut self.nodes.arrived);
                let all = self.union(&mut arrived);
                self.nodes.arrived = arrived;
                Some(all).filter(|_| !self.is_spent())
            }
        }
    }

    /// Leaves the stacks that take `terminal` in `arrived`.
    #[inline]
    fn follow(&mut self, thread: Thread, terminal: Terminal, depth_limit: usize, one_will_do: bool) {
        self.nodes.arrived.clear();
        self.nodes.steps -= 1;
        let first = match thread.stack.top {
            _ if self.is_spent() => return,
            MANY => None,
            top => match self.machine.moves.action_of(top, terminal) {
                Action::Error => return,
                action => Some((thread, Move::Act(action))),
            },
        };
        if first.is_none() {
            for number in self.members(thread.stack.below).rev() {
                let Member { link, trail } = self.member(number, thread.trail);
                let part = self.open(link).map(|stack| (Thread { stack, trail }, Move::Look));
                self.nodes.pending.extend(part);
            }
        }
        Branches { graph: self, terminal, depth_limit, trail: thread.trail, moves: 0, long: None, descent: None }
            .run(first, one_will_do);
    }
}

/// A short step on one stack, as most are. Any other is made again by [`Branches`].
struct Lone<'a, 'b> {
    graph: &'a mut Graph<'b>,
    reductions_left: usize,
}

impl Entries for Lone<'_, '_> {
    #[inline]
    fn keep(&mut self, stack: Stack) -> Link {
        self.graph.keep(stack)
    }

    #[inline]
    fn open(&self, link: Link) -> Option<Stack> {
        self.graph.open(link)
    }

    #[inline]
    fn reduced(&mut self, _: Reduction, _: Stack) -> bool {
        self.graph.nodes.steps -= 1;
        self.reductions_left -= 1;
        self.reductions_left > 0
    }
}

/// One step under way.
struct Branches<'a, 'b> {
    graph: &'a mut Graph<'b>,
    terminal: Terminal,
    depth_limit: usize,
    /// That of the thread that is being stepped.
    trail: Trail,
    moves: usize,
    long: Option<LongStep>,
    descent: Option<Descent>,
}

/// A long run of reductions with no choice between them.
struct Descent {
    /// The stack with the fewest entries so far, and their number.
    lowest: (Stack, usize),
    /// The same for those from which a shortcut is to lead there.
    passed: Vec<(Stack, usize)>,
}

/// What a step of many moves remembers.
#[derive(Default)]
struct LongStep {
    /// Each stack that was reached, or each join with the reduction that came to it.
    seen: Interner<3>,
    /// The best trail to each.
    trails: Vec<Trail>,
    /// A few of those stacks, to be noted if the terminal is refused.
    passed: Vec<[usize; 3]>,
}

impl Branches<'_, '_> {
    fn run(mut self, mut next: Option<(Thread, Move)>, one_will_do: bool) {
        let (machine, terminal) = (self.graph.machine, self.terminal);
        while let Some((Thread { mut stack, trail }, first)) = next.take().or_else(|| self.graph.nodes.pending.pop()) {
            self.trail = trail;
            let halt = step(machine.moves, &mut self, &mut stack, terminal, first);
            if let Some(Descent { lowest, passed }) = self.descent.take() {
                for from in passed.into_iter().filter(|from| from.1 > lowest.1) {
                    let is_foreign = from.0.below.0 > self.graph.base.len();
                    self.graph.nodes.shortcuts.add(from, terminal, lowest.0, is_foreign);
                }
            }
            match halt {
                Halt::Shift(top) if self.depth_limit == usize::MAX || self.graph.depth(stack) < self.depth_limit => {
                    let stack = Stack { below: self.graph.keep(stack), top };
                    self.graph.nodes.arrived.push(Thread { stack, trail });
                }
                Halt::Accept => self.accept(stack, trail),
                Halt::Fork(fork) => self.fork(stack, machine.choices(fork)),
                Halt::Join { reduction, length } => self.descend(stack, reduction, length),
                Halt::Shift(_) | Halt::Error | Halt::Stopped => {}
            }
            if self.graph.is_spent() {
                self.graph.nodes.arrived.clear();
                return self.graph.nodes.pending.clear();
            }
            if one_will_do && !self.graph.nodes.arrived.is_empty() {
                return self.graph.nodes.pending.clear();
            }
        }
        if let Some(long) = self.long
            && self.graph.nodes.arrived.is_empty()
            && self.depth_limit == usize::MAX
        {
            for key in long.passed {
                self.graph.nodes.refusals.intern(key);
            }
        }
    }

    fn accept(&mut self, stack: Stack, trail: Trail) {
        debug_assert!(self.graph.open(stack.below).is_some(), "only the start state lies below one that accepts");
        self.graph.nodes.arrived.push(Thread { stack: ACCEPTED, trail });
    }

    /// The first choice is followed first, so that a better trail seldom comes to a stack after a worse one.
    fn fork(&mut self, stack: Stack, choices: &[Action]) {
        let nodes = &mut *self.graph.nodes;
        for (position, &action) in choices.iter().enumerate().rev() {
            nodes.steps -= 1;
            let trail = nodes.trails.extend(self.trail, Choice::Action(position));
            nodes.pending.push((Thread { stack, trail }, Move::Act(action)));
        }
    }

    fn descend(&mut self, stack: Stack, reduction: Reduction, length: usize) {
        if !self.is_news([stack.below.0, reduction.0, length]) {
            return;
        }
        for number in self.graph.members(stack.below).rev() {
            self.graph.nodes.steps -= 1;
            let Member { link, trail } = self.graph.member(number, self.trail);
            let thread = Thread { stack: Stack { below: link, ..stack }, trail };
            self.graph.nodes.pending.push((thread, Move::Finish { reduction, length }));
        }
    }

    /// Whether no thread with as good a trail has been at `key` in this step.
    #[inline]
    fn is_news(&mut self, key: [usize; 3]) -> bool {
        self.moves += 1;
        // A lone thread meets no other.
        if self.moves <= SHORT_STEP || self.long.is_none() && self.graph.nodes.pending.is_empty() {
            return true;
        }
        let (long, nodes) = (self.long.get_or_insert_default(), &mut *self.graph.nodes);
        let (number, is_new) = long.seen.intern(key);
        if is_new {
            long.trails.push(self.trail);
        }
        let is_better = !is_new && nodes.trails.is_better(self.trail, long.trails[number], &mut nodes.steps);
        if is_better {
            long.trails[number] = self.trail;
        }
        is_new || is_better
    }

    /// Whether an earlier step has shown where `stack` leads. The thread then goes on from there.
    fn takes_shortcut(&mut self, stack: Stack) -> bool {
        let here = (stack, self.graph.depth(stack));
        let descent = self.descent.get_or_insert(Descent { lowest: here, passed: Vec::new() });
        if here.1 >= descent.lowest.1 {
            return false;
        }
        let (_, above) = core::mem::replace(&mut descent.lowest, here);
        if here.1 / NOTE_SPACING == above / NOTE_SPACING {
            return false;
        }
        let nodes = &mut *self.graph.nodes;
        let Some(stack) = nodes.shortcuts.find(stack, here.1, self.terminal) else {
            descent.passed.push(here);
            return false;
        };
        nodes.pending.push((Thread { stack, trail: self.trail }, Move::Look));
        descent.lowest = (stack, self.graph.depth(stack));
        true
    }

    /// Whether an earlier step has shown that `stack` refuses the terminal.
    fn is_known_to_refuse(&mut self, stack: Stack) -> bool {
        let key = [stack.below.0, stack.top.0, self.terminal.0];
        if self.moves.is_multiple_of(NOTE_SPACING) {
            self.long.get_or_insert_default().passed.push(key);
        }
        self.graph.nodes.refusals.contains(key)
    }
}

impl Entries for Branches<'_, '_> {
    #[inline]
    fn keep(&mut self, stack: Stack) -> Link {
        self.graph.keep(stack)
    }

    #[inline]
    fn open(&self, link: Link) -> Option<Stack> {
        self.graph.open(link)
    }

    #[inline]
    fn reduced(&mut self, _: Reduction, stack: Stack) -> bool {
        self.graph.nodes.steps -= 1;
        !self.graph.is_spent()
            && (self.depth_limit == usize::MAX || self.graph.depth(stack) <= self.depth_limit)
            && self.is_news([stack.below.0, stack.top.0, 0])
            && (self.moves <= SHORT_STEP
                || !self.is_known_to_refuse(stack) && (self.depth_limit != usize::MAX || !self.takes_shortcut(stack)))
    }
}
