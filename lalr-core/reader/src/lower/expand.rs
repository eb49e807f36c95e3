//! Macros, groups, repetitions and markers: each distinct use becomes a definition of its own.

use super::attributes::find;
use super::standard::is_standard;
use super::tree::Role;
use super::{condition, tiers};
use crate::collections::{Id, IdVec, Interner, define_id};
use crate::diagnostic::{Diagnostic, Limit, Limits, Span};
use crate::lean::{Collection, Gather, Map};
use crate::syntax::ast::{self, Binding, Marker, Repetition, Spelling, SymbolKind, TypePiece};

define_id! {
    /// A [`Definition`].
    DefinitionId
}
define_id! {
    /// A spelling that a rule uses as a token.
    TokenId
}

define_id! {
    /// A name that a symbol has in a tree.
    NameId
}

/// The name of a longer choice leaves out its middle. Each side becomes a rule with a copy of the name.
const MOST_NAMED_SIDES: usize = 50;

/// A symbol with nothing inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Atom {
    Token(TokenId),
    Definition(DefinitionId),
    /// `!`.
    Error,
}

/// What a definition is made from. Two uses with the same source share a definition.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Source {
    /// The rule at this index, with its arguments if it is a macro.
    Rule(usize, Vec<Atom>),
    /// The members of each side. Only a choice has several sides.
    Group(Vec<Vec<Member>>),
    Repeat(Atom, Repetition),
    Marker(Marker),
}

/// A symbol in a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Member {
    atom: Atom,
    /// Whether it stands in angle brackets.
    is_chosen: bool,
    role: Role<NameId>,
}

pub(super) struct Definition<'a> {
    pub source: Source,
    /// The rule or macro that the user wrote for it. A standard macro has none, and stands where it is used, like `X+`.
    pub rule: Option<&'a ast::Rule>,
    pub declared_type: Option<&'a ast::Type>,
    /// Tells the tiers of a rule apart.
    pub name: String,
    /// As the user wrote it.
    pub written_name: String,
    pub span: Span,
    pub is_inline: bool,
    /// The symbols whose types the declared type holds, by the position of the piece.
    pub type_arguments: Vec<(usize, Atom)>,
    pub productions: Vec<Production<'a>>,
    /// How many macro uses enclose it, and the innermost of them.
    nesting: Nesting<'a>,
    /// How many symbols its name has.
    size: usize,
}

type Nesting<'a> = (usize, Option<&'a ast::Text>);

pub(super) struct Production<'a> {
    pub atoms: Vec<Atom>,
    /// What the user wrote for it. Its elements match `atoms`.
    pub alternative: Option<&'a ast::Alternative>,
    /// In a group, the positions of the symbols in angle brackets.
    pub chosen: Vec<usize>,
    /// What each symbol is to a tree.
    pub roles: Vec<Role<NameId>>,
    /// The node that it makes.
    pub node: Option<ast::Text>,
    pub span: Span,
}

pub(super) struct Expansion<'a> {
    pub definitions: IdVec<DefinitionId, Definition<'a>>,
    pub tokens: Interner<TokenId, Spelling>,
    pub first_uses: IdVec<TokenId, Span>,
    pub names: Interner<NameId, String>,
}

impl Definition<'_> {
    pub fn visibility(&self) -> Option<&ast::Text> {
        self.rule?.visibility.as_ref()
    }

    /// The definitions that its productions use, repeats included.
    pub fn uses(&self) -> impl DoubleEndedIterator<Item = DefinitionId> {
        self.productions.iter().flat_map(Production::uses)
    }
}

impl Production<'_> {
    pub fn uses(&self) -> impl DoubleEndedIterator<Item = DefinitionId> {
        self.atoms.iter().filter_map(|atom| match atom {
            Atom::Definition(used) => Some(*used),
            _ => None,
        })
    }
}

pub(super) fn expand<'a>(rules: &'a [ast::Rule], has_tree: bool, limits: &Limits) -> Result<Expansion<'a>, Diagnostic> {
    let expansion = Expansion {
        definitions: IdVec::new(),
        tokens: Interner::default(),
        first_uses: IdVec::new(),
        names: Interner::default(),
    };
    let mut expander =
        Expander { rules, has_tree, limits, expansion, by_name: Map::default(), by_source: Map::default(), size: 0 };
    for (index, rule) in rules.iter().enumerate() {
        let is_macro = !rule.parameters.is_empty();
        let plain = (!is_macro).then(|| expander.define(Source::Rule(index, Vec::new()), rule.name.span, (0, None)));
        expander.by_name.insert(&rule.name.text, (index, plain.transpose()?));
    }
    let mut next = DefinitionId(0);
    while next.index() < expander.expansion.definitions.len() {
        expander.fill(next)?;
        next.0 += 1;
    }
    Ok(expander.expansion)
}

struct Expander<'a, 'limits> {
    rules: &'a [ast::Rule],
    has_tree: bool,
    limits: &'limits Limits,
    expansion: Expansion<'a>,
    /// Each rule's index, and its definition unless it is a macro.
    by_name: Map<&'a str, (usize, Option<Atom>)>,
    by_source: Map<Source, DefinitionId>,
    /// The symbols that macros have written so far.
    size: usize,
}

/// The rule whose text is being expanded.
#[derive(Clone, Copy)]
struct Scope<'a, 'arguments> {
    rule: &'a ast::Rule,
    arguments: &'arguments [Atom],
    /// Whether a name here is one in the tree: the alternative makes a node, and no other name is around it.
    gives_names: bool,
    nesting: Nesting<'a>,
    /// The use of a standard macro. It stands for every place in that macro's text, which the user cannot change.
    used_at: Option<Span>,
}

impl<'a> Expander<'a, '_> {
    fn define(&mut self, source: Source, used_at: Span, nesting: Nesting<'a>) -> Result<Atom, Diagnostic> {
        if let Some(&known) = self.by_source.get(&source) {
            return Ok(Atom::Definition(known));
        }
        let (rule, members) = match &source {
            Source::Rule(index, arguments) => (Some(&self.rules[*index]), arguments.clone()),
            Source::Group(sides) => (None, sides.iter().flatten().map(|member| member.atom).gather()),
            Source::Repeat(atom, _) => (None, vec![*atom]),
            Source::Marker(_) => (None, Vec::new()),
        };
        let size_of = |atom: &Atom| match atom {
            Atom::Definition(inner) => self.expansion.definitions[*inner].size,
            _ => 1,
        };
        let size = 1 + members.iter().map(size_of).sum::<usize>();
        self.charge(size, nesting)?;
        let own_rule = rule.filter(|rule| !is_standard(rule));
        let definition = Definition {
            name: self.spell(&source, true),
            written_name: self.spell(&source, false),
            span: own_rule.map_or(used_at, |rule| rule.name.span),
            is_inline: match rule {
                Some(rule) => find(&rule.attributes, "inline").is_some(),
                None => !matches!(source, Source::Repeat(_, Repetition::OneOrMore)),
            },
            source: source.clone(),
            type_arguments: Vec::new(),
            productions: Vec::new(),
            rule: own_rule,
            declared_type: rule.and_then(|rule| rule.declared_type.as_ref()),
            nesting,
            size,
        };
        let id = self.expansion.definitions.push(definition);
        self.by_source.insert(source, id);
        Ok(Atom::Definition(id))
    }

    /// Counts `size` more symbols against the limits, if a macro wrote them.
    fn charge(&mut self, size: usize, (depth, innermost): Nesting<'_>) -> Result<(), Diagnostic> {
        let Some(name) = innermost else { return Ok(()) };
        self.size += size;
        let limit = if depth > self.limits.get(Limit::MacroRecursion) {
            Limit::MacroRecursion
        } else if self.size > self.limits.get(Limit::MacroSize) {
            Limit::MacroSize
        } else {
            return Ok(());
        };
        let written = tiers::tier_of(&name.text).map_or(name.text.as_str(), |(rule, _)| rule);
        let error = self.limits.exceeded(limit, name.span, &format!("the macro `{written}` keeps growing"));
        Err(error.note("a macro that uses itself with a larger argument never ends"))
    }

    fn spell(&self, source: &Source, shows_tiers: bool) -> String {
        let atom = |atom: &Atom| match *atom {
            Atom::Token(token) => self.expansion.tokens.values()[token].to_string(),
            Atom::Definition(inner) if shows_tiers => self.expansion.definitions[inner].name.clone(),
            Atom::Definition(inner) => self.expansion.definitions[inner].written_name.clone(),
            Atom::Error => "!".to_owned(),
        };
        match source {
            Source::Rule(index, arguments) => {
                let name = &self.rules[*index].name.text;
                let name = match tiers::tier_of(name) {
                    Some((rule, level)) if shows_tiers => format!("{rule}#{level}"),
                    Some((rule, _)) => rule.to_owned(),
                    None => name.clone(),
                };
                let arguments: Vec<String> = arguments.iter().map(atom).gather();
                if arguments.is_empty() { name } else { format!("{name}<{}>", arguments.join(", ")) }
            }
            Source::Group(sides) => {
                let member = |member: &Member| match member.role {
                    Role::Named(name) => format!("<{}:{}>", self.expansion.names.values()[name], atom(&member.atom)),
                    _ if member.is_chosen => format!("<{}>", atom(&member.atom)),
                    _ => atom(&member.atom),
                };
                let side = |members: &Vec<Member>| members.iter().map(member).gather::<Vec<_>>().join(" ");
                let mut sides: Vec<String> = sides.iter().map(side).gather();
                if sides.len() > MOST_NAMED_SIDES {
                    sides.splice(2..sides.len() - 1, ["…".to_owned()]);
                }
                format!("({})", sides.join(" | "))
            }
            Source::Repeat(inner, Repetition::ZeroOrMore) => atom(inner) + "*",
            Source::Repeat(inner, Repetition::OneOrMore) => atom(inner) + "+",
            Source::Repeat(inner, Repetition::Optional) => atom(inner) + "?",
            Source::Marker(Marker::Lookahead) => "@L".to_owned(),
            Source::Marker(Marker::Lookbehind) => "@R".to_owned(),
            Source::Marker(Marker::Span) => "@Span".to_owned(),
        }
    }

    /// Gives a definition its productions, which may define more.
    fn fill(&mut self, id: DefinitionId) -> Result<(), Diagnostic> {
        let Definition { span, nesting, .. } = self.expansion.definitions[id];
        let bodies = match self.expansion.definitions[id].source.clone() {
            Source::Rule(index, arguments) => {
                let rule = &self.rules[index];
                let used_at = is_standard(rule).then_some(span);
                return self
                    .fill_rule(id, &Scope { rule, arguments: &arguments, gives_names: false, nesting, used_at });
            }
            // It got them where it is first written, which gives each side its place.
            Source::Group(_) => return Ok(()),
            Source::Repeat(atom, Repetition::Optional) => vec![vec![atom], vec![]],
            Source::Repeat(atom, Repetition::OneOrMore) => vec![vec![atom], vec![Atom::Definition(id), atom]],
            Source::Repeat(atom, Repetition::ZeroOrMore) => {
                vec![vec![], vec![self.define(Source::Repeat(atom, Repetition::OneOrMore), span, nesting)?]]
            }
            Source::Marker(_) => vec![vec![]],
        };
        let production = |atoms: Vec<Atom>| {
            let roles = vec![Role::Plain; atoms.len()];
            Production { atoms, alternative: None, chosen: Vec::new(), roles, node: None, span }
        };
        self.expansion.definitions[id].productions = bodies.into_iter().map(production).gather();
        Ok(())
    }

    fn fill_rule(&mut self, id: DefinitionId, scope: &Scope<'a, '_>) -> Result<(), Diagnostic> {
        for (position, piece) in scope.rule.declared_type.iter().flat_map(|declared| &declared.pieces).enumerate() {
            let atom = match piece {
                TypePiece::Name(name) => scope.rule.parameter(name).map(|index| scope.arguments[index]),
                TypePiece::Of(symbol) => Some(self.atom(symbol, scope)?),
                TypePiece::Text(_) => None,
            };
            self.expansion.definitions[id].type_arguments.add_all(atom.map(|atom| (position, atom)));
        }
        for alternative in &scope.rule.alternatives {
            if let Some(condition) = &alternative.condition
                && !self.holds(condition, scope)?
            {
                continue;
            }
            self.charge(1 + alternative.elements.len(), scope.nesting)?;
            let may_make_node =
                self.expansion.definitions[id].is_plain_rule() || find(&alternative.attributes, "node").is_some();
            let scope = &Scope { gives_names: self.has_tree && may_make_node, ..*scope };
            let (mut atoms, mut roles) = (Vec::with_capacity(alternative.elements.len()), Vec::new());
            for element in &alternative.elements {
                let Member { atom, role, .. } = self.member(element, scope)?;
                atoms.push(atom);
                roles.push(role);
            }
            let span = scope.used_at.unwrap_or(alternative.span);
            let production =
                Production { atoms, alternative: Some(alternative), chosen: Vec::new(), roles, node: None, span };
            self.expansion.definitions[id].productions.push(production);
        }
        Ok(())
    }

    fn holds(&self, condition: &ast::Condition, scope: &Scope<'a, '_>) -> Result<bool, Diagnostic> {
        let parameter = &condition.parameter;
        if let Some(Atom::Token(token)) = scope.rule.parameter(&parameter.text).map(|index| scope.arguments[index])
            && let Spelling::Literal(argument) = &self.expansion.tokens.values()[token]
        {
            return condition::holds(condition, argument, self.limits);
        }
        let error =
            Diagnostic::error(parameter.span, format!("a condition needs `{}` to be a string literal", parameter.text));
        Err(scope
            .nesting
            .1
            .into_iter()
            .fold(error, |error, name| error.label(name.span, "this use passes something else")))
    }

    fn member(&mut self, element: &'a ast::Element, scope: &Scope<'a, '_>) -> Result<Member, Diagnostic> {
        let role = match &element.binding {
            Binding::Named(ast::Pattern::Variable { name, .. }) if scope.gives_names && name.text != "_" => {
                Role::Named(self.expansion.names.intern(&name.text))
            }
            _ => Role::Plain,
        };
        let inside = Scope { gives_names: scope.gives_names && role == Role::Plain, ..*scope };
        let is_chosen = !matches!(element.binding, Binding::Plain);
        Ok(Member { atom: self.atom(&element.symbol, &inside)?, is_chosen, role })
    }

    fn atom(&mut self, symbol: &'a ast::Symbol, scope: &Scope<'a, '_>) -> Result<Atom, Diagnostic> {
        let span = scope.used_at.unwrap_or(symbol.span);
        let mut nesting = scope.nesting;
        let source = match &symbol.kind {
            SymbolKind::Name(spelling) => return Ok(self.named(spelling, span, scope)),
            SymbolKind::Error => return Ok(Atom::Error),
            SymbolKind::Marker(marker) => Source::Marker(*marker),
            SymbolKind::Repeat(repeated, repetition) => Source::Repeat(self.atom(repeated, scope)?, *repetition),
            SymbolKind::Group(_) => return self.group(std::slice::from_ref(symbol), span, scope),
            SymbolKind::Macro(_, sides) if symbol.sides().is_some() => return self.group(sides, span, scope),
            SymbolKind::Macro(name, arguments) => {
                let index = self.by_name[name.text.as_str()].0;
                // If a standard macro grows without end, the macro that uses it is at fault.
                if !is_standard(&self.rules[index]) || nesting.1.is_none() {
                    nesting = (nesting.0 + 1, Some(name));
                }
                let arguments =
                    arguments.iter().map(|argument| self.atom(argument, scope)).collect::<Result<_, _>>()?;
                Source::Rule(index, arguments)
            }
        };
        self.define(source, span, nesting)
    }

    fn group(&mut self, sides: &'a [ast::Symbol], span: Span, scope: &Scope<'a, '_>) -> Result<Atom, Diagnostic> {
        let (mut all_members, mut productions) = (Vec::new(), Vec::new());
        for side in sides {
            let mut members = Vec::new();
            for element in side.members() {
                members.push(self.member(element, scope)?);
            }
            productions.push(Production {
                atoms: members.iter().map(|member| member.atom).gather(),
                alternative: None,
                chosen: (0..members.len()).filter(|&position| members[position].is_chosen).gather(),
                roles: members.iter().map(|member| member.role).gather(),
                node: None,
                span: scope.used_at.unwrap_or(side.span),
            });
            all_members.push(members);
        }
        let new = self.expansion.definitions.next_id();
        let group = self.define(Source::Group(all_members), span, scope.nesting)?;
        if group == Atom::Definition(new) {
            self.expansion.definitions[new].productions = productions;
        }
        Ok(group)
    }

    fn named(&mut self, spelling: &Spelling, span: Span, scope: &Scope<'a, '_>) -> Atom {
        if let Spelling::Bare(name) = spelling {
            if let Some(index) = scope.rule.parameter(name) {
                return scope.arguments[index];
            }
            if let Some(&(_, Some(rule))) = self.by_name.get(name.as_str()) {
                return rule;
            }
        }
        let token = self.expansion.tokens.intern(spelling);
        if token == self.expansion.first_uses.next_id() {
            self.expansion.first_uses.push(span);
        }
        Atom::Token(token)
    }
}
