//! Runs a grammar without its actions, on the action table and the lexer's tables.
//!
//! It gives the verdict and the errors that the generated parser gives, with a tree in place of a value.

mod display;
mod driver;
mod input;
mod repair;
mod stack;
mod trial;

pub use input::Input;

use crate::Checked;
use crate::automaton::StateId;
use crate::collections::Id;
use crate::grammar::{Grammar, RuleId, TerminalId};
use lalr_runtime::{ParseError, Repair};
use stack::{NodeId, Nodes};
use std::convert::Infallible;
use std::fmt::Display;
use std::ops::Range;

/// A syntax error. Its token is `None` for a pop with nothing to pop, and for a name that no `extern` token has.
pub type SyntaxError = ParseError<usize, Option<TerminalId>, Infallible>;

/// An error of a grammar marked `#[repair]`, with its edits.
pub type SyntaxRepair = Repair<usize, (), Infallible>;

/// All that happened in one parse.
pub struct Parse<'a> {
    /// The errors that `!` recovered from, and then the one that ended the parse, if one did.
    pub errors: Vec<SyntaxError>,
    /// What `parse_repairing` would return. A grammar marked `#[repair]` has these in place of `errors`.
    pub repairs: Vec<SyntaxRepair>,
    grammar: &'a Grammar,
    input: &'a Input<'a>,
    nodes: Nodes,
    steps: Vec<Step>,
    root: Option<NodeId>,
}

enum Step {
    Shift(NodeId),
    Reduce(NodeId, RuleId),
    /// The token fits nowhere.
    Refuse(Token),
    /// Recovery passes over the token.
    Skip(Token),
    Accept,
}

#[derive(Clone)]
struct Token {
    terminal: Option<TerminalId>,
    range: Range<usize>,
}

/// Parses `input` from the `entry`th entry point of a grammar for which [`check`](crate::check) found no error.
pub fn parse<'a>(checked: &'a Checked, entry: usize, input: &'a Input<'a>) -> Parse<'a> {
    let mended = checked.program.interface.repairs.then(|| repair::mend(checked, entry, input));
    driver::run(&checked.program.grammar, checked.analysis.machine(), StateId::new(entry), input, mended)
}

impl Parse<'_> {
    /// The tree, one node to a line, if the parse got to the end.
    pub fn tree(&self) -> Option<impl Display> {
        self.root.map(|root| display::Tree(self, root))
    }

    /// The steps, one to a line.
    pub fn trace(&self) -> impl Display {
        display::Trace(self)
    }
}
