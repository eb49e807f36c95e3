//! `Expr "/" "-"? Expr`: a rule has the level of its last token, which inlining can make another one.

use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Associativity, Choice, Grammar, LevelId, NonterminalId, Rule, Symbol, TerminalId};
use crate::lean::{Collection, Gather, Map, Set};

/// An alternative that ends in `operand`, and whose last token is `hidden` without an inlined part and `last` with it.
struct Shift<'a> {
    span: Span,
    /// The name of that part, if it is known.
    part: Option<&'a str>,
    hidden: TerminalId,
    last: TerminalId,
    operand: NonterminalId,
}

/// Warns only where the two levels treat some operator differently.
pub(in crate::lower) fn warnings(grammar: &Grammar) -> Vec<Diagnostic> {
    if grammar.levels.is_empty() {
        return Vec::new();
    }
    let (mut warnings, mut warned, mut operators) = (Vec::new(), Set::default(), Map::default());
    for Shift { span, part, hidden, last, operand } in written_out(grammar).into_iter().chain(in_tails(grammar)) {
        let operators = operators.get_or_make(operand, |_| operators_after(grammar, operand));
        let differs = |&&next: &&TerminalId| choice(grammar, hidden, next) != choice(grammar, last, next);
        if let Some(&next) = operators.iter().find(differs)
            && warned.insert(span)
        {
            let [last, hidden, next] = [last, hidden, next].map(|token| &grammar.terminals[token].name);
            let part = part.map_or("an optional part".to_owned(), |name| format!("`{name}`"));
            let message = format!("{part} changes the precedence level of this alternative");
            let note = format!(
                "an alternative has the level of its last token: with {last} that is no longer {hidden},\n\
                 so it groups differently with a {next} after it"
            );
            let help = format!("give the alternative one level with `#[prec({hidden})]`");
            warnings.push(Diagnostic::warning(span, message).note(note).help(help));
        }
    }
    warnings
}

fn written_out(grammar: &Grammar) -> Vec<Shift<'_>> {
    let with_inlining = || grammar.rules.iter().filter(|rule| !rule.inlined.is_empty());
    let heads: Set<_> =
        with_inlining().filter_map(|rule| Some((rule.span, &rule.rhs[..=tokens(rule).next()?.0]))).gather();
    let mut shifts = Vec::new();
    for rule in with_inlining().filter(|rule| rule.prec.is_none()) {
        let Some(&Symbol::Nonterminal(operand)) = rule.rhs.last() else { continue };
        let Some((last_at, last)) = tokens(rule).next() else { continue };
        let part_at = |at: usize| rule.inlined.iter().find(|part| part.symbols.contains(&at));
        let Some(part) = part_at(last_at) else { continue };
        for (nth, (at, hidden)) in tokens(rule).enumerate().skip(1) {
            // The token that is last once an optional part is left out, or the alternative's own operator.
            let is_own = part_at(at).is_none();
            let would_count = heads.contains(&(rule.span, &rule.rhs[..=at])) || is_own && at + nth == last_at;
            if would_count && grammar.terminals[hidden].level.is_some() {
                shifts.push(Shift { span: rule.span, part: Some(&part.name), hidden, last, operand });
            }
            if is_own {
                break;
            }
        }
    }
    shifts
}

/// In an alternative with tails, `hidden` is the last token before them, if some ending leaves it its level.
fn in_tails(grammar: &Grammar) -> Vec<Shift<'_>> {
    let (mut heads, mut endings) = (Map::default(), Vec::new());
    for rule in grammar.rules.iter() {
        let Some(&Symbol::Nonterminal(end)) = rule.rhs.last() else { continue };
        match (grammar.is_tail(rule.lhs), grammar.is_tail(end)) {
            (false, true) => heads.add_all(tokens(rule).next().map(|(_, token)| (rule.span, token))),
            (true, false) => endings.add_all(level_token(grammar, rule).map(|token| (rule.span, token, end))),
            _ => {}
        }
    }
    let possible: Set<_> = endings.iter().map(|&(span, token, _)| (span, token)).gather();
    let shift = |&(span, last, operand): &(Span, TerminalId, NonterminalId)| {
        let hidden = *heads.get(&span).filter(|&&hidden| possible.contains(&(span, hidden)))?;
        Some(Shift { span, part: None, hidden, last, operand })
    };
    endings.iter().filter_map(shift).gather()
}

/// The token that gives a tail's rule its level. One that stands before the tail is there as a `prec` at its declaration.
fn level_token(grammar: &Grammar, rule: &Rule) -> Option<TerminalId> {
    let Some((level, place)) = rule.prec else {
        return tokens(rule).next().map(|(_, token)| token).filter(|&token| grammar.terminals[token].level.is_some());
    };
    grammar.levels[level].terminals.iter().find(|&&(_, declared)| declared == place).map(|&(token, _)| token)
}

/// The terminals of `rule` with their positions, from the last to the first.
fn tokens(rule: &Rule) -> impl Iterator<Item = (usize, TerminalId)> {
    rule.rhs.iter().enumerate().rev().filter_map(|(at, symbol)| match symbol {
        Symbol::Terminal(token) => Some((at, *token)),
        Symbol::Nonterminal(_) => None,
    })
}

/// What precedence does on `next`, after a rule whose last token is `last`.
fn choice(grammar: &Grammar, last: TerminalId, next: TerminalId) -> Option<Choice> {
    let (own, other): (LevelId, LevelId) = (grammar.terminals[last].level?, grammar.terminals[next].level?);
    match grammar.levels[own].associativity {
        _ if own != other => Some(if own > other { Choice::Reduce } else { Choice::Shift }),
        Associativity::Left => Some(Choice::Reduce),
        Associativity::Right => Some(Choice::Shift),
        Associativity::NonAssoc => Some(Choice::Error),
        Associativity::Unspecified => None,
    }
}

/// The tokens that can go on with a whole `operand`, to make a longer one.
fn operators_after(grammar: &Grammar, operand: NonterminalId) -> Vec<TerminalId> {
    let operand = Symbol::Nonterminal(operand);
    let mut seconds = Vec::new();
    for symbol in leftmost(grammar, vec![operand]) {
        for rule in rules_of(grammar, symbol).filter(|rule| rule.rhs.first() == Some(&operand)) {
            seconds.add_all(rule.rhs.get(1).copied());
        }
    }
    let starts = leftmost(grammar, seconds);
    grammar.terminals.ids().filter(|&token| starts.contains(&Symbol::Terminal(token))).gather()
}

/// The symbols of `pending`, and all that stand first in a derivation from one of them.
fn leftmost(grammar: &Grammar, mut pending: Vec<Symbol>) -> Set<Symbol> {
    let mut found = Set::default();
    while let Some(symbol) = pending.pop() {
        if found.insert(symbol) {
            pending.add_all(rules_of(grammar, symbol).filter_map(|rule| rule.rhs.first().copied()));
        }
    }
    found
}

fn rules_of(grammar: &Grammar, symbol: Symbol) -> impl Iterator<Item = &Rule> {
    let rules = match symbol {
        Symbol::Nonterminal(nonterminal) => &grammar.nonterminals[nonterminal].rules[..],
        Symbol::Terminal(_) => &[],
    };
    rules.iter().map(|&rule| &grammar.rules[rule])
}
