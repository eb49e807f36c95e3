//! The type of every symbol.

mod singles;
mod typing;

pub(super) use typing::{Typing, selected};

use super::expand::{Atom, Definition, DefinitionId, Expansion, Production, Source};
use super::tokens::Declared;
use super::types::{TypeId, TypePart, TypeShape, Types};
use crate::collections::IdVec;
use crate::diagnostic::{Diagnostic, Limit, Limits, Report};
use crate::lean::{Gather, Map};
use crate::rust::{self, TokenPattern};
use crate::syntax::ast::{self, Action, Marker, Repetition, TypePiece};
use std::collections::VecDeque;
use typing::Reading;

pub(super) fn infer(
    declared: &Declared<'_>,
    expansion: &Expansion<'_>,
    limits: &Limits,
    report: &mut Report,
) -> Option<Typing> {
    let typing = infer_with(Reading::Tuple, declared, expansion, limits, report)?;
    if singles::mean_their_member(&typing, expansion) {
        return infer_with(Reading::Member, declared, expansion, limits, report);
    }
    Some(typing)
}

/// The types of a grammar that only builds trees.
pub(super) fn all_unit(
    declared: &Declared<'_>,
    expansion: &Expansion<'_>,
    limits: &Limits,
    report: &mut Report,
) -> Typing {
    let typing = Typing::of_tokens(Reading::Tuple, declared, expansion, limits, report);
    Typing { definitions: expansion.definitions.map(|_| Some(TypeId::UNIT)), ..typing }
}

fn infer_with(
    reading: Reading,
    declared: &Declared<'_>,
    expansion: &Expansion<'_>,
    limits: &Limits,
    report: &mut Report,
) -> Option<Typing> {
    let mut typing = Typing::of_tokens(reading, declared, expansion, limits, report);
    // An attempt is one production of one definition. It waits for the first type that it lacks.
    let mut waiting = expansion.definitions.map(|_| Vec::new());
    let mut ready = VecDeque::new();
    for (id, definition) in expansion.definitions.entries() {
        let attempts = if is_inferred(definition) { definition.productions.len() } else { 1 };
        ready.extend((0..attempts).map(|production| (id, production)));
    }
    while let Some((id, production)) = ready.pop_front() {
        let definition = &expansion.definitions[id];
        match (typing.attempt(definition, production), typing.definitions[id]) {
            (Err(lacking), _) => waiting[lacking].push((id, production)),
            (Ok(None), _) => {}
            (Ok(Some(found)), None) => {
                report.check(typing.check_size(found, definition, limits))?;
                typing.definitions[id] = Some(found);
                ready.extend(std::mem::take(&mut waiting[id]));
            }
            (Ok(Some(found)), Some(known)) => {
                report.check(typing.check_agreement(found, known, definition, production));
            }
        }
    }
    report.extend(failures(&typing, expansion));
    report.clean().map(|()| typing)
}

/// Whether it is the productions that show the type.
fn is_inferred(definition: &Definition<'_>) -> bool {
    matches!(definition.source, Source::Rule(..) | Source::Group(_)) && definition.declared_type.is_none()
}

/// An error for each rule that has no type, but not for those that only depend on such a rule.
fn failures(typing: &Typing, expansion: &Expansion<'_>) -> Vec<Diagnostic> {
    let untyped = expansion
        .definitions
        .entries()
        .filter(|(id, definition)| typing.definitions[*id].is_none() && definition.rule.is_some());
    let has_code = |production: &Production<'_>| production.alternative.is_some_and(|written| written.action.is_some());
    let (hopeless, circular): (Vec<_>, Vec<_>) = untyped
        .map(|(_, definition)| definition)
        .partition(|definition| is_inferred(definition) && definition.productions.iter().all(has_code));
    let (culprits, reason) = match hopeless.is_empty() {
        false => (hopeless, "only an alternative without an action shows the type"),
        true => (circular, "the type depends on itself"),
    };
    let error = |definition: &Definition<'_>| {
        let name = &definition.written_name;
        Diagnostic::error(definition.span, format!("cannot infer the type of `{name}`"))
            .here(reason)
            .help("declare it: `Name: Type = …`")
    };
    culprits.into_iter().map(error).gather()
}

impl Typing {
    fn of_tokens(
        reading: Reading,
        declared: &Declared<'_>,
        expansion: &Expansion<'_>,
        limits: &Limits,
        report: &mut Report,
    ) -> Self {
        let mut types = Types::new(limits.get(Limit::MacroSize), &declared.imports);
        let mut written = |types: &mut Types, written: &ast::Type| {
            if written.pieces.iter().any(|piece| matches!(piece, TypePiece::Of(_))) {
                report.push(Diagnostic::error(written.span, "only a rule's type can refer to a symbol's"));
            }
            written_type(types, written, &[], reading)
        };
        let error = match declared.error_type {
            Some(error) => written(&mut types, error),
            None => types.intern(TypeShape::Primitive("&'static str")),
        };
        let mut bound_tokens = Map::default();
        let (location, token, plain_token) = if let Some((token, conversions)) = declared.external {
            let location = declared.location_type.map_or(TypeId::UNIT, |location| written(&mut types, location));
            let token = written(&mut types, token);
            for conversion in conversions.iter().filter(|conversion| !conversion.bindings.is_empty()) {
                // The first side of a `|` gives the types.
                let mut members = Vec::new();
                for (binding, value) in conversion.bindings.iter().zip(TokenPattern::new(&conversion.fragments).marks) {
                    let member = written(&mut types, binding);
                    if value == members.len() {
                        members.push(member);
                    }
                }
                bound_tokens.insert(conversion.name.spelling.clone(), types.tuple(members));
            }
            (location, token, token)
        } else {
            let text = if declared.is_bytes { "&'input [u8]" } else { "&'input str" };
            let shapes = [
                TypeShape::Primitive("usize"),
                TypeShape::Token { is_bytes: declared.is_bytes },
                TypeShape::Primitive(text),
            ];
            shapes.map(|shape| types.intern(shape)).into()
        };
        let recovery = types.intern(TypeShape::Recovery([location, token, error]));
        let (tokens, definitions) = (IdVec::new(), expansion.definitions.map(|_| None));
        let mut typing =
            Self { types, location, token, error, recovery, plain_token, bound_tokens, tokens, definitions, reading };
        typing.tokens = expansion.tokens.values().map(|spelling| typing.of_token(spelling));
        typing
    }

    /// The type that a production shows, if it shows one, or the definition whose type it needs first.
    fn attempt(&mut self, definition: &Definition<'_>, production: usize) -> Result<Option<TypeId>, DefinitionId> {
        if let Some(declared) = definition.declared_type {
            let argument = |&(position, atom): &(usize, Atom)| Ok((position, self.so_far(atom)?));
            let arguments: Vec<_> =
                definition.type_arguments.iter().map(argument).collect::<Result<_, DefinitionId>>()?;
            return Ok(Some(written_type(&mut self.types, declared, &arguments, self.reading)));
        }
        let shape = match definition.source {
            Source::Repeat(atom, Repetition::Optional) => TypeShape::Option(self.so_far(atom)?),
            Source::Repeat(atom, _) => TypeShape::Vec(self.so_far(atom)?),
            Source::Marker(Marker::Span) => TypeShape::Range(self.location),
            Source::Marker(_) => return Ok(Some(self.location)),
            Source::Rule(..) | Source::Group(_) => {
                let production = &definition.productions[production];
                return match production.alternative.and_then(|written| written.action.as_ref()) {
                    Some(Action::Code { .. }) => Ok(None),
                    Some(Action::Lookahead | Action::Lookbehind) => Ok(Some(self.location)),
                    None => {
                        let members = selected(production).into_iter().map(|at| self.so_far(production.atoms[at]));
                        let members = members.collect::<Result<_, _>>()?;
                        Ok(Some(self.types.tuple(members)))
                    }
                };
            }
        };
        Ok(Some(self.types.intern(shape)))
    }

    fn check_size(&self, found: TypeId, definition: &Definition<'_>, limits: &Limits) -> Result<(), Diagnostic> {
        let found = &self.types.all[found];
        let sizes = [(Limit::Nesting, found.depth), (Limit::MacroSize, found.text.len())];
        match sizes.into_iter().find(|&(limit, size)| size > limits.get(limit)) {
            Some((limit, _)) => Err(limits.exceeded(limit, definition.span, "the type of this symbol is too large")),
            None => Ok(()),
        }
    }

    fn check_agreement(
        &self,
        found: TypeId,
        known: TypeId,
        definition: &Definition<'_>,
        production: usize,
    ) -> Result<(), Diagnostic> {
        if found == known {
            return Ok(());
        }
        let (found, known) = (self.types.short_text(found), self.types.short_text(known));
        if rust::types::are_alike(&found, &known) {
            return Ok(());
        }
        let name = &definition.written_name;
        let (message, help) = match definition.source {
            Source::Group(_) => (
                format!("the sides of `{name}` have different types"),
                "choose each side's value with `<…>`, or write a rule with a type",
            ),
            _ => (
                format!("the alternatives of `{name}` have different types"),
                "choose the value with `<…>`, or declare the rule's type and write an action",
            ),
        };
        Err(Diagnostic::error(definition.productions[production].span, message)
            .here(format!("this is `{found}`, and another is `{known}`"))
            .help(help))
    }
}

/// `written`, with the given types in place of the pieces at their positions.
fn written_type(types: &mut Types, written: &ast::Type, arguments: &[(usize, TypeId)], reading: Reading) -> TypeId {
    let part = |(position, piece): (usize, &TypePiece)| match (arguments.iter().find(|(at, _)| *at == position), piece)
    {
        (Some(&(_, argument)), _) => TypePart::Type(argument),
        (None, TypePiece::Text(text) | TypePiece::Name(text)) => TypePart::Text(text.clone()),
        (None, TypePiece::Of(_)) => TypePart::Type(TypeId::UNIT),
    };
    let parts = written.pieces.iter().enumerate().map(part).gather();
    let parts = match reading {
        Reading::Tuple => parts,
        Reading::Member => singles::unwrapped(parts),
    };
    types.intern(TypeShape::Written(parts, written.span))
}
