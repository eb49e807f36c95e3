//! The values of an outline, as Rust expressions that take them out of its record.
//!
//! The record is a tuple, which the production's last action takes apart into variables. The constants below name the
//! first ones; each of the others is a register, an `Option` that is filled once and taken once.

use super::context::Context;
use super::order::{Side, edge};
use super::outline::{ChoiceId, LeafId, Outline, Part, SequenceId};
use crate::collections::{Id, Interner};
use crate::lean::{Collection, Gather};
use crate::lower::expand::Source;
use crate::lower::recipe::{ActionId, Location, Operand, Operation};
use crate::lower::types::TypeId;
use crate::syntax::ast::Marker;
use std::ops::Range;

/// For each choice, the position of the alternative that the input took.
pub(super) const TAKEN: &str = "__taken";
/// For each leaf that the input has, where it starts and ends. An empty rule has one more entry, for its place.
pub(super) const EDGES: &str = "__edges";
/// For each leaf that has tokens, their range.
pub(super) const TOKENS: &str = "__tokens";

/// What a register holds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Register {
    Leaf(LeafId),
    /// Nothing. It tells rustc the type of `X?` or `X*`, if `X` has no sentence.
    Absent(TypeId),
    /// The `@Span` of the whole production, which is this choice.
    Span(ChoiceId),
}

/// A call of an action.
pub(super) struct Call {
    pub action: ActionId,
    /// Whether the input took the action's alternative, unless it always does.
    pub condition: Option<String>,
    pub arguments: Vec<String>,
    /// The variable for its result, an `Option` like a register.
    pub target: String,
}

pub(super) struct Values<'a> {
    context: &'a Context<'a>,
    outline: &'a Outline<'a>,
    pub registers: Interner<usize, Register>,
    pub reads_edges: bool,
    /// The leaves of each inner `@Span`.
    pub spanned: Vec<Range<usize>>,
}

impl<'a> Values<'a> {
    pub fn new(context: &'a Context<'a>, outline: &'a Outline<'a>) -> Self {
        Self { context, outline, registers: Interner::default(), reads_edges: false, spanned: Vec::new() }
    }

    /// Adds the calls in `id`, in the order in which they run. `conditions` say that the input took it.
    pub fn calls(&mut self, id: SequenceId, conditions: &mut Vec<String>, calls: &mut Vec<Call>) {
        let sequence = &self.outline.sequences[id];
        for &part in &sequence.parts {
            let Part::Choice(choice) = part else { continue };
            let (alternatives, outer) = (&self.outline.choices[choice].alternatives, conditions.len());
            for (position, &alternative) in alternatives.iter().enumerate() {
                if alternatives.len() > 1 {
                    conditions.push(format!("{TAKEN}[{}] == {position}", choice.index()));
                }
                self.calls(alternative, conditions, calls);
                conditions.truncate(outer);
            }
        }
        for (index, step) in sequence.recipe.steps.iter().enumerate() {
            let Operation::Call(action) = step.operation else { continue };
            calls.push(Call {
                action,
                condition: (!conditions.is_empty()).then(|| conditions.join(" && ")),
                arguments: self.all(id, &step.operands),
                target: result_name(id, index),
            });
        }
    }

    /// An operand of the recipe of `id`.
    pub fn value(&mut self, id: SequenceId, operand: Operand) -> String {
        let sequence = &self.outline.sequences[id];
        match operand {
            Operand::Unit => "()".to_owned(),
            Operand::Symbol(position) => match sequence.parts[position] {
                Part::Leaf(leaf) => self.take(Register::Leaf(leaf)),
                Part::Choice(choice) => self.choice(choice),
            },
            Operand::Step(index) => {
                let step = &sequence.recipe.steps[index];
                let is_only = |(choice, _): (ChoiceId, _)| self.outline.choices[choice].alternatives.len() == 1;
                let constructor = match (step.operation, step.operands.len()) {
                    (Operation::Call(_), _) => return format!("{}.take().unwrap()", result_name(id, index)),
                    (_, 0) if sequence.within.is_some_and(is_only) => {
                        let register = self.registers.intern(&Register::Absent(step.result));
                        return format!("{}.take().unwrap_or_default()", register_name(register));
                    }
                    (Operation::Option, 0) => return "__rt::None".to_owned(),
                    (Operation::Option, _) => "__rt::Some",
                    (Operation::Tuple, _) => "",
                    (Operation::Vec, 0) => "__rt::Vec::new",
                    (Operation::Vec, _) => "__rt::list",
                    (Operation::Push, _) => "__rt::longer",
                };
                format!("{constructor}({})", self.all(id, &step.operands).join(", "))
            }
            Operand::Location(Location::Behind) => self.location(self.neighbours(id, Side::Start)),
            Operand::Location(Location::Ahead) => self.location(self.neighbours(id, Side::End)),
            Operand::Location(_) | Operand::Span { .. } | Operand::EmptySpan(_) => {
                unreachable!("only `@Span` and the rules that are written out have such an operand")
            }
        }
    }

    fn all(&mut self, id: SequenceId, operands: &[Operand]) -> Vec<String> {
        operands.iter().map(|&operand| self.value(id, operand)).gather()
    }

    fn take(&mut self, register: Register) -> String {
        format!("{}.take().unwrap()", register_name(self.registers.intern(&register)))
    }

    fn choice(&mut self, id: ChoiceId) -> String {
        let choice = &self.outline.choices[id];
        if self.context.expansion.definitions[choice.definition].source == Source::Marker(Marker::Span) {
            return self.span(id);
        }
        let result = |&alternative| self.value(alternative, self.outline.sequences[alternative].recipe.result);
        let results: Vec<String> = choice.alternatives.iter().map(result).gather();
        let arms: String = results.iter().enumerate().skip(1).map(|(at, value)| format!("{at} => {value}, ")).gather();
        match &results[0] {
            only if arms.is_empty() => only.clone(),
            first => format!("match {TAKEN}[{}] {{ {arms}_ => {first} }}", id.index()),
        }
    }

    fn span(&mut self, marker: ChoiceId) -> String {
        let (covered, _) = self.outline.choices[marker].place;
        if covered == SequenceId::ROOT {
            return self.take(Register::Span(marker));
        }
        let leaves = self.outline.sequences[covered].leaves.clone();
        self.spanned.push(leaves.clone());
        let mut places = vec![(leaves.clone(), Side::Start)];
        places.add_all(self.neighbours(self.outline.choices[marker].alternatives[0], Side::End));
        let tokens = format!("{TOKENS}[{leaves:?}].iter().flatten()");
        format!(
            "match ({tokens}.next(), {tokens}.last()) {{ \
             (__rt::Some(__first), __rt::Some(__last)) => __first.start.clone()..__last.end.clone(), \
             _ => __rt::empty_range({}) }}",
            self.location(places)
        )
    }

    /// Where to look, in turn, for one side of `id` if it is empty.
    fn neighbours(&self, mut id: SequenceId, mut side: Side) -> Vec<(Range<usize>, Side)> {
        let mut places: Vec<(Range<usize>, Side)> = Vec::new();
        while let Some((choice, _)) = self.outline.sequences[id].within {
            let position;
            (id, position) = self.outline.choices[choice].place;
            let sequence = &self.outline.sequences[id];
            let mut probed = position..position + 1;
            let probe = |at: usize, side| {
                if !probed.contains(&at) {
                    probed = probed.start.min(at)..probed.end.max(at + 1);
                    let leaves = self.outline.leaves_of(sequence.parts[at]);
                    match places.last_mut() {
                        Some((last, Side::Start)) if side == Side::Start && last.end == leaves.start => {
                            last.end = leaves.end;
                        }
                        Some((last, Side::End)) if side == Side::End && last.start == leaves.end => {
                            last.start = leaves.start;
                        }
                        _ if leaves.is_empty() => {}
                        _ => places.push((leaves, side)),
                    }
                }
                matches!(sequence.parts[at], Part::Leaf(_)).then_some(())
            };
            match edge(&self.context.ranks_in(sequence.production), position, side, probe) {
                Ok(()) => return places,
                Err(outer) => side = outer,
            }
        }
        let empty_rule = self.outline.leaves.len();
        places.push((empty_rule..empty_rule + 1, Side::Start));
        places
    }

    /// The given side of the first of `places` in which the input has a leaf.
    fn location(&mut self, places: Vec<(Range<usize>, Side)>) -> String {
        self.reads_edges = true;
        let look = |(leaves, side)| match side {
            Side::Start => format!("{EDGES}[{leaves:?}].iter().flatten().next().map(|__pair| &__pair.0)"),
            Side::End => format!("{EDGES}[{leaves:?}].iter().flatten().last().map(|__pair| &__pair.1)"),
        };
        format!(
            "[{}].iter().find_map(|__found| __found.cloned()).unwrap()",
            Vec::from_iter(places.into_iter().map(look)).join(", ")
        )
    }
}

/// The variable of the `register`th register.
pub(super) fn register_name(register: usize) -> String {
    format!("__part{register}")
}

/// The variable for the result of a call, which is a step of a sequence's recipe.
fn result_name(sequence: SequenceId, step: usize) -> String {
    format!("__made{}_{step}", sequence.index())
}
