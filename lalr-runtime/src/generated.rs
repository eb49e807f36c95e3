//! All that generated code uses. It is not for other code, and changes with [`INTERFACE`].
//!
//! The standard items are here because a grammar's `use` lines may give their names to others.

pub use crate::grid::{CHUNK, Cell, Grid};
pub use crate::lexer::Token;
pub use crate::lexer::input::Input;
pub use crate::lexer::keywords::{Keyword, Keywords, LONGEST_KEYWORD};
pub use crate::lexer::runs::{indentation, run, short_word, wide_length};
pub use crate::lexer::stream::{Lexer, Match, Patterns, Scan};
pub use crate::lexer::tables::{DEAD, LexerTables, ModeChange, NO_MATCH, Special, UNDECIDED};
pub use crate::parser::*;
pub use crate::repair::{Insertion, LexedText, PulledTokens, Repair, RepairInput, Repairer};
pub use crate::{ErrorRecovery, ParseError};
pub use alloc::vec::Vec;
pub use core::clone::Clone;
pub use core::default::Default;
pub use core::fmt::Debug;
pub use core::include;
pub use core::iter::{IntoIterator, Iterator};
pub use core::marker::{Copy, PhantomData};
pub use core::mem::drop;
pub use core::ops::{FnOnce, Range};
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};

/// The version of this module, which the generator writes into [`require_interface!`](crate::require_interface).
pub const INTERFACE: u32 = 1;

/// Stops the build of a parser that was generated for another version of this crate.
#[doc(hidden)]
#[macro_export]
macro_rules! require_interface {
    (1) => {};
    ($other:literal) => {
        ::core::compile_error!(::core::concat!(
            "this parser was generated for interface ",
            $other,
            " of lalr-runtime, which has interface 1: use the same version of lalr-build and lalr-runtime, \
             and generate the parser again"
        ));
    };
}

/// Takes the top value of a stack.
#[inline]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    // Through the `Option` of `Vec::pop`, a large value would be copied twice, and in pieces.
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
fn out_of_step() -> ! {
    unreachable!("a generated parser's values are out of step with its states")
}
