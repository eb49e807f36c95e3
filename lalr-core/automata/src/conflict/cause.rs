//! Conflicts as pairs of actions, grouped by what is wrong in the grammar.

use super::Clash;
use crate::analysis::Analysis;
use crate::automaton::{Item, StateId};
use crate::collections::{Id, Interner};
use crate::diagnostic::Span;
use crate::grammar::{Choice, Grammar, NonterminalId, Symbol};
use crate::lean::{Collection, Gather, Order};
use crate::table::{Conflict, Table};

/// Alternatives are told apart by their spans, so the rules that macros and inlining make of one count once.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cause {
    /// Nothing says how tightly the operators of this operand bind.
    Operators(NonterminalId),
    /// An alternative can end where a rule goes on.
    Overrun(Span, Span),
    /// Two alternatives can end in one place.
    Rivals(Span, Span),
}

/// The conflicts of each cause: the largest group first, and then in the order of the grammar.
pub(super) fn group(grammar: &Grammar, analysis: &Analysis) -> Vec<Vec<Clash>> {
    let table = &analysis.machine().table;
    let mut causes: Interner<usize, Cause> = Interner::default();
    let mut groups: Vec<Vec<Clash>> = Vec::new();
    for clash in table.conflicts.iter().flat_map(|conflict| clashes(table, conflict)) {
        let group = causes.intern(&cause(grammar, analysis, clash));
        groups.resize_with(groups.len().max(group + 1), Vec::new);
        groups[group].push(clash);
    }
    groups.order_by_key(|group| (usize::MAX - group.len(), grammar.rules[group[0].rule].span));
    groups
}

/// Sets the first rule against each other action, which gives as many pairs as Bison counts conflicts.
pub(super) fn clashes(table: &Table, conflict: &Conflict) -> Vec<Clash> {
    let Conflict { state, token, ref contest } = *conflict;
    let mut rivals: Vec<_> = contest.rules[1..].iter().copied().map(Some).gather();
    if contest.shift {
        rivals.insert(0, None);
    } else if rivals.is_empty() {
        // `nonassoc` made the token an error on behalf of another rule, which is the real rival.
        let from = table.settled.partition_point(|settled| (settled.state, settled.token) < (state, token));
        let refused = table.settled[from..].iter().find(|settled| settled.settlement.choice == Choice::Error);
        rivals.add_all(refused.map(|settled| Some(settled.rule)));
    }
    rivals.into_iter().map(|rival| Clash { state, token, rule: contest.rules[0], rival }).gather()
}

fn cause(grammar: &Grammar, analysis: &Analysis, clash: Clash) -> Cause {
    let span = grammar.rules[clash.rule].span;
    if let Some(rival) = clash.rival {
        return Cause::Rivals(span, grammar.rules[rival].span);
    }
    match operand(grammar, analysis, clash) {
        Some(operand) if grammar.last_terminal(clash.rule).is_some() => Cause::Operators(operand),
        _ => {
            let going_on = continuations(grammar, analysis, clash).next();
            Cause::Overrun(span, going_on.map_or(span, |item| grammar.nonterminals[grammar.rules[item.rule].lhs].span))
        }
    }
}

/// `E`, if the conflict is between `… E ·` and `E · op …`, and both make an `E` again.
pub(super) fn operand(grammar: &Grammar, analysis: &Analysis, clash: Clash) -> Option<NonterminalId> {
    let reduced = &grammar.rules[clash.rule];
    let (Some(&Symbol::Nonterminal(operand)), None) = (reduced.rhs.last(), clash.rival) else { return None };
    let has_operator = reduced.rhs.len() > 1 || grammar.is_tail(reduced.lhs);
    let makes_operand = |left: NonterminalId| analysis.leftmost.sets.contains(operand.index(), left.index());
    let is_operator = |item: Item| item.dot == 1 && makes_operand(grammar.rules[item.rule].lhs);
    (has_operator
        && makes_operand(grammar.host_of(reduced.lhs))
        && continuations(grammar, analysis, clash).any(is_operator))
    .then_some(operand)
}

/// The kernel items on whose behalf the token is shifted.
fn continuations(grammar: &Grammar, analysis: &Analysis, clash: Clash) -> impl Iterator<Item = Item> {
    let states = &analysis.machine().automaton.states;
    let items = move |state: StateId| states[state].kernel.iter().map(|&item| analysis.automata.items[item]);
    let shifted = states[clash.state].after(Symbol::Terminal(clash.token));
    items(clash.state).filter(move |item| match item.next {
        Some(Symbol::Terminal(next)) => next == clash.token,
        Some(Symbol::Nonterminal(next)) => shifted.into_iter().flat_map(items).any(|begun| {
            let lhs = grammar.rules[begun.rule].lhs;
            begun.dot == 1 && (lhs == next || analysis.leftmost.sets.contains(next.index(), lhs.index()))
        }),
        None => false,
    })
}
