//! The actions that the generator writes for records.

use crate::collections::IdVec;
use crate::diagnostic::Span;
use crate::lean::{Gather, Map};
use crate::lower::infer::Typing;
use crate::lower::program::Action;
use crate::lower::recipe::{ActionId, Operand, Operation, Recipe};
use crate::lower::types::{TypeId, TypeShape};

pub(super) struct Actions<'a> {
    pub all: &'a mut IdVec<ActionId, Action>,
    pub typing: &'a mut Typing,
    known: Map<(Span, String, Vec<TypeId>), ActionId>,
}

impl<'a> Actions<'a> {
    pub fn new(all: &'a mut IdVec<ActionId, Action>, typing: &'a mut Typing) -> Self {
        Self { all, typing, known: Map::default() }
    }

    /// Adds a call of `action` to `recipe`, and returns its result.
    pub fn call(&mut self, recipe: &mut Recipe, action: Action, operands: Vec<Operand>) -> Operand {
        let result = action.result;
        let signature = action.parameters.iter().map(|&(_, of)| of).chain([result]).gather();
        let key = (action.code.span, action.code.text.clone(), signature);
        let id = *self.known.get_or_make(key, |_| self.all.push(action));
        recipe.push(Operation::Call(id), operands, result)
    }

    pub fn option_of(&mut self, inner: TypeId) -> TypeId {
        self.typing.types.intern(TypeShape::Option(inner))
    }

    pub fn range_type(&mut self) -> TypeId {
        self.typing.types.intern(TypeShape::Range(self.typing.location))
    }
}
