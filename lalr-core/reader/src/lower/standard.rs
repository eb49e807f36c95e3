//! The macros of `import std;`.

use super::annotations::flag;
use super::attributes::find;
use super::tokens::Declared;
use crate::diagnostic::{FileId, Limits, Sources};
use crate::lean::{Collection, Gather, Set};
use crate::syntax;
use crate::syntax::ast::{Rule, Spelling, SymbolKind};

/// The text of the macros.
#[doc(hidden)]
pub const STANDARD_MACROS: &str = include_str!("std.grammar");
const FILE_NAME: &str = "<built-in>/std.grammar";
/// On each of the macros. No attribute that a grammar can write has this name.
const MARK: &str = "a standard macro";

/// Adds the macros. One whose name the grammar has taken becomes `std::Name`, which the others then use.
pub(super) fn add(rules: &mut Vec<Rule>, declared: &Declared<'_>, sources: &mut Sources) {
    let own: Set<&str> = rules.iter().map(|rule| rule.name.text.as_str()).gather();
    let make_way = |name: &mut String| {
        while own.contains(name.as_str()) || declared.names.contains_key(&Spelling::Bare(name.clone())) {
            name.insert_str(0, "std::");
        }
    };
    let mut macros = parse(sources.add(FILE_NAME, STANDARD_MACROS.to_owned()));
    for rule in &mut macros {
        rule.attributes.push(flag(MARK, rule.name.span));
        make_way(&mut rule.name.text);
        for element in rule.alternatives.iter_mut().flat_map(|alternative| &mut alternative.elements) {
            if let SymbolKind::Macro(name, _) = &mut element.symbol.kind {
                make_way(&mut name.text);
            }
        }
    }
    rules.add_all(macros);
}

/// Whether `file` is the one that holds the macros.
#[cfg(feature = "tools")]
#[doc(hidden)]
pub fn is_built_in(file: &crate::diagnostic::SourceFile) -> bool {
    file.name == FILE_NAME
}

/// Whether `rule` came from [`add`].
pub(super) fn is_standard(rule: &Rule) -> bool {
    find(&rule.attributes, MARK).is_some()
}

/// Whether an import would add a macro called `name`.
pub(super) fn defines(name: &str) -> bool {
    parse(FileId(0)).iter().any(|rule| rule.name.text == name)
}

fn parse(file: FileId) -> Vec<Rule> {
    syntax::parse(file, STANDARD_MACROS, &Limits::default()).expect("the standard macros are well formed").rules
}
