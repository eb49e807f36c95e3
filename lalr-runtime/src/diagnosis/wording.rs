//! What the generator has worked out for a grammar's messages.

use crate::machine::{State, Terminal};

/// The words for a grammar's tokens and rules, and what its states mean to a reader.
#[derive(Clone, Copy)]
pub struct Wording<'a> {
    /// The lowest state.
    pub first_state: usize,
    /// How far states are apart.
    pub spacing: usize,
    /// For each state in order, the index of its situation.
    pub states: &'a [u32],
    /// The distinct situations.
    pub situations: &'a [Situation<'a>],
    /// The rules that messages name.
    pub phrases: &'a [Phrase<'a>],
    /// The tokens that are not called as `expected` spells them, in order.
    pub nouns: &'a [Noun<'a>],
    /// What skipped text with a closer is called.
    pub comment: &'a str,
    /// The messages of `errors { }`.
    pub examples: &'a [Example<'a>],
}

/// What a state means: the role of the token that leads to it, and the indices of the phrases that may begin in it, best first.
#[derive(Clone, Copy, Debug)]
pub struct Situation<'a>(pub Role, pub &'a [usize]);

/// What a token does in its rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// Nothing that a message tells.
    Plain,
    /// It goes on with an operand.
    Operator,
    /// It ends what an opener has begun.
    Closer(Opener),
    /// It is a keyword in the middle of that, as `then` is.
    Link(Opener),
}

/// Where a token's opener is: so many entries down the stack, or a few more if the rule began after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Opener {
    /// It has this byte.
    Sign(usize, u8),
    /// It is a keyword.
    Keyword(usize),
}

/// A rule, which stands for the tokens that begin it.
#[derive(Clone, Copy, Debug)]
pub struct Phrase<'a> {
    /// Its name in the grammar.
    pub rule: &'a str,
    /// Its name in a message.
    pub text: &'a str,
    /// Whether the author has chosen that.
    pub is_label: bool,
    /// A bit for each terminal.
    pub first: &'a [u32],
}

/// A token's name in a message.
#[derive(Clone, Copy, Debug)]
pub struct Noun<'a> {
    /// The token.
    pub terminal: Terminal,
    /// The name.
    pub text: &'a str,
    /// What the token's text is.
    pub class: Class,
}

/// What a token's text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Always the same.
    Literal,
    /// A word that the writer chooses.
    Name,
    /// Anything else.
    Other,
}

/// The author's message for one token at one place of an alternative.
#[derive(Clone, Copy, Debug)]
pub struct Example<'a> {
    /// The token.
    pub terminal: Terminal,
    /// The states that have that place. [`COMPLETE`] stands for the place after a whole sentence.
    pub states: &'a [usize],
    /// The message.
    pub message: &'a str,
}

/// In place of a state: the input could have ended.
pub const COMPLETE: usize = u32::MAX as usize;

impl<'a> Wording<'a> {
    /// For a language that gives no messages.
    pub const NONE: Wording<'static> = Wording {
        first_state: 0,
        spacing: 1,
        states: &[],
        situations: &[],
        phrases: &[],
        nouns: &[],
        comment: "",
        examples: &[],
    };

    pub(super) fn situation(&self, state: State) -> Situation<'a> {
        let index = self.states.get(state.0.wrapping_sub(self.first_state) / self.spacing);
        index.map_or(Situation(Role::Plain, &[]), |&index| self.situations[index as usize])
    }

    /// The best phrase that `terminal` begins in `state`.
    pub(super) fn phrase(&self, state: State, terminal: Terminal) -> Option<&'a Phrase<'a>> {
        let mut phrases = self.situation(state).1.iter().map(|&index| &self.phrases[index]);
        phrases.find(|phrase| phrase.first.get(terminal.0 / 32).is_some_and(|word| word >> (terminal.0 % 32) & 1 == 1))
    }

    pub(super) fn noun(&self, terminal: Terminal) -> Option<&'a Noun<'a>> {
        self.nouns.binary_search_by_key(&terminal, |noun| noun.terminal).ok().map(|index| &self.nouns[index])
    }
}
