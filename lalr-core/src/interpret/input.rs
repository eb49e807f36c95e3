//! The input: text or bytes for the runtime's lexer, or the names of tokens for an `extern` grammar.

use crate::Checked;
use crate::collections::{Id, Map};
use crate::grammar::{Grammar, TerminalId};
use crate::lower::Lexer;
use crate::scanner::Scanner;
use lalr_runtime::DecodeError;
use lalr_runtime::generated::Terminal;
use std::borrow::Cow;
use std::ops::Range;

/// A file, read in the way that a grammar asks for.
pub struct Input<'a>(pub(super) Form<'a>);

pub(super) enum Form<'a> {
    Text(Cow<'a, str>, &'a Scanner),
    Bytes(&'a [u8], &'a Scanner),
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
            Some(scanner) if is_bytes => Form::Bytes(bytes, scanner),
            Some(scanner) => Form::Text(lalr_runtime::decode(bytes)?, scanner),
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

/// The tokens that `text` names, with `unknown` for any other word.
pub(super) fn named_tokens(
    text: &str,
    names: &Map<String, TerminalId>,
    unknown: Terminal,
) -> impl Iterator<Item = (Terminal, Range<usize>)> {
    let all = std::iter::successors(next_name(text, 0, names), move |last| next_name(text, last.end, names));
    all.map(move |range| (names.get(&text[range.clone()]).map_or(unknown, |known| Terminal(known.index())), range))
}

/// The first name at or after `at`. It ends at white space, unless it is a literal that holds some.
fn next_name(text: &str, at: usize, names: &Map<String, TerminalId>) -> Option<Range<usize>> {
    const MOST_WORDS: usize = 16;
    let rest = Some(text[at..].trim_start()).filter(|rest| !rest.is_empty())?;
    let start = text.len() - rest.len();
    let ends = || rest.match_indices(char::is_whitespace).map(|(end, _)| end).chain([rest.len()]);
    let mut lengths = ends().take(if rest.starts_with('"') { MOST_WORDS } else { 1 });
    let length = lengths.find(|&length| names.contains_key(&rest[..length])).or(ends().next())?;
    Some(start..start + length)
}
