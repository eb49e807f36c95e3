//! Settled conflicts and forks with which a parser would reduce for ever.
//!
//! Where no rule derives itself, endless reductions must grow the stack, and all that they push is
//! empty. So the parser goes round a cycle of gotos on nullable nonterminals, on one token.

use crate::algebra::{BitVector, SparseMatrix};
use crate::analysis::{Analysis, Machine};
use crate::automaton::{First, StateId, find_move};
use crate::collections::{Id, Interner};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Choice, Grammar, NonterminalId, Reason, RuleId, Symbol, TerminalId};
use crate::lean::{Collection, Gather, Map, Order, Set};
use crate::table::Settled;

/// An error for each rule with which the parser could reduce for ever.
///
/// The grammar must have no [`derivation_cycles`](super::derivation_cycles), and the table no
/// conflicts.
pub fn endless_reductions(grammar: &Grammar, analysis: &Analysis) -> Vec<Diagnostic> {
    endless_reductions_with_forks(grammar, analysis, &Map::default())
}

/// The states and tokens with a reduction that would be part of a loop, if the parser followed every action.
pub(crate) fn looping_cells(grammar: &Grammar, analysis: &Analysis) -> Set<(StateId, TerminalId)> {
    let (first, machine) = (&analysis.first, analysis.machine());
    let mut cells = Set::default();
    for gotos in nullable_cycles(first, machine) {
        let vanishing = Vanishing::new(grammar, first, machine, &gotos);
        let mut pending = Vec::new();
        for (at, tokens) in vanishing.endless(&gotos).iter().enumerate() {
            pending.add_all(tokens.ones().map(|token| (at, token)));
        }
        let mut seen: Set<_> = pending.iter().copied().gather();
        while let Some((at, token)) = pending.pop() {
            for way in vanishing.ways[at].iter().filter(|way| vanishing.tokens_of(way).contains(token)) {
                cells.insert((way.end, TerminalId::new(token)));
                pending.add_all(way.parts.iter().map(|&part| (part, token)).filter(|&next| seen.insert(next)));
            }
        }
    }
    cells
}

/// [`endless_reductions`], where `forks` has the place of each rule's `#[fork]`.
#[doc(hidden)]
pub fn endless_reductions_with_forks(
    grammar: &Grammar,
    analysis: &Analysis,
    forks: &Map<RuleId, Span>,
) -> Vec<Diagnostic> {
    let (first, machine) = (&analysis.first, analysis.machine());
    let mut errors: Vec<Diagnostic> = Vec::new();
    for gotos in nullable_cycles(first, machine) {
        let found = Vanishing::new(grammar, first, machine, &gotos).find_loop(&gotos);
        errors.add_all(found.map(|found| explain(grammar, analysis, forks, &found)));
    }
    errors.order_by_key(Diagnostic::span);
    errors.dedup_by_key(|error| error.span());
    errors
}

/// A move on a nullable nonterminal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Goto {
    from: StateId,
    on: NonterminalId,
    to: StateId,
}

/// The gotos inside each strongly connected component of the gotos on nullable nonterminals.
fn nullable_cycles(first: &First, machine: &Machine) -> Vec<Vec<Goto>> {
    let states = &machine.automaton.states;
    let gotos_of = |from: StateId| {
        let nullable = states[from].gotos.iter().filter(|(on, _)| first.nullable.contains(on.index()));
        nullable.map(move |&(on, to)| Goto { from, on, to })
    };
    let reachable = states.ids().filter(|&state| machine.table.rows[state].reachable);
    let edges: Vec<_> = reachable.flat_map(gotos_of).map(|goto| (goto.from.0, goto.to.0)).gather();
    let relation = SparseMatrix::new(states.len(), states.len(), &edges);
    let mut cycles = Vec::new();
    relation.for_each_component(|members| {
        if members.len() > 1 || relation.row(members[0] as usize).contains(&members[0]) {
            let inside: Set<u32> = members.iter().copied().gather();
            let gotos = members.iter().flat_map(|&member| gotos_of(StateId(member)));
            cycles.push(gotos.filter(|goto| inside.contains(&goto.to.0)).gather());
        }
    });
    cycles
}

/// One rule by which a goto can be taken without input.
struct Way {
    /// The gotos along the rule, as positions in [`Vanishing::gotos`].
    parts: Vec<usize>,
    /// The state in which the rule is complete.
    end: StateId,
    rule: RuleId,
    /// The tokens on which that state reduces it.
    tokens: BitVector,
}

/// For some gotos, the tokens on which the parser makes their nonterminal out of nothing.
struct Vanishing {
    gotos: Interner<usize, Goto>,
    ways: Vec<Vec<Way>>,
    tokens: Vec<BitVector>,
}

/// A cycle that the parser goes round.
struct Loop {
    token: TerminalId,
    gotos: Vec<Goto>,
    /// Every reduction on the way.
    reductions: Vec<(StateId, RuleId)>,
}

impl Vanishing {
    /// The sets of `wanted`, which keep their positions, and of the gotos that they rest on.
    fn new(grammar: &Grammar, first: &First, machine: &Machine, wanted: &[Goto]) -> Self {
        let (mut gotos, mut ways) = (Interner::<usize, Goto>::default(), Vec::new());
        for goto in wanted {
            gotos.intern(goto);
        }
        while let Some(&Goto { from, on, .. }) = gotos.values().get(ways.len()) {
            let rules = grammar.nonterminals[on].rules.iter();
            let nullable =
                rules.filter(|&&rule| grammar.rules[rule].rhs.iter().all(|&symbol| first.is_nullable(symbol)));
            let way = |&rule: &RuleId| {
                let (mut end, mut parts) = (from, Vec::new());
                for &symbol in &grammar.rules[rule].rhs {
                    let (Symbol::Nonterminal(on), Some(to)) = (symbol, machine.automaton.states[end].after(symbol))
                    else {
                        unreachable!("a state has a path for each rule that it predicts");
                    };
                    parts.push(gotos.intern(&Goto { from: end, on, to }));
                    end = to;
                }
                Way { parts, end, rule, tokens: reducing_tokens(grammar, machine, end, rule) }
            };
            ways.push(nullable.map(way).gather());
        }
        let tokens = vec![BitVector::new(grammar.terminals.len()); ways.len()];
        let mut vanishing = Self { gotos, ways, tokens };
        while vanishing.grow() {}
        vanishing
    }

    /// One round towards the least solution. Returns whether a set grew.
    fn grow(&mut self) -> bool {
        let mut grew = false;
        for at in (0..self.ways.len()).rev() {
            for way in &self.ways[at] {
                let mut new = self.tokens_of(way);
                new.subtract(self.tokens[at].row());
                grew |= !new.row().is_empty();
                self.tokens[at].add(new.row());
            }
        }
        grew
    }

    fn tokens_of(&self, way: &Way) -> BitVector {
        let mut tokens = way.tokens.clone();
        way.parts.iter().for_each(|&part| tokens.intersect(self.tokens[part].row()));
        tokens
    }

    /// For each of `gotos`, the ones that were wanted, the tokens on which another follows it, for ever.
    fn endless(&self, gotos: &[Goto]) -> Vec<BitVector> {
        let mut endless = self.tokens[..gotos.len()].to_vec();
        loop {
            let mut leaving: Map<StateId, BitVector> = Map::default();
            for (goto, tokens) in gotos.iter().zip(&endless) {
                leaving.get_or_make(goto.from, |_| tokens.clone()).add(tokens.row());
            }
            let before = endless.clone();
            gotos.iter().zip(&mut endless).for_each(|(goto, tokens)| tokens.intersect(leaving[&goto.to].row()));
            if endless == before {
                return endless;
            }
        }
    }

    /// A cycle among `gotos`, all of which vanish on one token.
    fn find_loop(&self, gotos: &[Goto]) -> Option<Loop> {
        let endless = self.endless(gotos);
        let token = endless.iter().find_map(|tokens| tokens.ones().next())?;
        let open = (0..gotos.len()).filter(|&at| endless[at].contains(token));
        let next: Map<StateId, usize> = open.clone().map(|at| (gotos[at].from, at)).gather();
        let walk = std::iter::successors(open.min(), |&at| Some(next[&gotos[at].to]));
        // After as many steps as there are gotos, the walk is on its cycle.
        let mut seen = Set::default();
        let cycle: Vec<usize> = walk.skip(gotos.len()).take_while(|&at| seen.insert(at)).gather();
        Some(Loop {
            token: TerminalId::new(token),
            gotos: cycle.iter().map(|&at| self.gotos.values()[at]).gather(),
            reductions: self.reductions(cycle, token),
        })
    }

    fn reductions(&self, mut pending: Vec<usize>, token: usize) -> Vec<(StateId, RuleId)> {
        let (mut reductions, mut seen) = (Vec::new(), Set::default());
        while let Some(at) = pending.pop() {
            if seen.insert(at) {
                let way = self.ways[at].iter().find(|way| self.tokens_of(way).contains(token));
                let way = way.expect("a token is in a set by some way");
                reductions.push((way.end, way.rule));
                pending.extend(&way.parts);
            }
        }
        reductions
    }
}

fn reducing_tokens(grammar: &Grammar, machine: &Machine, state: StateId, rule: RuleId) -> BitVector {
    let reduction = machine.table.rows[state].reductions.iter().find(|(reduced, _)| *reduced == rule);
    reduction.map_or_else(|| BitVector::new(grammar.terminals.len()), |(_, tokens)| tokens.clone())
}

/// A reduction of the loop that a fork follows, and the attribute that makes it so.
fn guilty_fork(machine: &Machine, forks: &Map<RuleId, Span>, found: &Loop) -> Option<(RuleId, Span)> {
    found.reductions.iter().find_map(|&(state, rule)| {
        let row = &machine.table.rows[state];
        let reductions = row.reductions.iter().filter(|(_, tokens)| tokens.contains(found.token.index()));
        let rules: Vec<RuleId> = reductions.map(|&(rule, _)| rule).gather();
        let is_fork = rules.len() > 1 || find_move(&row.shifts, found.token).is_some();
        let attribute = rules.iter().find_map(|rule| forks.get(rule)).filter(|_| is_fork)?;
        Some((rule, *attribute))
    })
}

fn explain(grammar: &Grammar, analysis: &Analysis, forks: &Map<RuleId, Span>, found: &Loop) -> Diagnostic {
    let name = |nonterminal| grammar.written_name(Symbol::Nonterminal(nonterminal));
    let culprit = analysis.machine().table.settled.iter().find(|settled| {
        settled.settlement.choice == Choice::Reduce
            && found.token == settled.token
            && found.reductions.contains(&(settled.state, settled.rule))
    });
    let fork = guilty_fork(analysis.machine(), forks, found);
    let rule = culprit.map(|settled| settled.rule).or(fork.map(|(rule, _)| rule));
    let rule = &grammar.rules[rule.unwrap_or(found.reductions[0].1)];
    let token = match found.token {
        TerminalId::END => "the end of input",
        token => &grammar.terminals[token].name,
    };
    let mut error = Diagnostic::error(
        rule.span,
        format!("on {token}, the parser would reduce an empty `{}` for ever", name(rule.lhs)),
    )
    .here("this takes no input, and leads back to the same choice");
    if let Some(Settled { token, settlement, .. }) = culprit {
        let token_line = grammar.terminals[*token].level.map(|level| grammar.levels[level].span);
        let level = rule.prec.map(|(_, attribute)| attribute).or(token_line);
        let declaration =
            if settlement.reason == Reason::Precedence { level } else { rule.prefer.map(|prefer| prefer.span) };
        if let Some(span) = declaration {
            error = error
                .label(span, format!("this puts the reduction before shifting {}", grammar.terminals[*token].name));
        }
    }
    if let Some((_, attribute)) = fork {
        error = error
            .label(attribute, "this makes the parser follow every choice")
            .note("a fork cannot decide this: it would have to try each number of empty symbols before it reads on");
    }
    if let Some(recursive) = hidden_recursion(grammar, analysis, found) {
        let recursive = &grammar.rules[recursive];
        error = error.label(
            recursive.span,
            format!("`{}` can begin with itself here, after empty symbols", name(recursive.lhs)),
        );
    }
    let help = if culprit.is_some() { "prefer the shift, or make" } else { "make" };
    error.help(format!("{help} `{}` take at least one token before the recursion", name(found.gotos[0].on)))
}

/// A rule that the loop begins again and again: it starts with one of the loop's empty symbols,
/// and what it awaits next can begin with the rule's own nonterminal.
fn hidden_recursion(grammar: &Grammar, analysis: &Analysis, found: &Loop) -> Option<RuleId> {
    let begins = analysis.first.begins.star_times(&analysis.first.begins.to_dense());
    let kernels = found.gotos.iter().flat_map(|goto| &analysis.machine().automaton.states[goto.to].kernel);
    let recursive = kernels.map(|&item| analysis.automata.items[item]).find(|item| {
        let Some(Symbol::Nonterminal(next)) = item.next else { return false };
        let rule = &grammar.rules[item.rule];
        rule.rhs[..item.dot].iter().all(|&symbol| analysis.first.is_nullable(symbol))
            && (next == rule.lhs || begins.contains(next.index(), rule.lhs.index()))
    });
    recursive.map(|item| item.rule)
}
