//! Runs a grammar without its actions, on the runtime's engine.
//!
//! It gives the verdict and the errors that the generated parser gives, with a tree in place of a value.

mod builder;
mod caveats;
mod display;
mod input;
mod lossless;
mod stack;

pub use caveats::caveats;
pub use input::Input;
pub use lossless::{TreeFormat, lossless_tree};

use crate::Checked;
use crate::automaton::StateId;
use crate::collections::Id;
use crate::emit::{Inserting, with_generated_language};
use crate::grammar::{Grammar, RuleId, TerminalId};
use crate::runnable::{self, named_items, named_tokens};
use builder::Builder;
use input::Form;
use lalr_runtime::generated::{
    Event, Items, Language, Recovers, Terminal, diagnose_items, mend_text, mend_tokens, walk_text, walk_tokens,
};
use lalr_runtime::{ParseError, Repair, Report, Syntax};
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
    /// The tokens of `layout`.
    marks: Vec<TerminalId>,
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
    let (grammar, nodes) = (&checked.program.grammar, stack::new(StateId::new(entry)));
    let marks = checked.program.line_tokens().iter().flat_map(|layout| layout.marks()).collect();
    let empty =
        Parse { errors: Vec::new(), repairs: Vec::new(), grammar, marks, input, nodes, steps: Vec::new(), root: None };
    let (mut builder, unknown) = (Builder::new(empty), Terminal(grammar.terminals.len()));
    if checked.program.interface.repairs {
        let (tokens, repairs) = mend(checked, entry, input);
        builder.parse.repairs = repairs;
        // After an error that has no repair, the tokens stop short of a sentence.
        _ = with_language(checked, entry, |language| {
            walk_tokens(language, Recovers::Never, (unknown, tokens.into_iter()), &mut |event| builder.hear(event))
        });
        return builder.parse;
    }
    let recovers = match grammar.error {
        None => Recovers::Never,
        Some(_) if checked.program.recovers_all() => Recovers::All,
        Some(_) => Recovers::Syntax,
    };
    let sink = &mut |event| builder.hear(event);
    let outcome = with_language(checked, entry, |language| match &input.0 {
        Form::Text(text, scanner) => {
            scanner.with_automaton(|lexer| walk_text(language, recovers, (lexer, &**text), sink))
        }
        Form::Bytes(bytes, scanner) => {
            scanner.with_automaton(|lexer| walk_text(language, recovers, (lexer, *bytes), sink))
        }
        Form::Names(text, names) => {
            walk_tokens(language, recovers, (unknown, named_tokens(text, names, unknown)), sink)
        }
    });
    outcome.unwrap_or_else(|error| builder.fail(error));
    builder.parse
}

/// What `syntax().diagnose` gives for `input`, from the `entry`th entry point.
pub fn diagnose<'a>(checked: &Checked, entry: usize, input: &'a Input<'_>) -> Vec<Report<'a>> {
    with_generated_language(checked, entry, Inserting::All, |language| match &input.0 {
        Form::Text(text, scanner) => scanner.with_automaton(|lexer| Syntax::<str>::new(language, lexer).diagnose(text)),
        Form::Bytes(bytes, scanner) => {
            scanner.with_automaton(|lexer| Syntax::<[u8]>::new(language, lexer).diagnose(bytes))
        }
        Form::Names(text, names) => {
            let (unknown, source) = (Terminal(checked.program.grammar.terminals.len()), text.as_bytes());
            diagnose_items(language, Items { items: &named_items(text, names, unknown), source, unknown }, source)
        }
    })
}

fn with_language<T>(checked: &Checked, entry: usize, run: impl FnOnce(Language<'_>) -> T) -> T {
    let checked = checked.to_run(entry);
    runnable::with_language(&checked.program.grammar, checked.analysis.machine(), &checked.forks(), entry, run)
}

/// The tokens that `parse_repairing` would shift, and its errors. A search for a repair counts its
/// steps, so it runs on the generated parser's own tables.
fn mend(checked: &Checked, entry: usize, input: &Input<'_>) -> (Vec<(Terminal, Range<usize>)>, Vec<SyntaxRepair>) {
    let (mut tokens, unknown) = (Vec::new(), Terminal(checked.program.grammar.terminals.len()));
    let sink = &mut |event| {
        if let Event::Shift(terminal, range, _) = event {
            tokens.push((terminal, range));
        }
    };
    let repairs = with_generated_language(checked, entry, Inserting::WithValues, |language| match &input.0 {
        Form::Text(text, scanner) => scanner.with_automaton(|lexer| mend_text(language, (lexer, &**text), sink)),
        Form::Bytes(bytes, scanner) => scanner.with_automaton(|lexer| mend_text(language, (lexer, *bytes), sink)),
        Form::Names(text, names) => mend_tokens(language, (unknown, named_tokens(text, names, unknown)), sink),
    });
    (tokens, repairs)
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
