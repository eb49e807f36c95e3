//! The Rust inside a grammar: where each piece ends, and whether `syn` accepts it.

use super::ast::{Rule, Text, Type, TypePiece};
use super::cursor::{Cursor, Parsed};
use super::tokens::{Kind, Token};
use crate::diagnostic::{Diagnostic, Limit, Span};
use crate::lean::{Collection, Gather};
use syn::parse::Parser;

/// `syn` recurses on prefixes such as `&` as well as on brackets, so the length of what it reads is
/// bounded too: by this many tokens for each level of [`Limit::Nesting`].
const TOKENS_PER_LEVEL: usize = 16;

/// Leaves a macro's parameters in its type only where a type can stand: not as the first `Item` of
/// `Iterator<Item = Item>`, nor as a trait or an array's length.
pub(super) fn confine_parameters(rule: &mut Rule) {
    let Some(Type { pieces, .. }) = &mut rule.declared_type else { return };
    let is_parameter = |name: &String| rule.parameters.iter().any(|parameter| parameter.text == *name);
    let uses: Vec<usize> =
        (0..pieces.len()).filter(|&at| matches!(&pieces[at], TypePiece::Name(name) if is_parameter(name))).gather();
    // Nothing but a type starts with `*const`.
    let are_types = |pieces: &[TypePiece], tried: &[usize]| {
        let piece = |(at, piece)| if tried.binary_search(&at).is_ok() { " *const u8 " } else { plain_text(piece) };
        syn::parse_str::<syn::Type>(&pieces.iter().enumerate().map(piece).gather::<String>()).is_ok()
    };
    if uses.is_empty() || are_types(pieces, &uses) {
        return;
    }
    for at in uses {
        if !are_types(pieces, &[at]) {
            pieces[at] = TypePiece::Text(plain_text(&pieces[at]).to_owned());
        }
    }
}

/// A piece as Rust.
fn plain_text(piece: &TypePiece) -> &str {
    match piece {
        TypePiece::Text(text) | TypePiece::Name(text) => text,
        TypePiece::Of(_) => "T",
    }
}

impl Cursor<'_> {
    /// Steps up to the first of `stops`, or a stray `>`, that is outside all brackets, angled ones included.
    pub(super) fn skip_until(&mut self, stops: &[&str]) {
        let mut angles = 0;
        while !self.at_end() && !self.sees(";") {
            if self.eat("->") {
                continue;
            }
            if angles == 0 && (self.sees(">") || stops.iter().any(|stop| self.sees(stop))) {
                return;
            }
            angles += i32::from(self.sees("<")) - i32::from(self.sees(">"));
            self.skip_tree();
        }
    }

    /// Has `syn` read `code`, which stands for the tokens from `first` on.
    pub(super) fn validate<T>(
        &self,
        first: usize,
        code: &str,
        what: &str,
        parser: impl Parser<Output = T>,
    ) -> Parsed<()> {
        let span = self.span_since(first);
        if self.at - first > TOKENS_PER_LEVEL.saturating_mul(self.limits.get(Limit::Nesting)) {
            return Err(self.limits.exceeded(Limit::Nesting, span, "this Rust code is too involved"));
        }
        match parser.parse_str(code) {
            Ok(_) => Ok(()),
            Err(error) => Err(Diagnostic::error(span, format!("this is not {what}")).here(error.to_string())),
        }
    }

    /// The text from `first` on, once `syn` has accepted it.
    pub(super) fn valid_text<T: syn::parse::Parse>(&self, first: usize, what: &str) -> Parsed<Text> {
        if self.at == first {
            return Err(self.expected(what));
        }
        let text = self.text_since(first);
        self.validate(first, &text.text, what, T::parse)?;
        Ok(text)
    }

    /// A type that ends before one of `stops`.
    pub(super) fn rust_type(&mut self, stops: &[&str]) -> Parsed<Type> {
        let first = self.at;
        self.skip_until(stops);
        let end = std::mem::replace(&mut self.at, first);
        if end == first {
            return Err(self.expected("a type"));
        }
        let (mut pieces, mut plain) = (Vec::new(), String::new());
        while self.at < end {
            let spacing = if self.at > first && self.needs_space() { " " } else { "" };
            let piece = self.type_piece()?;
            plain.add_all([spacing, plain_text(&piece)]);
            pieces.add_all((!spacing.is_empty()).then(|| TypePiece::Text(spacing.to_owned())));
            pieces.push(piece);
        }
        if !self.valid_types.contains(&plain) {
            self.validate(first, &plain, "a Rust type", <syn::Type as syn::parse::Parse>::parse)?;
            self.valid_types.insert(plain);
        }
        Ok(Type { pieces, span: self.span_since(first) })
    }

    fn type_piece(&mut self) -> Parsed<TypePiece> {
        if self.eat("#") {
            let symbol = self.symbol()?;
            self.expect("#")?;
            return Ok(TypePiece::Of(symbol));
        }
        let before = self.tokens[self.at - 1];
        let continues = before.text == "'" || self.text[..before.span.end as usize].ends_with("::");
        let token = self.advance();
        let stands_alone = token.kind == Kind::Word && !continues && !self.sees("::") && !self.sees("<");
        Ok(if stands_alone { TypePiece::Name } else { TypePiece::Text }(token.text.to_owned()))
    }

    /// Whether rustfmt would put a space before the next token, near enough.
    fn needs_space(&self) -> bool {
        let (before, next) = (self.tokens[self.at - 1], self.peek());
        let is_word = |kind| !matches!(kind, Kind::Punctuation | Kind::Open(_) | Kind::Close);
        let after_lifetime = self.at > 1 && self.tokens[self.at - 2].text == "'";
        let after_keyword = after_lifetime || matches!(before.text, "mut" | "dyn" | "const");
        let after_arrow = self.text[..before.span.end as usize].ends_with("->");
        let is_colon = |token: Token<'_>| token.text == ":";
        let after_colon =
            is_colon(before) && !is_colon(self.tokens[self.at - 2]) && !(is_colon(next) && self.is_adjacent());
        let is_equals = |side: Token<'_>, other: Token<'_>| side.text == "=" && other.kind != Kind::Punctuation;
        is_word(before.kind) && is_word(next.kind)
            || self.sees("->")
            || after_arrow
            || after_colon
            || is_equals(before, next)
            || is_equals(next, before)
            || matches!(before.text, "," | ";" | "+") && !matches!(next.text, ")" | ">")
            || next.text == "+"
            || after_keyword && !matches!(next.text, "," | ">" | ")")
    }

    /// An action's expression, which ends at a `,` or `;` outside all brackets.
    pub(super) fn action_code(&mut self) -> Parsed<Text> {
        let first = self.at;
        let code = self.expression("an action");
        if self.sees("=>") { Err(self.overrun(first)) } else { code }
    }

    /// An expression that ends at `=>`, `,` or `;` outside all brackets.
    pub(super) fn expression(&mut self, what: &str) -> Parsed<Text> {
        let first = self.at;
        while !self.at_end() && !self.sees(",") && !self.sees(";") && !self.sees("=>") {
            if self.sees("::<") && !self.sees("::<>") {
                self.eat("::<");
                self.skip_until(&[]);
            } else {
                self.skip_tree();
            }
        }
        if self.at == first {
            return Err(self.expected(what));
        }
        Ok(self.text_since(first))
    }

    fn overrun(&self, first: usize) -> Diagnostic {
        let arrow: Span = self.peek().span.to(self.ahead(1).span);
        Diagnostic::error(arrow, "this `=>` stands inside the action before it")
            .label(self.tokens[first].span, "which starts here")
            .help("end an alternative with `,` and a rule with `;`")
    }
}
