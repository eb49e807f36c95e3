//! Which of two matches of one length wins, and which matches may not count.

use crate::collections::IdVec;
use crate::diagnostic::Span;
use crate::lean::{Gather, Map, Order};
use crate::lower::{LexerRules, Lexicon, ModeId, PatternId};
use crate::syntax::ast::Spelling;
use std::cmp::Reverse;

/// What decides whether a pattern's match counts. Of patterns with one priority, a later kind wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Condition {
    None,
    Parser,
    TextAfter,
    Guard,
}

pub(super) struct Ranks {
    /// The greater wins. Only patterns with no condition can have the same.
    pub of: IdVec<PatternId, u32>,
    pub conditions: IdVec<PatternId, Condition>,
}

impl Ranks {
    pub fn new(lexicon: &Lexicon, rules: &LexerRules<'_>) -> Self {
        let condition = |id: PatternId| match rules.of[id] {
            own if own.guard.is_some() => Condition::Guard,
            own if own.looks_ahead() => Condition::TextAfter,
            _ if lexicon.patterns[id].is_soft => Condition::Parser,
            _ => Condition::None,
        };
        let conditions: IdVec<PatternId, _> = lexicon.patterns.ids().map(condition).gather();
        let standing = |id: PatternId| -> (usize, Condition, Option<Reverse<Span>>) {
            let pattern = &lexicon.patterns[id];
            (pattern.priority, conditions[id], (conditions[id] != Condition::None).then_some(Reverse(pattern.span)))
        };
        let mut standings: Vec<_> = lexicon.patterns.ids().map(standing).gather();
        standings.order();
        let rank = |id| standings.partition_point(|other| *other < standing(id)) as u32;
        Self { of: lexicon.patterns.ids().map(rank).gather(), conditions }
    }

    pub fn is_conditional(&self, pattern: PatternId) -> bool {
        self.conditions[pattern] != Condition::None
    }

    /// The patterns of `mode` with a condition, in groups that one scan can read: no two of a group match the same text.
    ///
    /// Soft literals share groups, as there may be hundreds. Any other pattern is alone, to be left unread where it cannot count.
    pub fn groups(&self, lexicon: &Lexicon, mode: ModeId) -> Vec<Vec<PatternId>> {
        let (mut shared, mut alone) = (Vec::<Vec<PatternId>>::new(), Vec::new());
        let mut uses: Map<String, usize> = Map::default();
        for (id, pattern) in lexicon.patterns.entries().filter(|(_, pattern)| pattern.mode == mode) {
            match (&pattern.spelling, self.conditions[id]) {
                (_, Condition::None) => {}
                (Spelling::Literal(text), Condition::Parser) => {
                    let layer = uses.get_or_default(text.to_uppercase().to_lowercase());
                    shared.resize(shared.len().max(*layer + 1), Vec::new());
                    shared[*layer].push(id);
                    *layer += 1;
                }
                _ => alone.push(vec![id]),
            }
        }
        [shared, alone].concat()
    }
}
