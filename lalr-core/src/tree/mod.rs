//! The trees of a grammar marked `#[tree]`: their kinds, what each reduction builds, and the typed views.
//!
//! `contents` works out which children each rule can leave, `views` makes types and accessors of that, and `names`
//! spells them in Rust.

mod contents;
mod names;
mod views;

pub(crate) use views::{Accessor, Output, RuleView, Views};

use crate::collections::{Id, IdVec, Interner, define_id};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Grammar, NonterminalId, RuleId};
use crate::lean::Gather;
use crate::lower::{Program, Role};
use lalr_runtime::generated::{RawField, RawKind, Schema};

define_id! {
    /// A kind of node that the grammar makes.
    NodeId
}
define_id! {
    /// A name such as `key` in `<key:Name>`.
    FieldId
}

impl FieldId {
    pub(crate) fn raw(self) -> RawField {
        self.0 as RawField + 1
    }
}

/// The numbers of the kinds, which are those of the runtime's [`Schema`].
#[derive(Clone, Copy)]
pub(crate) struct Kinds {
    /// The last token's, which is that of its terminal.
    pub last_token: usize,
    pub count: usize,
}

impl Kinds {
    pub fn of_node(self, node: NodeId) -> usize {
        self.first_node() + node.index()
    }

    pub fn node(self, kind: usize) -> Option<NodeId> {
        kind.checked_sub(self.first_node()).map(NodeId::new)
    }

    fn first_node(self) -> usize {
        self.last_token + 1 + Schema::OWN_KINDS.len()
    }
}

/// What one rule does, with its names numbered.
struct Shape {
    node: Option<NodeId>,
    roles: Vec<Role<FieldId>>,
}

/// All that lowering has said of the trees.
pub(crate) struct Shapes {
    pub kinds: Kinds,
    pub node_names: IdVec<NodeId, String>,
    /// Where each node is first named.
    pub node_spans: IdVec<NodeId, Span>,
    field_names: IdVec<FieldId, String>,
    of_rules: IdVec<RuleId, Shape>,
}

/// The runtime's `TreeStep`.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Step {
    pub node: RawKind,
    pub fields: Vec<(usize, RawField)>,
}

pub(crate) struct Trees {
    pub shapes: Shapes,
    pub views: Views,
}

impl Shapes {
    fn new(program: &Program) -> Self {
        let (mut nodes, mut fields) = (Interner::<NodeId, String>::default(), Interner::<FieldId, String>::default());
        let (mut node_spans, mut of_rules) = (IdVec::new(), IdVec::new());
        for (written, rule) in program.shapes().iter().zip(program.grammar.rules.iter()) {
            let node = written.node.map(|name| nodes.intern(&name.text));
            if let Some(name) = written.node.filter(|_| node == Some(node_spans.next_id())) {
                node_spans.push(name.span);
            }
            let role = |position| match written.roles.get(position) {
                Some(&Role::Named(name)) => Role::Named(fields.intern(name)),
                Some(Role::Dropped) => Role::Dropped,
                Some(Role::Plain) | None => Role::Plain,
            };
            of_rules.push(Shape { node, roles: (0..rule.rhs.len()).map(role).gather() });
        }
        let mut kinds = Kinds { last_token: program.grammar.token_names().len(), count: 0 };
        kinds.count = kinds.of_node(node_spans.next_id());
        Self { kinds, node_names: nodes.into_values(), node_spans, field_names: fields.into_values(), of_rules }
    }

    /// The rules that make each node.
    pub fn makers(&self) -> IdVec<NodeId, Vec<RuleId>> {
        let mut makers = self.node_names.map(|_| Vec::new());
        for (rule, shape) in self.of_rules.entries() {
            shape.node.into_iter().for_each(|node| makers[node].push(rule));
        }
        makers
    }

    /// The kind that has the name of the rule `nonterminal`.
    pub fn namesake(&self, grammar: &Grammar, nonterminal: NonterminalId) -> Option<RawKind> {
        let node = self.node_names.iter().position(|name| *name == grammar.nonterminals[nonterminal].name)?;
        Some(self.kinds.of_node(NodeId::new(node)) as RawKind)
    }
}

/// Reports a grammar that has more kinds or names than a tree can number.
pub(crate) fn check(program: &Program) -> Option<Diagnostic> {
    let (span, shapes) = (program.header_attribute("tree")?.span, Shapes::new(program));
    let (count, most, what) = match shapes.field_names.len() {
        count if count > Schema::MOST_FIELDS => (count, Schema::MOST_FIELDS, "different names of symbols"),
        _ => (shapes.kinds.count, RawKind::MAX.into(), "kinds of tokens and nodes"),
    };
    (count > most)
        .then(|| Diagnostic::error(span, format!("this grammar has {count} {what}, and a tree takes up to {most}")))
}

impl Trees {
    pub fn new(program: &Program) -> Option<Self> {
        let shapes = program.has_tree().then(|| Shapes::new(program))?;
        Some(Self { views: Views::new(program, &shapes), shapes })
    }

    /// A child gets its field only where its kind does not tell it. A hidden rule cannot know that.
    pub fn step(&self, rule: RuleId) -> Step {
        let Shape { node, roles } = &self.shapes.of_rules[rule];
        let is_asked =
            |field| node.is_none_or(|node| self.views.nodes[node].accessors.iter().any(|own| own.field == Some(field)));
        let fields = roles.iter().enumerate().filter_map(|(position, role)| match *role {
            Role::Named(field) if is_asked(field) => Some((position, field.raw())),
            Role::Dropped if self.views.decoys[rule].contains(&position) => Some((position, Schema::DROPPED)),
            _ => None,
        });
        Step { node: node.map_or(0, |node| self.shapes.kinds.of_node(node) as RawKind), fields: fields.gather() }
    }
}
