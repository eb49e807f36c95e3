//! From a source to its tree, or to its syntax errors.

use crate::grammar::ProgramParser;
use crate::tree::{StatementId, Tree};
use lalr_runtime::lexer::Token;
use lalr_runtime::{Report, Source};

/// How many symbols the parser may hold. A bracket takes one, and an `else if` four.
const DEPTH_LIMIT: usize = 2000;

/// A syntax error, and the edits that got the parser past it.
pub type SyntaxError<'source> = lalr_runtime::Repair<usize, Token<'source>, &'static str>;

/// A program without syntax errors.
#[derive(Debug)]
pub struct Program<'source> {
    pub(crate) source: &'source str,
    /// Its nodes.
    pub tree: Tree<'source>,
    /// Its outermost statements.
    pub body: Vec<StatementId>,
}

/// Parses `source`.
///
/// # Errors
/// All of its syntax errors.
pub fn parse(source: &str) -> Result<Program<'_>, Vec<SyntaxError<'_>>> {
    let mut tree = Tree::default();
    match ProgramParser::new().with_depth_limit(DEPTH_LIMIT).parse_repairing(&mut tree, source) {
        (Some(body), errors) if errors.is_empty() => Ok(Program { source, tree, body }),
        (_, errors) => Err(errors),
    }
}

/// A syntax error of `source` as a person reads it.
pub fn report<'source>(source: &'source (impl Source + ?Sized), error: &SyntaxError<'_>) -> Report<'source> {
    let names = [
        ("Word", "a name"),
        ("Number", "a number"),
        ("OpenQuote", "a string"),
        ("CloseQuote", "`\"`"),
        ("Text", "text"),
        ("Escape", "text"),
    ];
    names.into_iter().fold(error.report(source), |report, (token, name)| report.rename(token, name))
}
