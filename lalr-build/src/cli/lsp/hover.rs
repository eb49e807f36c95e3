//! What a name stands for: its type and its documentation, and a rule's first tokens and a sample.

use super::project::{Definition, Project};
use super::settings::{Manifest, Settings};
use super::workspace::Workspace;
use gen_lsp_types::{Contents, Hover, MarkupContent, MarkupKind, TextDocumentPositionParams};
use lalr_core::editor::{Facts, Kind, Name, RuleFacts};

const MOST_TOKENS: usize = 24;
const MOST_USES: usize = 6;

pub fn hover(workspace: &Workspace, settings: &Settings, place: &TextDocumentPositionParams) -> Option<Hover> {
    let (file, offset) = workspace.place(place)?;
    let (mention, project) = (file.index.mention_at(offset)?, workspace.project_of(&file));
    let definition = project.definitions(&file).get(&mention.name).map(|all| all[0]);
    let mut sections = match (definition, &mention.name) {
        (Some(rule @ Definition { kind: Kind::Rule | Kind::Macro, .. }), _) => of_rule(rule, facts(&project, settings)),
        (Some(Definition { kind: Kind::Token, .. }) | None, Name::Symbol(spelling)) => {
            let value_type = facts(&project, settings).and_then(|facts| facts.of_token(spelling)).as_deref().map(code);
            let head = definition.map_or(file.spell(&mention.range), head);
            let is_token = definition.is_some() || mention.name.word().is_none();
            is_token.then(|| {
                vec![block("lalr", head), value_type.map_or("A token.".into(), |of| format!("A token of type {of}."))]
            })?
        }
        (Some(other), _) => vec![block("lalr", head(other)), format!("A {}.", other.kind)],
        (None, _) => return None,
    };
    sections.splice(1..1, definition.and_then(documentation));
    let contents = Contents::MarkupContent(MarkupContent { kind: MarkupKind::Markdown, value: sections.join("\n\n") });
    Some(Hover { contents, range: Some(file.text.range(&mention.range)) })
}

fn facts(project: &Project, settings: &Settings) -> Option<Facts> {
    let (options, _) = settings.options(&Manifest::of(&project.root().path));
    Facts::new(&project.input(), &mut project.clone(), &options)
}

/// The text that introduces a name.
pub fn head(Definition { file, mention, .. }: Definition<'_>) -> &str {
    let item = file.index.item_at(mention.range.start).filter(|item| item.name == mention.range);
    file.spell(item.map_or(&mention.range, |item| &item.head))
}

pub fn documentation(Definition { file, mention, kind }: Definition<'_>) -> Option<String> {
    let item =
        file.index.item_at(mention.range.start).filter(|item| item.name == mention.range || kind == Kind::Mode)?;
    Some(file.index.documentation(&file.text.text, item).join("\n")).filter(|text| !text.is_empty())
}

fn of_rule(rule: Definition<'_>, facts: Option<Facts>) -> Vec<String> {
    let name = rule.mention.name.word().unwrap_or_default();
    let (mut head, all) = (head(rule).to_owned(), facts.map(|facts| facts.of_rule(name)).unwrap_or_default());
    let mut sections = Vec::new();
    if rule.kind == Kind::Macro {
        let typed = |facts: &RuleFacts| Some(format!("{}: {}", facts.name, facts.value_type.as_ref()?));
        let uses: Vec<String> = all.iter().filter_map(typed).take(MOST_USES).collect();
        if !uses.is_empty() {
            sections.push(format!("Used as:\n{}", block("lalr", &uses.join("\n"))));
        }
    } else if let Some(facts) = all.first() {
        let is_inferred = head.ends_with(rule.file.spell(&rule.mention.range)) && !head.contains(':');
        if let Some(value_type) = facts.value_type.as_ref().filter(|_| is_inferred) {
            head += &format!(": {value_type}");
        }
        sections.extend(first_tokens(facts));
        sections.extend(facts.sample.as_ref().map(|sample| format!("For example:\n{}", block("text", sample))));
    }
    sections.insert(0, block("lalr", &head));
    sections
}

fn first_tokens(RuleFacts { first_tokens, can_be_empty, .. }: &RuleFacts) -> Option<String> {
    let mut tokens: Vec<String> = first_tokens.iter().take(MOST_TOKENS).map(|token| code(token)).collect();
    if first_tokens.len() > MOST_TOKENS {
        tokens.push(format!("and {} more", first_tokens.len() - MOST_TOKENS));
    }
    match (tokens.join(" "), can_be_empty) {
        (tokens, true) if tokens.is_empty() => Some("It is always empty.".to_owned()),
        (tokens, false) if tokens.is_empty() => None,
        (tokens, true) => Some(format!("Starts with {tokens}, or is empty.")),
        (tokens, false) => Some(format!("Starts with {tokens}.")),
    }
}

/// More backticks than `text` has in a row, so that it stays text.
fn fence(text: &str, least: usize) -> String {
    "`".repeat(text.split(|c| c != '`').map(|run| run.len() + 1).max().unwrap_or(0).max(least))
}

fn code(text: &str) -> String {
    let (fence, gap) = (fence(text, 1), if text.contains('`') { " " } else { "" });
    format!("{fence}{gap}{}{gap}{fence}", text.replace('\n', " "))
}

fn block(language: &str, text: &str) -> String {
    let fence = fence(text, 3);
    format!("{fence}{language}\n{}\n{fence}", text.trim_end())
}
