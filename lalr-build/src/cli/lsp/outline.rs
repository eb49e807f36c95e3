//! The items of a file.

use super::workspace::File;
use gen_lsp_types::{DocumentSymbol, SymbolKind};
use lalr_core::editor::{Item, Kind};

pub fn outline(file: &File) -> Vec<DocumentSymbol> {
    symbols(file, &file.index.items)
}

fn symbols(file: &File, items: &[Item]) -> Vec<DocumentSymbol> {
    items.iter().filter_map(|item| symbol(file, item)).collect()
}

#[expect(deprecated, reason = "the type has no default to take that field from")]
fn symbol(file: &File, item: &Item) -> Option<DocumentSymbol> {
    let (kind, detail) = match item.kind {
        Kind::Rule | Kind::Macro => (SymbolKind::Function, file.spell(&(item.name.end..item.head.end))),
        Kind::Token => (SymbolKind::EnumMember, ""),
        Kind::Piece => (SymbolKind::Constant, ""),
        Kind::Match | Kind::Extern | Kind::Precedence | Kind::Layout | Kind::Errors => {
            (SymbolKind::Namespace, file.spell(&(item.range.start..item.name.start)))
        }
        _ => return None,
    };
    let one_line = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    Some(DocumentSymbol {
        name: file.spell(&item.name).replace('\n', " "),
        detail: Some(one_line(detail.trim_start().trim_start_matches(':'))).filter(|detail| !detail.is_empty()),
        kind,
        tags: None,
        deprecated: None,
        range: file.text.range(&item.range),
        selection_range: file.text.range(&item.name),
        children: Some(symbols(file, &item.children)).filter(|children| !children.is_empty()),
    })
}
