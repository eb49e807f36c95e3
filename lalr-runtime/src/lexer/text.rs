//! The lexemes of a text.

use super::input::Input;
use super::lexeme::{Kind, Lexeme, Lexemes};
use super::longest::{Match, Matcher};
use super::tables::{Automaton, NO_MATCH, UNDECIDED};
use crate::machine::Terminal;

/// A generated lexer's direct code: from bytes, a position and a mode to an outcome, its start and its end.
pub type DirectCode = fn(&[u8], usize, usize) -> (usize, usize, usize);

pub struct Text<'a, A: ?Sized, I: ?Sized> {
    pub automaton: &'a A,
    /// Without it, every blank is a lexeme.
    pub direct: Option<DirectCode>,
    pub input: &'a I,
    pub matcher: &'a mut Matcher,
}

impl<A: Automaton + ?Sized, I: Input + ?Sized> Text<'_, A, I> {
    /// What `found` means. The tables take over where direct code has left it [`UNDECIDED`].
    #[inline]
    pub fn lexeme(&mut self, mut found: Match, mode: usize, with_soft: bool) -> Lexeme {
        let start = found.start;
        if found.outcome == UNDECIDED {
            let Some((_, length)) = self.input.unit(start) else {
                return Lexeme::plain(Kind::Token(Terminal::END), start, start);
            };
            found = self.matcher.longest(self.automaton, self.input, self.automaton.start(mode, with_soft), start);
            if found.outcome == NO_MATCH {
                return Lexeme::plain(Kind::Rejected, start, start + length);
            }
        }
        let Some(special) = self.automaton.special(found.outcome) else {
            return Lexeme::plain(Kind::Token(Terminal(found.outcome)), start, found.end);
        };
        let kind = match special.terminal {
            Some(terminal) => Kind::Token(Terminal(terminal)),
            None => Kind::Blank,
        };
        let (change, is_soft, pattern) = (special.change, special.is_soft, special.number as u32);
        Lexeme { kind, start, end: found.end, change, is_soft, rank: 0, pattern }
    }
}

impl<A: Automaton + ?Sized, I: Input + ?Sized> Lexemes for Text<'_, A, I> {
    #[inline]
    fn read(&mut self, at: usize, mode: usize) -> Lexeme {
        let (outcome, start, end) = match self.direct {
            Some(direct) if self.matcher.is_clear() => direct(self.input.bytes(), at, mode),
            _ => (UNDECIDED, at, at),
        };
        self.lexeme(Match { outcome, start, end }, mode, true)
    }

    fn next_best(&mut self, soft: &Lexeme, mode: usize) -> Option<Lexeme> {
        let other = self.lexeme(Match { outcome: UNDECIDED, start: soft.start, end: soft.start }, mode, false);
        (other.kind != Kind::Rejected).then_some(Lexeme { rank: soft.rank + 1, ..other })
    }

    #[inline]
    fn unknown(&self) -> Terminal {
        self.automaton.unknown()
    }
}
