//! The generics, the parameters and the types that generated items share, as the outer module spells them.

use super::generics::Generics;
use crate::collections::IdVec;
use crate::diagnostic::Span;
use crate::lean::Gather;
use crate::lower::{Action, ActionId, Lexer, Program, Semantics, TypeId, TypePart, TypeShape};
use crate::rust::types::{Outline, is_primitive, with_primitives_from};
use crate::rust::{Imports, Mentions, one_line};

/// Where the primitive types are, if the grammar gives the name of one to a type of its own.
const PRIMITIVE_MODULE: &str = "__core::primitive";

/// In one file, only a longer type gets an alias.
const LONGEST_SPELLED: usize = 100;

/// A type that the user wrote.
pub(in crate::emit) struct WrittenType {
    pub id: TypeId,
    pub span: Span,
    pub definition: String,
    /// What the rest of the module calls it, to be brief or so that rustc reports a fault in it once, on its own line.
    pub alias: Option<String>,
}

/// A parameter that all actions can see.
pub(in crate::emit) struct Parameter {
    pub name: String,
    pub written_type: String,
}

pub(in crate::emit) struct Signature {
    /// The generics of the public items.
    pub all: Generics,
    /// Those that the struct of values declares.
    pub held: Generics,
    /// The others, which each of its methods declares.
    pub lent: Generics,
    /// Those that the types of `extern` tokens, their locations and their errors need.
    pub of_tokens: Generics,
    /// The grammar's parameters, and last the built-in lexer's `input`.
    pub parameters: Vec<Parameter>,
    pub written_types: Vec<WrittenType>,
    /// How generated code spells each type.
    pub type_texts: IdVec<TypeId, String>,
    /// For each action, the positions of the parameters that it takes.
    pub action_parameters: IdVec<ActionId, Vec<usize>>,
    /// Whether a primitive type that generated code names has to be spelled with its path.
    pub hides_primitive: bool,
}

impl Signature {
    pub fn new(program: &Program, imports: &Imports, is_mapped: bool) -> Self {
        let (all, types) = (Generics::new(program), &program.semantics.types);
        let outlines = types.map(|value_type| Outline::new(&value_type.text));
        let (held, lent) = all.split(&outlines);
        let Semantics { location_type, token_type, error_type, .. } = program.semantics;
        let of_tokens = match program.lexer {
            Lexer::External(_) => all.needed_by(&[location_type, token_type, error_type].map(|id| &outlines[id])),
            Lexer::BuiltIn(_) => Generics::default(),
        };
        let mut signature = Self {
            all,
            held,
            lent,
            of_tokens,
            parameters: Vec::new(),
            written_types: Vec::new(),
            type_texts: IdVec::new(),
            action_parameters: IdVec::new(),
            hides_primitive: ["bool", "str", "u8", "usize"].iter().any(|name| imports.hides_primitive(name)),
        };
        for (name, written) in &program.interface.header.parameters {
            signature.parameters.push(Parameter { name: name.text.clone(), written_type: one_line(&written.text) });
        }
        if let Lexer::BuiltIn(lexicon) = &program.lexer {
            let written_type = signature.own_code(if lexicon.is_bytes { "&'input [u8]" } else { "&'input str" });
            signature.parameters.push(Parameter { name: "input".to_owned(), written_type });
        }
        let outlines_of_parameters: Vec<_> =
            signature.parameters.iter().map(|known| Outline::new(&known.written_type)).gather();
        signature.action_parameters =
            program.semantics.actions.map(|action| signature.taken_by(action, &outlines_of_parameters));
        for (id, value_type) in types.entries() {
            let wants_alias = is_mapped || value_type.text.len() > LONGEST_SPELLED;
            let text = signature.spell(id, &value_type.shape, Some(&outlines[id]).filter(|_| wants_alias), imports);
            signature.type_texts.push(text);
        }
        signature
    }

    /// The generator's own `code`, with primitive types that mean what they say.
    pub fn own_code(&self, code: &str) -> String {
        if self.hides_primitive { with_primitives_from(PRIMITIVE_MODULE, code) } else { code.to_owned() }
    }

    /// The parameters that `action` mentions, and those whose type may imply a bound that it needs.
    fn taken_by(&self, action: &Action, outlines: &[Outline]) -> Vec<usize> {
        if action.is_generated() {
            return (0..self.parameters.len()).filter(|_| action.has_calls()).gather();
        }
        let mentions = Mentions::new(&action.code.text);
        let is_seen = |name: &String| !action.variables.contains(name) && mentions.may_use(name);
        let is_taken = |&position: &usize| {
            self.may_imply_bound(&outlines[position], outlines, &action.code.text)
                || is_seen(&self.parameters[position].name)
        };
        (0..self.parameters.len()).filter(|position| !action.only_drops() && is_taken(position)).gather()
    }

    /// Whether a parameter's type can tell `code` that something outlives a lifetime, as `&'a Arena<'b>` says of `'b`.
    /// The bound can hide in the definition of a struct, so it cannot be written out.
    fn may_imply_bound(&self, of_parameter: &Outline, of_all: &[Outline], code: &str) -> bool {
        let held = self.held.parameters.iter().filter(|generic| generic.constant.is_none());
        // A lifetime that no value has only matters if the code, a bound or another parameter names it.
        let matters = |lifetime: &&str| {
            code.contains(lifetime)
                || self.lent.bounds.iter().any(|bound| bound.subject == *lifetime || bound.bound == *lifetime)
                || of_all.iter().filter(|outline| outline.has(lifetime)).count() > 1
        };
        let lent = self.lent.parameters.iter().map(|lifetime| lifetime.name.as_str()).filter(matters);
        let names = held.map(|generic| generic.name.as_str()).chain(lent).chain(["'static"]);
        let used: Vec<_> = names.filter(|name| of_parameter.has(name)).gather();
        used.len() > 1 && used.iter().any(|name| name.starts_with('\''))
    }

    /// Spells a type whose parts are spelled already. It gets an alias only if it has an `outline`.
    fn spell(&mut self, id: TypeId, shape: &TypeShape, outline: Option<&Outline>, imports: &Imports) -> String {
        let text = |inner: &TypeId| self.type_texts[*inner].as_str();
        let list = |members: &[TypeId]| members.iter().map(text).gather::<Vec<_>>().join(", ");
        let (parts, span) = match shape {
            TypeShape::Written(parts, span) => (parts, *span),
            TypeShape::Primitive(text) => return self.own_code(text),
            TypeShape::Tuple(members) => return format!("({})", list(members)),
            TypeShape::Vec(item) => return format!("__rt::Vec<{}>", text(item)),
            TypeShape::Option(item) => return format!("__rt::Option<{}>", text(item)),
            TypeShape::Range(location) => return format!("__rt::Range<{}>", text(location)),
            TypeShape::Token { is_bytes: false } => return "__rt::Token<'input>".to_owned(),
            TypeShape::Token { is_bytes: true } => return self.own_code("__rt::Token<'input, [u8]>"),
            TypeShape::Recovery(parts) => return format!("__rt::ErrorRecovery<{}>", list(parts)),
        };
        let definition: String = (parts.iter())
            .map(|part| match part {
                TypePart::Text(text) => text.as_str(),
                TypePart::Type(inner) => text(inner),
            })
            .gather();
        if is_primitive(&definition) && !imports.binds(&definition) {
            return definition;
        }
        let alias = outline.and_then(|outline| self.alias(outline));
        let spelled = alias.clone().unwrap_or_else(|| definition.clone());
        self.written_types.push(WrittenType { id, span, definition, alias });
        spelled
    }

    /// An alias cannot have the bounds that a type parameter needs, nor stand for an `impl Trait`.
    fn alias(&self, outline: &Outline) -> Option<String> {
        let parameters = self.all.parameters.iter().filter(|parameter| outline.has(&parameter.name)).cloned();
        let used = Generics { parameters: parameters.gather(), bounds: Vec::new() };
        let is_possible = !outline.is_opaque && used.parameters.iter().all(|parameter| parameter.is_lifetime());
        is_possible.then(|| format!("__Type{}{}", self.written_types.len(), used.arguments_text()))
    }
}
