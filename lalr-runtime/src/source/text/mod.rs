//! Tokens from the built-in lexer.
//!
//! The common cases are decided here, inside the parser's loop. [`Scan::settle`] decides all.

mod lines;

use super::interface::{Failure, Passed, Peek, Source};
use super::lexicon::{Generated, Lexicon, Patterns, automaton};
use crate::ParseError;
use crate::engine::Context;
use crate::lexer::Token;
use crate::lexer::foresight::foresee;
use crate::lexer::input::Input;
use crate::lexer::judge::Judge;
use crate::lexer::layout::{complaint, shown_at};
use crate::lexer::lexeme::{Kind, Lexeme, Lexemes};
use crate::lexer::lines::{Line, LineEvent, Lines, Phase};
use crate::lexer::longest::Match;
use crate::lexer::modes::{ModeStack, Modes, Place};
use crate::lexer::scan::Scan;
use crate::lexer::tables::{LINE, NO_MATCH, SKIPPED, UNDECIDED};
use crate::lexer::text::{Text, climb, terminal_of};
use crate::machine::Terminal;
use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

/// The source of a grammar with the built-in lexer.
///
/// The [`Scan`] is borrowed so that no function needs this struct's address, and its fields can stay in registers.
pub struct TextSource<'scan, 'input, X: ?Sized, I: ?Sized, E> {
    lexicon: &'scan X,
    input: &'input I,
    start: usize,
    end: usize,
    /// With `layout`, where the lexer goes on unless a match is held. After a mark, that may be past `end`.
    at: usize,
    scan: &'scan mut Scan,
    marker: PhantomData<E>,
}

/// The source of a generated lexer.
pub type Lexer<'scan, 'input, P, I, E> = TextSource<'scan, 'input, Generated<P>, I, E>;

impl<'scan, 'input, P: Patterns, I: Input + ?Sized, E> Lexer<'scan, 'input, P, I, E> {
    /// A lexer at the start of `input`.
    #[inline(always)]
    pub fn new(input: &'input I, scan: &'scan mut Scan) -> Self {
        Self::with(automaton(), input, scan)
    }
}

impl<'scan, 'input, X: Lexicon + ?Sized, I: Input + ?Sized, E> TextSource<'scan, 'input, X, I, E> {
    #[inline(always)]
    pub(crate) fn with(lexicon: &'scan X, input: &'input I, scan: &'scan mut Scan) -> Self {
        let mut source = Self { lexicon, input, start: 0, end: 0, at: 0, scan, marker: PhantomData };
        if lexicon.line_rules().is_some() {
            source.hold(Match::undecided(0));
        }
        source
    }

    /// Makes the next token current, and returns the number of its terminal. `takes` says whether the parser can take one.
    ///
    /// # Errors
    /// As [`Scan::next_token`].
    #[inline(always)]
    pub fn next_terminal(&mut self, mut takes: impl FnMut(usize) -> bool) -> Result<usize, usize> {
        self.next(move |terminal: Terminal| takes(terminal.0)).map(|terminal| terminal.0)
    }

    #[inline(always)]
    fn next(&mut self, judge: impl Judge) -> Result<Terminal, usize> {
        if let Some(rules) = self.lexicon.line_rules() {
            return self.next_in_layout(rules, judge);
        }
        let found = if let Some(held) = self.take_held() { held } else { self.read(self.end) };
        self.settle(found, judge)
    }

    /// The next match, as far as direct code can tell, with the line breaks before it passed.
    #[inline(always)]
    fn look(&mut self, first: Option<Match>) -> Match {
        if let Some(held) = self.take_held() {
            return held;
        }
        let has_layout = self.lexicon.line_rules().is_some();
        let found = match first {
            Some(found) if !matches!(found.outcome, SKIPPED | LINE) => found,
            _ => {
                let from = first.map_or(if has_layout { self.at } else { self.end }, |skipped| skipped.end);
                Match::past_skipped(from, |at| self.read(at))
            }
        };
        if has_layout && let Some(line) = Line::last_in(self.input.bytes(), self.at, found.start) {
            self.scan.pass_break(line);
        }
        found
    }

    #[inline(always)]
    fn take_held(&mut self) -> Option<Match> {
        let held = self.scan.held.filter(|_| const { X::MAY_HOLD })?;
        (self.scan.held, self.at) = (None, held.start);
        Some(held)
    }

    /// Direct code finds nothing at the end of the input, so the usual token needs no test for a match that is held.
    #[inline(always)]
    fn hold(&mut self, next: Match) {
        (self.scan.held, self.at) = (Some(next), self.input.bytes().len());
    }

    #[inline(always)]
    fn read(&self, at: usize) -> Match {
        match self.scan.memory.matcher.is_clear() {
            true => X::scan(self.input.bytes(), at, self.scan.mode),
            false => Match::undecided(at),
        }
    }

    /// Makes the token current that `found` leads to.
    #[inline(always)]
    fn settle(&mut self, mut found: Match, mut judge: impl Judge) -> Result<Terminal, usize> {
        let automaton = self.lexicon;
        let (rules, unknown) = (automaton.line_rules(), automaton.unknown().0);
        let is_running = rules.is_none() || self.scan.lines.phase == Phase::Running;
        if const { X::MAY_HAVE_EXTRAS } && (unknown..UNDECIDED).contains(&found.outcome) && is_running {
            found.outcome = climb(automaton, found, &mut judge).map_or(found.outcome, |terminal| terminal.0);
        }
        if found.outcome >= unknown {
            let judge = &mut judge.lend();
            if rules.is_some() {
                self.scan.last_end = self.end;
            }
            found = if const { X::MAY_BE_SOFT || X::MAY_HAVE_MODES || X::MAY_HAVE_EXTRAS } {
                self.scan.settle::<true, _, _>(automaton, self.input, found, judge)?
            } else {
                self.scan.settle::<false, _, _>(automaton, self.input, found, judge)?
            };
            if rules.is_some() && found.start == found.end {
                return Ok(self.stand_before(Match::undecided(found.start), Terminal(found.outcome)));
            }
            if found.outcome == Terminal::END.0 {
                return Ok(Terminal::END);
            }
        } else if let Some(rules) = rules {
            return Ok(self.within_line(rules, found));
        }
        let terminal = self.accept(found);
        self.heed_matcher();
        Ok(terminal)
    }

    /// With `layout`, keeps direct code from the next token while the matcher has something to say.
    #[inline(always)]
    fn heed_matcher(&mut self) {
        if self.lexicon.line_rules().is_some() && !self.scan.memory.matcher.is_clear() {
            self.hold(Match::undecided(self.end));
        }
    }

    #[inline(always)]
    fn accept(&mut self, token: Match) -> Terminal {
        (self.start, self.end, self.at) = (token.start, token.end, token.end);
        Terminal(token.outcome)
    }
}

impl<'input, X: Lexicon + ?Sized, I: Input + ?Sized, E> Source for TextSource<'_, 'input, X, I, E> {
    type Location = usize;
    type Token = Token<'input, I>;
    type Error = E;
    type Value = &'input I;

    #[inline(always)]
    fn advance(&mut self, context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        let found =
            if const { X::MAY_BE_SOFT || X::MAY_HAVE_EXTRAS } { self.next(context) } else { self.next(|_| true) };
        found.map_err(|location| ParseError::InvalidToken { location })
    }

    #[inline(always)]
    fn foresee(&mut self, mut context: Context<'_>, candidates: &mut Vec<Terminal>) -> Option<usize> {
        let found = self.look(None);
        self.hold(found);
        let automaton = self.lexicon;
        if found.outcome < automaton.unknown().0 {
            return None;
        }
        if found.outcome != UNDECIDED
            && (automaton.line_rules().is_none() || self.scan.lines.phase == Phase::Running)
            && let ladder @ [first, .., last] = automaton.demands(found.outcome).ladder
            && automaton.demands(*first).guard.is_some()
            && automaton.special(*last).is_none()
        {
            candidates.extend(ladder.iter().filter_map(|&outcome| terminal_of(automaton, outcome)));
            return Some(found.start);
        }
        let place = self.scan.place(found.start);
        self.peek(|lexemes, modes| foresee(lexemes, modes, place, &mut context, candidates))
    }

    #[inline]
    fn again(&mut self, terminal: Terminal, context: Context<'_>) -> Result<Terminal, Failure<Self>> {
        let is_final = terminal == Terminal::END && !self.is_at_mark();
        if is_final || const { !X::MAY_BE_SOFT && !X::MAY_HAVE_EXTRAS } {
            return Ok(terminal);
        }
        let before = self.before();
        // Where the last token ended is no longer known, so a mark that comes of this stands at its own place.
        self.end = self.start;
        self.scan.go_to(before);
        (self.scan.held, self.at) = (None, before.at);
        self.settle(Match::undecided(before.at), context).map_err(|location| ParseError::InvalidToken { location })
    }

    #[inline(always)]
    fn pass_over(&mut self) {
        if self.is_at_mark() && matches!(self.scan.last_event, LineEvent::Indent(_)) {
            self.scan.lines.apply(LineEvent::InsertedDedent, &mut self.scan.modes.blocks);
        }
    }

    #[inline(always)]
    fn dedent(&self) -> Option<Terminal> {
        Some(self.lexicon.line_rules()?.blocks?.1)
    }

    #[inline(always)]
    fn cut_off(&mut self, &end: &usize, has_failed: bool, context: &mut Context<'_>) -> bool {
        let Some(rules) = self.lexicon.line_rules() else { return false };
        let place = if has_failed { self.after() } else { self.before() };
        let closers = rules.closers(place.lines, &self.scan.modes.blocks);
        let ends = !closers.is_empty() && context.takes_after(&closers, Terminal::END);
        if ends {
            self.scan.go_to(Place { lines: Lines { phase: Phase::Settled, ..place.lines }, ..place });
            (self.input, self.end) = (self.input.part(0, end), end);
            self.hold(Match::undecided(end));
        }
        ends
    }

    fn pass_error(&mut self) -> Passed<usize> {
        let rejected = self.scan.rejected.clone();
        (self.start, self.end, self.at) = (rejected.start, rejected.end, rejected.end);
        if rejected.is_empty() {
            self.scan.go_to(Place { modes: ModeStack::EMPTY, ..self.after() });
            return Passed::Unlocated;
        }
        if self.lexicon.line_rules().is_some() {
            self.scan.pass_event(LineEvent::Token(0), rejected.start);
            self.hold(Match::undecided(rejected.end));
        }
        Passed::Text(rejected)
    }

    #[inline(always)]
    fn take_expected(&mut self) -> Option<Vec<String>> {
        let Scan { last_event, last, modes, .. } = Some(&*self.scan).filter(|_| self.is_at_mark())?;
        Some(Vec::from([complaint(*last_event, last.lines, &modes.blocks)?.into()]))
    }

    #[inline(always)]
    fn modes(&self) -> ModeStack {
        self.scan.stack
    }

    #[inline(always)]
    fn mode(&self) -> Option<usize> {
        X::MAY_HAVE_MODES.then_some(self.scan.mode)
    }

    #[inline]
    fn may_end_in(&self, modes: ModeStack) -> bool {
        self.scan.modes.all(modes).all(|mode| self.lexicon.may_end_in(mode))
    }

    #[inline(always)]
    fn start(&self) -> usize {
        self.start
    }

    #[inline(always)]
    fn end(&self) -> usize {
        self.end
    }

    #[inline(always)]
    fn take_value(&mut self) -> &'input I {
        self.input.part(self.start, self.end)
    }

    #[inline(always)]
    fn take_token(&mut self, terminal: Terminal) -> Token<'input, I> {
        if self.is_at_mark() {
            let at = shown_at(self.scan.last_event, self.input.bytes(), self.end, self.after().at);
            (self.start, self.end, self.scan.last_outcome) = (at, at, NO_MATCH);
        }
        Token(self.lexicon.number(terminal, self.scan.last_outcome), self.take_value())
    }

    fn put_back(&mut self, _: Token<'input, I>) {}

    fn is_unlisted(&self, _: Terminal) -> bool {
        false
    }
}

impl<X: Lexicon + ?Sized, I: Input + ?Sized, E> Peek for TextSource<'_, '_, X, I, E> {
    const HAS_RIVALS: bool = true;

    #[inline(always)]
    fn before(&self) -> Place {
        // A mark has the position of the token after it.
        let is_noted =
            self.scan.last.at == self.start && matches!(self.scan.last_event, LineEvent::None | LineEvent::Token(_));
        if self.is_at_mark() || is_noted {
            return self.scan.last;
        }
        // A plain token within a line leaves no note of its place.
        let place = self.scan.place(self.start);
        let brackets = place.lines.brackets - isize::from(self.scan.last_nesting);
        Place { lines: Lines { brackets, ..place.lines }, ..place }
    }

    #[inline(always)]
    fn after(&self) -> Place {
        let unheld = if self.lexicon.line_rules().is_some() { self.at } else { self.end };
        self.scan.place(self.scan.held.map_or(unheld, |held| held.start))
    }

    #[inline(always)]
    fn peek<T>(&mut self, look: impl FnOnce(&mut dyn Lexemes, &mut Modes) -> T) -> T {
        let (automaton, memory) = (self.lexicon, &mut self.scan.memory);
        look(&mut Text { automaton, direct: automaton.direct(), input: self.input, memory }, &mut self.scan.modes)
    }

    #[inline(always)]
    fn replace(&mut self, lexeme: &Lexeme) {
        self.scan.go_to(self.before());
        self.scan.pass(lexeme);
        match lexeme.kind {
            _ if self.lexicon.line_rules().is_none() => self.end = lexeme.end,
            Kind::Token(newline) if lexeme.is_mark() => {
                self.end = if self.is_at_mark() { self.end } else { self.scan.last_end };
                self.stand_before(Match::undecided(lexeme.start), newline);
            }
            _ => {
                (self.start, self.end, self.at, self.scan.held) = (lexeme.start, lexeme.end, lexeme.end, None);
                self.heed_matcher();
            }
        }
    }
}
