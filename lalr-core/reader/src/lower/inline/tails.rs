//! Cuts an outline into rules at each choice.
//!
//! `S → "go" A? B? C?` becomes
//!
//! ```text
//! S  → "go" | "go" T1
//! T1 → T2 | A | A T2
//! T2 → T3 | B | B T3
//! T3 → C
//! ```
//!
//! A tail stands only at the end of a rule and is never empty. So the parser shifts what it would shift if the
//! production were written out, and reduces nothing of it before its end, on the same look-ahead. Only the rule that
//! is reduced first can meet a shift, so that one gets the level and the `#[prefer]` of the whole.

use super::actions::Actions;
use super::budget::Budget;
use super::context::Context;
use super::flat::{FlatRule, Tail, TailId};
use super::outline::{ChoiceId, LeafId, Outline, Part, SequenceId};
use super::record::Record;
use crate::collections::{Id, IdVec, Interner};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Inlined, Marks};
use crate::lean::{Collection, Gather};
use crate::lower::expand::{DefinitionId, Source};

/// The symbols from the start of a sequence up to the next choice that has several alternatives.
struct Run {
    leaves: Vec<LeafId>,
    marks: Marks,
    inlined: Vec<Inlined>,
    /// With none, the production ends.
    next: Option<ChoiceId>,
}

/// What can come between some point and the end of the production.
#[derive(Clone, Copy, Default)]
struct Rest {
    /// In how many ways it can be empty, up to two: more make the same conflict.
    empty_ways: usize,
    /// What it passes on if it is empty.
    empty_marks: Marks,
    can_have_symbols: bool,
    /// Whether it can have symbols, and yet leave the level to what comes before it.
    can_leave_level: bool,
}

/// The rules that `host` gets for the outline. Their tails are added to `tails`.
pub(super) fn cut(
    context: &Context<'_>,
    outline: &Outline<'_>,
    host: DefinitionId,
    actions: &mut Actions<'_>,
    tails: &mut IdVec<TailId, Tail>,
    budget: &mut Budget<'_>,
) -> Result<Vec<FlatRule>, Diagnostic> {
    let mut cutter = Cutter {
        context,
        outline,
        record: Record::new(context, outline, host, actions),
        rests: outline.choices.map(|_| Rest::default()),
        starts: Interner::default(),
        first_tail: tails.len(),
        actions,
        budget,
    };
    for (id, choice) in outline.choices.entries().rev().filter(|(_, choice)| choice.alternatives.len() > 1) {
        cutter.rests[id] = cutter.rest_before(&choice.alternatives);
    }
    let rules = cutter.rules(SequenceId::ROOT, Marks::default())?;
    while let Some(&(choice, marks)) = cutter.starts.values().get(tails.len() - cutter.first_tail) {
        let (choice, mut rules) = (&outline.choices[choice], Vec::new());
        for &alternative in &choice.alternatives {
            rules.add_all(cutter.rules(alternative, marks)?);
        }
        tails.push(Tail { host, first: choice.definition, value_type: cutter.record.value_type, rules });
    }
    Ok(rules)
}

struct Cutter<'a, 'actions, 'limits> {
    context: &'a Context<'a>,
    outline: &'a Outline<'a>,
    record: Record<'a>,
    /// The rest from just before each choice.
    rests: IdVec<ChoiceId, Rest>,
    /// Where each tail starts, and what the symbols before it pass on.
    starts: Interner<usize, (ChoiceId, Marks)>,
    first_tail: usize,
    actions: &'a mut Actions<'actions>,
    budget: &'a mut Budget<'limits>,
}

impl Cutter<'_, '_, '_> {
    /// The rules that start with `sequence`, after symbols that pass on `before`.
    fn rules(&mut self, sequence: SequenceId, before: Marks) -> Result<Vec<FlatRule>, Diagnostic> {
        let run = self.run(sequence);
        let (rest, marks) = (self.rest_after(&run), before.then(run.marks));
        let mut endings = Vec::new();
        if sequence == SequenceId::ROOT || !run.leaves.is_empty() {
            endings.resize(rest.empty_ways, (None, marks.then(rest.empty_marks)));
        }
        if let Some(next) = run.next.filter(|_| rest.can_have_symbols) {
            let passed = marks.before_symbols(rest.can_leave_level, &self.context.terminals.grammar);
            let tail = TailId::new(self.first_tail + self.starts.intern(&(next, passed)));
            endings.push((Some(tail), Marks::default()));
        }
        let whole = self.outline.sequences[SequenceId::ROOT].production;
        let span = whole.span;
        let mut rules = Vec::new();
        for (tail, marks) in endings {
            let recipe = self.record.recipe(sequence, &run.leaves, tail.is_some(), self.actions);
            self.budget.spend(2 + run.leaves.len() + recipe.steps.len(), span)?;
            let atoms = run.leaves.iter().map(|&leaf| self.outline.leaves[leaf]).gather();
            rules.push(FlatRule {
                atoms,
                tail,
                recipe,
                span,
                marks,
                inlined: run.inlined.clone(),
                labelled: Vec::new(),
                roles: run.leaves.iter().map(|&leaf| self.outline.roles[leaf]).gather(),
                node: whole.node.clone().filter(|_| sequence == SequenceId::ROOT),
            });
        }
        Ok(rules)
    }

    fn rest_before(&self, alternatives: &[SequenceId]) -> Rest {
        let mut rest = Rest::default();
        for &alternative in alternatives {
            let run = self.run(alternative);
            let after = self.rest_after(&run);
            let mut can_leave_level = after.can_leave_level;
            if run.leaves.is_empty() {
                if rest.empty_ways == 0 {
                    rest.empty_marks = run.marks.then(after.empty_marks);
                }
                rest.empty_ways = (rest.empty_ways + after.empty_ways).min(2);
            } else {
                can_leave_level |= after.empty_ways > 0 && !after.empty_marks.decides_level();
            }
            rest.can_have_symbols |= after.can_have_symbols || !run.leaves.is_empty();
            rest.can_leave_level |= can_leave_level && !run.marks.decides_level();
        }
        rest
    }

    fn rest_after(&self, run: &Run) -> Rest {
        run.next.map_or(Rest { empty_ways: 1, ..Rest::default() }, |next| self.rests[next])
    }

    fn run(&self, start: SequenceId) -> Run {
        let Outline { sequences, choices, leaves, .. } = self.outline;
        let mut run = Run { leaves: Vec::new(), marks: Marks::default(), inlined: Vec::new(), next: None };
        let (mut sequence, mut position) = (start, 0);
        // The outermost choice that the run has entered and not left. Messages show its name.
        let mut named = sequences[start].within.map(|(choice, _)| self.name(choice, &mut run));
        loop {
            match sequences[sequence].parts.get(position) {
                Some(&Part::Leaf(leaf)) => {
                    run.leaves.push(leaf);
                    run.marks = run.marks.then(self.context.marks_of(leaves[leaf]));
                    if let (Some(_), Some(inlined)) = (named, run.inlined.last_mut()) {
                        inlined.symbols.end += 1;
                    }
                    position += 1;
                }
                Some(&Part::Choice(choice)) => {
                    let [only] = choices[choice].alternatives[..] else { return Run { next: Some(choice), ..run } };
                    named = named.or_else(|| Some(self.name(choice, &mut run)));
                    (sequence, position) = (only, 0);
                }
                None => {
                    run.marks = run.marks.then(self.context.own_marks(sequences[sequence].production));
                    let Some((choice, _)) = sequences[sequence].within else { return run };
                    named = named.filter(|&named| named != choice);
                    (sequence, position) = choices[choice].place;
                    position += 1;
                }
            }
        }
    }

    /// Notes that `choice` starts at the end of `run`.
    fn name(&self, choice: ChoiceId, run: &mut Run) -> ChoiceId {
        let definition = &self.context.expansion.definitions[self.outline.choices[choice].definition];
        if !matches!(definition.source, Source::Marker(_)) {
            let here = run.leaves.len();
            run.inlined.push(Inlined { name: definition.written_name.clone(), symbols: here..here });
        }
        choice
    }
}
