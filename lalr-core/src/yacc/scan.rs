//! The words of a yacc file. A block of C is one word.

use crate::diagnostic::{Diagnostic, FileId, Span};

/// The three ways to name a symbol. Equal text in two of them names two symbols.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Name {
    Identifier(String),
    Character(String),
    String(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name(Name),
    Number {
        is_zero: bool,
    },
    /// `%word`, without the sign and with `-` for each `_`.
    Directive(String),
    /// `<type>`
    Tag,
    /// `[name]`
    Reference,
    /// `{ … }`
    Code,
    /// `%?{ … }`
    Predicate,
    /// `%{ … %}`
    Prologue,
    /// `%%`
    Separator,
    Colon,
    Semicolon,
    Bar,
    Equals,
    /// The end of the file, or the second `%%` if C follows it.
    End {
        epilogue: bool,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Word {
    pub kind: Kind,
    pub span: Span,
}

/// The words of `text`. The last is [`Kind::End`].
pub(super) fn scan(file: FileId, text: &str) -> Result<Vec<Word>, Diagnostic> {
    let mut scanner = Scanner { file, text, at: 0 };
    let (mut words, mut in_rules) = (Vec::new(), false);
    loop {
        scanner.skip_blanks()?;
        let start = scanner.at;
        let mut kind = scanner.word()?;
        if kind == Kind::Separator && std::mem::replace(&mut in_rules, true) {
            kind = Kind::End { epilogue: !scanner.rest().trim().is_empty() };
        }
        let last = matches!(kind, Kind::End { .. });
        words.push(Word { kind, span: scanner.span_from(start) });
        if last {
            return Ok(words);
        }
    }
}

struct Scanner<'a> {
    file: FileId,
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(self.file, start..self.at)
    }

    fn bump(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|c| self.at += c.len_utf8())
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn unclosed(&self, start: usize, what: &str, closer: &str) -> Diagnostic {
        Diagnostic::error(Span::new(self.file, start..start + 1), format!("this {what} has no closing `{closer}`"))
    }

    /// Bison reads a comma as a blank, and the `#line` of a preprocessor too.
    fn skip_blanks(&mut self) -> Result<(), Diagnostic> {
        loop {
            self.take_while(|c| c.is_whitespace() || c == ',');
            if self.eat("#line") || self.eat("//") {
                self.take_while(|c| c != '\n');
            } else if !self.skip_block_comment()? {
                return Ok(());
            }
        }
    }

    fn skip_block_comment(&mut self) -> Result<bool, Diagnostic> {
        let start = self.at;
        if !self.eat("/*") {
            return Ok(false);
        }
        self.at += self.rest().find("*/").ok_or_else(|| self.unclosed(start, "comment", "*/"))? + "*/".len();
        Ok(true)
    }

    fn word(&mut self) -> Result<Kind, Diagnostic> {
        let start = self.at;
        if self.eat("_(\"") {
            let alias = self.literal('"')?;
            let closed = self.eat(")").then_some(Kind::Name(Name::String(alias)));
            return closed.ok_or_else(|| self.unclosed(start, "translated alias", ")"));
        }
        Ok(match self.bump() {
            None => Kind::End { epilogue: false },
            Some(':') => Kind::Colon,
            Some(';') => Kind::Semicolon,
            Some('|') => Kind::Bar,
            Some('=') => Kind::Equals,
            Some('%') => self.after_percent(start)?,
            Some('{') => self.skip_braces(start).map(|()| Kind::Code)?,
            Some('<') => self.skip_tag(start).map(|()| Kind::Tag)?,
            Some('"') => Kind::Name(Name::String(self.literal('"')?)),
            Some('\'') => match self.literal('\'')? {
                text if text.is_empty() => {
                    return Err(Diagnostic::error(self.span_from(start), "this character literal is empty"));
                }
                text => Kind::Name(Name::Character(text)),
            },
            Some('[') => {
                self.skip_blanks()?;
                self.take_while(continues_identifier);
                self.skip_blanks()?;
                self.eat("]").then_some(Kind::Reference).ok_or_else(|| self.unclosed(start, "name", "]"))?
            }
            Some('0'..='9') => {
                self.take_while(|c| c.is_ascii_alphanumeric());
                Kind::Number { is_zero: self.text[start..self.at].chars().all(|c| matches!(c, '0' | 'x' | 'X')) }
            }
            Some('a'..='z' | 'A'..='Z' | '_' | '.') => {
                self.take_while(continues_identifier);
                Kind::Name(Name::Identifier(self.text[start..self.at].to_owned()))
            }
            Some(other) => {
                let message = format!("the character `{}` has no meaning in a yacc file", other.escape_debug());
                return Err(Diagnostic::error(self.span_from(start), message));
            }
        })
    }

    fn after_percent(&mut self, start: usize) -> Result<Kind, Diagnostic> {
        if self.eat("%") {
            return Ok(Kind::Separator);
        }
        if self.eat("{") {
            while !self.eat("%}") {
                if !self.skip_c()? {
                    return Err(self.unclosed(start, "`%{`", "%}"));
                }
            }
            return Ok(Kind::Prologue);
        }
        if self.eat("?") {
            self.skip_blanks()?;
            if !self.eat("{") {
                return Err(Diagnostic::error(self.span_from(start), "expected `{` after `%?`"));
            }
            return self.skip_braces(start).map(|()| Kind::Predicate);
        }
        // The first yacc's abbreviations, which Berkeley yacc still reads.
        for (sign, word) in [("<", "left"), (">", "right"), ("2", "nonassoc"), ("0", "token"), ("=", "prec")] {
            if self.eat(sign) {
                return Ok(Kind::Directive(word.to_owned()));
            }
        }
        Ok(Kind::Directive(self.take_while(continues_identifier).replace('_', "-")))
    }

    fn skip_braces(&mut self, start: usize) -> Result<(), Diagnostic> {
        let mut depth = 1_usize;
        while depth > 0 {
            if self.eat("{") || self.eat("<%") {
                depth += 1;
            } else if self.eat("}") || self.eat("%>") {
                depth -= 1;
            } else if !self.eat("<<") && !self.skip_c()? {
                return Err(self.unclosed(start, "block of code", "}"));
            }
        }
        Ok(())
    }

    /// Skips a comment, a literal or one character of C. Returns whether there was any.
    fn skip_c(&mut self) -> Result<bool, Diagnostic> {
        let start = self.at;
        if self.skip_block_comment()? {
            return Ok(true);
        }
        if self.eat("//") {
            while self.take_while(|c| c != '\n').ends_with('\\') && self.eat("\n") {}
            return Ok(true);
        }
        match self.bump() {
            Some(quote @ ('"' | '\'')) => loop {
                match self.bump() {
                    Some('\\') => _ = self.bump(),
                    Some('\n') | None => return Err(self.unclosed(start, "literal", &quote.to_string())),
                    Some(c) if c == quote => return Ok(true),
                    Some(_) => {}
                }
            },
            other => Ok(other.is_some()),
        }
    }

    fn skip_tag(&mut self, start: usize) -> Result<(), Diagnostic> {
        let mut depth = 1_usize;
        while depth > 0 {
            if self.eat("->") {
                continue;
            }
            match self.bump() {
                Some('<') => depth += 1,
                Some('>') => depth -= 1,
                Some(_) => {}
                None => return Err(self.unclosed(start, "type", ">")),
            }
        }
        Ok(())
    }

    /// The value of a literal of the grammar, whose opening quote has been read.
    fn literal(&mut self, quote: char) -> Result<String, Diagnostic> {
        let (start, mut value) = (self.at - 1, String::new());
        loop {
            match self.bump() {
                Some('\n') | None => return Err(self.unclosed(start, "literal", &quote.to_string())),
                Some('\\') => value.push(self.escape()?),
                Some(c) if c == quote => return Ok(value),
                Some(c) => value.push(c),
            }
        }
    }

    fn escape(&mut self) -> Result<char, Diagnostic> {
        let start = self.at - 1;
        let value = match self.rest().starts_with(|c: char| c.is_digit(8)) {
            true => self.digits(8, 3),
            false => match self.bump() {
                Some('a') => Some('\x07'),
                Some('b') => Some('\x08'),
                Some('f') => Some('\x0C'),
                Some('n') => Some('\n'),
                Some('r') => Some('\r'),
                Some('t') => Some('\t'),
                Some('v') => Some('\x0B'),
                Some('x' | 'U') => self.digits(16, 8),
                Some('u') => self.digits(16, 4),
                other => other.filter(|c| matches!(c, '\\' | '\'' | '"' | '?')),
            },
        };
        value.ok_or_else(|| Diagnostic::error(self.span_from(start), "this escape stands for no character"))
    }

    fn digits(&mut self, radix: u32, most: usize) -> Option<char> {
        let digits = &self.rest()[..self.rest().chars().take(most).take_while(|c| c.is_digit(radix)).count()];
        self.at += digits.len();
        char::from_u32(u32::from_str_radix(digits, radix).ok()?)
    }
}

fn continues_identifier(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '.' | '-')
}
