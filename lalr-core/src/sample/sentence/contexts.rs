//! The rules, with a copy of a nonterminal for each way in which precedence treats it.

use crate::algebra::BitVector;
use crate::analysis::Analysis;
use crate::automaton::StateId;
use crate::collections::{Id, IdVec, Interner, Map, define_id};
use crate::grammar::{Choice, Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use crate::table::Settled;

define_id! {
    /// A nonterminal, in all the states from which it derives the same trees.
    ContextId
}
define_id! {
    /// A [`Production`].
    ProductionId
}
define_id! {
    /// A set of tokens before which a rule is not reduced.
    BanId
}

/// What sentences are made of.
#[derive(Clone, Copy)]
pub(in crate::sample) struct Subject<'a> {
    pub grammar: &'a Grammar,
    pub analysis: &'a Analysis,
    pub entry: usize,
    /// The tokens to do without.
    pub excluded: &'a [TerminalId],
    /// The settled conflicts to respect.
    pub settled: &'a [Settled],
}

/// A rule in one context, where the parser shifts all its tokens.
pub(super) struct Production {
    pub rule: RuleId,
    /// For each symbol, its context if it is a nonterminal.
    pub inner: Vec<Option<ContextId>>,
    pub ban: BanId,
}

pub(super) struct Contexts {
    pub of: IdVec<ContextId, Vec<ProductionId>>,
    pub productions: IdVec<ProductionId, Production>,
    /// Each in ascending order.
    pub bans: IdVec<BanId, Vec<TerminalId>>,
}

impl ContextId {
    /// That of the entry point.
    pub(super) const ROOT: ContextId = ContextId(0);
}

impl Contexts {
    pub fn new(subject: Subject<'_>) -> Self {
        Self::of_transitions(subject).merged()
    }

    /// One context for each nonterminal transition, but only one for a nonterminal that precedence leaves alone.
    fn of_transitions(subject: Subject<'_>) -> Self {
        let Subject { grammar, analysis, entry, excluded, settled } = subject;
        let is_affected = affected(subject);
        let is_excluded = BitVector::from_ones(grammar.terminals.len(), excluded.iter().map(|token| token.index()));
        let mut banned: Map<(StateId, RuleId), Vec<TerminalId>> = Map::default();
        for lost in settled.iter().filter(|settled| settled.settlement.choice != Choice::Reduce) {
            banned.entry((lost.state, lost.rule)).or_default().push(lost.token);
        }
        let mut transitions: Interner<ContextId, (Option<StateId>, NonterminalId)> = Interner::default();
        let transition = |state: Option<StateId>, left: NonterminalId| (state.filter(|_| is_affected[left]), left);
        transitions.intern(&transition(Some(StateId::new(entry)), grammar.entries[entry].nonterminal));

        let (mut of, mut productions, mut bans) = (IdVec::new(), IdVec::new(), Interner::default());
        while let Some(&(start, left)) = transitions.values().get(of.len()) {
            let mut follow = |rule: RuleId| {
                let (mut state, mut inner) = (start, Vec::new());
                for &symbol in &grammar.rules[rule].rhs {
                    inner.push(match symbol {
                        Symbol::Nonterminal(used) => Some(transitions.intern(&transition(state, used))),
                        Symbol::Terminal(token) if is_excluded.contains(token.index()) => return None,
                        Symbol::Terminal(_) => None,
                    });
                    if let Some(from) = state {
                        state = Some(after(analysis, from, symbol)?);
                    }
                }
                let ban = state.and_then(|end| banned.get(&(end, rule))).map_or(&[][..], Vec::as_slice);
                Some(productions.push(Production { rule, inner, ban: bans.intern(ban) }))
            };
            of.push(grammar.nonterminals[left].rules.iter().filter_map(|&rule| follow(rule)).collect());
        }
        Self { of, productions, bans: bans.into_values() }
    }

    /// Merges the contexts that behave alike, as Moore's algorithm does with the states of an automaton.
    fn merged(self) -> Self {
        let own = |id: &ProductionId| (self.productions[*id].rule, self.productions[*id].ban);
        let inner = |id: &ProductionId| self.productions[*id].inner.iter().flatten().copied();
        let used = self.of.map(|all| all.iter().flat_map(inner).collect::<Vec<_>>());
        let mut firsts: Interner<ContextId, Vec<_>> = Interner::default();
        let mut blocks = self.of.map(|all| firsts.intern(&all.iter().map(own).collect::<Vec<_>>()));
        let mut count = firsts.values().len();
        while count < blocks.len() {
            let mut signatures: Interner<ContextId, Vec<ContextId>> = Interner::default();
            let signature = |id| [id].iter().chain(&used[id]).map(|&one| blocks[one]).collect::<Vec<_>>();
            blocks = self.of.ids().map(|id| signatures.intern(&signature(id))).collect();
            if std::mem::replace(&mut count, signatures.values().len()) == count {
                break;
            }
        }

        // Blocks are numbered by their first member, so the root stays where it is.
        let (mut of, mut productions) = (IdVec::new(), IdVec::new());
        for (id, all) in self.of.entries() {
            if blocks[id] == of.next_id() {
                let copy = |&old: &ProductionId| {
                    let Production { rule, ref inner, ban } = self.productions[old];
                    let inner = inner.iter().map(|used| used.map(|used| blocks[used])).collect();
                    productions.push(Production { rule, inner, ban })
                };
                of.push(all.iter().map(copy).collect());
            }
        }
        Self { of, productions, bans: self.bans }
    }
}

/// The state after `symbol`, unless precedence has taken the shift away.
fn after(analysis: &Analysis, state: StateId, symbol: Symbol) -> Option<StateId> {
    let machine = analysis.machine();
    let Symbol::Terminal(token) = symbol else { return machine.automaton.states[state].after(symbol) };
    let shifts = &machine.table.rows[state].shifts;
    shifts.binary_search_by_key(&token, |&(shifted, _)| shifted).ok().map(|at| shifts[at].1)
}

/// For each rule that loses a reduction or the shift of one of its tokens, a conflict in which it does.
pub(in crate::sample) fn losses(subject: Subject<'_>) -> IdVec<RuleId, Option<Settled>> {
    let Subject { grammar, analysis, settled, .. } = subject;
    let mut begun_by = grammar.terminals.map(|_| Vec::new());
    for (id, rule) in grammar.rules.entries() {
        if let Some(&Symbol::Terminal(first)) = rule.rhs.first() {
            begun_by[first].push(id);
        }
    }
    let mut losses = grammar.rules.map(|_| None);
    for &conflict in settled {
        if conflict.settlement.choice != Choice::Reduce {
            losses[conflict.rule] = Some(conflict);
        }
        if conflict.settlement.choice != Choice::Shift {
            let state = &analysis.machine().automaton.states[conflict.state];
            let kernel = state.kernel.iter().map(|&item| analysis.automata.items[item]);
            let going_on = kernel.filter(|item| item.next == Some(Symbol::Terminal(conflict.token)));
            let is_predicted = |rule: &RuleId| state.after(Symbol::Nonterminal(grammar.rules[*rule].lhs)).is_some();
            let beginning = begun_by[conflict.token].iter().copied().filter(is_predicted);
            going_on.map(|item| item.rule).chain(beginning).for_each(|rule| losses[rule] = Some(conflict));
        }
    }
    losses
}

/// Whether each nonterminal leads to a rule with a loss.
fn affected(subject: Subject<'_>) -> IdVec<NonterminalId, bool> {
    let grammar = subject.grammar;
    let mut users = grammar.nonterminals.map(|_| Vec::new());
    for rule in grammar.rules.iter() {
        for &symbol in &rule.rhs {
            if let Symbol::Nonterminal(used) = symbol {
                users[used].push(rule.lhs);
            }
        }
    }
    let mut is_affected = grammar.nonterminals.map(|_| false);
    let mut pending: Vec<_> =
        losses(subject).entries().filter(|(_, loss)| loss.is_some()).map(|(id, _)| grammar.rules[id].lhs).collect();
    while let Some(left) = pending.pop() {
        is_affected[left] = true;
        pending.append(&mut users[left]);
    }
    is_affected
}
