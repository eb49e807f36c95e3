//! A grammar as it is written.

use crate::diagnostic::Span;
use std::fmt;

/// A piece of text, and where it stands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    /// A name, the value of a string, or Rust code.
    pub text: String,
    /// Its place.
    pub span: Span,
}

/// How a grammar refers to a token. A rule's name is [`Spelling::Bare`] too.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Spelling {
    /// `r"[0-9]+"`.
    Regex(String),
    /// `"+"`.
    Literal(String),
    /// `Number`.
    Bare(String),
}

impl fmt::Display for Spelling {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Spelling::Regex(regex) => write!(out, "r#{regex:?}#"),
            Spelling::Literal(literal) => write!(out, "{literal:?}"),
            Spelling::Bare(name) => out.write_str(name),
        }
    }
}

/// A [`Spelling`], and where it stands.
#[derive(Clone, Debug)]
pub struct Name {
    /// The name, literal or regex.
    pub spelling: Spelling,
    /// Its place.
    pub span: Span,
}

/// `name`, `name = "value"` or `name(a, b)`: an attribute, or one of its arguments.
#[derive(Clone, Debug)]
pub struct Attribute {
    /// The name. An argument may be a literal or a regex.
    pub name: Name,
    /// The string after `=`.
    pub value: Option<Text>,
    /// What stands in the parentheses.
    pub arguments: Vec<Attribute>,
    /// All of it.
    pub span: Span,
}

/// A grammar with all its parts, or one part.
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// The `grammar` line. A part has none.
    pub header: Option<Header>,
    /// What stands inside each `#![…]`.
    pub module_attributes: Vec<Text>,
    /// What stands between each `use` and its `;`.
    pub uses: Vec<Text>,
    /// The paths after `import`, and the `std` of `import std;`. Only those of that kind remain once parts are added.
    pub imports: Vec<Text>,
    /// The `match` blocks. Each `let` is one too, whose only entry has a bare name for its pattern, and so is
    /// `layout`, which has no rungs.
    pub matches: Vec<Match>,
    /// The `extern` blocks.
    pub externs: Vec<Extern>,
    /// The lines of all `precedence` blocks.
    pub levels: Vec<Level>,
    /// The rules and macros.
    pub rules: Vec<Rule>,
}

/// `grammar<'a, T>(name: Type) where T: Bound;`
#[derive(Clone, Debug)]
pub struct Header {
    /// The attributes before it.
    pub attributes: Vec<Attribute>,
    /// The word `grammar`.
    pub span: Span,
    /// `<'a, T>`, with the brackets.
    pub generics: Option<Text>,
    /// The names and types in the parentheses.
    pub parameters: Vec<(Text, Text)>,
    /// `where T: Bound`, with the keyword.
    pub where_clause: Option<Text>,
}

/// `match { … } else { … }`.
#[derive(Clone, Debug)]
pub struct Match {
    /// The attributes before it.
    pub attributes: Vec<Attribute>,
    /// The word `match`.
    pub span: Span,
    /// The blocks, highest priority first.
    pub rungs: Vec<Rung>,
}

/// One block of a [`Match`].
#[derive(Clone, Debug, Default)]
pub struct Rung {
    /// The patterns.
    pub entries: Vec<MatchEntry>,
    /// Its `_`.
    pub rest: Option<Span>,
}

/// `pattern`, `pattern => Name` or `pattern => { }`.
#[derive(Clone, Debug)]
pub struct MatchEntry {
    /// The attributes before it.
    pub attributes: Vec<Attribute>,
    /// A literal or a regex.
    pub pattern: Name,
    /// What rules call the token. Text that is skipped has no name.
    pub name: Option<Name>,
}

/// `extern { type Location = …; enum Token { … } }`.
#[derive(Clone, Debug)]
pub struct Extern {
    /// The word `extern`.
    pub span: Span,
    /// Each `type Name = Type;`.
    pub types: Vec<(Text, Type)>,
    /// The type after `enum`, and the entries of its block.
    pub tokens: Option<(Type, Vec<Conversion>)>,
}

/// `"+" => Token::Plus` or `Number => Token::Number(<i64>)`.
#[derive(Clone, Debug)]
pub struct Conversion {
    /// The attributes before it.
    pub attributes: Vec<Attribute>,
    /// What rules call the token.
    pub name: Name,
    /// The pattern's text before, between and after its bindings.
    pub fragments: Vec<String>,
    /// The type in each `<…>`, on every side of a `|`.
    pub bindings: Vec<Type>,
}

/// `left "+" "-";`
#[derive(Clone, Debug)]
pub struct Level {
    /// `left`, `right`, `nonassoc` or `level`.
    pub keyword: Text,
    /// The tokens and level names.
    pub members: Vec<Name>,
    /// The whole line.
    pub span: Span,
}

/// A Rust type, with uniform spacing.
#[derive(Clone, Debug)]
pub struct Type {
    /// Its text.
    pub pieces: Vec<TypePiece>,
    /// Its place.
    pub span: Span,
}

/// A stretch of a [`Type`].
#[derive(Clone, Debug)]
pub enum TypePiece {
    /// Rust text.
    Text(String),
    /// A path of one name. In a macro, one with a parameter's name stands for that parameter.
    Name(String),
    /// `#Symbol#`: the type of that symbol.
    Of(Symbol),
}

/// `pub Name<Parameter>: Type = { … };`
#[derive(Clone, Debug)]
pub struct Rule {
    /// The attributes before it.
    pub attributes: Vec<Attribute>,
    /// `pub`, `pub(crate)` and so on. Any of them makes an entry point.
    pub visibility: Option<Text>,
    /// The name.
    pub name: Text,
    /// A macro's parameters.
    pub parameters: Vec<Text>,
    /// The declared type.
    pub declared_type: Option<Type>,
    /// The alternatives.
    pub alternatives: Vec<Alternative>,
}

/// `symbols if condition => action`.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// The attributes before it.
    pub attributes: Vec<Attribute>,
    /// The symbols.
    pub elements: Vec<Element>,
    /// The condition, in a macro.
    pub condition: Option<Condition>,
    /// The action.
    pub action: Option<Action>,
    /// The symbols, or the arrow if there are none.
    pub span: Span,
}

/// `if Parameter == "text"`, `!=`, `~~` or `!~`.
#[derive(Clone, Debug)]
pub struct Condition {
    /// The left side.
    pub parameter: Text,
    /// Whether the right side is a regex to search for.
    pub is_regex: bool,
    /// Whether the operator starts with `!`.
    pub is_negated: bool,
    /// The right side.
    pub operand: Text,
}

/// What follows an alternative's arrow.
#[derive(Clone, Debug)]
pub enum Action {
    /// `=> code` or `=>? code`.
    Code {
        /// The Rust expression.
        code: Text,
        /// Whether it returns a `Result`.
        is_fallible: bool,
    },
    /// `=>@L`.
    Lookahead,
    /// `=>@R`.
    Lookbehind,
}

/// A symbol in a sequence, with its angle brackets.
#[derive(Clone, Debug)]
pub struct Element {
    /// What becomes of its value.
    pub binding: Binding,
    /// The symbol.
    pub symbol: Symbol,
    /// All of it.
    pub span: Span,
}

/// The angle brackets of an [`Element`].
#[derive(Clone, Debug)]
pub enum Binding {
    /// `X`.
    Plain,
    /// `<X>`.
    Chosen,
    /// `<pattern:X>`.
    Named(Pattern),
}

/// What stands before the colon of `<pattern:X>`.
#[derive(Clone, Debug)]
pub enum Pattern {
    /// `name` or `mut name`.
    Variable {
        /// The name.
        name: Text,
        /// Whether `mut` stands before it.
        is_mutable: bool,
    },
    /// `(a, b)`.
    Tuple(Vec<Pattern>),
}

/// A symbol, and where it stands.
#[derive(Clone, Debug)]
pub struct Symbol {
    /// The symbol.
    pub kind: SymbolKind,
    /// Its place.
    pub span: Span,
}

/// The forms of a [`Symbol`].
#[derive(Clone, Debug)]
pub enum SymbolKind {
    /// A token, a rule or a macro's parameter.
    Name(Spelling),
    /// `List<X>`. With an empty name it is the choice `(A | B C)`, and each argument is a side, as a group.
    Macro(Text, Vec<Symbol>),
    /// `(A <B>)`.
    Group(Vec<Element>),
    /// `X*`, `X+` or `X?`.
    Repeat(Box<Symbol>, Repetition),
    /// `@L`, `@R` or `@Span`.
    Marker(Marker),
    /// `!`.
    Error,
}

/// A postfix operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Repetition {
    /// `*`.
    ZeroOrMore,
    /// `+`.
    OneOrMore,
    /// `?`.
    Optional,
}

/// A symbol that matches nothing and yields a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Marker {
    /// `@L`.
    Lookahead,
    /// `@R`.
    Lookbehind,
    /// `@Span`.
    Span,
}

impl Symbol {
    /// Visits this symbol, then those inside it, left to right.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Symbol)) {
        visit(self);
        match &self.kind {
            SymbolKind::Macro(_, arguments) => arguments.iter().for_each(|argument| argument.walk(visit)),
            SymbolKind::Group(elements) => elements.iter().for_each(|element| element.symbol.walk(visit)),
            SymbolKind::Repeat(repeated, _) => repeated.walk(visit),
            SymbolKind::Name(_) | SymbolKind::Marker(_) | SymbolKind::Error => {}
        }
    }
}

impl Rule {
    /// Visits every symbol of the rule's type and alternatives.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Symbol)) {
        for piece in self.declared_type.iter().flat_map(|declared| &declared.pieces) {
            if let TypePiece::Of(symbol) = piece {
                symbol.walk(visit);
            }
        }
        for alternative in &self.alternatives {
            alternative.elements.iter().for_each(|element| element.symbol.walk(visit));
        }
    }

    /// The position of the macro parameter called `name`.
    pub fn parameter(&self, name: &str) -> Option<usize> {
        self.parameters.iter().position(|parameter| parameter.text == name)
    }
}
