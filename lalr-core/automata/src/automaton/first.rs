//! Nullable, First and Lmost (§4).

use crate::algebra::{BitMatrix, BitVector, SparseMatrix};
use crate::collections::Id;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol};
use crate::lean::{Gather, Order};

/// What each nonterminal can begin with.
#[derive(Clone, Debug)]
pub struct First {
    /// `γ`: the nonterminals that derive the empty string.
    pub nullable: BitVector,
    /// `Γ[X, Y]`: `Y` can begin `X`, after nullable symbols.
    pub begins: SparseMatrix,
    /// `d[X]`: the terminals that begin a rule of `X`, after nullable symbols.
    pub direct: BitMatrix,
    /// `Γ* d`: the terminals that begin a sentence of `X`.
    pub sets: BitMatrix,
}

impl First {
    /// The sets of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let count = grammar.nonterminals.len();
        let nullable = nullable(grammar);
        let mut begins = Vec::new();
        let mut direct = BitMatrix::new(count, grammar.terminals.len());
        for rule in grammar.rules.iter() {
            for symbol in &rule.rhs {
                match *symbol {
                    Symbol::Terminal(terminal) => direct.insert(rule.lhs.index(), terminal.index()),
                    Symbol::Nonterminal(nonterminal) => {
                        begins.push((rule.lhs.0, nonterminal.0));
                        if nullable.contains(nonterminal.index()) {
                            continue;
                        }
                    }
                }
                break;
            }
        }
        begins.order();
        begins.dedup();
        let begins = SparseMatrix::new(count, count, &begins);
        let sets = begins.star_times(&direct); // (4.6)
        Self { nullable, begins, direct, sets }
    }

    /// Whether `symbol` derives the empty string.
    #[inline]
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(left) if self.nullable.contains(left.index()))
    }

    /// Adds to `sum` the terminals that can begin `symbols`, and returns whether all are nullable.
    pub fn add_first_of(&self, symbols: &[Symbol], sum: &mut BitVector) -> bool {
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => drop(sum.insert(terminal.index())),
                Symbol::Nonterminal(nonterminal) => sum.add(self.sets.row(nonterminal.index())),
            }
            if !self.is_nullable(symbol) {
                return false;
            }
        }
        true
    }
}

/// `γ_X = i C_X* c_X` (4.3): the automaton of `X` reaches a final state by moves on nullable
/// nonterminals alone. `C` grows with `γ`, so each rule waits at its first move that is not in `C` yet.
fn nullable(grammar: &Grammar) -> BitVector {
    let mut nullable = BitVector::new(grammar.nonterminals.len());
    let mut waiting = grammar.nonterminals.map(|_| Vec::new());
    let mut ready: Vec<(RuleId, usize)> = grammar.rules.ids().map(|rule| (rule, 0)).gather();
    while let Some((id, dot)) = ready.pop() {
        let rule = &grammar.rules[id];
        match rule.rhs.get(dot) {
            Some(Symbol::Terminal(_)) => {}
            Some(Symbol::Nonterminal(next)) if nullable.contains(next.index()) => ready.push((id, dot + 1)),
            Some(Symbol::Nonterminal(next)) => waiting[*next].push((id, dot + 1)),
            None => {
                nullable.insert(rule.lhs.index());
                ready.append(&mut waiting[rule.lhs]);
            }
        }
    }
    nullable
}

/// The nonterminals that stand leftmost in a derivation from each nonterminal.
#[derive(Clone, Debug)]
pub struct Leftmost {
    /// `Γ'[X, Y]`: `Y` is the very first symbol of a rule of `X`.
    pub begins: SparseMatrix,
    /// Lmost, `Γ'* d'`, where `d'` is `Γ'` read as a vector of sets.
    pub sets: BitMatrix,
}

impl Leftmost {
    /// The sets of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let count = grammar.nonterminals.len();
        let entry = |rule: &crate::grammar::Rule| match rule.rhs.first() {
            Some(Symbol::Nonterminal(first)) => Some((rule.lhs.0, first.0)),
            _ => None,
        };
        let mut entries: Vec<_> = grammar.rules.iter().filter_map(entry).gather();
        entries.order();
        entries.dedup();
        let begins = SparseMatrix::new(count, count, &entries);
        let sets = begins.star_times(&begins.to_dense()); // (4.11)
        Self { begins, sets }
    }

    /// The product of `awaited` and `Γ'*`: those nonterminals, and the Lmost of each.
    pub fn closure(&self, awaited: &[NonterminalId]) -> BitVector {
        let mut closure = self.sets.sum_of_rows(awaited.iter().map(|left| left.index()));
        for nonterminal in awaited {
            closure.insert(nonterminal.index());
        }
        closure
    }
}
