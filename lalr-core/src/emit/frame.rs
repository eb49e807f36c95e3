//! The inner module, which holds all that the user did not write, and what the outer module takes from it.
//!
//! Lints are allowed once, on that module. Its items are `pub`, and get their visibility where they are imported.

use super::UNFORMATTED;
use super::code::Writer;
use super::print::{allow, filled};
use crate::lean::Gather;
use crate::lower::{Lexer, TREE_EXPORTS};
use lalr_runtime::generated::INTERFACE;

/// `warnings` does not cover a lint that the user's crate names in a `deny`.
const LINTS: [&str; 23] = [
    "warnings",
    "deprecated",
    "dropping_copy_types",
    "dropping_references",
    "explicit_outlives_requirements",
    "irrefutable_let_patterns",
    "non_camel_case_types",
    "non_snake_case",
    "private_bounds",
    "private_interfaces",
    "single_use_lifetimes",
    "unconditional_recursion",
    "unreachable_pub",
    "unused",
    "unused_extern_crates",
    "unused_lifetimes",
    "unused_qualifications",
    "unused_results",
    "clippy::all",
    "clippy::nursery",
    "clippy::pedantic",
    "clippy::restriction",
    "rustdoc::all",
];

pub(super) struct Frame<'a> {
    pub writer: &'a Writer<'a>,
    pub runtime_crate: &'a str,
    /// Whether rustfmt may come across the file.
    pub is_formatted: bool,
}

impl Frame<'_> {
    /// The `use` declarations that bring names out of the inner module.
    pub fn exports(&self) -> String {
        let program = self.writer.program;
        let mut groups: Vec<(&str, Vec<String>)> = Vec::new();
        let mut export = |visibility, name: String| match groups.iter_mut().find(|(known, _)| *known == visibility) {
            Some((_, names)) => names.push(name),
            None => groups.push((visibility, vec![name])),
        };
        for (entry, visibility) in program.grammar.entries.iter().zip(&program.interface.visibilities) {
            export(visibility, format!("{}Parser", program.grammar.nonterminals[entry.nonterminal].name));
        }
        if program.has_tree() {
            let all = &program.interface.visibilities;
            let widest = all
                .iter()
                .find(|&one| one == "pub")
                .or(all.iter().find(|one| one.contains("crate")))
                .unwrap_or(&all[0]);
            TREE_EXPORTS.iter().for_each(|name| export(widest, format!("__tree::{name}")));
        }
        match program.lexer {
            Lexer::External(_) => export("pub", "__ToTriple".to_owned()),
            // LALRPOP's modules have this name and `alloc` without a `use`.
            Lexer::BuiltIn(_) if !self.writer.imports.binds("Token") => export("pub(crate)", "__rt::Token".to_owned()),
            Lexer::BuiltIn(_) => {}
        }
        let lexer = matches!(program.lexer, Lexer::BuiltIn(_)).then_some("__lexer");
        let crates = self.standard_crates().into_iter().map(|(_, name)| name);
        ["__Values", "__rt"].into_iter().chain(lexer).chain(crates).for_each(|name| export("", name.to_owned()));

        let declaration = |(visibility, names): &(&str, Vec<String>)| {
            let lints = match *visibility {
                "" => "unused_imports",
                "pub" => "unreachable_pub, unused_imports",
                _ => "unused_imports, clippy::redundant_pub_crate",
            };
            let names = match &names[..] {
                [only] => only.clone(),
                _ if names.concat().len() < 50 => format!("{{{}}}", names.join(", ")),
                _ => format!("{{\n{}\n}}", filled(names)),
            };
            let keywords = format!("{visibility} use");
            format!("{}#[allow({lints})]\n{} self::__parser::{names};\n", self.skip(), keywords.trim_start())
        };
        groups.iter().map(declaration).gather()
    }

    /// The inner module around `contents`, which are indented.
    pub fn module(&self, contents: &[String]) -> String {
        let runtime = self.runtime_crate.replace('-', "_");
        let runtime = if syn::parse_str::<syn::Ident>(&runtime).is_ok() { &runtime } else { "lalr_runtime" };
        let crates =
            self.standard_crates().into_iter().map(|(item, _)| format!("    pub(super) extern crate {item};\n"));
        // Unlike a path, `extern crate` finds a crate in every edition.
        let opening = format!(
            "{}{}\nmod __parser {{\n    extern crate {runtime} as __runtime;\n{}    \
             __runtime::require_interface!({INTERFACE});\n    \
             pub(super) use self::__runtime::generated as __rt;\n    use super::*;\n",
            self.skip(),
            allow(&LINTS),
            crates.gather::<String>(),
        );
        [&opening, "\n", &contents.join("\n"), "}\n"].concat()
    }

    /// What follows `extern crate`, and the name that it gives.
    fn standard_crates(&self) -> Vec<(&'static str, &'static str)> {
        let mut crates = Vec::new();
        if !self.writer.imports.binds("alloc") {
            crates.push(("alloc", "alloc"));
        }
        if self.writer.signature.hides_primitive {
            crates.push(("core as __core", "__core"));
        }
        crates
    }

    fn skip(&self) -> &'static str {
        if self.is_formatted { UNFORMATTED } else { "" }
    }
}
