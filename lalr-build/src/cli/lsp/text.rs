//! Positions as the protocol counts them: in lines, and in UTF-16 units within one.

use gen_lsp_types::{Position, Range as LspRange, TextEdit};
use lalr_core::diagnostic::decode;
use std::ops::Range;

const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// A text with the starts of its lines.
#[derive(Debug)]
pub struct Text {
    pub text: String,
    line_starts: Vec<usize>,
    /// The units that the editor has before the first of `text`.
    mark_width: u32,
    line_break: &'static str,
}

impl Text {
    /// A file as the generator reads it, so that its spans apply. An editor hides the mark of a file that it opens,
    /// but counts one that it has sent.
    pub fn decoded(bytes: &[u8], is_from_editor: bool) -> Self {
        let text = decode(bytes).unwrap_or_else(|fault| fault.lossy_text);
        let has_mark = is_from_editor && str::from_utf8(bytes).is_ok_and(|text| text.starts_with(BYTE_ORDER_MARK));
        let line_break = if bytes.windows(2).any(|pair| pair == b"\r\n") { "\r\n" } else { "\n" };
        // Each CRLF has become a line feed, so a return that is left is a break of its own.
        let line_starts = [0].into_iter().chain(text.match_indices(['\n', '\r']).map(|(at, _)| at + 1)).collect();
        Self { text, line_starts, mark_width: has_mark.into(), line_break }
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let character = units(&self.text[self.line_starts[line]..offset]) + if line == 0 { self.mark_width } else { 0 };
        Position { line: line as u32, character }
    }

    pub fn range(&self, range: &Range<usize>) -> LspRange {
        LspRange { start: self.position(range.start), end: self.position(range.end) }
    }

    pub fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(&start) = self.line_starts.get(line as usize) else { return self.text.len() };
        start + column(&self.text[start..], character.saturating_sub(if line == 0 { self.mark_width } else { 0 }))
    }

    /// The edit that puts `text` in place of `range`, with the file's own line breaks.
    pub fn edit(&self, range: &Range<usize>, text: &str) -> TextEdit {
        TextEdit { range: self.range(range), new_text: text.replace('\n', self.line_break) }
    }
}

pub fn units(text: &str) -> u32 {
    (if text.is_ascii() { text.len() } else { text.encode_utf16().count() }) as u32
}

/// The bytes of the first `character` units of `text`. It stops at the end of the line, and before a half character.
fn column(text: &str, character: u32) -> usize {
    let mut count = 0;
    let end = text.char_indices().find(|&(_, c)| {
        count += c.len_utf16() as u64;
        count > character.into() || matches!(c, '\n' | '\r')
    });
    end.map_or(text.len(), |(at, _)| at)
}

/// Makes a change to `text`, which is as the editor has it.
pub fn replace(text: &mut String, LspRange { start, end }: LspRange, new: &str) {
    let offset = |Position { line, character }| {
        let breaks = text.match_indices(['\n', '\r']).filter(|&(at, _)| !text[at..].starts_with("\r\n"));
        let start = [0].into_iter().chain(breaks.map(|(at, _)| at + 1)).nth(line as usize);
        start.map_or(text.len(), |start| start + column(&text[start..], character))
    };
    let (start, end) = (offset(start), offset(end));
    text.replace_range(start.min(end)..start.max(end), new);
}
