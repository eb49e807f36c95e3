//! The terms `d`, `Θ` and `Δ`, read off the automaton.

use super::{Numbering, ReductionId};
use crate::algebra::{BitMatrix, BitVector, SparseMatrix};
use crate::automaton::{Automaton, First, RuleAutomata, StateId};
use crate::collections::{Id, IdVec};
use crate::grammar::{Grammar, Symbol, TerminalId};

const CLOSED: &str = "a state has a path for each rule of a nonterminal that it awaits";

/// `d`. The items of `I` with `X` after the dot are the kernel of the state after `X`, so all
/// transitions into one state share a set.
pub(super) fn direct(
    grammar: &Grammar,
    automata: &RuleAutomata,
    first: &First,
    automaton: &Automaton,
    numbering: &Numbering,
) -> BitMatrix {
    let terminals = grammar.terminals.len();
    let mut direct = BitMatrix::new(numbering.transitions.len(), terminals);
    let mut by_target = automaton.states.map(|_| None);
    for (id, transition) in numbering.transitions.entries() {
        let set = by_target[transition.to].get_or_insert_with(|| {
            let mut set = BitVector::new(terminals);
            for &item in &automaton.states[transition.to].kernel {
                let item = &automata.items[item];
                first.add_first_of(&grammar.rules[item.rule].rhs[item.dot..], &mut set); // (6.7)
            }
            set
        });
        direct.add_to_row(id.index(), set.row());
    }
    direct
}

/// Most rules of a large grammar are one keyword long. A rule that ends with a terminal adds nothing to `Θ`, and if it
/// also begins with one, then its walk depends only on the state after that.
#[derive(Clone, Copy)]
struct KnownWalk {
    first: TerminalId,
    /// The second state of the last walk, and the reduction at which it ended.
    last: Option<(StateId, ReductionId)>,
}

/// `Θ` and `Δ`, from one walk along each rule from each state in which it can begin.
pub(super) fn trace_rules(
    grammar: &Grammar,
    first: &First,
    automaton: &Automaton,
    numbering: &Numbering,
) -> (SparseMatrix, SparseMatrix) {
    // From this position on, all that follows a symbol in its rule is nullable.
    let tails = grammar.rules.map(|rule| rule.rhs.iter().rposition(|&symbol| !first.is_nullable(symbol)).unwrap_or(0));
    let walks = numbering.transitions.iter().map(|transition| grammar.nonterminals[transition.on].rules.len()).sum();
    let (mut includes, mut looks_back) = (Vec::new(), Vec::with_capacity(walks));
    let mut known_walks = grammar.rules.map(|rule| match rule.rhs[..] {
        [Symbol::Terminal(first), .., Symbol::Terminal(_)] | [Symbol::Terminal(first)] => {
            Some(KnownWalk { first, last: None })
        }
        _ => None,
    });
    // The moves of the present origin. A rule that begins there never reads an entry of an earlier one.
    let mut first_shifts: IdVec<TerminalId, StateId> = grammar.terminals.map(|_| StateId(0));
    for (origin, state) in automaton.states.entries().filter(|(_, state)| !state.gotos.is_empty()) {
        for &(terminal, target) in &state.shifts {
            first_shifts[terminal] = target;
        }
        for (nth, &(left, _)) in state.gotos.iter().enumerate() {
            let begun = numbering.nth_transition(origin, nth);
            for &rule in &grammar.nonterminals[left].rules {
                if let Some(KnownWalk { first, last: Some((second, reduction)) }) = known_walks[rule]
                    && first_shifts[first].0 == second.0
                {
                    looks_back.push((reduction.0, begun.0));
                    continue;
                }
                let rhs = grammar.rules[rule].rhs.as_slice();
                let (mut at, mut dot) = (origin, 0);
                while dot < rhs.len() {
                    at = match rhs[dot] {
                        Symbol::Terminal(terminal) if dot == 0 => first_shifts[terminal],
                        Symbol::Nonterminal(last) if dot >= tails[rule] => {
                            let inner = numbering.transition(automaton, at, last).expect(CLOSED);
                            includes.push((inner.0, begun.0));
                            numbering.transitions[inner].to
                        }
                        symbol => automaton.states[at].after(symbol).expect(CLOSED),
                    };
                    dot += 1;
                }
                let reduction = numbering.reduction(automaton, at, rule).expect(CLOSED);
                looks_back.push((reduction.0, begun.0));
                if let Some(walk) = &mut known_walks[rule] {
                    walk.last = Some((first_shifts[walk.first], reduction));
                }
            }
        }
    }
    let (transitions, reductions) = (numbering.transitions.len(), numbering.reductions.len());
    (SparseMatrix::new(transitions, transitions, &includes), SparseMatrix::new(reductions, transitions, &looks_back))
}
