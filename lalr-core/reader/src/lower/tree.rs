//! `#[tree]`: which productions make a node, and what each symbol is to that node.

use super::annotations::flag;
use super::attributes::{argument, find, word};
use super::expand::{Atom, Definition, DefinitionId, Expansion, NameId, Production, Source};
use super::program::Program;
use super::tokens::Declared;
use crate::collections::IdVec;
use crate::diagnostic::{Diagnostic, Report, Span};
use crate::grammar::RuleId;
use crate::lean::Gather;
use crate::rust::Imports;
use crate::syntax::ast::{Action, Attribute, Binding, Header, Rule, Spelling, Text, TypePiece};

/// What a tree's module takes from the generated code.
#[doc(hidden)]
pub const TREE_EXPORTS: [&str; 5] = ["SyntaxKind", "SyntaxLeaf", "SyntaxNode", "SyntaxTree", "nodes"];

/// On a rule, it has the name of the node as its value, and an argument for each symbol.
const SHAPE: &str = "a shape";
/// The argument of a dropped symbol. No symbol can have this name.
const DROPPED: &str = "-";

/// What a symbol is to the node that it ends up in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[doc(hidden)]
pub enum Role<Name> {
    Plain,
    /// A name around it does not stand for it, as for the commas in a list.
    Dropped,
    Named(Name),
}

impl<Name> Role<Name> {
    /// The role of a symbol that has `inner` within a group or a hidden rule, which has this one.
    pub fn over(self, inner: Self) -> Self {
        match (self, inner) {
            (Role::Plain, inner) | (Role::Dropped, inner @ Role::Named(_)) | (_, inner @ Role::Dropped) => inner,
            (outer, _) => outer,
        }
    }
}

/// What a rule does to the tree.
#[doc(hidden)]
pub struct Shape<'a> {
    pub node: Option<&'a Text>,
    pub roles: Vec<Role<&'a str>>,
}

pub(super) fn is_marked(header: &Header) -> bool {
    find(&header.attributes, "tree").is_some()
}

/// Whether no rule has a type or an action but `()`.
pub(super) fn has_no_values(rules: &[Rule]) -> bool {
    let is_unit = |pieces: &[TypePiece]| matches!(pieces, [TypePiece::Text(text)] if text == "()");
    let is_idle = |action: &Action| matches!(action, Action::Code { code, is_fallible: false } if code.text == "()");
    rules.iter().all(|rule| {
        rule.declared_type.as_ref().is_none_or(|declared| is_unit(&declared.pieces))
            && rule.alternatives.iter().all(|alternative| alternative.action.as_ref().is_none_or(is_idle))
    })
}

pub(super) fn check(header: &Header, rules: &[Rule], uses: &[Text], declared: &Declared<'_>, report: &mut Report) {
    for rule in rules {
        for node in rule.alternatives.iter().filter_map(|alternative| find(&alternative.attributes, "node")) {
            if !is_marked(header) {
                let error = Diagnostic::error(node.span, "`#[node]` names a node, and this grammar builds no tree");
                return report.push(error.label(header.span, "put `#[tree]` before this"));
            }
            if let Some(inline) = find(&rule.attributes, "inline") {
                let error = Diagnostic::error(node.span, "an `#[inline]` rule makes no node");
                report.push(error.label(inline.span, "remove this, or move `#[node]` to where the rule is used"));
            }
        }
    }
    let Some(mark) = find(&header.attributes, "tree") else { return };
    if !declared.has_locations() {
        let error = Diagnostic::error(mark.span, "a tree needs to know where each token stands");
        report.push(error.help("add `type Location = usize;` to `extern`, and give each token its offsets"));
    }
    for path in uses {
        let imports = Imports::new([path.text.as_str()]);
        if let Some(name) = TREE_EXPORTS.iter().find(|name| imports.binds(name)) {
            let error = Diagnostic::error(path.span, format!("`#[tree]` defines `{name}`, and this imports another"));
            report.push(error.help("import it under another name, with `as`"));
        }
    }
}

/// Gives each production its node and its roles.
pub(super) fn shape(expansion: &mut Expansion<'_>) {
    let is_one_node = one_node_definitions(expansion);
    for id in expansion.definitions.ids() {
        for position in 0..expansion.definitions[id].productions.len() {
            let (definition, all) = (&expansion.definitions[id], &*expansion);
            let production = &definition.productions[position];
            let is_one_rule = lone_definition(all, production)
                .is_some_and(|only| is_one_node[only] && matches!(all.definitions[only].source, Source::Rule(..)));
            let (node, mut roles) = (node(definition, production, is_one_rule), roles(all, production));
            if node.is_none() && definition.is_plain_rule() {
                roles.fill(Role::Plain);
            }
            let production = &mut expansion.definitions[id].productions[position];
            (production.node, production.roles) = (node, roles);
        }
    }
}

impl Definition<'_> {
    /// Whether it is a rule of the user's, or a tier of one, that is no macro and is not inlined.
    pub(super) fn is_plain_rule(&self) -> bool {
        !self.is_inline && self.rule.is_some_and(|rule| rule.parameters.is_empty())
    }
}

fn node(definition: &Definition<'_>, production: &Production<'_>, is_one_rule: bool) -> Option<Text> {
    // A tree has its own way with errors, so it never reduces a `!`.
    let alternative = production.alternative.filter(|_| !production.atoms.contains(&Atom::Error))?;
    if let Some(name) = argument(&alternative.attributes, "node") {
        return Some(Text { text: word(name).to_owned(), span: name.span });
    }
    // An inlined rule is still a rule where it is the entry point.
    let is_rule = definition.is_plain_rule() || definition.visibility().is_some();
    (is_rule && !is_one_rule).then(|| Text { text: definition.written_name.clone(), span: definition.span })
}

/// The symbols in angle brackets are meant, or else all but the signs, or else all.
fn roles(expansion: &Expansion<'_>, production: &Production<'_>) -> Vec<Role<NameId>> {
    let is_marked = |position: usize| match production.alternative {
        Some(alternative) => !matches!(alternative.elements[position].binding, Binding::Plain),
        None => production.chosen.contains(&position),
    };
    let positions = (0..production.atoms.len()).filter(|&at| !is_marker(expansion, production.atoms[at]));
    let is_content = |position: usize| !is_signs(expansion, production.atoms[position]);
    let (has_marks, has_content) = (positions.clone().any(is_marked), positions.clone().any(is_content));
    let is_meant = |position| if has_marks { is_marked(position) } else { !has_content || is_content(position) };
    let roles = production.roles.iter().enumerate();
    roles.map(|(position, &role)| if is_meant(position) { role } else { Role::Dropped }).gather()
}

fn is_marker(expansion: &Expansion<'_>, atom: Atom) -> bool {
    matches!(atom, Atom::Definition(id) if matches!(expansion.definitions[id].source, Source::Marker(_)))
}

/// Whether it is written with no other tokens than literals, and no rule.
fn is_signs(expansion: &Expansion<'_>, atom: Atom) -> bool {
    let definition = match atom {
        Atom::Token(token) => return matches!(expansion.tokens.values()[token], Spelling::Literal(_)),
        Atom::Error => return true,
        Atom::Definition(id) => &expansion.definitions[id],
    };
    match definition.source {
        Source::Rule(..) => false,
        Source::Marker(_) => true,
        Source::Repeat(repeated, _) => is_signs(expansion, repeated),
        Source::Group(_) => {
            definition.productions.iter().flat_map(|side| &side.atoms).all(|&one| is_signs(expansion, one))
        }
    }
}

/// The definition that is all of a production, markers apart.
fn lone_definition(expansion: &Expansion<'_>, production: &Production<'_>) -> Option<DefinitionId> {
    let mut atoms = production.atoms.iter().filter(|&&atom| !is_marker(expansion, atom));
    if let (Some(&Atom::Definition(only)), None) = (atoms.next(), atoms.next()) { Some(only) } else { None }
}

/// Which definitions always leave exactly one node in the tree.
fn one_node_definitions(expansion: &Expansion<'_>) -> IdVec<DefinitionId, bool> {
    let definitions = &expansion.definitions;
    let (mut is_one_node, mut dependants, mut pending) =
        (definitions.map(|_| true), definitions.map(|_| Vec::new()), Vec::new());
    for (id, definition) in definitions.entries().filter(|(_, definition)| !definition.is_plain_rule()) {
        for production in definition.productions.iter().filter(|production| !production.atoms.contains(&Atom::Error)) {
            let is_named = production.alternative.is_some_and(|written| find(&written.attributes, "node").is_some());
            match lone_definition(expansion, production) {
                _ if is_named => {}
                Some(only) => dependants[only].push(id),
                None => pending.push(id),
            }
        }
    }
    while let Some(id) = pending.pop() {
        if std::mem::replace(&mut is_one_node[id], false) {
            pending.append(&mut dependants[id]);
        }
    }
    is_one_node
}

/// The annotation of a rule at `span`.
pub(super) fn annotation(
    expansion: &Expansion<'_>,
    node: Option<Text>,
    roles: &[Role<NameId>],
    span: Span,
) -> Attribute {
    let argument = |role: &Role<NameId>| match *role {
        Role::Plain => flag("", span),
        Role::Dropped => flag(DROPPED, span),
        Role::Named(name) => flag(&expansion.names.values()[name], span),
    };
    Attribute { value: node, arguments: roles.iter().map(argument).gather(), ..flag(SHAPE, span) }
}

impl Program {
    /// Whether the grammar is marked `#[tree]`.
    pub fn has_tree(&self) -> bool {
        is_marked(&self.interface.header)
    }

    /// The shape of each rule. Its roles may be fewer than its symbols, and the rest are then plain.
    #[doc(hidden)]
    pub fn shapes(&self) -> IdVec<RuleId, Shape<'_>> {
        let mut shapes = self.grammar.rules.map(|_| Shape { node: None, roles: Vec::new() });
        for (rule, attribute) in self.annotated::<RuleId>(SHAPE) {
            let roles = attribute.arguments.iter().map(|argument| match word(argument) {
                "" => Role::Plain,
                DROPPED => Role::Dropped,
                name => Role::Named(name),
            });
            shapes[rule] = Shape { node: attribute.value.as_ref(), roles: roles.gather() };
        }
        shapes
    }
}
