//! Reads a settings file with a logos lexer, and reports all of its errors in one run.

pub mod ast;
mod lexer;

lalr_runtime::lalr_mod!(settings);

use ast::Setting;
use lalr_runtime::{ParseError, Report};
use std::fmt;
use std::ops::Range;

/// The parser never recurses, but dropping or printing a tree does. This keeps trees shallow enough.
const DEPTH_LIMIT: usize = 500;

type SyntaxError<'input> = ParseError<usize, lexer::Token<'input>, Mistake>;

/// An error that an action finds.
#[derive(Debug)]
struct Mistake {
    span: Range<usize>,
    message: &'static str,
}

impl fmt::Display for Mistake {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.message)
    }
}

/// What could be read, and why not more.
#[derive(Debug)]
pub struct Parsed<'input> {
    /// The settings, or none if the parser could not reach the end.
    pub settings: Vec<Setting<'input>>,
    /// Each error, in the order of the source.
    pub errors: Vec<Report<'input>>,
}

/// Parses `source`, going on after each error where it can.
pub fn parse(source: &str) -> Parsed<'_> {
    let mut errors = Vec::new();
    let parser = settings::SettingsParser::new().with_depth_limit(DEPTH_LIMIT);
    let settings = parser.parse(&mut errors, lexer::tokens(source)).unwrap_or_else(|last| {
        errors.push(last);
        Vec::new()
    });
    // `!` has kept what it could. The messages for syntax errors come from the grammar alone.
    let is_syntax = |error: &SyntaxError<'_>| !matches!(error, ParseError::User { .. } | ParseError::ExtraToken { .. });
    let (syntax, others): (Vec<_>, Vec<_>) = errors.into_iter().partition(is_syntax);
    let mut errors =
        if syntax.is_empty() { Vec::new() } else { parser.syntax().diagnose(lexer::tokens(source), source) };
    errors.extend(others.iter().map(|error| error.report_with(source, |mistake| Some(mistake.span.clone()))));
    errors.sort_by_key(|report| report.range().map(|range| range.start));
    Report::locate_all(&mut errors);
    Parsed { settings, errors }
}
