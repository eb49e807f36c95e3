//! `#[followed_by]` and `#[not_followed_by]`: the text after a match.

use super::automaton::{Automaton, Demands, Probe};
use super::input::Input;
use super::notes::Notes;
use super::tables::{DEAD, NO_MATCH};

/// Which kinds of follower are taken to match if the end of the input cuts them short.
#[derive(Clone, Copy, Default)]
pub struct Assumed {
    pub followed_by: bool,
    pub not_followed_by: bool,
}

#[derive(Clone, Default)]
pub struct Followers {
    notes: Notes,
    pub assumed: Assumed,
    /// Whether one has been cut short.
    pub has_met_end: bool,
}

impl Followers {
    /// Whether the text at `end` is what a match with `outcome` wants after it.
    #[inline]
    pub fn agree<A, I>(&mut self, automaton: &A, input: &I, outcome: usize, end: usize) -> bool
    where
        A: Automaton + ?Sized,
        I: Input + ?Sized,
    {
        let Some(probes) = automaton.extras().and_then(|extras| extras.probes) else { return true };
        let (Demands { followed_by, not_followed_by, .. }, assumed) = (*automaton.demands(outcome), self.assumed);
        followed_by.is_none_or(|probe| self.follows(probes, probe, input, end).unwrap_or(assumed.followed_by))
            && !not_followed_by
                .is_some_and(|probe| self.follows(probes, probe, input, end).unwrap_or(assumed.not_followed_by))
    }

    /// Whether `probe` matches at `at`, unless more input could change that.
    #[inline]
    fn follows<I: Input + ?Sized>(
        &mut self,
        probes: &dyn Automaton,
        probe: Probe,
        input: &I,
        at: usize,
    ) -> Option<bool> {
        if probe.can_be_empty {
            return Some(true);
        }
        let matches = |state| probes.outcome(state) != NO_MATCH;
        let last = self.notes.last_state(probes, input, probes.root(probe.root), at, matches);
        let is_cut_short = last != DEAD && !matches(last);
        self.has_met_end |= is_cut_short;
        (!is_cut_short).then_some(last != DEAD)
    }
}
