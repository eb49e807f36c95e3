//! The user's Rust in a parser of one file, laid out to be read.

use super::body::body;
use super::function::Head;
use crate::diagnostic::Sources;
use crate::emit::UNFORMATTED;
use crate::emit::code::Writer;
use crate::emit::names::Alternatives;
use crate::emit::print::{INDENT, allow, comment, filled};
use crate::lean::{Collection, Gather, Order};
use crate::lower::ActionId;
use crate::rust::types::tuple_members;

/// The `use` declarations and aliases, and the `impl` of the actions. Either may be empty.
pub(in crate::emit) fn plain(writer: &Writer<'_>, alternatives: &Alternatives, sources: &Sources) -> [String; 2] {
    let shared: String = writer.module_attributes().into_iter().map(|attribute| attribute + "\n").gather();
    let mut uses = String::new();
    for item in writer.uses() {
        let own: String = item.attributes.into_iter().map(|attribute| attribute + "\n").gather();
        uses.add_all([UNFORMATTED, &shared, &own, &item.text, "\n"]);
    }

    for written in &writer.signature.written_types {
        if let Some(alias) = &written.alias {
            // Only a long type has an alias.
            let broken_up = tuple_members(&written.definition).map(|members| format!("(\n{}\n)", filled(&members)));
            uses += &format!(
                "{UNFORMATTED}{shared}type {alias} = {};\n",
                broken_up.as_ref().unwrap_or(&written.definition)
            );
        }
    }

    let actions = &writer.program.semantics.actions;
    let mut by_place: Vec<ActionId> = actions.ids().filter(|&id| actions[id].is_users()).gather();
    by_place.order_by_key(|&id| actions[id].code.span);
    let mut functions = Vec::new();
    for id in by_place {
        let code = &actions[id].code;
        let title = alternatives.spell(code.span, sources).map(|title| format!("{INDENT}// {}\n", comment(&title)));
        let (title, head) = (title.unwrap_or_default(), Head::of_action(writer, id).indented());
        functions.push(format!("{title}{INDENT}#[inline]\n{head} {{\n{}{INDENT}}}\n", body(&code.text)));
    }
    let idle = writer.idle_types();
    if !idle.is_empty() {
        let head = Head::of_types(writer, "other_types", idle).indented();
        functions.push(format!("{INDENT}// The grammar's types that no value has.\n{head} {{}}\n"));
    }
    if functions.is_empty() {
        return [uses, String::new()];
    }
    let (lints, head, functions) = (allow(&writer.action_lints()), writer.actions_head(), functions.join("\n"));
    [uses, format!("// The grammar's actions.\n{UNFORMATTED}{shared}{lints}\n{head} {{\n{functions}}}\n")]
}
