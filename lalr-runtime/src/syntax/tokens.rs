//! A text cut into its tokens, for colouring it.

use super::language::{Lexed, Syntax};
use super::walk::{Recovers, Walker};
use crate::lexer::automaton::Automaton;
use crate::lexer::input::Input;
use crate::lexer::lexeme::{Kind, Lexeme};
use crate::source::{LexedText, Repairer};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Range;

/// A token, or text that the lexer skips or rejects. [`Syntax::tokens`] gives them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece<'a> {
    range: Range<usize>,
    name: Option<&'a str>,
    is_skipped: bool,
}

impl<'a> Piece<'a> {
    /// Its bytes.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The token's name as `expected` spells it. Text that is skipped or rejected has none.
    pub fn name(&self) -> Option<&'a str> {
        self.name
    }

    /// Whether it is white space, a comment, or anything else that the lexer skips.
    pub fn is_skipped(&self) -> bool {
        self.is_skipped
    }
}

impl<'a, I: Input + Lexed<Lexer<'a> = &'a dyn Automaton> + ?Sized> Syntax<'a, I> {
    /// The pieces of any text, in order and with no gap between them.
    ///
    /// They are read in the parser's context, so a soft keyword has its name only where it is one.
    /// After a syntax error, the context is that of the best repair.
    pub fn tokens(&self, text: &I) -> impl DoubleEndedIterator<Item = Piece<'a>> + use<'a, I> {
        let input = LexedText::<_, _, Infallible>::new(self.lexer, None, text);
        let mut repairer = Repairer::new(input, self.language.insertions, |_| None, usize::MAX);
        repairer.passed = Some(Vec::new());
        // No error matters here, and a parse ends early only when its forks have spent their budget.
        _ = Walker::new(self.language, &mut repairer, &mut |_| {}).parse(Recovers::Never);
        repairer.pass_rest();
        let (lexemes, machine) = (repairer.passed.unwrap_or_default(), self.language.machine);
        lexemes.into_iter().filter(|lexeme| lexeme.start < lexeme.end).map(
            move |Lexeme { kind, start, end, .. }| {
                let name = if let Kind::Token(terminal) = kind { machine.name(terminal) } else { None };
                Piece { range: start..end, name, is_skipped: kind == Kind::Blank }
            },
        )
    }
}
