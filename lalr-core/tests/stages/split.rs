//! Split automata against canonical LR(1).

use crate::canonical;
use crate::notation::{CROSSED, PAPER, analyse, find_symbol, grammar};
use crate::random_grammar::{Random, Shape, describe, random_grammar, seeds};
use lalr_core::analysis::{Analysis, Machine};
use lalr_core::automaton::StateId;
use lalr_core::collections::Id;
use lalr_core::diagnostic::{Limit, Limits, Span};
use lalr_core::grammar::{Choice, Grammar, Preference, RuleId, Symbol, TerminalId};
use lalr_core::table::Action;
use std::collections::BTreeSet;

/// A parse table, ours or the reference.
trait Parser {
    fn action(&self, state: usize, token: TerminalId) -> Option<Action>;
    fn after(&self, state: usize, symbol: Symbol) -> usize;
}

impl Parser for Machine {
    fn action(&self, state: usize, token: TerminalId) -> Option<Action> {
        self.table.rows[StateId::new(state)].action(token)
    }

    fn after(&self, state: usize, symbol: Symbol) -> usize {
        self.automaton.states[StateId::new(state)].after(symbol).unwrap().index()
    }
}

struct Reference<'a>(&'a Grammar, Vec<canonical::State>);

impl Parser for Reference<'_> {
    fn action(&self, state: usize, token: TerminalId) -> Option<Action> {
        let contest = self.1[state].contest(self.0, token);
        match contest.shift {
            true if token == TerminalId::END => Some(Action::Accept),
            true => Some(Action::Shift(StateId::new(self.after(state, Symbol::Terminal(token))))),
            false => contest.rules.first().map(|&rule| Action::Reduce(rule)),
        }
    }

    fn after(&self, state: usize, symbol: Symbol) -> usize {
        self.1[state].moves[&symbol]
    }
}

/// The reductions before `token` is taken and the stack after it, or `None` if it never is.
fn feed(
    grammar: &Grammar,
    parser: &dyn Parser,
    stack: &[usize],
    token: TerminalId,
) -> Option<(Vec<RuleId>, Vec<usize>)> {
    let (mut reduced, mut stack) = (Vec::new(), stack.to_vec());
    while reduced.len() < 200 {
        match parser.action(*stack.last().unwrap(), token)? {
            Action::Accept => return Some((reduced, Vec::new())),
            Action::Shift(target) => return Some((reduced, [stack, vec![target.index()]].concat())),
            Action::Reduce(id) => {
                let rule = &grammar.rules[id];
                stack.truncate(stack.len() - rule.rhs.len());
                stack.push(parser.after(*stack.last().unwrap(), Symbol::Nonterminal(rule.lhs)));
                reduced.push(id);
            }
        }
    }
    None
}

/// Along random inputs, both parsers take the same tokens, each after the same reductions.
/// So they build the same trees, stop at the same token, and expect the same tokens there.
fn assert_same_parses(grammar: &Grammar, ours: &dyn Parser, reference: &dyn Parser, entry: usize, seed: u64) {
    let mut random = Random(seed);
    for _ in 0..6 {
        let (mut our_stack, mut reference_stack) = (vec![entry], vec![entry]);
        for _ in 0..10 {
            let mut next = Vec::new();
            for token in grammar.terminals.ids() {
                match (feed(grammar, ours, &our_stack, token), feed(grammar, reference, &reference_stack, token)) {
                    (None, None) => {}
                    (Some(a), Some(b)) if a.0 == b.0 => next.extend((token != TerminalId::END).then_some((a.1, b.1))),
                    differing => panic!("seed {seed}, {token:?}: {differing:?}\n{}", describe(grammar)),
                }
            }
            if next.is_empty() {
                break;
            }
            (our_stack, reference_stack) = next.swap_remove(random.below(next.len()));
        }
    }
}

/// Whether, in every pair of states that one path leads to, we do what the reference does.
/// Where the reference has no action at all, we may reduce.
fn acts_as(grammar: &Grammar, ours: &Machine, reference: &Reference<'_>) -> bool {
    let mut pending: Vec<(usize, usize)> = (0..grammar.entries.len()).map(|start| (start, start)).collect();
    let mut seen = BTreeSet::new();
    while let Some((state, twin)) = pending.pop() {
        for token in grammar.terminals.ids() {
            match (ours.action(state, token), reference.action(twin, token)) {
                (Some(Action::Shift(_)), Some(Action::Shift(_))) => {}
                (Some(Action::Reduce(_)), None) if !reference.1[twin].contest(grammar, token).error => {}
                (a, b) if a == b => {}
                _ => return false,
            }
        }
        for (&symbol, &target) in &reference.1[twin].moves {
            let cut = matches!(symbol, Symbol::Terminal(token) if !reference.1[twin].contest(grammar, token).shift);
            let pair = (ours.after(state, symbol), target);
            if !cut && seen.insert(pair) {
                pending.push(pair);
            }
        }
    }
    true
}

/// Checks the grammars of `shape`, and returns how many are accepted only thanks to a split.
fn check_against_canonical(cases: u64, shape: Shape) -> usize {
    let mut accepted_by_splitting = 0;
    for seed in seeds(cases) {
        let grammar = random_grammar(seed, Shape { several_entries: seed % 3 == 0, ..shape });
        let context = || format!("seed {seed}\n{}", describe(&grammar));
        let analysis = analyse(&grammar);
        let reference = Reference(&grammar, canonical::states(&grammar));
        let refused = !analysis.machine().table.conflicts.is_empty();
        assert_eq!(refused, canonical::has_conflict(&grammar, &reference.1), "{}", context());
        if !shape.declarations {
            assert_no_invented_conflict(&analysis, &reference, &context);
        }
        if refused {
            continue;
        }
        assert!(acts_as(&grammar, analysis.machine(), &reference), "{}", context());
        for entry in 0..grammar.entries.len() {
            assert_same_parses(&grammar, analysis.machine(), &reference, entry, seed);
        }
        let lalr_will_do = analysis.lalr.table.conflicts.is_empty() && acts_as(&grammar, &analysis.lalr, &reference);
        assert_eq!(analysis.split.is_none(), lalr_will_do, "{}", context());
        accepted_by_splitting += usize::from(!lalr_will_do);
    }
    accepted_by_splitting
}

/// Two rules are reported against each other only if some canonical state holds both.
fn assert_no_invented_conflict(analysis: &Analysis, reference: &Reference<'_>, context: &dyn Fn() -> String) {
    for conflict in &analysis.machine().table.conflicts {
        let has_it = |state: &canonical::State| {
            let contest = state.contest(reference.0, conflict.token);
            conflict.contest.rules.iter().all(|rule| contest.rules.contains(rule))
        };
        assert!(reference.1.iter().any(has_it), "{conflict:?} is due to merging: {}", context());
    }
}

#[test]
fn plain_grammars_act_as_canonical_lr1() {
    check_against_canonical(500, Shape::default());
    let split = check_against_canonical(2000, Shape { twins: true, ..Shape::default() });
    assert!(split >= 50, "only {split} grammars needed a split");
}

#[test]
fn grammars_with_declarations_act_as_canonical_lr1() {
    for twins in [false, true] {
        let split = check_against_canonical(1500, Shape { declarations: true, twins, ..Shape::default() });
        assert!(split >= 50, "only {split} grammars needed a split");
    }
}

#[test]
fn under_lalr_each_entry_point_acts_as_if_it_were_alone() {
    let mut split = 0;
    for seed in seeds(4000) {
        let shape = Shape { several_entries: true, declarations: seed % 2 == 0, twins: seed % 4 < 2 };
        let grammar = Grammar { lalr_only: Some(Span::START), ..random_grammar(seed, shape) };
        let shared = analyse(&grammar);
        let mut any_refused = false;
        for (nth, &entry) in grammar.entries.iter().enumerate() {
            let alone = analyse(&Grammar { entries: vec![entry], ..grammar.clone() });
            assert!(alone.split.is_none());
            any_refused |= !alone.lalr.table.conflicts.is_empty();
            if shared.machine().table.conflicts.is_empty() {
                assert_same_parses(&grammar, &StartingAt(shared.machine(), nth), &alone.lalr, 0, seed);
            }
        }
        let refused = !shared.machine().table.conflicts.is_empty();
        assert_eq!(refused, any_refused, "seed {seed}\n{}", describe(&grammar));
        split += usize::from(!refused && shared.split.is_some());
    }
    assert!(split >= 20, "only {split} grammars needed a split");
}

/// A machine in which state 0 stands for another start state. No move leads to a start state.
struct StartingAt<'a>(&'a Machine, usize);

impl Parser for StartingAt<'_> {
    fn action(&self, state: usize, token: TerminalId) -> Option<Action> {
        self.0.action(if state == 0 { self.1 } else { state }, token)
    }

    fn after(&self, state: usize, symbol: Symbol) -> usize {
        self.0.after(if state == 0 { self.1 } else { state }, symbol)
    }
}

fn added_states(analysis: &Analysis) -> usize {
    analysis.machine().automaton.states.len() - analysis.lalr.automaton.states.len()
}

#[test]
fn only_the_states_that_need_it_are_split() {
    assert_eq!(added_states(&analyse(&grammar(PAPER))), 0);
    assert_eq!(added_states(&analyse(&grammar(CROSSED))), 1);
    // Canonical LR(1) would also copy the states of `L`, and keep the context `e` apart.
    let text = "S → a A c | a B d | b A d | b B c | e A f | e B g | L c L d; A → x y; B → x y; L → ( L ) | n";
    let analysis = analyse(&grammar(text));
    assert_eq!((added_states(&analysis), analysis.machine().table.conflicts.len()), (2, 0));
}

#[test]
fn a_preference_does_not_leak_into_a_context_without_the_conflict() {
    let mut grammar = grammar("S → a A a | b A b; A → a | a a");
    let Some(Symbol::Nonterminal(inner)) = find_symbol(&grammar, "A") else { unreachable!() };
    let short = grammar.nonterminals[inner].rules[0];
    grammar.rules[short].prefer = Some(Preference { choice: Choice::Reduce, span: Span::START });
    let analysis = analyse(&grammar);
    let accepts = |machine: &Machine| {
        let mut tokens = ["b", "a", "a", "b", "$end"].iter().map(|name| match find_symbol(&grammar, name) {
            Some(Symbol::Terminal(token)) => token,
            _ => unreachable!(),
        });
        tokens.try_fold(vec![0], |stack, token| Some(feed(&grammar, machine, &stack, token)?.1)).is_some()
    };
    assert!(accepts(analysis.machine()) && !accepts(&analysis.lalr));
}

#[test]
fn lalr_forbids_splitting() {
    let analysis = analyse(&Grammar { lalr_only: Some(Span::START), ..grammar(CROSSED) });
    assert!(analysis.split.is_none());
    assert_eq!(analysis.lalr.table.conflict_counts().reduce_reduce, 2);
}

#[test]
fn a_true_conflict_splits_nothing_and_hides_no_split() {
    assert!(analyse(&grammar("S → i S | i S e S | x")).split.is_none());
    let analysis = analyse(&grammar("S → a A c | a B d | b A d | b B c | S + S; A → x; B → x"));
    let counts = analysis.machine().table.conflict_counts();
    assert_eq!((counts.shift_reduce, counts.reduce_reduce, added_states(&analysis)), (1, 0, 1));
}

#[test]
fn split_states_count_towards_the_limit() {
    let grammar = grammar(CROSSED);
    let needed = analyse(&grammar).machine().automaton.states.len();
    let mut limits = Limits::default();
    limits.set(Limit::ParserStates, needed);
    assert!(Analysis::new(&grammar, &limits).is_ok());
    limits.set(Limit::ParserStates, needed - 1);
    let error = Analysis::new(&grammar, &limits).unwrap_err();
    assert!(error.message.ends_with("too many states or steps: the limit `parser-states` is 14"), "{}", error.message);
}

/// A small LR(0) machine whose `x` state must remember, for each `i`, which of `ai` and `bi` came last.
fn remembering(bits: usize) -> Grammar {
    let twin = |name: &str, i: usize, after_a: &str, after_b: &str| {
        let others: String =
            (0..bits).filter(|&j| j != i).map(|j| format!("a{j} {name}{i} | b{j} {name}{i} | ")).collect();
        format!("; {name}{i} → a{i} {name}{i} {after_a}{i} | b{i} {name}{i} {after_b}{i} | {others} x")
    };
    let starts: Vec<_> = (0..bits).map(|i| format!("X{i} t{i} | Y{i} u{i}")).collect();
    let twins: String = (0..bits).map(|i| twin("X", i, "t", "u") + &twin("Y", i, "u", "t")).collect();
    grammar(&format!("S → {}{twins}", starts.join(" | ")))
}

#[test]
fn an_exponential_split_stops_at_the_limit() {
    let mut limits = Limits::default();
    limits.set(Limit::ParserStates, 1500);
    let small = Analysis::new(&remembering(3), &limits).unwrap();
    assert!(small.machine().table.conflicts.is_empty() && added_states(&small) >= 7);
    let error = Analysis::new(&remembering(12), &limits).unwrap_err();
    assert!(error.message.starts_with("telling apart the contexts"), "{}", error.message);
}
