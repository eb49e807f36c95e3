//! The user's own Rust: imports, types and actions. It stands in the module itself, where `super` and `self` mean what
//! the user expects, and where lints reach it.

mod body;
mod function;
mod mapped;
mod namesakes;
mod plain;

pub(super) use mapped::{header_check, mapped};
pub(super) use plain::plain;

use super::code::Writer;
use super::names::scan_function;
use crate::diagnostic::Span;
use crate::lean::{Collection, Gather};
use crate::lower::Lexer;
use crate::rust::one_line;
use crate::syntax::ast::Text;
use namesakes::joined;

/// The lints that are about an action's signature, or about what `<>` turned into.
const SIGNATURE_LINTS: [&str; 34] = [
    "dead_code",
    "single_use_lifetimes",
    "unknown_lints",
    "unused_braces",
    "unused_lifetimes",
    "unused_qualifications",
    "clippy::borrowed_box",
    "clippy::boxed_local",
    "clippy::elidable_lifetime_names",
    "clippy::extra_unused_lifetimes",
    "clippy::fn_params_excessive_bools",
    "clippy::just_underscores_and_digits",
    "clippy::large_types_passed_by_value",
    "clippy::many_single_char_names",
    "clippy::missing_const_for_fn",
    "clippy::multiple_bound_locations",
    "clippy::needless_lifetimes",
    "clippy::needless_pass_by_ref_mut",
    "clippy::needless_pass_by_value",
    "clippy::option_option",
    "clippy::ptr_arg",
    "clippy::result_large_err",
    "clippy::semicolon_if_nothing_returned",
    "clippy::similar_names",
    "clippy::too_many_arguments",
    "clippy::toplevel_ref_arg",
    "clippy::trivially_copy_pass_by_ref",
    "clippy::type_complexity",
    "clippy::uninlined_format_args",
    "clippy::unnecessary_wraps",
    "clippy::unused_unit",
    "clippy::used_underscore_binding",
    "clippy::vec_box",
    "clippy::wrong_self_convention",
];

/// An item, with the attributes that it has beside the grammar's.
struct Item {
    span: Span,
    attributes: Vec<String>,
    text: String,
}

impl Writer<'_> {
    /// The grammar's inner attributes. An included file cannot have any, so each item gets them.
    fn module_attributes(&self) -> Vec<String> {
        let attribute = |inner: &Text| match one_line(&inner.text) {
            // Not every item would meet an expectation.
            text if text.starts_with("expect") => format!("#[{}]", text.replacen("expect", "allow", 1)),
            text => format!("#[{text}]"),
        };
        self.program.interface.module_attributes.iter().map(attribute).gather()
    }

    /// The `use` declarations, and the other items that name the user's. A part need not know what the grammar imports, so both may import one name.
    fn uses(&self) -> Vec<Item> {
        let uses = &self.program.interface.uses;
        let (mut items, mut namesakes) = (Vec::new(), Vec::new());
        for (written, merged) in uses.iter().zip(self.imports.merged(uses)) {
            namesakes.add_all(merged.namesakes.into_iter().map(|namesake| (written.span, namesake)));
            let mut attributes = Vec::new();
            if merged.may_be_idle {
                attributes.push("#[allow(unused_imports)]".to_owned());
            }
            // The user wrote them for the module, not for a `use`.
            if !self.program.interface.module_attributes.is_empty() {
                attributes.push("#[allow(clippy::useless_attribute)]".to_owned());
            }
            let item = |tree| Item { span: written.span, attributes: attributes.clone(), text: format!("use {tree};") };
            items.add_all(merged.trees.into_iter().map(item));
        }
        items.add_all(joined(&namesakes));
        items.add_all(self.scans());
        items
    }

    /// The function of each `#[scan]`, where its path means what the user expects.
    fn scans(&self) -> impl Iterator<Item = Item> {
        let is_bytes = matches!(&self.program.lexer, Lexer::BuiltIn(lexicon) if lexicon.is_bytes);
        let kind = if is_bytes { "ScanBytes" } else { "ScanText" };
        self.program.scans().enumerate().map(move |(number, (path, span))| {
            let text = format!("const {}: __rt::{kind} = {path};", scan_function(number));
            Item { span, attributes: Vec::new(), text }
        })
    }

    /// The lints that are allowed in actions.
    fn action_lints(&self) -> Vec<&'static str> {
        let mut lints = SIGNATURE_LINTS.to_vec();
        // As in LALRPOP, whose users have never seen this warning for such a grammar.
        if !self.signature.parameters.is_empty() {
            lints.insert(lints.partition_point(|lint| !lint.starts_with("clippy")), "unused_variables");
        }
        lints
    }

    /// What stands before the brace of the `impl` that holds the actions. Its type implies the bounds that values need.
    fn actions_head(&self) -> String {
        let held = &self.signature.held;
        format!("impl{} __Values{}{}", held.declarations_text(), held.arguments_text(), held.where_text())
    }
}
