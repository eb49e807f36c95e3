//! What the maker of a grammar knows about a symbol or a sequence.

use crate::grammar::{Symbol, Terminal};
use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Token {
    Terminal(Terminal),
    Error,
    /// Any token of a macro's argument.
    Argument,
}

pub type Tokens = BTreeSet<Token>;

/// Whether one token may be in both sets.
pub fn clash(left: &Tokens, right: &Tokens) -> bool {
    let is_wild = |one: &Tokens, other: &Tokens| one.contains(&Token::Argument) && !other.is_empty();
    !left.is_disjoint(right) || is_wild(left, right) || is_wild(right, left)
}

/// Enough of a symbol's language to keep most conflicts away.
#[derive(Clone, Default)]
pub struct Edges {
    pub first: Tokens,
    /// The tokens that may continue it where it could also end.
    pub tail: Tokens,
    pub is_nullable: bool,
}

impl Edges {
    pub fn token(token: Token) -> Edges {
        Edges { first: Tokens::from([token]), ..Edges::default() }
    }

    pub fn empty() -> Edges {
        Edges { is_nullable: true, ..Edges::default() }
    }

    pub fn append(&mut self, next: &Edges) {
        if self.is_nullable {
            self.first.extend(&next.first);
        }
        if next.is_nullable {
            self.tail.extend(&next.first);
        } else {
            self.tail.clear();
        }
        self.tail.extend(&next.tail);
        self.is_nullable &= next.is_nullable;
    }

    pub fn add_alternative(&mut self, other: &Edges) {
        self.first.extend(&other.first);
        self.tail.extend(&other.tail);
        self.is_nullable |= other.is_nullable;
    }

    /// Puts `tokens` in the place of [`Token::Argument`].
    pub fn substitute(&mut self, tokens: &Tokens) {
        for set in [&mut self.first, &mut self.tail] {
            if set.remove(&Token::Argument) {
                set.extend(tokens);
            }
        }
    }
}

/// What a symbol does in the reduction of the alternative that uses it. Each takes in the one before.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    /// It is a token, a location, or a rule with a reduction of its own.
    None,
    /// It is inlined, and only builds a value.
    Builds,
    /// It logs an action or a drop.
    Logs,
    MayFail,
}

/// As much of a type as an action needs to know.
#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Value,
    /// `(Value, Value)`.
    Pair,
    /// `(Value, (Value, Value))`.
    Triple,
    /// Any other that holds a `Value` and borrows nothing.
    Owned,
    /// It may hold a `Value`, and may borrow.
    Mixed,
    /// It holds no `Value`.
    Plain,
}

impl Type {
    pub fn is_owned(self) -> bool {
        !matches!(self, Type::Mixed | Type::Plain)
    }

    /// The type of a tuple, an `Option` or a `Vec` of these.
    pub fn holding(types: &[Type]) -> Type {
        if types.iter().all(|&held| held == Type::Plain) {
            Type::Plain
        } else if types.iter().all(|held| held.is_owned()) {
            Type::Owned
        } else {
            Type::Mixed
        }
    }
}

#[derive(Clone)]
pub struct Part {
    pub symbol: Symbol,
    pub edges: Edges,
    pub value: Type,
    pub effect: Effect,
    /// How many alternatives it turns its own into.
    pub expansions: usize,
}

impl Part {
    pub fn plain(symbol: Symbol, edges: Edges) -> Part {
        Part { symbol, edges, value: Type::Plain, effect: Effect::None, expansions: 1 }
    }

    pub fn terminal(terminal: Terminal) -> Part {
        Part::plain(Symbol::Terminal(terminal), Edges::token(Token::Terminal(terminal)))
    }
}

#[derive(Clone, Default)]
pub struct Sequence {
    pub parts: Vec<Part>,
}

impl Sequence {
    pub fn edges(&self) -> Edges {
        let mut edges = Edges::empty();
        for part in &self.parts {
            edges.append(&part.edges);
        }
        edges
    }

    pub fn expansions(&self) -> usize {
        self.parts.iter().map(|part| part.expansions).product()
    }

    pub fn effect(&self) -> Effect {
        self.parts.iter().map(|part| part.effect).max().unwrap_or(Effect::None)
    }

    /// How many parts have at least this effect.
    pub fn count(&self, effect: Effect) -> usize {
        self.parts.iter().filter(|part| part.effect >= effect).count()
    }

    pub fn recovers(&self) -> bool {
        self.parts.iter().any(|part| matches!(part.symbol, Symbol::Error))
    }
}
