//! A generated lexer as a type, so that the compiler leaves out what it does not use.

use crate::grid::Cell;
use crate::lexer::automaton::{Automaton, Demands, Described, DirectCode, Extras};
use crate::lexer::longest::Match;
use crate::lexer::tables::{LexerTables, ModeChange, Special, UNDECIDED};
use core::marker::PhantomData;

/// A generated lexer.
pub trait Patterns: 'static {
    /// The type of the tables' entries.
    type Cell: Cell;

    /// The tables, which decide every case.
    const TABLES: &'static LexerTables<'static, Self::Cell>;

    /// What its patterns ask beyond a match, if anything.
    const EXTRAS: Option<&'static Extras<'static>> = None;

    /// The outcome, the start and the end of the next match at or after `at` that is not plainly skipped.
    ///
    /// This direct code covers the common cases. It answers [`UNDECIDED`] at the end of the input,
    /// and where it would have to back up or to tell one wide character from another. With `layout`,
    /// it also stops at line breaks.
    #[inline(always)]
    fn scan(_bytes: &[u8], at: usize, _mode: usize) -> (usize, usize, usize) {
        (UNDECIDED, at, at)
    }
}

/// A lexer that is known when the parser is compiled, or one that is not.
pub trait Lexicon: Automaton {
    const MAY_BE_SOFT: bool;
    const MAY_HAVE_MODES: bool;
    const MAY_HAVE_EXTRAS: bool;
    /// Whether a match may be read before its turn, for `layout` or for a guard.
    const MAY_HOLD: bool;

    fn scan(bytes: &[u8], at: usize, mode: usize) -> Match;
}

/// The lexer `P` as a value.
pub struct Generated<P>(PhantomData<fn() -> P>);

/// The generated lexer `P`, for the engine on states.
#[inline(always)]
pub fn automaton<P: Patterns>() -> &'static Generated<P> {
    &Generated(PhantomData)
}

impl<P: Patterns> Described for Generated<P> {
    type Cell = P::Cell;

    #[inline(always)]
    fn tables(&self) -> &LexerTables<'_, P::Cell> {
        P::TABLES
    }

    #[inline(always)]
    fn rest(&self) -> Option<&Extras<'_>> {
        P::EXTRAS
    }

    #[inline(always)]
    fn code(&self) -> Option<DirectCode> {
        Some(P::scan)
    }
}

impl<P: Patterns> Lexicon for Generated<P> {
    const MAY_BE_SOFT: bool = Needs::of(P::TABLES.specials).soft_keywords;
    const MAY_HAVE_MODES: bool = Needs::of(P::TABLES.specials).modes;
    const MAY_HAVE_EXTRAS: bool = P::EXTRAS.is_some();
    const MAY_HOLD: bool = matches!(P::EXTRAS, Some(extras) if extras.layout.is_some() || has_guard(extras.demands));

    #[inline(always)]
    fn scan(bytes: &[u8], at: usize, mode: usize) -> Match {
        let (outcome, start, end) = P::scan(bytes, at, mode);
        Match { outcome, start, end }
    }
}

impl Lexicon for dyn Automaton + '_ {
    const MAY_BE_SOFT: bool = true;
    const MAY_HAVE_MODES: bool = true;
    const MAY_HAVE_EXTRAS: bool = true;
    const MAY_HOLD: bool = true;

    fn scan(_: &[u8], at: usize, _: usize) -> Match {
        Match::undecided(at)
    }
}

/// What a lexer has beyond plain tokens and blanks.
struct Needs {
    soft_keywords: bool,
    modes: bool,
}

impl Needs {
    const fn of(mut specials: &[Special]) -> Self {
        let mut needs = Self { soft_keywords: false, modes: false };
        while let [special, rest @ ..] = specials {
            needs.soft_keywords |= special.is_soft;
            needs.modes |= !matches!(special.change, ModeChange::Stay);
            specials = rest;
        }
        needs
    }
}

const fn has_guard(mut all: &[Demands<'_>]) -> bool {
    while let [Demands { guard: None, .. }, rest @ ..] = all {
        all = rest;
    }
    !all.is_empty()
}
