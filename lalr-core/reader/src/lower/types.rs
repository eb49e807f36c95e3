//! The Rust types of symbols. Two types share a number if they are spelled alike; rustc judges the others.

use crate::collections::{IdVec, define_id};
use crate::diagnostic::Span;
use crate::lean::{Gather, Map};
use crate::rust::{Imports, types};

/// A long written type may nest deeply around a macro's argument, so its length counts as depth too.
const PARTS_PER_LEVEL: usize = 32;

define_id! {
    /// A [`ValueType`].
    TypeId
}

impl TypeId {
    /// `()`.
    pub const UNIT: TypeId = TypeId(0);
}

/// A stretch of a written type.
#[derive(Clone, Debug)]
pub enum TypePart {
    /// Rust text.
    Text(String),
    /// The type of a macro's argument.
    Type(TypeId),
}

/// How a type is put together.
#[derive(Clone, Debug)]
pub enum TypeShape {
    /// The user wrote it, first at this place.
    Written(Vec<TypePart>, Span),
    /// It needs no import: `usize`, `&'input str`.
    Primitive(&'static str),
    /// A tuple of any length but one.
    Tuple(Vec<TypeId>),
    /// The type of `X*` and `X+`.
    Vec(TypeId),
    /// The type of `X?`.
    Option(TypeId),
    /// The type of `@Span`, for a type of locations.
    Range(TypeId),
    /// The built-in lexer's token, for text or for bytes.
    Token {
        /// Whether the grammar is marked `#[bytes]`.
        is_bytes: bool,
    },
    /// The type of `!`, for the types of locations, tokens and errors.
    Recovery([TypeId; 3]),
}

/// A Rust type.
#[derive(Clone, Debug)]
pub struct ValueType {
    /// Its parts.
    pub shape: TypeShape,
    /// All of it as Rust, for messages and for comparison.
    pub text: String,
    /// How many types enclose its innermost part.
    pub depth: usize,
}

impl ValueType {
    /// The type as a user would write it.
    #[doc(hidden)]
    pub fn short_text(&self) -> String {
        let paths = ["std::vec::", "alloc::vec::", "std::option::", "core::option::", "std::ops::", "lalr_runtime::"];
        paths.iter().fold(self.text.clone(), |text, path| text.replace(path, ""))
    }
}

pub(super) struct Types {
    pub all: IdVec<TypeId, ValueType>,
    by_text: Map<String, TypeId>,
    /// A longer text is left unfinished, as inference is about to refuse it.
    longest_text: usize,
    /// Whether the user's `usize`, say, may not be ours.
    hides_primitive: bool,
}

impl Types {
    pub fn new(longest_text: usize, imports: &Imports) -> Self {
        let hides_primitive = ["str", "u8", "usize"].iter().any(|name| imports.hides_primitive(name));
        let mut types = Self { all: IdVec::new(), by_text: Map::default(), longest_text, hides_primitive };
        types.intern(TypeShape::Tuple(Vec::new()));
        types
    }

    /// The one member itself, or else a tuple.
    pub fn tuple(&mut self, members: Vec<TypeId>) -> TypeId {
        if let [only] = members[..] { only } else { self.intern(TypeShape::Tuple(members)) }
    }

    pub fn intern(&mut self, shape: TypeShape) -> TypeId {
        let (mut depth, mut length) = (0, 0);
        let mut text_of = |inner: &TypeId| {
            depth = depth.max(self.all[*inner].depth + 1);
            let text = if length > self.longest_text { "" } else { self.all[*inner].text.as_str() };
            length += text.len();
            text
        };
        // The full paths keep these apart from a user's own `Vec` or `Option`.
        let text = match &shape {
            TypeShape::Written(parts, _) => (parts.iter())
                .map(|part| match part {
                    TypePart::Text(text) => text.as_str(),
                    TypePart::Type(inner) => text_of(inner),
                })
                .gather(),
            TypeShape::Primitive(text) if self.hides_primitive => types::with_primitives_from("core::primitive", text),
            TypeShape::Primitive(text) => (*text).to_owned(),
            TypeShape::Tuple(members) => format!("({})", members.iter().map(text_of).gather::<Vec<_>>().join(", ")),
            TypeShape::Vec(item) => format!("std::vec::Vec<{}>", text_of(item)),
            TypeShape::Option(item) => format!("std::option::Option<{}>", text_of(item)),
            TypeShape::Range(location) => format!("std::ops::Range<{}>", text_of(location)),
            TypeShape::Token { is_bytes: false } => "lalr_runtime::lexer::Token<'input>".to_owned(),
            TypeShape::Token { is_bytes: true } => "lalr_runtime::lexer::Token<'input, [u8]>".to_owned(),
            TypeShape::Recovery(parts) => {
                format!("lalr_runtime::ErrorRecovery<{}>", parts.iter().map(text_of).gather::<Vec<_>>().join(", "))
            }
        };
        if let (TypeShape::Written(parts, _), 1..) = (&shape, depth) {
            depth += parts.len() / PARTS_PER_LEVEL;
        }
        *self.by_text.get_or_make(text, |text| self.all.push(ValueType { shape, text: text.clone(), depth }))
    }

    /// The type as a user would write it.
    pub fn short_text(&self, id: TypeId) -> String {
        self.all[id].short_text()
    }
}

/// The types that have no destructor of the user's, so that their values can be left unmade or dropped at any time.
pub(super) fn inert_types(types: &IdVec<TypeId, ValueType>) -> IdVec<TypeId, bool> {
    let mut is_inert = IdVec::new();
    for value_type in types.iter() {
        is_inert.push(match &value_type.shape {
            TypeShape::Primitive(_) | TypeShape::Token { .. } => true,
            TypeShape::Vec(inner) | TypeShape::Option(inner) | TypeShape::Range(inner) => is_inert[*inner],
            TypeShape::Tuple(members) => members.iter().all(|&member| is_inert[member]),
            TypeShape::Written(..) | TypeShape::Recovery(_) => false,
        });
    }
    is_inert
}
