//! The value of a tail: a record of what the input had of an outline.
//!
//! Tails are reduced from right to left, and the user's code must run from left to right. So a tail only notes
//! its symbols in the record. The production's own rule, which is reduced last, then runs the actions.

use super::actions::Actions;
use super::context::Context;
use super::outline::{LeafId, Outline, SequenceId};
use super::values::{Call, EDGES, Register, TAKEN, TOKENS, Values, register_name};
use crate::collections::{Id, IdVec};
use crate::diagnostic::Span;
use crate::lean::{Collection, Gather, Map};
use crate::lower::expand::{Atom, DefinitionId};
use crate::lower::program::Action;
use crate::lower::recipe::{Location, Operand, Recipe};
use crate::lower::types::{TypeId, TypePart, TypeShape};
use crate::syntax::ast::Text;

/// The record's fields for [`TAKEN`], [`EDGES`] and [`TOKENS`]. The registers follow them.
const TAKEN_FIELD: &str = "__record.0";
const EDGES_FIELD: &str = "__record.1";
const TOKENS_FIELD: &str = "__record.2";
const FIRST_REGISTER: usize = 3;

pub(super) struct Record<'a> {
    outline: &'a Outline<'a>,
    span: Span,
    pub value_type: TypeId,
    /// The record of an input that has nothing.
    blank: String,
    /// The field and the type of each leaf whose value is kept.
    leaf_fields: Map<LeafId, (String, TypeId)>,
    /// The fields for the `@Span` of the whole production.
    span_fields: Vec<String>,
    keeps_edges: bool,
    /// For each leaf in an inner `@Span`, whether it can be without a token.
    spanned: Map<LeafId, bool>,
    /// From a record, as the first symbol, to the production's value.
    finish: Recipe,
}

impl<'a> Record<'a> {
    pub fn new(
        context: &'a Context<'a>,
        outline: &'a Outline<'a>,
        host: DefinitionId,
        actions: &mut Actions<'_>,
    ) -> Self {
        let root = &outline.sequences[SequenceId::ROOT];
        let (mut values, mut calls) = (Values::new(context, outline), Vec::new());
        // A rule's value lasts to the end of the production even if nothing reads it: dropping it may matter.
        for (leaf, &atom) in outline.leaves.entries() {
            if matches!(atom, Atom::Definition(_)) && actions.typing.of(atom) != TypeId::UNIT {
                values.registers.intern(&Register::Leaf(leaf));
            }
        }
        values.calls(SequenceId::ROOT, &mut Vec::new(), &mut calls);
        let result = values.value(SequenceId::ROOT, root.recipe.result);

        let mut record = Self {
            outline,
            span: root.production.span,
            value_type: TypeId::UNIT,
            blank: String::new(),
            leaf_fields: Map::default(),
            span_fields: Vec::new(),
            keeps_edges: values.reads_edges,
            spanned: Map::default(),
            finish: Recipe::of(Operand::Symbol(0)),
        };
        if !values.spanned.is_empty() {
            let tokenless = tokenless_definitions(context);
            for leaf in values.spanned.iter().cloned().flatten().map(LeafId::new) {
                record.spanned.insert(leaf, can_lack_tokens(outline.leaves[leaf], &tokenless));
            }
        }
        record.lay_out(values.registers.values(), actions);
        let own_call = calls.pop_if(|last| root.recipe.ends_with_call() && !actions.all[last.action].only_drops());
        let is_fallible = calls.iter().chain(&own_call).any(|call| actions.all[call.action].is_fallible);
        let statements: String = calls.iter().map(|call| statement(call, actions)).gather();
        let result = own_call.map_or(result, |call| expression(&call, actions));
        let code = if is_fallible { format!("{statements}__rt::Ok({result})") } else { statements + &result };
        // Variables are dropped last to first, as the values of a production are when an action fails.
        let registers: String =
            (0..values.registers.values().len()).map(|at| format!(", mut {}", register_name(at))).gather();
        let parameter = (format!("({TAKEN}, {EDGES}, {TOKENS}{registers})"), record.value_type);
        let finish = record.action(vec![parameter], code, actions.typing.of(Atom::Definition(host)));
        record.finish.result =
            actions.call(&mut record.finish, Action { is_fallible, ..finish }, vec![Operand::Symbol(0)]);
        record
    }

    /// The recipe of a rule that starts with `sequence` and has `leaves`, and then perhaps a tail.
    pub fn recipe(&self, sequence: SequenceId, leaves: &[LeafId], has_tail: bool, actions: &mut Actions<'_>) -> Recipe {
        let mut recipe = Recipe::of(Operand::Symbol(leaves.len()));
        if !has_tail {
            let blank = self.action(Vec::new(), self.blank.clone(), self.value_type);
            recipe.result = actions.call(&mut recipe, blank, Vec::new());
        }
        let (location, range) = (actions.typing.location, actions.range_type());
        let mut notes = Notes::default();
        notes.parameters.push(("mut __record".to_owned(), self.value_type));
        notes.operands.push(recipe.result);
        if let Some((choice, position @ 1..)) = self.outline.sequences[sequence].within {
            notes.code += &format!("{TAKEN_FIELD}[{}] = {position}; ", choice.index());
        }
        for (position, leaf) in leaves.iter().enumerate() {
            if let Some((field, value_type)) = self.leaf_fields.get(leaf) {
                let value = notes.pass(Operand::Symbol(position), *value_type);
                notes.code += &format!("{field} = __rt::Some({value}); ");
            }
            if self.keeps_edges {
                notes.edges(leaf.index(), [Location::Start(position), Location::End(position)], location);
            }
            if let Some(&can_be_empty) = self.spanned.get(leaf) {
                let tokens = notes.pass(Operand::Span { first: position, end: position + 1 }, range);
                let filter = if can_be_empty { ".filter(|__range| __range.start != __range.end)" } else { "" };
                notes.code += &format!("{TOKENS_FIELD}[{}] = __rt::Some({tokens}){filter}; ", leaf.index());
            }
        }
        if sequence == SequenceId::ROOT {
            let length = leaves.len() + usize::from(has_tail);
            if length == 0 && self.keeps_edges {
                notes.edges(self.outline.leaves.len(), [Location::Behind, Location::Ahead], location);
            }
            let whole =
                if length == 0 { Operand::EmptySpan(Location::Ahead) } else { Operand::Span { first: 0, end: length } };
            for field in &self.span_fields {
                let span = notes.pass(whole, range);
                notes.code += &format!("{field} = __rt::Some({span}); ");
            }
        }
        if !notes.code.is_empty() {
            let note = self.action(notes.parameters, notes.code + "__record", self.value_type);
            recipe.result = actions.call(&mut recipe, note, notes.operands);
        }
        if sequence == SequenceId::ROOT {
            let record = recipe.result;
            recipe.result =
                recipe.append(&self.finish, |operand| if operand == Operand::Symbol(0) { record } else { operand });
        }
        recipe
    }

    /// Gives the record its type. It is a written one, since those get a short name in generated code.
    fn lay_out(&mut self, registers: &[Register], actions: &mut Actions<'_>) {
        let (location, range) = (actions.typing.location, actions.range_type());
        let (choices, leaves) = (self.outline.choices.len(), self.outline.leaves.len());
        let edges =
            (actions.typing.types.tuple(vec![location, location]), if self.keeps_edges { leaves + 1 } else { 0 });
        let tokens = (range, if self.spanned.is_empty() { 0 } else { leaves });
        let mut parts = vec![TypePart::Text(format!("([u32; {choices}]"))];
        self.blank = format!("([0; {choices}]");
        for (item, length) in [edges, tokens] {
            let item = TypePart::Type(actions.option_of(item));
            parts.add_all([TypePart::Text(", [".to_owned()), item, TypePart::Text(format!("; {length}]"))]);
            self.blank += &format!(", [const {{ __rt::None }}; {length}]");
        }
        for (index, &register) in registers.iter().enumerate() {
            let field = format!("__record.{}", FIRST_REGISTER + index);
            let held = match register {
                Register::Leaf(leaf) => {
                    let held = actions.typing.of(self.outline.leaves[leaf]);
                    self.leaf_fields.insert(leaf, (field, held));
                    held
                }
                Register::Absent(of) => of,
                Register::Span(_) => {
                    self.span_fields.push(field);
                    range
                }
            };
            parts.add_all([TypePart::Text(", ".to_owned()), TypePart::Type(actions.option_of(held))]);
            self.blank += ", __rt::None";
        }
        parts.push(TypePart::Text(")".to_owned()));
        self.blank += ")";
        self.value_type = actions.typing.types.intern(TypeShape::Written(parts, self.span));
    }

    fn action(&self, parameters: Vec<(String, TypeId)>, code: String, result: TypeId) -> Action {
        Action::generated(Text { text: code, span: self.span }, parameters, result)
    }
}

/// Makes `call` if the input took its alternative, and keeps its result.
fn statement(call: &Call, actions: &Actions<'_>) -> String {
    let (value, target) = (expression(call, actions), &call.target);
    match (&call.condition, actions.all[call.action].result) {
        (None, TypeId::UNIT) => format!("{value}; "),
        (Some(condition), TypeId::UNIT) => format!("if {condition} {{ {value}; }}; "),
        (None, _) => format!("let mut {target} = __rt::Some({value}); "),
        (Some(condition), _) => {
            format!("let mut {target} = if {condition} {{ __rt::Some({value}) }} else {{ __rt::None }}; ")
        }
    }
}

fn expression(call: &Call, actions: &Actions<'_>) -> String {
    let action = &actions.all[call.action];
    if action.only_drops() {
        return Vec::from_iter(call.arguments.iter().rev().map(|value| format!("__rt::drop({value})"))).join("; ");
    }
    Action::call_text(call.action, &call.arguments) + if action.is_fallible { "?" } else { "" }
}

/// An action that writes to a record, and the operands of its call.
#[derive(Default)]
struct Notes {
    parameters: Vec<(String, TypeId)>,
    operands: Vec<Operand>,
    code: String,
}

impl Notes {
    /// The name under which the code gets `operand`.
    fn pass(&mut self, operand: Operand, value_type: TypeId) -> String {
        let name = format!("__{}", self.operands.len());
        self.parameters.push((name.clone(), value_type));
        self.operands.push(operand);
        name
    }

    fn edges(&mut self, index: usize, edges: [Location; 2], location_type: TypeId) {
        let [start, end] = edges.map(|edge| self.pass(Operand::Location(edge), location_type));
        self.code += &format!("{EDGES_FIELD}[{index}] = __rt::Some(({start}, {end})); ");
    }
}

/// Whether each definition can be reduced without a token. Only for those does a record compare two locations,
/// which a location's type need not allow.
fn tokenless_definitions(context: &Context<'_>) -> IdVec<DefinitionId, bool> {
    let mut tokenless = context.ranks.map(|_| false);
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for id in tokenless.ids().rev() {
            let mut productions = context.live_productions(id).map(|(production, _)| &production.atoms);
            if !tokenless[id] && productions.any(|atoms| atoms.iter().all(|&atom| can_lack_tokens(atom, &tokenless))) {
                tokenless[id] = true;
                has_grown = true;
            }
        }
    }
    tokenless
}

fn can_lack_tokens(atom: Atom, tokenless: &IdVec<DefinitionId, bool>) -> bool {
    match atom {
        Atom::Token(_) => false,
        Atom::Definition(id) => tokenless[id],
        Atom::Error => true,
    }
}
