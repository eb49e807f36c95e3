//! Rules, alternatives and symbols.

use super::ast::{
    Action, Alternative, Attribute, Binding, Condition, Element, Marker, Pattern, Repetition, Rule, Spelling, Symbol,
    SymbolKind, Text,
};
use super::cursor::{Cursor, Parsed};
use super::mistakes::IMPORT_HELP;
use super::tokens::Kind;
use crate::diagnostic::Diagnostic;

impl Cursor<'_> {
    pub(super) fn rule(&mut self, attributes: Vec<Attribute>) -> Parsed<Rule> {
        let visibility = self.visibility()?;
        let name = self.word("a rule")?;
        let parameters = if self.eat("<") { self.list(">", |cursor| cursor.word("a parameter"))? } else { Vec::new() };
        let declared_type = if self.eat(":") {
            self.refuse_yacc_rule(&name)?;
            Some(self.rust_type(&["="])?)
        } else {
            None
        };
        self.expect("=")?;
        let alternatives = if self.eat("{") {
            let alternatives = self.list("}", Self::alternative)?;
            self.eat(";");
            alternatives
        } else {
            let alternative = self.alternative()?;
            self.expect(";")?;
            vec![alternative]
        };
        Ok(Rule { attributes, visibility, name, parameters, declared_type, alternatives })
    }

    /// `name : a b | c ;` has no `=`. A type that lacks a `>` runs to the `;` too.
    fn refuse_yacc_rule(&mut self, name: &Text) -> Parsed<()> {
        let first = self.at;
        self.skip_until(&["="]);
        let has_no_body = self.sees(";");
        let has_equals = self.tokens[first..self.at].iter().any(|token| token.text == "=");
        let open = self.tokens[first..self.at].iter().find(|token| token.text == "<");
        self.at = first;
        if let Some(open) = open.filter(|_| has_no_body && has_equals) {
            return Err(Diagnostic::error(open.span, "this `<` is never closed"));
        }
        if has_no_body {
            let message = format!("the rule `{}` has no `=`: this looks like yacc syntax", name.text);
            let form = "a rule is `Name: Type = { A B => action, C };`";
            return Err(Diagnostic::error(name.span, message).note(form).help(IMPORT_HELP));
        }
        Ok(())
    }

    fn visibility(&mut self) -> Parsed<Option<Text>> {
        let first = self.at;
        if !self.eat("pub") {
            return Ok(None);
        }
        if self.sees("(") {
            self.skip_tree();
        }
        self.valid_text::<syn::Visibility>(first, "a visibility").map(Some)
    }

    fn alternative(&mut self) -> Parsed<Alternative> {
        let attributes = self.attributes()?;
        let first = self.at;
        let elements = self.elements()?;
        let span = if elements.is_empty() { self.peek().span.to(self.ahead(1).span) } else { self.span_since(first) };
        let condition = if self.eat("if") { Some(self.condition()?) } else { None };
        let action = self.action()?;
        if elements.is_empty() && action.is_none() {
            return Err(self.expected("a symbol or `=>`").help("an empty alternative is `=> value`"));
        }
        Ok(Alternative { attributes, elements, condition, action, span })
    }

    fn condition(&mut self) -> Parsed<Condition> {
        let parameter = self.word("a macro parameter")?;
        let Some(operator) = ["==", "!=", "~~", "!~"].into_iter().find(|operator| self.eat(operator)) else {
            return Err(self.expected("`==`, `!=`, `~~` or `!~`"));
        };
        let (is_regex, is_negated) = (operator.ends_with('~'), operator.starts_with('!'));
        Ok(Condition { parameter, is_regex, is_negated, operand: self.string("a string")? })
    }

    fn action(&mut self) -> Parsed<Option<Action>> {
        if !self.eat("=>") {
            return Ok(None);
        }
        if self.sees("@") {
            return match self.marker()? {
                Marker::Lookahead => Ok(Some(Action::Lookahead)),
                Marker::Lookbehind => Ok(Some(Action::Lookbehind)),
                Marker::Span => {
                    Err(Diagnostic::error(self.span_since(self.at - 2), "`@Span` is a symbol, not an action")
                        .help("write `<@Span>` before the arrow"))
                }
            };
        }
        if self.at_end() || self.sees(",") || self.sees(";") {
            let code = Text { text: "()".to_owned(), span: self.span_since(self.at - 2) };
            return Ok(Some(Action::Code { code, is_fallible: false }));
        }
        let is_fallible = self.eat("?");
        Ok(Some(Action::Code { code: self.action_code()?, is_fallible }))
    }

    fn elements(&mut self) -> Parsed<Vec<Element>> {
        let mut elements = Vec::new();
        while !(self.at_end() || self.sees("=>") || self.sees(",") || self.sees(";") || self.sees("if")) {
            elements.push(self.element()?);
        }
        Ok(elements)
    }

    fn element(&mut self) -> Parsed<Element> {
        let first = self.at;
        let binding = match self.eat("<") {
            false => Binding::Plain,
            true if self.sees_pattern() => {
                let pattern = self.pattern()?;
                self.expect(":")?;
                Binding::Named(pattern)
            }
            true => Binding::Chosen,
        };
        let symbol = self.symbol()?;
        if !matches!(binding, Binding::Plain) {
            self.expect(">")?;
        }
        Ok(Element { binding, symbol, span: self.span_since(first) })
    }

    fn sees_pattern(&self) -> bool {
        match self.peek().kind {
            Kind::Open(close) => self.tokens[close + 1].text == ":",
            _ => self.sees("mut") || self.ahead(1).text == ":",
        }
    }

    fn pattern(&mut self) -> Parsed<Pattern> {
        if self.eat("(") {
            return self.list(")", Self::pattern).map(Pattern::Tuple);
        }
        let is_mutable = self.eat("mut");
        if self.peek().kind != Kind::Word {
            return Err(self.expected("a variable"));
        }
        Ok(Pattern::Variable { name: self.word("a variable")?, is_mutable })
    }

    pub(super) fn symbol(&mut self) -> Parsed<Symbol> {
        let (first, depth) = (self.at, self.depth);
        self.descend()?;
        let mut symbol = Symbol { kind: self.operand()?, span: self.span_since(first) };
        loop {
            let repetition = match self.peek().text {
                "*" => Repetition::ZeroOrMore,
                "+" => Repetition::OneOrMore,
                "?" => Repetition::Optional,
                _ => break,
            };
            self.descend()?;
            self.advance();
            symbol = Symbol { kind: SymbolKind::Repeat(Box::new(symbol), repetition), span: self.span_since(first) };
        }
        self.depth = depth;
        Ok(symbol)
    }

    fn operand(&mut self) -> Parsed<SymbolKind> {
        match self.peek().text {
            "(" => {
                self.advance();
                let elements = self.elements()?;
                self.expect(")")?;
                return Ok(SymbolKind::Group(elements));
            }
            "!" => {
                self.advance();
                return Ok(SymbolKind::Error);
            }
            "@" => return self.marker().map(SymbolKind::Marker),
            "|" => {
                let help = "alternatives stand in braces, `Name = { A, B };`, not between bars as in yacc";
                return Err(self.expected("a symbol").help(help));
            }
            "=" | ":" => return Err(self.expected("a symbol").help("the rule before this one may lack its `;`")),
            _ => {}
        }
        let name = self.name("a symbol")?;
        match name.spelling {
            // `List<X>` uses a macro, and `List <X>` is two symbols.
            Spelling::Bare(text) if self.sees("<") && self.is_adjacent() => {
                self.advance();
                let arguments = self.list(">", |cursor| Ok(cursor.element()?.symbol))?;
                Ok(SymbolKind::Macro(Text { text, span: name.span }, arguments))
            }
            spelling => Ok(SymbolKind::Name(spelling)),
        }
    }

    fn marker(&mut self) -> Parsed<Marker> {
        self.expect("@")?;
        let marker = match self.peek().text {
            "L" => Marker::Lookahead,
            "R" => Marker::Lookbehind,
            "Span" => Marker::Span,
            _ => return Err(self.expected("`L`, `R` or `Span`")),
        };
        self.advance();
        Ok(marker)
    }
}
