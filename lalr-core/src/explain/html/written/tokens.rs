//! The tokens as they were declared.

use super::all_printable;
use crate::diagnostic::{Limits, Sources};
use crate::explain::subject::printable;
use crate::grammar::{Grammar, Terminal};
use lalr_reader::index::{FileIndex, Kind};
use serde_json::{Value, json};

/// For each terminal, the text of its entry and its doc comment, or null if it has no entry.
pub(in crate::explain::html) fn tokens(grammar: &Grammar, sources: &Sources, limits: &Limits) -> Value {
    let indexes = sources.files().map(|file| FileIndex::new(&file.text, limits));
    let declared = |Terminal { span, .. }: &Terminal| {
        let (index, text) = (&indexes[span.file], &sources[span.file].text);
        let item = index.item_at(span.start as usize).filter(|item| item.kind == Kind::Token)?;
        let entry = printable(&text[item.head.clone()]);
        Some(json!({ "entry": entry, "doc": all_printable(&index.documentation(text, item)) }))
    };
    grammar.terminals.iter().map(|terminal| declared(terminal).unwrap_or_default()).collect()
}
