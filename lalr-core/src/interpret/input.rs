//! The input: text or bytes for the runtime's lexer, or the names of tokens for an `extern` grammar.

use crate::Checked;
use crate::grammar::TerminalId;
use crate::lean::Map;
use crate::lower::Lexer;
use crate::runnable::token_names;
use crate::scanner::Scanner;
use lalr_runtime::DecodeError;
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
            None => Form::Names(lalr_runtime::decode(bytes)?, token_names(&checked.program.grammar)),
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
