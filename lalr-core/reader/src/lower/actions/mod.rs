//! The recipe of each production, and the user's code as functions.

mod bindings;
mod drops;

use super::expand::{Atom, Definition, DefinitionId, Expansion, Production, Source};
use super::infer::{Typing, selected};
use super::program::{Action, HELD};
use super::recipe::{ActionId, Location, Operand, Operation, Recipe};
use super::types::{TypeId, TypeShape};
use crate::collections::IdVec;
use crate::diagnostic::{Diagnostic, Report, Span};
use crate::lean::{Collection, Gather, Map};
use crate::rust::Mentions;
use crate::syntax::ast::{self, Binding, Marker, Repetition, Text};
use bindings::{declaration, substitute, variables};
use drops::Guards;

/// One recipe for each production of each definition.
pub(super) type Recipes = IdVec<DefinitionId, Vec<Recipe>>;

/// Those of a grammar that only builds trees.
pub(super) fn none(expansion: &Expansion<'_>) -> (IdVec<ActionId, Action>, Recipes) {
    (
        IdVec::new(),
        expansion.definitions.map(|definition| vec![Recipe::of(Operand::Unit); definition.productions.len()]),
    )
}

pub(super) fn compile(
    expansion: &Expansion<'_>,
    typing: &Typing,
    has_tree: bool,
    report: &mut Report,
) -> (IdVec<ActionId, Action>, Recipes) {
    let mut compiler = Compiler {
        typing,
        has_tree,
        guards: Guards::new(expansion, typing),
        actions: IdVec::new(),
        known: Map::default(),
    };
    let mut recipes = Recipes::new();
    for (id, definition) in expansion.definitions.entries() {
        let result = typing.of(Atom::Definition(id));
        let recipe = |production| {
            report.check(compiler.recipe(definition, production, result)).unwrap_or(Recipe::of(Operand::Unit))
        };
        recipes.push(definition.productions.iter().map(recipe).gather());
    }
    (compiler.actions, recipes)
}

struct Compiler<'a> {
    typing: &'a Typing,
    has_tree: bool,
    guards: Guards,
    actions: IdVec<ActionId, Action>,
    /// The uses of a macro share an action where their types agree.
    known: Map<ActionKey, ActionId>,
}

/// An action's place, code, parameters and result.
type ActionKey = (Span, String, Vec<(String, TypeId)>, TypeId);

/// A value that an action takes: its pattern, its type and where it comes from.
type Argument = (String, TypeId, Operand);

impl Compiler<'_> {
    fn operand(&self, production: &Production<'_>, position: usize) -> Operand {
        if self.typing.of(production.atoms[position]) == TypeId::UNIT {
            Operand::Unit
        } else {
            Operand::Symbol(position)
        }
    }

    fn recipe(
        &mut self,
        definition: &Definition<'_>,
        production: &Production<'_>,
        result: TypeId,
    ) -> Result<Recipe, Diagnostic> {
        let all = || (0..production.atoms.len()).map(|position| self.operand(production, position)).gather();
        Ok(match (&definition.source, production.atoms.len()) {
            (Source::Marker(Marker::Lookahead), _) => Recipe::of(Operand::Location(Location::Ahead)),
            (Source::Marker(Marker::Lookbehind), _) => Recipe::of(Operand::Location(Location::Behind)),
            (Source::Marker(Marker::Span), _) => Recipe::of(Operand::EmptySpan(Location::Ahead)),
            (Source::Repeat(_, Repetition::Optional), _) => Recipe::step(Operation::Option, all(), result),
            (Source::Repeat(_, Repetition::ZeroOrMore), 1) => Recipe::of(Operand::Symbol(0)),
            (Source::Repeat(..), 2) => Recipe::step(Operation::Push, all(), result),
            (Source::Repeat(..), _) => Recipe::step(Operation::Vec, all(), result),
            (Source::Rule(..) | Source::Group(_), _) => {
                let positions = selected(production);
                match production.alternative {
                    Some(alternative) => self.written(alternative, production, &positions, result)?,
                    None => self.without_action(production, &positions, result),
                }
            }
        })
    }

    fn written(
        &mut self,
        alternative: &ast::Alternative,
        production: &Production<'_>,
        positions: &[usize],
        result: TypeId,
    ) -> Result<Recipe, Diagnostic> {
        // A tree has a use for names that no action reads.
        let variables =
            if self.has_tree && alternative.action.is_none() { Vec::new() } else { variables(alternative)? };
        let location = match &alternative.action {
            None => return Ok(self.without_action(production, positions, result)),
            Some(ast::Action::Code { code, is_fallible: false }) if code.text == "()" && result == TypeId::UNIT => {
                return Ok(self.without_action(production, positions, result));
            }
            Some(ast::Action::Code { code, is_fallible }) => {
                let code = substitute(code, alternative, positions)?;
                let arguments = self.arguments(&code.text, alternative, production, positions);
                return Ok(self.call(code, arguments, variables, result, *is_fallible));
            }
            Some(ast::Action::Lookahead) => Location::Ahead,
            Some(ast::Action::Lookbehind) => Location::Behind,
        };
        if !production.atoms.is_empty() {
            return Err(Diagnostic::error(alternative.span, "only an empty alternative can end in `=>@L` or `=>@R`")
                .help("put `<@L>` or `<@R>` among the symbols"));
        }
        Ok(self.convert(vec![(self.typing.location, Operand::Location(location))], production.span, result))
    }

    fn without_action(&mut self, production: &Production<'_>, positions: &[usize], result: TypeId) -> Recipe {
        let kept = if result == TypeId::UNIT { &[] } else { positions };
        let left_out = (0..production.atoms.len()).filter(|position| kept.binary_search(position).is_err());
        let dropped: Vec<_> = left_out.filter_map(|position| self.held(production, position)).gather();
        let mut recipe = Recipe::of(Operand::Unit);
        if !dropped.is_empty() {
            let nothing = Text { text: String::new(), span: production.span };
            recipe = self.call(nothing, dropped, Vec::new(), TypeId::UNIT, false);
        }
        if result != TypeId::UNIT {
            let value = |&at: &usize| (self.typing.of(production.atoms[at]), self.operand(production, at));
            let value = self.convert(kept.iter().map(value).gather(), production.span, result);
            recipe.result = recipe.append(&value, |operand| operand);
        }
        recipe
    }

    /// The value at `position` as an argument that is only there to be dropped, if the time of that can matter.
    fn held(&self, production: &Production<'_>, position: usize) -> Option<Argument> {
        let atom = production.atoms[position];
        // Where parameters are made into one tuple, a `_` would be dropped after those that have names.
        self.guards.has(atom).then(|| (format!("{HELD}{position}"), self.typing.of(atom), Operand::Symbol(position)))
    }

    /// Makes one value or a tuple of `values`. Where the types are spelled differently, an action at
    /// `span` does it, so that rustc coerces there or reports the mismatch there.
    fn convert(&mut self, values: Vec<(TypeId, Operand)>, span: Span, result: TypeId) -> Recipe {
        match (&values[..], &self.typing.types.all[result].shape) {
            (&[(only, operand)], _) if only == result => return Recipe::of(operand),
            (_, TypeShape::Tuple(members)) if values.iter().map(|(member, _)| member).eq(members) => {
                return Recipe::step(Operation::Tuple, values.iter().map(|&(_, operand)| operand).gather(), result);
            }
            _ => {}
        }
        let arguments: Vec<Argument> =
            values.into_iter().enumerate().map(|(nth, (of, operand))| (format!("__{nth}"), of, operand)).gather();
        let names = arguments.iter().map(|(name, ..)| name.as_str()).gather::<Vec<_>>().join(", ");
        let text = if arguments.len() == 1 { names } else { format!("({names})") };
        self.call(Text { text, span }, arguments, Vec::new(), result, false)
    }

    /// The values that `code` mentions, and those that have to live until it ends.
    fn arguments(
        &self,
        code: &str,
        alternative: &ast::Alternative,
        production: &Production<'_>,
        positions: &[usize],
    ) -> Vec<Argument> {
        let (mentions, mut arguments) = (Mentions::new(code), Vec::new());
        for (position, element) in alternative.elements.iter().enumerate() {
            let pattern = match (&element.binding, positions.binary_search(&position)) {
                (Binding::Named(pattern), _) => declaration(pattern, &mentions),
                (_, Ok(nth)) => Some(format!("__{nth}")).filter(|name| mentions.uses(name)),
                (_, Err(_)) => None,
            };
            let of = self.typing.of(production.atoms[position]);
            let read = pattern.map(|pattern| (pattern, of, self.operand(production, position)));
            arguments.add_all(read.or_else(|| self.held(production, position)));
        }
        for (name, location) in [("__lookbehind", Location::Behind), ("__lookahead", Location::Ahead)] {
            if positions.is_empty() && mentions.uses(name) {
                arguments.push((format!("ref {name}"), self.typing.location, Operand::Location(location)));
            }
        }
        arguments
    }

    fn call(
        &mut self,
        code: Text,
        arguments: Vec<Argument>,
        variables: Vec<String>,
        result: TypeId,
        is_fallible: bool,
    ) -> Recipe {
        let operands = arguments.iter().map(|&(.., operand)| operand).gather();
        let parameters: Vec<_> = arguments.into_iter().map(|(pattern, of, _)| (pattern, of)).gather();
        let key = (code.span, code.text.clone(), parameters.clone(), result);
        let action = *self
            .known
            .get_or_make(key, |_| self.actions.push(Action { code, parameters, variables, result, is_fallible }));
        Recipe::step(Operation::Call(action), operands, result)
    }
}
