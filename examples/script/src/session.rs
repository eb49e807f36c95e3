//! A prompt without its terminal: gathers lines into entries, runs them, and completes words.

use crate::grammar::ProgramParser;
use crate::interpreter::{Globals, on_large_stack};
use crate::program::parse;
use crate::value::Value;
use lalr_runtime::Report;
use std::io::{self, Write};

/// The variables of the entries so far, and the lines of an unfinished one.
///
/// A variable can refer to the text and the tree of any entry, so those stay until the process ends.
pub struct Session {
    globals: Globals<'static>,
    pending: String,
}

impl Session {
    /// Hands a new session to `work`, on a thread whose stack has room for the interpreter.
    ///
    /// # Errors
    /// If that thread cannot start.
    pub fn with<T: Send>(work: impl FnOnce(Session) -> T + Send) -> io::Result<T> {
        on_large_stack(|| work(Session { globals: Globals::new(), pending: String::new() }))
    }

    /// Whether the next line continues an entry.
    pub fn is_unfinished(&self) -> bool {
        !self.pending.is_empty()
    }

    /// Adds `line` to the entry, and [runs](Self::run) that unless it is unfinished. Gives the errors.
    pub fn take_line(&mut self, line: &str, output: &mut dyn Write) -> Vec<Report<'static>> {
        self.pending.extend([line, "\n"]);
        let typed = ProgramParser::new().syntax().complete(&self.pending);
        if typed.can_continue() && !typed.is_complete() { Vec::new() } else { self.run(output) }
    }

    /// Runs the entry as it stands, and writes its value unless that is `nil`. Gives the errors.
    pub fn run(&mut self, output: &mut dyn Write) -> Vec<Report<'static>> {
        let source: &'static str = std::mem::take(&mut self.pending).leak();
        let program = match parse(source) {
            Ok(program) => Box::leak(Box::new(program)),
            Err(errors) => return errors,
        };
        match self.globals.run(program, output) {
            Ok(Value::Nil) => Vec::new(),
            Ok(value) => match writeln!(output, "{value}") {
                Ok(()) => Vec::new(),
                Err(error) => vec![Report::new(source, 0..0, format!("cannot print: {error}"))],
            },
            Err(fault) => vec![Report::new(fault.source, fault.span, fault.message)],
        }
    }

    /// Forgets the unfinished entry.
    pub fn cancel(&mut self) {
        self.pending.clear();
    }

    /// For a `line` up to the cursor: where its last word starts, and the tokens and variables that could stand there.
    pub fn complete(&self, line: &str) -> (usize, Vec<String>) {
        let (syntax, text) = (ProgramParser::new().syntax(), format!("{}{line}", self.pending));
        // Tokens can follow a `//` comment, but not on its line.
        if syntax.tokens(&text).last().is_some_and(|last| last.is_skipped() && text[last.range()].starts_with("//")) {
            return (line.len(), Vec::new());
        }
        let typed = syntax.complete(&text);
        let Some(start) = typed.start().checked_sub(self.pending.len()) else { return (line.len(), Vec::new()) };
        let mut words = Vec::new();
        for token in typed.expected() {
            match token {
                "Word" => words.extend(self.globals.names().filter(|name| name.starts_with(&line[start..]))),
                // Of the other tokens, only a literal has one spelling.
                _ => words.extend(token.strip_prefix('"').and_then(|literal| literal.strip_suffix('"'))),
            }
        }
        words.sort_unstable();
        words.dedup();
        (start, words.into_iter().map(str::to_owned).collect())
    }
}
