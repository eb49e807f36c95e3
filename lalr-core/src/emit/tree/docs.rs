//! The documentation of the typed views, from the grammar's text.

use crate::diagnostic::{Sources, Span};
use crate::emit::print::plain_line;

/// `text` as code within a line of Markdown.
pub(super) fn code(text: &str) -> String {
    let (text, ticks) = (plain_line(text), "`".repeat(longest_ticks(text) + 1));
    let space = if ticks.len() > 1 { " " } else { "" };
    format!("{ticks}{space}{text}{space}{ticks}")
}

fn longest_ticks(text: &str) -> usize {
    text.split(|character| character != '`').map(str::len).max().unwrap_or(0)
}

/// The doc comment of what is named at `name`, or else `summary`, and then `rules` as a block of text.
pub(super) fn item(sources: &Sources, name: Span, summary: &str, rules: &[String]) -> String {
    let mut lines = written(sources, name);
    if lines.is_empty() {
        lines.push(summary.to_owned());
    }
    let fence = "`".repeat(rules.iter().map(|rule| longest_ticks(rule) + 1).fold(3, usize::max));
    lines.extend([String::new(), format!("{fence}text")]);
    lines.extend(rules.iter().cloned());
    lines.push(fence);
    lines.iter().map(|line| format!("/// {}", plain_line(line)).trim_end().to_owned() + "\n").collect()
}

/// The lines of `///` above the rule or the alternative that is named at `name`.
fn written(sources: &Sources, name: Span) -> Vec<String> {
    let mut above = sources[name.file].text[..name.start as usize].rsplit('\n').map(str::trim);
    if above.next().is_some_and(|start| start.contains(['{', ',', ';'])) {
        return Vec::new();
    }
    let above = above.skip_while(|line| line.starts_with("#[") && line.ends_with(']'));
    let comments = above.map_while(|line| line.strip_prefix("///").filter(|text| !text.starts_with('/')));
    let mut lines: Vec<String> = comments.map(|text| text.strip_prefix(' ').unwrap_or(text).to_owned()).collect();
    lines.reverse();
    // An example is in the grammar's language, which rustdoc would run as Rust.
    let mut is_in_block = false;
    for line in lines.iter_mut().filter(|line| line.starts_with("```")) {
        if !is_in_block && line.trim_matches('`').is_empty() {
            line.push_str("text");
        }
        is_in_block = !is_in_block;
    }
    lines
}
