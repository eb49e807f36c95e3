//! Bounds on splitting, which can take exponential time.

use crate::diagnostic::{Limit, Limits};

/// The steps allowed for each state that [`Limit::ParserStates`] allows.
const STEPS_PER_STATE: usize = 10;

/// The steps allowed for a grammar that fails anyway, where splitting only tidies the report.
const SMALL_STEPS: usize = 100_000;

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

    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        let left = self.steps.checked_sub(steps);
        self.steps = left.unwrap_or(0);
        left.map(drop).ok_or(Exhausted)
    }

    pub fn allow_states(&self, states: usize) -> Result<(), Exhausted> {
        if states <= self.states { Ok(()) } else { Err(Exhausted) }
    }
}
