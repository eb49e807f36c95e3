//! From a conflict to its two readings.

use super::ambiguity::{self, Step};
use super::derivation::Stack;
use super::loss::{self, Sentence};
use super::names::Names;
use super::prefix::{self, Routes};
use super::sentence::Sentences;
use super::{Clash, Derivation, Example, Reading, Verdict, sketch};
use crate::analysis::Analysis;
use crate::automaton::StateId;
use crate::collections::Id;
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::lean::{Collection, Gather, Order, Set};
use crate::lookahead::Reduction;

/// The bound on the search for one prefix that allows two reductions.
const MAX_PREFIX_STEPS: usize = 200_000;
/// So many conflicts of a group lend their sentences to the trial of its fixes.
const MAX_SEEDED: usize = 8;

/// A derivation, and the states along its prefix.
type Run = (Derivation, Vec<StateId>);

/// What all examples of a grammar share.
pub(super) struct Examples<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    routes: Routes,
    names: Names<'a>,
    sentences: Sentences<'a>,
}

impl<'a> Examples<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis) -> Self {
        let (routes, names, sentences) = (Routes::new(grammar, analysis), Names::new(grammar), Sentences::new(grammar));
        Self { grammar, analysis, routes, names, sentences }
    }

    /// An example of the plainest of `clashes`, or of `all`, with the most telling first.
    pub fn of_group(&self, clashes: &[Clash], all: bool) -> Vec<Example> {
        let mut clashes = clashes.to_vec();
        clashes.order_by_key(|clash| {
            let is_own_operator = self.grammar.rules[clash.rule].rhs.get(1) == Some(&Symbol::Terminal(clash.token));
            (!is_own_operator, self.routes.distance[clash.state], self.grammar.rules[clash.rule].span)
        });
        clashes.truncate(if all { clashes.len() } else { 1 });
        let mut examples: Vec<Example> = clashes.into_iter().map(|clash| self.of(clash)).gather();
        examples.order_by_key(|example| example.verdict != Verdict::Ambiguous);
        examples
    }

    /// Sentences that a fix for `clashes` may lose: some that need each action, and the grammar's shortest.
    pub fn candidates(&self, clashes: &[Clash]) -> Vec<Sentence> {
        let mut seeds = Vec::new();
        for &clash in clashes.iter().step_by(clashes.len().div_ceil(MAX_SEEDED)) {
            let own = |rule| self.prefix(clash, [rule, None]).expect("the token is in the rule's look-ahead set");
            let prefixes = [own(Some(clash.rule)), own(clash.rival.or(Some(clash.rule)))];
            for (derivation, prefix) in self.diverge(clash, prefixes) {
                let (mut form, after) = derivation.leaves();
                form.add_all(after.into_iter().filter(|&symbol| symbol != Symbol::Terminal(TerminalId::END)));
                seeds.push((prefix[0].index(), form));
            }
        }
        let entries = self.grammar.entries.iter().map(|entry| vec![Symbol::Nonterminal(entry.nonterminal)]);
        seeds.add_all(entries.enumerate());
        loss::candidates(self.grammar, &self.sentences, seeds)
    }

    fn of(&self, clash: Clash) -> Example {
        let shared = self.prefix(clash, [Some(clash.rule), clash.rival]);
        let steps = shared.as_ref().and_then(|_| ambiguity::search(self.grammar, self.analysis, &self.routes, clash));
        let (verdict, [one, other]) = match (steps, shared) {
            (Some(steps), _) => (Verdict::Ambiguous, [0, 1].map(|side| self.replay(clash, &steps, side))),
            (None, Some(shared)) => {
                let runs = self.diverge(clash, [shared.clone(), shared]);
                // The search heeds precedence, and so can miss that the two shortest endings are one.
                let is_same = runs[0].0.leaves() == runs[1].0.leaves();
                (if is_same { Verdict::Ambiguous } else { Verdict::SharedPrefix }, runs)
            }
            (None, None) => {
                let own = |rule| self.prefix(clash, [rule, None]).expect("the token is in the rule's look-ahead set");
                (Verdict::SeparatePrefixes, self.diverge(clash, [own(Some(clash.rule)), own(clash.rival)]))
            }
        };
        let readings = [self.reading(clash, Some(clash.rule), one), self.reading(clash, clash.rival, other)];
        Example { clash, verdict, readings }
    }

    fn prefix(&self, clash: Clash, rules: [Option<RuleId>; 2]) -> Option<Vec<StateId>> {
        let steps = if rules[1].is_some() { MAX_PREFIX_STEPS } else { usize::MAX };
        prefix::allowing(self.grammar, self.analysis, &self.routes, (clash.state, clash.token), rules, steps)
    }

    /// The derivation that one of the two parsers of the search has made.
    fn replay(&self, clash: Clash, steps: &[Step], side: usize) -> Run {
        let mut backwards = vec![clash.state];
        backwards.add_all(steps.iter().filter_map(|step| match step {
            Step::Uncover(state) => Some(*state),
            Step::Reduce(..) | Step::Shift(_) => None,
        }));
        let uncovered = backwards.len();
        let prefix = self.routes.lead_to(backwards);
        let mut stack = Stack::new(self.grammar, self.analysis, &prefix);
        for &step in steps {
            match step {
                Step::Reduce(by, rule) if by == side => stack.reduce(rule),
                Step::Shift(symbol) => stack.shift(symbol),
                Step::Reduce(..) | Step::Uncover(_) => {}
            }
        }
        (stack.complete(None, prefix.len() - uncovered).0, prefix)
    }

    /// Takes each action after its prefix, and ends each sentence in its own way.
    fn diverge(&self, clash: Clash, prefixes: [Vec<StateId>; 2]) -> [Run; 2] {
        let finish = |prefix: &[StateId], rule: Option<RuleId>, floor: usize| {
            let mut stack = Stack::new(self.grammar, self.analysis, prefix);
            match rule {
                Some(rule) => stack.reduce(rule),
                None => stack.shift(Symbol::Terminal(clash.token)),
            }
            stack.complete(rule.map(|_| clash.token), floor)
        };
        let [one, other] = prefixes;
        let (reduced, beneath) = finish(&one, Some(clash.rule), usize::MAX);
        // Two drawings are easier to compare if they start at the same symbol.
        let (rival, _) = finish(&other, clash.rival, if one == other { beneath } else { usize::MAX });
        [(reduced, one), (rival, other)]
    }

    fn reading(&self, clash: Clash, reduced: Option<RuleId>, (derivation, prefix): Run) -> Reading {
        let why = reduced.and_then(|rule| {
            let (why, on_stack) = (self.analysis.why(self.grammar, self.analysis.machine()), Set::from_iter(prefix));
            let reduction = Reduction { state: clash.state, rule };
            // The path should be the example's own.
            why.path_within(reduction, clash.token, &|state| on_stack.contains(&state))
        });
        Reading {
            rule: derivation.competing().1,
            sentence: self.sentences.spell(&self.names, &derivation),
            sketch: sketch::of(self.grammar, &self.names, &derivation),
            why: why.unwrap_or_default(),
            derivation,
        }
    }
}
