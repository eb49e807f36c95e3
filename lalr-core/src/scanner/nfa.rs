//! All patterns as one nondeterministic automaton over sets of units: characters, or else bytes.

use crate::collections::{IdVec, Interner, define_id};
use crate::diagnostic::{Diagnostic, Limit, Limits, Report, Span};
use crate::lean::Gather;
use crate::lower::PatternId;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

define_id! {
    /// A [`Node`].
    NodeId
}
define_id! {
    /// A distinct [`UnitSet`].
    SetId
}

/// Inclusive ranges, in ascending order.
pub(super) type UnitSet = Vec<(u32, u32)>;

pub(super) struct Regex {
    pub tree: Hir,
    pub span: Span,
    pub reading: Reading,
}

/// What a regex is used for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    Token,
    /// To find all its matches, lazy or not.
    Forwards,
    /// The same, from their end.
    Backwards,
}

pub(super) enum Node {
    Unit(SetId, NodeId),
    Fork(Vec<NodeId>),
    Accept(PatternId),
}

#[derive(Default)]
pub(super) struct Nfa {
    /// Each pattern's nodes stand together, its [`Node::Accept`] first.
    pub nodes: IdVec<NodeId, Node>,
    pub sets: Interner<SetId, UnitSet>,
    pub starts: IdVec<PatternId, NodeId>,
    /// Whether each pattern ends at its first match.
    pub is_lazy: IdVec<PatternId, bool>,
    first_nodes: Vec<NodeId>,
}

impl Nfa {
    pub fn new(
        regexes: &IdVec<PatternId, Regex>,
        is_bytes: bool,
        limits: &Limits,
        report: &mut Report,
    ) -> Option<Self> {
        let (mut nfa, mut is_sound) = (Self::default(), true);
        for (id, regex) in regexes.entries() {
            let accept = nfa.nodes.push(Node::Accept(id));
            let mut compiler = Compiler { nfa: &mut nfa, regex, is_lazy: false, is_bytes, limits, size: 0 };
            let start = report.check(compiler.compile(&regex.tree, accept));
            let is_lazy = compiler.is_lazy && regex.reading == Reading::Token;
            is_sound &= start.is_some();
            nfa.starts.push(start.unwrap_or(accept));
            nfa.is_lazy.push(is_lazy);
            nfa.first_nodes.push(accept);
        }
        is_sound.then_some(nfa)
    }

    /// The pattern that `node` is part of.
    pub fn owner(&self, node: NodeId) -> PatternId {
        PatternId(self.first_nodes.partition_point(|&first| first <= node) as u32 - 1)
    }
}

struct Compiler<'a> {
    nfa: &'a mut Nfa,
    regex: &'a Regex,
    is_lazy: bool,
    is_bytes: bool,
    limits: &'a Limits,
    size: usize,
}

impl Compiler<'_> {
    fn grow(&mut self) -> Result<(), Diagnostic> {
        self.size += 1;
        if self.size > self.limits.get(Limit::RegexSize) {
            return Err(self.limits.exceeded(Limit::RegexSize, self.regex.span, "this pattern is too large"));
        }
        Ok(())
    }

    fn add(&mut self, node: Node) -> Result<NodeId, Diagnostic> {
        self.grow()?;
        Ok(self.nfa.nodes.push(node))
    }

    fn unit(&mut self, set: &[(u32, u32)], next: NodeId) -> Result<NodeId, Diagnostic> {
        let set = self.nfa.sets.intern(set);
        self.add(Node::Unit(set, next))
    }

    /// The node from which `regex` leads to `next`.
    fn compile(&mut self, regex: &Hir, next: NodeId) -> Result<NodeId, Diagnostic> {
        match regex.kind() {
            HirKind::Empty => self.grow().map(|()| next),
            HirKind::Literal(literal) => {
                let units: Vec<u32> = match self.is_bytes {
                    true => literal.0.iter().map(|&byte| byte.into()).gather(),
                    false => String::from_utf8_lossy(&literal.0).chars().map(u32::from).gather(),
                };
                self.last_first(units).into_iter().try_fold(next, |next, unit| self.unit(&[(unit, unit)], next))
            }
            HirKind::Class(Class::Unicode(class)) if self.is_bytes => self.utf8(class, next),
            HirKind::Class(Class::Unicode(class)) => self
                .unit(&class.iter().map(|range| (range.start().into(), range.end().into())).collect::<UnitSet>(), next),
            HirKind::Class(Class::Bytes(class)) => self
                .unit(&class.iter().map(|range| (range.start().into(), range.end().into())).collect::<UnitSet>(), next),
            HirKind::Look(_) => Err(self.anchor()),
            HirKind::Repetition(repetition) => {
                self.is_lazy |= !repetition.greedy;
                self.repeat(&repetition.sub, repetition.min, repetition.max, next)
            }
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Concat(parts) => {
                self.last_first(parts).into_iter().try_fold(next, |next, part| self.compile(part, next))
            }
            HirKind::Alternation(choices) => {
                let starts = choices.iter().map(|choice| self.compile(choice, next)).collect::<Result<_, _>>()?;
                self.add(Node::Fork(starts))
            }
        }
    }

    /// Things that stand in a row, in the order in which their nodes are made.
    fn last_first<T>(&self, row: impl IntoIterator<Item = T>) -> Vec<T> {
        let mut row = Vec::from_iter(row);
        if self.regex.reading != Reading::Backwards {
            row.reverse();
        }
        row
    }

    fn anchor(&self) -> Diagnostic {
        let help = match self.regex.reading {
            Reading::Token => "remove it: the lexer always takes the longest match",
            _ => r#"say what may not follow: `#[not_followed_by(r"\S")]` allows a blank or the end of the input"#,
        };
        Diagnostic::error(self.regex.span, "a token cannot use an anchor or a word boundary").help(help)
    }

    fn repeat(&mut self, regex: &Hir, min: u32, max: Option<u32>, exit: NodeId) -> Result<NodeId, Diagnostic> {
        let (mut next, mut required) = (exit, min);
        if let Some(max) = max {
            for _ in min..max {
                let more = self.compile(regex, next)?;
                next = self.add(Node::Fork(vec![more, exit]))?;
            }
        } else {
            let again = self.add(Node::Fork(Vec::new()))?;
            let body = self.compile(regex, again)?;
            self.nfa.nodes[again] = Node::Fork(vec![body, exit]);
            (next, required) = if min == 0 { (again, 0) } else { (body, min - 1) };
        }
        (0..required).try_fold(next, |next, _| self.compile(regex, next))
    }

    /// A class of characters in a grammar of bytes.
    fn utf8(&mut self, class: &ClassUnicode, next: NodeId) -> Result<NodeId, Diagnostic> {
        let mut starts = Vec::new();
        for sequence in class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())) {
            let mut bytes = self.last_first(sequence.as_slice()).into_iter();
            starts
                .push(bytes.try_fold(next, |next, range| self.unit(&[(range.start.into(), range.end.into())], next))?);
        }
        self.add(Node::Fork(starts))
    }
}

/// `Properties::minimum_len` gives no answer where a part can never match.
pub(super) fn can_be_empty(regex: &Hir) -> bool {
    match regex.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || can_be_empty(&repetition.sub),
        HirKind::Capture(capture) => can_be_empty(&capture.sub),
        HirKind::Concat(parts) => parts.iter().all(can_be_empty),
        HirKind::Alternation(choices) => choices.iter().any(can_be_empty),
    }
}
