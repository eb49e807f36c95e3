//! Messages as JSON, for editors.

use crate::messages::Message;
use lalr_core::diagnostic::{Diagnostic, Footer, Severity, Sources, Span};
use lalr_runtime::Report;
use serde_json::{Value, json};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
}

/// An error in the input called `name`. Its range counts bytes.
pub fn syntax_error(report: &Report<'_>, name: &str) -> Value {
    let (range, position) = (report.range().unwrap_or_default(), report.position());
    json!({
        "message": report.message(),
        "start": range.start, "end": range.end,
        "line": position.map(|position| position.line), "column": position.map(|position| position.column),
        "rendered": report.clone().path(name).to_string(),
    })
}

/// A message that has no place in a file. It has the keys of one that has, with nothing in them.
pub fn unplaced(message: &Message) -> Value {
    let severity = match message.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
    };
    json!({
        "severity": severity,
        "message": message.text.split_once(": ").map(|(_, text)| text),
        "file": null, "line": null, "column": null, "end_line": null, "end_column": null,
        "labels": [], "notes": [], "help": [],
        "rendered": message.text,
    })
}

/// A diagnostic, which reads as `message`.
pub fn placed(diagnostic: &Diagnostic, message: &Message, sources: &Sources) -> Value {
    let labels = diagnostic.labels.iter().map(|label| with_span(json!({ "text": label.text }), label.span, sources));
    let (mut notes, mut help) = (Vec::new(), Vec::new());
    for footer in &diagnostic.footers {
        match footer {
            Footer::Note(text) => notes.push(text),
            Footer::Help(text) => help.push(text),
        }
    }
    let mut object = with_span(unplaced(message), diagnostic.span(), sources);
    object["message"] = json!(diagnostic.message);
    object["labels"] = labels.collect();
    object["notes"] = json!(notes);
    object["help"] = json!(help);
    object
}

fn with_span(mut object: Value, span: Span, sources: &Sources) -> Value {
    let file = &sources[span.file];
    let (start, end) = (file.position(span.start), file.position(span.end));
    object["file"] = json!(file.name);
    object["line"] = json!(start.line);
    object["column"] = json!(start.column);
    object["end_line"] = json!(end.line);
    object["end_column"] = json!(end.column);
    object
}
