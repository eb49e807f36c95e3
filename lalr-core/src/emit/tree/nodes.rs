//! The items of the module `nodes`. A rule may have any name, so every other name in it has a path.

use super::docs;
use crate::diagnostic::{FileId, Limits, Sources, Span};
use crate::grammar::{Grammar, RuleId, Symbol};
use crate::lean::{Gather, Map, Set};
use crate::syntax::Commented;
use crate::tree::{Accessor, FieldId, NodeId, Output, RuleView, Trees};

const DERIVES: &str = "#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]";

pub(super) fn items(grammar: &Grammar, trees: &Trees, sources: &Sources, limits: &Limits) -> String {
    let mut files = Map::default();
    for file in grammar.rules.iter().map(|rule| rule.span.file) {
        files.get_or_make(file, |_| Commented::new(file, &sources[file].text, limits));
    }
    let writer = Writer { grammar, trees, files };
    let mut items = String::new();
    for (node, makers) in trees.shapes.makers().entries() {
        items += &writer.node(node, makers);
    }
    for rule in &trees.views.rules {
        items += &writer.rule(rule);
    }
    items
}

struct Writer<'a> {
    grammar: &'a Grammar,
    trees: &'a Trees,
    files: Map<FileId, Commented<'a>>,
}

impl Writer<'_> {
    fn docs(&self, name: Span, summary: &str, rules: &[String]) -> String {
        let comment = self.files.get(&name.file).map(|file| file.documentation(name));
        docs::item(&comment.unwrap_or_default(), summary, rules)
    }

    fn variant(&self, node: NodeId) -> &str {
        &self.trees.views.variants[self.trees.shapes.kinds.of_node(node)]
    }

    fn node(&self, node: NodeId, makers: &[RuleId]) -> String {
        let (shapes, view, variant) = (&self.trees.shapes, &self.trees.views.nodes[node], self.variant(node));
        let (mut alternatives, mut seen) = (Vec::new(), Set::default());
        for rule in makers.iter().map(|&rule| &self.grammar.rules[rule]).filter(|rule| seen.insert(rule.span)) {
            let symbols = self.files[&rule.span.file].one_line(rule.span);
            let symbols = if symbols.starts_with("=>") { "" } else { &symbols };
            alternatives.push(format!("{} = {symbols}", self.grammar.written_name(Symbol::Nonterminal(rule.lhs))));
        }
        let summary = format!("The node {}.", docs::code(&shapes.node_names[node]));
        let (docs, name) = (self.docs(shapes.node_spans[node], &summary, &alternatives), &view.name);
        let accessors: String = view.accessors.iter().map(|accessor| self.accessor(accessor)).gather();
        let conversions = conversions(name, "&self.node");
        format!(
            "
{docs}{DERIVES}
pub struct {name}<'a> {{
    node: super::SyntaxNode<'a>,
}}

impl<'a> {name}<'a> {{
    /// `node` as this type, if it is of this kind.
    #[inline]
    pub fn cast(node: super::SyntaxNode<'a>) -> super::__rt::Option<Self> {{
        (node.kind() == super::SyntaxKind::{variant}).then_some(Self {{ node }})
    }}
{accessors}}}
{conversions}"
        )
    }

    fn accessor(&self, Accessor { name, written_name, field, output, is_list }: &Accessor) -> String {
        let among = |kinds: &[usize]| {
            let kinds = kinds.iter().map(|&kind| format!("super::SyntaxKind::{}", self.trees.views.variants[kind]));
            format!("\n            .filter(|part| matches!(part.kind(), {}))", Vec::from_iter(kinds).join(" | "))
        };
        let (item, steps) = match output {
            Output::View(view) => (view.as_str(), format!(".filter_map(|part| self::{view}::cast(part.node()?))")),
            Output::Node(kinds) => {
                ("super::SyntaxNode", among(kinds) + "\n            .filter_map(|part| part.node())")
            }
            Output::Leaf(kinds) => {
                ("super::SyntaxLeaf", among(kinds) + "\n            .filter_map(|part| part.leaf())")
            }
            Output::Child(kinds) => ("super::SyntaxChild", among(kinds)),
        };
        let (written, field) = (docs::code(written_name), field.map_or(0, FieldId::raw));
        let (doc, result, end) = match is_list {
            true => {
                (format!("All that is called {written}."), format!("impl super::__rt::Iterator<Item = {item}<'a>>"), "")
            }
            false => (
                format!("The {written}, unless the text lacks it."),
                format!("super::__rt::Option<{item}<'a>>"),
                ".next()",
            ),
        };
        format!(
            "
    /// {doc}
    #[inline]
    pub fn {name}(self) -> {result} {{
        super::__rt::parts(self.node, {field}){steps}{end}
    }}
"
        )
    }

    fn rule(&self, RuleView { name, written_name, span, members, .. }: &RuleView) -> String {
        let (shapes, views) = (&self.trees.shapes, &self.trees.views);
        let names = Vec::from_iter(members.iter().map(|&member| shapes.node_names[member].as_str()));
        let mut lines = Vec::from_iter(names.chunks(6).map(|some| format!("    {},", some.join(", "))));
        lines.insert(0, format!("{written_name} = {{"));
        lines.push("}".to_owned());
        let summary = format!("A node that the rule {} makes.", docs::code(written_name));
        let docs = self.docs(*span, &summary, &lines);
        if let [only] = members[..] {
            return format!("\n{docs}pub type {name}<'a> = {}<'a>;\n", views.nodes[only].name);
        }
        let (mut variants, mut casts, mut nodes) = (String::new(), String::new(), String::new());
        for &member in members {
            let (variant, view) = (self.variant(member), &views.nodes[member].name);
            variants +=
                &format!("    /// The node {}.\n    {variant}({view}<'a>),\n", docs::code(&shapes.node_names[member]));
            casts += &format!("            super::SyntaxKind::{variant} => Self::{variant}({view} {{ node }}),\n");
            nodes += &format!("            Self::{variant}(view) => &view.node,\n");
        }
        let conversions = conversions(name, &format!("match self {{\n{nodes}        }}"));
        format!(
            "
{docs}{DERIVES}
pub enum {name}<'a> {{
{variants}}}

impl<'a> {name}<'a> {{
    /// `node` as this type, if it is of one of these kinds.
    #[inline]
    pub fn cast(node: super::SyntaxNode<'a>) -> super::__rt::Option<Self> {{
        super::__rt::Some(match node.kind() {{
{casts}            _ => return super::__rt::None,
        }})
    }}
}}
{conversions}"
        )
    }
}

/// The ways from the type `name` to its node, which `node` borrows.
fn conversions(name: &str, node: &str) -> String {
    format!(
        "
impl<'a> super::__rt::Deref for {name}<'a> {{
    type Target = super::SyntaxNode<'a>;

    #[inline]
    fn deref(&self) -> &super::SyntaxNode<'a> {{
        {node}
    }}
}}
"
    )
}
