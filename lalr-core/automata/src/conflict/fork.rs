//! Where `#[fork]` has to stand to take over a group of conflicts.

use super::Clash;
use crate::analysis::Analysis;
use crate::diagnostic::Span;
use crate::grammar::{Grammar, NonterminalId, Origin, Rule, RuleId, Symbol};
use crate::lean::{Gather, Set};
use crate::soundness::{derivation_cycles, looping_cells};

/// A place for the attribute.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[doc(hidden)]
pub enum Site {
    Alternative(Span),
    /// An alternative in which this `X+` is written. It is one of an inlined rule, of which no trace is left.
    List(NonterminalId),
    /// Any alternative of the rule that this tier belongs to.
    Tiers(NonterminalId),
}

pub(super) struct ForkSites<'a> {
    grammar: &'a Grammar,
    has_cycles: bool,
    /// The sites that would make a fork of a conflict whose choices never end.
    looping: Set<Site>,
}

impl<'a> ForkSites<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &Analysis) -> Self {
        let has_cycles = !derivation_cycles(grammar, &analysis.first).is_empty();
        let cells = looping_cells(grammar, analysis);
        let conflicts = analysis.machine().table.conflicts.iter();
        let looping = conflicts.filter(|conflict| cells.contains(&(conflict.state, conflict.token)));
        let rules = looping.flat_map(|conflict| &conflict.contest.rules);
        Self { grammar, has_cycles, looping: rules.map(|&rule| site(grammar, rule)).gather() }
    }

    /// Sites that cover all of `clashes`, or none if a fork would not work.
    pub fn of(&self, clashes: &[Clash]) -> Vec<Site> {
        // No later token decides a conflict on `!`.
        if self.has_cycles || clashes.iter().all(|clash| Some(clash.token) == self.grammar.error) {
            return Vec::new();
        }
        let (mut sites, mut seen) = (Vec::new(), Set::default());
        for clash in clashes.iter().filter(|clash| seen.insert((clash.rule, clash.rival))) {
            let rules = [Some(clash.rule), clash.rival].into_iter().flatten();
            match rules.map(|rule| site(self.grammar, rule)).find(|site| !self.looping.contains(site)) {
                Some(site) if sites.contains(&site) => {}
                Some(site) => sites.push(site),
                None => return Vec::new(),
            }
        }
        sites
    }
}

/// Where the attribute marks `rule`.
fn site(grammar: &Grammar, rule: RuleId) -> Site {
    let mut rule = &grammar.rules[rule];
    while grammar.nonterminals[rule.lhs].origin == Origin::Repetition {
        let list = rule.lhs;
        match grammar.rules.iter().find(|host| host.lhs != list && writes(grammar, host, list)) {
            Some(host) => rule = host,
            None => return Site::List(list),
        }
    }
    if grammar.is_step_between_tiers(rule) { Site::Tiers(rule.lhs) } else { Site::Alternative(rule.span) }
}

/// Whether `list` is written in `host` itself, or in a group there, and does not come from an inlined rule.
fn writes(grammar: &Grammar, host: &Rule, list: NonterminalId) -> bool {
    let plus = &grammar.nonterminals[list].name;
    let star = format!("{}*", plus.strip_suffix('+').unwrap_or(plus));
    let is_in =
        |written: &str, name: &str| written.starts_with(name) || written.starts_with('(') && written.contains(name);
    (0..host.rhs.len()).filter(|&at| host.rhs[at] == Symbol::Nonterminal(list)).any(|at| {
        let around = host.inlined.iter().find(|inlined| inlined.symbols.contains(&at));
        around.is_none_or(|inlined| is_in(&inlined.name, plus) || is_in(&inlined.name, &star))
    })
}
