//! What `parse_repairing` tells of each error.

use crate::{ParseError, Report, Source};
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// A longer list of edits ends in "and N more edits".
const MOST_SHOWN: usize = 8;

/// An error, and how the parser got past it. It is displayed as its edits: ``deleted `]`, inserted `)` ``.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Repair<L, T, E> {
    /// The error.
    pub error: ParseError<L, T, E>,
    /// The changes to the input, in its order. There are none for an error that ended the parse.
    pub edits: Vec<Edit<L>>,
}

/// One change to the input. Each `text` is ready for a message: `` `)` ``, or a name such as `Number`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Edit<L> {
    /// The parser acted as if a token stood here.
    Inserted {
        /// The end of the token before it. The new token starts and ends there.
        location: L,
        /// The token.
        text: String,
    },
    /// The parser passed over a token.
    Deleted {
        /// Where the token stands.
        range: Range<L>,
        /// The token.
        text: String,
    },
    /// The parser passed over text that the lexer rejects.
    Skipped {
        /// Where the text stands. An external lexer does not say, so this is then empty, after the last token.
        range: Range<L>,
        /// The text.
        text: String,
    },
    /// The input ends inside a mode of the lexer, which the parser took as closed.
    Closed {
        /// Where the text stands that opened the mode.
        range: Range<L>,
        /// That text.
        text: String,
    },
}

impl<L> fmt::Display for Edit<L> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Inserted { text, .. } => write!(out, "inserted {text}"),
            Self::Deleted { text, .. } => write!(out, "deleted {text}"),
            Self::Skipped { text, .. } => write!(out, "skipped {text}"),
            Self::Closed { text, .. } => write!(out, "closed {text}"),
        }
    }
}

impl<L, T, E> fmt::Display for Repair<L, T, E> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, others)) = self.edits.split_first() else { return out.write_str("not repaired") };
        write!(out, "{first}")?;
        let (shown, left_out) = others.split_at(if others.len() > MOST_SHOWN { MOST_SHOWN - 1 } else { others.len() });
        shown.iter().try_for_each(|edit| write!(out, ", {edit}"))?;
        if left_out.is_empty() { Ok(()) } else { write!(out, " and {} more edits", left_out.len()) }
    }
}

impl<T, E: fmt::Display> Repair<usize, T, E> {
    /// The [error's report](ParseError::report), with the edits beneath it.
    pub fn report<'source>(&self, source: &'source (impl Source + ?Sized)) -> Report<'source> {
        self.report_with(source, |_| None)
    }

    /// Like [`report`](Self::report), with a function that says where a [`User`](ParseError::User) error is.
    pub fn report_with<'source>(
        &self,
        source: &'source (impl Source + ?Sized),
        locate: impl FnOnce(&E) -> Option<Range<usize>>,
    ) -> Report<'source> {
        let report = match self.edits.first() {
            Some(Edit::Closed { range, text }) => {
                Report::new(source, range.clone(), format_args!("{text} is never closed"))
            }
            _ => self.error.report_with(source, locate),
        };
        if self.edits.is_empty() { report.note("the parse ends here") } else { report.note(self) }
    }
}
