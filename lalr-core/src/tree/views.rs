//! The types of the module `nodes`, and their accessors.

use super::contents::{Contents, Part, Yields};
use super::names::{Namespace, kind_variants};
use super::{FieldId, NodeId, Shape, Shapes};
use crate::algebra::BitVector;
use crate::collections::{Id, IdVec};
use crate::diagnostic::Span;
use crate::grammar::{Origin, Rule, RuleId, Symbol};
use crate::lean::{Gather, Map};
use crate::lower::{Program, Role};

pub(crate) struct Views {
    /// The variant of `SyntaxKind` for each kind.
    pub variants: Vec<String>,
    pub nodes: IdVec<NodeId, NodeView>,
    pub rules: Vec<RuleView>,
    /// For each rule, the dropped symbols whose children an accessor would take for its own.
    pub decoys: IdVec<RuleId, Vec<usize>>,
}

pub(crate) struct NodeView {
    pub name: String,
    pub accessors: Vec<Accessor>,
}

/// A rule that makes other nodes than one of its own name. With several, it is an enum, and with one an alias.
pub(crate) struct RuleView {
    pub name: String,
    pub written_name: String,
    pub span: Span,
    pub members: Vec<NodeId>,
    kinds: BitVector,
}

pub(crate) struct Accessor {
    pub name: String,
    pub written_name: String,
    /// What its children are marked with, unless their kinds tell them.
    pub field: Option<FieldId>,
    pub output: Output,
    pub is_list: bool,
}

/// What an accessor gives.
pub(crate) enum Output {
    /// A type of the module.
    View(String),
    /// Nodes of these kinds, for which no type stands.
    Node(Vec<usize>),
    Leaf(Vec<usize>),
    Child(Vec<usize>),
}

impl Views {
    pub(super) fn new(program: &Program, shapes: &Shapes) -> Self {
        let (yields, mut types) = (Yields::new(&program.grammar, shapes), Namespace::default());
        let rules = rule_views(program, shapes, &yields, &mut types);
        let names: IdVec<NodeId, String> = types.claim_all(&shapes.node_names, "Node").into();
        let marks = program.line_tokens().into_iter().flat_map(|layout| layout.marks()).map(Id::index);
        let marks = BitVector::from_ones(shapes.kinds.count, marks);
        let by_name = rules.iter().map(|rule| (rule.written_name.as_str(), rule)).gather();
        let typer = Typer { program, shapes, names: &names, rules: &rules, by_name, marks };
        let (mut nodes, mut confused) = (IdVec::new(), BitVector::new(shapes.kinds.count));
        for (name, makers) in names.iter().zip(shapes.makers().iter()) {
            let mut contents = Contents::default();
            makers
                .iter()
                .filter(|&&rule| yields.can_be_reduced(rule))
                .for_each(|&rule| contents.or(yields.children(rule)));
            nodes.push(NodeView { name: name.clone(), accessors: typer.accessors(&contents.0, &mut confused) });
        }
        let decoys = |(id, rule): (RuleId, &Rule)| {
            let Shape { node, roles } = &shapes.of_rules[id];
            let is_confused =
                |symbol| yields.of_symbol(symbol).0.iter().any(|part| part.kinds.row().intersects(confused.row()));
            let dropped = (0..roles.len()).filter(|&position| node.is_none() && roles[position] == Role::Dropped);
            dropped.filter(|&position| is_confused(rule.rhs[position])).gather()
        };
        let decoys = program.grammar.rules.entries().map(decoys).gather();
        Self { variants: kind_variants(&program.grammar, &shapes.node_names), nodes, rules, decoys }
    }
}

fn rule_views(program: &Program, shapes: &Shapes, yields: &Yields<'_>, types: &mut Namespace) -> Vec<RuleView> {
    let mut views = Vec::new();
    for (id, rule) in program.grammar.nonterminals.entries().filter(|(_, rule)| rule.origin == Origin::Written) {
        let [Part { kinds, .. }] = &yields.of_nonterminals[id].0[..] else { continue };
        let members: Vec<NodeId> = kinds.ones().filter_map(|kind| shapes.kinds.node(kind)).gather();
        if members.iter().any(|&member| shapes.node_names[member] != rule.name) {
            let (name, written_name) = (types.claim(&rule.name, "_"), rule.name.clone());
            views.push(RuleView { name, written_name, span: rule.span, members, kinds: kinds.clone() });
        }
    }
    views
}

struct Typer<'a> {
    program: &'a Program,
    shapes: &'a Shapes,
    names: &'a IdVec<NodeId, String>,
    rules: &'a [RuleView],
    by_name: Map<&'a str, &'a RuleView>,
    /// The tokens of `layout`.
    marks: BitVector,
}

impl Typer<'_> {
    /// Adds to `confused` the kinds that an accessor takes, and that dropped children have too.
    fn accessors(&self, parts: &[Part], confused: &mut BitVector) -> Vec<Accessor> {
        let (mut methods, mut accessors) = (Namespace::default(), Vec::new());
        methods.claim("cast", "_");
        for part in parts {
            let Role::Named(field) = part.role else { continue };
            let (output, kinds) = self.output(part);
            let is_alone =
                parts.iter().all(|other| other.role == part.role || !other.kinds.row().intersects(kinds.row()));
            if let Some(Part { kinds: dropped, .. }) = parts.iter().find(|other| other.role == Role::Dropped) {
                let mut both = dropped.clone();
                both.intersect(kinds.row());
                confused.add(both.row());
            }
            let written_name = self.shapes.field_names[field].clone();
            let (name, field) = (methods.claim(&written_name, "_"), (!is_alone).then_some(field));
            accessors.push(Accessor { name, written_name, field, output, is_list: part.is_list() });
        }
        accessors
    }

    /// The type for the children of `part`, and all kinds that it takes.
    fn output(&self, part: &Part) -> (Output, BitVector) {
        let mut kinds = part.kinds.clone();
        kinds.subtract(self.marks.row());
        if kinds.row().is_empty() {
            kinds = part.kinds.clone();
        }
        let all: Vec<usize> = kinds.ones().gather();
        let nodes: Vec<NodeId> = all.iter().filter_map(|&kind| self.shapes.kinds.node(kind)).gather();
        let covers = |rule: &&RuleView| all.iter().all(|&kind| rule.kinds.contains(kind));
        let written =
            part.rule.and_then(|rule| self.by_name.get(self.program.grammar.written_name(Symbol::Nonterminal(rule))));
        let output = match (&nodes[..], written.copied().filter(covers)) {
            ([], _) => Output::Leaf(all),
            _ if nodes.len() < all.len() => Output::Child(all),
            (&[only], None) => Output::View(self.names[only].clone()),
            (_, written) => {
                match written.or_else(|| self.rules.iter().filter(covers).min_by_key(|rule| rule.members.len())) {
                    Some(rule) => return (Output::View(rule.name.clone()), rule.kinds.clone()),
                    None => Output::Node(all),
                }
            }
        };
        (output, kinds)
    }
}
