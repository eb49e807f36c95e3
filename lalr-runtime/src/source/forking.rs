//! The source of a grammar with `#[fork]`.

use super::interface::{Failure, Peek, Source, as_inner, too_ambiguous};
use crate::engine::Context;
use crate::fork::{Ahead, Goal, Script, Undecided};
use crate::lexer::lexeme::Kind;
use crate::machine::{Action, Fork, Terminal};
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

/// Answers a parser's forks by looking ahead in another source.
pub struct Forking<S> {
    pub(super) inner: S,
    /// Made at the first fork. It is boxed so that `inner` can stay in registers.
    script: Option<Box<Script>>,
    is_prefix: bool,
}

impl<S: Peek> Forking<S> {
    /// `inner`, for a grammar with forks.
    #[inline(always)]
    pub fn new(inner: S) -> Self {
        Self { inner, script: None, is_prefix: false }
    }

    #[inline(always)]
    fn goal(&self) -> Goal<'static> {
        if self.is_prefix { Goal::Prefix } else { Goal::Whole }
    }

    /// The terminal to take where the lexer has found `terminal`.
    #[inline(always)]
    fn settle(&mut self, terminal: Terminal, mut context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        if !context.machine.is_forking_keyword(terminal) || context.is_recovering() {
            return Ok(terminal);
        }
        let (place, goal, script) = (self.inner.before(), self.goal(), self.script.get_or_insert_default());
        match self.inner.peek(|lexemes, modes| script.lexeme(&mut context, Ahead { lexemes, modes, place, goal })) {
            Ok(lexeme) => {
                self.inner.replace(&lexeme);
                Ok(if let Kind::Token(chosen) = lexeme.kind { chosen } else { terminal })
            }
            Err(_) => Err(too_ambiguous(self, terminal)),
        }
    }
}

impl<S: Peek> Source for Forking<S> {
    as_inner!(S);

    #[inline(always)]
    fn advance(&mut self, mut context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        let terminal = self.inner.advance(context.reborrow())?;
        self.settle(terminal, context)
    }

    fn again(&mut self, terminal: Terminal, mut context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        if let Some(script) = &mut self.script {
            script.clear();
        }
        let terminal = self.inner.again(terminal, context.reborrow())?;
        self.settle(terminal, context)
    }

    #[inline(always)]
    fn choose(
        &mut self,
        fork: Fork,
        terminal: Terminal,
        context: Context<'_>,
    ) -> Result<Option<Action>, Failure<Self>> {
        let (place, goal, script) = (self.inner.after(), self.goal(), self.script.get_or_insert_default());
        match self
            .inner
            .peek(|lexemes, modes| script.action(fork, terminal, &context, Ahead { lexemes, modes, place, goal }))
        {
            Ok(action) => Ok(Some(action)),
            Err(Undecided::Waiting) => Ok(None),
            Err(Undecided::Spent) => Err(too_ambiguous(self, terminal)),
        }
    }

    #[inline(always)]
    fn take_expected(&mut self) -> Option<Vec<String>> {
        Some(self.script.as_mut()?.take_dead_end()?.expected)
    }

    #[inline(always)]
    fn allow_prefix(&mut self) {
        self.is_prefix = true;
    }
}
