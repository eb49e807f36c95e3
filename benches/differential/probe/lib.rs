//! What the parsers under test link to: values that log their drop, tokens, and the test program's `main`.

mod run;
mod tokens;
mod values;

pub use run::{Event, Parse, Request, Run, describe, serve};
pub use std::convert::identity;
pub use tokens::{Position, Tok, located_tokens, tokens};
pub use values::{Action, INLINED_FAILURE, Value, act};

use std::fmt::Debug;

/// A parameter of type `&'a Arena<'input>` implies `'input: 'a`.
#[derive(Debug)]
pub struct Arena<'text> {
    pub text: &'text str,
}

/// To make one from a `T` takes `T: 'a`.
pub type Boxed<'a> = Box<dyn Debug + 'a>;

/// Gives a grammar an associated type.
pub trait Builder {
    type Node: Debug;

    fn node(&mut self) -> Self::Node;
}

impl Builder for char {
    type Node = String;

    fn node(&mut self) -> String {
        self.to_string()
    }
}
