//! The construction of the LR(0) machine (§5).
//!
//! `Goto(I, s) = J + J H Γ'* D`, with `J = I ∂_s A` (5.19). `J` is the kernel, `J H` the
//! nonterminals after its dots, and `D` maps a nonterminal to its automaton's first items. The
//! second term depends on `J H` alone, and so do its moves: a [`Closure`] holds them for all states
//! that share it.

use super::{Automaton, ItemId, Leftmost, RuleAutomata, State, StateId};
use crate::collections::{Id, IdVec, Interner};
use crate::diagnostic::{Diagnostic, Limit, Limits};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol};
use crate::lean::{Gather, Map};

impl Automaton {
    /// The LR(0) machine of `grammar`.
    ///
    /// # Errors
    /// Past [`Limit::ParserStates`].
    pub fn new(
        grammar: &Grammar,
        automata: &RuleAutomata,
        leftmost: &Leftmost,
        limits: &Limits,
    ) -> Result<Self, Diagnostic> {
        let mut kernels = Kernels::default();
        for entry in &grammar.entries {
            kernels.intern(&[automata.item(entry.rule, 0)][..]); // (5.21)
        }
        let mut closures: Map<Vec<NonterminalId>, Closure> = Map::default();
        let mut states = IdVec::<StateId, State>::new();
        while states.len() < kernels.values().len() {
            let kernel = kernels.values()[states.next_id()].clone();
            if kernels.values().len() > limits.get(Limit::ParserStates) {
                let span = grammar.rules[automata.items[kernel[0]].rule].span;
                return Err(limits.exceeded(Limit::ParserStates, span, "the parser needs too many states"));
            }
            let own = Step::new(automata, kernel.iter().copied());
            let closure = closures.get_or_make(own.awaited(), |awaited| {
                let predicted = leftmost.closure(awaited);
                let rules = predicted.ones().flat_map(|left| &grammar.nonterminals[NonterminalId::new(left)].rules);
                let step = Step::new(automata, rules.map(|&rule| automata.item(rule, 0)));
                Closure { targets: vec![None; step.moves.len()], step }
            });
            states.push(state(kernel, own, closure, &mut kernels));
        }
        Ok(Self { states })
    }
}

type Kernels = Interner<StateId, Vec<ItemId>>;

/// A symbol as one number, for quick comparison. Terminals come first.
type SymbolKey = u64;

fn key(symbol: Symbol) -> SymbolKey {
    match symbol {
        Symbol::Terminal(terminal) => terminal.0 as u64,
        Symbol::Nonterminal(nonterminal) => 1 << 32 | nonterminal.0 as u64,
    }
}

/// `I ∂_s A` for every symbol `s` at once, and the rules that are complete in `I`.
struct Step {
    moves: Vec<(SymbolKey, Symbol, Vec<ItemId>)>,
    complete: Vec<RuleId>,
}

impl Step {
    fn new(automata: &RuleAutomata, items: impl Iterator<Item = ItemId>) -> Self {
        let (mut advancing, mut complete) = (Vec::new(), Vec::new());
        for id in items {
            let item = &automata.items[id];
            match item.next {
                Some(symbol) => advancing.push((key(symbol), id, symbol)),
                None => complete.push(item.rule),
            }
        }
        advancing.sort_unstable_by_key(|&(key, item, _)| key << 31 | item.0 as u64);
        let mut moves: Vec<(SymbolKey, Symbol, Vec<ItemId>)> = Vec::new();
        for (key, item, symbol) in advancing {
            match moves.last_mut() {
                Some((last, _, items)) if *last == key => items.push(item.advanced()),
                _ => moves.push((key, symbol, vec![item.advanced()])),
            }
        }
        Self { moves, complete }
    }

    /// `J H`.
    fn awaited(&self) -> Vec<NonterminalId> {
        let nonterminal = |(_, symbol, _): &(_, Symbol, _)| match *symbol {
            Symbol::Nonterminal(nonterminal) => Some(nonterminal),
            Symbol::Terminal(_) => None,
        };
        self.moves.iter().filter_map(nonterminal).gather()
    }
}

/// The step from `J H Γ'* D`.
struct Closure {
    step: Step,
    /// Where each move leads when the kernel has no move on the same symbol.
    targets: Vec<Option<StateId>>,
}

/// Adds up the kernel's moves and the closure's.
fn state(kernel: Vec<ItemId>, own: Step, closure: &mut Closure, kernels: &mut Kernels) -> State {
    let (shared, targets) = (closure.step.moves.as_slice(), closure.targets.as_mut_slice());
    let mut reductions = own.complete;
    reductions.extend_from_slice(&closure.step.complete);
    reductions.sort_unstable();
    let (mut shifts, mut gotos) = (Vec::with_capacity(shared.len() + own.moves.len()), Vec::new());
    let mut add = |symbol, target| match symbol {
        Symbol::Terminal(terminal) => shifts.push((terminal, target)),
        Symbol::Nonterminal(nonterminal) => gotos.push((nonterminal, target)),
    };
    let mut own_moves = own.moves.into_iter();
    let mut at = 0;
    loop {
        let own_move = own_moves.next();
        let bound = own_move.as_ref().map_or(SymbolKey::MAX, |found| found.0);
        while at < shared.len() && shared[at].0 < bound {
            let target = match targets[at] {
                Some(target) => target,
                None => *targets[at].insert(kernels.intern(&shared[at].2[..])),
            };
            add(shared[at].1, target);
            at += 1;
        }
        let Some((key, symbol, mut items)) = own_move else { break };
        if at < shared.len() && shared[at].0 == key {
            items.extend_from_slice(&shared[at].2);
            items.sort_unstable();
            at += 1;
        }
        add(symbol, kernels.intern(&items[..]));
    }
    State { kernel, shifts, gotos, reductions }
}
