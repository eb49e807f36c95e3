//! Renaming, which is refused where it would change what a grammar means.

use super::navigation::{mentions_in, projects_sharing};
use super::project::Project;
use super::workspace::{File, Workspace};
use gen_lsp_types::{Range, RenameParams, TextDocumentPositionParams, TextEdit, Uri, WorkspaceEdit};
use lalr_core::editor::{DEFAULT_MODE, Mention, Name, is_name, is_rust_name, is_word_character};
use std::collections::HashMap;
use std::sync::Arc;

/// No rule can be defined or used by these names.
const RESERVED: [&str; 8] = ["_", "else", "extern", "if", "match", "mut", "pub", "use"];

pub fn prepare(workspace: &Workspace, place: &TextDocumentPositionParams) -> Result<Range, String> {
    let (file, mention) = target(workspace, place)?;
    Ok(file.text.range(&mention.range))
}

pub fn rename(workspace: &Workspace, request: &RenameParams) -> Result<WorkspaceEdit, String> {
    let (file, Mention { name, .. }) = target(workspace, &request.text_document_position_params)?;
    let word = request.new_name.trim();
    if !is_name(word) {
        return Err(format!("`{word}` is not a name"));
    }
    let is_reserved = match name {
        Name::Parameter(..) => !is_rust_name(word),
        Name::Mode(_) => word == DEFAULT_MODE,
        _ => RESERVED.contains(&word),
    };
    if is_reserved {
        return Err(format!("`{word}` is a keyword"));
    }
    let projects = projects_sharing(workspace, &file, &name);
    let mentions = mentions_in(&projects, &file, &name);
    if name.word() != Some(word) {
        refuse_clash(&projects, &file, &name.with_word(word))?;
        mentions.iter().try_for_each(|(file, mention)| refuse_capture(file, mention, word))?;
    }
    let mut changes: HashMap<Uri, Vec<TextEdit>> = HashMap::new();
    for (file, mention) in mentions {
        // A name in backticks needs no space around it, and `r` or `b` would be the prefix of a string.
        let (before, after) = (&file.text.text[..mention.range.start], &file.text.text[mention.range.end..]);
        let joins_before = before.ends_with(is_word_character) && file.spell(&mention.range).starts_with('`');
        let joins_after =
            after.starts_with(is_word_character) || after.starts_with('"') && matches!(word, "r" | "br" | "cr");
        let gap = |is_needed: bool| if is_needed { " " } else { "" };
        let text = [gap(joins_before), word, gap(joins_after)].concat();
        changes.entry(file.uri.clone()).or_default().push(file.text.edit(&mention.range, &text));
    }
    Ok(WorkspaceEdit { changes: Some(changes), ..WorkspaceEdit::default() })
}

fn target(workspace: &Workspace, place: &TextDocumentPositionParams) -> Result<(Arc<File>, Mention), String> {
    const NO_NAME: &str = "there is no name here";
    let (file, offset) = workspace.place(place).ok_or(NO_NAME)?;
    let project = workspace.project_of(&file);
    let seen = |mention: &&Mention| project.mentions(&file).any(|(_, each)| std::ptr::eq(each, *mention));
    let mention = file.index.mention_at(offset).filter(seen).ok_or(NO_NAME)?.clone();
    let word =
        mention.name.word().ok_or("a literal or a regex is its own text, so to change it would change the language")?;
    if mention.name == Name::Mode(DEFAULT_MODE.to_owned()) {
        return Err(format!("`{word}` is the mode that the lexer starts in"));
    }
    match project.definitions(&file).get(&mention.name).map(|all| all[0]) {
        Some(definition) if definition.is_standard() => Err(format!("`{word}` is a standard macro")),
        Some(_) => Ok((file.clone(), mention.clone())),
        None => Err(format!("`{word}` is not defined")),
    }
}

fn refuse_clash(projects: &[Project], from: &File, new: &Name) -> Result<(), String> {
    match mentions_in(projects, from, new).first() {
        Some((file, mention)) => {
            let line = file.text.position(mention.range.start).line + 1;
            Err(format!("`{}` is in use, at {}:{line}", file.spell(&mention.range), file.name()))
        }
        None => Ok(()),
    }
}

/// Inside a macro, a parameter hides a rule, a token or a Rust type of the same name.
fn refuse_capture(file: &File, mention: &Mention, word: &str) -> Result<(), String> {
    let Some(item) = file.index.item_before(mention.range.start) else { return Ok(()) };
    let mut inside = file.index.mentions.iter().filter(|other| item.range.contains(&other.range.start));
    let is_captured = match mention.name {
        Name::Symbol(_) => inside.any(|other| matches!(&other.name, Name::Parameter(_, name) if name == word)),
        Name::Parameter(..) => {
            inside.any(|other| other.name.word() == Some(word))
                || file.spell(&item.head).split(|c| !is_word_character(c)).any(|other| other == word)
        }
        Name::Piece(_) | Name::Mode(_) => false,
    };
    match is_captured {
        true => Err(format!("`{word}` has another meaning in the macro `{}`", file.spell(&item.name))),
        false => Ok(()),
    }
}
