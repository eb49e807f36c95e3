//! The source of a grammar with `#[fork]`.

use super::interface::{Failure, Peek, Source, as_inner, too_ambiguous};
use crate::engine::Context;
use crate::fork::{Ahead, Goal, Script, Undecided};
use crate::lexer::judge::Judge;
use crate::lexer::lexeme::Kind;
use crate::machine::{Action, Fork, Terminal};
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::BorrowMut;

/// What a parse has decided of its forks. It is made at the first.
#[derive(Default)]
pub struct Decisions(Option<Box<Script>>);

/// Answers a parser's forks by looking ahead in another source.
///
/// A parse that runs in one go borrows its [`Decisions`], so that no function needs this struct's address.
pub struct Forking<S, D> {
    pub(super) inner: S,
    decisions: D,
    is_prefix: bool,
}

impl<S: Peek, D: BorrowMut<Decisions>> Forking<S, D> {
    /// `inner`, for a grammar with forks.
    #[inline(always)]
    pub fn new(inner: S, decisions: D) -> Self {
        Self { inner, decisions, is_prefix: false }
    }

    #[inline(always)]
    fn goal(&self) -> Goal<'static> {
        if self.is_prefix { Goal::Prefix } else { Goal::Whole }
    }

    /// The terminal to take where the lexer has found `terminal`.
    #[inline(always)]
    fn settle(&mut self, terminal: Terminal, mut context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        if !S::HAS_RIVALS || !context.machine.is_forking_keyword(terminal) || context.is_recovering() {
            return Ok(terminal);
        }
        // Only the copy is in memory, so the usual token need not put the context there.
        let context = &mut context.reborrow();
        let (place, goal, script) =
            (self.inner.before(), self.goal(), self.decisions.borrow_mut().0.get_or_insert_default());
        match self.inner.peek(|lexemes, modes| script.lexeme(context, Ahead { lexemes, modes, place, goal })) {
            Ok(lexeme) => {
                self.inner.replace(&lexeme);
                Ok(if let Kind::Token(chosen) = lexeme.kind { chosen } else { terminal })
            }
            Err(_) => Err(too_ambiguous(self, terminal)),
        }
    }
}

impl<S: Peek, D: BorrowMut<Decisions>> Source for Forking<S, D> {
    as_inner!(S);

    #[inline(always)]
    fn advance(&mut self, mut context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        let terminal = match &mut self.decisions.borrow_mut().0 {
            Some(script) if context.guards.is_some() => {
                script.watching(context.reborrow(), |context| self.inner.advance(context))?
            }
            _ => self.inner.advance(context.reborrow())?,
        };
        self.settle(terminal, context)
    }

    #[inline(always)]
    fn foresee(&mut self, context: Context<'_>, candidates: &mut Vec<Terminal>) -> Option<S::Location> {
        self.inner.foresee(context, candidates)
    }

    fn again(&mut self, terminal: Terminal, context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        self.inner.again(terminal, context)
    }

    fn resume(&mut self, terminal: Terminal, context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        if let Some(script) = &mut self.decisions.borrow_mut().0 {
            script.clear();
        }
        self.settle(terminal, context)
    }

    #[inline(always)]
    fn choose(
        &mut self,
        fork: Fork,
        terminal: Terminal,
        mut context: Context<'_>,
    ) -> Result<Option<Action>, Failure<Self>> {
        let (place, goal, script) =
            (self.inner.after(), self.goal(), self.decisions.borrow_mut().0.get_or_insert_default());
        match self
            .inner
            .peek(|lexemes, modes| script.action(fork, terminal, &mut context, Ahead { lexemes, modes, place, goal }))
        {
            Ok(action) => Ok(Some(action)),
            Err(Undecided::Waiting) => Ok(None),
            Err(Undecided::Spent) => Err(too_ambiguous(self, terminal)),
        }
    }

    #[inline(always)]
    fn take_expected(&mut self) -> Option<Vec<String>> {
        let dead_end = self.decisions.borrow_mut().0.as_mut().and_then(|script| script.take_dead_end());
        self.inner.take_expected().or(dead_end.map(|dead_end| dead_end.expected))
    }

    #[inline(always)]
    fn allow_prefix(&mut self) {
        self.is_prefix = true;
    }

    #[inline(always)]
    fn dedent(&self) -> Option<Terminal> {
        self.inner.dedent()
    }

    #[inline(always)]
    fn cut_off(&mut self, end: &S::Location, has_failed: bool, context: &mut Context<'_>) -> bool {
        self.inner.cut_off(end, has_failed, context)
    }
}
