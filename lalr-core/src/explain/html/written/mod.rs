//! The rules as they were written, as the page's JSON. `page/definitions.js` documents each field.
//!
//! Lowering keeps no syntax tree, and a build script should not pay for one. So the sources are parsed again.

mod attributes;
mod parts;
mod tokens;

pub(super) use tokens::tokens;

use crate::collections::IdVec;
use crate::diagnostic::{FileId, Sources, Span};
use crate::explain::subject::printable;
use crate::grammar::{Grammar, NonterminalId, Origin};
use crate::lower::attributes::find;
use crate::lower::{is_built_in, is_kept};
use crate::pipeline::Options;
use crate::syntax::ast::{Alternative, Rule, SymbolKind};
use crate::syntax::{self, Commented};
use parts::Names;
use serde_json::{Value, json};
use std::collections::HashMap;

/// A rule or a macro, less the alternatives that `#[cfg]` removes.
struct Definition {
    rule: Rule,
    /// Whether `import std;` added it.
    is_standard: bool,
}

/// One entry for each rule and macro, in the order of reading.
pub(super) fn definitions(grammar: &Grammar, sources: &Sources, options: &Options) -> Value {
    let definitions = read(sources, options);
    let mut by_place: HashMap<Span, Vec<NonterminalId>> = HashMap::new();
    for (id, nonterminal) in grammar.nonterminals.entries() {
        by_place.entry(nonterminal.span).or_default().push(id);
    }
    let files = sources.files().entries().map(|(id, file)| Commented::new(id, &file.text, &options.limits));
    let writer = Writer {
        grammar,
        sources,
        names: Names::new(&definitions, grammar, sources),
        files: files.collect::<Vec<_>>().into(),
        by_place,
    };
    definitions.iter().map(|definition| writer.definition(definition)).collect()
}

fn read(sources: &Sources, options: &Options) -> Vec<Definition> {
    let mut definitions = Vec::new();
    for (id, file) in sources.files().entries() {
        let Ok(document) = syntax::parse(id, &file.text, &options.limits) else { continue };
        let is_standard = is_built_in(file);
        for mut rule in document.rules {
            if is_kept(&rule.attributes, &options.features) {
                rule.alternatives.retain(|alternative| is_kept(&alternative.attributes, &options.features));
                definitions.push(Definition { rule, is_standard });
            }
        }
    }
    drop_unused_standard_macros(&mut definitions);
    definitions
}

fn drop_unused_standard_macros(definitions: &mut Vec<Definition>) {
    let (standard, own): (Vec<&Definition>, Vec<_>) = definitions.iter().partition(|each| each.is_standard);
    let is_hidden = |name: &str| own.iter().any(|each| each.rule.name.text == name);
    let mut used: Vec<&str> = own.iter().flat_map(|each| macros_in(&each.rule)).collect();
    used.sort_unstable();
    used.dedup();
    used.retain(|name| !is_hidden(name));
    let mut kept: Vec<Span> = Vec::new();
    while let Some(name) = used.pop() {
        let Some(Definition { rule, .. }) = standard.iter().find(|each| each.rule.name.text == name) else { continue };
        if !kept.contains(&rule.name.span) {
            kept.push(rule.name.span);
            used.extend(macros_in(rule));
        }
    }
    definitions.retain(|each| !each.is_standard || kept.contains(&each.rule.name.span));
}

fn macros_in(rule: &Rule) -> Vec<&str> {
    let mut names = Vec::new();
    rule.walk(&mut |symbol| {
        if let SymbolKind::Macro(name, _) = &symbol.kind {
            names.push(name.text.as_str());
        }
    });
    names
}

struct Writer<'a> {
    grammar: &'a Grammar,
    sources: &'a Sources,
    names: Names<'a>,
    files: IdVec<FileId, Commented<'a>>,
    /// A rule's tiers and tails, and a macro's uses, all have the place of its name.
    by_place: HashMap<Span, Vec<NonterminalId>>,
}

impl Writer<'_> {
    fn definition(&self, definition: &Definition) -> Value {
        let rule = &definition.rule;
        let (place, name) = (rule.name.span, self.names.shown(definition));
        let file = &self.sources[place.file];
        let mut tags = attributes::tags(&rule.attributes, &self.files[place.file]);
        tags.extend(rule.visibility.iter().map(|visibility| self.files[place.file].one_line(visibility.span)));
        let levels = attributes::levels(&rule.alternatives);
        let alternatives = rule.alternatives.iter().zip(levels);
        let mut value = json!({
            "name": printable(&name),
            "parameters": rule.parameters.iter().map(|parameter| printable(&parameter.text)).collect::<Vec<_>>(),
            "tags": all_printable(&tags),
            "doc": all_printable(&self.files[place.file].documentation(place)),
            "place": match definition.is_standard {
                true => "import std;".to_owned(),
                false => format!("{}:{}", super::file_name(file), file.line(place.start)),
            },
            "isInline": find(&rule.attributes, "inline").is_some(),
            "nonterminals": self.nonterminals(definition, &name),
        });
        // `json!` would copy this.
        value["alternatives"] = alternatives.map(|(each, level)| self.alternative(definition, each, level)).collect();
        value
    }

    /// What lowering made of `definition`.
    fn nonterminals(&self, definition: &Definition, name: &str) -> Vec<u32> {
        if !definition.is_standard {
            let made = self.by_place.get(&definition.rule.name.span).into_iter().flatten();
            return made.filter(|&&id| id != NonterminalId::ACCEPT).map(|id| id.0).collect();
        }
        // A use of a standard macro has the place where it is written, so only its name tells.
        let opening = format!("{name}<");
        let uses = self.grammar.nonterminals.entries().filter(|(_, each)| {
            each.origin == Origin::Repetition && each.name.starts_with(&opening) && each.name.ends_with('>')
        });
        uses.map(|(id, _)| id.0).collect()
    }

    fn alternative(&self, definition: &Definition, alternative: &Alternative, level: Option<String>) -> Value {
        let file = &self.files[alternative.span.file];
        let mut tags = Vec::from_iter(level);
        tags.extend(attributes::tags(&alternative.attributes, file));
        if let Some(condition) = &alternative.condition {
            tags.push(format!("if {}", file.one_line(condition.parameter.span.to(condition.operand.span))));
        }
        let mut value = self.names.sequence(&alternative.elements, definition);
        // Most alternatives have neither, and a large grammar has thousands.
        for (key, lines) in
            [("tags", all_printable(&tags)), ("doc", all_printable(&file.documentation(alternative.span)))]
        {
            if !lines.is_empty() {
                value[key] = lines.into();
            }
        }
        value
    }
}

fn all_printable(lines: &[impl AsRef<str>]) -> Vec<String> {
    lines.iter().map(|line| printable(line.as_ref())).collect()
}
