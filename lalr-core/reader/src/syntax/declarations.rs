//! The blocks that declare tokens: `match`, `extern` and `precedence`.

use super::ast::{Attribute, Conversion, Extern, Level, Match, MatchEntry, Name, Rung, Spelling, Text};
use super::cursor::{Cursor, Parsed};
use super::tokens::Kind;
use crate::diagnostic::Diagnostic;
use crate::lean::Gather;

/// The name of the attribute whose value is an entry's guard. No grammar can write it.
pub(crate) const GUARD: &str = "a guard";

impl MatchEntry {
    /// The code after `if`.
    #[doc(hidden)]
    pub fn guard(&self) -> Option<&Text> {
        let is_guard =
            |attribute: &&Attribute| matches!(&attribute.name.spelling, Spelling::Bare(name) if name == GUARD);
        self.attributes.iter().find(is_guard)?.value.as_ref()
    }
}

impl Cursor<'_> {
    pub(super) fn match_block(&mut self, attributes: Vec<Attribute>) -> Parsed<Match> {
        let span = self.advance().span;
        let mut rungs = vec![self.rung()?];
        while self.eat("else") {
            rungs.push(self.rung()?);
        }
        Ok(Match { attributes, span, rungs })
    }

    fn rung(&mut self) -> Parsed<Rung> {
        let mut rung = Rung::default();
        self.expect("{")?;
        self.list("}", |cursor| {
            if cursor.sees("_") {
                rung.rest = Some(cursor.advance().span);
            } else {
                rung.entries.push(cursor.match_entry()?);
            }
            Ok(())
        })?;
        Ok(rung)
    }

    fn match_entry(&mut self) -> Parsed<MatchEntry> {
        let mut attributes = self.attributes()?;
        let pattern = self.name("a literal, a regex or `_`")?;
        if let Spelling::Bare(name) = &pattern.spelling {
            return Err(Diagnostic::error(pattern.span, format!("expected a literal, a regex or `_`, found `{name}`"))
                .help(format!("the pattern comes first: `r\"…\" => {name}`")));
        }
        if self.eat("if") {
            let code = self.expression("a condition")?;
            let (name, span) = (Name { spelling: Spelling::Bare(GUARD.to_owned()), span: code.span }, code.span);
            attributes.push(Attribute { name, value: Some(code), arguments: Vec::new(), span });
        }
        let is_error =
            |attribute: &&Attribute| matches!(&attribute.name.spelling, Spelling::Bare(name) if name == "error");
        let name = if let Some(error) = attributes.iter().find(is_error) {
            if self.sees("=>") {
                let fault = Diagnostic::error(self.peek().span, "text that is always wrong yields nothing");
                return Err(fault.label(error.span, "this makes it so").help("remove `=>` and what follows it"));
            }
            None
        } else if !self.eat("=>") {
            Some(pattern.clone())
        } else if self.eat("{") {
            self.expect("}").map_err(|error| error.help("`=> { }` skips the text; a lexer entry has no action"))?;
            None
        } else {
            Some(self.name("a name for the token, or `{ }`")?)
        };
        Ok(MatchEntry { attributes, pattern, name })
    }

    pub(super) fn extern_block(&mut self) -> Parsed<Extern> {
        let mut block = Extern { span: self.advance().span, types: Vec::new(), tokens: None };
        self.expect("{")?;
        while !self.eat("}") {
            if self.eat("type") {
                let name = self.word("`Location` or `Error`")?;
                self.expect("=")?;
                block.types.push((name, self.rust_type(&[])?));
                self.expect(";")?;
            } else if block.tokens.is_none() && self.eat("enum") {
                let token_type = self.rust_type(&["{"])?;
                self.expect("{")?;
                block.tokens = Some((token_type, self.list("}", Self::conversion)?));
            } else {
                return Err(self.expected("`type`, or one `enum`"));
            }
        }
        Ok(block)
    }

    fn conversion(&mut self) -> Parsed<Conversion> {
        let attributes = self.attributes()?;
        let name = self.name("a token")?;
        self.expect("=>")?;
        let first = self.at;
        let (mut fragments, mut bindings) = (Vec::new(), Vec::new());
        let (mut from, mut depth) = (self.peek().span.start as usize, 0);
        while depth > 0 || !(self.at_end() || self.sees(",")) {
            if self.eat("::<") {
                self.skip_until(&[]);
            } else if self.sees("<") {
                fragments.push(self.text[from..self.advance().span.start as usize].to_owned());
                bindings.push(self.rust_type(&[])?);
                from = self.peek().span.end as usize;
                self.expect(">")?;
            } else {
                match self.advance().kind {
                    Kind::Open(_) => depth += 1,
                    Kind::Close => depth -= 1,
                    _ => {}
                }
            }
        }
        if self.at == first {
            return Err(self.expected("a pattern"));
        }
        fragments.push(self.text[from..self.span_since(first).end as usize].to_owned());
        // A mark stands where both a wildcard and a variable can, or before an `@`.
        let wild = fragments[1..].iter().map(|after| {
            after.trim_start().strip_prefix('@').map_or(format!(" _ {after}"), |inner| format!(" {inner}"))
        });
        for pattern in [fragments[0].clone() + &wild.gather::<String>(), fragments.join(" value ")] {
            let valid = self.validate(first, &pattern, "a Rust pattern", syn::Pat::parse_multi_with_leading_vert);
            valid.map_err(|error| error.help("a value's type stands in angle brackets: `Token::Bytes(<Vec<u8>>)`"))?;
        }
        Ok(Conversion { attributes, name, fragments, bindings })
    }

    pub(super) fn precedence_block(&mut self) -> Parsed<Vec<Level>> {
        self.advance();
        self.expect("{")?;
        let mut levels = Vec::new();
        while !self.eat("}") {
            let first = self.at;
            let keyword = self.word("`left`, `right`, `nonassoc` or `level`")?;
            let mut members = vec![self.name_or_error_token("a token or a name")?];
            while !self.at_end() && !self.sees(";") {
                members.push(self.name_or_error_token("a token, a name or `;`")?);
            }
            levels.push(Level { keyword, members, span: self.span_since(first) });
            self.eat(";");
        }
        Ok(levels)
    }
}
