//! The rules as the user wrote them. Lowering keeps no place for an inlined alternative, or for one that it drops.

use crate::collections::{Map, Set};
use crate::diagnostic::{Limits, Sources, Span};
use crate::grammar::{Grammar, Symbol};
use crate::stack::on_large_stack;
use crate::syntax::{self, ast};

/// The start of the name of a file that the user did not write.
const BUILT_IN: &str = "<built-in>";

pub(super) struct WrittenRules {
    pub all: Vec<Rule>,
    by_name: Map<String, usize>,
}

pub(super) struct Rule {
    pub name: String,
    pub is_inline: bool,
    pub alternatives: Vec<Alternative>,
    /// The names of the rules and tokens in it.
    mentions: Vec<String>,
}

pub(super) struct Alternative {
    pub span: Span,
    /// Whether `#[cfg]` may have removed it.
    pub has_cfg: bool,
    /// The name of each symbol, unless it is a parameter or has other symbols inside it.
    names: Vec<Option<String>>,
}

impl WrittenRules {
    pub fn new(sources: &Sources, limits: &Limits) -> Self {
        let all: Vec<Rule> = on_large_stack(limits, || {
            let files = sources.files().entries().filter(|(_, file)| !file.name.starts_with(BUILT_IN));
            let documents = files.filter_map(|(id, file)| syntax::parse(id, &file.text, limits).ok());
            documents.flat_map(|document| document.rules).map(|rule| Rule::new(&rule)).collect()
        });
        let by_name = all.iter().enumerate().map(|(position, rule)| (rule.name.clone(), position)).collect();
        Self { all, by_name }
    }

    /// The names that the rule `start` leads to, and its own.
    pub fn reached_from<'a>(&'a self, start: &'a str) -> Set<&'a str> {
        let mut mentions: Map<&str, Vec<&str>> = Map::default();
        for rule in &self.all {
            mentions.entry(&rule.name).or_default().extend(rule.mentions.iter().map(String::as_str));
        }
        let (mut reached, mut pending) = (Set::default(), vec![start]);
        while let Some(name) = pending.pop() {
            reached.insert(name);
            pending.extend(mentions.remove(name).unwrap_or_default());
        }
        reached
    }

    /// The alternative by which the inlined symbol `name` stands for `symbols`, if only one can.
    pub fn alternative_of(&self, grammar: &Grammar, name: &str, symbols: &[Symbol]) -> Option<Span> {
        let name = if symbols.is_empty() { name } else { name.trim_end_matches('?') };
        let name = name.strip_suffix('>').and_then(|name| name.split_once('<')).map_or(name, |(name, _)| name);
        let names: Vec<&str> = symbols.iter().map(|&symbol| grammar.written_name(symbol)).collect();
        let mut fitting = self.inline_rule(name)?.alternatives.iter().filter(|one| self.can_be(one, &names));
        fitting.next().filter(|_| fitting.next().is_none()).map(|alternative| alternative.span)
    }

    fn inline_rule(&self, name: &str) -> Option<&Rule> {
        self.by_name.get(name).map(|&position| &self.all[position]).filter(|rule| rule.is_inline)
    }

    /// Whether `alternative` matches `names`, if each symbol that is more than a name matches anything.
    fn can_be(&self, alternative: &Alternative, names: &[&str]) -> bool {
        let mut ends = vec![0];
        for own in &alternative.names {
            ends = match own.as_deref().filter(|own| self.inline_rule(own).is_none()) {
                Some(own) => ends.iter().filter(|&&end| names.get(end) == Some(&own)).map(|end| end + 1).collect(),
                None => ends.first().map_or(Vec::new(), |&first| (first..=names.len()).collect()),
            };
        }
        ends.contains(&names.len())
    }
}

impl Rule {
    fn new(rule: &ast::Rule) -> Self {
        let mut mentions = Vec::new();
        rule.walk(&mut |symbol| match &symbol.kind {
            ast::SymbolKind::Name(ast::Spelling::Bare(name)) => mentions.push(name.clone()),
            ast::SymbolKind::Macro(name, _) => mentions.push(name.text.clone()),
            _ => {}
        });
        let name = |element: &ast::Element| match &element.symbol.kind {
            ast::SymbolKind::Name(name) => Some(name.to_string()).filter(|name| rule.parameter(name).is_none()),
            ast::SymbolKind::Error => Some("!".to_owned()),
            _ => None,
        };
        let is_symbol = |element: &&ast::Element| !matches!(element.symbol.kind, ast::SymbolKind::Marker(_));
        let alternative = |written: &ast::Alternative| Alternative {
            span: written.span,
            has_cfg: has(&rule.attributes, "cfg") || has(&written.attributes, "cfg"),
            names: written.elements.iter().filter(is_symbol).map(name).collect(),
        };
        let alternatives = rule.alternatives.iter().map(alternative).collect();
        Self { name: rule.name.text.clone(), is_inline: has(&rule.attributes, "inline"), alternatives, mentions }
    }
}

fn has(attributes: &[ast::Attribute], name: &str) -> bool {
    attributes.iter().any(|attribute| matches!(&attribute.name.spelling, ast::Spelling::Bare(word) if word == name))
}
