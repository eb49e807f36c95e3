//! The module of a grammar's trees. It is written as text: it has no Rust of the user's, and it can be long.

mod docs;
mod nodes;

use super::plan::Plan;
use super::print::{comment, filled, indented};
use crate::diagnostic::{Limits, Sources};
use crate::lean::{Collection, Gather};
use crate::lower::{Lexer, Program};
use crate::tree::{Step, Trees};

pub(super) fn module(
    program: &Program,
    plan: &Plan,
    tries_tokens: bool,
    sources: &Sources,
    limits: &Limits,
) -> Option<String> {
    let trees = plan.trees.as_ref()?;
    let is_bytes = matches!(&program.lexer, Lexer::BuiltIn(lexicon) if lexicon.is_bytes);
    let input = if is_bytes { "[u8]" } else { "str" };
    let (kinds, grammar) = (kinds(program, trees), grammar(program, plan, trees, tries_tokens));
    let nodes = indented(&nodes::items(&program.grammar, trees, sources, limits));
    let items = format!(
        "use super::{{__rt, __tables}};

/// The tree of a text, which keeps every byte of it.
pub type SyntaxTree<'a> = __rt::Tree<'a, SyntaxKind, {input}>;
/// A node of any kind.
pub type SyntaxNode<'a> = __rt::Node<'a, SyntaxKind, {input}>;
/// A token, or text that the lexer skips or rejects.
pub type SyntaxLeaf<'a> = __rt::Leaf<'a, SyntaxKind, {input}>;
type SyntaxChild<'a> = __rt::Child<'a, SyntaxKind, {input}>;

{kinds}
{grammar}
/// A type for each kind of node, and for each rule that makes several.
pub mod nodes {{{nodes}}}
"
    );
    Some(indented(&format!("/// The trees.\npub(super) mod __tree {{\n{}}}\n", indented(&items))))
}

fn kinds(program: &Program, trees: &Trees) -> String {
    let mut docs = vec!["White space that the lexer skips.".to_owned()];
    docs.add_all(program.grammar.token_names().iter().map(|name| format!("The token {}.", docs::code(name))));
    docs.push("Any other text that the lexer skips.".to_owned());
    docs.push("Text that is no token.".to_owned());
    docs.push("A node of the tokens and the text that a repair has left out.".to_owned());
    docs.add_all(trees.shapes.node_names.iter().map(|name| format!("The node {}.", docs::code(name))));
    let variants = &trees.views.variants;
    let declarations: String =
        docs.iter().zip(variants).map(|(doc, name)| format!("    /// {doc}\n    {name},\n")).gather();
    let all = indented(&filled(&Vec::from_iter(variants.iter().map(|name| format!("Self::{name}")))));
    format!(
        "/// The kind of a leaf or a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u16)]
pub enum SyntaxKind {{
{declarations}}}

impl SyntaxKind {{
    /// All kinds, each at the position `kind as usize`.
    pub const ALL: &'static [Self] = &[
{all}
    ];
}}

/// The name of a token or a node, as the grammar spells it.
impl __rt::Display for SyntaxKind {{
    fn fmt(&self, out: &mut __rt::fmt::Formatter<'_>) -> __rt::fmt::Result {{
        out.pad(SCHEMA.name(*self as u16))
    }}
}}
"
    )
}

/// What the runtime builds a tree from.
fn grammar(program: &Program, plan: &Plan, trees: &Trees, tries_tokens: bool) -> String {
    let names = filled(&trees.shapes.node_names.map(|name| format!("{name:?}")));
    let mut steps = String::new();
    for (reduction, &rule) in plan.reductions.all.iter().zip(plan.reductions.first_rules.iter()) {
        let (Step { node, fields }, rule) = (&reduction.tree, comment(&program.grammar.spell_rule(rule, None)));
        steps += &format!("    // {rule}\n    __rt::TreeStep {{ node: {node}, fields: &{fields:?} }},\n");
    }
    format!(
        "pub struct Grammar;

impl __rt::TreeGrammar for Grammar {{
    type Cell = __tables::Cell;
    const TABLES: &'static __rt::Tables<'static, __tables::Cell> = &__tables::TABLES;
    const FORKS: Option<&'static __rt::Forks<'static>> = __tables::MACHINE.forks;
    const SURETIES: Option<&'static __rt::Sureties<'static>> = __tables::SURETIES;
    const TRIES_TOKENS: bool = {tries_tokens};
    const SCHEMA: &'static __rt::Schema<'static> = &SCHEMA;
}}

#[inline]
pub fn language(start: usize, root: Option<u16>) -> __rt::TreeLanguage<'static, SyntaxKind> {{
    let language = __tables::language(start);
    __rt::TreeLanguage {{ language, schema: SCHEMA, kinds: SyntaxKind::ALL, root }}
}}

const SCHEMA: __rt::Schema<'static> =
    __rt::Schema {{ tokens: __tables::TABLES.names, nodes: NODES, steps: STEPS }};

static NODES: &[&str] = &[
{names}
];

/// What each reduction builds.
static STEPS: &[__rt::TreeStep<'static>] = &[
{steps}];
"
    )
}
