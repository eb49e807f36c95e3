//! The same with `layout`.
//!
//! Direct code stops before the first token of a line. The marks are given while that is unread, and
//! it is then read as any other. A token that had to be read first is held until its marks are given.

use super::TextSource;
use crate::lexer::input::Input;
use crate::lexer::judge::Judge;
use crate::lexer::layout::{LineRules, Mark, Next};
use crate::lexer::lexeme::Kind;
use crate::lexer::lines::{BlockKind, Change, Line, LineEvent, Lines, Phase};
use crate::lexer::longest::Match;
use crate::lexer::tables::LINE;
use crate::machine::Terminal;
use crate::source::lexicon::Lexicon;

impl<X: Lexicon + ?Sized, I: Input + ?Sized, E> TextSource<'_, '_, X, I, E> {
    /// Only the usual token and the usual marks are decided inside the parser's loop.
    #[inline(always)]
    pub(super) fn next_in_layout(&mut self, rules: &LineRules<'_>, mut judge: impl Judge) -> Result<Terminal, usize> {
        let first = loop {
            // The matcher is not asked. While it has something to say, a match is held after each token of the tables.
            let found = X::scan(self.input.bytes(), self.at, self.scan.mode);
            if found.outcome < self.lexicon.unknown().0 {
                debug_assert_eq!(self.scan.lines.phase, Phase::Running, "a match is held until its marks are given");
                return Ok(self.within_line(rules, found));
            }
            if found.outcome != LINE || judge.is_recovering() {
                let Some(held) = self.scan.held else { break Some(found) };
                match self.plain_mark(rules, held) {
                    Some(mark) => return Ok(mark),
                    None => break None,
                }
            }
            self.scan.indentation = Line::of_spaces(found.start, found.end).indentation;
            let broken = Lines { phase: Phase::Broken, start: found.start, ..self.scan.lines };
            if let Some(mark) = self.pass_mark(rules, broken, Match::unread(found.end), &mut judge) {
                return Ok(mark);
            }
        };
        let mut copy = TextSource { scan: &mut *self.scan, ..*self };
        let next = copy.next_unusual(first, judge.lend());
        (self.start, self.end, self.at) = (copy.start, copy.end, copy.at);
        next
    }

    /// Gives the mark before the match that is `held`, if its line plainly opens or closes a block.
    #[inline(always)]
    fn plain_mark(&mut self, rules: &LineRules<'_>, held: Match) -> Option<Terminal> {
        let (Some((indent, dedent)), LINE, Phase::Fresh) = (rules.blocks, held.outcome, self.scan.lines.phase) else {
            return None;
        };
        let (blocks, stack) = (&self.scan.modes.blocks, self.scan.lines.blocks);
        if blocks.top(stack).is_some_and(|top| top.kind != BlockKind::Written) {
            return None;
        }
        // Each arm has its own copy, in which the compiler knows the event.
        Some(match blocks.change(stack, self.scan.indentation)? {
            Change::Opens => self.give(rules, indent, LineEvent::Indent(self.scan.indentation), held),
            Change::Closes => self.give(rules, dedent, LineEvent::Dedent, held),
        })
    }

    /// All other cases. Direct code may have found a `first` match.
    #[cold]
    #[inline(never)]
    fn next_unusual(&mut self, mut first: Option<Match>, mut judge: impl Judge) -> Result<Terminal, usize> {
        loop {
            let found = self.look(first.take());
            let is_plain = found.outcome < self.lexicon.unknown().0;
            let may_have_marks = found.outcome == LINE || is_plain && self.scan.lines.phase != Phase::Running;
            let Some(rules) = self.lexicon.line_rules().filter(|_| may_have_marks) else {
                return self.settle(found, judge);
            };
            if let Some(terminal) = self.pass_mark(rules, self.scan.lines, found, &mut judge) {
                return Ok(terminal);
            }
        }
    }

    /// Makes a plain token current before which `layout` has nothing to decide.
    #[inline(always)]
    pub(super) fn within_line(&mut self, rules: &LineRules<'_>, token: Match) -> Terminal {
        // A branch on each bracket would often be guessed wrong.
        self.scan.last_nesting = rules.nesting_of(Terminal(token.outcome));
        self.scan.lines.brackets += isize::from(self.scan.last_nesting);
        if self.scan.lines.brackets < 0 {
            self.scan.pass_odd_closer();
        }
        self.accept(token)
    }

    /// Passes what `layout` puts before `token`, which is plain or unread, or else that. Gives the terminal, if there is one.
    #[inline(always)]
    fn pass_mark(
        &mut self,
        rules: &LineRules<'_>,
        lines: Lines,
        token: Match,
        judge: &mut impl Judge,
    ) -> Option<Terminal> {
        let next = Next { kind: Kind::Token(Terminal(token.outcome)), indentation: self.scan.indentation };
        let is_unread = token.outcome == LINE;
        let Some(Mark { kind, event }) = rules.due(lines, &self.scan.modes.blocks, next, judge) else {
            self.scan.pass_event_at(lines, LineEvent::Token(rules.nesting_of(Terminal(token.outcome))), token.start);
            self.at = token.start;
            return (!is_unread).then(|| self.accept(token));
        };
        self.pass_before(rules, lines, token, event);
        if let Kind::Token(mark) = kind { Some(self.locate_mark(mark, event, token.start)) } else { None }
    }

    #[inline(always)]
    fn give(&mut self, rules: &LineRules<'_>, mark: Terminal, event: LineEvent, next: Match) -> Terminal {
        self.pass_before(rules, Lines { phase: Phase::Fresh, ..self.scan.lines }, next, event);
        self.locate_mark(mark, event, next.start)
    }

    /// Passes a mark before `token`. If that is unread and no other mark is due, it is then as one within a line.
    #[inline(always)]
    fn pass_before(&mut self, rules: &LineRules<'_>, lines: Lines, token: Match, event: LineEvent) {
        self.scan.pass_event_at(lines, event, token.start);
        if token.outcome == LINE && self.scan.lines.phase == Phase::Fresh && self.scan.keeps_block(rules) {
            (self.scan.lines.phase, self.scan.lines.start) = (Phase::Running, 0);
            (self.scan.held, self.at) = (None, token.start);
        } else {
            self.hold(token);
        }
    }

    /// Makes a token of `layout`, or the end of the input, current. `next` comes after it.
    #[inline(always)]
    pub(super) fn stand_before(&mut self, next: Match, terminal: Terminal) -> Terminal {
        self.hold(next);
        self.locate_mark(terminal, self.scan.last_event, next.start)
    }

    #[inline(always)]
    fn locate_mark(&mut self, terminal: Terminal, event: LineEvent, next_start: usize) -> Terminal {
        if terminal != Terminal::END && !event.follows_last_token() {
            self.end = next_start;
        }
        self.start = self.end;
        terminal
    }

    /// Whether the current token is one of `layout`, or the end of an input that has one.
    #[inline(always)]
    pub(super) fn is_at_mark(&self) -> bool {
        self.lexicon.line_rules().is_some() && self.start == self.end
    }
}
