//! One file, item by item.

use super::ast::{Attribute, Document, Header, Text};
use super::cursor::{Cursor, Parsed};
use super::imports::STANDARD;
use super::mistakes;
use super::rust::confine_parameters;
use super::tokens::{Kind, tokenize};
use crate::diagnostic::{Diagnostic, FileId, Limits, Span};
use crate::lean::Collection;

/// After this many syntax errors, more would only hide the first.
const MOST_ERRORS: usize = 20;

/// Parses one file, and leaves its imports alone.
#[doc(hidden)]
pub fn parse(file: FileId, text: &str, limits: &Limits) -> Result<Document, Vec<Diagnostic>> {
    parse_items(file, text, limits).map_err(|errors| mistakes::yacc(file, text).map_or(errors, |error| vec![error]))
}

fn parse_items(file: FileId, text: &str, limits: &Limits) -> Result<Document, Vec<Diagnostic>> {
    let tokens = tokenize(file, text, limits).map_err(|error| vec![error])?;
    let mut cursor = Cursor::new(text, &tokens, limits);
    if cursor.at_end() {
        let message = if text.trim().is_empty() { "this file is empty" } else { "this file is empty but for comments" };
        let help = "a grammar starts with `grammar;` and has a rule such as `pub Start: () = \"x\";`";
        return Err(vec![Diagnostic::error(Span::new(file, 0..0), message).help(help)]);
    }
    let (mut document, mut errors) = (Document::default(), Vec::new());
    while !cursor.at_end() && errors.len() < MOST_ERRORS {
        let first = cursor.at;
        if let Err(error) = cursor.item(&mut document) {
            errors.push(error);
            cursor.skip_item(first);
        }
    }
    if errors.is_empty() { Ok(document) } else { Err(errors) }
}

impl Cursor<'_> {
    pub(super) fn item(&mut self, document: &mut Document) -> Parsed<()> {
        if self.eat("#!") {
            document.module_attributes.push(self.module_attribute()?);
            return Ok(());
        }
        let attributes = self.attributes()?;
        let next = self.ahead(1);
        let refuse_attributes = || match attributes.first() {
            Some(attribute) => Err(Diagnostic::error(attribute.span, "this item takes no attribute")),
            None => Ok(()),
        };
        match self.peek().text {
            "use" => {
                refuse_attributes()?;
                document.uses.push(self.use_item()?);
            }
            "import" if next.kind == Kind::String => {
                refuse_attributes()?;
                self.advance();
                document.imports.push(self.string("a path")?);
                self.expect(";")?;
            }
            "import" if next.kind == Kind::Word => {
                refuse_attributes()?;
                self.advance();
                if !self.sees(STANDARD) {
                    return Err(self
                        .expected("`std` or a path")
                        .help("a path stands in quotes: `import \"part.grammar\";`"));
                }
                document.imports.push(self.word("`std`")?);
                self.expect(";").map_err(|error| error.help("`import std;` adds all the standard macros"))?;
            }
            "precedence" if next.text == "{" => {
                refuse_attributes()?;
                document.levels.add_all(self.precedence_block()?);
            }
            "extern" => {
                refuse_attributes()?;
                document.externs.push(self.extern_block()?);
            }
            "match" => document.matches.push(self.match_block(attributes)?),
            "layout" if next.text == "{" => document.matches.push(self.layout_block(attributes)?),
            "errors" if next.text == "{" => document.matches.add_all(self.errors_block(&attributes)?),
            "let" if matches!(next.kind, Kind::Word | Kind::Escaped) => {
                document.matches.push(self.piece(attributes)?.into_block());
            }
            "grammar" if !matches!(next.text, ":" | "=") => {
                let header = self.header(attributes)?;
                if let Some(earlier) = document.header.replace(header.clone()) {
                    let error = Diagnostic::error(header.span, "a file has one `grammar` line");
                    return Err(error.label(earlier.span, "the first is here"));
                }
            }
            _ => {
                let mut rule = self.rule(attributes)?;
                confine_parameters(&mut rule);
                document.rules.push(rule);
            }
        }
        while self.eat(";") {}
        Ok(())
    }

    /// Steps over the item at `first`, so that the next one can have its own error.
    fn skip_item(&mut self, first: usize) {
        let reached = std::mem::replace(&mut self.at, first);
        self.depth = 0;
        while !self.at_end() {
            let ends = self.sees(";") || self.sees("{");
            self.skip_tree();
            if ends && self.at >= reached && !self.sees(";") && !self.sees("else") {
                return;
            }
        }
    }

    fn module_attribute(&mut self) -> Parsed<Text> {
        self.expect("[")?;
        let first = self.at;
        while !self.at_end() {
            self.skip_tree();
        }
        let text = self.valid_text::<syn::Meta>(first, "an attribute")?;
        self.advance();
        Ok(text)
    }

    fn use_item(&mut self) -> Parsed<Text> {
        let first = self.at;
        self.advance();
        self.skip_until(&[]);
        let path = self.text_since(first + 1);
        self.expect(";")?;
        self.valid_text::<syn::ItemUse>(first, "a `use` declaration")?;
        Ok(path)
    }

    fn header(&mut self, attributes: Vec<Attribute>) -> Parsed<Header> {
        let span = self.advance().span;
        let mut header = Header { attributes, span, generics: None, parameters: Vec::new(), where_clause: None };
        let first = self.at;
        if self.eat("<") {
            self.skip_until(&[]);
            self.expect(">")?;
            header.generics = Some(self.valid_text::<syn::Generics>(first, "a list of generic parameters")?);
        }
        if self.eat("(") {
            header.parameters = self.list(")", Self::parameter)?;
        }
        if self.sees("where") {
            let first = self.at;
            self.skip_until(&[]);
            header.where_clause = Some(self.valid_text::<syn::WhereClause>(first, "a `where` clause")?);
        }
        self.expect(";")?;
        Ok(header)
    }

    fn parameter(&mut self) -> Parsed<(Text, Text)> {
        if self.sees("mut") {
            return Err(Diagnostic::error(self.peek().span, "a parameter cannot be `mut`")
                .note("each action gets a copy of its own, so the next one would not see a change")
                .help("take a reference, as in `count: &mut usize`, and write `*count += 1`"));
        }
        let first = self.at;
        self.word("a parameter")?;
        let name = self.valid_text::<syn::Ident>(first, "a parameter's name")?;
        self.expect(":")?;
        let first = self.at;
        self.skip_until(&[","]);
        Ok((name, self.valid_text::<syn::Type>(first, "a Rust type")?))
    }
}
