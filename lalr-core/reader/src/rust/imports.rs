//! The `use` declarations of a grammar and its parts, which all land in one module.

use super::{types, unraw};
use crate::lean::{Gather, Map, Set};
use crate::syntax::ast::Text;
use syn::UseTree;

/// One name, or one glob, of a `use` declaration.
struct Import {
    /// The position of its declaration.
    declaration: usize,
    /// As it is written. An empty first segment stands for a leading `::`.
    path: Vec<String>,
    /// Whether it is written `path::{self}`, which imports a module or a type but no macro or function.
    is_self: bool,
    /// What it is called here: a name, `_`, or `*` for a glob.
    name: String,
}

pub struct Imports {
    all: Vec<Import>,
}

/// What is left of a declaration once each name is imported once.
pub struct Declaration {
    /// What stands between `use` and `;`, for none, one or several of them.
    pub trees: Vec<String>,
    /// Whether it has a glob of a module from which names are also imported one by one.
    pub may_be_idle: bool,
    /// The imports that are not among `trees`, as another file imports their name by another path.
    pub namesakes: Vec<Namesake>,
}

/// An import of which only rustc can tell whether it repeats another.
pub struct Namesake {
    pub name: String,
    /// What stands between `use` and `;`.
    pub tree: String,
}

impl Imports {
    /// Reads what stands between each `use` and its `;`.
    pub fn new<'a>(declarations: impl IntoIterator<Item = &'a str>) -> Self {
        let mut imports = Self { all: Vec::new() };
        for (declaration, text) in declarations.into_iter().enumerate() {
            if let Ok(item) = syn::parse_str::<syn::ItemUse>(&format!("use {text};")) {
                imports.add(declaration, item.leading_colon.iter().map(|_| String::new()).gather(), &item.tree);
            }
        }
        imports
    }

    fn add(&mut self, declaration: usize, mut path: Vec<String>, tree: &UseTree) {
        let (last, name) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.add(declaration, path, &step.tree);
            }
            UseTree::Group(list) => {
                return list.items.iter().for_each(|item| self.add(declaration, path.clone(), item));
            }
            UseTree::Glob(_) => ("*".to_owned(), None),
            UseTree::Name(leaf) => (leaf.ident.to_string(), None),
            UseTree::Rename(leaf) => (leaf.ident.to_string(), Some(leaf.rename.to_string())),
        };
        let is_self = last == "self" && !path.is_empty();
        if !is_self {
            path.push(last);
        }
        let name = name.unwrap_or_else(|| path[path.len() - 1].clone());
        self.all.push(Import { declaration, path, is_self, name });
    }

    /// Whether `name` is imported, other than by a glob.
    pub fn binds(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    /// Whether `name` is imported, or a glob could import it.
    pub fn may_bind(&self, name: &str) -> bool {
        self.binds(name) || self.binds("*")
    }

    /// Whether `name` is a primitive type's, and the grammar gives it to something of its own.
    pub fn hides_primitive(&self, name: &str) -> bool {
        types::is_primitive(name) && self.find(name).is_some_and(|import| import.item() != ["std", name])
    }

    /// Whether `name`, alone in a pattern, is more likely a type than a variant, a constant or a binding.
    /// `is_type` says whether the grammar uses it as one.
    pub fn suggests_type(&self, name: &str, is_type: impl FnOnce() -> bool) -> bool {
        let is_capitalised = |word: &str| word.starts_with(char::is_uppercase);
        if !is_capitalised(name) || !name.contains(char::is_lowercase) || name == "None" {
            return types::is_primitive(name);
        }
        match self.find(name) {
            // A variant is imported from its enum.
            Some(import) => !matches!(&import.path[..], [.., parent, _] if is_capitalised(parent)),
            None => !self.may_bind(name) || is_type(),
        }
    }

    fn find(&self, name: &str) -> Option<&Import> {
        self.all.iter().find(|import| unraw(&import.name) == name)
    }

    /// Each of the `declarations` that [`new`](Self::new) read, less what another imports already.
    pub fn merged(&self, declarations: &[Text]) -> Vec<Declaration> {
        let whole: Set<_> = self.all.iter().filter(|import| !import.is_self).map(Import::key).gather();
        let items: Set<_> = self.named().map(Import::item).gather();
        let parents: Set<_> = self.named().map(Import::parent).gather();
        let contested = self.contested(declarations);
        let (mut seen, mut rest, mut merged) = (Set::default(), &self.all[..], Vec::new());
        for (position, written) in declarations.iter().enumerate() {
            let own;
            (own, rest) = rest.split_at(rest.partition_point(|import| import.declaration == position));
            let is_covered = |import: &Import| {
                import.is_self && whole.contains(&import.key()) || import.name == "_" && items.contains(&import.item())
            };
            let new = own.iter().filter(|import| !is_covered(import) && seen.insert(import.key()));
            let (namesakes, plain): (Vec<_>, Vec<_>) = new.partition(|import| contested.contains(unraw(&import.name)));
            let namesake = |import: &Import| Namesake { name: import.name.clone(), tree: import.tree() };
            merged.push(Declaration {
                may_be_idle: plain.iter().any(|import| import.name == "*" && parents.contains(&import.parent())),
                trees: if plain.len() == own.len() {
                    vec![written.text.clone()]
                } else {
                    plain.into_iter().map(Import::tree).gather()
                },
                namesakes: namesakes.into_iter().map(namesake).gather(),
            });
        }
        merged
    }

    /// The names that two files import by different paths.
    fn contested(&self, declarations: &[Text]) -> Set<&str> {
        let file = |import: &Import| declarations[import.declaration].span.file;
        let (mut firsts, mut contested) = (Map::default(), Set::default());
        for import in self.named() {
            let first = *firsts.get_or(unraw(&import.name), import);
            if file(first) != file(import) && first.item() != import.item() {
                contested.insert(unraw(&import.name));
            }
        }
        contested
    }

    fn named(&self) -> impl Iterator<Item = &Import> {
        self.all.iter().filter(|import| import.name != "_" && import.name != "*")
    }
}

impl Import {
    /// The path, in a form that the usual spellings of one item share.
    fn item(&self) -> Vec<&str> {
        let mut path: Vec<&str> = self.path.iter().map(|step| unraw(step)).skip_while(|step| step.is_empty()).gather();
        // A glob of `core` has fewer names than one of `std`.
        if path.len() > 1 && matches!(path[0], "core" | "alloc") && self.name != "*" {
            path[0] = "std";
        }
        path
    }

    fn parent(&self) -> Vec<&str> {
        let mut path = self.item();
        path.pop();
        path
    }

    fn key(&self) -> (Vec<&str>, &str) {
        (self.item(), unraw(&self.name))
    }

    fn tree(&self) -> String {
        let is_renamed = self.path.last() != Some(&self.name);
        let (path, rename) =
            (self.path.join("::"), if is_renamed { format!(" as {}", self.name) } else { String::new() });
        if self.is_self { format!("{path}::{{self{rename}}}") } else { path + &rename }
    }
}
