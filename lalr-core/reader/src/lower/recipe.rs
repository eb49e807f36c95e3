//! How a reduction computes its value: straight-line code over the rule's symbols.

use super::types::TypeId;
use crate::collections::define_id;
use crate::lean::{Collection, Gather};

define_id! {
    /// An [`Action`](crate::lower::Action).
    ActionId
}

/// A position in the input, relative to a rule's right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// Where the `n`th symbol starts.
    Start(usize),
    /// Where the `n`th symbol ends.
    End(usize),
    /// In an empty rule, the end of what is before it.
    Behind,
    /// In an empty rule, the start of what is after it.
    Ahead,
}

/// A value that is at hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    /// `()`, which is also the value of every symbol and step of that type.
    Unit,
    /// The value of the `n`th symbol.
    Symbol(usize),
    /// The result of the `n`th step.
    Step(usize),
    /// A location.
    Location(Location),
    /// The range over the real tokens of the symbols `first..end`, of which there is at least one.
    Span {
        /// The first symbol.
        first: usize,
        /// The symbol after the last.
        end: usize,
    },
    /// The range of no symbol at all.
    EmptySpan(Location),
}

/// What a [`Step`] does with its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// Makes a tuple of them. One alone is only moved.
    Tuple,
    /// Makes `Some` of one, or `None` of none.
    Option,
    /// Makes a vector of none or one.
    Vec,
    /// Appends the second to the first.
    Push,
    /// Passes them to the user's code.
    Call(ActionId),
}

/// One computed value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    /// What it does.
    pub operation: Operation,
    /// What it consumes. No symbol or step is consumed twice.
    pub operands: Vec<Operand>,
    /// The type of its result.
    pub result: TypeId,
}

/// The computation of one rule. Inlined symbols come first, left to right.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Recipe {
    /// The steps, in order. One whose result nothing uses is a call.
    pub steps: Vec<Step>,
    /// The rule's value.
    pub result: Operand,
}

impl Recipe {
    /// The recipe that only hands on `result`.
    pub fn of(result: Operand) -> Self {
        Self { steps: Vec::new(), result }
    }

    /// The recipe of one step.
    pub(super) fn step(operation: Operation, operands: Vec<Operand>, result: TypeId) -> Self {
        let mut recipe = Self::of(Operand::Unit);
        recipe.result = recipe.push(operation, operands, result);
        recipe
    }

    /// Adds a step, and returns its result.
    pub(super) fn push(&mut self, operation: Operation, operands: Vec<Operand>, result: TypeId) -> Operand {
        self.steps.push(Step { operation, operands, result });
        if result == TypeId::UNIT { Operand::Unit } else { Operand::Step(self.steps.len() - 1) }
    }

    /// Whether the last step is a call, and gives the result.
    pub(super) fn ends_with_call(&self) -> bool {
        let Some(Step { operation: Operation::Call(_), result, .. }) = self.steps.last() else { return false };
        self.result == if *result == TypeId::UNIT { Operand::Unit } else { Operand::Step(self.steps.len() - 1) }
    }

    /// Every operand, the result included.
    pub fn operands(&self) -> impl Iterator<Item = Operand> + '_ {
        self.steps.iter().flat_map(|step| &step.operands).copied().chain([self.result])
    }

    /// Appends the steps of `other`, with `translate` applied to all operands but its own steps,
    /// and returns its result.
    pub(super) fn append(&mut self, other: &Recipe, translate: impl Fn(Operand) -> Operand) -> Operand {
        let base = self.steps.len();
        let rebase = |operand: &Operand| match *operand {
            Operand::Step(step) => Operand::Step(base + step),
            other => translate(other),
        };
        for step in &other.steps {
            self.steps.push(Step { operands: step.operands.iter().map(rebase).gather(), ..*step });
        }
        rebase(&other.result)
    }

    /// Removes the steps that neither call the user's code nor feed a step that stays.
    pub fn remove_dead_steps(&mut self) {
        let mut live = vec![false; self.steps.len()];
        if let Operand::Step(step) = self.result {
            live[step] = true;
        }
        for (index, step) in self.steps.iter().enumerate().rev() {
            live[index] |= matches!(step.operation, Operation::Call(_));
            for operand in &step.operands {
                if let Operand::Step(used) = *operand {
                    live[used] |= live[index];
                }
            }
        }
        let mut positions = Vec::with_capacity(live.len());
        for (step, is_live) in std::mem::take(&mut self.steps).into_iter().zip(live) {
            positions.push(self.steps.len());
            self.steps.add_all(is_live.then_some(step));
        }
        for operand in self.steps.iter_mut().flat_map(|step| &mut step.operands).chain([&mut self.result]) {
            if let Operand::Step(step) = operand {
                *step = positions[*step];
            }
        }
    }
}
