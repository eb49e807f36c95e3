//! Many stacks that share their entries: Tomita's graph-structured stack.
//!
//! The graph grows out of the parser's own stack, which is never copied. No node changes, and equal
//! entries are one node, so a set of stacks is a plain value that a search can keep and compare.

use super::language::Machine;
use super::shortcuts::Shortcuts;
use super::step::{Link, Move, Stack};
use super::trail::{Choice, Trail, Trails};
use crate::interner::Interner;
use crate::machine::State;
use alloc::vec::Vec;
use core::ops::Range;

/// The bit that marks a link to a [`Join`].
const JOIN: usize = 1 << (usize::BITS - 1);
/// The top of a set of stacks with different tops. Each is a member of the join below.
pub(super) const MANY: State = State(usize::MAX);
/// How many entries down stacks are merged while their states agree. One step pushes only a few.
const MERGED_LEVELS: usize = 8;

/// A set of stacks, and the choices that they have in common since the highest join in them was made.
#[derive(Clone, Copy, Debug)]
pub struct Thread {
    pub stack: Stack,
    pub trail: Trail,
}

/// One way down from a join, with the trail that its thread had when it joined.
#[derive(Clone, Copy)]
pub(super) struct Member {
    pub link: Link,
    pub trail: Trail,
}

struct Join {
    members: Range<usize>,
    depth: usize,
}

/// What is known of the stacks of a link without walking down them.
#[derive(Clone, Copy)]
struct Facts {
    /// The most entries that one of them has.
    depth: usize,
    highest_join: Option<usize>,
}

/// The memory of a [`Graph`]. It borrows nothing, so it can wait for a token that is yet to be fed.
#[derive(Default)]
pub struct Nodes {
    /// What is left of the budget. Once that is spent every move fails, so nothing rests on a guess.
    pub steps: i64,
    pub trails: Trails,
    /// Each entry as what lies below it, and its state.
    entries: Interner<2>,
    facts: Vec<Facts>,
    joins: Vec<Join>,
    members: Vec<Member>,
    /// Some of the deep stacks that are known to refuse a terminal.
    pub(super) refusals: Interner<3>,
    pub(super) shortcuts: Shortcuts,
    /// The lists of one step, kept for their memory.
    pub(super) pending: Vec<(Thread, Move)>,
    pub(super) arrived: Vec<Thread>,
}

impl Nodes {
    /// Makes it ready for another stack to grow out of, whose first `unchanged` entries are those of the last.
    pub fn clear(&mut self, unchanged: usize) {
        self.shortcuts.keep_below(unchanged);
        self.trails.clear();
        self.entries.clear();
        self.facts.clear();
        self.joins.clear();
        self.members.clear();
        self.refusals.clear();
    }
}

pub struct Graph<'a> {
    pub machine: &'a Machine<'a>,
    /// The parser's own entries.
    pub base: &'a [u32],
    pub nodes: &'a mut Nodes,
}

impl Graph<'_> {
    /// The parser's own stack, with `top` on it.
    pub fn root(&self, top: State) -> Thread {
        Thread { stack: Stack { below: Link(self.base.len()), top }, trail: Trail::EMPTY }
    }

    #[inline]
    pub fn is_spent(&self) -> bool {
        self.nodes.steps <= 0
    }

    #[inline]
    fn facts(&self, link: Link) -> Facts {
        if link.0 <= self.base.len() {
            Facts { depth: link.0, highest_join: None }
        } else if link.0 < JOIN {
            self.nodes.facts[link.0 - self.base.len() - 1]
        } else {
            Facts { depth: self.nodes.joins[link.0 - JOIN].depth, highest_join: Some(link.0 - JOIN) }
        }
    }

    /// The most entries that lie below a top.
    #[inline]
    pub fn depth(&self, stack: Stack) -> usize {
        self.facts(stack.below).depth - usize::from(stack.top == MANY)
    }

    /// Whether `thread` is one stack, and its trail therefore whole.
    pub fn is_single(&self, thread: Thread) -> bool {
        self.facts(thread.stack.below).highest_join.is_none()
    }

    #[inline]
    pub(super) fn keep(&mut self, Stack { below, top }: Stack) -> Link {
        self.nodes.steps -= 1;
        if below.0 < self.base.len() && self.base[below.0] as usize == top.0 {
            return Link(below.0 + 1);
        }
        let (number, is_new) = self.nodes.entries.intern([below.0, top.0]);
        if is_new {
            let facts = self.facts(below);
            self.nodes.facts.push(Facts { depth: facts.depth + 1, ..facts });
        }
        Link(self.base.len() + 1 + number)
    }

    /// The stack that `link` stands for, unless it is a join or empty.
    #[inline]
    pub(super) fn open(&self, link: Link) -> Option<Stack> {
        let [below, top] = match link.0 {
            0 | JOIN.. => return None,
            height if height <= self.base.len() => [height - 1, self.base[height - 1] as usize],
            entry => self.nodes.entries.key(entry - self.base.len() - 1),
        };
        Some(Stack { below: Link(below), top: State(top) })
    }

    /// One of the stacks of `stack`, so that it has one top.
    pub fn first_of(&self, stack: Stack) -> Stack {
        if stack.top == MANY { self.first_below(stack.below).unwrap_or(stack) } else { stack }
    }

    /// The state beneath the top in one of the stacks of `stack`.
    pub fn beneath(&self, stack: Stack) -> State {
        self.first_below(stack.below).map_or(stack.top, |below| below.top)
    }

    fn first_below(&self, mut link: Link) -> Option<Stack> {
        while link.0 >= JOIN {
            link = self.nodes.members[self.members(link).start].link;
        }
        self.open(link)
    }

    /// The numbers of the members of a join.
    pub(super) fn members(&self, join: Link) -> Range<usize> {
        self.nodes.joins[join.0 - JOIN].members.clone()
    }

    /// A member, with its trail followed by `since`.
    pub(super) fn member(&mut self, number: usize, since: Trail) -> Member {
        let Member { link, trail } = self.nodes.members[number];
        Member { link, trail: self.nodes.trails.join(trail, since) }
    }

    /// Adds to `threads` those parts of `thread` that have one top each.
    pub(super) fn split(&mut self, thread: Thread, threads: &mut Vec<Thread>) {
        if thread.stack.top != MANY {
            return threads.push(thread);
        }
        for number in self.members(thread.stack.below) {
            let Member { link, trail } = self.member(number, thread.trail);
            threads.extend(self.open(link).map(|stack| Thread { stack, trail }));
        }
    }

    /// The stacks of both.
    pub fn unite(&mut self, one: Thread, other: Thread) -> Thread {
        let mut threads = Vec::new();
        self.split(one, &mut threads);
        self.split(other, &mut threads);
        self.union(&mut threads)
    }

    /// The stacks of all `threads`, which have one top each. Of equal stacks, that with the better trail stays.
    pub(super) fn union(&mut self, threads: &mut Vec<Thread>) -> Thread {
        self.merge_by_top(threads, MERGED_LEVELS);
        if let [only] = threads[..] {
            return only;
        }
        let first = self.nodes.members.len();
        for &Thread { stack, trail } in threads.iter() {
            let link = self.keep(stack);
            self.nodes.members.push(Member { link, trail });
        }
        Thread { stack: Stack { below: self.join_from(first), top: MANY }, trail: Trail::EMPTY }
    }

    /// Leaves one thread for each top, in the order of their first.
    fn merge_by_top(&mut self, threads: &mut Vec<Thread>, levels: usize) {
        let mut done = 0;
        while done + 1 < threads.len() {
            let top = threads[done].stack.top;
            self.nodes.steps -= (threads.len() - done) as i64;
            if threads[done + 1..].iter().any(|other| other.stack.top == top) {
                let same = threads.iter().filter(|thread| thread.stack.top == top);
                let below = same.map(|thread| Member { link: thread.stack.below, trail: thread.trail }).collect();
                let Member { link, trail } = self.merge(below, levels);
                threads.retain(|thread| thread.stack.top != top);
                threads.insert(done, Thread { stack: Stack { below: link, top }, trail });
            }
            done += 1;
        }
    }

    /// One link for all of `members`. The recursion is bounded by `levels`.
    fn merge(&mut self, members: Vec<Member>, levels: usize) -> Member {
        let mut distinct: Vec<Member> = Vec::with_capacity(members.len());
        for member in members {
            self.nodes.steps -= 1 + distinct.len() as i64 / 8;
            match distinct.iter_mut().find(|known| known.link == member.link) {
                Some(known) if self.nodes.trails.is_better(member.trail, known.trail, &mut self.nodes.steps) => {
                    known.trail = member.trail;
                }
                Some(_) => {}
                None => distinct.push(member),
            }
        }
        if distinct.len() > 1 && levels > 0 {
            let mut threads = Vec::new();
            distinct.retain(|&Member { link, trail }| {
                self.open(link).map(|stack| threads.push(Thread { stack, trail })).is_none()
            });
            self.merge_by_top(&mut threads, levels - 1);
            for Thread { stack, trail } in threads {
                distinct.push(Member { link: self.keep(stack), trail });
            }
        }
        if let [only] = distinct[..] {
            return only;
        }
        let first = self.nodes.members.len();
        self.nodes.members.extend(distinct);
        Member { link: self.join_from(first), trail: Trail::EMPTY }
    }

    /// A join of the members from `first` on.
    fn join_from(&mut self, first: usize) -> Link {
        let members = first..self.nodes.members.len();
        let depth = self.nodes.members[first..].iter().map(|member| self.facts(member.link).depth).max();
        self.nodes.steps -= members.len() as i64;
        self.nodes.joins.push(Join { members, depth: depth.unwrap_or_default() });
        Link(JOIN + self.nodes.joins.len() - 1)
    }

    /// All choices that led to one of the stacks of `thread`: at each join, the first that arrived.
    pub fn choices(&mut self, thread: Thread) -> impl Iterator<Item = Choice> {
        let mut way = Member { link: thread.stack.below, trail: thread.trail };
        while let Some(join) = self.facts(way.link).highest_join {
            way = self.member(self.nodes.joins[join].members.start, way.trail);
        }
        self.nodes.trails.choices(way.trail)
    }
}
