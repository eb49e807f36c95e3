//! What a diagnosis needs of its input beyond the lexemes.

use super::Subject;
use super::broken::{Broken, Inspector};
use crate::lexer::automaton::{Automaton, Extent};
use crate::lexer::input::Input;
use crate::lexer::lexeme::{Kind, Lexeme, Lexemes};
use crate::machine::Terminal;
use crate::source::{LexedText, MOST_ERRORS_IN_A_ROW};
use crate::{IntoToken, ParseError};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;

pub trait Origin {
    /// The bytes of a lexeme.
    fn range(&self, lexeme: &Lexeme) -> Range<usize>;

    /// The author's or the lexer's own words for rejected text.
    fn complaint(&self, lexeme: &Lexeme) -> Option<&str>;

    /// Whether positions are bytes of the source, at any of which the lexer can start.
    fn is_text(&self) -> bool {
        false
    }

    /// The string or comment at `start` that is broken, where the lexer found a token up to `matched`, or nothing.
    fn broken(&self, _start: usize, _matched: usize, _mode: usize) -> Option<Broken> {
        None
    }
}

impl<I: Input + ?Sized> Origin for Inspector<'_, I> {
    fn range(&self, lexeme: &Lexeme) -> Range<usize> {
        lexeme.start..lexeme.end
    }

    fn complaint(&self, lexeme: &Lexeme) -> Option<&str> {
        if let Extent::Wrong(message) = self.automaton.demands(lexeme.outcome).extent { Some(message) } else { None }
    }

    fn is_text(&self) -> bool {
        true
    }

    fn broken(&self, start: usize, matched: usize, mode: usize) -> Option<Broken> {
        Inspector::broken(self, start, matched, mode)
    }
}

/// What a lexer of the user's own has given: a terminal or the message of an error, and its bytes.
pub type Item = (Result<Terminal, String>, Range<usize>);

/// All items of such a lexer. A position counts them.
#[derive(Clone, Copy)]
pub struct Items<'a> {
    /// The items.
    pub items: &'a [Item],
    /// What their ranges are bytes of.
    pub source: &'a [u8],
    /// The terminal of the tokens that the grammar does not list.
    pub unknown: Terminal,
}

impl Origin for Items<'_> {
    fn range(&self, lexeme: &Lexeme) -> Range<usize> {
        let end = self.items.last().map_or(0, |(_, range)| range.end);
        self.items.get(lexeme.start).map_or(end..end, |(_, range)| range.clone())
    }

    fn complaint(&self, lexeme: &Lexeme) -> Option<&str> {
        self.items.get(lexeme.start)?.0.as_ref().err().map(String::as_str)
    }
}

impl Lexemes for Items<'_> {
    fn read(&mut self, at: usize, _: usize) -> Lexeme {
        match self.items.get(at) {
            Some((Ok(terminal), _)) => Lexeme::plain(Kind::Token(*terminal), at, at + 1),
            Some((Err(_), _)) => Lexeme::plain(Kind::Rejected, at, at + 1),
            None => Lexeme::plain(Kind::Token(Terminal::END), at, at),
        }
    }

    fn text(&self, lexeme: &Lexeme) -> Option<&[u8]> {
        self.source.get(self.range(lexeme))
    }

    fn unknown(&self) -> Terminal {
        self.unknown
    }
}

/// The items of a user's lexer. `classify` gives a token's terminal.
pub fn items_of<L: TryInto<usize>, T, E: Display, Form>(
    tokens: impl IntoIterator<Item: IntoToken<L, T, E, Form>>,
    classify: fn(&T) -> usize,
    source: &[u8],
) -> Vec<Item> {
    let offset = |location: L| location.try_into().unwrap_or(usize::MAX).min(source.len());
    let (mut items, mut errors, mut last_end) = (Vec::<Item>::new(), 0, 0);
    for item in tokens {
        match item.into_token() {
            Ok((start, token, end)) => {
                let range = offset(start)..offset(end);
                place_errors(&mut items, core::mem::take(&mut errors), source, last_end..range.start);
                last_end = range.end;
                items.push((Ok(Terminal(classify(&token))), range));
            }
            Err(ParseError::User { error }) if errors < MOST_ERRORS_IN_A_ROW => {
                errors += 1;
                let item = (Err(error.to_string()), 0..0);
                // A lexer that does not move on gives one error again and again.
                items.extend(Some(item).filter(|item| items.last() != Some(item)));
            }
            Err(_) => break,
        }
    }
    place_errors(&mut items, errors, source, last_end..source.len());
    items
}

/// Gives the last errors, up to `most`, the text in the `gap` between two tokens, less its white space.
fn place_errors(items: &mut [Item], most: usize, source: &[u8], gap: Range<usize>) {
    for (_, range) in items.iter_mut().rev().take(most).take_while(|(item, _)| item.is_err()) {
        let text = source.get(gap.clone()).unwrap_or_default().trim_ascii_start();
        let start = gap.end.max(gap.start) - text.len();
        *range = start..start + text.trim_ascii_end().len();
    }
}

/// Calls `run` with a text and its lexer as a subject.
pub fn with_text<'source, I: Input + ?Sized, T>(
    (automaton, text): (&dyn Automaton, &'source I),
    run: impl FnOnce(Subject<'_, 'source>) -> T,
) -> T {
    let lexemes = &mut LexedText::<_, _, ()>::new(automaton, automaton.direct(), text);
    run(Subject { lexemes, origin: &Inspector { automaton, text }, source: text.bytes() })
}
