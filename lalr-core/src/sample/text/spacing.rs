//! Where a reader expects spaces, line breaks and indentation.

use crate::grammar::TerminalId;
use crate::lower::LineTokens;

/// Whether two tokens look best with nothing between them.
pub(super) fn are_close(left: &[u8], right: &[u8]) -> bool {
    let ends_word = |text: &[u8]| text.last().is_some_and(u8::is_ascii_alphabetic);
    let starts_word = |text: &[u8]| text.first().is_some_and(u8::is_ascii_alphabetic);
    match (left, right) {
        (b"(" | b"[", _) | (_, b")" | b"]" | b"," | b";") | (b"{", b"}") => true,
        (_, b"." | b":") => ends_word(left) || matches!(left, b")" | b"]"),
        (b".", _) => starts_word(right),
        _ => false,
    }
}

/// What the tokens of `layout` so far ask of the next token with a text.
#[derive(Default)]
pub(super) struct Lines {
    depth: usize,
    is_line_over: bool,
}

impl Lines {
    /// Notes `token` if it is one of `layout`, and returns whether it is.
    pub fn take_mark(&mut self, layout: Option<&LineTokens>, token: TerminalId) -> bool {
        let Some(layout) = layout else { return false };
        match layout.blocks {
            Some((indent, _)) if token == indent => self.depth += 1,
            Some((_, dedent)) if token == dedent => self.depth = self.depth.saturating_sub(1),
            _ if layout.newline == Some(token) => {}
            _ => return false,
        }
        self.is_line_over = true;
        true
    }

    /// The number of blocks around the next token, if that starts a line.
    pub fn start_line(&mut self) -> Option<usize> {
        std::mem::take(&mut self.is_line_over).then_some(self.depth)
    }
}
