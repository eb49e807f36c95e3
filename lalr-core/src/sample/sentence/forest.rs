//! All the trees that the parser builds, as a shared forest with cycles.
//!
//! Whether a rule is reduced can depend on the token after it. So a rule is read from right to left, and a vertex is
//! told what follows it and tells what it starts with. Both are left open wherever they make no difference, which
//! keeps the forest near the size of the grammar.

use super::contexts::{BanId, ContextId, Contexts, ProductionId, Subject};
use crate::algebra::BitVector;
use crate::collections::{Id, IdVec, Interner, Map, define_id};
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};

define_id! {
    /// A [`Vertex`].
    VertexId
}
define_id! {
    /// An [`Edge`].
    EdgeId
}
define_id! {
    /// A [`Goal`].
    GoalId
}

/// A bound on time and memory. Only hundreds of levels of precedence come near it.
const MOST_STEPS: usize = 10_000_000;

/// A nonterminal, or the first symbols of a rule. It derives at least one sentence.
pub(super) struct Vertex {
    pub edges: Vec<EdgeId>,
    /// The edges that have it as a part.
    pub users: Vec<EdgeId>,
    /// How many nonterminals it stands for.
    pub width: usize,
}

/// One way to derive a vertex.
pub(super) struct Edge {
    pub head: VertexId,
    /// Only the edges of a nonterminal have one.
    pub rule: Option<RuleId>,
    /// The vertices that it is made of, in order. The token comes after them.
    pub parts: [Option<VertexId>; 2],
    pub token: Option<TerminalId>,
}

#[derive(Default)]
pub(in crate::sample) struct Forest {
    pub(super) vertices: IdVec<VertexId, Vertex>,
    pub(super) edges: IdVec<EdgeId, Edge>,
    /// There is none if there is no sentence.
    pub(super) root: Option<VertexId>,
}

/// The first of the tokens that are in the same bans, or `None` for a token that makes no difference.
type Class = Option<TerminalId>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Start {
    Empty,
    Token(Class),
}

/// What a goal gives if nobody asks for its start.
const UNASKED: Start = Start::Token(None);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phrase {
    Whole(ContextId),
    /// The first so many symbols.
    Prefix(ProductionId, usize),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Goal {
    phrase: Phrase,
    follower: Class,
    tells_start: bool,
}

/// What a goal does with each vertex of another.
#[derive(Clone, Copy)]
enum Waiter {
    /// The vertex is a whole right side.
    Rule(GoalId, RuleId),
    /// It is the last symbol of the first so many of a production.
    Last(GoalId, ProductionId, usize),
    /// It is all that stands before that symbol.
    Before(GoalId, Last),
}

#[derive(Clone, Copy)]
struct Last {
    vertex: Option<VertexId>,
    token: Option<TerminalId>,
    start: Start,
}

#[derive(Default)]
struct Progress {
    found: Vec<(Start, VertexId)>,
    waiters: Vec<Waiter>,
}

struct Builder<'a> {
    subject: Subject<'a>,
    contexts: &'a Contexts,
    classes: IdVec<TerminalId, Class>,
    /// The tokens that some rule at the right edge of each context bans.
    minded: IdVec<ContextId, BitVector>,
    goals: Interner<GoalId, Goal>,
    progress: IdVec<GoalId, Progress>,
    deliveries: Vec<(Waiter, Start, VertexId)>,
    forest: Forest,
}

impl Forest {
    /// Gives nothing if it would be too large.
    pub fn new(subject: Subject<'_>) -> Option<Self> {
        let contexts = &Contexts::new(subject);
        let mut builder = Builder {
            subject,
            contexts,
            classes: classes(subject.grammar, contexts),
            minded: minded(subject, contexts),
            goals: Interner::default(),
            progress: IdVec::new(),
            deliveries: Vec::new(),
            forest: Forest::default(),
        };
        let root = builder.goal(Phrase::Whole(ContextId::ROOT), builder.classes[TerminalId::END], false);
        let mut unopened = root;
        for _ in 0..MOST_STEPS {
            if let Some((waiter, start, vertex)) = builder.deliveries.pop() {
                builder.deliver(waiter, start, vertex);
            } else if unopened < builder.progress.next_id() {
                builder.open(unopened);
                unopened.0 += 1;
            } else {
                let root = builder.progress[root].found.first().map(|&(_, vertex)| vertex);
                return Some(Forest { root, ..builder.forest });
            }
        }
        None
    }

    /// Whether each rule has a part in some sentence.
    pub fn used_rules(&self, grammar: &Grammar) -> IdVec<RuleId, bool> {
        let (mut is_used, mut is_seen) = (grammar.rules.map(|_| false), self.vertices.map(|_| false));
        let mut pending = Vec::from_iter(self.root);
        while let Some(vertex) = pending.pop() {
            if !std::mem::replace(&mut is_seen[vertex], true) {
                for edge in self.vertices[vertex].edges.iter().map(|&edge| &self.edges[edge]) {
                    edge.rule.into_iter().for_each(|rule| is_used[rule] = true);
                    pending.extend(edge.parts.iter().flatten());
                }
            }
        }
        is_used
    }
}

impl Builder<'_> {
    fn goal(&mut self, phrase: Phrase, follower: Class, tells_start: bool) -> GoalId {
        let follower = follower.filter(|token| self.minds(phrase, |minded| minded.contains(token.index())));
        let id = self.goals.intern(&Goal { phrase, follower, tells_start });
        if id == self.progress.next_id() {
            self.progress.push(Progress::default());
        }
        id
    }

    /// Whether `test` holds for the tokens that some context at the end of `phrase` minds.
    fn minds(&self, phrase: Phrase, test: impl Fn(&BitVector) -> bool) -> bool {
        match phrase {
            Phrase::Whole(context) => test(&self.minded[context]),
            Phrase::Prefix(production, length) => {
                right_edge(self.subject, self.contexts, production, length).any(|last| test(&self.minded[last]))
            }
        }
    }

    fn wait(&mut self, goal: GoalId, waiter: Waiter) {
        let Progress { found, waiters } = &mut self.progress[goal];
        for &(start, vertex) in &*found {
            self.deliveries.push((waiter, start, vertex));
        }
        waiters.push(waiter);
    }

    fn open(&mut self, id: GoalId) {
        let (Goal { phrase, follower, tells_start }, contexts) = (self.goals.values()[id], self.contexts);
        match phrase {
            Phrase::Whole(context) => {
                for &production in &contexts.of[context] {
                    let own = &contexts.productions[production];
                    if follower.is_none_or(|token| contexts.bans[own.ban].binary_search(&token).is_err()) {
                        let side = self.goal(Phrase::Prefix(production, own.inner.len()), follower, tells_start);
                        self.wait(side, Waiter::Rule(id, own.rule));
                    }
                }
            }
            Phrase::Prefix(_, 0) => self.add_edge(id, Start::Empty, None, [None, None], None),
            Phrase::Prefix(production, length) => {
                let own = &contexts.productions[production];
                let (before, last) = self.subject.grammar.rules[own.rule].rhs.split_at(length - 1);
                if let Symbol::Terminal(token) = last[0] {
                    let last = Last { vertex: None, token: Some(token), start: Start::Token(self.classes[token]) };
                    self.put_before(id, production, length, last);
                } else if let Some(context) = own.inner[length - 1] {
                    let can_be_first = || before.iter().all(|&symbol| self.subject.analysis.first.is_nullable(symbol));
                    let is_asked = tells_start && can_be_first()
                        || self.minds(Phrase::Prefix(production, length - 1), |minded| !minded.row().is_empty());
                    let last = self.goal(Phrase::Whole(context), follower, is_asked);
                    self.wait(last, Waiter::Last(id, production, length));
                }
            }
        }
    }

    fn put_before(&mut self, id: GoalId, production: ProductionId, length: usize, last: Last) {
        if length == 1 {
            return self.add_edge(id, last.start, None, [None, last.vertex], last.token);
        }
        let goal = self.goals.values()[id];
        let follower = if let Start::Token(class) = last.start { class } else { goal.follower };
        let before = self.goal(Phrase::Prefix(production, length - 1), follower, goal.tells_start);
        self.wait(before, Waiter::Before(id, last));
    }

    fn deliver(&mut self, waiter: Waiter, start: Start, vertex: VertexId) {
        let vertex = Some(vertex);
        match waiter {
            Waiter::Rule(id, rule) => self.add_edge(id, start, Some(rule), [None, vertex], None),
            Waiter::Last(id, production, length) => {
                self.put_before(id, production, length, Last { vertex, token: None, start });
            }
            Waiter::Before(id, last) => {
                let start = if start == Start::Empty { last.start } else { start };
                self.add_edge(id, start, None, [vertex, last.vertex], last.token);
            }
        }
    }

    fn add_edge(
        &mut self,
        goal: GoalId,
        start: Start,
        rule: Option<RuleId>,
        parts: [Option<VertexId>; 2],
        token: Option<TerminalId>,
    ) {
        let start = if self.goals.values()[goal].tells_start { start } else { UNASKED };
        let (Progress { found, waiters }, Forest { vertices, edges, .. }) =
            (&mut self.progress[goal], &mut self.forest);
        let known = found.iter().find(|(known, _)| *known == start).map(|&(_, vertex)| vertex);
        let head = known.unwrap_or_else(|| {
            let width = if rule.is_some() { 1 } else { parts.iter().flatten().map(|&part| vertices[part].width).sum() };
            let head = vertices.push(Vertex { edges: Vec::new(), users: Vec::new(), width });
            self.deliveries.extend(waiters.iter().map(|&waiter| (waiter, start, head)));
            found.push((start, head));
            head
        });
        let edge = edges.push(Edge { head, rule, parts, token });
        vertices[head].edges.push(edge);
        parts.iter().flatten().for_each(|&part| vertices[part].users.push(edge));
    }
}

fn classes(grammar: &Grammar, contexts: &Contexts) -> IdVec<TerminalId, Class> {
    let mut memberships = grammar.terminals.map(|_| Vec::new());
    for (id, ban) in contexts.bans.entries() {
        ban.iter().for_each(|&token| memberships[token].push(id));
    }
    let mut firsts: Map<&Vec<BanId>, TerminalId> = Map::default();
    memberships
        .entries()
        .map(|(token, bans)| (!bans.is_empty()).then(|| *firsts.entry(bans).or_insert(token)))
        .collect()
}

/// The contexts that can stand at the end of the first `length` symbols of a production.
fn right_edge(
    Subject { grammar, analysis, .. }: Subject<'_>,
    contexts: &Contexts,
    production: ProductionId,
    length: usize,
) -> impl Iterator<Item = ContextId> {
    let own = &contexts.productions[production];
    let solid = grammar.rules[own.rule].rhs[..length].iter().rposition(|&symbol| !analysis.first.is_nullable(symbol));
    own.inner[solid.unwrap_or(0)..length].iter().flatten().copied()
}

fn minded(subject: Subject<'_>, contexts: &Contexts) -> IdVec<ContextId, BitVector> {
    let mut minded = contexts.of.map(|_| BitVector::new(subject.grammar.terminals.len()));
    let (mut ended_by, mut pending) = (contexts.of.map(|_| Vec::new()), Vec::new());
    for (id, productions) in contexts.of.entries() {
        for &production in productions {
            let own = &contexts.productions[production];
            for &token in &contexts.bans[own.ban] {
                if minded[id].insert(token.index()) {
                    pending.push((id, token));
                }
            }
            right_edge(subject, contexts, production, own.inner.len()).for_each(|last| ended_by[last].push(id));
        }
    }
    while let Some((context, token)) = pending.pop() {
        for &outer in &ended_by[context] {
            if minded[outer].insert(token.index()) {
                pending.push((outer, token));
            }
        }
    }
    minded
}
