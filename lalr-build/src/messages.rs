//! What a run over several files has to say, and the error that carries it.

use lalr_core::diagnostic::{Report, Severity};
use std::collections::HashSet;
use std::fmt;
use std::path::Path;

/// An error or a warning as text, which starts with `error: ` or `warning: `.
#[derive(Clone, Debug)]
pub struct Message {
    pub severity: Severity,
    pub text: String,
}

impl Message {
    /// An error that has no place in a grammar.
    pub fn error(text: impl fmt::Display) -> Self {
        Self { severity: Severity::Error, text: format!("error: {}", printable(&text.to_string())) }
    }

    /// A warning that has no place in a grammar.
    pub fn warning(text: impl fmt::Display) -> Self {
        Self { severity: Severity::Warning, text: format!("warning: {}", printable(&text.to_string())) }
    }

    /// The warning for a part that no grammar of its package imports.
    pub fn unused_part(part: &Path) -> Self {
        Self::warning(format!(
            "{} gives no parser: it has no `grammar;` line, and no grammar imports it",
            part.display()
        ))
    }

    /// The warning for a file that a search found, and that is no grammar of ours, as its first `fault` shows.
    pub fn foreign_file(file: &Path, fault: &str) -> Self {
        Self::warning(format!(
            "{} gives no parser: it does not look like a grammar for lalr\nnote: {fault}",
            file.display()
        ))
    }

    /// The diagnostics of `report`.
    pub fn all_of(report: &Report, color: bool) -> Vec<Message> {
        let all = report.diagnostics.iter();
        all.map(|each| Message { severity: each.severity, text: each.render(&report.sources, color) }).collect()
    }
}

/// A file's name may hold any character.
fn printable(text: &str) -> String {
    text.replace(|letter: char| letter.is_control() && letter != '\n', "\u{FFFD}")
}

/// Messages without repeats: each grammar that imports a faulty part finds the same fault.
#[derive(Debug, Default)]
pub struct Messages {
    list: Vec<Message>,
    seen: HashSet<String>,
}

impl Messages {
    /// Adds `message`, and says whether it is new.
    pub fn push(&mut self, message: Message) -> bool {
        let is_new = self.seen.insert(message.text.clone());
        if is_new {
            self.list.push(message);
        }
        is_new
    }

    /// Adds several.
    pub fn extend(&mut self, messages: Vec<Message>) {
        for message in messages {
            self.push(message);
        }
    }

    /// The texts of one severity, in order.
    pub fn texts(&self, severity: Severity) -> Vec<&str> {
        let matching = self.list.iter().filter(|message| message.severity == severity);
        matching.map(|message| message.text.as_str()).collect()
    }
}

/// The errors of a run. `unwrap`, `expect` and `?` in `main` all print `Debug`, so that is the text too.
pub struct Failure(pub String);

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl fmt::Debug for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "cannot generate the parser\n\n{}\n", self.0)
    }
}

impl std::error::Error for Failure {}
