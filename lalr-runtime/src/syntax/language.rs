//! The type behind `syntax()`.

use crate::diagnosis::Language;
use crate::lexer::automaton::Automaton;
use core::fmt;
use core::marker::PhantomData;

/// What a grammar can tell of an input without running an action. A parser's `syntax()` gives it.
///
/// `Input` is `str`, or `[u8]` with `#[bytes]`, or [`Extern`] with `extern` tokens.
pub struct Syntax<'a, Input: ?Sized + Lexed = str> {
    pub(super) language: Language<'a>,
    pub(super) lexer: Input::Lexer<'a>,
}

/// The input of a grammar with `extern` tokens, whose errors are `ParseError<L, T, E>`.
pub struct Extern<L, T, E>(PhantomData<(L, T, E)>);

/// A kind of input, and what turns it into terminals.
pub trait Lexed {
    type Lexer<'a>: Copy;
}

impl Lexed for str {
    type Lexer<'a> = &'a dyn Automaton;
}

impl Lexed for [u8] {
    type Lexer<'a> = &'a dyn Automaton;
}

impl<L, T, E> Lexed for Extern<L, T, E> {
    /// The function that gives a token's terminal, and the terminal of those that no pattern matches.
    type Lexer<'a> = (fn(&T) -> usize, usize);
}

impl<'a, Input: ?Sized + Lexed> Syntax<'a, Input> {
    #[doc(hidden)]
    pub const fn new(language: Language<'a>, lexer: Input::Lexer<'a>) -> Self {
        Self { language, lexer }
    }
}

impl<Input: ?Sized + Lexed> Clone for Syntax<'_, Input> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Input: ?Sized + Lexed> Copy for Syntax<'_, Input> {}

impl<Input: ?Sized + Lexed> fmt::Debug for Syntax<'_, Input> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Syntax").field("tokens", &self.language.machine.names).finish_non_exhaustive()
    }
}
