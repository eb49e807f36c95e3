//! Renames the variables, functions, classes and parameters of one name, and changes no other byte.

use crate::nodes::{Alias, Attribute, Call, ClassDef, FunctionDef, Keyword, KeywordPattern, MatchClass, MatchValue};
use crate::nodes::{AnnAssign, Assign, ModuleAlias, Path, Primary};
use crate::{SyntaxKind, SyntaxLeaf, SyntaxNode, Tree, parse};
use std::collections::HashSet;
use std::ops::Range;

/// Why a file is left as it is.
#[derive(Debug, PartialEq, Eq)]
pub struct Refusal {
    /// The reason.
    pub message: String,
    /// The bytes of the file that it is about, if there are any.
    pub range: Option<Range<usize>>,
}

/// What an identifier stands for.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    Variable,
    /// A name of another module, which is also bound here: `import name`.
    Import,
    /// The same for `import name.inner`, which no `as` can rebind.
    Package,
    /// A name that belongs to something else, as in `object.name`.
    Foreign,
}

/// The text of `tree`, with `new` in place of `old`. Members, as in `object.old`, and their definitions stay.
///
/// # Errors
/// If `new` is no name, or the program could mean something else afterwards.
pub fn rename(tree: &Tree<'_>, old: &str, new: &str) -> Result<String, Refusal> {
    if !is_name(new) {
        return Err(Refusal { message: format!("`{new}` cannot be a name"), range: None });
    }
    let functions = tree.root().descendants().filter_map(FunctionDef::cast).filter(|function| !is_member(**function));
    let functions: HashSet<&str> = functions.filter_map(|function| Some(function.name()?.text())).collect();
    let mut text = String::with_capacity(tree.text().len());
    for leaf in tree.leaves() {
        let refuse = |message| Err(Refusal { message, range: Some(leaf.range()) });
        let is_either = leaf.kind() == SyntaxKind::Identifier && [old, new].contains(&leaf.text());
        match if is_either { use_of(leaf, &functions) } else { Use::Foreign } {
            Use::Foreign if is_in_f_string(leaf, old) => return refuse(format!("this f-string may use `{old}`")),
            Use::Foreign => text += leaf.text(),
            _ if leaf.text() != old => return refuse(format!("`{new}` is in use already")),
            Use::Variable => text += new,
            Use::Import => text += &format!("{old} as {new}"),
            Use::Package => return refuse(format!("this binds the package `{old}`, and `as` would not")),
        }
    }
    Ok(text)
}

fn is_name(text: &str) -> bool {
    let tree = parse(text);
    let first = tree.leaves().next();
    first.is_some_and(|leaf| leaf.kind() == SyntaxKind::Identifier && leaf.text() == text)
}

/// `functions` are those that the file defines outside classes.
fn use_of(leaf: SyntaxLeaf<'_>, functions: &HashSet<&str>) -> Use {
    let node = leaf.parent();
    let is_first = |first: Option<SyntaxLeaf<'_>>| if first == Some(leaf) { Use::Variable } else { Use::Foreign };
    if let Some(alias) = Alias::cast(node) {
        return if alias.alias().is_none() { Use::Import } else { is_first(alias.alias()) };
    }
    if let Some(path) = Path::cast(node) {
        let is_bound = node.parent().and_then(ModuleAlias::cast).is_some_and(|import| import.alias().is_none());
        return match path.names().count() {
            _ if !is_bound || path.names().next() != Some(leaf) => Use::Foreign,
            1 => Use::Import,
            _ => Use::Package,
        };
    }
    if Keyword::cast(node).is_some() {
        let callee = node.ancestors().nth(1).and_then(Call::cast).and_then(Call::function);
        let is_own = matches!(callee, Some(Primary::Name(name)) if functions.contains(name.text()));
        return if is_own { Use::Variable } else { Use::Foreign };
    }
    if let Some(value) = MatchValue::cast(node) {
        return is_first(value.path().next());
    }
    if let Some(pattern) = MatchClass::cast(node) {
        return is_first(pattern.class().next());
    }
    let is_foreign = Attribute::cast(node).is_some() || KeywordPattern::cast(node).is_some() || is_member(node);
    if is_foreign { Use::Foreign } else { Use::Variable }
}

/// Whether `node` defines a name directly in a class.
fn is_member(node: SyntaxNode<'_>) -> bool {
    let is_assigned = |parent: SyntaxNode<'_>| {
        Assign::cast(parent).is_some_and(|assign| assign.targets().any(|target| *target == node))
            || AnnAssign::cast(parent).and_then(|assign| assign.target()).is_some_and(|target| *target == node)
    };
    let is_scope = |node: &SyntaxNode<'_>| matches!(node.kind(), SyntaxKind::FunctionDef | SyntaxKind::ClassDef);
    (is_scope(&node) || node.parent().is_some_and(is_assigned))
        && node.ancestors().find(is_scope).and_then(ClassDef::cast).is_some()
}

/// An f-string is one token, so the tree does not show the names in it.
fn is_in_f_string(leaf: SyntaxLeaf<'_>, name: &str) -> bool {
    let is_formatted = || leaf.text().split(['"', '\'']).next().is_some_and(|prefix| prefix.contains(['f', 'F']));
    let fields = leaf.text().split('{').skip(1).map(|field| field.split('}').next().unwrap_or(field));
    let mut words = fields.flat_map(|field| field.split(|letter: char| !letter.is_alphanumeric() && letter != '_'));
    leaf.kind() == SyntaxKind::String && is_formatted() && words.any(|word| word == name)
}
