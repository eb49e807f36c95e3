//! Evaluates the expression that its arguments spell: `calculator "2 * (3 + 4)"`.

use lalr_runtime::{ParseError, Report};
use std::io::Write;
use std::ops::Range;
use std::process::ExitCode;

lalr_runtime::lalr_mod!(calc);

/// A part of the expression that has no value.
#[derive(Debug)]
struct Fault {
    message: &'static str,
    at: Range<usize>,
}

fn checked<Token>(value: f64, at: Range<usize>) -> Result<f64, ParseError<usize, Token, Fault>> {
    let message = if value.is_nan() { "the result is not a real number" } else { "the result is too large" };
    if value.is_finite() { Ok(value) } else { Err(Fault { message, at }.into()) }
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    if words.is_empty() {
        eprintln!("usage: calculator EXPRESSION");
        return ExitCode::from(2);
    }
    let input = words.join(" ");
    let parser = calc::ExprParser::new();
    let reports = match parser.parse(&input) {
        // Adding zero turns -0 into 0.
        Ok(value) => return ExitCode::from(u8::from(writeln!(std::io::stdout(), "{}", value + 0.0).is_err())),
        Err(ParseError::User { error }) => vec![Report::new(&input, error.at, error.message)],
        Err(_) => parser.syntax().diagnose(&input),
    };
    reports.iter().for_each(|report| eprintln!("{report}"));
    ExitCode::FAILURE
}
