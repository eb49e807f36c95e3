//! Errors as a person reads them: a message, a position, and the line with a caret.

mod annotated;
mod escape;
mod excerpt;
mod expected;
mod index;
mod parts;
mod position;
mod source;
mod unit;
mod width;

pub(crate) use escape::quote;
pub(crate) use expected::Expected;
pub use index::LineIndex;
pub use parts::{Label, ReportParts};
pub use position::{LspPosition, Position};
pub use source::Source;

use crate::ParseError;
use crate::error::{BAD_DEDENT, MIXED_TABS, TOO_AMBIGUOUS};
use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use annotated::Annotations;
use core::fmt;
use core::ops::Range;
use escape::harmless;
use excerpt::Excerpt;
use position::{Checkpoint, Lines};
use unit::{Unit, character_start, unit_at};

pub(crate) const END: &str = "end of input";

/// An error with its source. It is displayed in rustc's style, with no final line break.
///
/// ```
/// use lalr_runtime::Report;
///
/// let report = Report::new("let x = y;", 8..9, "`y` is not defined").path("main.calc");
/// assert_eq!(report.to_string(), "\
/// error: `y` is not defined
///  --> main.calc:1:9
///   |
/// 1 | let x = y;
///   |         ^");
/// ```
#[derive(Clone)]
#[must_use]
pub struct Report<'source> {
    source: &'source [u8],
    range: Option<Range<usize>>,
    // Boxed, so that clippy does not call a `Result` with a report too large.
    details: Box<Details<'source>>,
}

#[derive(Clone)]
struct Details<'source> {
    checkpoints: Cow<'source, [Checkpoint]>,
    path: Option<String>,
    message: Message,
    note: Option<String>,
    annotations: Option<Box<Annotations>>,
}

#[derive(Clone)]
enum Message {
    Text(String),
    Unexpected { expected: Vec<Expected>, found: String },
}

impl<'source> Report<'source> {
    /// A message of your own about the bytes `range` of `source`. No range is out of bounds.
    pub fn new(source: &'source (impl Source + ?Sized), range: Range<usize>, message: impl fmt::Display) -> Self {
        Self::about(Lines::of(source), Some(range), Message::Text(message.to_string()))
    }

    /// The report that `found` has come in place of `expected`.
    pub(crate) fn expecting(
        source: &'source [u8],
        range: Range<usize>,
        expected: Vec<Expected>,
        found: String,
    ) -> Self {
        Self::about(Lines::of(source), Some(range), Message::Unexpected { expected, found })
    }

    /// The report of an error whose `expected` has `name` in place of tokens.
    pub(crate) fn expecting_name(source: &'source [u8], range: Range<usize>, name: &str) -> Self {
        Self::about(Lines::of(source), Some(range), unexpected(&[name.into()], String::new()))
    }

    fn about(lines: Lines<'source>, range: Option<Range<usize>>, message: Message) -> Self {
        let checkpoints = Cow::Borrowed(lines.checkpoints);
        let details = Box::new(Details { checkpoints, path: None, message, note: None, annotations: None });
        Self { source: lines.source, range, details }
    }

    /// Names the source's file.
    pub fn path(mut self, path: impl fmt::Display) -> Self {
        self.details.path = Some(path.to_string());
        self
    }

    /// Sets a line beneath the source, which starts with `= note:`.
    pub fn note(mut self, note: impl fmt::Display) -> Self {
        self.details.note = Some(note.to_string());
        self
    }

    /// Calls an expected token `name`. `token` is its name in `expected`, with or without the quotes
    /// and escapes: `Number`, `+` or `[0-9]+`. Tokens with one name are listed once.
    pub fn rename(mut self, token: &str, name: &str) -> Self {
        for expected in self.expected_mut() {
            if expected.is(token) {
                expected.shown = name.to_string();
            }
        }
        self
    }

    /// Renames each expected token for which `name`, given its name in `expected`, returns a new one.
    pub fn rename_with<Name: Into<String>>(mut self, mut name: impl FnMut(&str) -> Option<Name>) -> Self {
        for expected in self.expected_mut() {
            if let Some(name) = name(&expected.spelling) {
                expected.shown = name.into();
            }
        }
        self
    }

    /// The bytes that the error is about. Only a [`ParseError::User`] that was not located has none.
    pub fn range(&self) -> Option<Range<usize>> {
        self.range.clone()
    }

    /// The line and column at which [`range`](Self::range) starts.
    pub fn position(&self) -> Option<Position> {
        self.range.as_ref().map(|range| self.lines().place(range.start).position)
    }

    /// What is wrong, such as ``expected `)` or Number, found `*` ``.
    pub fn message(&self) -> String {
        match &self.details.message {
            Message::Text(text) => text.clone(),
            // `expected` never holds the end of the input, so nothing else fits where it is empty.
            Message::Unexpected { expected, found } => match expected::list(expected) {
                Some(expected) => format!("expected {expected}, found {found}"),
                None if found == END => format!("unexpected {END}"),
                None => format!("expected {END}, found {found}"),
            },
        }
    }

    fn lines(&self) -> Lines<'_> {
        Lines { source: self.source, checkpoints: &self.details.checkpoints }
    }

    /// What follows the `-->`.
    fn origin(&self, position: Option<Position>) -> Option<String> {
        let path = self.details.path.as_deref().map(harmless);
        let Some(position) = position else { return path };
        Some(format!("{}{}{position}", path.as_deref().unwrap_or_default(), if path.is_some() { ":" } else { "" }))
    }

    fn expected_mut(&mut self) -> &mut [Expected] {
        match &mut self.details.message {
            Message::Unexpected { expected, .. } => expected,
            Message::Text(_) => &mut [],
        }
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(annotations) = &self.details.annotations {
            return (annotations.write)(self, annotations, out);
        }
        write!(out, "error: {}", harmless(&self.message()))?;
        let place = self.range.as_ref().map(|range| (self.lines().place(range.start), range.end));
        let position = place.map(|(place, _)| place.position);
        let gutter = position.map_or(1, |position| digits(position.line));
        if let Some(origin) = self.origin(position) {
            write!(out, "\n{:gutter$}--> {origin}", "")?;
        }
        if let Some((place, end)) = place {
            let excerpt = Excerpt::around(self.source, &place);
            let (line, text, carets) = (place.position.line, excerpt.text(), excerpt.columns(place.offset..end));
            write!(out, "\n{:gutter$} |\n{line} |{}{text}", "", if text.is_empty() { "" } else { " " })?;
            write!(out, "\n{0:gutter$} | {0:1$}{0:^<2$}", "", carets.start, carets.len())?;
        }
        self.details.note.as_ref().map_or(Ok(()), |note| write!(out, "\n{:gutter$} = note: {}", "", harmless(note)))
    }
}

fn digits(line: usize) -> usize {
    line.ilog10() as usize + 1
}

/// The same as `Display`, so that `unwrap` shows the line and not the whole source.
impl fmt::Debug for Report<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl core::error::Error for Report<'_> {}

impl<T, E: fmt::Display> ParseError<usize, T, E> {
    /// This error as a person reads it. Locations must be byte offsets into `source`.
    pub fn report<'source>(&self, source: &'source (impl Source + ?Sized)) -> Report<'source> {
        self.report_with(source, |_| None)
    }

    /// Like [`report`](Self::report), with a function that says where a [`User`](Self::User) error is.
    pub fn report_with<'source>(
        &self,
        source: &'source (impl Source + ?Sized),
        locate: impl FnOnce(&E) -> Option<Range<usize>>,
    ) -> Report<'source> {
        let lines = Lines::of(source);
        let source = lines.source;
        let (range, message) = match self {
            Self::InvalidToken { location } => {
                let start = character_start(source, *location);
                let end = start + unit_at(source, start).map_or(0, Unit::byte_length);
                let message = match &source[start..end] {
                    [] => format!("unexpected {END}"),
                    text => format!("invalid token starting with {}", quote(text)),
                };
                (Some(start..end), Message::Text(message))
            }
            Self::UnrecognizedEof { location, expected } => {
                (Some(*location..*location), unexpected(expected, END.to_string()))
            }
            Self::UnrecognizedToken { token: (start, _, end), expected } => {
                (Some(*start..*end), unexpected(expected, token_text(source, *start..*end)))
            }
            Self::ExtraToken { token: (start, _, end) } => {
                let message = format!("the input is nested too deeply at {}", token_text(source, *start..*end));
                (Some(*start..*end), Message::Text(message))
            }
            Self::User { error } => (locate(error), Message::Text(error.to_string())),
        };
        Report::about(lines, range, message)
    }
}

fn unexpected(expected: &[String], found: String) -> Message {
    let text = match expected.first().map(String::as_str) {
        Some(BAD_DEDENT) => "this dedent matches the indentation of no outer block",
        Some(MIXED_TABS) => "this indentation mixes tabs and spaces inconsistently",
        Some(TOO_AMBIGUOUS) => "the input from here on is too ambiguous",
        _ => return Message::Unexpected { expected: expected.iter().map(|name| Expected::new(name)).collect(), found },
    };
    Message::Text(text.into())
}

/// A token's name in `expected`, as a message shows it.
pub(crate) fn shown_name(spelling: &str) -> String {
    Expected::new(spelling).shown
}

/// The text comes from the source, so the type of tokens needs no `Display`.
pub(crate) fn token_text(source: &[u8], range: Range<usize>) -> String {
    match source.get(character_start(source, range.start)..character_start(source, range.end)) {
        None => "a token with no text".to_string(),
        Some([]) => empty_token(source.split_at(character_start(source, range.start))).to_string(),
        Some(text) => quote(text),
    }
}

/// What a token with no text stands for, to judge by the text before and after it.
fn empty_token((before, after): (&[u8], &[u8])) -> &'static str {
    let is_break = |byte: Option<&u8>| matches!(byte, None | Some(b'\n' | b'\r'));
    if is_break(after.first()) {
        "the end of the line"
    } else if is_break(before.iter().rfind(|byte| !matches!(byte, b' ' | b'\t' | b'\x0C'))) {
        "a change of indentation"
    } else {
        "a token with no text"
    }
}
