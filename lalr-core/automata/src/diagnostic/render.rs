//! Diagnostics as text, in rustc's style.

use super::{Diagnostic, FileId, Footer, Severity, Sources};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

impl Diagnostic {
    /// The message with its source lines, without a final line break.
    pub fn render(&self, sources: &Sources, color: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut files: Vec<FileId> = Vec::new();
        for label in &self.labels {
            if !files.contains(&label.span.file) {
                files.push(label.span.file);
            }
        }
        let snippets = files.iter().map(|&file| {
            let labels = self.labels.iter().enumerate().filter(move |(_, label)| label.span.file == file);
            // The renderer takes time for each line that it gets, shown or not.
            let (first_line, lines) = sources[file].lines_around(labels.clone().map(|(_, label)| label.span));
            let annotations = labels.map(|(index, label)| {
                let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
                let (text, range) = ((!label.text.is_empty()).then_some(label.text.as_str()), label.span.range());
                kind.span(range.start - lines.start..range.end - lines.start).label(text)
            });
            let snippet = Snippet::source(&sources[file].text[lines.clone()]).line_start(first_line);
            snippet.path(&sources[file].name).annotations(annotations)
        });
        let footers = self.footers.iter().map(|footer| match footer {
            Footer::Note(text) => Level::NOTE.message(printable(text)),
            Footer::Help(text) => Level::HELP.message(printable(text)),
        });
        let group = level.primary_title(&self.message).elements(snippets).elements(footers);
        let renderer = if color { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group])
    }
}

/// The renderer passes footers on as they are, so a grammar's control characters would reach the terminal.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', "\u{FFFD}")
}
