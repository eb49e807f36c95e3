//! Source files, positions in them, and the messages that point there.

use crate::lean::Gather;

mod decode;
mod limits;
mod render;
mod source;

pub use decode::{Undecodable, decode};
pub use limits::{Limit, Limits};
pub use source::{FileId, Position, SourceFile, Sources, Span};

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// No parser is generated.
    Error,
    /// A parser is generated.
    Warning,
}

/// A remark on one piece of source text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// The text that is underlined.
    pub span: Span,
    /// What stands beside the underline. It may be empty.
    pub text: String,
}

/// A paragraph beneath the source text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Footer {
    /// A fact.
    Note(String),
    /// A way out.
    Help(String),
}

/// One error or warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Whether it stops the build.
    pub severity: Severity,
    /// What is wrong, on one line.
    pub message: String,
    /// Where. The first label is the diagnostic's own position; there is always one.
    pub labels: Vec<Label>,
    /// Further explanation.
    pub footers: Vec<Footer>,
}

impl Diagnostic {
    /// An error at `span`.
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            labels: vec![Label { span, text: String::new() }],
            footers: Vec::new(),
        }
    }

    /// A warning at `span`.
    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    /// Sets the text beside the diagnostic's own position.
    #[must_use]
    pub fn here(mut self, text: impl Into<String>) -> Self {
        self.labels[0].text = text.into();
        self
    }

    /// Underlines one more place.
    #[must_use]
    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    /// Adds a [`Footer::Note`].
    #[must_use]
    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.footers.push(Footer::Note(text.into()));
        self
    }

    /// Adds a [`Footer::Help`].
    #[must_use]
    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.footers.push(Footer::Help(text.into()));
        self
    }

    /// The diagnostic's own position.
    pub fn span(&self) -> Span {
        self.labels[0].span
    }
}

/// The files of one run, and all that the run has to say about them.
#[derive(Debug, Default)]
pub struct Report {
    /// The files read so far.
    pub sources: Sources,
    /// The messages, in the order in which they arose.
    pub diagnostics: Vec<Diagnostic>,
}

impl Report {
    /// Adds a message, unless it repeats one: each use of a macro finds the macro's faults again.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        const RECENT: usize = 256;
        let mut recent = self.diagnostics.iter().rev().take(RECENT);
        if !recent.any(|earlier| *earlier == diagnostic) {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Runs `stage`, and keeps only its first errors and its first warnings: thousands would help nobody.
    #[doc(hidden)]
    pub fn abridged<T>(&mut self, stage: impl FnOnce(&mut Report) -> T) -> T {
        const MOST: usize = 100;
        let first = self.diagnostics.len();
        let result = stage(self);
        let added = self.diagnostics.split_off(first);
        let total = |severity| added.iter().filter(|diagnostic| diagnostic.severity == severity).count();
        let (totals, mut counts) = ([Severity::Error, Severity::Warning].map(total), [0, 0]);
        for diagnostic in added {
            let kind = usize::from(diagnostic.severity == Severity::Warning);
            counts[kind] += 1;
            if counts[kind] == MOST && totals[kind] > MOST {
                let (rest, name) = (totals[kind] - MOST, ["errors", "warnings"][kind]);
                self.diagnostics.push(diagnostic.note(format!("further {name} are not shown: there are {rest}")));
            } else if counts[kind] <= MOST {
                self.diagnostics.push(diagnostic);
            }
        }
        result
    }

    /// Unwraps `result`, or records its error.
    pub fn check<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|diagnostic| self.push(diagnostic)).ok()
    }

    /// Whether any message is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// `Some` while there is no error, so that `?` ends a run between two stages.
    pub fn clean(&self) -> Option<()> {
        (!self.has_errors()).then_some(())
    }

    /// Every message in rustc's style, with a blank line between two.
    pub fn render(&self, color: bool) -> String {
        let render = |diagnostic: &Diagnostic| diagnostic.render(&self.sources, color) + "\n";
        self.diagnostics.iter().map(render).gather::<Vec<_>>().join("\n")
    }
}

impl Extend<Diagnostic> for Report {
    fn extend<All: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: All) {
        diagnostics.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }
}
