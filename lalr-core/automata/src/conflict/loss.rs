//! The sentences that a fix would lose.
//!
//! Whether two parsers accept the same sentences is undecidable. So this tries a bounded number of short ones:
//! a loss that it finds is certain, and finding none proves nothing.

use super::sentence::Sentences;
use crate::analysis::Analysis;
use crate::automaton::StateId;
use crate::collections::Id;
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::lean::{Collection, Gather, Set};
use crate::table::Contest;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A longer sentence is not tried: it would be too long to show.
const MAX_TOKENS: u64 = 40;
/// The forms that may be derived from the seeds of one group.
const MAX_FORMS: usize = 1500;
/// The parser's steps for one sentence, which may have a great many trees.
const SENTENCE_STEPS: usize = 2_000;
/// The parser's steps for all sentences, with one fix.
const FIX_STEPS: usize = 15_000;

/// A sentence, as the number of its entry point and its tokens.
pub(super) type Sentence = (usize, Vec<TerminalId>);

/// Short sentences that derive from `seeds`, the shortest of each seed first. A seed has the number of its entry point.
pub(super) fn candidates(grammar: &Grammar, sentences: &Sentences, seeds: Vec<(usize, Vec<Symbol>)>) -> Vec<Sentence> {
    let mut found: Vec<Sentence> = Vec::new();
    let mut forms: Vec<(usize, Vec<Symbol>)> = Vec::new();
    let mut queue = BinaryHeap::new();
    let mut pending = seeds;
    while forms.len() < MAX_FORMS {
        for (entry, form) in pending.drain(..) {
            let length = sentences.length(&form);
            if length <= MAX_TOKENS {
                queue.push(Reverse((length, forms.len())));
                found.push((entry, sentences.shortest(&form)));
            }
            forms.push((entry, form));
        }
        let Some(Reverse((_, next))) = queue.pop() else { break };
        let (entry, form) = &forms[next];
        if let Some(at) = form.iter().position(|symbol| matches!(symbol, Symbol::Nonterminal(_)))
            && let Symbol::Nonterminal(left) = form[at]
        {
            let derived = |&rule: &RuleId| (*entry, [&form[..at], &grammar.rules[rule].rhs, &form[at + 1..]].concat());
            pending.add_all(grammar.nonterminals[left].rules.iter().map(derived));
        }
    }
    let mut seen = Set::default();
    found.retain(|sentence| seen.insert(sentence.clone()));
    found
}

/// The shortest of `candidates` that `before` accepts and `after` refuses. The earlier ones are tried first.
pub(super) fn lost<'a>(candidates: &'a [Sentence], before: Parser<'_>, after: Parser<'_>) -> Option<&'a Sentence> {
    let (mut steps_left, mut lost): (_, Option<&Sentence>) = (FIX_STEPS, None);
    for sentence in candidates {
        if lost.is_none_or(|known| sentence.1.len() < known.1.len())
            && after.accepts(sentence, &mut steps_left) == Some(false)
            && before.accepts(sentence, &mut steps_left) == Some(true)
        {
            lost = Some(sentence);
        }
    }
    lost
}

/// A parser that follows every action which the declarations leave.
#[derive(Clone, Copy)]
pub(super) struct Parser<'a> {
    pub grammar: &'a Grammar,
    /// That of a grammar with the same rules. Its declarations do not count.
    pub analysis: &'a Analysis,
}

impl Parser<'_> {
    /// Gives nothing if it runs out of steps.
    fn accepts(self, (entry, tokens): &Sentence, steps_left: &mut usize) -> Option<bool> {
        let allowed = SENTENCE_STEPS.min(*steps_left);
        let mut steps = allowed;
        let outcome = self.follow(StateId::new(*entry), tokens, &mut steps);
        *steps_left -= allowed - steps;
        outcome
    }

    fn follow(self, start: StateId, tokens: &[TerminalId], steps: &mut usize) -> Option<bool> {
        let mut pending = vec![(vec![start], 0)];
        while let Some((mut stack, read)) = pending.pop() {
            *steps = steps.checked_sub(1)?;
            let token = tokens.get(read).copied().unwrap_or(TerminalId::END);
            let (shifted, rules) = self.actions(&stack, token);
            let mut contest = Contest::new(shifted.is_some(), Vec::new());
            let is_contested = rules.len() + usize::from(contest.shift) > 1;
            for rule in rules {
                // States are split so that a declaration acts only where both actions are right.
                if !is_contested
                    || self.grammar.lalr_only.is_some()
                    || self.leads_to_shift(&stack, rule, token, steps)?
                {
                    contest.rules.push(rule);
                }
            }
            contest.settle(self.grammar, token, |_, _| {});
            pending.add_all(contest.rules.iter().map(|&rule| (self.reduced(&stack, rule), read)));
            if let Some(target) = shifted.filter(|_| contest.shift) {
                if token == TerminalId::END {
                    return Some(true);
                }
                stack.push(target);
                pending.push((stack, read + 1));
            }
        }
        Some(false)
    }

    /// Whether `token` can follow a reduction of `rule` on this very stack.
    fn leads_to_shift(self, stack: &[StateId], rule: RuleId, token: TerminalId, steps: &mut usize) -> Option<bool> {
        let mut pending = vec![self.reduced(stack, rule)];
        while let Some(stack) = pending.pop() {
            *steps = steps.checked_sub(1)?;
            match self.actions(&stack, token) {
                (Some(_), _) => return Some(true),
                (None, rules) => pending.add_all(rules.into_iter().map(|rule| self.reduced(&stack, rule))),
            }
        }
        Some(false)
    }

    /// The shift and the reductions on `token`, before any declaration.
    fn actions(self, stack: &[StateId], token: TerminalId) -> (Option<StateId>, Vec<RuleId>) {
        let (machine, top) = (&self.analysis.lalr, stack[stack.len() - 1]);
        let state = &machine.automaton.states[top];
        let applies = |&nth: &usize| machine.lookahead.of(top, nth).contains(token.index());
        let rules = (0..state.reductions.len()).filter(applies).map(|nth| state.reductions[nth]);
        (state.after(Symbol::Terminal(token)), rules.gather())
    }

    fn reduced(self, stack: &[StateId], rule: RuleId) -> Vec<StateId> {
        let rule = &self.grammar.rules[rule];
        let mut stack = stack[..stack.len() - rule.rhs.len()].to_vec();
        let uncovered = &self.analysis.lalr.automaton.states[stack[stack.len() - 1]];
        stack.push(
            uncovered.after(Symbol::Nonterminal(rule.lhs)).expect("the state in which a rule starts has its goto"),
        );
        stack
    }
}
