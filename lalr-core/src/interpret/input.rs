//! The input, and its tokens: from the runtime's lexer, or by name for an `extern` grammar.

use super::Token;
use crate::Checked;
use crate::collections::{Id, Map};
use crate::grammar::{Grammar, TerminalId};
use crate::lower::Lexer;
use lalr_runtime::DecodeError;
use lalr_runtime::generated::{LexerTables, Scan};
use std::borrow::Cow;
use std::ops::Range;

/// A file, read in the way that a grammar asks for.
pub struct Input<'a>(pub(super) Form<'a>);

pub(super) enum Form<'a> {
    Text(Cow<'a, str>, LexerTables<'a, u32>),
    Bytes(&'a [u8], LexerTables<'a, u32>),
    Names(Cow<'a, str>, Map<String, TerminalId>),
}

impl<'a> Input<'a> {
    /// The input for `checked` in a file that holds `bytes`.
    ///
    /// # Errors
    /// If the grammar reads text, and [`lalr_runtime::decode`] refuses the file.
    pub fn new(checked: &'a Checked, bytes: &'a [u8]) -> Result<Self, DecodeError> {
        let is_bytes = matches!(&checked.program.lexer, Lexer::BuiltIn(lexicon) if lexicon.is_bytes);
        Ok(Input(match &checked.scanner {
            Some(scanner) if is_bytes => Form::Bytes(bytes, scanner.tables()),
            Some(scanner) => Form::Text(lalr_runtime::decode(bytes)?, scanner.tables()),
            None => Form::Names(lalr_runtime::decode(bytes)?, names(&checked.program.grammar)),
        }))
    }

    /// What the locations of an error are offsets into.
    pub fn bytes(&self) -> &[u8] {
        match &self.0 {
            Form::Text(text, _) | Form::Names(text, _) => text.as_bytes(),
            Form::Bytes(bytes, _) => bytes,
        }
    }

    /// Whether the input is the names of tokens.
    pub(super) fn is_names(&self) -> bool {
        matches!(self.0, Form::Names(..))
    }

    /// A token's text, in quotes and with escapes.
    pub(super) fn quote(&self, range: Range<usize>) -> String {
        match &self.0 {
            Form::Text(text, _) | Form::Names(text, _) => format!("{:?}", &text[range]),
            Form::Bytes(bytes, _) => format!("\"{}\"", bytes[range].escape_ascii()),
        }
    }

    pub(super) fn tokens(&'a self) -> Tokens<'a> {
        Tokens { input: self, scan: Scan::default(), end: 0 }
    }
}

pub(super) struct Tokens<'a> {
    input: &'a Input<'a>,
    scan: Scan,
    /// Where the last token ended.
    end: usize,
}

impl Tokens<'_> {
    /// The next token, or where the lexer fails. `takes` says whether the parser can take a soft keyword.
    pub fn next(&mut self, takes: &mut dyn FnMut(TerminalId) -> bool) -> Result<Token, usize> {
        let takes = &mut |terminal| takes(TerminalId::new(terminal));
        let lexed = |tables: &LexerTables<'_, u32>, (terminal, start, end)| Token {
            terminal: (terminal != tables.unknown).then(|| TerminalId::new(terminal)),
            range: start..end,
        };
        let mut token = match &self.input.0 {
            Form::Text(text, tables) => lexed(tables, self.scan.next_token(tables, &**text, self.end, takes)?),
            Form::Bytes(bytes, tables) => lexed(tables, self.scan.next_token(tables, *bytes, self.end, takes)?),
            Form::Names(text, names) => next_name(text, self.end, names),
        };
        if token.terminal == Some(TerminalId::END) {
            token.range = self.end..self.end;
        }
        self.end = token.range.end;
        Ok(token)
    }

    /// Whether an error at `token` ends the parse, even in a grammar with `!`.
    pub fn is_fatal(&self, token: &Token) -> bool {
        self.input.is_names() && token.terminal.is_none()
    }
}

/// Each token by its spelling, and each literal by its text too, unless that spells another token.
fn names(grammar: &Grammar) -> Map<String, TerminalId> {
    let tokens = || grammar.terminals.entries().filter(|&(id, _)| id != TerminalId::END && Some(id) != grammar.error);
    let literals =
        tokens().filter_map(|(id, token)| Some((unescape(token.name.strip_prefix('"')?.strip_suffix('"')?), id)));
    literals.chain(tokens().map(|(id, token)| (token.name.clone(), id))).collect()
}

/// The other escapes stand for characters that a name without quotes cannot hold.
fn unescape(literal: &str) -> String {
    literal.split(r"\\").map(|piece| piece.replace("\\\"", "\"")).collect::<Vec<_>>().join("\\")
}

/// The first name at or after `at`. It ends at white space, unless it is a literal that holds some.
fn next_name(text: &str, at: usize, names: &Map<String, TerminalId>) -> Token {
    const MOST_WORDS: usize = 16;
    let rest = text[at..].trim_start();
    let start = text.len() - rest.len();
    if rest.is_empty() {
        return Token { terminal: Some(TerminalId::END), range: start..start };
    }
    let ends = || rest.match_indices(char::is_whitespace).map(|(end, _)| end).chain([rest.len()]);
    let mut lengths = ends().take(if rest.starts_with('"') { MOST_WORDS } else { 1 });
    let length = lengths.find(|&length| names.contains_key(&rest[..length])).or(ends().next()).unwrap_or_default();
    Token { terminal: names.get(&rest[..length]).copied(), range: start..start + length }
}
