//! `syntax().diagnose`.

mod families;
pub mod features;
mod plain;
mod random;
mod worded;

use lalr_runtime::Report;

/// Each report as `TEXT: message`, then its labels as `[TEXT@OFFSET: words]`, then its help.
fn summaries(source: &str, reports: &[Report<'_>]) -> Vec<String> {
    let summary = |report: &Report<'_>| {
        let parts = report.parts();
        let mut summary = format!("{}: {}", &source[report.range().unwrap()], report.message());
        for label in parts.labels {
            summary += &format!(" [{}@{}: {}]", &source[label.range.clone()], label.range.start, label.text);
        }
        summary + &parts.help.map(|help| format!(" ({help})")).unwrap_or_default()
    };
    reports.iter().map(summary).collect()
}
