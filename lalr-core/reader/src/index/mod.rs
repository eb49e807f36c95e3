//! What an editor asks of one file, which may be broken: where its names stand, its items, its colours, and what can be
//! written at a place.

mod colours;
mod gather;
mod wanted;

pub use crate::lower::{STANDARD_MACROS, suggested_name};
pub use crate::syntax::salvage::{is_name, is_word_character};
pub use colours::Colour;
pub use wanted::Wanted;

use crate::diagnostic::{FileId, Limits};
use crate::syntax::ast::Spelling;
use crate::syntax::salvage::{Class, Lexeme, Salvage};
use std::fmt;
use std::ops::Range;

/// The mode that a lexer starts in, which needs no definition.
pub const DEFAULT_MODE: &str = "default";

/// All ranges are bytes of the file's decoded text, and all lists are in the order of the text.
#[derive(Debug, Default)]
pub struct FileIndex {
    pub items: Vec<Item>,
    pub mentions: Vec<Mention>,
    /// The path of each imported part, and its place with the quotes.
    pub imports: Vec<(String, Range<usize>)>,
    pub imports_standard: bool,
    pub has_extern_tokens: bool,
    pub alternatives: Vec<AlternativePlace>,
    lexemes: Vec<Lexeme>,
    /// Types, patterns and code.
    rust: Vec<Range<usize>>,
    attributes: Vec<Range<usize>>,
    /// The names that alternatives bind.
    variables: Vec<Range<usize>>,
}

/// What two mentions of one thing have in common.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Name {
    /// A rule, a macro, a token or a precedence level.
    Symbol(Spelling),
    Piece(String),
    Mode(String),
    /// Of the macro that starts at this offset.
    Parameter(usize, String),
}

#[derive(Clone, Debug)]
pub struct Mention {
    pub name: Name,
    pub range: Range<usize>,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Defines(Kind),
    Uses,
    /// A name in `precedence { }`, which defines a level unless it is a token's.
    Ranks,
    /// A word of an example in `errors { }`, which names a token if they are `extern`.
    Quotes,
}

/// What an item is, or what a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Header,
    /// `use`, `import` or `#![…]`.
    Import,
    Match,
    Extern,
    Precedence,
    Layout,
    Errors,
    Rule,
    Macro,
    Token,
    Level,
    Piece,
    Mode,
    Parameter,
    /// Text that is none of these.
    Broken,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub kind: Kind,
    /// With its attributes.
    pub range: Range<usize>,
    /// Its name, or its keyword.
    pub name: Range<usize>,
    /// What a reader needs to see of it: a rule up to its `=`, or all of a token's entry.
    pub head: Range<usize>,
    /// Whether it is a rule or a macro whose type is written.
    pub is_typed: bool,
    /// The tokens of a block, or the parameters of a macro.
    pub children: Vec<Item>,
}

#[derive(Clone, Debug)]
pub struct AlternativePlace {
    /// Its symbols, or its arrow if it has none.
    pub symbols: Range<usize>,
    pub prefer: Option<Range<usize>>,
}

impl FileIndex {
    /// It recurses as deeply as `limits` allow.
    pub fn new(text: &str, limits: &Limits) -> Self {
        gather::index(text, Salvage::new(FileId(0), text, limits), limits)
    }

    pub fn is_grammar(&self) -> bool {
        self.items.iter().any(|item| item.kind == Kind::Header)
    }

    /// The name that `offset` is in, or else the one that it ends.
    pub fn mention_at(&self, offset: usize) -> Option<&Mention> {
        let started = &self.mentions[..self.mentions.partition_point(|mention| mention.range.start <= offset)];
        started.last().filter(|mention| offset <= mention.range.end)
    }

    /// The last item that starts before `offset`, or at it.
    pub fn item_before(&self, offset: usize) -> Option<&Item> {
        self.items[..self.items.partition_point(|item| item.range.start <= offset)].last()
    }

    /// The innermost item that `offset` is in.
    pub fn item_at(&self, offset: usize) -> Option<&Item> {
        let item = self.item_before(offset).filter(|item| item.range.contains(&offset))?;
        item.children.iter().find(|child| child.range.contains(&offset)).or(Some(item))
    }

    /// The lines of `///` before `item`, and among its attributes.
    pub fn documentation<'text>(&self, text: &'text str, item: &Item) -> Vec<&'text str> {
        let spell = |lexeme: &Lexeme| &text[lexeme.range.clone()];
        let [start, head] = [item.range.start, item.head.start].map(|offset| self.lexemes_before(offset).len());
        let before = self.lexemes[..start].iter().rev().take_while(|&lexeme| spell(lexeme).starts_with("//")).count();
        let lines = self.lexemes[start - before..head].iter().filter_map(|lexeme| spell(lexeme).strip_prefix("///"));
        lines.filter(|line| !line.starts_with('/')).map(|line| line.strip_prefix(' ').unwrap_or(line)).collect()
    }

    /// The first token after `offset`.
    pub fn token_after<'text>(&self, text: &'text str, offset: usize) -> Option<&'text str> {
        let after = &self.lexemes[self.lexemes_before(offset).len()..];
        after.iter().find(|lexeme| lexeme.class != Class::Comment).map(|lexeme| &text[lexeme.range.clone()])
    }

    /// Those that start before `offset`.
    fn lexemes_before(&self, offset: usize) -> &[Lexeme] {
        &self.lexemes[..self.lexemes.partition_point(|lexeme| lexeme.range.start < offset)]
    }

    fn lexemes_in(&self, range: &Range<usize>) -> &[Lexeme] {
        self.lexemes_before(range.end).get(self.lexemes_before(range.start).len()..).unwrap_or_default()
    }
}

/// Whether one of `ranges`, which are in order and apart, has `offset`.
fn covers(ranges: &[Range<usize>], offset: usize) -> bool {
    ranges.get(ranges.partition_point(|range| range.end <= offset)).is_some_and(|range| range.start <= offset)
}

impl Name {
    /// The name as a word, unless it is a literal or a regex.
    pub fn word(&self) -> Option<&str> {
        match self {
            Name::Symbol(Spelling::Bare(word)) | Name::Piece(word) | Name::Mode(word) | Name::Parameter(_, word) => {
                Some(word)
            }
            Name::Symbol(_) => None,
        }
    }

    /// `word`, as a name of the same sort.
    #[must_use]
    pub fn with_word(&self, word: &str) -> Name {
        match self {
            Name::Symbol(_) => Name::Symbol(Spelling::Bare(word.to_owned())),
            Name::Piece(_) => Name::Piece(word.to_owned()),
            Name::Mode(_) => Name::Mode(word.to_owned()),
            Name::Parameter(owner, _) => Name::Parameter(*owner, word.to_owned()),
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&format!("{self:?}").to_lowercase())
    }
}
