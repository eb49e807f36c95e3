//! Semantic tokens.

use super::text::units;
use super::workspace::Workspace;
use gen_lsp_types::{Position, SemanticToken, SemanticTokens, SemanticTokensLegend, Uri};
use lalr_core::editor::{Colour, Kind};

/// The protocol's own names, which every theme colours.
const TYPES: [&str; 12] = [
    "comment",
    "keyword",
    "string",
    "regexp",
    "decorator",
    "variable",
    "function",
    "macro",
    "enumMember",
    "typeParameter",
    "namespace",
    "property",
];

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.map(String::from).into(),
        token_modifiers: vec!["declaration".to_owned()],
    }
}

fn type_of(colour: Colour) -> &'static str {
    match colour {
        Colour::Comment => "comment",
        Colour::Keyword => "keyword",
        Colour::Literal => "string",
        Colour::Regex => "regexp",
        Colour::Attribute => "decorator",
        Colour::Variable => "variable",
        Colour::Definition(kind) | Colour::Use(kind) => match kind {
            Kind::Rule => "function",
            Kind::Macro => "macro",
            Kind::Token => "enumMember",
            Kind::Parameter => "typeParameter",
            Kind::Mode => "namespace",
            _ => "property",
        },
    }
}

pub fn semantic_tokens(workspace: &Workspace, uri: &Uri) -> Option<SemanticTokens> {
    let file = workspace.file_at(uri)?;
    let project = workspace.project_of(&file);
    let definitions = project.definitions(&file);
    let (mut data, mut last) = (Vec::new(), Position::default());
    for (range, colour) in file.index.colours(&file.text.text, &|name| Some(definitions.get(name)?[0].kind)) {
        let token_type = TYPES.iter().position(|&name| name == type_of(colour))? as u32;
        let mut offset = range.start;
        // Not every editor takes a token of several lines.
        for line in file.spell(&range).split(['\n', '\r']) {
            let start = file.text.position(offset);
            offset += line.len() + 1;
            if !line.is_empty() {
                data.push(SemanticToken {
                    delta_line: start.line - last.line,
                    delta_start: start.character - if start.line == last.line { last.character } else { 0 },
                    length: units(line),
                    token_type,
                    token_modifiers_bitset: matches!(colour, Colour::Definition(_)).into(),
                });
                last = start;
            }
        }
    }
    Some(SemanticTokens { result_id: None, data })
}
