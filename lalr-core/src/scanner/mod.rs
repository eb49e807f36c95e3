//! The built-in lexer: from patterns to a minimal DFA.
//!
//! The DFA goes into [tables](Scanner::tables), which decide every case. For speed, a second,
//! smaller automaton per mode becomes [direct code](Direct) for the common cases.

mod alphabet;
mod determinize;
mod direct;
mod keywords;
mod minimize;
mod nfa;
mod parts;
mod perfect_hash;
mod regex;
mod rivals;
mod swallowed;
mod tables;

pub use direct::{Accept, Direct, DirectId, DirectState, Move};
pub use keywords::Keyword;
pub use perfect_hash::KeywordTable;

use crate::collections::IdVec;
use crate::diagnostic::{Limit, Limits, Report};
use crate::grammar::Grammar;
use crate::lower::{Lexicon, ModeId, PatternId, Pieces};
use alphabet::Alphabet;
use determinize::{Dfa, determinize};
use lalr_runtime::generated::LexerTables;
use nfa::Nfa;
use parts::Parts;
use tables::{Outcomes, OwnedTables};

/// A lexer's automata.
#[derive(Clone, Debug)]
pub struct Scanner {
    tables: OwnedTables,
    /// For each mode, the automaton for direct code, if it is small enough.
    pub direct: IdVec<ModeId, Option<Direct>>,
}

impl Scanner {
    /// Builds the automata, and reports patterns that overlap or lose their text. Gives nothing after an error.
    pub fn new(lexicon: &Lexicon, grammar: &Grammar, limits: &Limits, report: &mut Report) -> Option<Self> {
        Self::with_pieces(lexicon, &Pieces::default(), grammar, limits, report)
    }

    /// [`new`](Self::new), where regexes can use `pieces`.
    pub(crate) fn with_pieces(
        lexicon: &Lexicon,
        pieces: &Pieces<'_>,
        grammar: &Grammar,
        limits: &Limits,
        report: &mut Report,
    ) -> Option<Self> {
        let nfa = Nfa::new(lexicon, pieces, limits, report)?;
        let alphabet = Alphabet::new(nfa.sets.values(), lexicon.is_bytes);
        let outcomes = Outcomes::new(lexicon, grammar);
        let patterns_of = |mode, with_soft: bool| -> Vec<PatternId> {
            let is_in =
                |&id: &PatternId| lexicon.patterns[id].mode == mode && (with_soft || !lexicon.patterns[id].is_soft);
            lexicon.patterns.ids().filter(is_in).collect()
        };
        let roots: Vec<_> =
            lexicon.modes.ids().flat_map(|mode| [patterns_of(mode, true), patterns_of(mode, false)]).collect();
        let too_large = |culprit: PatternId| {
            limits.exceeded(
                Limit::LexerStates,
                lexicon.patterns[culprit].span,
                "this pattern makes the lexer's automaton too large",
            )
        };
        let dfa = determinize(&nfa, &alphabet, lexicon, &roots, limits.get(Limit::LexerStates));
        let dfa: Dfa = report.check(dfa.map_err(too_large))?;
        rivals::check(&dfa, &alphabet, lexicon, &outcomes, &nfa.empty_tokens, report)?;
        report.extend(swallowed::warnings(&dfa, &alphabet, lexicon));
        let parts = Parts { nfa: &nfa, alphabet: &alphabet, lexicon, outcomes: &outcomes };
        let direct = lexicon.modes.ids().map(|mode| Direct::new(&parts, &patterns_of(mode, true))).collect();
        Some(Self { tables: OwnedTables::new(&dfa, &alphabet, outcomes), direct })
    }

    /// The tables, as the runtime's lexer reads them.
    pub fn tables(&self) -> LexerTables<'_, u32> {
        self.tables.view()
    }
}
