//! A yacc grammar whose names are looked up, and whose mid-rule actions are empty rules.

use super::parse::{Alternative, Element, File, Mention};
use super::scan::Name;
use crate::collections::{IdVec, define_id};
use crate::diagnostic::{Diagnostic, Report, Span};
use crate::grammar::{Associativity, LevelId};
use crate::lean::Map;

define_id! {
    /// A symbol of a [`Model`].
    SymbolId
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Token,
    /// The token `error`.
    Error,
    /// The token numbered 0.
    End,
    Nonterminal,
    /// The empty rule for an action in the middle of a rule. It bears the name of that rule.
    MidRule,
}

impl Role {
    pub fn is_terminal(self) -> bool {
        matches!(self, Role::Token | Role::Error | Role::End)
    }
}

pub(super) struct Symbol {
    pub name: Name,
    pub alias: Option<String>,
    pub role: Role,
    pub level: Option<LevelId>,
    /// Its first declaration, or else its first use.
    pub span: Span,
}

pub(super) struct Rule {
    pub lhs: SymbolId,
    pub rhs: Vec<SymbolId>,
    /// The token whose level Bison gives to the rule.
    pub level_of: Option<SymbolId>,
    pub prefers_shift: bool,
    pub forks: bool,
    pub span: Span,
}

pub(super) struct Model {
    pub symbols: IdVec<SymbolId, Symbol>,
    pub levels: IdVec<LevelId, (Associativity, Vec<SymbolId>)>,
    /// Yacc lets the rules of one name stand apart. Here they follow the first.
    pub rules: Vec<Rule>,
    pub starts: Vec<SymbolId>,
    pub beyond_lalr: bool,
}

impl Model {
    /// Looks up every name of `file`.
    pub fn new(file: &File, report: &mut Report) -> Option<Model> {
        let (symbols, levels, rules, starts) = Default::default();
        let model = Model { symbols, levels, rules, starts, beyond_lalr: file.beyond_lalr };
        let mut builder = Builder { model, ids: Map::default(), report };
        builder.declare_tokens(file);
        builder.declare_levels(file);
        builder.declare_nonterminals(file);
        for alternative in &file.alternatives {
            builder.add_rule(alternative, file.explicit_levels_only);
        }
        builder.gather_rules();
        builder.choose_starts(file);
        builder.report.clean().map(|()| builder.model)
    }

    /// The token that lends its level to a rule with no `%prec`.
    pub fn last_terminal(&self, rhs: &[SymbolId]) -> Option<SymbolId> {
        rhs.iter().copied().rfind(|&symbol| self.symbols[symbol].role.is_terminal())
    }

    /// Whether a rule's right side has each symbol.
    pub fn used(&self) -> IdVec<SymbolId, bool> {
        let mut used = self.symbols.map(|_| false);
        self.rules.iter().flat_map(|rule| &rule.rhs).for_each(|&symbol| used[symbol] = true);
        used
    }
}

/// A name as a message quotes it.
pub(super) fn quoted(name: &Name) -> String {
    match name {
        Name::Identifier(text) => format!("`{text}`"),
        Name::Character(text) => format!("`'{}'`", text.escape_debug()),
        Name::String(text) => format!("`{text:?}`"),
    }
}

/// The role of a name that needs no declaration.
fn implied_role(name: &Name) -> Option<Role> {
    match name {
        Name::Identifier(text) => match text.as_str() {
            "error" | "YYerror" => Some(Role::Error),
            "YYEOF" => Some(Role::End),
            "YYUNDEF" => Some(Role::Token),
            _ => None,
        },
        Name::Character(_) | Name::String(_) => Some(Role::Token),
    }
}

struct Builder<'a> {
    model: Model,
    ids: Map<Name, SymbolId>,
    report: &'a mut Report,
}

impl Builder<'_> {
    /// The symbol of that name. If it is new and its name implies no role, it gets `role`.
    fn symbol(&mut self, Mention { name, span }: &Mention, role: Role) -> SymbolId {
        let role = implied_role(name).unwrap_or(role);
        let name = if role == Role::Error { Name::Identifier("error".to_owned()) } else { name.clone() };
        let add = |name: &Name| {
            self.model.symbols.push(Symbol { name: name.clone(), alias: None, role, level: None, span: *span })
        };
        *self.ids.get_or_make(name, add)
    }

    fn error(&mut self, mention: &Mention, predicate: &str) {
        self.report.push(Diagnostic::error(mention.span, format!("{} {predicate}", quoted(&mention.name))));
    }

    fn declare_tokens(&mut self, file: &File) {
        // Strings come last, since one may stand in a precedence line before it is made an alias.
        let (strings, others): (Vec<_>, Vec<_>) =
            file.tokens.iter().partition(|declaration| matches!(declaration.token.name, Name::String(_)));
        for declaration in others.into_iter().chain(strings) {
            let id = self.symbol(&declaration.token, Role::Token);
            let symbol = &mut self.model.symbols[id];
            if declaration.ends_input && symbol.role == Role::Token {
                symbol.role = Role::End;
            }
            // As in Bison, a token keeps its first alias, and an alias its first token.
            if let Some(Mention { name: name @ Name::String(text), .. }) = &declaration.alias
                && symbol.alias.is_none()
                && !self.ids.contains_key(name)
            {
                symbol.alias = Some(text.clone());
                self.ids.insert(name.clone(), id);
            }
        }
    }

    fn declare_levels(&mut self, file: &File) {
        for (associativity, mentions) in &file.levels {
            let (level, mut tokens) = (self.model.levels.next_id(), Vec::new());
            for mention in mentions {
                let token = self.symbol(mention, Role::Token);
                if self.model.symbols[token].level.replace(level).is_some() {
                    self.error(mention, "already has a precedence");
                }
                tokens.push(token);
            }
            self.model.levels.push((*associativity, tokens));
        }
    }

    fn declare_nonterminals(&mut self, file: &File) {
        for Alternative { lhs, .. } in &file.alternatives {
            let id = self.symbol(lhs, Role::Nonterminal);
            if self.model.symbols[id].role.is_terminal() {
                self.error(lhs, "is a token, so it cannot have a rule");
            }
        }
        // `%prec` is enough to declare a token.
        for prec in file.alternatives.iter().filter_map(|alternative| alternative.prec.as_ref()) {
            let id = self.symbol(prec, Role::Token);
            if !self.model.symbols[id].role.is_terminal() {
                self.error(prec, "is a rule, but `%prec` needs a token");
            }
        }
        for mention in &file.typed {
            self.symbol(mention, Role::Nonterminal);
        }
    }

    fn known_symbol(&mut self, mention: &Mention) -> SymbolId {
        if !self.ids.contains_key(&mention.name) && implied_role(&mention.name).is_none() {
            self.error(mention, "is not a declared token, and has no rule");
        }
        self.symbol(mention, Role::Nonterminal)
    }

    fn add_rule(&mut self, alternative: &Alternative, explicit_levels_only: bool) {
        let lhs = self.symbol(&alternative.lhs, Role::Nonterminal);
        let symbol = |element: &Element| match *element {
            Element::Symbol(ref mention) => self.known_symbol(mention),
            Element::MidRuleAction(span) => {
                let (name, role) = (alternative.lhs.name.clone(), Role::MidRule);
                let action = self.model.symbols.push(Symbol { name, alias: None, role, level: None, span });
                self.model.rules.push(Rule {
                    lhs: action,
                    rhs: Vec::new(),
                    level_of: None,
                    prefers_shift: false,
                    forks: false,
                    span,
                });
                action
            }
        };
        let rhs: Vec<SymbolId> = alternative.elements.iter().map(symbol).collect();
        let (level_of, span) = match &alternative.prec {
            Some(prec) => (Some(self.symbol(prec, Role::Token)), prec.span),
            None => (self.model.last_terminal(&rhs).filter(|_| !explicit_levels_only), alternative.span),
        };
        self.model.rules.push(Rule { lhs, rhs, level_of, prefers_shift: false, forks: false, span });
    }

    fn gather_rules(&mut self) {
        let mut first_places = self.model.symbols.map(|_| 0);
        self.model.rules.iter().enumerate().rev().for_each(|(nth, rule)| first_places[rule.lhs] = nth);
        self.model.rules.sort_by_key(|rule| first_places[rule.lhs]);
    }

    fn choose_starts(&mut self, file: &File) {
        let first_rule = file.alternatives.first().map(|first| &first.lhs).filter(|_| file.starts.is_empty());
        if let Some(lhs) = first_rule {
            self.model.starts = vec![self.symbol(lhs, Role::Nonterminal)];
        }
        for start in &file.starts {
            let id = self.known_symbol(start);
            if self.model.symbols[id].role.is_terminal() {
                self.error(start, "is a token, but `%start` needs a rule");
            }
            if !self.model.starts.contains(&id) {
                self.model.starts.push(id);
            }
        }
    }
}
