//! What a cover has to use, in terms of plain rules.
//!
//! Inlining makes a rule of each combination of an alternative's choices. A cover needs each choice, and not each
//! combination.

use super::unfold::{Choice, Way, choices};
use super::written::WrittenRules;
use crate::collections::{IdVec, Interner, Map, Set, define_id};
use crate::diagnostic::Span;
use crate::grammar::{Grammar, NonterminalId, Origin, Rule, RuleId, Symbol};

define_id! {
    /// A [`Target`].
    TargetId
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    /// An alternative, in any use of its macro.
    Alternative(Span),
    /// A choice within an alternative, with the words for a cover that lacks it.
    Part { place: Span, alternative: Span, lack: String },
    /// The first item of a list, or a later one. A choice within the item needs only one of the two.
    Item { list: NonterminalId, span: Span, is_first: bool },
    /// A rule that the user did not write: a step between tiers, or a piece of a long alternative.
    Rule(RuleId),
}

pub(super) struct Target {
    pub kind: Kind,
    /// Any of these meets it.
    pub rules: Vec<RuleId>,
}

pub(super) struct Targets {
    pub all: IdVec<TargetId, Target>,
    pub of_rules: IdVec<RuleId, Vec<TargetId>>,
    /// The inlined symbols whose choices are not known, so that no target tells which inline alternatives they use.
    pub opaque: Set<String>,
}

struct Finder<'a> {
    grammar: &'a Grammar,
    written: &'a WrittenRules<'a>,
    known: Map<(&'a str, &'a [Symbol]), Option<Vec<Choice>>>,
    opaque: Set<String>,
}

impl Targets {
    pub fn new(grammar: &Grammar, written: &WrittenRules<'_>) -> Self {
        let mut finder = Finder { grammar, written, known: Map::default(), opaque: Set::default() };
        let mut kinds: Interner<TargetId, Kind> = Interner::default();
        let targets_of = |rule| finder.kinds_of(rule).iter().map(|kind| kinds.intern(kind)).collect();
        let of_rules: IdVec<RuleId, Vec<TargetId>> = grammar.rules.ids().map(targets_of).collect();
        let mut all = kinds.values().map(|kind| Target { kind: kind.clone(), rules: Vec::new() });
        for (rule, targets) in of_rules.entries() {
            targets.iter().for_each(|&target| all[target].rules.push(rule));
        }
        Self { all, of_rules, opaque: finder.opaque }
    }
}

impl Finder<'_> {
    fn kinds_of(&mut self, id: RuleId) -> Vec<Kind> {
        let (grammar, written) = (self.grammar, self.written);
        let rule = &grammar.rules[id];
        if rule.lhs == NonterminalId::ACCEPT {
            return Vec::new();
        }
        let (left, is_tail) = (&grammar.nonterminals[rule.lhs], grammar.is_tail(rule.lhs));
        let has_tail = matches!(rule.rhs.last(), Some(&Symbol::Nonterminal(last)) if grammar.is_tail(last));
        // The step from one tier to the next has the place of the rule's name.
        let is_written = left.origin != Origin::Repetition && !is_tail && rule.span != left.span;
        let mut kinds = Vec::new();
        if is_written {
            kinds.push(Kind::Alternative(rule.span));
        }
        for (inlined, nth) in rule.inlined.iter().zip(1..) {
            let (name, symbols) = (&*inlined.name, &rule.rhs[inlined.symbols.clone()]);
            let known = self.known.entry((name, symbols)).or_insert_with(|| choices(written, grammar, name, symbols));
            // The symbol may go on in the tail.
            let may_be_cut = has_tail && nth == rule.inlined.len();
            match known.as_ref().filter(|_| !may_be_cut) {
                Some(choices) => kinds.extend(choices.iter().map(|choice| of_choice(rule, name, choice))),
                None => {
                    self.opaque.insert(name.to_owned());
                    kinds.push(of_form(grammar, rule, name, symbols));
                }
            }
        }
        if left.origin == Origin::Repetition && !is_tail && !has_tail {
            let is_first = rule.rhs.first() != Some(&Symbol::Nonterminal(rule.lhs));
            kinds.push(Kind::Item { list: rule.lhs, span: rule.span, is_first });
        } else if has_tail || !is_written && (!is_tail || kinds.is_empty()) {
            // The last piece of a long alternative has nothing but its choices.
            kinds.push(Kind::Rule(id));
        }
        kinds
    }
}

/// `choice` is one within the inlined symbol `name` of `host`.
fn of_choice(host: &Rule, name: &str, Choice { way, places, text }: &Choice) -> Kind {
    let (place, alternative) = places.unwrap_or((host.span, host.span));
    let lack = match way {
        Way::Alternative if places.is_some() => return Kind::Alternative(place),
        Way::LeftOut => format!("no sample leaves out `{text}` here"),
        Way::Taken if places.is_some() => format!("no sample has `{text}` here"),
        _ if text.is_empty() || text.starts_with("=>") => format!("no sample leaves out `{name}` here"),
        _ => format!("no sample has `{text}` in `{name}` here"),
    };
    Kind::Part { place, alternative, lack }
}

/// Where the choices are not known, each form of the symbol is a target. Together they have all choices.
fn of_form(grammar: &Grammar, host: &Rule, name: &str, symbols: &[Symbol]) -> Kind {
    let form = symbols.iter().map(|&symbol| grammar.name(symbol)).collect::<Vec<_>>().join(" ");
    let way = if symbols.is_empty() { Way::LeftOut } else { Way::Taken };
    of_choice(host, name, &Choice { way, places: None, text: if symbols.is_empty() { name.to_owned() } else { form } })
}
