//! All patterns as one nondeterministic automaton over sets of units: characters, or else bytes.

use super::regex;
use crate::collections::{IdVec, Interner, define_id};
use crate::diagnostic::{Diagnostic, Limit, Limits, Report};
use crate::lower::{Lexicon, Pattern, PatternId, Pieces};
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
    /// The tokens' patterns that match the empty text too, which no lexer finds.
    pub empty_tokens: Vec<PatternId>,
    first_nodes: Vec<NodeId>,
}

impl Nfa {
    pub fn new(lexicon: &Lexicon, pieces: &Pieces<'_>, limits: &Limits, report: &mut Report) -> Option<Self> {
        let (mut nfa, mut is_sound) = (Self::default(), true);
        for (id, pattern) in lexicon.patterns.entries() {
            let accept = nfa.nodes.push(Node::Accept(id));
            let mut compiler = Compiler { nfa: &mut nfa, pattern, is_bytes: lexicon.is_bytes, limits, size: 0 };
            let regex = report.check(regex::parse(pattern, pieces, lexicon.is_bytes, limits));
            let start = regex.as_ref().and_then(|regex| report.check(compiler.compile(regex, accept)));
            if start.is_some() && pattern.terminal.is_some() && regex.as_ref().is_some_and(can_be_empty) {
                nfa.empty_tokens.push(id);
                report.push(empty_token(pattern));
            }
            is_sound &= start.is_some();
            nfa.starts.push(start.unwrap_or(accept));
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
    pattern: &'a Pattern,
    is_bytes: bool,
    limits: &'a Limits,
    size: usize,
}

impl Compiler<'_> {
    fn grow(&mut self) -> Result<(), Diagnostic> {
        self.size += 1;
        if self.size > self.limits.get(Limit::RegexSize) {
            return Err(self.limits.exceeded(Limit::RegexSize, self.pattern.span, "this pattern is too large"));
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
        let refuse = |what: &str, help: &str| {
            Err(Diagnostic::error(self.pattern.span, format!("a token cannot use {what}")).help(help))
        };
        match regex.kind() {
            HirKind::Empty => self.grow().map(|()| next),
            HirKind::Literal(literal) => {
                let units: Vec<u32> = match self.is_bytes {
                    true => literal.0.iter().map(|&byte| byte.into()).collect(),
                    false => String::from_utf8_lossy(&literal.0).chars().map(u32::from).collect(),
                };
                units.into_iter().rev().try_fold(next, |next, unit| self.unit(&[(unit, unit)], next))
            }
            HirKind::Class(Class::Unicode(class)) if self.is_bytes => self.utf8(class, next),
            HirKind::Class(Class::Unicode(class)) => self
                .unit(&class.iter().map(|range| (range.start().into(), range.end().into())).collect::<UnitSet>(), next),
            HirKind::Class(Class::Bytes(class)) => self
                .unit(&class.iter().map(|range| (range.start().into(), range.end().into())).collect::<UnitSet>(), next),
            HirKind::Look(_) => {
                refuse("an anchor or a word boundary", "remove it: the lexer always takes the longest match")
            }
            HirKind::Repetition(repetition) if !repetition.greedy => refuse(
                "a non-greedy repetition",
                "the lexer takes the longest match; exclude the terminator, as in \"[^\"]*\"",
            ),
            HirKind::Repetition(repetition) => self.repeat(&repetition.sub, repetition.min, repetition.max, next),
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Concat(parts) => parts.iter().rev().try_fold(next, |next, part| self.compile(part, next)),
            HirKind::Alternation(choices) => {
                let starts = choices.iter().map(|choice| self.compile(choice, next)).collect::<Result<_, _>>()?;
                self.add(Node::Fork(starts))
            }
        }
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
            let mut bytes = sequence.as_slice().iter().rev();
            starts
                .push(bytes.try_fold(next, |next, range| self.unit(&[(range.start.into(), range.end.into())], next))?);
        }
        self.add(Node::Fork(starts))
    }
}

fn empty_token(pattern: &Pattern) -> Diagnostic {
    Diagnostic::warning(pattern.span, format!("the token `{}` can be empty", pattern.spelling))
        .note("the lexer never finds an empty token, so a rule that has this one needs some text for it")
        .help("make it match at least one character, and make its use optional with `?`")
}

/// `Properties::minimum_len` gives no answer where a part can never match.
fn can_be_empty(regex: &Hir) -> bool {
    match regex.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || can_be_empty(&repetition.sub),
        HirKind::Capture(capture) => can_be_empty(&capture.sub),
        HirKind::Concat(parts) => parts.iter().all(can_be_empty),
        HirKind::Alternation(choices) => choices.iter().any(can_be_empty),
    }
}
