//! The worked example of Anzai's paper, and two textbook LR(0) machines.

use crate::notation::{EXPRESSIONS, NESTED, PAPER, analyse, grammar};
use lalr_core::algebra::BitRow;
use lalr_core::analysis::Analysis;
use lalr_core::automaton::{State, StateId};
use lalr_core::collections::Id;
use lalr_core::grammar::{Grammar, NonterminalId, TerminalId};
use lalr_core::lookahead::TransitionId;
use std::collections::BTreeSet;

/// An analysis whose states are named by their kernels, so that our own numbering does not matter.
struct Example {
    grammar: Grammar,
    analysis: Analysis,
    names: &'static [(&'static str, &'static str)],
}

impl Example {
    fn new(text: &str, names: &'static [(&'static str, &'static str)]) -> Self {
        let grammar = grammar(text);
        Self { analysis: analyse(&grammar), grammar, names }
    }

    fn state(&self, state: StateId) -> &'static str {
        let items =
            self.analysis.lalr.automaton.states[state].kernel.iter().map(|&id| self.analysis.automata.items[id]);
        let kernel: BTreeSet<_> = items.map(|item| self.grammar.spell_rule(item.rule, Some(item.dot))).collect();
        let named = self.names.iter().find(|(_, items)| kernel == items.split(", ").map(str::to_owned).collect());
        named.unwrap_or_else(|| panic!("no state should have the kernel {kernel:?}")).0
    }

    fn tokens(&self, set: BitRow<'_>) -> String {
        let names: Vec<_> = set.ones().map(|at| self.grammar.terminals[TerminalId::new(at)].name.as_str()).collect();
        let order = ["$end", "=", "+", "*", "f"];
        assert!(names.iter().all(|name| order.contains(name)));
        order.into_iter().filter(|name| names.contains(name)).collect::<Vec<_>>().join(" ").replace("$end", "#")
    }

    fn transitions(&self, ids: &[u32]) -> String {
        let name = |&id: &u32| {
            let transition = self.analysis.lalr.lookahead.numbering.transitions[TransitionId(id)];
            format!("({},{})", self.state(transition.from), self.grammar.nonterminals[transition.on].name)
        };
        ids.iter().map(name).collect::<BTreeSet<_>>().into_iter().collect::<Vec<_>>().join(" ")
    }

    /// One line for each state: its name and its moves, in alphabetical order.
    fn moves(&self) -> Vec<String> {
        let line = |(id, state): (StateId, &State)| {
            let moves = state.moves().map(|(on, to)| format!(" {} {}", self.grammar.name(on), self.state(to)));
            format!("{}:{}", self.state(id), sorted(moves).join(","))
        };
        sorted(self.analysis.lalr.automaton.states.entries().map(line))
    }
}

fn sorted(lines: impl IntoIterator<Item = impl Into<String>>) -> Vec<String> {
    let mut lines: Vec<String> = lines.into_iter().map(Into::into).collect();
    lines.sort();
    lines
}

fn paper() -> Example {
    let names = &[
        ("I0", "$accept → · G $end"),
        ("I1", "$accept → G · $end"),
        ("I2", "G → E · = E, E → E · + T"),
        ("I3", "E → T ·, T → T · * f"),
        ("I4", "G → f ·, T → f ·"),
        ("I5", "$accept → G $end ·"),
        ("I6", "G → E = · E"),
        ("I7", "E → E + · T"),
        ("I8", "T → T * · f"),
        ("I9", "G → E = E ·, E → E · + T"),
        ("I10", "T → f ·"),
        ("I11", "E → E + T ·, T → T · * f"),
        ("I12", "T → T * f ·"),
    ];
    Example::new(PAPER, names)
}

#[test]
fn the_papers_first_and_lmost() {
    let paper = paper();
    let Analysis { first, leftmost, .. } = &paper.analysis;
    let name = |at: usize| paper.grammar.nonterminals[NonterminalId::new(at)].name.as_str();
    let row = |at: usize| {
        let lmost: Vec<_> = leftmost.sets.row(at).ones().map(name).collect();
        format!("{} | {} | {}", name(at), paper.tokens(first.sets.row(at)), lmost.join(" "))
    };
    let rows: Vec<_> = (0..paper.grammar.nonterminals.len()).map(row).collect();
    assert_eq!(rows, ["$accept | f | G E T", "G | f | E T", "E | f | E T", "T | f | T"]);
    assert!(first.nullable.row().is_empty());
}

#[test]
fn the_papers_machine_has_13_states() {
    let paper = paper();
    let names = paper.analysis.lalr.automaton.states.ids().map(|state| paper.state(state));
    assert_eq!(sorted(names), sorted((0..13).map(|number| format!("I{number}"))));
    assert!(paper.analysis.lalr.table.conflicts.is_empty() && paper.analysis.split.is_none());
}

#[test]
fn the_papers_d_theta_and_follow() {
    let paper = paper();
    let lookahead = &paper.analysis.lalr.lookahead;
    let rows = lookahead.numbering.transitions.ids().map(|id| {
        let (direct, follow) = (lookahead.direct.row(id.index()), lookahead.follow.row(id.index()));
        let (name, includes) = (paper.transitions(&[id.0]), paper.transitions(lookahead.includes.row(id.index())));
        format!("{name} | {} | {includes} | {}", paper.tokens(direct), paper.tokens(follow))
    });
    let expected = [
        "(I0,G) | # |  | #",
        "(I0,E) | = + |  | = +",
        "(I0,T) | * | (I0,E) | = + *",
        "(I6,E) | + | (I0,G) | # +",
        "(I6,T) | * | (I6,E) | # + *",
        "(I7,T) | * | (I0,E) (I6,E) | # = + *",
    ];
    assert_eq!(sorted(rows), sorted(expected));
}

#[test]
fn the_papers_delta_and_lookahead() {
    let paper = paper();
    let lookahead = &paper.analysis.lalr.lookahead;
    let rows = lookahead.numbering.reductions.entries().map(|(id, reduction)| {
        let (state, rule) = (paper.state(reduction.state), paper.grammar.spell_rule(reduction.rule, None));
        let (origins, set) = (lookahead.looks_back.row(id.index()), lookahead.sets.row(id.index()));
        format!("{state}, {rule} | {} | {}", paper.transitions(origins), paper.tokens(set))
    });
    let expected = [
        "I3, E → T | (I0,E) (I6,E) | # = +",
        "I4, G → f | (I0,G) | #",
        "I4, T → f | (I0,T) | = + *",
        "I5, $accept → G $end |  | ",
        "I9, G → E = E | (I0,G) | #",
        "I10, T → f | (I6,T) (I7,T) | # = + *",
        "I11, E → E + T | (I0,E) (I6,E) | # = +",
        "I12, T → T * f | (I0,T) (I6,T) (I7,T) | # = + *",
    ];
    assert_eq!(sorted(rows), sorted(expected));
}

#[test]
fn the_dragon_books_machine() {
    let names = &[
        ("0", "$accept → · E $end"),
        ("1", "$accept → E · $end, E → E · + T"),
        ("2", "E → T ·, T → T · * F"),
        ("3", "T → F ·"),
        ("4", "F → ( · E )"),
        ("5", "F → n ·"),
        ("6", "E → E + · T"),
        ("7", "T → T * · F"),
        ("8", "E → E · + T, F → ( E · )"),
        ("9", "E → E + T ·, T → T · * F"),
        ("10", "T → T * F ·"),
        ("11", "F → ( E ) ·"),
        ("12", "$accept → E $end ·"),
    ];
    let expected = [
        "0: ( 4, E 1, F 3, T 2, n 5",
        "1: $end 12, + 6",
        "2: * 7",
        "3:",
        "4: ( 4, E 8, F 3, T 2, n 5",
        "5:",
        "6: ( 4, F 3, T 9, n 5",
        "7: ( 4, F 10, n 5",
        "8: ) 11, + 6",
        "9: * 7",
        "10:",
        "11:",
        "12:",
    ];
    assert_eq!(Example::new(EXPRESSIONS, names).moves(), sorted(expected));
}

#[test]
fn a_machine_that_needs_no_lookahead() {
    let names = &[
        ("0", "$accept → · S $end"),
        ("1", "$accept → S · $end, S → S · a S b"),
        ("2", "S → c ·"),
        ("3", "S → S a · S b"),
        ("4", "S → S a S · b, S → S · a S b"),
        ("5", "S → S a S b ·"),
        ("6", "$accept → S $end ·"),
    ];
    let expected = ["0: S 1, c 2", "1: $end 6, a 3", "2:", "3: S 4, c 2", "4: a 3, b 5", "5:", "6:"];
    assert_eq!(Example::new(NESTED, names).moves(), expected);
}
