//! The search for a remedy: one edit or two, and if possible one that loses no sentence.

use super::edit::{Edit, Problem};
use super::loss::{self, Parser, Sentence};
use super::rewrite::{Budget, Rewrites};
use super::{Fix, Verdict};
use crate::analysis::Analysis;
use crate::grammar::{Grammar, TerminalId};
use crate::lean::Gather;

/// Edits that were seen to remove all conflicts of a group, if they are made together.
#[doc(hidden)]
pub struct Remedy {
    pub edits: Vec<Edit>,
    /// A sentence that the parser would no longer accept.
    pub lost: Option<Vec<TerminalId>>,
}

impl Remedy {
    /// Its edit, if it has only one.
    pub fn single_fix(&self) -> Option<Fix> {
        let [only] = &self.edits[..] else { return None };
        Some(only.fix.clone())
    }
}

/// The remedies to suggest. `candidates` are the sentences that they are tried on.
pub(super) fn remedies(
    problem: Problem<'_>,
    verdict: Verdict,
    candidates: &[Sentence],
    budget: &mut Budget,
) -> Vec<Remedy> {
    let mut search = Search { problem, candidates, budget, lossy: Vec::new() };
    search.without_loss(verdict).unwrap_or(search.lossy)
}

struct Search<'a> {
    problem: Problem<'a>,
    candidates: &'a [Sentence],
    budget: &'a mut Budget,
    /// The first remedies that were found, all of which lose a sentence.
    lossy: Vec<Remedy>,
}

impl Search<'_> {
    fn without_loss(&mut self, verdict: Verdict) -> Option<Vec<Remedy>> {
        // Some declaration has to choose between the two trees of an ambiguity, so those come first.
        if verdict == Verdict::Ambiguous
            && let Some(found) = self.declare(self.problem, &[])
        {
            return Some(found);
        }
        let mut partial = Vec::new();
        let mut rewrites = Rewrites::new(self.problem, verdict);
        while let Some(rewrite) = rewrites.next(self.budget) {
            if !rewrite.clashes.is_empty() {
                partial.push(rewrite);
                continue;
            }
            let remedy = self.remedy(rewrite.edits, &rewrite.grammar, &rewrite.analysis);
            if remedy.lost.is_none() {
                return Some(vec![remedy]);
            }
        }
        if verdict != Verdict::Ambiguous
            && let Some(found) = self.declare(self.problem, &[])
        {
            return Some(found);
        }
        partial
            .iter()
            .filter(|rewrite| rewrite.edits.len() == 1)
            .find_map(|rewrite| self.declare(rewrite.problem(), &rewrite.edits))
    }

    /// The declarations that settle what `earlier` edits have left, and lose nothing.
    fn declare(&mut self, problem: Problem<'_>, earlier: &[Edit]) -> Option<Vec<Remedy>> {
        let after = |(edit, grammar)| ([earlier, &[edit]].concat(), grammar);
        if earlier.is_empty()
            && let Some(rewrite) = problem.operators_inlined(self.budget)
        {
            return self.judge(vec![(rewrite.edits, rewrite.grammar)], &rewrite.analysis);
        }
        let found = self.judge(problem.declarations().into_iter().map(after).gather(), problem.analysis);
        if found.is_some() || !earlier.is_empty() {
            return found;
        }
        let (edit, grammar) = problem.last_resort()?;
        let remedy = self.remedy(vec![edit], &grammar, problem.analysis);
        remedy.lost.is_none().then(|| vec![remedy])
    }

    /// Those of the `changed` grammars that lose no sentence, if there are any.
    fn judge(&mut self, changed: Vec<(Vec<Edit>, Grammar)>, analysis: &Analysis) -> Option<Vec<Remedy>> {
        let remedies = changed.into_iter().map(|(edits, grammar)| self.remedy(edits, &grammar, analysis));
        let (lossy, sound): (Vec<_>, Vec<_>) = remedies.partition(|remedy| remedy.lost.is_some());
        if self.lossy.is_empty() {
            self.lossy = lossy;
        }
        (!sound.is_empty()).then_some(sound)
    }

    fn remedy(&self, edits: Vec<Edit>, grammar: &Grammar, analysis: &Analysis) -> Remedy {
        let before = Parser { grammar: self.problem.grammar, analysis: self.problem.analysis };
        let lost = loss::lost(self.candidates, before, Parser { grammar, analysis });
        Remedy { edits, lost: lost.map(|(_, tokens)| tokens.clone()) }
    }
}
