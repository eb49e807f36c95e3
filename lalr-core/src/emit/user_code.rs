//! The user's own Rust: imports, types and actions, each on the line that it has in the grammar.

use super::code::{Writer, action_name};
use super::{GENERATED_MARK, Layout};
use crate::collections::{Order, Set};
use crate::diagnostic::{FileId, Sources, Span};
use crate::lower::{Action, ActionId, TypeId};

/// The path and the text of one file for each of the grammar's that has any Rust.
pub(super) fn files(writer: &Writer<'_>, sources: &Sources, layout: &Layout) -> Vec<(String, String)> {
    let mut by_file = sources.files().map(|_| Vec::new());
    for (span, item) in items(writer) {
        by_file[span.file].push((span, item));
    }
    let (root, mut taken) = (writer.program.interface.header.span.file, Set::default());
    let file = |(file, mut items): (FileId, Vec<(Span, String)>)| {
        items.order_by_key(|&(span, _)| span.start);
        let Layout::Split { stem } = layout else {
            return (String::new(), items.into_iter().map(|(_, item)| item + "\n").collect());
        };
        let name = sources[file].name.rsplit(['/', '\\']).next().unwrap_or_default();
        let path = match file == root {
            true => format!("{stem}.grammar.rs"),
            false if taken.insert(name.to_lowercase()) => format!("{stem}.parts/{name}.rs"),
            false => format!("{stem}.parts/{}/{name}.rs", taken.len() + file.0 as usize),
        };
        (path, on_their_lines(items, sources))
    };
    by_file.ids().zip(by_file.into_vec()).filter(|(_, items)| !items.is_empty()).map(file).collect()
}

fn on_their_lines(items: Vec<(Span, String)>, sources: &Sources) -> String {
    let (mut text, mut line) = (GENERATED_MARK.to_owned(), 1);
    for (span, item) in items {
        let wanted = sources[span.file].line(span.start);
        text += &if wanted > line { "\n".repeat(wanted - line) } else { " ".to_owned() };
        line = line.max(wanted) + item.matches('\n').count();
        text += &item;
    }
    text + "\n"
}

/// Each item has no line break but those of the user's text, which starts on its first line.
fn items(writer: &Writer<'_>) -> Vec<(Span, String)> {
    let program = writer.program;
    let attributes = one_line(&writer.module_attributes().to_string())
        + if program.interface.module_attributes.is_empty() { "" } else { " " };
    // A part need not know what the grammar imports, so both may import one name.
    let mut seen = Set::default();
    let uses =
        program.interface.uses.iter().filter(|path| seen.insert(path.text.split_whitespace().collect::<Vec<_>>()));
    let mut items: Vec<_> = uses.map(|path| (path.span, format!("{attributes}use {};", path.text))).collect();
    for (index, written) in writer.signature.written_types.iter().enumerate() {
        let definition = &written.definition;
        items.push((
            written.span,
            match &written.alias {
                Some(alias) => format!("{attributes}#[allow(dead_code)] type {alias} = {definition};"),
                None => format!("__action! {{ [fn check{index}(_: {definition})] => {{}} }}"),
            },
        ));
    }
    let actions = &program.semantics.actions;
    let mut by_place: Vec<ActionId> = actions.ids().collect();
    by_place.order_by_key(|&id| (actions[id].code.span, &actions[id].code.text));
    for sharing in by_place.chunk_by(|&a, &b| actions[a].code == actions[b].code) {
        let signatures: String = sharing.iter().map(|&id| signature(writer, id, &actions[id])).collect();
        let code = &actions[sharing[0]].code;
        items.push((code.span, format!("__action! {{ {signatures}=> {{ {} }} }}", code.text)));
    }
    items
}

fn signature(writer: &Writer<'_>, id: ActionId, action: &Action) -> String {
    let signature = &writer.signature;
    let shared = signature.action_parameters[id].iter().map(|&position| {
        let parameter = &signature.parameters[position];
        format!("#[allow(unused_variables)] {}: {}", parameter.name, one_line(&parameter.written_type))
    });
    let own = action.parameters.iter().map(|(pattern, of)| format!("{pattern}: {}", signature.type_texts[*of]));
    let result = &signature.type_texts[action.result];
    let result = match action.result {
        _ if action.is_fallible => format!(" -> __rt::Result<{result}, {}>", writer.error_text()),
        TypeId::UNIT => String::new(),
        _ => format!(" -> {result}"),
    };
    let (lent, parameters) = (&signature.lent, shared.chain(own).collect::<Vec<_>>().join(", "));
    let generics = if lent.declarations.is_empty() { String::new() } else { format!("<{}>", lent.declarations) };
    let bounds = if lent.where_clause.is_empty() { String::new() } else { format!(" {}", lent.where_clause) };
    format!("[fn {}{generics}({parameters}){result}{bounds}] ", action_name(id))
}

/// `code` without its line breaks, and so without its comments.
fn one_line(code: &str) -> String {
    match code.parse::<proc_macro2::TokenStream>() {
        Ok(tokens) if code.contains('\n') => tokens.to_string().replace('\n', " "),
        _ => code.to_owned(),
    }
}
