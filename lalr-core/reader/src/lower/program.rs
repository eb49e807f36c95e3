//! The result of lowering.

use super::lexicon::Lexicon;
use super::recipe::{ActionId, Recipe};
use super::types::{TypeId, ValueType};
use crate::collections::IdVec;
use crate::diagnostic::Span;
use crate::grammar::{Grammar, NonterminalId, RuleId, TerminalId};
use crate::lean::Collection;
use crate::syntax::ast::{Header, Text};

/// All that the later stages need to know of a grammar.
#[derive(Clone, Debug)]
pub struct Program {
    /// The syntax.
    pub grammar: Grammar,
    /// Where tokens come from.
    pub lexer: Lexer,
    /// What each reduction computes.
    pub semantics: Semantics,
    /// What the generated module looks like from outside.
    pub interface: Interface,
}

/// Where tokens come from.
#[derive(Clone, Debug)]
pub enum Lexer {
    /// A generated lexer.
    BuiltIn(Lexicon),
    /// The user's iterator. The patterns stand in the order in which they are tried.
    External(Vec<ExternalToken>),
}

/// An entry of `extern { enum … }`.
#[derive(Clone, Debug)]
pub struct ExternalToken {
    /// The terminal.
    pub terminal: TerminalId,
    /// The pattern's text before, between and after its bindings. With no binding, the
    /// terminal's value is the whole token.
    pub fragments: Vec<String>,
    /// The entry's name.
    pub span: Span,
}

/// Types and values.
#[derive(Clone, Debug)]
pub struct Semantics {
    /// Every type that a symbol has.
    pub types: IdVec<TypeId, ValueType>,
    /// The type of each terminal's value.
    pub terminal_types: IdVec<TerminalId, TypeId>,
    /// The type of each nonterminal's value.
    pub nonterminal_types: IdVec<NonterminalId, TypeId>,
    /// The type of locations.
    pub location_type: TypeId,
    /// The type of whole tokens.
    pub token_type: TypeId,
    /// The type in `ParseError::User`.
    pub error_type: TypeId,
    /// The user's code, that of unused rules included.
    pub actions: IdVec<ActionId, Action>,
    /// How each rule computes its value.
    pub recipes: IdVec<RuleId, Recipe>,
}

/// Starts the name of a parameter that an action takes only to drop it.
pub(super) const HELD: &str = "__held";

/// The only variable of an action that the generator wrote. No grammar can bind it.
const GENERATED: &str = "written by the generator";
/// In such an action, `§7(` starts a call of the action 7, whose name and parameters only `emit` knows.
const CALL: char = '§';

/// An alternative's code as a function. A macro's alternative has one for each set of types.
#[derive(Clone, Debug)]
pub struct Action {
    /// The body, with `<>` written out. It is empty in an action that only drops its values.
    pub code: Text,
    /// The patterns and types of the values that the body mentions, or that live until it ends.
    pub parameters: Vec<(String, TypeId)>,
    /// The names that the alternative binds. They hide the grammar's parameters.
    pub variables: Vec<String>,
    /// The type of the rule.
    pub result: TypeId,
    /// Whether the body returns a `Result`.
    pub is_fallible: bool,
}

/// The outside of the generated module.
#[derive(Clone, Debug)]
pub struct Interface {
    /// The generics and the parameters.
    pub header: Header,
    /// What stands inside each `#![…]`.
    pub module_attributes: Vec<Text>,
    /// What stands between each `use` and its `;`.
    pub uses: Vec<Text>,
    /// The visibility of each of the grammar's entries.
    pub visibilities: Vec<String>,
    /// Whether the input has locations. Only `extern` tokens can lack them.
    pub has_locations: bool,
    /// Whether the grammar is marked `#[repair]`.
    pub repairs: bool,
}

impl Semantics {
    /// The types whose values can be left unmade without the user's code noticing.
    #[doc(hidden)]
    pub fn inert_types(&self) -> IdVec<TypeId, bool> {
        super::types::inert_types(&self.types)
    }
}

impl Action {
    /// An infallible action with `code` that the generator wrote.
    pub(super) fn generated(code: Text, parameters: Vec<(String, TypeId)>, result: TypeId) -> Self {
        Self { code, parameters, variables: vec![GENERATED.to_owned()], result, is_fallible: false }
    }

    #[doc(hidden)]
    pub fn is_generated(&self) -> bool {
        self.variables == [GENERATED]
    }

    /// Whether its function stands among the user's code.
    #[doc(hidden)]
    pub fn is_users(&self) -> bool {
        !self.only_drops() && !self.is_generated()
    }

    /// How a generated action calls `callee`.
    pub(super) fn call_text(callee: ActionId, arguments: &[String]) -> String {
        format!("{CALL}{}({})", callee.0, arguments.join(", "))
    }

    /// Whether a generated action calls others.
    #[doc(hidden)]
    pub fn has_calls(&self) -> bool {
        self.code.text.contains(CALL)
    }

    /// The code of a generated action, in which `opening` spells each call up to the first of its values.
    #[doc(hidden)]
    pub fn code_with_calls(&self, opening: impl Fn(ActionId) -> String) -> String {
        let mut pieces = self.code.text.split(CALL);
        let mut code = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (callee, rest) = piece.split_once('(').expect("a call has arguments");
            code.add_all([&opening(ActionId(callee.parse().expect("a call has a number"))), rest]);
        }
        code
    }

    /// Whether all that it does is to drop its values, the last one first.
    #[doc(hidden)]
    pub fn only_drops(&self) -> bool {
        let holds_all = || self.parameters.iter().all(|(pattern, _)| pattern.starts_with(HELD));
        self.code.text.is_empty() && self.result == TypeId::UNIT && !self.is_fallible && holds_all()
    }
}
