//! What a diagnosis needs of its input beyond the lexemes.

use super::broken::{Broken, Inspector};
use crate::lexer::automaton::Extent;
use crate::lexer::input::Input;
use crate::lexer::lexeme::{Kind, Lexeme, Lexemes};
use crate::machine::Terminal;
use alloc::string::String;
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
