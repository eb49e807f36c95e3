//! What Rust text imports and declares, as far as a move must tell LALRPOP's names from the user's.

use super::tokens::{Tokens, is_name};
use std::collections::BTreeSet;
use std::ops::Range;

/// A name that `use`, `extern crate` or `type` gives to a path.
#[derive(Clone)]
pub struct Import {
    pub path: Vec<String>,
    /// A `*` for a glob, whose path is that of its parent.
    pub name: String,
}

/// The declarations of one text, or of all those of a package.
#[derive(Default)]
pub struct Declarations {
    pub imports: Vec<Import>,
    pub modules: BTreeSet<String>,
    /// The names in `mod NAME;`.
    pub file_modules: BTreeSet<String>,
    pub macros: BTreeSet<String>,
    /// The enums that have a variant `UnrecognizedEOF`.
    pub eof_enums: BTreeSet<String>,
    /// The files in `#[doc = include_str!(…)]`.
    pub doc_files: Vec<String>,
    /// The files in `#[path = …]` and `include!(…)`.
    pub rust_files: Vec<String>,
    /// For each token of one text: the index of the first name of the path, if it stands in a `use`.
    use_roots: Vec<Option<usize>>,
    /// In one text, the tokens of each enum's variants.
    enum_bodies: Vec<Range<usize>>,
}

impl Declarations {
    pub fn of(tokens: &Tokens) -> Declarations {
        let mut found = Declarations { use_roots: vec![None; tokens.code.len()], ..Declarations::default() };
        for index in tokens.indices() {
            let name = tokens.at(index + 1);
            match tokens.at(index) {
                "use" if name != "<" => found.read_use(tokens, index + 1),
                "crate" if tokens.before(index, 1) == "extern" => found.read_use(tokens, index + 1),
                "type" if is_name(name) => found.read_alias(tokens, index + 1),
                "enum" if is_name(name) => found.read_enum(tokens, index + 1),
                "mod" => {
                    found.modules.insert(name.to_owned());
                    if tokens.at(index + 2) == ";" {
                        found.file_modules.insert(name.to_owned());
                    }
                }
                "lalrpop_mod" if name == "!" => {
                    // Attributes and a visibility come before the module's name, and only its path after it.
                    let mut words = tokens.rest_of_group(index + 3).map(|index| tokens.at(index));
                    found.modules.extend(words.rfind(|word| is_name(word)).map(str::to_owned));
                }
                "macro_rules" => _ = found.macros.insert(tokens.at(index + 2).to_owned()),
                "doc" if tokens.starts(index + 1, &["=", "include_str", "!", "("]) => {
                    found.doc_files.extend(tokens.string(index + 5).map(str::to_owned));
                }
                "path" if name == "=" && tokens.follows(index, &["#", "["]) => {
                    found.rust_files.extend(tokens.string(index + 2).map(str::to_owned));
                }
                "include" if name == "!" => found.rust_files.extend(tokens.string(index + 3).map(str::to_owned)),
                _ => {}
            }
        }
        found
    }

    /// Adds the names of one text to those of its package.
    pub fn absorb(&mut self, text: Declarations) {
        self.imports.extend(text.imports);
        self.modules.extend(text.modules);
        self.file_modules.extend(text.file_modules);
        self.macros.extend(text.macros);
        self.eof_enums.extend(text.eof_enums);
    }

    /// The first name of the path, if the token at `index` is a name in one that is imported.
    pub fn use_root(&self, index: usize) -> Option<usize> {
        self.use_roots.get(index).copied().flatten()
    }

    pub fn is_in_enum(&self, index: usize) -> bool {
        self.enum_bodies.iter().any(|body| body.contains(&index))
    }

    /// Whether the crate `name` is imported as itself, so that longer paths lead to it.
    pub fn imports_crate(&self, name: &str) -> bool {
        self.imports.iter().any(|import| import.name == name && import.path == [name])
    }

    /// The first name of the longer path by which `name` is imported as itself, as in `use parser::lalrpop_util`.
    pub fn source_of(&self, name: &str) -> Option<&str> {
        self.imports.iter().find_map(|import| match &import.path[..] {
            [first, .., last] if last == name && import.name == name => Some(first.as_str()),
            _ => None,
        })
    }

    /// Whether `name` is given to a module, or to something that has another name.
    pub fn has_own(&self, name: &str) -> bool {
        let is_alias = |import: &Import| import.name == name && import.path.last().is_some_and(|last| last != name);
        self.modules.contains(name) || self.imports.iter().any(is_alias)
    }

    fn read_use(&mut self, tokens: &Tokens, start: usize) {
        // The indices of the names so far, and how many there were at each open `{`.
        let (mut path, mut groups, mut name) = (Vec::new(), Vec::new(), None);
        for index in start..tokens.code.len() {
            match tokens.at(index) {
                "::" | "as" | "$" => {}
                "{" => groups.push(path.len()),
                "*" => name = Some("*"),
                "self" if !path.is_empty() => name = path.last().map(|&last| tokens.at(last)),
                end @ ("," | "}" | ";") => {
                    if let Some(name) = name.take() {
                        let path = path.iter().map(|&index| tokens.at(index).to_owned()).collect();
                        self.imports.push(Import { path, name: name.to_owned() });
                    }
                    if end == "}" {
                        groups.pop();
                    }
                    match groups.last() {
                        Some(&shared) => path.truncate(shared),
                        None => return,
                    }
                }
                alias if tokens.before(index, 1) == "as" => name = Some(alias),
                // Two names in a row are no path.
                word if is_name(word) && (index == start || !is_name(tokens.before(index, 1))) => {
                    path.push(index);
                    self.use_roots[index] = path.first().copied();
                    name = Some(word);
                }
                _ => return,
            }
        }
    }

    fn read_alias(&mut self, tokens: &Tokens, name: usize) {
        let header = (name..tokens.code.len()).find(|&index| matches!(tokens.at(index), "=" | ";" | "{" | "type"));
        let Some(equals) = header.filter(|&index| tokens.at(index) == "=") else { return };
        let words = (equals + 1..).map(|index| tokens.at(index)).take_while(|word| *word == "::" || is_name(word));
        let path = words.filter(|word| *word != "::").map(str::to_owned).collect();
        self.imports.push(Import { path, name: tokens.at(name).to_owned() });
    }

    fn read_enum(&mut self, tokens: &Tokens, name: usize) {
        let header = (name..tokens.code.len()).find(|&index| matches!(tokens.at(index), "{" | ";" | "enum"));
        let Some(open) = header.filter(|&index| tokens.at(index) == "{") else { return };
        let body = tokens.rest_of_group(open + 1);
        if body.clone().any(|index| tokens.at(index) == super::eof::OLD) {
            self.eof_enums.insert(tokens.at(name).to_owned());
            self.enum_bodies.push(body);
        }
    }
}
