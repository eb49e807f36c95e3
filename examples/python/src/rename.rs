//! Renames the variables, functions, classes and parameters of one name, and changes no other byte.

use crate::nodes::{Alias, Call, FunctionDef, MatchClass, MatchValue, ModuleAlias, Parameter, Path, Primary};
use crate::nodes::{AnnAssign, Assign, AugAssign, Comprehension, For, NamedExpr, WithItem};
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
    Read,
    Binding,
    /// A name of another module, which is also bound here: `import name`.
    Import,
    /// The same for `import name.inner`, which no `as` can rebind.
    Package,
    /// The `name` of `f(name=1)`.
    Keyword,
    /// A name that belongs to something else, as in `object.name`.
    Foreign,
}

/// The text of `tree`, with `new` in place of `old`. Members, as in `object.old`, stay.
///
/// # Errors
/// If `new` is no name, or the program could mean something else afterwards.
pub fn rename(tree: &Tree<'_>, old: &str, new: &str) -> Result<String, Refusal> {
    if !is_name(new) {
        return Err(Refusal { message: format!("`{new}` cannot be a name"), range: None });
    }
    let parameters = tree.root().descendants().filter_map(Parameter::cast);
    let parameters = parameters.filter(|parameter| parameter.name().is_some_and(|name| name.text() == old));
    let takers: HashSet<Option<&str>> = parameters.map(function_name).collect();
    let (mut text, mut is_bound) = (String::with_capacity(tree.text().len()), false);
    for leaf in tree.leaves() {
        let refuse = |message| Err(Refusal { message, range: Some(leaf.range()) });
        if let Some(name) = [old, new].into_iter().find(|name| is_in_f_string(leaf, name)) {
            return refuse(format!("this f-string may use `{name}`"));
        }
        let is_either = leaf.kind() == SyntaxKind::Identifier && [old, new].contains(&leaf.text());
        let own = if is_either { use_of(leaf) } else { Use::Foreign };
        is_bound |= matches!(own, Use::Binding | Use::Import);
        match own {
            Use::Foreign => text += leaf.text(),
            Use::Keyword if takers.is_empty() => text += leaf.text(),
            _ if leaf.text() != old => return refuse(format!("`{new}` is in use already")),
            Use::Keyword if callee(leaf).is_none_or(|name| !takers.contains(&Some(name))) => {
                return refuse("this may or may not mean a parameter in this file".to_owned());
            }
            Use::Binding | Use::Import if is_in_class(leaf.parent()) => {
                return refuse(format!("this makes `{old}` a member of a class"));
            }
            Use::Package => return refuse(format!("this binds the package `{old}`, and `as` would not")),
            Use::Import => text += &format!("{old} as {new}"),
            Use::Read | Use::Binding | Use::Keyword => text += new,
        }
    }
    is_bound
        .then_some(text)
        .ok_or_else(|| Refusal { message: format!("nothing in this file binds `{old}`"), range: None })
}

fn is_name(text: &str) -> bool {
    let tree = parse(text);
    let first = tree.leaves().next();
    text != "_" && first.is_some_and(|leaf| leaf.kind() == SyntaxKind::Identifier && leaf.text() == text)
}

fn use_of(leaf: SyntaxLeaf<'_>) -> Use {
    let node = leaf.parent();
    let only_as = |own: Option<SyntaxLeaf<'_>>, meaning| if own == Some(leaf) { meaning } else { Use::Foreign };
    if let Some(alias) = Alias::cast(node) {
        return if alias.alias().is_none() { Use::Import } else { only_as(alias.alias(), Use::Binding) };
    }
    if let Some(path) = Path::cast(node) {
        let is_bound = node.parent().and_then(ModuleAlias::cast).is_some_and(|import| import.alias().is_none());
        let meaning = if path.names().count() == 1 { Use::Import } else { Use::Package };
        return only_as(path.names().next().filter(|_| is_bound), meaning);
    }
    if let Some(value) = MatchValue::cast(node) {
        return only_as(value.path().next(), Use::Read);
    }
    if let Some(pattern) = MatchClass::cast(node) {
        return only_as(pattern.class().next(), Use::Read);
    }
    match node.kind() {
        SyntaxKind::Keyword => Use::Keyword,
        SyntaxKind::Attribute | SyntaxKind::KeywordPattern => Use::Foreign,
        SyntaxKind::Name if is_assigned(node) => Use::Binding,
        SyntaxKind::Name | SyntaxKind::Global | SyntaxKind::Nonlocal | SyntaxKind::Error => Use::Read,
        _ => Use::Binding,
    }
}

fn is_assigned(mut target: SyntaxNode<'_>) -> bool {
    use SyntaxKind::{Group, List, Starred, Tuple};
    while let Some(outer) = target.parent().filter(|outer| matches!(outer.kind(), Group | List | Starred | Tuple)) {
        target = outer;
    }
    let Some(owner) = target.parent() else { return false };
    let only = [
        AnnAssign::cast(owner).and_then(|owner| Some(*owner.target()?)),
        AugAssign::cast(owner).and_then(|owner| Some(*owner.target()?)),
        Comprehension::cast(owner).and_then(|owner| Some(*owner.target()?)),
        For::cast(owner).and_then(|owner| Some(*owner.target()?)),
        NamedExpr::cast(owner).and_then(|owner| Some(*owner.target()?)),
        WithItem::cast(owner).and_then(|owner| Some(*owner.target()?)),
    ];
    only.contains(&Some(target)) || Assign::cast(owner).is_some_and(|owner| owner.targets().any(|own| *own == target))
}

/// Whether the innermost scope around `node` is that of a class.
fn is_in_class(node: SyntaxNode<'_>) -> bool {
    use SyntaxKind::{ClassDef, Comprehension, FunctionDef, Lambda};
    let mut kinds = node.ancestors().map(SyntaxNode::kind);
    kinds.find(|kind| matches!(kind, ClassDef | Comprehension | FunctionDef | Lambda)) == Some(ClassDef)
}

/// The name by which the function of `parameter` is called, unless it is a method or a lambda.
fn function_name(parameter: Parameter<'_>) -> Option<&str> {
    let function = parameter.ancestors().nth(1).and_then(FunctionDef::cast).filter(|own| !is_in_class(**own))?;
    Some(function.name()?.text())
}

/// The name of the function that gets the argument `keyword`.
fn callee(keyword: SyntaxLeaf<'_>) -> Option<&str> {
    let function = keyword.parent().ancestors().nth(1).and_then(Call::cast)?.function()?;
    if let Primary::Name(name) = function { Some(name.text()) } else { None }
}

/// An f-string is one token, so the tree does not show the names in it.
fn is_in_f_string(leaf: SyntaxLeaf<'_>, name: &str) -> bool {
    let is_formatted = || leaf.text().split(['"', '\'']).next().is_some_and(|prefix| prefix.contains(['f', 'F']));
    let has_name = |(_, fields): (&str, &str)| {
        fields.split(|letter: char| !letter.is_alphanumeric() && letter != '_').any(|word| word == name)
    };
    leaf.kind() == SyntaxKind::String && is_formatted() && leaf.text().split_once('{').is_some_and(has_name)
}
