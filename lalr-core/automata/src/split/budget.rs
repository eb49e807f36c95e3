//! Bounds on splitting, which can take exponential time.

use crate::diagnostic::{Limit, Limits};

/// The steps allowed for each state that [`Limit::ParserStates`] allows.
const STEPS_PER_STATE: usize = 100;

/// The steps allowed for a grammar that fails anyway, where splitting only tidies the report.
const SMALL_STEPS: usize = 2_000_000;

/// The steps that one look at a dispute takes, besides one for each of its rules.
const STEPS_PER_LOOK: usize = 8;

/// The budget is used up.
pub(super) struct Exhausted;

/// What splitting may still cost. Steps are counted, not time, so that every run agrees.
pub(super) struct Budget {
    steps: usize,
    states: usize,
}

impl Budget {
    pub fn full(limits: &Limits) -> Self {
        let states = limits.get(Limit::ParserStates);
        Self { steps: states.saturating_mul(STEPS_PER_STATE).max(SMALL_STEPS), states }
    }

    pub fn small(limits: &Limits) -> Self {
        Self { steps: SMALL_STEPS, ..Self::full(limits) }
    }

    /// For copying alone, which takes no steps.
    pub fn of_states(states: usize) -> Self {
        Self { steps: 0, states }
    }

    /// Pays for one look at a dispute between so many `rules`.
    pub fn spend(&mut self, rules: usize) -> Result<(), Exhausted> {
        let left = self.steps.checked_sub(STEPS_PER_LOOK + rules);
        self.steps = left.unwrap_or(0);
        left.map(drop).ok_or(Exhausted)
    }

    pub fn allow_states(&self, states: usize) -> Result<(), Exhausted> {
        if states <= self.states { Ok(()) } else { Err(Exhausted) }
    }
}
