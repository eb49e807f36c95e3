//! One name that several files import by different paths.
//!
//! Rust refuses two `use`s of one name even if they mean one item, but lets globs repeat an item. So each path is
//! imported in a module of its own, and the name is taken from their globs. Two items make it ambiguous, which is an error.

use super::Item;
use crate::diagnostic::Span;
use crate::lean::{Gather, Map};
use crate::rust::{Namesake, for_child_module};

const LINTS: &str = "#[allow(unused_imports, clippy::redundant_pub_crate, clippy::wildcard_imports)]";

/// The items that import `namesakes`, each of which has the place of its `use`.
pub(super) fn joined(namesakes: &[(Span, Namesake)]) -> Vec<Item> {
    let (mut items, mut names) = (Vec::new(), Map::<&str, Vec<usize>>::default());
    let module = |span, text| Item { span, attributes: vec![LINTS.to_owned()], text };
    for (number, (span, Namesake { name, tree })) in namesakes.iter().enumerate() {
        // A path may start at another import, but `use name;` would find itself.
        let (scope, tree) = (if tree == name { "" } else { "use super::*; " }, for_child_module(tree));
        items.push(module(*span, format!("mod __import{number} {{ {scope}pub(super) use {tree}; }}")));
        names.get_or_default(name.trim_start_matches("r#")).push(number);
    }
    for (number, (span, Namesake { name, .. })) in namesakes.iter().enumerate() {
        let all = &names[name.trim_start_matches("r#")];
        if all.last() == Some(&number) {
            let globs: Vec<_> = all.iter().map(|number| format!("__import{number}::*")).gather();
            let text = format!("mod __either{number} {{ pub(super) use super::{{{}}}; }}", globs.join(", "));
            items.push(module(*span, text));
            items.push(Item {
                span: *span,
                attributes: Vec::new(),
                text: format!("use self::__either{number}::{name};"),
            });
        }
    }
    items
}
