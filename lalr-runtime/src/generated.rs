//! All that generated code uses. It is not for other code.
//!
//! Parsers are checked in, so what one [`INTERFACE`] offers stays in the next.
//!
//! The standard items are here because a grammar's `use` lines may give their names to others.

pub use crate::diagnosis::{
    COMPLETE, Class, Example, Item, Items, Language, Noun, Opener, Phrase, Role, Site, Situation, Wording,
};
pub use crate::engine::{Forks, Machine};
pub use crate::grid::{CHUNK, Cell, Grid};
pub use crate::lexer::Token;
pub use crate::lexer::automaton::{Automaton, CloserPart, Demands, Extent, Extras, Group, Probe, ScanBytes, ScanText};
pub use crate::lexer::input::Input;
pub use crate::lexer::judge::Guard;
pub use crate::lexer::keywords::{Keyword, Keywords, LONGEST_KEYWORD};
pub use crate::lexer::layout::{LineRules, When};
pub use crate::lexer::runs::{ByteSet, indentation, is_among, past_line_break, run, short_word, wide_length};
pub use crate::lexer::scan::Scan;
pub use crate::lexer::tables::{DEAD, LINE, LexerTables, ModeChange, NO_MATCH, SKIPPED, Special, UNDECIDED};
pub use crate::machine::{ACCEPT, Action, Column, ERROR, FIRST_REDUCTION, Fork, Layout, Moves, Reduction};
pub use crate::machine::{Shape as ReductionShape, State, Sureties, Tables, Terminal, USUAL};
pub use crate::parser::{Copier, Spans, Tracking, Values, parse, parse_prefix, start};
pub use crate::push::push;
pub use crate::repair::Insertion;
pub use crate::source::{Decisions, External, Forking, LexedText, Lexer, Patterns, PulledTokens, Repairer, automaton};
pub use crate::syntax::{
    Event, Recovers, diagnose_items, mend_text, mend_tokens, site_in_items, site_in_text, walk_text, walk_tokens,
};
pub use crate::tree::{RawField, RawKind, Schema, TreeGrammar, TreeLanguage, TreeStep, TreeToken};
pub use crate::tree::{parts, text_tree, token_tree, tree_of_items, tree_of_text};
pub use crate::{Child, ErrorRecovery, Extern, Feed, Leaf, Node, ParseError, Repair, Syntax, Tree, opaque_parse};
pub use alloc::vec::Vec;
pub use core::clone::Clone;
pub use core::default::Default;
pub use core::fmt::{self, Debug, Display};
pub use core::include;
pub use core::iter::{IntoIterator, Iterator};
pub use core::marker::{Copy, PhantomData};
pub use core::mem::{drop, needs_drop};
pub use core::ops::{Deref, FnOnce, Range};
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};

/// The version of this module, which the generator writes into [`require_interface!`](crate::require_interface).
pub const INTERFACE: u32 = 3;

/// The number of the terminal for the end of the input.
pub const END: usize = Terminal::END.0;

/// What direct code finds: an outcome, its start and its end.
pub type Match = (usize, usize, usize);

/// What generated code says of a reduction: its length, and its goto column.
pub type Shape = (usize, usize);

/// Stops the build of a parser that was generated for another version of this crate.
#[doc(hidden)]
#[macro_export]
macro_rules! require_interface {
    (1) => {};
    (2) => {};
    (3) => {};
    ($other:literal) => {
        ::core::compile_error!(::core::concat!(
            "this parser was generated for interface ",
            $other,
            " of lalr-runtime, which has interfaces 1 to 3: use the same version of lalr-build and lalr-runtime, \
             and generate the parser again"
        ));
    };
}

/// The type of a parse behind a [`Feed`]. Written here, it may borrow from all parameters in every edition.
#[doc(hidden)]
#[macro_export]
macro_rules! opaque_parse {
    ($location:ty, $token:ty, $error:ty, $result:ty) => {
        impl $crate::Resume<$location, $token, $error, $result>
    };
}

/// Takes the top value of a stack.
#[inline]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    // After `Vec::pop`, a push needs no test for room. But a large value would be copied twice, and in pieces.
    if size_of::<T>() <= 2 * size_of::<usize>() {
        return stack.pop().unwrap_or_else(|| out_of_step());
    }
    match stack.len() {
        0 => out_of_step(),
        length => stack.swap_remove(length - 1),
    }
}

/// The top value of a stack.
#[inline]
pub fn top<T>(stack: &mut [T]) -> &mut T {
    match stack {
        [.., value] => value,
        [] => out_of_step(),
    }
}

/// Reverses up to `count` values at the top of a stack, if the order of their drops could show.
#[inline]
pub fn turn_over<T>(stack: &mut [T], count: usize) {
    let first = stack.len().saturating_sub(count);
    if needs_drop::<T>() {
        stack[first..].reverse();
    }
}

/// A vector of one item, with room for the few that usually follow.
#[inline]
pub fn list<T>(first: T) -> Vec<T> {
    let mut list = Vec::with_capacity(if size_of::<T>() <= 32 { 4 } else { 1 });
    list.push(first);
    list
}

/// `list` with one more item.
#[inline]
pub fn longer<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// The empty range at `location`.
#[inline]
pub fn empty_range<L: Clone>(location: L) -> Range<L> {
    location.clone()..location
}

#[cold]
#[inline]
fn out_of_step() -> ! {
    unreachable!("a generated parser's values are out of step with its states")
}
