//! The declarations and rules of a yacc file, with names not yet looked up.

use super::dropped::{Dropped, Loss};
use super::scan::{Kind, Name, Word};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::Associativity;

/// One occurrence of a name.
#[derive(Clone, Debug)]
pub(super) struct Mention {
    pub name: Name,
    pub span: Span,
}

/// A token in `%token` or in a precedence line.
pub(super) struct Declaration {
    pub token: Mention,
    pub alias: Option<Mention>,
    /// Its number is 0.
    pub ends_input: bool,
}

pub(super) enum Element {
    Symbol(Mention),
    MidRuleAction(Span),
}

pub(super) struct Alternative {
    pub lhs: Mention,
    pub elements: Vec<Element>,
    pub prec: Option<Mention>,
    /// The `:` or `|` before it.
    pub span: Span,
}

#[derive(Default)]
pub(super) struct File {
    pub tokens: Vec<Declaration>,
    pub levels: Vec<(Associativity, Vec<Mention>)>,
    /// What `%type` and `%nterm` name: unless it is a token, it is a nonterminal even with no rule.
    pub typed: Vec<Mention>,
    pub starts: Vec<Mention>,
    pub alternatives: Vec<Alternative>,
    /// It asks for IELR, canonical LR or GLR.
    pub beyond_lalr: bool,
    /// `%glr-parser`.
    pub is_generalized: bool,
    /// `%no-default-prec`: only `%prec` gives a rule a level.
    pub explicit_levels_only: bool,
}

/// The directives that say nothing about the grammar or its values.
const SETTINGS: &str = "debug defines error-verbose file-prefix fixed-output-files header ident language lex-param \
    locations name-prefix no-lines nondeterministic-parser output param parse-param pure-parser require skeleton \
    token-table verbose yacc";

/// Reads the `words` of `text`, which end in [`Kind::End`].
pub(super) fn parse(words: &[Word], text: &str, dropped: &mut Dropped) -> Result<File, Diagnostic> {
    let mut parser = Parser { words, text, dropped, file: File::default() };
    parser.declarations()?;
    parser.rules()?;
    Ok(parser.file)
}

struct Parser<'a> {
    words: &'a [Word],
    text: &'a str,
    dropped: &'a mut Dropped,
    file: File,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &'a Word {
        &self.words[0]
    }

    /// Stays on the last word.
    fn bump(&mut self) -> &'a Word {
        let word = self.peek();
        self.words = &self.words[usize::from(self.words.len() > 1)..];
        word
    }

    fn eat(&mut self, kind: &Kind) -> Option<Span> {
        (self.peek().kind == *kind).then(|| self.bump().span)
    }

    fn expected(&self, what: &str) -> Diagnostic {
        Diagnostic::error(self.peek().span, format!("expected {what}"))
    }

    /// The `;` after a rule is optional, so only the colon tells a rule's name from a symbol.
    fn at_rule(&self) -> bool {
        let kind = |nth: usize| self.words.get(nth).map(|word| &word.kind);
        let colon = if kind(1) == Some(&Kind::Reference) { 2 } else { 1 };
        matches!(kind(0), Some(Kind::Name(Name::Identifier(_)))) && kind(colon) == Some(&Kind::Colon)
    }

    fn name(&mut self) -> Option<Mention> {
        let Kind::Name(name) = &self.peek().kind else { return None };
        Some(Mention { name: name.clone(), span: self.bump().span })
    }

    fn symbol(&mut self) -> Option<Mention> {
        if self.at_rule() { None } else { self.name() }
    }

    /// Whether the number is 0.
    fn number(&mut self) -> Option<bool> {
        let Kind::Number { is_zero } = self.peek().kind else { return None };
        self.bump();
        Some(is_zero)
    }

    fn drop_word(&mut self, kind: &Kind, loss: Loss, thing: &str) -> Option<Span> {
        self.eat(kind).inspect(|&span| self.dropped.add(loss, thing, span))
    }

    fn declarations(&mut self) -> Result<(), Diagnostic> {
        loop {
            match &self.peek().kind {
                Kind::Directive(directive) => self.directive(directive)?,
                Kind::Prologue => _ = self.drop_word(&Kind::Prologue, Loss::Code, "prologue"),
                Kind::Semicolon => _ = self.bump(),
                Kind::Separator => {
                    self.bump();
                    return Ok(());
                }
                _ => return Err(self.expected("a declaration, or `%%` and the rules")),
            }
        }
    }

    fn directive(&mut self, directive: &str) -> Result<(), Diagnostic> {
        let span = self.bump().span;
        match directive {
            "token" | "term" => _ = self.tokens(true)?,
            "left" => self.level(Associativity::Left)?,
            "right" => self.level(Associativity::Right)?,
            "nonassoc" | "binary" => self.level(Associativity::NonAssoc)?,
            "precedence" => self.level(Associativity::Unspecified)?,
            "type" | "nterm" => {
                while let Some(symbol) = self.tagged_symbol() {
                    self.file.typed.push(symbol);
                }
            }
            "start" => {
                let starts: Vec<Mention> = std::iter::from_fn(|| self.symbol()).collect();
                if starts.is_empty() {
                    return Err(self.expected("a rule's name after `%start`"));
                }
                self.file.starts.extend(starts);
            }
            "default-prec" | "no-default-prec" => self.file.explicit_levels_only = directive != "default-prec",
            "define" => self.define(span)?,
            "glr-parser" => {
                self.file.beyond_lalr = true;
                self.file.is_generalized = true;
            }
            "expect" | "expect-rr" => match self.number() {
                Some(true) => self.drop_directive(Loss::Settings, directive, span),
                Some(false) => self.drop_directive(Loss::Expectations, directive, span),
                None => return Err(self.expected("a number")),
            },
            "code" | "initial-action" | "destructor" | "printer" => self.drop_directive(Loss::Code, directive, span),
            "union" => self.drop_directive(Loss::Types, directive, span),
            "prec" | "empty" | "dprec" | "merge" => {
                return Err(Diagnostic::error(span, format!("`%{directive}` belongs in a rule")));
            }
            _ if SETTINGS.split(' ').any(|setting| setting == directive) => {
                self.drop_directive(Loss::Settings, directive, span);
            }
            _ => return Err(Diagnostic::error(span, format!("`%{directive}` is not a directive of yacc or Bison"))),
        }
        Ok(())
    }

    fn drop_directive(&mut self, loss: Loss, directive: &str, span: Span) {
        self.dropped.add(loss, &format!("`%{directive}`"), span);
        while matches!(self.peek().kind, Kind::Name(_) | Kind::Number { .. } | Kind::Tag | Kind::Code | Kind::Equals)
            && !self.at_rule()
        {
            self.bump();
        }
    }

    fn define(&mut self, span: Span) -> Result<(), Diagnostic> {
        let Some(Mention { name: Name::Identifier(variable) | Name::String(variable), .. }) = self.symbol() else {
            return Err(Diagnostic::error(span, "expected a variable's name after `%define`"));
        };
        if variable != "lr.type" {
            self.drop_directive(Loss::Settings, &format!("define {}", variable.escape_debug()), span);
            return Ok(());
        }
        let wrong = self.expected("`lalr`, `ielr` or `canonical-lr`");
        let word = self.bump();
        let value = match &word.kind {
            Kind::Name(Name::Identifier(value) | Name::String(value)) => value,
            Kind::Code => self.text[word.span.range()].trim_matches(['{', '}']),
            _ => return Err(wrong),
        };
        // Bison once spelled the last as "canonical LR".
        match value.trim().to_ascii_lowercase().replace([' ', '_'], "-").as_str() {
            "lalr" => {}
            "ielr" | "canonical-lr" => self.file.beyond_lalr = true,
            _ => return Err(wrong),
        }
        Ok(())
    }

    fn tagged_symbol(&mut self) -> Option<Mention> {
        while self.drop_word(&Kind::Tag, Loss::Types, "type tag").is_some() {}
        self.symbol()
    }

    /// In a precedence line, a string after a name is one more token and no alias.
    fn tokens(&mut self, with_aliases: bool) -> Result<Vec<Mention>, Diagnostic> {
        let mut tokens = Vec::new();
        while let Some(token) = self.tagged_symbol() {
            let ends_input = self.number() == Some(true);
            let is_string = |name: &Name| matches!(name, Name::String(_));
            let alias_follows = matches!(&self.peek().kind, Kind::Name(name) if is_string(name));
            let alias = if with_aliases && alias_follows && !is_string(&token.name) { self.name() } else { None };
            tokens.push(token.clone());
            self.file.tokens.push(Declaration { token, alias, ends_input });
        }
        if tokens.is_empty() { Err(self.expected("a token")) } else { Ok(tokens) }
    }

    fn level(&mut self, associativity: Associativity) -> Result<(), Diagnostic> {
        let tokens = self.tokens(false)?;
        self.file.levels.push((associativity, tokens));
        Ok(())
    }

    fn rules(&mut self) -> Result<(), Diagnostic> {
        let mut lhs = None;
        loop {
            if self.at_rule() {
                lhs = self.name();
                self.eat(&Kind::Reference);
            } else if self.peek().kind == Kind::Colon {
                return Err(self.expected("a rule's name before `:`"));
            }
            let Word { kind, span } = self.peek();
            match (kind, &lhs) {
                (Kind::Colon | Kind::Bar, Some(lhs)) => self.alternative(lhs.clone())?,
                (Kind::Semicolon, _) => _ = self.bump(),
                (Kind::Prologue, _) => _ = self.drop_word(kind, Loss::Code, "prologue"),
                (Kind::Directive(directive), _) => {
                    self.directive(directive)?;
                    lhs = None;
                }
                (Kind::End { epilogue }, _) if !self.file.alternatives.is_empty() => {
                    if *epilogue {
                        self.dropped.add(Loss::Code, "epilogue", *span);
                    }
                    return Ok(());
                }
                _ => return Err(self.expected("a rule, such as `name: symbols;`")),
            }
        }
    }

    fn alternative(&mut self, lhs: Mention) -> Result<(), Diagnostic> {
        let mut alternative = Alternative { lhs, elements: Vec::new(), prec: None, span: self.bump().span };
        // An action is the rule's own until a symbol or another action follows it.
        let (mut action, mut empty) = (None, None);
        loop {
            if let Some(symbol) = self.symbol() {
                alternative.elements.extend(action.take().map(Element::MidRuleAction));
                alternative.elements.push(Element::Symbol(symbol));
                self.eat(&Kind::Reference);
            } else if let Some(next) = self.action()? {
                alternative.elements.extend(action.replace(next).map(Element::MidRuleAction));
                self.eat(&Kind::Reference);
            } else if !self.rule_directive(&mut alternative.prec, &mut empty)? {
                break;
            }
        }
        if let Some(span) = empty.filter(|_| !alternative.elements.is_empty()) {
            return Err(Diagnostic::error(span, "`%empty` stands in an alternative that is not empty"));
        }
        self.file.alternatives.push(alternative);
        Ok(())
    }

    /// `{ … }`, `<type>{ … }`, the first yacc's `= { … }`, or a predicate.
    fn action(&mut self) -> Result<Option<Span>, Diagnostic> {
        let prefix = self.drop_word(&Kind::Tag, Loss::Types, "type tag").or_else(|| self.eat(&Kind::Equals));
        match self.drop_word(&Kind::Code, Loss::Code, "action") {
            None if prefix.is_some() => Err(self.expected("an action in braces")),
            None => Ok(self.drop_word(&Kind::Predicate, Loss::Generalized, "predicate")),
            action => Ok(action),
        }
    }

    /// Reads a directive that belongs to an alternative, and returns whether there was one.
    fn rule_directive(&mut self, prec: &mut Option<Mention>, empty: &mut Option<Span>) -> Result<bool, Diagnostic> {
        let Word { kind: Kind::Directive(directive), span } = self.peek() else { return Ok(false) };
        let loss = match directive.as_str() {
            "empty" => {
                *empty = Some(self.bump().span);
                return Ok(true);
            }
            "prec" if prec.is_some() => return Err(Diagnostic::error(*span, "an alternative has only one `%prec`")),
            "prec" => {
                self.bump();
                *prec = Some(self.symbol().ok_or_else(|| self.expected("a token after `%prec`"))?);
                return Ok(true);
            }
            "dprec" | "merge" => Loss::Generalized,
            "expect" | "expect-rr" => Loss::Expectations,
            _ => return Ok(false),
        };
        self.bump();
        match directive.as_str() {
            "merge" => _ = self.eat(&Kind::Tag).ok_or_else(|| self.expected("a function's name in `< >`"))?,
            _ => _ = self.number().ok_or_else(|| self.expected("a number"))?,
        }
        self.dropped.add(loss, &format!("`%{directive}`"), *span);
        Ok(true)
    }
}
