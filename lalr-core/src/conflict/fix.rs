//! Fixes, each tried on a copy of the grammar before it is suggested.

use super::cause::operand;
use super::inline::{inline, is_inlinable};
use super::{Clash, Fix, Verdict};
use crate::analysis::Analysis;
use crate::collections::{Map, Order, Set};
use crate::diagnostic::{Limit, Limits, Span};
use crate::grammar::{
    Associativity, Choice, Grammar, Level, NonterminalId, Origin, Preference, RuleId, Symbol, TerminalId,
};
use crate::table::{Conflict, Settled, Table};

/// The states that all trials that need a new automaton may build between them.
const TRIAL_STATES: usize = 12_000;
/// How many times more without the cap on the output.
const UNCAPPED_FACTOR: usize = 10;
/// Inlining can move a conflict to the rule above, which is then inlined too, this many times at most.
const INLINE_ROUNDS: usize = 4;

/// A conflict in terms that outlast a change to the automaton: its token, and the alternatives that are reduced.
type Signature = (TerminalId, Vec<Span>);

/// Tries fixes, within one budget for all groups.
pub(super) struct Fixer<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    limits: Limits,
    states_left: usize,
}

impl<'a> Fixer<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis, limits: &Limits, all: bool) -> Self {
        let mut limits = limits.clone();
        let most = TRIAL_STATES + 2 * analysis.machine().automaton.states.len();
        limits.set(Limit::ParserStates, limits.get(Limit::ParserStates).min(most));
        Self { grammar, analysis, limits, states_left: TRIAL_STATES * if all { UNCAPPED_FACTOR } else { 1 } }
    }

    /// The fixes that remove all of `clashes`. One that keeps the language comes before one that narrows it.
    pub fn fixes(&mut self, clashes: &[Clash], verdict: Verdict) -> Vec<Fix> {
        let rewrite = match verdict {
            Verdict::Ambiguous => None,
            Verdict::SharedPrefix => self.inlining(clashes),
            Verdict::SeparatePrefixes => self.splitting(clashes).or_else(|| self.inlining(clashes)),
        };
        if rewrite.is_some() || clashes[0].rival.is_some() {
            return Vec::from_iter(rewrite);
        }
        let Some(operand) = operand(self.grammar, self.analysis, clashes[0]) else {
            return Vec::from_iter(self.preference(clashes, Choice::Shift));
        };
        if let Some(fix) = self.precedence(clashes, operand).or_else(|| self.associativity(clashes)) {
            return vec![fix];
        }
        let mut fixes = Vec::from_iter(self.preference(clashes, Choice::Shift));
        // To prefer a reduction that may have read nothing could make the parser loop.
        if !self.analysis.first.is_nullable(Symbol::Nonterminal(operand)) {
            fixes.extend(self.preference(clashes, Choice::Reduce));
        }
        fixes
    }

    fn precedence(&mut self, clashes: &[Clash], operand: NonterminalId) -> Option<Fix> {
        let grammar = self.grammar;
        // In `E Op E` the operator is hidden in a rule, and lends its level only once that is inlined.
        let mut hidden = Vec::new();
        if grammar.last_terminal(clashes[0].rule).is_none()
            && let [.., Symbol::Nonterminal(operator), _] = grammar.rules[clashes[0].rule].rhs[..]
            && operator != operand
            && is_inlinable(grammar, operator)
        {
            hidden.push(operator);
        }
        let operators = hidden.iter().flat_map(|&operator| grammar.nonterminals[operator].rules.iter().copied());
        let rules = clashes.iter().map(|clash| clash.rule).chain(operators);
        let lenders =
            rules.filter(|&rule| grammar.rules[rule].prec.is_none()).filter_map(|rule| grammar.last_terminal(rule));
        let mut tokens: Vec<TerminalId> = lenders.chain(clashes.iter().map(|clash| clash.token)).collect();
        tokens.retain(|&token| grammar.terminals[token].level.is_none() && Some(token) != grammar.error);
        tokens.order_by_key(|&token| (grammar.terminals[token].span, token));
        tokens.dedup();
        // On one line with the others, a token such as `else` would never be shifted.
        let (infix, inner): (Vec<_>, Vec<_>) =
            tokens.iter().partition(|&&token| clashes.iter().any(|clash| clash.token == token));
        let (infix, inner) = ((Associativity::Left, infix), (Associativity::Right, inner));
        let mut layouts = vec![vec![(Associativity::Left, tokens)]];
        if !infix.1.is_empty() && !inner.1.is_empty() {
            layouts.extend([vec![inner.clone(), infix.clone()], vec![infix, inner]]);
        }
        for lines in layouts {
            let changed = with_lines(grammar, &lines);
            let works = match hidden.is_empty() {
                true => self.settles(&changed, clashes),
                false => self.remaining(&inline(&changed, &hidden)?, clashes)?.is_empty(),
            };
            if works {
                return Some(Fix::Precedence { lines, inline: hidden });
            }
        }
        None
    }

    fn associativity(&self, clashes: &[Clash]) -> Option<Fix> {
        let level = self.grammar.terminals[clashes[0].token].level?;
        let mut changed = self.grammar.clone();
        let before = std::mem::replace(&mut changed.levels[level].associativity, Associativity::Left);
        let works = before == Associativity::Unspecified && self.settles(&changed, clashes);
        works.then_some(Fix::Associativity(changed.levels[level].span))
    }

    fn preference(&self, clashes: &[Clash], choice: Choice) -> Option<Fix> {
        let alternatives: Set<Span> = clashes.iter().map(|clash| self.grammar.rules[clash.rule].span).collect();
        let mut changed = self.grammar.clone();
        for rule in changed.rules.iter_mut().filter(|rule| alternatives.contains(&rule.span)) {
            // A repetition has no alternatives of the user's to put an attribute on.
            if !matches!(self.grammar.nonterminals[rule.lhs].origin, Origin::Repetition | Origin::Accept) {
                rule.prefer = Some(Preference { choice, span: rule.span });
            }
        }
        self.settles(&changed, clashes).then_some(Fix::Prefer(choice))
    }

    /// Whether the new declarations of `changed` remove `clashes`, overrule no earlier declaration,
    /// and leave each rule some token on which it is reduced.
    fn settles(&self, changed: &Grammar, clashes: &[Clash]) -> bool {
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
        let reduced: Set<RuleId> = rows.flat_map(|row| &row.reductions).map(|&(rule, _)| rule).collect();
        !clashes.iter().any(is_left)
            && !machine.table.settled.iter().any(is_overruled)
            && clashes.iter().all(|clash| reduced.contains(&clash.rule))
    }

    fn splitting(&mut self, clashes: &[Clash]) -> Option<Fix> {
        self.grammar.lalr_only?;
        let changed = Grammar { lalr_only: None, ..self.grammar.clone() };
        self.remaining(&changed, clashes)?.is_empty().then_some(Fix::AllowSplitting)
    }

    /// Inlining puts off a reduction until the tokens that decide it have been read.
    fn inlining(&mut self, clashes: &[Clash]) -> Option<Fix> {
        let rules = [Some(clashes[0].rule), clashes[0].rival].into_iter().flatten();
        let mut too_early: Vec<NonterminalId> =
            rules.map(|rule| self.grammar.host_of(self.grammar.rules[rule].lhs)).collect();
        let mut chosen = Vec::new();
        for _ in 0..INLINE_ROUNDS {
            let before = chosen.len();
            for left in too_early {
                if !chosen.contains(&left) && is_inlinable(self.grammar, left) {
                    chosen.push(left);
                }
            }
            if chosen.len() == before {
                break;
            }
            too_early = self.remaining(&inline(self.grammar, &chosen)?, clashes)?;
            if too_early.is_empty() {
                return Some(Fix::Inline(chosen));
            }
        }
        None
    }

    /// The left sides in the conflicts of `changed` that are new, or are still those of `clashes`.
    fn remaining(&mut self, changed: &Grammar, clashes: &[Clash]) -> Option<Vec<NonterminalId>> {
        if self.states_left == 0 {
            return None;
        }
        let trial = Analysis::new(changed, &self.limits).ok();
        let built = trial.as_ref().map_or(usize::MAX, |trial| trial.machine().automaton.states.len());
        self.states_left = self.states_left.saturating_sub(built);
        let own: Set<_> = clashes.iter().map(|clash| (clash.state, clash.token)).collect();
        let mut others: Map<Signature, usize> = Map::default();
        for conflict in &self.analysis.machine().table.conflicts {
            if !own.contains(&(conflict.state, conflict.token)) {
                *others.entry(signature(self.grammar, conflict)).or_default() += 1;
            }
        }
        let mut remaining = Vec::new();
        for conflict in &trial?.machine().table.conflicts {
            match others.get_mut(&signature(changed, conflict)) {
                Some(count @ 1..) => *count -= 1,
                _ => remaining.extend(conflict.contest.rules.iter().map(|&rule| changed.rules[rule].lhs)),
            }
        }
        Some(remaining)
    }
}

fn signature(grammar: &Grammar, conflict: &Conflict) -> Signature {
    (conflict.token, conflict.contest.rules.iter().map(|&rule| grammar.rules[rule].span).collect())
}

fn with_lines(grammar: &Grammar, lines: &[(Associativity, Vec<TerminalId>)]) -> Grammar {
    let mut changed = grammar.clone();
    for &(associativity, ref tokens) in lines {
        let terminals = tokens.iter().map(|&token| (token, Span::START)).collect();
        let level = changed.levels.push(Level { associativity, span: Span::START, terminals });
        for &token in tokens {
            changed.terminals[token].level = Some(level);
        }
    }
    changed
}
