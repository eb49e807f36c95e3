//! The recipe of each production, and the user's code as functions.

use super::expand::{Atom, Definition, DefinitionId, Expansion, Production, Source};
use super::infer::{Typing, selected};
use super::{Action, ActionId, Location, Operand, Operation, Recipe, TypeId, TypeShape};
use crate::collections::{IdVec, Map};
use crate::diagnostic::{Diagnostic, Report, Span};
use crate::syntax::ast::{self, Binding, Marker, Pattern, Repetition, Text};
use crate::syntax::mentions;

/// One recipe for each production of each definition.
pub(super) type Recipes = IdVec<DefinitionId, Vec<Recipe>>;

pub(super) fn compile(
    expansion: &Expansion<'_>,
    typing: &Typing,
    report: &mut Report,
) -> (IdVec<ActionId, Action>, Recipes) {
    let mut compiler = Compiler { typing, actions: IdVec::new(), known: Map::default() };
    let mut recipes = Recipes::new();
    for (id, definition) in expansion.definitions.entries() {
        let result = typing.of(Atom::Definition(id));
        let recipe = |production| {
            report.check(compiler.recipe(definition, production, result)).unwrap_or(Recipe::of(Operand::Unit))
        };
        recipes.push(definition.productions.iter().map(recipe).collect());
    }
    (compiler.actions, recipes)
}

struct Compiler<'a> {
    typing: &'a Typing,
    actions: IdVec<ActionId, Action>,
    /// The uses of a macro share an action where their types agree.
    known: Map<(Span, String, Vec<TypeId>), ActionId>,
}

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
        let all = || (0..production.atoms.len()).map(|position| self.operand(production, position)).collect();
        Ok(match (&definition.source, production.atoms.len()) {
            (Source::Marker(Marker::Lookahead), _) => Recipe::of(Operand::Location(Location::Ahead)),
            (Source::Marker(Marker::Lookbehind), _) => Recipe::of(Operand::Location(Location::Behind)),
            (Source::Marker(Marker::Span), _) => Recipe::of(Operand::EmptySpan(Location::Ahead)),
            (Source::Repeat(_, Repetition::Optional), _) => Recipe::step(Operation::Option, all(), result),
            (Source::Repeat(_, Repetition::ZeroOrMore), 1) => Recipe::of(Operand::Symbol(0)),
            (Source::Repeat(..), 2) => Recipe::step(Operation::Push, all(), result),
            (Source::Repeat(..), _) => Recipe::step(Operation::Vec, all(), result),
            (Source::Rule(..) | Source::Group(_), _) => {
                let positions = selected(definition, production);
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
        let variables = variables(alternative)?;
        let location = match &alternative.action {
            None => return Ok(self.without_action(production, positions, result)),
            Some(ast::Action::Code { code, is_fallible: false }) if code.text == "()" && result == TypeId::UNIT => {
                return Ok(Recipe::of(Operand::Unit));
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
        if result == TypeId::UNIT {
            return Recipe::of(Operand::Unit);
        }
        let value =
            |&position: &usize| (self.typing.of(production.atoms[position]), self.operand(production, position));
        self.convert(positions.iter().map(value).collect(), production.span, result)
    }

    /// Makes one value or a tuple of `values`. Where the types are spelled differently, an action at
    /// `span` does it, so that rustc coerces there or reports the mismatch there.
    fn convert(&mut self, values: Vec<(TypeId, Operand)>, span: Span, result: TypeId) -> Recipe {
        match (&values[..], &self.typing.types.all[result].shape) {
            (&[(only, operand)], _) if only == result => return Recipe::of(operand),
            (_, TypeShape::Tuple(members)) if values.iter().map(|(member, _)| member).eq(members) => {
                return Recipe::step(Operation::Tuple, values.iter().map(|&(_, operand)| operand).collect(), result);
            }
            _ => {}
        }
        let arguments: Vec<Argument> =
            values.into_iter().enumerate().map(|(nth, (of, operand))| (format!("__{nth}"), of, operand)).collect();
        let names = arguments.iter().map(|(name, ..)| name.as_str()).collect::<Vec<_>>().join(", ");
        let text = if arguments.len() == 1 { names } else { format!("({names})") };
        self.call(Text { text, span }, arguments, Vec::new(), result, false)
    }

    /// The values that `code` mentions.
    fn arguments(
        &self,
        code: &str,
        alternative: &ast::Alternative,
        production: &Production<'_>,
        positions: &[usize],
    ) -> Vec<Argument> {
        let mut arguments = Vec::new();
        for (nth, &position) in positions.iter().enumerate() {
            let pattern = match &alternative.elements[position].binding {
                Binding::Named(pattern) => declaration(pattern, code),
                _ => Some(format!("__{nth}")).filter(|name| mentions(code, name)),
            };
            let of = self.typing.of(production.atoms[position]);
            arguments.extend(pattern.map(|pattern| (pattern, of, self.operand(production, position))));
        }
        for (name, location) in [("__lookbehind", Location::Behind), ("__lookahead", Location::Ahead)] {
            if positions.is_empty() && mentions(code, name) {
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
        let operands = arguments.iter().map(|&(.., operand)| operand).collect();
        let signature = arguments.iter().map(|&(_, of, _)| of).chain([result]).collect();
        let action = *self.known.entry((code.span, code.text.clone(), signature)).or_insert_with(|| {
            let parameters = arguments.into_iter().map(|(pattern, of, _)| (pattern, of)).collect();
            self.actions.push(Action { code, parameters, variables, result, is_fallible })
        });
        Recipe::step(Operation::Call(action), operands, result)
    }
}

/// The names that an alternative binds.
fn variables(alternative: &ast::Alternative) -> Result<Vec<String>, Diagnostic> {
    let mut names: Vec<&Text> = Vec::new();
    let mut pending: Vec<&Pattern> = Vec::new();
    for element in alternative.elements.iter().rev() {
        if let Binding::Named(pattern) = &element.binding {
            pending.push(pattern);
        }
    }
    while let Some(pattern) = pending.pop() {
        match pattern {
            Pattern::Tuple(members) => pending.extend(members.iter().rev()),
            Pattern::Variable { name, .. } if name.text == "_" => {}
            Pattern::Variable { name, .. } => {
                if let Some(first) = names.iter().find(|first| first.text == name.text) {
                    let error = Diagnostic::error(name.span, format!("`{}` is bound twice", name.text));
                    return Err(error.label(first.span, "first here"));
                }
                names.push(name);
            }
        }
    }
    let Some(named) = names.first() else { return Ok(Vec::new()) };
    if let Some(chosen) = alternative.elements.iter().find(|element| matches!(element.binding, Binding::Chosen)) {
        return Err(Diagnostic::error(chosen.span, "this symbol needs a name too")
            .label(named.span, "because this one has one"));
    }
    if alternative.action.is_none() {
        return Err(Diagnostic::error(named.span, "a named symbol needs an action that uses it")
            .help("add `=> …`, or choose the value with `<Symbol>`"));
    }
    Ok(names.into_iter().map(|name| name.text.clone()).collect())
}

/// `pattern` as a function's parameter, without the names that `code` does not mention.
fn declaration(pattern: &Pattern, code: &str) -> Option<String> {
    match pattern {
        Pattern::Variable { name, is_mutable } => (name.text != "_" && mentions(code, &name.text))
            .then(|| format!("{}{}", if *is_mutable { "mut " } else { "" }, name.text)),
        Pattern::Tuple(members) => {
            Some(tuple(members.iter().map(|member| declaration(member, code).unwrap_or_else(|| "_".to_owned()))))
        }
    }
}

/// `pattern` as an expression.
fn expression(pattern: &Pattern) -> String {
    match pattern {
        Pattern::Variable { name, .. } => name.text.clone(),
        Pattern::Tuple(members) => tuple(members.iter().map(expression)),
    }
}

fn tuple(members: impl Iterator<Item = String>) -> String {
    format!("({})", members.collect::<Vec<_>>().join(", "))
}

/// Writes out each `<>`. This works on the text, as in LALRPOP, so that it reaches into format strings.
fn substitute(code: &Text, alternative: &ast::Alternative, positions: &[usize]) -> Result<Text, Diagnostic> {
    let mut is_named = false;
    let name = |(nth, &position): (usize, &usize)| match &alternative.elements[position].binding {
        Binding::Named(pattern) => {
            is_named = true;
            expression(pattern)
        }
        _ => format!("__{nth}"),
    };
    let names: Vec<String> = positions.iter().enumerate().map(name).collect();
    let holes = code.text.matches("<>").count();
    let text = if holes <= 1 || names.len() == 1 || is_named {
        code.text.replace("<>", &names.join(", "))
    } else if holes == names.len() {
        names.iter().fold(code.text.clone(), |text, name| text.replacen("<>", name, 1))
    } else {
        let message = format!("this action has {holes} `<>`, and the alternative selects {}", names.len());
        return Err(Diagnostic::error(code.span, message)
            .note("one `<>` stands for all selected values; several stand for one value each")
            .help("name the values: `<name:Symbol>`"));
    };
    Ok(Text { text, span: code.span })
}
