//! The rules as the user wrote them. Lowering keeps no place for an inlined alternative, or for one that it drops.

use crate::collections::{Map, Set};
use crate::diagnostic::{Limits, Sources, Span};
use crate::lower::attributes::find;
use crate::lower::is_built_in;
use crate::syntax::ast::{Attribute, Rule, Spelling, SymbolKind};
use crate::syntax::parse;

pub(super) struct WrittenRules<'a> {
    pub sources: &'a Sources,
    pub limits: &'a Limits,
    /// In the order of their files.
    all: Vec<Rule>,
    by_name: Map<String, Vec<usize>>,
}

/// One of the user's alternatives.
pub(super) struct Alternative {
    pub span: Span,
    pub rule: String,
    /// Whether it may be inlined in a symbol whose choices are not known.
    pub may_be_hidden: bool,
    /// Whether `#[cfg]` may have removed it.
    pub has_cfg: bool,
    /// Whether the entry point leads to its rule.
    pub is_reached: bool,
}

impl<'a> WrittenRules<'a> {
    pub fn new(sources: &'a Sources, limits: &'a Limits) -> Self {
        let documents = sources.files().entries().filter_map(|(id, file)| parse(id, &file.text, limits).ok());
        let all: Vec<Rule> = documents.flat_map(|document| document.rules).collect();
        let mut by_name: Map<String, Vec<usize>> = Map::default();
        for (position, rule) in all.iter().enumerate() {
            by_name.entry(rule.name.text.clone()).or_default().push(position);
        }
        Self { sources, limits, all, by_name }
    }

    /// There are several if `#[cfg]` chooses between them, or if one hides a standard macro.
    pub fn named(&self, name: &str) -> impl Iterator<Item = &Rule> {
        self.by_name.get(name).into_iter().flatten().map(|&position| &self.all[position])
    }

    pub fn is_users(&self, span: Span) -> bool {
        self.sources.files().get(span.file.0 as usize).is_some_and(|file| !is_built_in(file))
    }

    /// `opaque` has the inlined symbols whose choices are not known.
    pub fn alternatives(&self, entry: &str, opaque: &Set<String>) -> Vec<Alternative> {
        let reached = self.reached_from(vec![entry]);
        let is_punctuation = |c: char| c == ' ' || c.is_ascii_punctuation() && c != '_';
        let hidden = self.reached_from(opaque.iter().flat_map(|symbol| symbol.split(is_punctuation)).collect());
        let mut alternatives = Vec::new();
        for rule in self.all.iter().filter(|rule| self.is_users(rule.name.span)) {
            alternatives.extend(rule.alternatives.iter().map(|alternative| Alternative {
                span: alternative.span,
                rule: rule.name.text.clone(),
                may_be_hidden: has(&rule.attributes, "inline") && hidden.contains(&*rule.name.text),
                has_cfg: has(&rule.attributes, "cfg") || has(&alternative.attributes, "cfg"),
                is_reached: reached.contains(&*rule.name.text),
            }));
        }
        alternatives
    }

    fn reached_from<'n>(&'n self, mut pending: Vec<&'n str>) -> Set<&'n str> {
        let mut reached = Set::default();
        while let Some(name) = pending.pop() {
            if !reached.insert(name) {
                continue;
            }
            for rule in self.named(name) {
                rule.walk(&mut |symbol| match &symbol.kind {
                    SymbolKind::Name(Spelling::Bare(name)) if rule.parameter(name).is_none() => pending.push(name),
                    SymbolKind::Macro(name, _) => pending.push(&name.text),
                    _ => {}
                });
            }
        }
        reached
    }
}

pub(super) fn has(attributes: &[Attribute], name: &str) -> bool {
    find(attributes, name).is_some()
}
