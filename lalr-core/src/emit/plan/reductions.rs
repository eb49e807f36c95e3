//! The distinct things that a parser's reductions do. Many rules do the same, and many do nothing.

use super::{StackId, Storage};
use crate::collections::{IdVec, Interner, define_id};
use crate::grammar::{Grammar, NonterminalId, RuleId};
use crate::lean::Gather;
use crate::lower::{Operand, Recipe};
use crate::tree::{Step, Trees};

define_id! {
    /// A [`Routine`].
    RoutineId
}
define_id! {
    /// A [`Reduction`].
    ReductionId
}

/// What a reduction does to the values.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::emit) struct Routine {
    /// Where each symbol's value is.
    pub inputs: Vec<Option<StackId>>,
    pub recipe: Recipe,
    pub output: Option<StackId>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::emit) struct Reduction {
    /// With none, the values are already as they should be.
    pub routine: Option<RoutineId>,
    pub length: usize,
    pub lhs: NonterminalId,
    pub tree: Step,
}

pub(in crate::emit) struct Reductions {
    pub all: IdVec<ReductionId, Reduction>,
    /// The rules of `$accept` have none.
    pub of_rules: IdVec<RuleId, Option<ReductionId>>,
    /// The first rule that performs each.
    pub first_rules: IdVec<ReductionId, RuleId>,
    pub routines: IdVec<RoutineId, Routine>,
    /// The first rule that runs each routine.
    pub examples: IdVec<RoutineId, RuleId>,
}

impl Reductions {
    pub fn new(grammar: &Grammar, storage: &Storage, trees: Option<&Trees>) -> Self {
        let mut first_rules = IdVec::new();
        let (mut all, mut routines, mut examples) = (Interner::default(), Interner::default(), IdVec::new());
        let reduction = |(id, rule): (RuleId, &crate::grammar::Rule)| {
            if rule.lhs == NonterminalId::ACCEPT {
                return None;
            }
            let inputs = rule.rhs.iter().map(|&symbol| storage.stack(symbol)).gather();
            let routine =
                Routine { inputs, recipe: storage.recipes[id].clone(), output: storage.nonterminals[rule.lhs] };
            let routine = (!routine.is_idle()).then(|| routines.intern(&routine));
            if routine == Some(examples.next_id()) {
                examples.push(id);
            }
            let tree = trees.map_or_else(Step::default, |trees| trees.step(id));
            let reduction = all.intern(&Reduction { routine, length: rule.rhs.len(), lhs: rule.lhs, tree });
            if reduction == first_rules.next_id() {
                first_rules.push(id);
            }
            Some(reduction)
        };
        let of_rules = grammar.rules.entries().map(reduction).gather();
        Self { all: all.into_values(), of_rules, first_rules, routines: routines.into_values(), examples }
    }

    /// Whether `rule` only renames the symbol on top.
    pub fn is_renaming(&self, rule: RuleId) -> bool {
        let reduction = self.of_rules[rule].map(|id| &self.all[id]);
        reduction.is_some_and(|own| own.length == 1 && own.routine.is_none() && own.tree == Step::default())
    }
}

impl Routine {
    /// The symbol whose value is where the result will be: the lowest on the output's stack.
    pub fn in_place(&self) -> Option<usize> {
        self.inputs.iter().position(|input| input.is_some() && *input == self.output)
    }

    fn is_idle(&self) -> bool {
        let stays = self.in_place().map_or(Operand::Unit, Operand::Symbol);
        self.recipe.steps.is_empty()
            && self.recipe.result == stays
            && self.inputs.iter().flatten().count() == usize::from(self.output.is_some())
    }
}
