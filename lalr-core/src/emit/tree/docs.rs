//! The documentation of the typed views, from the grammar's text.

use crate::emit::print::plain_line;
use crate::lean::Gather;

/// `text` as code within a line of Markdown.
pub(super) fn code(text: &str) -> String {
    let (text, ticks) = (plain_line(text), "`".repeat(longest_ticks(text) + 1));
    let space = if ticks.len() > 1 { " " } else { "" };
    format!("{ticks}{space}{text}{space}{ticks}")
}

fn longest_ticks(text: &str) -> usize {
    text.split(|character| character != '`').map(str::len).max().unwrap_or(0)
}

/// The user's `comment`, or else `summary`, and then `rules` as a block of text.
pub(super) fn item(comment: &[&str], summary: &str, rules: &[String]) -> String {
    let doc = |line: &str| format!("/// {}", plain_line(line)).trim_end().to_owned() + "\n";
    // An example in a comment is in the grammar's language, and rustdoc would test it as Rust.
    let untested = |line: &&str| format!("#[cfg_attr(not(doctest), doc = {:?})]\n", format!(" {}", plain_line(line)));
    let head = if comment.is_empty() { doc(summary) } else { comment.iter().map(untested).gather() };
    let fence = "`".repeat(rules.iter().map(|rule| longest_ticks(rule) + 1).fold(3, usize::max));
    let rules: String = rules.iter().map(|rule| doc(rule)).gather();
    format!("{head}///\n/// {fence}text\n{rules}/// {fence}\n")
}
