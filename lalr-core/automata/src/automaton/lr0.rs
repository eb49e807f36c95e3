//! The construction of the LR(0) machine (§5).
//!
//! `Goto(I, s) = J + J H Γ'* D`, with `J = I ∂_s A` (5.19). `J` is the kernel, `J H` the
//! nonterminals after its dots, and `D` maps a nonterminal to its automaton's first items. The
//! second term depends on `J H` alone, and so do its moves: a [`Closure`] holds them for all states
//! that share it.

use super::{Automaton, ItemId, Leftmost, RuleAutomata, State, StateId};
use crate::collections::{Id, IdVec, Interner};
use crate::diagnostic::{Diagnostic, Limit, Limits};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use crate::lean::{Gather, Map, Order};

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
        let first_items: IdVec<NonterminalId, Vec<ItemId>> =
            grammar.nonterminals.map(|left| left.rules.iter().map(|&rule| automata.item(rule, 0)).gather());
        let mut closures: Map<Vec<NonterminalId>, Closure> = Map::default();
        let mut states = IdVec::<StateId, State>::new();
        while states.len() < kernels.values().len() {
            let kernel = kernels.values()[states.next_id()].clone();
            if kernels.values().len() > limits.get(Limit::ParserStates) {
                let span = grammar.rules[automata.items[kernel[0]].rule].span;
                return Err(limits.exceeded(Limit::ParserStates, span, "the parser needs too many states"));
            }
            let own = Step::new(automata, &kernel);
            let closure = closures.get_or_make(own.awaited(), |awaited| {
                let predicted = leftmost.closure(awaited);
                let mut items = Vec::new();
                for left in predicted.ones() {
                    items.extend_from_slice(&first_items[NonterminalId::new(left)]);
                }
                let step = Step::new(automata, &items);
                Closure { targets: vec![None; step.moves.len()], step }
            });
            states.push(state(kernel, &own, closure, &mut kernels));
        }
        Ok(Self { states })
    }
}

type Kernels = Interner<StateId, Vec<ItemId>>;

/// A symbol as one number, for quick comparison. Terminals come first.
#[derive(Clone, Copy)]
struct SymbolKey(u32);

impl SymbolKey {
    const FIRST_NONTERMINAL: u32 = 1 << 31;

    #[inline]
    fn of(symbol: Symbol) -> Self {
        match symbol {
            Symbol::Terminal(terminal) => Self(terminal.0),
            Symbol::Nonterminal(nonterminal) => Self(Self::FIRST_NONTERMINAL + nonterminal.0),
        }
    }

    #[inline]
    fn symbol(self) -> Symbol {
        if self.0 < Self::FIRST_NONTERMINAL {
            Symbol::Terminal(TerminalId(self.0))
        } else {
            Symbol::Nonterminal(NonterminalId(self.0 - Self::FIRST_NONTERMINAL))
        }
    }
}

/// `I ∂_s A` for every symbol `s` at once, and the rules that are complete in `I`.
struct Step {
    /// By ascending symbol.
    moves: Vec<Move>,
    /// The items that the moves lead to, one stretch for each.
    items: Vec<ItemId>,
    complete: Vec<RuleId>,
}

#[derive(Clone, Copy)]
struct Move {
    on: SymbolKey,
    start: u32,
    end: u32,
}

impl Step {
    fn new(automata: &RuleAutomata, items: &[ItemId]) -> Self {
        // Each has a symbol in its high half and an item in its low half: plain numbers are the quickest to sort.
        let (mut advancing, mut complete) = (Vec::with_capacity(items.len()), Vec::new());
        for &id in items {
            let item = &automata.items[id];
            match item.next {
                Some(symbol) => advancing.push((SymbolKey::of(symbol).0 as u64) << 32 | id.advanced().0 as u64),
                None => complete.push(item.rule),
            }
        }
        advancing.sort_unstable();
        let mut items = Vec::with_capacity(advancing.len());
        let mut moves: Vec<Move> = Vec::with_capacity(advancing.len());
        for pair in advancing {
            let (on, start) = (SymbolKey((pair >> 32) as u32), items.len() as u32);
            match moves.as_mut_slice() {
                [.., last] if last.on.0 == on.0 => last.end += 1,
                _ => moves.push(Move { on, start, end: start + 1 }),
            }
            items.push(ItemId(pair as u32));
        }
        Self { moves, items, complete }
    }

    #[inline]
    fn items_after(&self, Move { start, end, .. }: Move) -> &[ItemId] {
        &self.items[start as usize..end as usize]
    }

    /// `J H`.
    fn awaited(&self) -> Vec<NonterminalId> {
        let nonterminal = |each: &Move| match each.on.symbol() {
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
fn state(kernel: Vec<ItemId>, own: &Step, closure: &mut Closure, kernels: &mut Kernels) -> State {
    let (shared, targets) = (closure.step.moves.as_slice(), closure.targets.as_mut_slice());
    let mut reductions = [own.complete.as_slice(), &closure.step.complete].concat();
    reductions.order();
    let (mut shifts, mut gotos) = (Vec::with_capacity(shared.len() + own.moves.len()), Vec::new());
    let mut add = |on: SymbolKey, target| match on.symbol() {
        Symbol::Terminal(terminal) => shifts.push((terminal, target)),
        Symbol::Nonterminal(nonterminal) => gotos.push((nonterminal, target)),
    };
    let mut own_moves = own.moves.iter();
    let mut at = 0;
    loop {
        let own_move = own_moves.next();
        let bound = own_move.map_or(u32::MAX, |found| found.on.0);
        while at < shared.len() && shared[at].on.0 < bound {
            let target = match targets[at] {
                Some(target) => target,
                None => *targets[at].insert(kernels.intern(closure.step.items_after(shared[at]))),
            };
            add(shared[at].on, target);
            at += 1;
        }
        let Some(&own_move) = own_move else { break };
        if at < shared.len() && shared[at].on.0 == bound {
            let mut items = [own.items_after(own_move), closure.step.items_after(shared[at])].concat();
            items.order();
            add(own_move.on, kernels.intern(&items[..]));
            at += 1;
        } else {
            add(own_move.on, kernels.intern(own.items_after(own_move)));
        }
    }
    State { kernel, shifts, gotos, reductions }
}
