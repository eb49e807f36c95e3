//! Tells LALRPOP's `UnrecognizedEOF`, which 0.20 renamed, from a variant of the user's that copies its name.

use super::declarations::{Declarations, Import};
use super::tokens::Tokens;

pub const OLD: &str = "UnrecognizedEOF";
pub const NEW: &str = "UnrecognizedEof";

/// Whose enum a name stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Lalrpop,
    User,
    Unknown,
}

/// The names that one text sees. Those of the text hide those of its package.
pub struct Scope<'a> {
    pub text: &'a Declarations,
    pub package: &'a Declarations,
    /// The names of `lalrpop-util`.
    pub runtime: &'a [String],
}

/// Aliases may form a cycle.
const LONGEST_CHAIN: usize = 4;

impl Scope<'_> {
    /// The owner of the `UnrecognizedEOF` at `index`.
    pub fn owner(&self, tokens: &Tokens, index: usize) -> Owner {
        if self.text.is_in_enum(index) {
            return Owner::User;
        }
        let (mut path, mut first) = (Vec::new(), index);
        while let Some(name) = tokens.qualifier(first) {
            path.insert(0, name.to_owned());
            first -= 2;
        }
        let by_name = if path.is_empty() { self.owner_of_bare_variant() } else { self.owner_of(&path, LONGEST_CHAIN) };
        match by_name {
            Owner::Unknown if has_foreign_fields(tokens, index) && self.text.use_root(index).is_none() => Owner::User,
            owner => owner,
        }
    }

    fn owner_of_bare_variant(&self) -> Owner {
        let parents = self.text.imports.iter().filter_map(|Import { path, name }| match path.split_last() {
            _ if name == "*" => Some(&path[..]),
            Some((last, parent)) if last == OLD => Some(parent),
            _ => None,
        });
        let owners = parents.map(|parent| self.owner_of(parent, LONGEST_CHAIN));
        agreed(owners.filter(|owner| *owner != Owner::Unknown))
    }

    fn owner_of(&self, path: &[String], steps_left: usize) -> Owner {
        let Some((name, parents)) = path.split_last() else { return Owner::Unknown };
        if name == "ParseError" && parents.last().is_some_and(|parent| self.is_runtime(parent)) {
            return Owner::Lalrpop;
        }
        if name == "Self" && !self.package.eof_enums.is_empty() {
            return Owner::User;
        }
        let is_local = |first: &String| {
            matches!(first.as_str(), "crate" | "self" | "super") || self.package.modules.contains(first)
        };
        if steps_left == 0 || parents.first().is_some_and(|first| !is_local(first)) {
            return Owner::Unknown;
        }
        let in_text = if parents.is_empty() { self.meanings(self.text, name, steps_left) } else { Vec::new() };
        if !in_text.is_empty() {
            return agreed(in_text.into_iter());
        }
        // Without the tree of modules, a name is known only if it means one thing in the whole package.
        agreed(self.meanings(self.package, name, 1.max(steps_left - 1)).into_iter().filter(|it| *it != Owner::Unknown))
    }

    fn meanings(&self, within: &Declarations, name: &str, steps_left: usize) -> Vec<Owner> {
        let mut paths: Vec<&[String]> =
            within.imports.iter().filter(|import| import.name == name).map(|import| &import.path[..]).collect();
        paths.sort();
        paths.dedup();
        let mut owners: Vec<Owner> = paths.iter().map(|path| self.owner_of(path, steps_left - 1)).collect();
        if within.eof_enums.contains(name) {
            owners.push(Owner::User);
        }
        let is_runtime_glob =
            |import: &Import| import.name == "*" && import.path.last().is_some_and(|last| self.is_runtime(last));
        if owners.is_empty() && name == "ParseError" && within.imports.iter().any(is_runtime_glob) {
            owners.push(Owner::Lalrpop);
        }
        owners
    }

    fn is_runtime(&self, name: &str) -> bool {
        let is_alias =
            |import: &Import| import.name == name && import.path.last().is_some_and(|last| self.runtime.contains(last));
        self.runtime.iter().any(|each| each == name.trim_start_matches("__"))
            || self.text.imports.iter().chain(&self.package.imports).any(is_alias)
    }
}

fn agreed(mut owners: impl Iterator<Item = Owner>) -> Owner {
    let first = owners.next().unwrap_or(Owner::Unknown);
    if owners.all(|owner| owner == first) { first } else { Owner::Unknown }
}

/// Whether what follows the variant at `index` cannot be LALRPOP's `{ location, expected }`.
fn has_foreign_fields(tokens: &Tokens, index: usize) -> bool {
    tokens.at(index + 1) != "{" || !matches!(tokens.at(index + 2), "location" | "expected" | "ref" | "mut" | ".")
}
