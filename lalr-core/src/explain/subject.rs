//! A grammar and its analysis, with the labels that every view shares.

use crate::algebra::SparseMatrix;
use crate::analysis::{Analysis, Machine};
use crate::automaton::{Item, ItemId, StateId};
use crate::collections::{Id, IdVec};
use crate::grammar::{Choice, Grammar, NonterminalId, Reason, RuleId, Symbol, TerminalId};
use crate::lean::{Collection, Gather, Order, Set};
use crate::lookahead::{Reduction, ReductionId, TransitionId};
use crate::lower::Program;
use crate::table::{Conflict, Settled};

/// A grammar and its analysis, to be shown in any of the views.
pub struct Subject<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) analysis: &'a Analysis,
    pub(super) machine: &'a Machine,
    pub(super) terminals: IdVec<TerminalId, String>,
    pub(super) nonterminals: IdVec<NonterminalId, String>,
    /// The last move of a shortest path to each state.
    pub(super) arrivals: IdVec<StateId, Option<(StateId, Symbol)>>,
    /// The conflicts that are left to forks, with their rules in the order in which they win a tie.
    pub(super) forks: Vec<Conflict>,
    /// The rules that have `#[fork]`.
    #[cfg(feature = "tools")]
    pub(super) forking_rules: Set<RuleId>,
    /// The soft tokens that have it.
    pub(super) forking_tokens: Vec<TerminalId>,
}

impl<'a> Subject<'a> {
    /// `analysis` is [that of `program`](Program::analyse).
    pub fn of(program: &'a Program, analysis: &'a Analysis) -> Self {
        let mut forking_tokens = program.forking_keywords();
        forking_tokens.order();
        forking_tokens.dedup();
        Self {
            #[cfg(feature = "tools")]
            forking_rules: program.forking_rules(),
            forking_tokens,
            ..Self::new(&program.grammar, analysis)
        }
    }

    pub(super) fn new(grammar: &'a Grammar, analysis: &'a Analysis) -> Self {
        let machine = analysis.machine();
        let states = &machine.automaton.states;
        let mut arrivals = states.map(|_| None);
        let mut queue: Vec<StateId> = states.ids().take(grammar.entries.len()).gather();
        let mut visited = 0;
        while let Some(&from) = queue.get(visited) {
            for (symbol, to) in states[from].moves() {
                if arrivals[to].is_none() {
                    arrivals[to] = Some((from, symbol));
                    queue.push(to);
                }
            }
            visited += 1;
        }
        let terminals = grammar.terminals.map(|terminal| printable(&terminal.name));
        let nonterminals = grammar.nonterminals.map(|nonterminal| printable(&nonterminal.name));
        let mut forks = machine.forked(grammar);
        for fork in &mut forks {
            fork.contest.rules.order_by_key(|&rule| (grammar.rules[rule].span, rule));
        }
        Self {
            grammar,
            analysis,
            machine,
            terminals,
            nonterminals,
            arrivals,
            forks,
            #[cfg(feature = "tools")]
            forking_rules: Set::default(),
            forking_tokens: Vec::new(),
        }
    }

    pub(super) fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal],
        }
    }

    /// `E → E "+" T`
    pub(super) fn rule(&self, rule: RuleId) -> String {
        printable(&self.grammar.spell_rule(rule, None))
    }

    /// `E → E · "+" T`. Symbols far from the dot are left out, or the items of a long rule would take its length squared.
    pub(super) fn item(&self, item: ItemId) -> String {
        const NEAR: usize = 32;
        let Item { rule, dot, .. } = self.analysis.automata.items[item];
        let rule = &self.grammar.rules[rule];
        let (start, end) = (dot.saturating_sub(NEAR), rule.rhs.len().min(dot + NEAR));
        let mut words = vec![self.nonterminals[rule.lhs].as_str(), "→"];
        words.add_all((start > 0).then_some("…"));
        words.add_all(rule.rhs[start..dot].iter().map(|&symbol| self.name(symbol)));
        words.push("·");
        words.add_all(rule.rhs[dot..end].iter().map(|&symbol| self.name(symbol)));
        words.add_all((end < rule.rhs.len()).then_some("…"));
        words.join(" ")
    }

    /// `(I0,E)`
    pub(super) fn transition(&self, transition: TransitionId) -> String {
        let transition = self.machine.lookahead.numbering.transitions[transition];
        format!("(I{},{})", transition.from.0, self.nonterminals[transition.on])
    }

    /// `I3, E → T`
    pub(super) fn reduction(&self, reduction: ReductionId) -> String {
        let Reduction { state, rule } = self.machine.lookahead.numbering.reductions[reduction];
        format!("I{}, {}", state.0, self.rule(rule))
    }

    /// Whether completing `rule` accepts the input, and so needs no look-ahead.
    pub(super) fn accepts(&self, rule: RuleId) -> bool {
        self.grammar.rules[rule].lhs == NonterminalId::ACCEPT
    }

    /// `I6, after E "="`
    pub(super) fn state_title(&self, state: StateId) -> String {
        const MOST_SYMBOLS: usize = 10;
        let arrivals = std::iter::successors(self.arrivals[state], |&(from, _)| self.arrivals[from]);
        let mut path: Vec<&str> = arrivals.take(MOST_SYMBOLS + 1).map(|(_, symbol)| self.name(symbol)).gather();
        if let Some(earliest) = path.get_mut(MOST_SYMBOLS) {
            *earliest = "…";
        }
        path.reverse();
        match path.is_empty() {
            true => format!("I{}, at the start", state.0),
            false => format!("I{}, after {}", state.0, path.join(" ")),
        }
    }

    /// The items that closure adds to the kernel of `state`.
    pub(super) fn predicted(&self, state: StateId) -> Vec<ItemId> {
        let gotos = &self.machine.automaton.states[state].gotos;
        let rules = gotos.iter().flat_map(|&(awaited, _)| &self.grammar.nonterminals[awaited].rules);
        rules.map(|&rule| self.analysis.automata.item(rule, 0)).gather()
    }

    pub(super) fn conflicts_in(&self, state: StateId) -> &'a [Conflict] {
        in_state(&self.machine.table.conflicts, state)
    }

    pub(super) fn forks_in(&self, state: StateId) -> &[Conflict] {
        in_state(&self.forks, state)
    }

    pub(super) fn settled_in(&self, state: StateId) -> &'a [Settled] {
        let all = &self.machine.table.settled;
        &all[all.partition_point(|each| each.state < state)..all.partition_point(|each| each.state <= state)]
    }

    /// `shift, or reduce E → T`
    pub(super) fn competitors(&self, Conflict { contest, .. }: &Conflict) -> String {
        let others = [(contest.shift, "shift"), (contest.error, "report an error")];
        let others = others.into_iter().filter(|&(applies, _)| applies).map(|(_, action)| action.to_owned());
        let reductions = contest.rules.iter().map(|&rule| format!("reduce {}", self.rule(rule)));
        others.chain(reductions).gather::<Vec<_>>().join(", or ")
    }

    /// `shift, or reduce E → T (each is followed, …)`
    pub(super) fn choices(&self, fork: &Conflict) -> String {
        let outcome = match Some(fork.token) == self.grammar.error {
            true => "the first is taken",
            false => "each is followed, and the first wins a tie",
        };
        format!("{} ({outcome})", self.competitors(fork))
    }

    /// `shift, by precedence`
    pub(super) fn outcome(Settled { settlement, .. }: &Settled) -> String {
        let choice = match settlement.choice {
            Choice::Shift => "shift",
            Choice::Reduce => "reduce",
            Choice::Error => "error",
        };
        match settlement.reason {
            Reason::Precedence => format!("{choice}, by precedence"),
            Reason::Preference => format!("{choice}, by #[prefer]"),
        }
    }

    /// The sizes, without `$end` and `$accept`, the forks and the conflicts.
    pub(super) fn summary(&self) -> String {
        let (grammar, states) = (self.grammar, self.machine.automaton.states.len());
        let counts = self.machine.table.conflict_counts();
        let mut summary = format!(
            "{} terminals, {} nonterminals, {} rules, {states} states. ",
            grammar.terminals.len() - 1,
            grammar.nonterminals.len() - 1,
            grammar.rules.len() - grammar.entries.len(),
        );
        if self.analysis.split.is_some() {
            let merged = self.analysis.lalr.automaton.states.len();
            summary += &format!("The LR(0) machine has {merged}; some were split to give LR(1) behaviour. ");
        }
        if !self.forks.is_empty() {
            summary += &format!("Forks: {}, decided at run time. ", self.forks.len());
        }
        if !self.forking_tokens.is_empty() {
            let names: Vec<&str> = self.forking_tokens.iter().map(|&token| self.terminals[token].as_str()).gather();
            summary += &format!("Soft tokens that fork: {}. ", names.join(" "));
        }
        match self.machine.table.conflicts.is_empty() {
            true => summary + "No conflicts.",
            false => format!(
                "{summary}Conflicts: {} shift/reduce, {} reduce/reduce.",
                counts.shift_reduce, counts.reduce_reduce
            ),
        }
    }
}

fn in_state(all: &[Conflict], state: StateId) -> &[Conflict] {
    &all[all.partition_point(|each| each.state < state)..all.partition_point(|each| each.state <= state)]
}

/// `text` on one line, with nothing in it that a terminal would obey.
pub(super) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() { shown.add_all(c.escape_default()) } else { shown.push(c) }
    }
    shown
}

/// The true columns of a row of `M`, in ascending order and without repeats.
pub(super) fn sorted_row(matrix: &SparseMatrix, row: impl Id) -> Vec<u32> {
    let mut columns = matrix.row(row.index()).to_vec();
    columns.order();
    columns.dedup();
    columns
}

/// The same for a row of `M*`. One row at a time, since the whole of a large `Θ*` would not fit in memory.
pub(super) fn star_row(matrix: &SparseMatrix, row: impl Id) -> Vec<u32> {
    let mut reached = vec![row.index() as u32];
    let mut seen: Set<u32> = reached.iter().copied().gather();
    let mut visited = 0;
    while let Some(&from) = reached.get(visited) {
        reached.extend(matrix.row(from as usize).iter().filter(|&&column| seen.insert(column)));
        visited += 1;
    }
    reached.order();
    reached
}
