//! The lexemes of a text.

use super::automaton::{Automaton, DirectCode, Extent, Group};
use super::closer::{Closer, Searches};
use super::followers::Followers;
use super::input::Input;
use super::judge::{Judge, WithGuards};
use super::layout::LineRules;
use super::lexeme::{Kind, Lexeme, Lexemes, Rank};
use super::longest::{Match, Matcher, SHORT_OVERSHOOT, Verdict};
use super::notes::Notes;
use super::tables::{DEAD, NO_MATCH, UNDECIDED};
use crate::machine::Terminal;
use alloc::boxed::Box;
use core::ops::Range;

/// What keeps a lexer from reading one stretch of text again and again.
#[derive(Clone, Default)]
pub struct Memory {
    pub matcher: Matcher,
    pub followers: Followers,
    /// It is made when it is first needed.
    long_reads: Option<Box<LongReads>>,
}

#[derive(Clone, Default)]
struct LongReads {
    /// Of the patterns that are alone in their groups.
    matches: Notes,
    closers: Searches,
}

pub struct Text<'a, A: ?Sized, I: ?Sized> {
    pub automaton: &'a A,
    /// Without it, every blank is a lexeme.
    pub direct: Option<DirectCode>,
    pub input: &'a I,
    pub memory: &'a mut Memory,
}

impl<'a, A: Automaton + ?Sized, I: Input + ?Sized> Text<'a, A, I> {
    /// The next match, as far as direct code can tell.
    #[inline(always)]
    pub fn look(&self, at: usize, mode: usize) -> Match {
        let Some(direct) = self.direct.filter(|_| self.memory.matcher.is_clear()) else { return Match::undecided(at) };
        Match::past_skipped(at, |at| {
            let (outcome, start, end) = direct(self.input.bytes(), at, mode);
            Match { outcome, start, end }
        })
    }

    /// What `found` means. The tables take over where direct code has left it [`UNDECIDED`].
    #[inline]
    pub fn lexeme(&mut self, mut found: Match, mode: usize) -> Lexeme {
        let start = found.start;
        if found.outcome == UNDECIDED {
            let Some((_, length)) = self.input.unit(start) else {
                return Lexeme::plain(Kind::Token(Terminal::END), start, start);
            };
            let rejected = Lexeme::plain(Kind::Rejected, start, start + length);
            if self.automaton.extras().is_some() && self.memory.matcher.is_wary_at(start) {
                return Lexeme { is_tentative: true, ..rejected };
            }
            found = self.memory.matcher.longest(self.automaton, self.input, self.automaton.start(mode, true), start);
            if found.outcome == NO_MATCH {
                return rejected;
            }
        }
        self.meaning(found)
    }

    #[inline]
    fn meaning(&self, Match { outcome, start, end }: Match) -> Lexeme {
        let Some(special) = self.automaton.special(outcome) else {
            return Lexeme::plain(Kind::Token(Terminal(outcome)), start, end);
        };
        let demands = self.automaton.demands(outcome);
        let kind = match special.terminal {
            Some(terminal) => Kind::Token(Terminal(terminal)),
            // Until it is rejected, `layout` takes it for a token.
            None if matches!(demands.extent, Extent::Wrong(_)) => Kind::Token(self.automaton.unknown()),
            None => Kind::Blank,
        };
        let is_tentative = special.is_soft || demands.order > 0 || !matches!(demands.extent, Extent::Match);
        let rank = Rank { end, order: demands.order };
        Lexeme { change: special.change, is_tentative, rank, outcome, ..Lexeme::plain(kind, start, end) }
    }

    /// Keeps a long match that is not the token from being read again for each token inside it.
    #[inline]
    fn turn_down(&mut self, text: Range<usize>) {
        if text.len() > SHORT_OVERSHOOT && self.automaton.extras().is_some() {
            self.memory.matcher.be_wary_until(text.end);
        }
    }

    /// The best match at `start` that counts, guards apart, of those that are worse than `above`.
    fn choose(&mut self, start: usize, mode: usize, above: Rank, judge: &mut dyn Judge) -> Option<Lexeme> {
        let hard = self.memory.matcher.longest(self.automaton, self.input, self.automaton.start(mode, false), start);
        let mut best = (hard.outcome != NO_MATCH).then(|| self.meaning(hard));
        for group in self.automaton.extras().map_or(&[][..], |extras| extras.groups[mode]) {
            if let Some(found) = self.best_of(group, start, above, judge).map(|found| self.meaning(found))
                && above.is_better_than(found.rank)
                && best.is_none_or(|best| found.rank.is_better_than(best.rank))
            {
                best = Some(found);
            }
        }
        best
    }

    fn best_of(&mut self, group: &Group, start: usize, above: Rank, judge: &mut dyn Judge) -> Option<Match> {
        let (automaton, input) = (self.automaton, self.input);
        let Memory { matcher, followers, long_reads } = &mut *self.memory;
        let root = automaton.root(group.root);
        let can_begin = input.unit(start).is_some_and(|(unit, _)| automaton.next(root, automaton.class(unit)) != DEAD);
        // A regex that the parser cannot take is not read at all, as its match may be long.
        if !can_begin || group.alone.is_some_and(|outcome| !is_taken(automaton, outcome, judge)) {
            return None;
        }
        let mut is_own =
            |outcome, end| automaton.demands(outcome).order > 0 && followers.agree(automaton, input, outcome, end);
        if let Some(outcome) = group.alone {
            let end = long_reads.get_or_insert_default().matches.longest(automaton, input, root, start, is_own)?;
            return Some(Match { outcome, start, end });
        }
        let found = matcher.longest_that(automaton, input, root, start, |outcome, end| {
            let rank = Rank { end, order: automaton.demands(outcome).order };
            if !is_own(outcome, end) {
                Verdict::Never
            } else if above.is_better_than(rank) && is_taken(automaton, outcome, judge) {
                Verdict::Counts
            } else {
                Verdict::NotNow
            }
        });
        (found.outcome != NO_MATCH).then_some(found)
    }

    /// `chosen`, or else the next best match that no guard refuses.
    fn past_guards(&mut self, mut chosen: Option<Lexeme>, mode: usize, judge: &mut dyn Judge) -> Option<Lexeme> {
        while let Some(Lexeme { outcome, start, end, rank, .. }) = chosen
            && !passes_guard(self.automaton, outcome, start..end, judge)
        {
            self.turn_down(start..end);
            chosen = self.choose(start, mode, rank, judge);
        }
        chosen
    }
}

/// Whether the parser's context lets a match with `outcome` count.
#[inline(always)]
fn is_taken<A: Automaton + ?Sized>(automaton: &A, outcome: usize, judge: &mut (impl Judge + ?Sized)) -> bool {
    let Some(special) = automaton.special(outcome) else { return true };
    let is_soft = special.is_soft || automaton.demands(outcome).guard.is_some() && judge.guards().is_none();
    !is_soft || special.terminal.is_some_and(|terminal| judge.takes_inline(Terminal(terminal)))
}

#[inline(always)]
fn passes_guard<A: Automaton + ?Sized>(
    automaton: &A,
    outcome: usize,
    text: Range<usize>,
    judge: &(impl Judge + ?Sized),
) -> bool {
    let Some((guard, guards)) = automaton.demands(outcome).guard.zip(judge.guards()) else { return true };
    terminal_of(automaton, outcome).is_none_or(|terminal| guards.holds(guard, terminal, text))
}

#[inline]
pub fn terminal_of<A: Automaton + ?Sized>(automaton: &A, outcome: usize) -> Option<Terminal> {
    automaton.special(outcome).map_or(Some(outcome), |special| special.terminal).map(Terminal)
}

/// The token that the best match is, if its [ladder](super::automaton::Demands::ladder) tells without reading the text again.
#[inline(always)]
pub fn climb<A: Automaton + ?Sized>(automaton: &A, best: Match, judge: &mut impl Judge) -> Option<Terminal> {
    for &outcome in automaton.demands(best.outcome).ladder {
        if is_taken(automaton, outcome, judge) && passes_guard(automaton, outcome, best.start..best.end, judge) {
            return terminal_of(automaton, outcome);
        }
    }
    None
}

impl<A: Automaton + ?Sized, I: Input + ?Sized> Lexemes for Text<'_, A, I> {
    #[inline]
    fn read(&mut self, at: usize, mode: usize) -> Lexeme {
        self.lexeme(self.look(at, mode), mode)
    }

    #[inline]
    fn settle(&mut self, best: Lexeme, mode: usize, judge: &mut dyn Judge) -> Lexeme {
        let Lexeme { start, end, outcome, .. } = best;
        let agrees =
            best.kind != Kind::Rejected && self.memory.followers.agree(self.automaton, self.input, outcome, end);
        let mut chosen = Some(best);
        if !agrees || !is_taken(self.automaton, outcome, judge) {
            self.turn_down(start..end);
            chosen = self.choose(start, mode, Rank::BEST, judge);
        }
        // Where only a soft token matches, the error is that it does not fit.
        let chosen = self.past_guards(chosen, mode, judge).or_else(|| {
            let lenient = &mut WithGuards { judge: &mut |_| true, guards: judge.guards() };
            let chosen = if agrees { Some(best) } else { self.choose(start, mode, Rank::BEST, lenient) };
            self.past_guards(chosen, mode, lenient)
        });
        chosen.unwrap_or_else(|| {
            Lexeme::plain(Kind::Rejected, start, start + self.input.unit(start).map_or(0, |(_, length)| length))
        })
    }

    fn next_best(&mut self, soft: &Lexeme, mode: usize, judge: &mut dyn Judge) -> Option<Lexeme> {
        self.turn_down(soft.start..soft.end.min(soft.rank.end));
        let other = self.choose(soft.start, mode, soft.rank, judge);
        self.past_guards(other, mode, judge)
    }

    #[inline(always)]
    fn has_conditions(&self) -> bool {
        self.automaton.extras().is_some_and(|extras| !matches!(extras.groups, [[]]))
    }

    #[inline]
    fn extend(&mut self, opener: Lexeme) -> Lexeme {
        let Lexeme { start, end, outcome, .. } = opener;
        let (whole, rejected_end) = match self.automaton.demands(outcome).extent {
            Extent::Match => return Lexeme { is_tentative: false, ..opener },
            Extent::Wrong(_) => return Lexeme { kind: Kind::Rejected, is_tentative: false, ..opener },
            // All the rest is one error, so no later opener looks through it again.
            Extent::Until { parts, ignores_case } => {
                let probes = self.automaton.extras().and_then(|extras| extras.probes);
                let searches = &mut self.memory.long_reads.get_or_insert_default().closers;
                let closer = Closer { outcome, parts, ignores_case, probes };
                (searches.end_of(closer, self.input, start..end), self.input.bytes().len())
            }
            scan => (self.input.scan(scan, start, end), end),
        };
        match whole {
            Some(end) => Lexeme { end, is_tentative: false, ..opener },
            None => {
                let rejected = Lexeme::plain(Kind::Rejected, start, rejected_end);
                Lexeme { rank: opener.rank, unfinished: Some(opener.kind), ..rejected }
            }
        }
    }

    #[inline(always)]
    fn layout(&self) -> Option<(&LineRules<'_>, &[u8])> {
        Some((self.automaton.line_rules()?, self.input.bytes()))
    }

    fn may_end_in(&self, mode: usize) -> bool {
        self.automaton.may_end_in(mode)
    }

    #[inline]
    fn unknown(&self) -> Terminal {
        self.automaton.unknown()
    }
}
