//! The part of recovery with `!` that needs no values: to skip input until the parse can go on.

use super::interface::{Failure, Passed, Source, unrecognized};
use crate::ParseError;
use crate::engine::{Context, Stack};
use crate::machine::Terminal;
use core::ops::Range;

/// Hears of the input that a recovery passes over.
pub trait Watcher<S: Source> {
    /// The source's current token is dropped.
    fn token(&mut self, source: &mut S, terminal: Terminal);

    /// The lexer has rejected this text.
    fn text(&mut self, range: Range<S::Location>);
}

/// How a search for a place to go on has ended.
pub enum Skipped {
    /// `!` is shifted, which leaves this stack. It is sure to take the terminal, so each recovery makes progress.
    Resumed(Stack, Terminal),
    /// The next token has not been fed yet.
    Waiting,
    /// The input has ended, or its lexer does nothing but fail.
    Ended,
}

/// A search for the fewest tokens, and then the fewest symbols, that `!` must replace.
#[derive(Clone, Copy)]
pub struct Skipping {
    /// The terminal of the source's current token, unless that is used up.
    pub current: Option<Terminal>,
    /// Whether the source has just failed, and has yet to move past that.
    pub has_failed: bool,
    /// For the current token, only entries below this height may shift `!`.
    pub ceiling: usize,
    /// Whether the grammar is marked `#[recover_all]`.
    pub recovers_all: bool,
}

impl Skipping {
    /// Goes on with the search. The top of `context` must be in its buffer too.
    ///
    /// # Errors
    /// One that `!` does not take over at.
    pub fn run<S: Source>(
        &mut self,
        source: &mut S,
        mut context: Context<'_>,
        watcher: &mut impl Watcher<S>,
    ) -> Result<Skipped, Failure<S>> {
        loop {
            if core::mem::take(&mut self.has_failed) {
                match source.pass_error() {
                    Passed::Text(range) => watcher.text(range),
                    Passed::Unlocated => {}
                    Passed::GaveUp => return Ok(Skipped::Ended),
                }
            }
            let height = core::mem::replace(&mut self.ceiling, usize::MAX).min(context.height());
            // A soft keyword is one here if the parse could go on with it.
            let next = match self.current.take() {
                Some(terminal) => source.again(terminal, context.recovering(height)),
                None => source.advance(context.recovering(height)),
            };
            let terminal = match next {
                Ok(Terminal::WAIT) => return Ok(Skipped::Waiting),
                Ok(terminal) => terminal,
                Err(ParseError::InvalidToken { .. } | ParseError::User { .. }) if self.recovers_all => {
                    self.has_failed = true;
                    continue;
                }
                Err(error) => return Err(error),
            };
            if source.is_unlisted(terminal) && !self.recovers_all {
                return Err(unrecognized(source, terminal, context.expected(), |source| source.take_token(terminal)));
            }
            if let Some(resumed) = context.recovering(height).place_to_resume(terminal) {
                return Ok(Skipped::Resumed(resumed, source.resume(terminal, context.after_error(resumed))?));
            }
            if terminal == Terminal::END {
                return Ok(Skipped::Ended);
            }
            source.pass_over();
            watcher.token(source, terminal);
        }
    }
}
