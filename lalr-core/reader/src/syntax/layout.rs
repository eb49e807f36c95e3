//! `layout { newline Newline; indent Indent Dedent; brackets "(" ")"; }`

use super::ast::{Attribute, Match, Name, Spelling};
use super::cursor::{Cursor, Parsed};
use crate::diagnostic::{Diagnostic, Span};
use crate::lean::Gather;

/// No attribute that a grammar can write has this name.
const LAYOUT: &str = "a layout";

/// A `layout` block.
///
/// The fields of a document are public, so it cannot grow. The block travels there as a `match` with no entries. Its
/// last attribute has an argument for each line, whose arguments are the words of that line.
#[derive(Clone, Copy)]
pub(crate) struct LayoutBlock<'a>(pub &'a Attribute);

impl<'a> LayoutBlock<'a> {
    /// The one among `attributes`, if there is one.
    pub fn find(attributes: &'a [Attribute]) -> Option<Self> {
        attributes.iter().find(|attribute| is_word(&attribute.name, LAYOUT)).map(Self)
    }

    pub fn all(matches: &'a [Match]) -> impl Iterator<Item = Self> {
        matches.iter().filter_map(|block| Self::find(&block.attributes))
    }

    /// The word `layout`.
    pub fn span(self) -> Span {
        self.0.span
    }

    fn line(self, keyword: &str) -> impl Iterator<Item = &'a Name> {
        let lines = self.0.arguments.iter().filter(move |line| is_word(&line.name, keyword));
        lines.flat_map(|line| &line.arguments).map(|word| &word.name)
    }

    pub fn newline(self) -> Option<&'a Name> {
        self.line("newline").next()
    }

    /// Whether `newline` has this word after `if`.
    pub fn has_condition(self, condition: &str) -> bool {
        self.line("newline").nth(1).is_some_and(|word| is_word(word, condition))
    }

    /// The tokens that open and close a block.
    pub fn blocks(self) -> Option<(&'a Name, &'a Name)> {
        let mut names = self.line("indent");
        names.next().zip(names.next())
    }

    /// The tokens that it declares.
    pub fn tokens(self) -> impl Iterator<Item = &'a Name> {
        self.newline().into_iter().chain(self.line("indent"))
    }

    /// Each bracket, and whether it opens.
    pub fn brackets(self) -> impl Iterator<Item = (&'a Name, bool)> {
        self.line("brackets").zip([true, false].into_iter().cycle())
    }
}

fn is_word(name: &Name, word: &str) -> bool {
    matches!(&name.spelling, Spelling::Bare(text) if text == word)
}

fn node(name: Name, arguments: Vec<Attribute>) -> Attribute {
    Attribute { span: name.span, name, value: None, arguments }
}

impl Cursor<'_> {
    pub(super) fn layout_block(&mut self, mut attributes: Vec<Attribute>) -> Parsed<Match> {
        let (span, mut lines) = (self.advance().span, Vec::<Attribute>::new());
        self.expect("{")?;
        while !self.eat("}") {
            let line = self.layout_line()?;
            let first = lines.iter().find(|first| first.name.spelling == line.name.spelling);
            if let Some(first) = first.filter(|_| !is_word(&line.name, "brackets")) {
                let message = format!("`{}` is given twice", line.name.spelling);
                return Err(Diagnostic::error(line.span, message).label(first.span, "first here"));
            }
            lines.push(line);
            if !self.sees("}") {
                self.expect(";")?;
            }
        }
        attributes.push(node(Name { spelling: Spelling::Bare(LAYOUT.to_owned()), span }, lines));
        Ok(Match { attributes, span, rungs: Vec::new() })
    }

    fn layout_line(&mut self) -> Parsed<Attribute> {
        const KEYWORDS: &str = "`newline`, `indent` or `brackets`";
        let (word, mut words) = (self.peek().text, Vec::new());
        if !matches!(word, "newline" | "indent" | "brackets") {
            return Err(self.expected(KEYWORDS));
        }
        let keyword = self.name(KEYWORDS)?;
        match word {
            "newline" => {
                words.push(self.name("a name for the token that ends a line")?);
                if self.eat("if") {
                    const CONDITIONS: &str = "`accepted` or `needed`";
                    if !self.sees("accepted") && !self.sees("needed") {
                        return Err(self.expected(CONDITIONS));
                    }
                    words.push(self.name(CONDITIONS)?);
                }
            }
            "indent" => {
                words.push(self.name("a name for the token that opens a block")?);
                words.push(self.name("a name for the token that closes a block")?);
            }
            _ => {
                while words.is_empty() || !self.at_end() && !self.sees(";") {
                    words.push(self.name("an opening bracket")?);
                    words.push(self.name("the bracket that closes it")?);
                }
            }
        }
        Ok(node(keyword, words.into_iter().map(|word| node(word, Vec::new())).gather()))
    }
}
