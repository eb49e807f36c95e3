//! The contested tokens, and what becomes of each when only some of the reductions want it.

use super::merged::Merged;
use crate::algebra::BitVector;
use crate::automaton::{StateId, find_move};
use crate::collections::{Id, Interner};
use crate::grammar::{Choice, Grammar, RuleId, TerminalId};
use crate::lean::Gather;
use crate::table::{Contest, contested_tokens};

/// What is left of a contest after precedence.
///
/// If two contexts have one outcome, their sum has it too. That is what makes merging safe.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Outcome {
    contest: Contest,
    /// The rule for which `nonassoc` refuses the token. Two such rules together are a conflict.
    refused_by: Option<RuleId>,
}

impl Outcome {
    fn new(grammar: &Grammar, token: TerminalId, mut contest: Contest) -> Self {
        let mut refused_by = None;
        contest.settle(grammar, token, |rule, settlement| {
            if settlement.choice == Choice::Error {
                refused_by = Some(rule);
            }
        });
        Self { contest, refused_by }
    }

    pub fn is_conflict(&self) -> bool {
        self.contest.is_conflict()
    }

    /// Whether no action wants the token at all.
    pub fn is_idle(&self) -> bool {
        !self.contest.shift && !self.contest.error && self.contest.rules.is_empty()
    }

    /// Whether one state can serve both. A reduction does no harm where the token cannot come, as
    /// the parser stops before it shifts. A conflict does: its own context may be unreachable.
    pub fn agrees_with(&self, other: &Outcome) -> bool {
        self == other || (self.is_idle() && !other.is_conflict()) || (other.is_idle() && !self.is_conflict())
    }
}

/// The tokens that the same actions of one state contest, and that declarations treat alike.
pub(super) struct Dispute {
    pub state: StateId,
    pub tokens: BitVector,
    /// The rules with these tokens in their LALR(1) sets.
    pub rules: Vec<RuleId>,
    /// The outcome in the LALR(1) table.
    pub merged: Outcome,
    shift: bool,
    /// Stands for all the tokens in questions of precedence.
    sample: TerminalId,
}

impl Dispute {
    /// The outcome in a context where the `nth` of the rules wants the token if `wants(nth)`.
    pub fn outcome(&self, grammar: &Grammar, wants: &dyn Fn(usize) -> bool) -> Outcome {
        let mut rules = Vec::new();
        for (nth, &rule) in self.rules.iter().enumerate() {
            if wants(nth) {
                rules.push(rule);
            }
        }
        Outcome::new(grammar, self.sample, Contest::new(self.shift, rules))
    }
}

/// Every conflict, and every settled contest that might end otherwise in some context.
pub(super) fn find(merged: Merged<'_>) -> Vec<Dispute> {
    // The table does not list the conflicts of unreachable states, and splitting may make one reachable.
    let mut contested = merged.table.rows.map(|row| !row.reachable);
    merged.table.conflicts.iter().for_each(|conflict| contested[conflict.state] = true);
    merged.table.settled.iter().for_each(|settled| contested[settled.state] = true);
    let mut disputes = Vec::new();
    for (state, _) in contested.entries().filter(|(_, contested)| **contested) {
        for mut dispute in of_state(merged, state) {
            if !dispute.merged.is_conflict() {
                drop_unconditional(merged, &mut dispute);
            }
            if !dispute.tokens.row().is_empty() {
                disputes.push(dispute);
            }
        }
    }
    disputes
}

fn of_state(merged: Merged<'_>, id: StateId) -> Vec<Dispute> {
    let Merged { grammar, lookahead, .. } = merged;
    let state = &merged.automaton.states[id];
    let mut kinds = Interner::<usize, _>::default();
    let mut disputes: Vec<Dispute> = Vec::new();
    for token in contested_tokens(grammar, id, state, lookahead) {
        let shift = find_move(&state.shifts, token).is_some();
        let mut claims = Vec::new();
        for (nth, &rule) in state.reductions.iter().enumerate() {
            if lookahead.of(id, nth).contains(token.index()) {
                claims.push((rule, grammar.settle(rule, token).filter(|_| shift).map(|settled| settled.choice)));
            }
        }
        let kind = (shift, claims);
        let at = kinds.intern(&kind);
        if at == disputes.len() {
            let rules: Vec<RuleId> = kind.1.iter().map(|&(rule, _)| rule).gather();
            let merged = Outcome::new(grammar, token, Contest::new(shift, rules.clone()));
            let tokens = BitVector::new(grammar.terminals.len());
            disputes.push(Dispute { state: id, tokens, rules, merged, shift, sample: token });
        }
        disputes[at].tokens.insert(token.index());
    }
    disputes
}

/// Spares `trace` the two common cases of precedence: the shift always wins, or the token stands
/// right after the rule's nonterminal wherever the rule can begin, as in `E → E · "+" E`.
fn drop_unconditional(merged: Merged<'_>, dispute: &mut Dispute) {
    let Merged { grammar, automaton, lookahead, .. } = merged;
    if dispute.outcome(grammar, &|_| false) == dispute.merged {
        dispute.tokens.clear();
        return;
    }
    let mut everywhere = dispute.tokens.clone();
    for &rule in &dispute.rules {
        let reduction = lookahead.numbering.reduction(automaton, dispute.state, rule).expect("it is contested here");
        for &origin in lookahead.looks_back.row(reduction.index()) {
            everywhere.intersect(lookahead.direct.row(origin as usize));
        }
    }
    dispute.tokens.subtract(everywhere.row());
}
