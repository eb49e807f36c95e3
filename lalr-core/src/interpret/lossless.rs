//! The tree of `parse_tree`, as text or as JSON.

use super::input::{Form, Input};
use crate::Checked;
use crate::emit::with_generated_trees;
use crate::runnable::named_items;
use lalr_runtime::generated::{self as runtime, Items, Terminal, tree_of_items, tree_of_text};
use lalr_runtime::{Tree, WalkEvent};
use serde_json::Value;

/// How [`lossless_tree`] writes a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TreeFormat {
    /// As `{:#}` displays it.
    Text,
    /// One object, with all leaves.
    Json,
}

/// What `parse_tree` gives for `input`, from the `entry`th entry point, if the grammar is marked `#[tree]`.
pub fn lossless_tree(checked: &Checked, entry: usize, input: &Input<'_>, format: TreeFormat) -> Option<String> {
    let as_latin_1 = |bytes: &[u8]| bytes.iter().copied().map(char::from).collect();
    with_generated_trees(checked, entry, |grammar| match &input.0 {
        Form::Text(text, scanner) => {
            scanner.with_automaton(|lexer| write(&tree_of_text(grammar, lexer, &**text), format, str::to_owned))
        }
        Form::Bytes(bytes, scanner) => {
            scanner.with_automaton(|lexer| write(&tree_of_text(grammar, lexer, *bytes), format, as_latin_1))
        }
        Form::Names(text, names) => {
            let unknown = Terminal(checked.program.grammar.terminals.len());
            let items = Items { items: &named_items(text, names, unknown), source: text.as_bytes(), unknown };
            write(&tree_of_items(grammar, items, text), format, str::to_owned)
        }
    })
}

/// A `Value` would recurse on the tree's depth, so only strings go through one.
fn write<I: runtime::Input + ?Sized>(tree: &Tree<'_, &str, I>, format: TreeFormat, string: fn(&I) -> String) -> String {
    if format == TreeFormat::Text {
        return format!("{tree:#}");
    }
    let mut json = String::new();
    for event in tree.walk() {
        let (kind, range, rest) = match event {
            WalkEvent::Enter(node) => (node.kind(), node.range(), r#""children":["#.to_owned()),
            WalkEvent::Leaf(leaf) => {
                let (text, skipped, missing) = (Value::from(string(leaf.text())), leaf.is_skipped(), leaf.is_missing());
                (leaf.kind(), leaf.range(), format!(r#""text":{text},"skipped":{skipped},"missing":{missing}}}"#))
            }
            _ => {
                json += "]}";
                continue;
            }
        };
        if json.ends_with('}') {
            json.push(',');
        }
        json += &format!(r#"{{"kind":{},"start":{},"end":{},{rest}"#, Value::from(kind), range.start, range.end);
    }
    json
}
