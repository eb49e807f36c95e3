//! Which choices inlining made, to get from an inlined symbol to its part of a plain rule.
//!
//! A rule keeps only the name of such a symbol, with the arguments of its macros filled in. That is read as a symbol
//! again, and matched against the part.

use super::written::{WrittenRules, has};
use crate::diagnostic::Span;
use crate::grammar::{self, Grammar};
use crate::syntax::ast::{Element, Marker, Repetition, Rule, Spelling, Symbol, SymbolKind};
use crate::syntax::parse;

/// A bound on the time of one match, and so on its depth.
const MOST_STEPS: usize = 10_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Way {
    Alternative,
    /// A side of a choice, or the symbol before a `?` or a `*`.
    Taken,
    /// A symbol with `?` or `*`.
    LeftOut,
}

#[derive(Clone)]
pub(super) struct Choice {
    pub way: Way,
    /// Its place and that of the alternative around it, if it stands in one of the user's inline rules.
    pub places: Option<(Span, Span)>,
    pub text: String,
}

/// The choices by which `name` stands for `symbols`. Gives nothing unless there is exactly one way.
///
/// Conditions and `#[cfg]` are taken to hold. That only adds ways, so a lone one is the true one.
pub(super) fn choices(
    written: &WrittenRules<'_>,
    grammar: &Grammar,
    name: &str,
    symbols: &[grammar::Symbol],
) -> Option<Vec<Choice>> {
    let text = &format!("Rule = {name};");
    let document = parse(written.sources.files().next_id(), text, written.limits).ok()?;
    let elements = &document.rules.first()?.alternatives.first()?.elements;
    let names = symbols.iter().map(|&symbol| skeleton(grammar.written_name(symbol))).collect();
    let mut matcher = Matcher { written, text, names, steps_left: MOST_STEPS };
    let matches = matcher.sequence(elements, None, Partial::default())?;
    matches.into_iter().find(|found| found.end == symbols.len() && !found.is_ambiguous).map(|found| found.choices)
}

/// An alternative of an inline rule that is being matched. Outside all of them, there is none.
#[derive(Clone, Copy)]
struct Scope<'a> {
    rule: &'a Rule,
    alternative: Span,
    arguments: &'a [Symbol],
    /// That of the arguments.
    outer: Option<&'a Scope<'a>>,
}

/// A match of the names up to `end`.
#[derive(Clone, Default)]
struct Partial {
    end: usize,
    choices: Vec<Choice>,
    /// Whether other choices match the same names.
    is_ambiguous: bool,
}

struct Matcher<'a> {
    written: &'a WrittenRules<'a>,
    /// The text that the outermost symbol was read from.
    text: &'a str,
    names: Vec<String>,
    steps_left: usize,
}

impl Matcher<'_> {
    fn sequence(&mut self, elements: &[Element], scope: Option<&Scope<'_>>, from: Partial) -> Option<Vec<Partial>> {
        let mut matches = vec![from];
        for element in elements {
            for from in std::mem::take(&mut matches) {
                matches.extend(self.symbol(&element.symbol, scope, from)?);
            }
            matches.sort_by_key(|found| found.end);
            matches.dedup_by(|other, kept| {
                kept.is_ambiguous |= other.end == kept.end;
                other.end == kept.end
            });
        }
        Some(matches)
    }

    fn symbol(&mut self, symbol: &Symbol, scope: Option<&Scope<'_>>, from: Partial) -> Option<Vec<Partial>> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        if let Some((argument, outer)) = argument(symbol, scope) {
            return self.symbol(argument, outer, from);
        }
        let (name, arguments) = match &symbol.kind {
            SymbolKind::Marker(_) => return Some(vec![from]),
            SymbolKind::Group(elements) => return self.sequence(elements, scope, from),
            SymbolKind::Repeat(inner, repetition @ (Repetition::Optional | Repetition::ZeroOrMore)) => {
                let taken = self.choose(&from, Way::Taken, inner.span, scope);
                let mut matches = match repetition {
                    Repetition::Optional => self.symbol(inner, scope, taken)?,
                    _ => self.leaf(&(self.spell(inner, scope) + "+"), taken),
                };
                matches.push(self.choose(&from, Way::LeftOut, symbol.span, scope));
                return Some(matches);
            }
            // A choice is a use of the macro without a name.
            SymbolKind::Macro(name, sides) if name.text.is_empty() => {
                let side = |side: &Symbol| self.symbol(side, scope, self.choose(&from, Way::Taken, side.span, scope));
                return Some(sides.iter().map(side).collect::<Option<Vec<_>>>()?.concat());
            }
            SymbolKind::Macro(name, arguments) => (&name.text, &arguments[..]),
            SymbolKind::Name(Spelling::Bare(name)) => (name, &[][..]),
            _ => return Some(self.leaf(&self.spell(symbol, scope), from)),
        };
        match self.written.named(name).next() {
            Some(rule) if has(&rule.attributes, "cfg") && self.written.named(name).count() > 1 => None,
            Some(rule) if has(&rule.attributes, "inline") => self.inline_rule(rule, arguments, scope, &from),
            _ => Some(self.leaf(&self.spell(symbol, scope), from)),
        }
    }

    fn inline_rule(
        &mut self,
        rule: &Rule,
        arguments: &[Symbol],
        outer: Option<&Scope<'_>>,
        from: &Partial,
    ) -> Option<Vec<Partial>> {
        // Only a condition ends a macro's use of itself.
        if std::iter::successors(outer, |scope| scope.outer).any(|scope| std::ptr::eq(scope.rule, rule)) {
            return None;
        }
        let mut matches = Vec::new();
        for alternative in &rule.alternatives {
            let scope = Some(&Scope { rule, alternative: alternative.span, arguments, outer });
            let from = self.choose(from, Way::Alternative, alternative.span, scope);
            matches.extend(self.sequence(&alternative.elements, scope, from)?);
        }
        Some(matches)
    }

    fn leaf(&self, name: &str, from: Partial) -> Vec<Partial> {
        let fits = self.names.get(from.end) == Some(&skeleton(name));
        if fits { vec![Partial { end: from.end + 1, ..from }] } else { Vec::new() }
    }

    fn choose(&self, from: &Partial, way: Way, span: Span, scope: Option<&Scope<'_>>) -> Partial {
        let places = scope.filter(|_| self.written.is_users(span)).map(|scope| (span, scope.alternative));
        let text = if scope.is_some() { self.written.sources.text(span) } else { &self.text[span.range()] };
        let mut chosen = from.clone();
        chosen.choices.push(Choice { way, places, text: text.to_owned() });
        chosen
    }

    /// A name with the same [`skeleton`] as the one that lowering gives to `symbol`.
    fn spell(&self, symbol: &Symbol, scope: Option<&Scope<'_>>) -> String {
        if let Some((argument, outer)) = argument(symbol, scope) {
            return self.spell(argument, outer);
        }
        let all = |symbols: &[Symbol]| symbols.iter().map(|inner| self.spell(inner, scope)).collect::<Vec<_>>();
        match &symbol.kind {
            SymbolKind::Name(_) if scope.is_none() => self.text[symbol.span.range()].to_owned(),
            SymbolKind::Name(name) => name.to_string(),
            SymbolKind::Macro(name, sides) if name.text.is_empty() => all(sides).join("|"),
            SymbolKind::Macro(name, arguments) => format!("{}<{}>", name.text, all(arguments).join(",")),
            SymbolKind::Group(elements) => elements.iter().map(|element| self.spell(&element.symbol, scope)).collect(),
            SymbolKind::Repeat(inner, Repetition::Optional) => self.spell(inner, scope) + "?",
            SymbolKind::Repeat(inner, Repetition::ZeroOrMore) => self.spell(inner, scope) + "*",
            SymbolKind::Repeat(inner, Repetition::OneOrMore) => self.spell(inner, scope) + "+",
            SymbolKind::Marker(Marker::Lookahead) => "@L".to_owned(),
            SymbolKind::Marker(Marker::Lookbehind) => "@R".to_owned(),
            SymbolKind::Marker(Marker::Span) => "@Span".to_owned(),
            SymbolKind::Error => "!".to_owned(),
        }
    }
}

/// What `symbol` stands for if it is a macro's parameter, and the scope of that.
fn argument<'a>(symbol: &Symbol, scope: Option<&'a Scope<'a>>) -> Option<(&'a Symbol, Option<&'a Scope<'a>>)> {
    let (SymbolKind::Name(Spelling::Bare(name)), Some(scope)) = (&symbol.kind, scope) else { return None };
    Some((scope.arguments.get(scope.rule.parameter(name)?)?, scope.outer))
}

/// A name without its brackets, its spaces, the names of its fields and the levels of its tiers.
fn skeleton(name: &str) -> String {
    let (mut kept, mut word_start, mut rest) = (String::new(), 0, name.chars().peekable());
    while let Some(next) = rest.next() {
        match next {
            '<' | '>' | '(' | ')' | ' ' => word_start = kept.len(),
            ':' => kept.truncate(word_start),
            '#' => while rest.next_if(char::is_ascii_digit).is_some() {},
            '"' => {
                kept.push(next);
                while let Some(quoted) = rest.next().filter(|&quoted| quoted != '"') {
                    kept.push(quoted);
                    kept.extend(rest.next_if(|_| quoted == '\\'));
                }
                kept.push(next);
            }
            _ => kept.push(next),
        }
    }
    kept
}
