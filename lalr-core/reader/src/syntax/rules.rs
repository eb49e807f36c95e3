//! Rules, alternatives and symbols.

use super::ast::{
    Action, Alternative, Attribute, Binding, Condition, Element, Marker, Pattern, Repetition, Rule, Spelling, Symbol,
    SymbolKind, Text,
};
use super::cursor::{Cursor, Parsed};
use super::mistakes::{IMPORT_HELP, quote};
use super::tokens::{Kind, string_prefix};
use crate::diagnostic::Diagnostic;
use crate::lean::Collection;

impl Cursor<'_> {
    pub(super) fn rule(&mut self, attributes: Vec<Attribute>) -> Parsed<Rule> {
        let first = self.at;
        let visibility = self.visibility()?;
        let name = self.word("a rule").map_err(|error| self.blame_semicolon(first, error))?;
        let parameters = match self.eat("<") {
            true => self
                .list(">", |cursor| cursor.word("a parameter"))
                .map_err(|error| self.blame_semicolon(first, error))?,
            false => Vec::new(),
        };
        let declared_type = if self.eat(":") {
            self.refuse_yacc_rule(&name)?;
            Some(self.rust_type(&["="])?)
        } else {
            None
        };
        self.expect("=").map_err(|error| self.blame_semicolon(first, error))?;
        let alternatives = if self.eat("{") {
            let alternatives = self.list("}", Self::listed_alternative)?;
            self.eat(";");
            alternatives
        } else {
            let alternative = self.alternative()?;
            if self.sees(",") {
                return Err(self.unquoted("`;`").help("several alternatives stand in braces: `Name = { A, B };`"));
            }
            self.expect(";")?;
            vec![alternative]
        };
        Ok(Rule { attributes, visibility, name, parameters, declared_type, alternatives })
    }

    /// What starts at `first` is no rule. If a `;` stands before it on its line, it may be the rest of an alternative.
    fn blame_semicolon(&self, first: usize, error: Diagnostic) -> Diagnostic {
        let Some(before) = self.tokens[..first].last().filter(|before| before.text == ";") else { return error };
        if self.text[before.span.to(self.tokens[first].span).range()].contains('\n') {
            return error;
        }
        error.label(before.span, "this ends what stands before it").help(quote(";"))
    }

    /// The error for punctuation in the place of `what`, where it may be meant as a token.
    pub(super) fn unquoted(&self, what: &str) -> Diagnostic {
        let (error, first) = (self.expected(what), self.peek());
        if !matches!(first.kind, Kind::Punctuation | Kind::Open(_)) {
            return error;
        }
        // An operator such as `->` is several tokens that touch.
        let mut span = first.span;
        for next in self.tokens[self.at + 1..].iter().take(2) {
            if first.kind == next.kind && next.span.start == span.end && !matches!(next.text, "," | ";" | "<" | "@") {
                span = span.to(next.span);
            }
        }
        error.help(quote(&self.text[span.range()]))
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

    pub(super) fn visibility(&mut self) -> Parsed<Option<Text>> {
        let first = self.at;
        if !self.eat("pub") {
            return Ok(None);
        }
        if self.sees("(") {
            self.skip_tree();
        }
        self.valid_text::<syn::Visibility>(first, "a visibility").map(Some)
    }

    fn listed_alternative(&mut self) -> Parsed<Alternative> {
        let alternative = self.alternative()?;
        if self.sees(";") && alternative.action.is_none() {
            return Err(self.unquoted("`,` or `}`"));
        }
        Ok(alternative)
    }

    fn alternative(&mut self) -> Parsed<Alternative> {
        let attributes = self.attributes()?;
        let elements = self.elements()?;
        if self.sees("|") {
            return Err(self.stray_bar());
        }
        let span = match (elements.first(), elements.last()) {
            (Some(first), Some(last)) => first.span.to(last.span),
            _ => self.peek().span.to(self.ahead(1).span),
        };
        let condition = if self.eat("if") { Some(self.condition()?) } else { None };
        let action = self.action()?;
        if elements.is_empty() && action.is_none() {
            return Err(self.unquoted("a symbol or `=>`").help("an empty alternative is `=> value`"));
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

    fn stray_bar(&self) -> Diagnostic {
        let help = "alternatives stand in braces, `Name = { A, B };`, and a choice in parentheses, `(A | B)`";
        self.unquoted("a symbol").help(help)
    }

    pub(super) fn elements(&mut self) -> Parsed<Vec<Element>> {
        let mut elements = Vec::new();
        while !(self.at_end() || ["=>", ",", ";", "|", "if"].into_iter().any(|stop| self.sees(stop))) {
            elements.add_all(self.name_before_string());
            elements.push(self.element()?);
        }
        Ok(elements)
    }

    /// Rust reads `b"x"` as one literal, a grammar as two symbols.
    fn name_before_string(&mut self) -> Option<Element> {
        let token = Some(self.peek()).filter(|token| token.kind == Kind::OtherLiteral)?;
        let name = string_prefix(token.text)?;
        let span = self.advance_within(name.len(), Kind::String);
        let symbol = Symbol { kind: SymbolKind::Name(Spelling::Bare(name.to_owned())), span };
        Some(Element { binding: Binding::Plain, symbol, span })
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
            self.refuse_bar_in_angles()?;
        }
        if !matches!(binding, Binding::Plain) && !self.eat(">") {
            let (error, open) = (self.expected("`>`"), self.tokens[first].span);
            // `A < B` has a space after the bracket, which `A <B>` seldom has.
            let stands_alone = matches!(binding, Binding::Chosen) && open.end < symbol.span.start;
            return Err(if stands_alone { error.label(open, "to close this").help(quote("<")) } else { error });
        }
        Ok(Element { binding, symbol, span: self.span_since(first) })
    }

    fn argument(&mut self) -> Parsed<Symbol> {
        let element = self.element()?;
        self.refuse_bar_in_angles()?;
        Ok(element.symbol)
    }

    fn refuse_bar_in_angles(&self) -> Parsed<()> {
        if self.sees("|") {
            return Err(self.expected("`>`").help("a choice stands in parentheses: `<(A | B)>`"));
        }
        Ok(())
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
            "(" => return self.group(),
            "!" => {
                self.advance();
                return Ok(SymbolKind::Error);
            }
            "@" => return self.marker().map(SymbolKind::Marker),
            "|" => return Err(self.stray_bar()),
            "=" | ":" => return Err(self.unquoted("a symbol").help("the rule before this one may lack its `;`")),
            _ if matches!(self.peek().kind, Kind::Punctuation | Kind::Open(_)) => return Err(self.unquoted("a symbol")),
            _ => {}
        }
        let name = self.name("a symbol")?;
        match name.spelling {
            // `List<X>` uses a macro, and `List <X>` is two symbols.
            Spelling::Bare(text) if self.sees("<") && self.is_adjacent() => {
                self.advance();
                let arguments = self.list(">", Self::argument)?;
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
            // `@LName` is a marker and a name, as in LALRPOP.
            word if self.peek().kind == Kind::Word && word.starts_with(['L', 'R']) => {
                self.advance_within(1, Kind::Word);
                return Ok(if word.starts_with('L') { Marker::Lookahead } else { Marker::Lookbehind });
            }
            _ => return Err(self.expected("`L`, `R` or `Span`")),
        };
        self.advance();
        Ok(marker)
    }
}
