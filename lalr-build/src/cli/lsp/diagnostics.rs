//! The messages of the last checks, and their quick fixes.

use super::checker::{Checker, Job};
use super::project::Project;
use super::server::notify;
use super::workspace::{File, Workspace};
use gen_lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity,
    DiagnosticTag, Message, Position, PublishDiagnosticsNotification, PublishDiagnosticsParams, TextEdit, Uri,
    WorkspaceEdit,
};
use lalr_core::diagnostic::{self, Footer, Severity, Span};
use lalr_core::editor::{QuickFix, Review};
use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;
use std::sync::Arc;

/// A message in a file.
pub struct Finding {
    path: PathBuf,
    diagnostic: Diagnostic,
    /// Each with its title.
    fixes: Vec<(String, WorkspaceEdit)>,
}

impl Finding {
    /// A warning that is about no part of `file`.
    pub fn unplaced(file: &File, message: String) -> Self {
        let diagnostic = Diagnostic { message: message.into(), ..blank(Severity::Warning) };
        Self { path: file.path.clone(), diagnostic, fixes: Vec::new() }
    }
}

fn blank(severity: Severity) -> Diagnostic {
    let severity = if severity == Severity::Error { DiagnosticSeverity::Error } else { DiagnosticSeverity::Warning };
    Diagnostic { severity: Some(severity), source: Some("lalr".to_owned()), ..Diagnostic::default() }
}

pub fn findings(project: &Project, Review { report, fixes }: &Review) -> Vec<Finding> {
    let files = report.sources.files().map(|source| project.file_named(&source.name));
    let place = |span: Span| Some((files[span.file]?, span.range()));
    let edit = |fix: &QuickFix, own: &File| {
        let mut title = fix.title.clone();
        let mut changes: HashMap<Uri, Vec<TextEdit>> = HashMap::new();
        for (span, text) in &fix.edits {
            let (file, range) = place(*span)?;
            changes.entry(file.uri.clone()).or_default().push(file.text.edit(&range, text));
        }
        if let Some((other, _)) =
            fix.edits.iter().filter_map(|(span, _)| place(*span)).find(|(file, _)| file.path != own.path)
        {
            title += &format!(", in {}", other.name());
        }
        Some((title, WorkspaceEdit { changes: Some(changes), ..WorkspaceEdit::default() }))
    };
    let finding = |(position, message): (usize, &diagnostic::Diagnostic)| {
        // A label in the standard macros is in no file.
        let mut labels = message.labels.iter().filter_map(|label| Some((place(label.span)?, label.text.as_str())));
        let ((file, range), here) = labels.next().unwrap_or(((project.root(), 0..0), ""));
        let related = labels.map(|((file, range), text)| DiagnosticRelatedInformation {
            location: file.location(&range),
            message: if text.is_empty() { "and here" } else { text }.to_owned(),
        });
        let is_unused = message.severity == Severity::Warning && message.message.ends_with("is never used");
        let diagnostic = Diagnostic {
            range: file.text.range(&range),
            message: wording(message, here).into(),
            tags: is_unused.then(|| vec![DiagnosticTag::Unnecessary]),
            related_information: Some(related.collect::<Vec<_>>()).filter(|related| !related.is_empty()),
            ..blank(message.severity)
        };
        let fixes = fixes.iter().filter(|fix| fix.diagnostic == position).filter_map(|fix| edit(fix, file)).collect();
        Finding { path: file.path.clone(), diagnostic, fixes }
    };
    report.diagnostics.iter().enumerate().map(finding).collect()
}

fn wording(message: &diagnostic::Diagnostic, here: &str) -> String {
    let mut lines = vec![message.message.clone()];
    if !here.is_empty() {
        lines.push(here.to_owned());
    }
    for footer in &message.footers {
        let (kind, text) = match footer {
            Footer::Note(text) => ("note", text),
            Footer::Help(text) => ("help", text),
        };
        lines.push(format!("{kind}: {}", text.replace('\n', "\n      ")));
    }
    lines.join("\n")
}

/// What the editor has been told.
#[derive(Default)]
pub struct Board {
    /// The last results for each grammar, by its path.
    results: BTreeMap<PathBuf, (Arc<Job>, Vec<Finding>)>,
}

impl Board {
    /// Shows those of the `finished` checks that are not stale, and takes down those of grammars that have been closed.
    pub fn update(&mut self, finished: Vec<(Arc<Job>, Vec<Finding>)>, checker: &Checker, workspace: &Workspace) {
        let mut touched: BTreeMap<PathBuf, Uri> = BTreeMap::new();
        let mut touch =
            |job: &Job| touched.extend(job.project.files.iter().map(|file| (file.path.clone(), file.uri.clone())));
        self.results.retain(|root, (job, _)| {
            if !checker.follows(root) {
                touch(job);
            }
            checker.follows(root)
        });
        for (job, findings) in finished.into_iter().filter(|(job, _)| !job.is_stale()) {
            if let Some((earlier, _)) = self.results.insert(job.project.root().path.clone(), (job.clone(), findings)) {
                touch(&earlier);
            }
            touch(&job);
        }
        for (path, uri) in touched {
            let jobs = self.results.values().map(|(job, _)| job);
            // A newer check of the file is on its way, and will show all that is known then.
            if jobs.filter(|job| job.project.has(&path)).any(|job| job.is_stale()) {
                continue;
            }
            let diagnostics = self.messages(&path);
            let version = workspace.file(&path).and_then(|file| file.version);
            notify::<PublishDiagnosticsNotification>(PublishDiagnosticsParams { uri, version, diagnostics });
        }
    }

    /// Whether every grammar's last check is done.
    pub fn is_current(&self, checker: &Checker) -> bool {
        checker
            .jobs()
            .all(|job| self.results.get(&job.project.root().path).is_some_and(|(shown, _)| Arc::ptr_eq(shown, job)))
    }

    /// Each message once. One that only some of a part's grammars have names the first of those.
    fn messages(&self, path: &PathBuf) -> Vec<Diagnostic> {
        let results: Vec<_> = self.results.values().filter(|(job, _)| job.project.has(path)).collect();
        let has = |findings: &[Finding], wanted: &Finding| {
            findings.iter().any(|finding| finding.path == *path && finding.diagnostic == wanted.diagnostic)
        };
        let mut messages = Vec::new();
        for (position, (job, findings)) in results.iter().enumerate() {
            for finding in findings.iter().filter(|finding| finding.path == *path) {
                if results[..position].iter().any(|(_, earlier)| has(earlier, finding)) {
                    continue;
                }
                let mut message = finding.diagnostic.clone();
                if let Message::String(text) = &mut message.message
                    && !results.iter().all(|(_, other)| has(other, finding))
                {
                    *text += &format!("\nnote: as a part of {}", job.project.root().name());
                }
                messages.push(message);
            }
        }
        messages
    }

    fn current(&self, path: &PathBuf) -> impl Iterator<Item = &Finding> {
        let results = self.results.values().filter(|(job, _)| !job.is_stale());
        results.flat_map(|(_, findings)| findings).filter(move |finding| finding.path == *path)
    }

    /// The fixes of the messages on the lines that the request is about.
    pub fn code_actions(&self, workspace: &Workspace, request: CodeActionParams) -> Vec<CodeAction> {
        let is_wanted = request.context.only.is_none_or(|kinds| kinds.contains(&CodeActionKind::QuickFix));
        let Some(file) = workspace.file_at(&request.text_document.uri).filter(|_| is_wanted) else { return Vec::new() };
        let (Position { line: first, .. }, Position { line: last, .. }) = (request.range.start, request.range.end);
        let mut actions = Vec::new();
        for Finding { diagnostic, fixes, .. } in self.current(&file.path) {
            for (title, edit) in
                fixes.iter().filter(|_| diagnostic.range.start.line <= last && first <= diagnostic.range.end.line)
            {
                let action = CodeAction {
                    title: title.clone(),
                    kind: Some(CodeActionKind::QuickFix),
                    diagnostics: Some(vec![diagnostic.clone()]),
                    edit: Some(edit.clone()),
                    ..CodeAction::default()
                };
                if !actions.contains(&action) {
                    actions.push(action);
                }
            }
        }
        actions
    }
}
