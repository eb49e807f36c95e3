//! The actions that records need: small ones of our own, and the user's in forms that a record can pass through.

use super::values::tuple;
use crate::collections::{IdVec, Map, Set};
use crate::diagnostic::Span;
use crate::lower::infer::Typing;
use crate::lower::program::Action;
use crate::lower::recipe::{ActionId, Operand, Operation, Recipe};
use crate::lower::types::{TypeId, TypeShape};
use crate::syntax::ast::Text;

const LINTS: &str = "unused_braces, unused_qualifications, dropping_copy_types, dropping_references, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction";

pub(super) struct Actions<'a> {
    all: &'a mut IdVec<ActionId, Action>,
    pub typing: &'a mut Typing,
    /// The actions before these are the originals.
    first_added: ActionId,
    known: Map<(Span, String, Vec<TypeId>), ActionId>,
    /// Where the code stands that has a guarded form.
    guarded: Set<Span>,
    /// Where the code stands that has any other form.
    reshaped: Set<Span>,
}

impl<'a> Actions<'a> {
    pub fn new(all: &'a mut IdVec<ActionId, Action>, typing: &'a mut Typing) -> Self {
        let (known, guarded, reshaped) = Default::default();
        Self { first_added: all.next_id(), all, typing, known, guarded, reshaped }
    }

    /// An action with `statements` of our own.
    pub fn synthetic(
        &mut self,
        span: Span,
        parameters: Vec<(String, TypeId)>,
        statements: &str,
        result: TypeId,
    ) -> ActionId {
        let code = Text { text: format!("#[allow({LINTS})] {{ {statements} }}"), span };
        self.add(Action { code, parameters, variables: Vec::new(), result, is_fallible: false })
    }

    /// `action` as a function of `(carried, arguments)`, which drops `carried` last.
    pub fn holding(&mut self, action: ActionId, carried: TypeId) -> ActionId {
        let (pattern, arguments) = self.parameters_as_one(action);
        let parameters = vec![(format!("(__carried, {pattern})"), self.typing.types.tuple(vec![carried, arguments]))];
        self.reshaped.insert(self.all[action].code.span);
        self.add(Action { parameters, ..self.all[action].clone() })
    }

    /// `action` as a function from `(carried, Option<arguments>, None)` to `(carried, Option<result>)`.
    ///
    /// The code stands in a closure, so that `return` and `?` keep their meaning. The `None` tells rustc the
    /// closure's type in time for the code's result to be coerced to it.
    pub fn guarded(&mut self, action: ActionId, carried: TypeId) -> ActionId {
        let (pattern, arguments) = self.parameters_as_one(action);
        let original = self.all[action].clone();
        let (given, made) = (self.option_of(arguments), self.option_of(original.result));
        let (method, result) = match original.is_fallible {
            true => ("or_else", "__made.transpose().map(|__made| (__carried, __made))"),
            false => ("unwrap_or_else", "(__carried, __made)"),
        };
        let Text { text, span } = original.code;
        let text = format!(
            "#[allow({LINTS})] {{ \
             let __made = __given.map(|__given| __none.ok_or(__given).{method}(|{pattern}| {{ {text} }})); {result} }}"
        );
        let parameters =
            vec![("(__carried, __given, __none)".to_owned(), self.typing.types.tuple(vec![carried, given, made]))];
        let result = self.typing.types.tuple(vec![carried, made]);
        self.guarded.insert(span);
        self.reshaped.insert(span);
        self.add(Action { code: Text { text, span }, parameters, result, ..original })
    }

    pub fn has_code(&self, action: ActionId) -> bool {
        !self.all[action].code.text.is_empty()
    }

    /// The types that an action with one parameter takes and gives.
    pub fn input_and_output(&self, action: ActionId) -> (TypeId, TypeId) {
        (self.all[action].parameters[0].1, self.all[action].result)
    }

    /// Adds a call to `recipe`, and returns its result.
    pub fn call(&self, recipe: &mut Recipe, action: ActionId, operands: Vec<Operand>) -> Operand {
        recipe.push(Operation::Call(action), operands, self.all[action].result)
    }

    pub fn option_of(&mut self, inner: TypeId) -> TypeId {
        self.typing.types.intern(TypeShape::Option(inner))
    }

    pub fn range_type(&mut self) -> TypeId {
        self.typing.types.intern(TypeShape::Range(self.typing.location))
    }

    /// Leaves one text of each piece of the user's code, as only one can stand on the lines that it has in the
    /// grammar. `recipes` are all that the parser runs.
    pub fn remove_originals(mut self, mut recipes: Vec<&mut Recipe>) {
        if self.reshaped.is_empty() {
            return;
        }
        let mut called = Set::default();
        for recipe in &mut recipes {
            **recipe = self.with_guards(recipe);
            called.extend(recipe.calls_mut().map(|action| *action));
        }
        let mut new_ids: IdVec<ActionId, ActionId> = IdVec::new();
        for action in std::mem::take(self.all).into_vec() {
            let id = new_ids.push(self.all.next_id());
            if called.contains(&id) || !self.reshaped.contains(&action.code.span) {
                self.all.push(action);
            }
        }
        for action in recipes.into_iter().flat_map(Recipe::calls_mut) {
            *action = new_ids[*action];
        }
    }

    /// `recipe`, calling the guarded form of each original that has one.
    fn with_guards(&mut self, recipe: &Recipe) -> Recipe {
        let (mut changed, mut results) = (Recipe::of(Operand::Unit), Vec::new());
        let moved =
            |operand, results: &[Operand]| if let Operand::Step(step) = operand { results[step] } else { operand };
        for step in &recipe.steps {
            let operands = step.operands.iter().map(|&operand| moved(operand, &results)).collect();
            results.push(match step.operation {
                Operation::Call(action)
                    if action < self.first_added && self.guarded.contains(&self.all[action].code.span) =>
                {
                    self.call_guarded(&mut changed, action, operands)
                }
                operation => changed.push(operation, operands, step.result),
            });
        }
        changed.result = moved(recipe.result, &results);
        changed
    }

    fn call_guarded(&mut self, recipe: &mut Recipe, action: ActionId, operands: Vec<Operand>) -> Operand {
        let guarded = self.guarded(action, TypeId::UNIT);
        let ((given, made), original) = (self.input_and_output(guarded), self.all[action].clone());
        // At the start of the code, these come before it and so take none of its lines.
        let span = Span { end: original.code.span.start, ..original.code.span };
        let types = original.parameters.iter().enumerate();
        let parameters: Vec<_> = types.map(|(nth, &(_, of))| (format!("__{nth}"), of)).collect();
        let arguments = tuple(parameters.iter().map(|(name, _)| name.clone()).collect());
        let wrap = self.synthetic(span, parameters, &format!("((), __rt::Some({arguments}), __rt::None)"), given);
        let unwrap = self.synthetic(span, vec![("__made".to_owned(), made)], "__made.1.unwrap()", original.result);
        let given = self.call(recipe, wrap, operands);
        let made = self.call(recipe, guarded, vec![given]);
        self.call(recipe, unwrap, vec![made])
    }

    /// The pattern and the type of all the parameters of `action` together.
    fn parameters_as_one(&mut self, action: ActionId) -> (String, TypeId) {
        let (patterns, types) = self.all[action].parameters.iter().cloned().unzip();
        (tuple(patterns), self.typing.types.tuple(types))
    }

    fn add(&mut self, action: Action) -> ActionId {
        let signature = action.parameters.iter().map(|&(_, of)| of).chain([action.result]).collect();
        let key = (action.code.span, action.code.text.clone(), signature);
        *self.known.entry(key).or_insert_with(|| self.all.push(action))
    }
}
