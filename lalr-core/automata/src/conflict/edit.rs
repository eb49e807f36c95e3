//! Declarations that settle conflicts, each tried on a copy of the grammar before it is suggested.

use super::cause::operand;
use super::inline::{inline, is_inlinable};
use super::rewrite::{Budget, Rewrite};
use super::{Clash, Fix};
use crate::analysis::Analysis;
use crate::diagnostic::Span;
use crate::grammar::{
    Associativity, Choice, Grammar, Level, NonterminalId, Origin, Preference, RuleId, Symbol, TerminalId,
};
use crate::lean::{Collection, Gather, Order, Set};
use crate::table::{Conflict, Settled, Table};

/// New last lines of `precedence { }`.
type Lines = Vec<(Associativity, Vec<TerminalId>)>;

/// A change, in terms that outlast other changes: symbols keep their ids, and alternatives their spans.
#[derive(Clone)]
#[doc(hidden)]
pub struct Edit {
    pub fix: Fix,
    /// The alternatives that a `#[prefer]` goes on.
    pub alternatives: Vec<Span>,
}

impl From<Fix> for Edit {
    fn from(fix: Fix) -> Self {
        Self { fix, alternatives: Vec::new() }
    }
}

/// Some conflicts of a grammar.
#[derive(Clone, Copy)]
pub(super) struct Problem<'a> {
    pub grammar: &'a Grammar,
    /// The rules that have `#[fork]`.
    pub forking: &'a Set<RuleId>,
    pub analysis: &'a Analysis,
    pub clashes: &'a [Clash],
}

impl Problem<'_> {
    /// The usual declarations for conflicts like these that settle them all, each with the grammar that has it.
    pub fn declarations(self) -> Vec<(Edit, Grammar)> {
        let Some(operand) = self.operand() else { return Vec::from_iter(self.preference(Choice::Shift)) };
        if let Some(found) = self.precedence().or_else(|| self.associativity()) {
            return vec![found];
        }
        let mut found = Vec::from_iter(self.preference(Choice::Shift));
        // To prefer a reduction that may have read nothing could make the parser loop.
        if !self.analysis.first.is_nullable(Symbol::Nonterminal(operand)) {
            found.add_all(self.preference(Choice::Reduce));
        }
        found
    }

    /// To end an alternative early is seldom what is meant, unless reading on loses sentences.
    pub fn last_resort(self) -> Option<(Edit, Grammar)> {
        let can_be_empty = |clash: &Clash| {
            self.grammar.rules[clash.rule].rhs.iter().all(|&symbol| self.analysis.first.is_nullable(symbol))
        };
        if self.clashes.iter().any(can_be_empty) { None } else { self.preference(Choice::Reduce) }
    }

    /// In `E Op E` the operator is hidden in a rule, and lends its level only once that is inlined.
    fn hidden_operator(self) -> Option<NonterminalId> {
        let (grammar, rule, operand) = (self.grammar, self.clashes[0].rule, self.operand()?);
        let [.., Symbol::Nonterminal(operator), _] = grammar.rules[rule].rhs[..] else { return None };
        (grammar.last_terminal(rule).is_none() && operator != operand && is_inlinable(grammar, operator))
            .then_some(operator)
    }

    /// The hidden operator inlined, with levels for its tokens.
    pub fn operators_inlined(self, budget: &mut Budget) -> Option<Rewrite> {
        let (grammar, operator) = (self.grammar, self.hidden_operator()?);
        if self.layouts(&[operator]).is_empty() {
            let changed = inline(grammar, self.forking, &[operator])?;
            let rewrite = Rewrite::new(self, vec![Fix::Inline(vec![operator]).into()], changed, budget);
            return rewrite.filter(|rewrite| rewrite.clashes.is_empty());
        }
        for lines in self.layouts(&[operator]) {
            let changed = inline(&with_lines(grammar, &lines), self.forking, &[operator])?;
            let fix = Fix::Precedence { lines, inline: vec![operator] };
            let rewrite = Rewrite::new(self, vec![fix.into()], changed, budget)?;
            if rewrite.clashes.is_empty() {
                return Some(rewrite);
            }
        }
        None
    }

    fn operand(self) -> Option<NonterminalId> {
        operand(self.grammar, self.analysis, self.clashes[0])
    }

    fn precedence(self) -> Option<(Edit, Grammar)> {
        self.layouts(&[]).into_iter().find_map(|lines| {
            let changed = with_lines(self.grammar, &lines);
            self.settles(&changed).then(|| (Fix::Precedence { lines, inline: Vec::new() }.into(), changed))
        })
    }

    /// The ways to rank the tokens that have no level yet, with those of the `hidden` rules.
    fn layouts(self, hidden: &[NonterminalId]) -> Vec<Lines> {
        let Self { grammar, clashes, .. } = self;
        let operators = hidden.iter().flat_map(|&operator| grammar.nonterminals[operator].rules.iter().copied());
        let rules = clashes.iter().map(|clash| clash.rule).chain(operators);
        let lenders =
            rules.filter(|&rule| grammar.rules[rule].prec.is_none()).filter_map(|rule| grammar.last_terminal(rule));
        let mut tokens: Vec<TerminalId> = lenders.chain(clashes.iter().map(|clash| clash.token)).gather();
        tokens.retain(|&token| grammar.terminals[token].level.is_none() && Some(token) != grammar.error);
        tokens.order_by_key(|&token| (grammar.terminals[token].span, token));
        tokens.dedup();
        if tokens.is_empty() {
            return Vec::new();
        }
        // On one line with the others, a token such as `else` would never be shifted.
        let (infix, inner): (Vec<_>, Vec<_>) =
            tokens.iter().partition(|&&token| clashes.iter().any(|clash| clash.token == token));
        let (infix, inner) = ((Associativity::Left, infix), (Associativity::Right, inner));
        let mut layouts = vec![vec![(Associativity::Left, tokens)]];
        if !infix.1.is_empty() && !inner.1.is_empty() {
            layouts.add_all([vec![inner.clone(), infix.clone()], vec![infix, inner]]);
        }
        layouts
    }

    fn associativity(self) -> Option<(Edit, Grammar)> {
        let level = self.grammar.terminals[self.clashes[0].token].level?;
        let mut changed = self.grammar.clone();
        let before = std::mem::replace(&mut changed.levels[level].associativity, Associativity::Left);
        let works = before == Associativity::Unspecified && self.settles(&changed);
        works.then(|| (Fix::Associativity(changed.levels[level].span).into(), changed))
    }

    fn preference(self, choice: Choice) -> Option<(Edit, Grammar)> {
        let alternatives: Set<Span> = self.clashes.iter().map(|clash| self.grammar.rules[clash.rule].span).gather();
        let mut changed = self.grammar.clone();
        for (id, rule) in self.grammar.rules.entries().filter(|(_, rule)| alternatives.contains(&rule.span)) {
            // A repetition, or a step between tiers, has no alternative of the user's to put an attribute on.
            let is_made_up = matches!(self.grammar.nonterminals[rule.lhs].origin, Origin::Repetition | Origin::Accept);
            if !is_made_up && !self.grammar.is_step_between_tiers(rule) {
                changed.rules[id].prefer = Some(Preference { choice, span: rule.span });
            }
        }
        let edit = Edit { fix: Fix::Prefer(choice), alternatives: alternatives.into_iter().gather() };
        self.settles(&changed).then_some((edit, changed))
    }

    /// Whether the new declarations of `changed` remove the conflicts, overrule no earlier declaration,
    /// and leave each rule some token on which it is reduced.
    fn settles(self, changed: &Grammar) -> bool {
        // No declaration chooses between two reductions.
        if self.clashes.iter().any(|clash| clash.rival.is_some()) {
            return false;
        }
        let machine = self.analysis.machine();
        let table = Table::new(changed, &machine.automaton, &machine.lookahead);
        let is_left = |clash: &Clash| {
            let place = |conflict: &Conflict| (conflict.state, conflict.token);
            let found = table.conflicts.binary_search_by_key(&(clash.state, clash.token), place);
            // A conflict between two reductions there belongs to another group.
            found.is_ok_and(|at| table.conflicts[at].contest.shift)
        };
        let is_overruled = |settled: &Settled| {
            changed.settle(settled.rule, settled.token).map(|now| now.choice) != Some(settled.settlement.choice)
        };
        let rows = table.rows.iter().filter(|row| row.reachable);
        let reduced: Set<RuleId> = rows.flat_map(|row| &row.reductions).map(|&(rule, _)| rule).gather();
        !self.clashes.iter().any(is_left)
            && !machine.table.settled.iter().any(is_overruled)
            && self.clashes.iter().all(|clash| reduced.contains(&clash.rule))
    }
}

fn with_lines(grammar: &Grammar, lines: &[(Associativity, Vec<TerminalId>)]) -> Grammar {
    let mut changed = grammar.clone();
    for &(associativity, ref tokens) in lines {
        let terminals = tokens.iter().map(|&token| (token, Span::START)).gather();
        let level = changed.levels.push(Level { associativity, span: Span::START, terminals });
        for &token in tokens {
            changed.terminals[token].level = Some(level);
        }
    }
    changed
}
