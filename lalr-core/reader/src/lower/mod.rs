//! From a grammar as it is written to a plain [`Grammar`](crate::grammar::Grammar), with the Rust that goes with it.

mod actions;
mod annotations;
mod assemble;
#[doc(hidden)]
pub mod attributes;
mod cfg;
mod condition;
mod expand;
mod guards;
mod infer;
mod inline;
mod layout;
mod levels;
mod lexer_rules;
mod lexicon;
mod names;
pub(crate) mod pieces;
mod program;
mod prune;
mod recipe;
mod standard;
mod suggestion;
mod terminals;
mod tiers;
mod tokens;
mod traps;
mod tree;
mod types;
mod unused;
mod wording;

#[cfg(feature = "tools")]
pub use cfg::is_kept;
pub use lexer_rules::{LexerRules, LineTokens};
pub use lexicon::{Lexicon, Mode, ModeChange, ModeId, Pattern, PatternId};
pub use pieces::{Flags, Pieces};
pub use program::{Action, ExternalToken, Interface, Lexer, Program, Semantics};
pub use recipe::{ActionId, Location, Operand, Operation, Recipe, Step};
#[cfg(feature = "tools")]
pub use standard::{STANDARD_MACROS, is_built_in};
#[cfg(feature = "tools")]
pub use suggestion::suggested_name;
pub use tree::{Role, TREE_EXPORTS};
pub use types::{TypeId, TypePart, TypeShape, ValueType};

use crate::diagnostic::{Limits, Report};
use crate::syntax::ast::{Document, Header};
use crate::syntax::{Example, Piece, is_standard_import, odd_spaces};
use std::collections::BTreeSet;

/// Runs the passes. Gives nothing after an error.
pub fn lower(
    header: Header,
    mut document: Document,
    features: &BTreeSet<String>,
    limits: &Limits,
    report: &mut Report,
) -> Option<Program> {
    report.extend(odd_spaces(&report.sources, header.span.file));
    let mut pieces = Piece::take_all(&mut document);
    let mut examples = Example::take_all(&mut document);
    attributes::check(&header, &document, (&pieces, &examples), report);
    report.clean()?;
    // What only another feature uses is not unused, so this looks before `#[cfg]` applies.
    let unused = unused::warnings(&document, &pieces, limits);
    let has_tree = tree::is_marked(&header);
    report.extend(traps::inner_names::warnings(&document.rules, has_tree, &report.sources));
    let has_values = !has_tree || !tree::has_no_values(&document.rules);

    // No `#[cfg]` after this.
    let is_whole = cfg::apply(&mut document, (&mut pieces, &mut examples), features, report);
    tokens::merge_repeats(&mut document, report);
    let mut rules = std::mem::take(&mut document.rules);
    let declared = tokens::Declared::new(&header, &document, report);
    if document.imports.iter().any(|import| is_standard_import(import, &report.sources)) {
        standard::add(&mut rules, &declared, &mut report.sources);
    }
    pieces::check(&pieces, &declared, limits, report);
    names::check(&header, &rules, &declared, report);
    tree::check(&header, &rules, &document.uses, &declared, report);
    report.extend(traps::commas::check(&rules, has_tree, &report.sources));
    report.clean()?;

    // No `#[precedence]` or `#[assoc]` after this.
    let rules = tiers::split(rules, report);
    report.clean()?;
    report.extend(traps::brackets::warnings(&rules));

    // No macro, condition, group, choice or `* + ?` after this: each has become a definition.
    let mut expansion = report.check(expand::expand(&rules, has_tree, limits))?;
    if has_tree {
        tree::shape(&mut expansion);
    }
    let (mut terminals, lexer) = declared.number(&document, &expansion, report);
    let level_names = levels::declare(&document.levels, &rules, &mut terminals, report);
    report.clean()?;

    // No definition without a type, and no `<>`, after this.
    let (mut typing, (mut actions, recipes));
    if has_values {
        typing = infer::infer(&declared, &expansion, limits, report)?;
        (actions, recipes) = actions::compile(&expansion, &typing, has_tree, report);
    } else {
        typing = infer::all_unit(&declared, &expansion, limits, report);
        (actions, recipes) = actions::none(&expansion);
    }

    // No alternative that can never be reduced after this.
    let live = prune::live_productions(&expansion, is_whole, report);
    report.clean()?;

    // No `#[inline]`, `@L`, `@R` or `@Span` after this.
    let (levels, rust) = ((&terminals, &level_names), (&mut typing, &mut actions));
    let rules = report.check(inline::flatten(&expansion, &recipes, &live, levels, rust, limits))?;
    guards::compile(&document.matches, &mut typing, &mut actions);
    report.extend(unused);
    let has_locations = declared.has_locations();
    let parts = assemble::Parts { terminals, lexer, has_locations, typing, actions, rules };
    let mut program = assemble::assemble(header, document, &expansion, parts);
    program.keep_pieces(pieces);
    program.keep_examples(examples);
    report.extend(traps::shifted_levels::warnings(&program.grammar));
    Some(program)
}
