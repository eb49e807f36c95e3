//! What the engine knows of a grammar's rules.

use crate::machine::{Action, Fork, Moves, State, Sureties, Terminal};
use crate::push::push;
use alloc::string::String;
use alloc::vec::Vec;

/// Whether a parser takes some terminals and one more by any choice at its forks, given the states below its top, and that.
pub(super) type ForkingTrial = fn(&Machine<'_>, &[u32], State, &[Terminal], Terminal) -> bool;

/// What a grammar leaves to be decided at run time.
#[derive(Clone, Copy)]
pub struct Forks<'a> {
    /// The actions of each fork. Of those that parse the same text, the first wins.
    pub(super) choices: &'a [&'a [Action]],
    /// The soft tokens that are marked `#[fork]`.
    pub(super) keywords: &'a [Terminal],
    /// A pointer, so that only a grammar with forks links the code.
    pub(super) trial: ForkingTrial,
}

/// A grammar's LR machine, with the names of its tokens.
#[derive(Clone, Copy)]
pub struct Machine<'a> {
    /// The actions and gotos.
    pub moves: &'a dyn Moves,
    /// The names of the terminals from 1 on. The terminal `!`, if the grammar has it, comes next.
    pub names: &'a [&'a str],
    /// The forks, if it has any.
    pub forks: Option<&'a Forks<'a>>,
    /// Where a token that the lexer asks about needs no trial, if that has been worked out.
    pub sureties: Option<&'a Sureties<'a>>,
}

impl<'a> Machine<'a> {
    /// The terminal `!`, in a grammar that has it.
    pub(crate) fn error_terminal(&self) -> Terminal {
        Terminal(self.names.len() + 1)
    }

    /// The terminals that have names.
    #[inline]
    pub(crate) fn tokens(&self) -> impl Iterator<Item = Terminal> + use<> {
        (1..self.names.len() + 1).map(Terminal)
    }

    pub(crate) fn name(&self, terminal: Terminal) -> Option<&'a str> {
        self.names.get(terminal.0.wrapping_sub(1)).copied()
    }

    /// The names of the tokens that are `taken`, for an error.
    #[inline]
    pub(crate) fn expected(&self, mut taken: impl FnMut(Terminal) -> bool) -> Vec<String> {
        let mut expected = Vec::new();
        for (terminal, &name) in self.tokens().zip(self.names) {
            if taken(terminal) {
                push(&mut expected, name.into());
            }
        }
        expected
    }

    /// Whether every stack whose top is `state` takes `terminal`.
    #[inline(always)]
    pub(super) fn is_sure(&self, state: State, terminal: Terminal) -> bool {
        self.sureties.is_some_and(|sureties| sureties.contain(state, terminal))
    }

    pub(crate) fn choices(&self, fork: Fork) -> &'a [Action] {
        self.forks.map_or(&[], |forks| forks.choices[fork.0])
    }

    /// Whether `terminal` is a soft token that is marked `#[fork]`.
    #[inline(always)]
    pub(crate) fn is_forking_keyword(&self, terminal: Terminal) -> bool {
        match self.forks {
            Some(forks) => forks.keywords.iter().any(|keyword| keyword.0 == terminal.0),
            None => false,
        }
    }
}
