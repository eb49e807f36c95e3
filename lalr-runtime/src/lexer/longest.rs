//! The longest match by the tables, in time that is linear over the whole input.

use super::automaton::Automaton;
use super::input::Input;
use super::tables::{DEAD, LINE, NO_MATCH, SKIPPED, UNDECIDED};
use crate::push::push;
use alloc::vec::Vec;

/// Reading up to this many bytes past a token again costs less than remembering them.
pub(super) const SHORT_OVERSHOOT: usize = 32;

/// A match of the automaton.
#[derive(Clone, Copy)]
pub struct Match {
    pub outcome: usize,
    pub start: usize,
    pub end: usize,
}

impl Match {
    /// What is left to the tables at `start`.
    #[inline(always)]
    pub fn undecided(start: usize) -> Self {
        Self { outcome: UNDECIDED, start, end: start }
    }

    /// The first token of a line, before it is read.
    #[inline(always)]
    pub fn unread(start: usize) -> Self {
        Self { outcome: LINE, start, end: start }
    }

    /// The first match that `direct` code finds from `at` on, past all that it only skips.
    #[inline(always)]
    pub fn past_skipped(mut at: usize, mut direct: impl FnMut(usize) -> Match) -> Self {
        loop {
            match direct(at) {
                Match { outcome: SKIPPED | LINE, end, .. } => at = end,
                found => return found,
            }
        }
    }
}

/// A state at a position in the input.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Thread {
    state: usize,
    at: usize,
}

/// Finds matches, and remembers the dead ends that it ran into.
///
/// A scan that reads far past its token and has to back up would do so again for the next token.
/// So the failed scan is kept, and runs in step with later ones: a scan that falls into its state
/// shares its fate, and stops there.
#[derive(Clone, Default)]
pub struct Matcher {
    failed: Vec<Failed>,
    /// The end of a long match that did not count. Before it, the best match would be found and turned down again and again.
    wary_until: usize,
    /// Whether there is either. Direct code asks for each token.
    is_unclear: bool,
}

/// Whether a match counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Counts,
    /// Not for this scan, but it might for another.
    NotNow,
    Never,
}

/// A thread that reaches no accepting state from here on.
#[derive(Clone, Copy)]
struct Failed {
    kept: Thread,
    /// The copy that one scan uses up.
    running: Thread,
    /// Whether it may reach matches that never count, which a scan that tests none must still find.
    is_tested: bool,
}

impl Matcher {
    /// Whether a scan can go ahead without consulting this.
    #[inline(always)]
    pub fn is_clear(&self) -> bool {
        !self.is_unclear
    }

    pub fn be_wary_until(&mut self, end: usize) {
        (self.wary_until, self.is_unclear) = (end.max(self.wary_until), true);
    }

    /// Whether `start` is inside a long match that did not count.
    #[inline]
    pub fn is_wary_at(&mut self, start: usize) -> bool {
        if start >= self.wary_until {
            self.wary_until = 0;
        }
        self.wary_until > 0
    }

    /// The longest match at `start`, from `state`.
    #[inline]
    pub fn longest<A, I>(&mut self, automaton: &A, input: &I, state: usize, start: usize) -> Match
    where
        A: Automaton + ?Sized,
        I: Input + ?Sized,
    {
        self.scan::<false, _, _>(automaton, input, Thread { state, at: start }, |_, _| Verdict::Counts)
    }

    /// The longest match that counts, by a `test` of its outcome and its end.
    pub fn longest_that<A: Automaton + ?Sized, I: Input + ?Sized>(
        &mut self,
        automaton: &A,
        input: &I,
        state: usize,
        start: usize,
        test: impl FnMut(usize, usize) -> Verdict,
    ) -> Match {
        self.scan::<true, _, _>(automaton, input, Thread { state, at: start }, test)
    }

    fn scan<const IS_TESTED: bool, A: Automaton + ?Sized, I: Input + ?Sized>(
        &mut self,
        automaton: &A,
        input: &I,
        first: Thread,
        mut test: impl FnMut(usize, usize) -> Verdict,
    ) -> Match {
        let is_clear = self.is_clear();
        if !is_clear {
            self.catch_up(automaton, input, first.at);
        }
        let mut found = Match { outcome: NO_MATCH, start: first.at, end: first.at };
        // After `last`, no match could count.
        let (mut scan, mut last) = (first, first);
        while let Some((unit, length)) = input.unit(scan.at) {
            let class = automaton.class(unit);
            let next = Thread { state: automaton.next(scan.state, class), at: scan.at + length };
            if next.state == DEAD || !is_clear && self.step_failed(automaton, class, scan.at, next, IS_TESTED) {
                break;
            }
            scan = next;
            let outcome = automaton.outcome(scan.state);
            match if outcome == NO_MATCH { Verdict::Never } else { test(outcome, scan.at) } {
                Verdict::Counts => (found.outcome, found.end, last) = (outcome, scan.at, scan),
                Verdict::NotNow => last = scan,
                Verdict::Never => {}
            }
        }
        if scan.at - last.at > SHORT_OVERSHOOT {
            push(&mut self.failed, Failed { kept: last, running: last, is_tested: IS_TESTED });
            self.is_unclear = true;
        }
        found
    }

    /// Moves the failed threads up to `start`, and drops those that have died or met.
    #[cold]
    fn catch_up<A: Automaton + ?Sized, I: Input + ?Sized>(&mut self, automaton: &A, input: &I, start: usize) {
        let mut kept = 0;
        for index in 0..self.failed.len() {
            let Failed { kept: mut thread, is_tested, .. } = self.failed[index];
            while thread.at < start
                && thread.state != DEAD
                && let Some((unit, length)) = input.unit(thread.at)
            {
                thread = Thread { state: automaton.next(thread.state, automaton.class(unit)), at: thread.at + length };
            }
            if thread.state != DEAD
                && self.failed.iter().take(kept).all(|other| other.kept != thread || other.is_tested != is_tested)
            {
                self.failed[kept] = Failed { kept: thread, running: thread, is_tested };
                kept += 1;
            }
        }
        self.failed.truncate(kept);
        self.is_unclear = kept > 0 || self.wary_until > 0;
    }

    /// Moves the threads that stand at `from` over one character, and returns whether one meets `scan`.
    #[cold]
    fn step_failed<A: Automaton + ?Sized>(
        &mut self,
        automaton: &A,
        class: usize,
        from: usize,
        scan: Thread,
        is_tested: bool,
    ) -> bool {
        let mut meets = false;
        for Failed { running: thread, is_tested: was_tested, .. } in &mut self.failed {
            if thread.at == from {
                *thread = Thread { state: automaton.next(thread.state, class), at: scan.at };
                meets |= *thread == scan && (is_tested || !*was_tested);
            }
        }
        meets
    }
}
