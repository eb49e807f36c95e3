//! Strings that have lost a quote, where the parser stops before the lexer sees anything wrong.
//!
//! From there on the lexer takes text for code and code for text, which would give an error for each string.

use super::history::RecordId;
use super::openers::is_line_break;
use super::reader::Reader;
use super::wording::Class;
use crate::Report;
use crate::engine::Cursor;
use crate::lexer::lexeme::{Kind, Lexeme};
use crate::lexer::lines::LineEvent;
use crate::lexer::modes::Place;
use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

/// The text of a string may pass for this many tokens before the error shows.
const TOKENS_BACK: usize = 4;
/// An odd quote is sought in this many lexemes after the error, if there is any quote in so many bytes.
const LEXEMES_AHEAD: usize = 64;
const BYTES_AHEAD: usize = 160;
/// So many places in a string are tried for its lost quote.
const MOST_PLACES: usize = 256;
const QUOTES: &[u8] = b"\"'`";

/// A string that is never closed.
#[derive(Clone, Copy)]
struct Odd {
    kind: Kind,
    quote: usize,
    end: usize,
}

impl Reader<'_> {
    /// The error of a string about `lexeme` that has lost a quote, if there is one, and the cursor after it.
    pub fn lost_quote<'s>(
        &mut self,
        source: &'s [u8],
        cursor: Cursor,
        lexeme: &Lexeme,
    ) -> Option<(Report<'s>, Cursor)> {
        if !self.origin.is_text() {
            return None;
        }
        let odd = self.odd_quote(cursor);
        self.wrong_end(source, lexeme, odd).or_else(|| self.lost_opener(source, cursor, odd?))
    }

    /// The error of a recent string that ends at a quote which was not meant to end it.
    fn wrong_end<'s>(&mut self, source: &'s [u8], lexeme: &Lexeme, odd: Option<Odd>) -> Option<(Report<'s>, Cursor)> {
        let (id, opener) =
            self.history.recent().take(TOKENS_BACK).find_map(|id| Some((id, self.opening_quote(id)?)))?;
        let record = self.history.get(id).clone();
        let (kind, Range { start, end }) = (Kind::Token(record.terminal), record.range);
        let odd = odd.filter(|odd| odd.kind == kind);
        if odd.is_none() && !self.words.source.get(end).is_some_and(u8::is_ascii_alphanumeric) {
            return None;
        }
        let whole = self.stepper.take(record.before, &string(kind, start..end), usize::MAX)?;
        let (unclosed, remark, after) = if let Some(after) = self.true_end(whole, kind, opener + 1..end) {
            (start..opener + 1, "this seems to begin the next one", after)
        } else {
            // As in `'it's'`, a quote is one too many.
            let odd = odd.filter(|_| lexeme.start == end)?;
            let after = self.before_swallowed_code(moved(whole, odd.end), odd.quote + 1);
            (odd.quote..odd.quote + 1, "this ends the one before, perhaps too early", after)
        };
        let token = string(kind, start..after.place.at);
        let after = self.take(record.before, &token)?;
        self.go_back(id);
        self.record(record.before, &token, after);
        Some((self.never_closed(source, unclosed, kind).label(end - 1..end, remark), after))
    }

    /// The error of a string that `odd` was meant to end, and that begins at `cursor` or just before.
    fn lost_opener<'s>(&mut self, source: &'s [u8], cursor: Cursor, odd: Odd) -> Option<(Report<'s>, Cursor)> {
        let (Odd { kind, quote, .. }, words) = (odd, self.words);
        let recent = self.history.recent().take(TOKENS_BACK).map(|id| (Some(id), self.history.get(id).before));
        let is_on_line = |at| !words.text(&(at..quote)).iter().any(is_line_break);
        let starts: Vec<_> = recent.take_while(|(_, before)| is_on_line(before.place.at)).collect();
        let token = |before: Cursor| string(kind, before.place.at..quote + 1);
        // At the quote itself, the lexer's own error says enough.
        let starts = Some((None, cursor)).into_iter().chain(starts).filter(|_| cursor.place.at < quote);
        let (starts, ends): (Vec<_>, Vec<_>) =
            starts.filter_map(|start| Some((start, self.take(start.1, &token(start.1))?))).unzip();
        let (mut mender, stepper) = self.mender();
        let (best, _) = mender.furthest(stepper, &ends, quote + 1).filter(|(_, reach)| reach.succeeds)?;
        let ((id, before), after) = (starts[best], ends[best]);
        if let Some(id) = id {
            self.go_back(id);
        }
        self.record(before, &token(before), after);
        let message = format!("this {} has no opening quote", words.bare_name(kind));
        Some((Report::new(source, before.place.at..quote + 1, message), after))
    }

    /// The first quote of an earlier token, if that is a string.
    fn opening_quote(&self, id: RecordId) -> Option<usize> {
        let record = Some(self.history.get(id)).filter(|record| self.words.class(record.terminal) == Class::Other)?;
        let (last, rest) = self.words.text(&record.range).split_last().filter(|(last, _)| QUOTES.contains(last))?;
        Some(record.range.start + rest.iter().position(|byte| byte == last)?)
    }

    /// The string that is never closed on the rest of the line. A line break in a token does not count.
    fn odd_quote(&mut self, mut cursor: Cursor) -> Option<Odd> {
        let (words, mode) = (self.words, self.stepper.modes.current(cursor.place.modes));
        let line = words.source.get(cursor.place.at..)?.iter().take(BYTES_AHEAD);
        line.take_while(|byte| !is_line_break(byte)).find(|byte| QUOTES.contains(byte))?;
        for _ in 0..LEXEMES_AHEAD {
            let lexeme = self.stepper.best(cursor.place);
            let skipped = cursor.place.at..if lexeme.kind == Kind::Blank { lexeme.end } else { lexeme.start };
            if lexeme.end <= cursor.place.at || words.text(&skipped).iter().any(is_line_break) {
                break;
            }
            if lexeme.kind == Kind::Rejected && words.source.get(lexeme.start).is_some_and(|byte| QUOTES.contains(byte))
            {
                let broken = self.origin.broken(lexeme.start, lexeme.start, mode).filter(|one| one.flaw.is_none())?;
                return Some(Odd { kind: broken.kind, quote: lexeme.start, end: broken.end });
            }
            cursor.place.at = lexeme.end;
        }
        None
    }

    /// Where the code goes on `inside` a string, if its last quote begins another and the parse gets past that.
    fn true_end(&mut self, whole: Cursor, kind: Kind, inside: Range<usize>) -> Option<Cursor> {
        let next = Some(self.stepper.best(moved(whole, inside.end - 1).place)).filter(|next| next.kind == kind)?;
        let cursors: Vec<_> = self.gaps(inside).take(MOST_PLACES).map(|at| moved(whole, at)).collect();
        let (mut mender, stepper) = self.mender();
        mender.furthest(stepper, &cursors, next.start).filter(|(_, reach)| reach.succeeds).map(|(at, _)| cursors[at])
    }

    /// `after` stands at the end of the line that an open string has swallowed. Its last part, from `earliest` at
    /// most, may be code, as in `f("a, 1);`.
    pub fn before_swallowed_code(&mut self, after: Cursor, earliest: usize) -> Cursor {
        let end = after.place.at;
        let gaps = self.gaps(earliest.max(end.saturating_sub(BYTES_AHEAD))..end);
        let cursors: Vec<_> = gaps.chain([end]).map(|at| moved(after, at)).collect();
        let (mut mender, stepper) = self.mender();
        mender.furthest(stepper, &cursors, end).map_or(after, |(at, _)| cursors[at])
    }

    /// The positions in `range` at which a string may have been meant to end.
    fn gaps(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        let is_gap = |byte: &u8| byte.is_ascii_punctuation() || byte.is_ascii_whitespace();
        range.filter(move |&at| self.words.source.get(at).is_some_and(is_gap))
    }
}

/// A token of `kind` that the lexer has not found.
pub fn string(kind: Kind, range: Range<usize>) -> Lexeme {
    Lexeme { event: LineEvent::Token(0), ..Lexeme::plain(kind, range.start, range.end) }
}

fn moved(cursor: Cursor, at: usize) -> Cursor {
    Cursor { place: Place { at, ..cursor.place }, ..cursor }
}
