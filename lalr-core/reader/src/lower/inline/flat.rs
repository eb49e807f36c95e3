//! The result of inlining.

use crate::collections::{IdVec, define_id};
use crate::diagnostic::Span;
use crate::grammar::{Inlined, Marks};
use crate::lower::expand::{Atom, DefinitionId, NameId};
use crate::lower::recipe::Recipe;
use crate::lower::tree::Role;
use crate::lower::types::TypeId;
use crate::syntax::ast::Text;

define_id! {
    /// A [`Tail`].
    TailId
}

/// A production with no inline symbol.
pub(in crate::lower) struct FlatRule {
    pub atoms: Vec<Atom>,
    /// One more symbol, after the atoms.
    pub tail: Option<TailId>,
    pub recipe: Recipe,
    pub span: Span,
    pub marks: Marks,
    pub inlined: Vec<Inlined>,
    /// The inlined rules with a label, at any depth.
    pub labelled: Vec<Inlined>,
    /// What each of the atoms is to a tree.
    pub roles: Vec<Role<NameId>>,
    pub node: Option<Text>,
}

/// A nonterminal for the rest of a production, from one of its inline symbols on. It is never empty.
pub(in crate::lower) struct Tail {
    pub host: DefinitionId,
    /// The symbol at which it starts.
    pub first: DefinitionId,
    pub value_type: TypeId,
    pub rules: Vec<FlatRule>,
}

pub(in crate::lower) struct FlatRules {
    /// An inline definition has none, unless it is an entry point.
    pub of_definitions: IdVec<DefinitionId, Vec<FlatRule>>,
    pub tails: IdVec<TailId, Tail>,
}
