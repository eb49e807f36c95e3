//! What a parser asks of its source.

use crate::ParseError;
use crate::engine::Context;
use crate::error::TOO_AMBIGUOUS;
use crate::lexer::lexeme::{Lexeme, Lexemes};
use crate::lexer::modes::{ModeStack, Modes, Place};
use crate::machine::{Action, Fork, Terminal};
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// The error of a parse that reads from `S`.
pub type Failure<S> = ParseError<<S as Source>::Location, <S as Source>::Token, <S as Source>::Error>;

/// A stream of tokens, with one of them current.
pub trait Source {
    /// The type of locations.
    type Location: Clone + Default;
    /// A token as an error shows it.
    type Token;
    /// The type in [`ParseError::User`].
    type Error;
    /// A token as an action gets it.
    type Value;

    /// Whether it asks its [`Context`] about any token, whatever the grammar.
    const TRIES_TOKENS: bool = false;
    /// Whether its next token may not have been fed yet.
    const CAN_WAIT: bool = false;
    /// Whether it mends errors itself, so that `!` is not used.
    const REPAIRS: bool = false;

    /// Makes the next token current, and returns its terminal.
    ///
    /// # Errors
    /// If the input has no token here.
    fn advance(&mut self, context: Context<'_>) -> Result<Terminal, Failure<Self>>;

    /// If guards decide what the next token is, lists the `candidates` and returns its start. It asks no guard.
    #[inline(always)]
    fn foresee(&mut self, _: Context<'_>, _candidates: &mut Vec<Terminal>) -> Option<Self::Location> {
        None
    }

    /// Hears that recovery drops the current token.
    #[inline(always)]
    fn pass_over(&mut self) {}

    /// Reads the current token, which was `terminal`, once more in a context that recovery has changed.
    ///
    /// # Errors
    /// As [`advance`](Self::advance).
    #[inline]
    fn again(&mut self, terminal: Terminal, _context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        Ok(terminal)
    }

    /// The terminal with which the parser goes on after `!`, where it can take the current token, `terminal`.
    ///
    /// # Errors
    /// If the forks have spent their budget.
    #[inline]
    fn resume(&mut self, terminal: Terminal, _context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        Ok(terminal)
    }

    /// The action at a fork on the current token. `context` is as the last shift left it. Gives nothing while it waits.
    ///
    /// # Errors
    /// If the forks have spent their budget.
    fn choose(&mut self, _: Fork, _: Terminal, _context: Context<'_>) -> Result<Option<Action>, Failure<Self>> {
        Ok(Some(Action::Error))
    }

    /// The expected tokens of an error at the current token, if the parser's stack does not tell them:
    /// a fork had more choices open, or an indentation is wrong.
    #[inline(always)]
    fn take_expected(&mut self) -> Option<Vec<String>> {
        None
    }

    /// If the last [`advance`](Self::advance) has begun to mend a syntax error, the tokens that it took for expected.
    #[inline(always)]
    fn newly_expected(&mut self) -> Option<&mut Vec<String>> {
        None
    }

    /// Lets forks end the sentence before the input ends.
    #[inline(always)]
    fn allow_prefix(&mut self) {}

    /// The token of `layout` that closes a block.
    #[inline(always)]
    fn dedent(&self) -> Option<Terminal> {
        None
    }

    /// Ends the input at `end`, if blocks are open there, and the parser accepts once they close.
    /// After `end` stands the current token, or the error with which the source `has_failed`.
    #[inline(always)]
    fn cut_off(&mut self, _end: &Self::Location, _has_failed: bool, _: &mut Context<'_>) -> bool {
        false
    }

    /// Moves past what the last error of [`advance`](Self::advance) was about.
    #[inline]
    fn pass_error(&mut self) -> Passed<Self::Location> {
        Passed::GaveUp
    }

    /// The lexer's modes after the current token.
    #[inline(always)]
    fn modes(&self) -> ModeStack {
        ModeStack::EMPTY
    }

    /// The top of those, if the lexer has modes.
    #[inline(always)]
    fn mode(&self) -> Option<usize> {
        None
    }

    /// Whether the input may end in `modes`, which are those before the current token.
    #[inline(always)]
    fn may_end_in(&self, _modes: ModeStack) -> bool {
        true
    }

    /// The error for going past the depth limit at the current token.
    #[inline(always)]
    fn too_deep(&mut self, terminal: Terminal) -> Failure<Self>
    where
        Self: Sized,
    {
        too_deep(self, terminal)
    }

    /// Where the current token starts.
    fn start(&self) -> Self::Location;

    /// Where the current token ends. At the end of the input, where the last one did.
    fn end(&self) -> Self::Location;

    /// Gives up the current token, to be shifted.
    fn take_value(&mut self) -> Self::Value;

    /// Gives up the current token, whose terminal is `terminal`, for an error.
    fn take_token(&mut self, terminal: Terminal) -> Self::Token;

    /// Makes `token` current again, after [`take_token`](Self::take_token).
    fn put_back(&mut self, token: Self::Token);

    /// Whether `terminal` is that of the tokens which the grammar does not list.
    fn is_unlisted(&self, terminal: Terminal) -> bool;
}

/// What came of moving past an error of the lexer.
pub enum Passed<L> {
    /// The source goes on after this text.
    Text(Range<L>),
    /// It goes on, and cannot say where the error was.
    Unlocated,
    /// It cannot go on.
    GaveUp,
}

/// A source whose later tokens can be looked at.
pub trait Peek: Source {
    /// Whether one text can be read as several tokens.
    const HAS_RIVALS: bool;

    /// The lexer's place before the current token.
    fn before(&self) -> Place;

    /// Its place after that token.
    fn after(&self) -> Place;

    /// Lends out the input.
    fn peek<T>(&mut self, look: impl FnOnce(&mut dyn Lexemes, &mut Modes) -> T) -> T;

    /// Makes `lexeme` the current token, in place of another that starts there.
    fn replace(&mut self, _lexeme: &Lexeme) {}
}

#[inline(always)]
pub fn located<S: Source>(source: &S, token: S::Token) -> (S::Location, S::Token, S::Location) {
    (source.start(), token, source.end())
}

/// The syntax error at the current token, which `fetch` takes or copies.
#[inline(always)]
pub fn unrecognized<S: Source>(
    source: &mut S,
    terminal: Terminal,
    expected: Vec<String>,
    fetch: impl FnOnce(&mut S) -> S::Token,
) -> Failure<S> {
    if terminal.0 == Terminal::END.0 {
        return ParseError::UnrecognizedEof { location: source.end(), expected };
    }
    let token = fetch(source);
    ParseError::UnrecognizedToken { token: located(source, token), expected }
}

#[inline(always)]
pub(super) fn too_deep<S: Source>(source: &mut S, terminal: Terminal) -> Failure<S> {
    let token = source.take_token(terminal);
    ParseError::ExtraToken { token: located(source, token) }
}

/// The error for forks that have spent their budget at the current token.
#[inline(always)]
pub(super) fn too_ambiguous<S: Source>(source: &mut S, terminal: Terminal) -> Failure<S> {
    unrecognized(source, terminal, Vec::from([TOO_AMBIGUOUS.into()]), |source| source.take_token(terminal))
}

/// The items of [`Source`] that a wrapper leaves to its field `inner`.
macro_rules! as_inner {
    ($inner:ty) => {
        type Location = <$inner as Source>::Location;
        type Token = <$inner as Source>::Token;
        type Error = <$inner as Source>::Error;
        type Value = <$inner as Source>::Value;

        #[inline(always)]
        fn pass_error(&mut self) -> $crate::source::interface::Passed<Self::Location> {
            self.inner.pass_error()
        }

        #[inline(always)]
        fn pass_over(&mut self) {
            self.inner.pass_over();
        }

        #[inline(always)]
        fn modes(&self) -> $crate::lexer::modes::ModeStack {
            self.inner.modes()
        }

        #[inline(always)]
        fn mode(&self) -> Option<usize> {
            self.inner.mode()
        }

        #[inline(always)]
        fn may_end_in(&self, modes: $crate::lexer::modes::ModeStack) -> bool {
            self.inner.may_end_in(modes)
        }

        #[inline(always)]
        fn start(&self) -> Self::Location {
            self.inner.start()
        }

        #[inline(always)]
        fn end(&self) -> Self::Location {
            self.inner.end()
        }

        #[inline(always)]
        fn take_value(&mut self) -> Self::Value {
            self.inner.take_value()
        }

        #[inline(always)]
        fn take_token(&mut self, terminal: Terminal) -> Self::Token {
            self.inner.take_token(terminal)
        }

        #[inline(always)]
        fn put_back(&mut self, token: Self::Token) {
            self.inner.put_back(token);
        }

        #[inline(always)]
        fn is_unlisted(&self, terminal: Terminal) -> bool {
            self.inner.is_unlisted(terminal)
        }
    };
}
pub(super) use as_inner;
