//! From a source to its tree, or to its syntax errors.

use crate::grammar::ProgramParser;
use crate::tree::{StatementId, Tree};
use lalr_runtime::{ParseError, Report};

/// How many symbols the parser may hold. A bracket takes one, and an `else if` four.
const DEPTH_LIMIT: usize = 2000;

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
pub fn parse(source: &str) -> Result<Program<'_>, Vec<Report<'_>>> {
    let (parser, mut tree) = (ProgramParser::new().with_depth_limit(DEPTH_LIMIT), Tree::default());
    match parser.parse(&mut tree, source) {
        Ok(body) => Ok(Program { source, tree, body }),
        // The grammar alone knows of no limit.
        Err(too_deep @ ParseError::ExtraToken { .. }) => Err(vec![too_deep.report(source)]),
        Err(_) => Err(parser.syntax().diagnose(source)),
    }
}
