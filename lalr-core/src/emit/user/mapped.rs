//! The user's Rust in a parser of several files, on the lines that it has in the grammar.

use super::function::Head;
use crate::collections::IdVec;
use crate::diagnostic::{FileId, Sources, Span};
use crate::emit::code::Writer;
use crate::emit::lines::{Lines, Piece, include};
use crate::lean::{Collection, Gather, Order};
use crate::lower::ActionId;
use crate::rust::body::unwrapped;
use crate::rust::for_child_module;

/// An item with no line break but those of the user's text, which starts on its first line.
struct Placed {
    span: Span,
    text: String,
    /// Whether it belongs in the `impl` of the actions.
    is_method: bool,
}

/// Adds the files of the imports, the types and the actions, and returns the items that include them.
pub(in crate::emit) fn mapped(writer: &Writer<'_>, sources: &Sources, lines: &mut Lines<'_>) -> String {
    let attributes: String = writer.module_attributes().into_iter().map(|attribute| attribute + " ").gather();
    let mut items: IdVec<FileId, Vec<Placed>> = sources.files().map(|_| Vec::new());
    let mut aliases: IdVec<FileId, Vec<Piece>> = sources.files().map(|_| Vec::new());
    for item in writer.uses() {
        let text = format!("{attributes}{}{}", item.attributes.concat(), item.text);
        items[item.span.file].push(Placed { span: item.span, text, is_method: false });
    }
    for (index, written) in writer.signature.written_types.iter().enumerate() {
        let (span, definition) = (written.span, written.definition.as_str());
        if let Some(alias) = &written.alias {
            aliases[span.file].push((Some(span), format!("{attributes}type {alias} = {definition};")));
        } else {
            let head = Head::of_types(writer, &format!("type{index}"), [definition]).on_one_line();
            items[span.file].push(Placed { span, text: head + " {}", is_method: true });
        }
    }
    for action in actions(writer, lines) {
        items[action.span.file].push(action);
    }

    let opening = format!("{attributes}#[allow({})] {} {{", writer.action_lints().join(", "), writer.actions_head());
    let mut paths = Vec::new();
    for (file, (mut aliases, items)) in sources.files().ids().zip(aliases.into_vec().into_iter().zip(items.into_vec()))
    {
        if !items.is_empty() {
            paths.push(lines.add(None, file, in_impl(items, &opening, writer.program.interface.header.span)));
        }
        if !aliases.is_empty() {
            aliases.order_by_key(|&(span, _)| span);
            paths.push(lines.add(Some("types"), file, aliases));
        }
    }
    paths.iter().map(|path| include(path) + ";\n").gather()
}

fn actions(writer: &Writer<'_>, lines: &mut Lines<'_>) -> Vec<Placed> {
    let actions = &writer.program.semantics.actions;
    let mut by_place: Vec<ActionId> = actions.ids().filter(|&id| actions[id].is_users()).gather();
    by_place.order_by_key(|&id| (actions[id].code.span, &actions[id].code.text));
    let mut placed = Vec::new();
    for sharing in by_place.chunk_by(|&a, &b| actions[a].code == actions[b].code) {
        let code = &actions[sharing[0]].code;
        let (span, mut body) = (code.span, format!("{{ {} }}", unwrapped(&code.text)));
        // A macro has a function for each set of types, and only one could have the lines. So they share a file.
        if sharing.len() > 1 && body.contains('\n') {
            let path = lines.add(Some(&format!("macros/{}", sharing[0].0)), span.file, [(Some(span), body)]);
            body = format!("{{ {} }}", include(&(lines.way_up(span.file) + &path)));
        }
        let function = |&id: &ActionId| format!("#[inline] {} {body}", Head::of_action(writer, id).on_one_line());
        placed.add_all(sharing.iter().map(|id| Placed { span, text: function(id), is_method: true }));
    }
    placed
}

/// One file's items in order, with an `impl` around each run of methods. There is one run, unless a `use` stands
/// among the rules.
fn in_impl(mut items: Vec<Placed>, opening: &str, header: Span) -> Vec<Piece> {
    items.order_by_key(|item| item.span.start);
    let (mut pieces, mut is_open) = (Vec::new(), false);
    for item in items {
        if item.is_method && !is_open {
            // The `impl` repeats the header's bounds.
            let follows_header = header.file == item.span.file && header.start < item.span.start;
            pieces.push((follows_header.then_some(header), opening.to_owned()));
        } else if is_open && !item.is_method {
            pieces.push((None, "}".to_owned()));
        }
        is_open = item.is_method;
        pieces.push((Some(item.span), item.text));
    }
    if is_open {
        pieces.push((None, "}".to_owned()));
    }
    pieces
}

/// Adds the header as a function that uses each parameter again and again, as the parser will. Returns the item that
/// includes it in the inner module.
pub(in crate::emit) fn header_check(writer: &Writer<'_>, lines: &mut Lines<'_>) -> Option<String> {
    const NAME: &str = "__each_parameter_must_be_copy_or_a_reference";
    let (header, generics) = (&writer.program.interface.header, &writer.signature.all);
    if header.generics.is_none() && header.parameters.is_empty() && header.where_clause.is_none() {
        return None;
    }
    let mut pieces = vec![(Some(header.span), format!("fn {NAME}<"))];
    pieces.add_all(generics.parameters.iter().map(|parameter| (parameter.span, format!("{},", parameter.with_bounds))));
    pieces.push((None, ">(".to_owned()));
    for (name, written) in &header.parameters {
        pieces.add_all([
            (Some(name.span), format!("{}:", name.text)),
            (Some(written.span), format!("{},", written.text)),
        ]);
    }
    pieces.push((None, ")".to_owned()));
    pieces.add_all(header.where_clause.iter().map(|clause| (Some(clause.span), clause.text.clone())));
    let types = generics.parameters.iter().filter(|parameter| !parameter.is_lifetime());
    let types: Vec<_> = types.map(|parameter| parameter.name.as_str()).gather();
    let names: Vec<_> = header.parameters.iter().map(|(name, _)| name.text.as_str()).gather();
    pieces.push((None, format!("{{ loop {{ {NAME}::<{}>({}); }} }}", types.join(", "), names.join(", "))));
    let pieces = pieces.into_iter().map(|(span, text)| (span, for_child_module(&text)));
    Some(include(&lines.add(Some("header"), header.span.file, pieces)) + ";\n")
}
