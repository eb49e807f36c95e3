//! Rules that derive themselves: `A ⇒+ A`.

use crate::algebra::SparseMatrix;
use crate::automaton::First;
use crate::collections::{Id, IdVec};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Nonterminal, NonterminalId, Origin, RuleId, Symbol};
use crate::lean::{Collection, Gather, Map, Order, Set};
use std::collections::VecDeque;

/// The most steps of one cycle that a message shows.
const SHOWN_STEPS: usize = 6;

/// A rule in which all but the nonterminal at `position` can be empty.
#[derive(Clone, Copy)]
struct Step {
    rule: RuleId,
    position: usize,
    to: NonterminalId,
}

/// An error for each set of nonterminals that derive one another with nothing around them.
///
/// Such a grammar gives some input endlessly many trees, and no declaration makes up for that.
pub fn derivation_cycles(grammar: &Grammar, first: &First) -> Vec<Diagnostic> {
    let steps = steps(grammar, first);
    let edges = steps.entries().flat_map(|(from, steps)| steps.iter().map(move |step| (from.0, step.to.0)));
    let relation = SparseMatrix::new(steps.len(), steps.len(), &edges.gather::<Vec<_>>());
    let mut errors = Vec::new();
    relation.for_each_component(|members| {
        if members.len() > 1 || relation.row(members[0] as usize).contains(&members[0]) {
            let members: Set<NonterminalId> = members.iter().map(|&member| NonterminalId(member)).gather();
            errors.push(explain(grammar, first, &shortest_cycle(grammar, &steps, &members)));
        }
    });
    errors.order_by_key(Diagnostic::span);
    errors
}

fn steps(grammar: &Grammar, first: &First) -> IdVec<NonterminalId, Vec<Step>> {
    let mut steps = grammar.nonterminals.map(|_| Vec::new());
    for (id, rule) in grammar.rules.entries() {
        let mut solid = (0..rule.rhs.len()).filter(|&at| !first.is_nullable(rule.rhs[at]));
        let candidates = match (solid.next(), solid.next()) {
            (None, _) => 0..rule.rhs.len(),
            (Some(only), None) => only..only + 1,
            _ => continue,
        };
        for position in candidates {
            if let Symbol::Nonterminal(to) = rule.rhs[position] {
                steps[rule.lhs].push(Step { rule: id, position, to });
            }
        }
    }
    steps
}

/// A shortest cycle through one of `members`: the first that the user named, if there is one.
fn shortest_cycle(
    grammar: &Grammar,
    steps: &IdVec<NonterminalId, Vec<Step>>,
    members: &Set<NonterminalId>,
) -> Vec<Step> {
    let rank = |member: &&NonterminalId| (grammar.nonterminals[**member].origin != Origin::Written, member.index());
    let start = *members.iter().min_by_key(rank).expect("a component has a member");
    let mut reached_by: Map<NonterminalId, Step> = Map::default();
    let mut pending = VecDeque::from([start]);
    while !reached_by.contains_key(&start) {
        let from = pending.pop_front().expect("each member of a component is on a cycle");
        for step in steps[from].iter().filter(|step| members.contains(&step.to)) {
            reached_by.get_or_make(step.to, |_| {
                pending.push_back(step.to);
                *step
            });
        }
    }
    let earlier =
        |step: &Step| Some(grammar.rules[step.rule].lhs).filter(|&from| from != start).map(|from| reached_by[&from]);
    let mut cycle: Vec<Step> = std::iter::successors(Some(reached_by[&start]), earlier).gather();
    cycle.reverse();
    cycle
}

fn explain(grammar: &Grammar, first: &First, cycle: &[Step]) -> Diagnostic {
    // The standard lists have the same origin.
    let is_repetition = |list: &Nonterminal| list.origin == Origin::Repetition && list.name.ends_with('+');
    let error = match cycle {
        [only] if is_repetition(&grammar.nonterminals[only.to]) => empty_repetition(grammar, *only),
        _ => self_derivation(grammar, cycle),
    };
    let mut culprits: Vec<NonterminalId> = Vec::new();
    for symbol in cycle.iter().take(SHOWN_STEPS).flat_map(|step| others(grammar, *step)) {
        match symbol {
            Symbol::Nonterminal(culprit) if !culprits.contains(&culprit) => culprits.push(culprit),
            _ => {}
        }
    }
    culprits.into_iter().take(SHOWN_STEPS).fold(error, |error, culprit| {
        let span = grammar.rules[empty_rule(grammar, first, culprit)].span;
        error.label(span, format!("`{}` can be empty here", grammar.written_name(Symbol::Nonterminal(culprit))))
    })
}

fn empty_repetition(grammar: &Grammar, step: Step) -> Diagnostic {
    let repetition = &grammar.nonterminals[step.to];
    let element = repetition.name.strip_suffix('+').unwrap_or(&repetition.name);
    Diagnostic::error(repetition.span, format!("the grammar is ambiguous: `{element}` is repeated, and can be empty"))
        .here(format!("any number of empty `{element}` fit here"))
        .note("each count gives the same input another tree, and no precedence or `#[prefer]` can choose one")
        .help(format!("make `{element}` take at least one token"))
}

fn self_derivation(grammar: &Grammar, cycle: &[Step]) -> Diagnostic {
    let name = |nonterminal| grammar.written_name(Symbol::Nonterminal(nonterminal));
    // The step from one `#[precedence]` tier to the next is not in the user's file.
    let written = |step: &&Step| {
        let rule = &grammar.rules[step.rule];
        rule.lhs == step.to || name(rule.lhs) != name(step.to) || rule.rhs.len() > 1 || !rule.inlined.is_empty()
    };
    let mut steps: Vec<&Step> = cycle.iter().filter(written).gather();
    steps.add_all(cycle.last().filter(|_| steps.is_empty()));
    let head = &grammar.rules[steps[0].rule];
    let mut error =
        Diagnostic::error(head.span, format!("the grammar is ambiguous: `{}` derives itself", name(head.lhs)));
    let (mut chain, mut any_empty) = (name(head.lhs).to_owned(), false);
    for (nth, step) in steps.iter().take(SHOWN_STEPS).enumerate() {
        let rule = &grammar.rules[step.rule];
        let mut text = format!("`{}` can be just `{}`", name(rule.lhs), name(step.to));
        if let Some(empty) = empty_parts(grammar, **step) {
            text += &format!(", when {empty}");
            any_empty = true;
        }
        error = if nth == 0 { error.here(text) } else { error.label(rule.span, text) };
        chain += &format!(" ⇒ {}", name(step.to));
    }
    if steps.len() > SHOWN_STEPS {
        chain += &format!(" ⇒ … ⇒ {} ({} steps)", name(head.lhs), steps.len());
    }
    let help = match (any_empty, steps.len()) {
        (true, _) => "make one of the parts that can be empty take at least one token",
        (false, 1) => "remove this alternative, or add a token to it",
        (false, _) => "remove one of these alternatives, or add a token to one",
    };
    let note = format!(
        "{chain} takes no input, so one input has endlessly many trees,\nand no precedence or `#[prefer]` can choose one"
    );
    error.note(note).help(help)
}

/// The symbols that are empty in `step`.
fn others(grammar: &Grammar, step: Step) -> impl Iterator<Item = Symbol> {
    let rhs = &grammar.rules[step.rule].rhs;
    rhs[..step.position].iter().chain(&rhs[step.position + 1..]).copied()
}

/// "`A` is empty" or "`A`, `"x"?` are empty", if anything is in `step`.
fn empty_parts(grammar: &Grammar, step: Step) -> Option<String> {
    let vanished = grammar.rules[step.rule].inlined.iter().filter(|inlined| inlined.symbols.is_empty());
    let names = others(grammar, step).map(|symbol| grammar.written_name(symbol));
    let mut quoted: Vec<String> = Vec::new();
    for name in names.chain(vanished.map(|inlined| inlined.name.as_str())).map(|name| format!("`{name}`")) {
        if quoted.len() < SHOWN_STEPS && !quoted.contains(&name) {
            quoted.push(name);
        }
    }
    match quoted.as_slice() {
        [] => None,
        [only] => Some(format!("{only} is empty")),
        [most @ .., last] => Some(format!("{} and {last} are empty", most.join(", "))),
    }
}

/// The shortest rule by which `nullable` can be empty.
fn empty_rule(grammar: &Grammar, first: &First, nullable: NonterminalId) -> RuleId {
    let rhs = |rule: &RuleId| &grammar.rules[*rule].rhs;
    let rules = grammar.nonterminals[nullable].rules.iter().copied();
    rules
        .filter(|rule| rhs(rule).iter().all(|&symbol| first.is_nullable(symbol)))
        .min_by_key(|rule| (rhs(rule).contains(&Symbol::Nonterminal(nullable)), rhs(rule).len()))
        .expect("a nullable nonterminal has a nullable rule")
}
