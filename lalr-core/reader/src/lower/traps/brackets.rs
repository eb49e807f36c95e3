//! `"(" <Expr> ")"` in a `#[precedence]` tier: there, `Expr` is that tier and not the whole rule.

use super::elements::nesting;
use crate::diagnostic::{Diagnostic, Span};
use crate::lean::{Collection, Gather, Map, Set};
use crate::lower::tiers::tier_of;
use crate::syntax::ast::{Alternative, Element, Rule, Spelling, Symbol, SymbolKind};

/// Macros can grow without end, so an outline looks this deep into them, and at this many symbols.
const MOST_MACROS: usize = 3;
const MOST_SYMBOLS: usize = 500;

/// A symbol of an alternative, with groups, repetitions and simple macros written out.
#[derive(Clone, Copy, PartialEq)]
enum Part<'a> {
    Token(&'a Spelling),
    /// A use of a tier, by the tier's name. The loosest has the rule's own.
    Tier(&'a str, Span),
    Other,
}

/// `rules` have their tiers split off: those of one rule stand together, the tightest first.
pub(in crate::lower) fn warnings(rules: &[Rule]) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    let mut by_name = None;
    for tiers in rules.chunk_by(|tighter, _| tier_of(&tighter.name.text).is_some()) {
        let [_, .., loosest] = tiers else { continue };
        let rules = by_name.get_or_insert_with(|| rules.iter().map(|rule| (rule.name.text.as_str(), rule)).gather());
        let outline = |alternative| Outliner { rules, rule: loosest, budget: MOST_SYMBOLS }.outline(alternative);
        let outlines: Vec<Vec<Vec<Part<'_>>>> =
            tiers.iter().map(|tier| tier.alternatives.iter().map(outline).gather()).gather();
        let operators = loosest_operators(&outlines);
        let rank = |name: &str| tiers.iter().position(|tier| tier.name.text == name);
        for parts in outlines.iter().flatten() {
            // Before `>` in `"<" Expr ">"`, the whole rule would be ambiguous if `>` is a looser operator.
            let is_deliberate = |span: Span| {
                parts.windows(2).any(|pair| match *pair {
                    [Part::Tier(name, at), Part::Token(next)] => {
                        at == span && operators.get(next).copied() > rank(name)
                    }
                    _ => false,
                })
            };
            let mut seen = Set::default();
            for (at, part) in parts.iter().enumerate() {
                if let Part::Tier(name, span) = *part
                    && let Some((rule, level)) = tier_of(name)
                    && is_enclosed(&parts[..at], &parts[at + 1..])
                    && seen.insert(span)
                    && !is_deliberate(span)
                {
                    warnings.push(warning(rule, level, span, loosest));
                }
            }
        }
    }
    warnings
}

/// For each token that follows a leading operand, the rank of the loosest tier in which it does.
fn loosest_operators<'a>(outlines: &[Vec<Vec<Part<'a>>>]) -> Map<&'a Spelling, usize> {
    let mut operators = Map::default();
    for (rank, tier) in outlines.iter().enumerate() {
        for parts in tier {
            if let [Part::Tier(..), Part::Token(operator), ..] = parts[..] {
                operators.insert(operator, rank);
            }
        }
    }
    operators
}

/// Whether tokens close off the place between `before` and `after`. The middle of `a ? b : c` does not count.
fn is_enclosed(before: &[Part<'_>], after: &[Part<'_>]) -> bool {
    let depth = |parts: &[Part<'_>]| -> i32 {
        parts.iter().map(|part| if let Part::Token(token) = part { nesting(token) } else { 0 }).sum()
    };
    match (before, after) {
        ([Part::Token(_), ..], [.., Part::Token(_)]) | ([.., Part::Token(_)], [Part::Token(_)]) => true,
        _ => depth(before) > 0 && depth(after) < 0,
    }
}

fn warning(rule: &str, level: &str, span: Span, loosest: &Rule) -> Diagnostic {
    let names: Vec<&str> = loosest.parameters.iter().map(|parameter| parameter.text.as_str()).gather();
    let arguments = if names.is_empty() { String::new() } else { format!("<{}>", names.join(", ")) };
    Diagnostic::warning(span, format!("these brackets cannot hold every `{rule}`"))
        .here(format!("this is only level {level} and tighter"))
        .note(format!("inside its own `#[precedence]` levels, `{rule}` stands for one level, not for the whole rule"))
        .help(format!("add the rule `Any{rule}{arguments} = {rule}{arguments};`, and use `Any{rule}` here"))
}

struct Outliner<'a, 'run> {
    rules: &'run Map<&'a str, &'a Rule>,
    /// The loosest tier.
    rule: &'a Rule,
    budget: usize,
}

/// The rule whose text is being outlined, with its arguments if it is a macro in use.
struct Scope<'a> {
    rule: &'a Rule,
    arguments: Vec<Vec<Part<'a>>>,
    depth: usize,
}

impl<'a> Outliner<'a, '_> {
    fn outline(mut self, alternative: &'a Alternative) -> Vec<Part<'a>> {
        let scope = Scope { rule: self.rule, arguments: Vec::new(), depth: 0 };
        self.sequence(&alternative.elements, &scope)
    }

    fn sequence(&mut self, elements: &'a [Element], scope: &Scope<'a>) -> Vec<Part<'a>> {
        elements.iter().flat_map(|element| self.symbol(&element.symbol, scope)).gather()
    }

    fn symbol(&mut self, symbol: &'a Symbol, scope: &Scope<'a>) -> Vec<Part<'a>> {
        if self.budget == 0 {
            return vec![Part::Other];
        }
        let parts = match &symbol.kind {
            SymbolKind::Name(spelling @ Spelling::Bare(name)) => match scope.rule.parameter(name) {
                Some(index) => scope.arguments.get(index).cloned().unwrap_or(vec![Part::Other]),
                None if self.is_tier(name) => vec![Part::Tier(name, symbol.span)],
                None if self.rules.contains_key(name.as_str()) => vec![Part::Other],
                None => vec![Part::Token(spelling)],
            },
            SymbolKind::Name(token) => vec![Part::Token(token)],
            SymbolKind::Macro(_, sides) if symbol.sides().is_some() => self.choice(sides, scope),
            SymbolKind::Macro(name, _) if self.is_tier(&name.text) => vec![Part::Tier(&name.text, symbol.span)],
            SymbolKind::Macro(name, arguments) => self.macro_use(self.rules[name.text.as_str()], arguments, scope),
            SymbolKind::Group(elements) => self.sequence(elements, scope),
            SymbolKind::Repeat(repeated, _) => match self.symbol(repeated, scope) {
                parts if matches!(parts[..], [Part::Token(_)]) => vec![Part::Other],
                parts => parts,
            },
            SymbolKind::Marker(_) => Vec::new(),
            SymbolKind::Error => vec![Part::Other],
        };
        self.budget = self.budget.saturating_sub(parts.len().max(1));
        parts
    }

    /// Only the sides that use a tier count, and no side is another's neighbour.
    fn choice(&mut self, sides: &'a [Symbol], scope: &Scope<'a>) -> Vec<Part<'a>> {
        let mut parts = vec![Part::Other];
        for side in sides {
            let side = self.symbol(side, scope);
            if side.iter().any(|part| matches!(part, Part::Tier(..))) {
                parts.add_all(side);
                parts.push(Part::Other);
            }
        }
        parts
    }

    fn macro_use(&mut self, rule: &'a Rule, arguments: &'a [Symbol], scope: &Scope<'a>) -> Vec<Part<'a>> {
        let arguments: Vec<_> = arguments.iter().map(|argument| self.symbol(argument, scope)).gather();
        match &rule.alternatives[..] {
            [only] if scope.depth < MOST_MACROS => {
                self.sequence(&only.elements, &Scope { rule, arguments, depth: scope.depth + 1 })
            }
            _ => [vec![Part::Other], arguments.concat(), vec![Part::Other]].concat(),
        }
    }

    fn is_tier(&self, name: &str) -> bool {
        tier_of(name).map_or(name, |(rule, _)| rule) == self.rule.name.text
    }
}
