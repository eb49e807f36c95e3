//! The Rust within documentation: its tests, and the paths that it links to.

use super::tokens::{Token, is_letter};
use std::ops::Range;

/// A piece of Rust. What lies between its lines in the file is blank, so that offsets carry over.
pub struct Snippet {
    pub start: usize,
    pub text: String,
}

/// The Rust in the doc comments among `comments`.
pub fn in_comments(text: &str, comments: &[Token]) -> Vec<Snippet> {
    let (mut snippets, mut lines, mut end) = (Vec::new(), Vec::new(), 0);
    for comment in comments {
        let is_doc = ["///", "//!", "/**", "/*!"].iter().any(|opener| comment.text.starts_with(opener));
        if !is_doc || comment.text.starts_with("////") {
            continue;
        }
        // A fence that is never closed ends with its comment.
        if !text[end..comment.start].trim().is_empty() {
            snippets.extend(in_lines(text, &std::mem::take(&mut lines)));
        }
        end = comment.range().end;
        for line in lines_of(text, comment.start + "///".len()..end) {
            let content = text[line.clone()].trim_start();
            let is_starred = comment.text.starts_with("/*") && content.starts_with("* ");
            lines.push(line.end - content.len() + usize::from(is_starred)..line.end);
        }
    }
    snippets.extend(in_lines(text, &lines));
    snippets
}

/// The Rust in a Markdown file.
pub fn in_markdown(text: &str) -> Vec<Snippet> {
    in_lines(text, &lines_of(text, 0..text.len()))
}

fn lines_of(text: &str, range: Range<usize>) -> Vec<Range<usize>> {
    let (mut lines, mut start) = (Vec::new(), range.start);
    for line in text[range].split_inclusive('\n') {
        lines.push(start..start + line.trim_end().len());
        start += line.len();
    }
    lines
}

fn in_lines(text: &str, lines: &[Range<usize>]) -> Vec<Snippet> {
    let (mut snippets, mut lines) = (Vec::new(), lines.iter());
    let content = |line: &Range<usize>| text[line.clone()].trim_start();
    while let Some(line) = lines.next() {
        let language = content(line).trim_start_matches(['`', '~']);
        let fence = &content(line)[..content(line).len() - language.len()];
        if fence.len() < 3 || language.contains('`') {
            snippets.extend(links(&text[line.clone()], line.start));
            continue;
        }
        let mut snippet = Snippet { start: line.end, text: String::new() };
        for line in lines.by_ref().take_while(|line| !content(line).starts_with(fence)) {
            snippet.text += &"\n".repeat(line.start - snippet.start - snippet.text.len());
            snippet.text += &text[line.clone()];
        }
        if is_rust(language) {
            snippets.push(snippet);
        }
    }
    snippets
}

/// Whether rustdoc takes a fence with these words for Rust.
fn is_rust(language: &str) -> bool {
    const MARKS: [&str; 7] =
        ["ignore", "no_run", "should_panic", "compile_fail", "edition", "test_harness", "standalone"];
    let mut words = language.split([',', ' ']).filter(|word| !word.is_empty());
    words.clone().any(|word| word == "rust") || words.all(|word| MARKS.iter().any(|mark| word.starts_with(mark)))
}

/// The paths in `[a::b]`, `[text](a::b)` and `[text]: a::b`.
fn links(line: &str, line_start: usize) -> Vec<Snippet> {
    let mut paths = Vec::new();
    for opener in ["[", "[`", "](", "](`", "]: ", "]: `"] {
        for (offset, _) in line.match_indices(opener) {
            let rest = &line[offset + opener.len()..];
            let path = rest.split(|letter| !is_letter(letter) && !matches!(letter, ':' | '!')).next().unwrap_or(rest);
            if path.contains("::") {
                paths.push(Snippet { start: line_start + offset + opener.len(), text: path.to_owned() });
            }
        }
    }
    paths
}
