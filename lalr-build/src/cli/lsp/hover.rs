//! What a name stands for: its type and its documentation, and a rule's first tokens and a sample.

use super::project::{Definition, Project};
use super::settings::Settings;
use super::workspace::Workspace;
use gen_lsp_types::{Contents, Hover, MarkupContent, MarkupKind, TextDocumentPositionParams};
use lalr_core::editor::{Facts, Kind, Name, RuleFacts};

const MOST_TOKENS: usize = 24;
const MOST_USES: usize = 6;

pub fn hover(workspace: &Workspace, settings: &Settings, place: &TextDocumentPositionParams) -> Option<Hover> {
    let (file, offset) = workspace.place(place)?;
    let mention = file.index.mention_at(offset)?;
    let project = workspace.project_of(&file);
    let all = project.definitions(&file).remove(&mention.name).unwrap_or_default();
    let own = all.iter().find(|definition| std::ptr::eq(definition.mention, mention)).copied();
    let sections = match (own.or(all.first().copied()), &mention.name) {
        (Some(first @ Definition { kind: Kind::Rule | Kind::Macro, .. }), name) => {
            let facts = facts(&project, settings);
            let mut rules =
                facts.as_ref().map(|facts| facts.of_rule(name.word().unwrap_or_default())).unwrap_or_default();
            // `#[cfg]` allows several definitions, and the facts are those of one.
            let is_kept = |definition: &Definition<'_>| {
                first.kind == Kind::Macro || rules.iter().any(|rule| defines(&project, definition, rule))
            };
            let rule = own.or(all.iter().copied().find(is_kept)).unwrap_or(first);
            if all.len() > 1 && !is_kept(&rule) {
                rules.clear();
            }
            let mut sections = of_rule(rule, &rules);
            if facts.is_some_and(|facts| facts.is_partial) {
                sections.push("This leaves out the alternatives that have errors.".to_owned());
            }
            sections
        }
        (token @ (Some(Definition { kind: Kind::Token, .. }) | None), Name::Symbol(spelling))
            if token.is_some() || mention.name.word().is_none() =>
        {
            let mut sections = token
                .map_or_else(|| vec![block("lalr", file.spell(&mention.range))], |token| introduce(token, head(token)));
            let value_type = facts(&project, settings).and_then(|facts| facts.of_token(spelling));
            sections.push(value_type.map_or("A token.".into(), |of| format!("A token of type {}.", code(&of))));
            sections
        }
        (Some(other), _) => [introduce(other, head(other)), vec![format!("A {}.", other.kind)]].concat(),
        (None, _) => return None,
    };
    let contents = Contents::MarkupContent(MarkupContent { kind: MarkupKind::Markdown, value: sections.join("\n\n") });
    Some(Hover { contents, range: Some(file.text.range(&mention.range)) })
}

fn facts(project: &Project, settings: &Settings) -> Option<Facts> {
    let (options, _) = settings.options(&settings.manifest_of(&project.root().path));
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

fn defines(project: &Project, definition: &Definition<'_>, rule: &RuleFacts) -> bool {
    let is_in_file = project.file_named(&rule.file).is_some_and(|file| file.path == definition.file.path);
    is_in_file && rule.offset == definition.mention.range.start
}

/// The sections that every hover starts with.
fn introduce(definition: Definition<'_>, head: &str) -> Vec<String> {
    [block("lalr", head)].into_iter().chain(documentation(definition)).collect()
}

/// `all` has the facts of a rule, or of each use of a macro.
fn of_rule(rule: Definition<'_>, all: &[RuleFacts]) -> Vec<String> {
    let is_typed = rule.file.index.item_before(rule.mention.range.start).is_some_and(|item| item.is_typed);
    let inferred =
        all.first().and_then(|facts| facts.value_type.as_ref()).filter(|_| rule.kind == Kind::Rule && !is_typed);
    let mut sections = introduce(rule, &inferred.map_or(head(rule).to_owned(), |of| format!("{}: {of}", head(rule))));
    if rule.kind == Kind::Macro {
        let typed = |facts: &RuleFacts| {
            facts.value_type.as_ref().map_or(facts.name.clone(), |of| format!("{}: {of}", facts.name))
        };
        let uses: Vec<String> = all.iter().map(typed).take(MOST_USES).collect();
        if !uses.is_empty() {
            sections.push(format!("Used as:\n{}", block("lalr", &uses.join("\n"))));
        }
    } else if let Some(facts) = all.first() {
        sections.extend(first_tokens(facts));
        sections.extend(facts.sample.as_ref().map(|sample| format!("For example:\n{}", block("text", sample))));
    }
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
