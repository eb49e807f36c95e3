//! The names and attributes that fit at a place.

use super::hover::{documentation, head};
use super::project::Project;
use super::workspace::{File, Workspace};
use gen_lsp_types::{
    CompletionItem, CompletionItemKind, CompletionItemTextEdit, Documentation, MarkupContent, MarkupKind,
    TextDocumentPositionParams,
};
use lalr_core::editor::{DEFAULT_MODE, Kind, Name, Wanted};
use std::collections::BTreeMap;

pub fn complete(workspace: &Workspace, place: &TextDocumentPositionParams) -> Option<Vec<CompletionItem>> {
    let (file, offset) = workspace.place(place)?;
    let (wanted, range) = file.index.wanted_at(&file.text.text, offset)?;
    let words = |words: &[&str], kind| words.iter().map(|word| plain(word, kind)).collect();
    let mut items: Vec<CompletionItem> = match &wanted {
        Wanted::Attributes(names) => words(names, CompletionItemKind::Property),
        Wanted::Keywords(names) => words(names, CompletionItemKind::Keyword),
        _ => names(&workspace.project_of(&file), &file, offset, &wanted),
    };
    // The protocol takes only an edit within one line.
    let range = Some(range).filter(|range| !file.spell(range).contains('\n'))?;
    for item in &mut items {
        item.text_edit = Some(CompletionItemTextEdit::TextEdit(file.text.edit(&range, &item.label)));
    }
    Some(items)
}

fn plain(label: &str, kind: CompletionItemKind) -> CompletionItem {
    CompletionItem { label: label.to_owned(), kind: Some(kind), ..CompletionItem::default() }
}

fn names(project: &Project, from: &File, offset: usize, wanted: &Wanted) -> Vec<CompletionItem> {
    let fits = |name: &Name, kind| match (wanted, name, kind) {
        (Wanted::Symbols(owner), Name::Parameter(own, _), _) => owner == own,
        (Wanted::Symbols(_), _, Kind::Rule | Kind::Macro) => true,
        (Wanted::Symbols(_) | Wanted::Tokens | Wanted::Levels, _, Kind::Token) => true,
        (Wanted::Levels, _, Kind::Level) | (Wanted::Modes, _, Kind::Mode) | (Wanted::Pieces, _, Kind::Piece) => true,
        _ => false,
    };
    let mut items = BTreeMap::new();
    // A literal needs no definition, but the one that is being typed is no candidate.
    for (file, mention) in project.mentions(from).filter(|(_, mention)| mention.name.word().is_none()) {
        if fits(&mention.name, Kind::Token) && !(file.path == from.path && mention.range.contains(&offset)) {
            items.insert(&mention.name, plain(file.spell(&mention.range), icon(Kind::Token)));
        }
    }
    for (name, all) in project.definitions(from).into_iter().filter(|(name, all)| fits(name, all[0].kind)) {
        let markdown = |value| Documentation::MarkupContent(MarkupContent { kind: MarkupKind::Markdown, value });
        let item = CompletionItem {
            detail: Some(head(all[0]).to_owned()),
            documentation: documentation(all[0]).map(markdown),
            ..plain(all[0].file.spell(&all[0].mention.range), icon(all[0].kind))
        };
        items.insert(name, item);
    }
    let default = Name::Mode(DEFAULT_MODE.to_owned());
    if *wanted == Wanted::Modes {
        items.entry(&default).or_insert(plain(DEFAULT_MODE, icon(Kind::Mode)));
    }
    items.into_values().collect()
}

fn icon(kind: Kind) -> CompletionItemKind {
    match kind {
        Kind::Rule | Kind::Macro => CompletionItemKind::Function,
        Kind::Parameter => CompletionItemKind::TypeParameter,
        Kind::Token => CompletionItemKind::EnumMember,
        Kind::Mode => CompletionItemKind::Module,
        _ => CompletionItemKind::Constant,
    }
}
