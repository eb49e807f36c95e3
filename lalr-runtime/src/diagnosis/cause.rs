//! The likeliest cause of a syntax error.

use super::history::RecordId;
use super::openers::Mismatch;
use super::reader::{Reader, Supplied};
use super::wording::{Class, Role};
use crate::engine::Cursor;
use crate::lexer::lexeme::{Kind, Lexeme};
use crate::lexer::modes::ModeStack;
use crate::lexer::tables::ModeChange;
use crate::machine::Terminal;
use crate::order::Order;
use crate::repair::{Hindsight, SingleEdit, Slip, Step};
use alloc::vec::Vec;
use core::ops::Range;

/// Past this many errors, nobody reads closely, and a cause is sought only at the token that does not fit.
const THOROUGH_ERRORS: usize = 1000;

/// If more keywords and closers than this would mend the input further back, none is worth naming.
const MOST_EARLIER: usize = 2;

/// What a search has found out about an error, and how the parse gets past it.
#[derive(Default)]
pub struct Cause {
    /// The tokens that mend the input if they stand at the error, best first.
    pub menders: Vec<Terminal>,
    /// The keywords and closers that mend it as well if they stand somewhere before the error.
    pub earlier_menders: Vec<Terminal>,
    /// The one edit that mends it, if there is one.
    pub edit: Option<Edit>,
    /// Set if the edit removes an opener that, by the indentation, has rather lost its closer.
    pub mismatch: Option<Mismatch>,
    /// Whether a name in place of the token would do, and no token before it would.
    pub wants_name: bool,
    pub supplied: Vec<Supplied>,
    /// Whether the edit is just where the last error was dealt with, so that both are one.
    pub is_sequel: bool,
    /// Where the parse goes on, unless nothing completes the input.
    pub next: Option<Cursor>,
}

/// What an edit says of the mistake. Of edits that do equally well, the first kind is taken, and then the nearest.
///
/// A guess is a token that makes up content, such as a name or an opener.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Explanation {
    Slip,
    Missing,
    Extra,
    MissingGuess,
    KeywordAsName,
    EarlierMissing,
    PossibleSlip,
    EarlierExtra,
    Wrong,
    WrongGuess,
    EarlierGuess,
    EarlierWrong,
}

pub struct Edit {
    pub explanation: Explanation,
    /// The token that goes, or that the new one stands before.
    pub at: Range<usize>,
    /// Where the token before that ends.
    pub last_end: usize,
    pub inserts: Option<Terminal>,
    /// Whether it is before the token that does not fit.
    pub is_earlier: bool,
    /// Whether no edit of another token does as well.
    pub is_clear: bool,
}

impl Reader<'_> {
    /// Finds the cause of the error at `lexeme`, which has `errors` before it, and mends it.
    pub fn mend(&mut self, mut cursor: Cursor, lexeme: &Lexeme, errors: usize) -> Cause {
        let (has_ended, earlier) = (
            lexeme.kind == Kind::Token(Terminal::END),
            if errors < THOROUGH_ERRORS { self.history.places() } else { Vec::new() },
        );
        if has_ended {
            cursor.place.modes = ModeStack::EMPTY;
        }
        let mut places = Vec::from([cursor]);
        places.extend(earlier.iter().map(|&id| self.history.get(id).before));
        let (mut mender, stepper) = self.mender();
        let Hindsight { edits, line_end } = mender.look_back(stepper, &places, has_ended);
        if let Some((place, steps)) = line_end {
            let from = place.checked_sub(1).map_or(cursor, |at| self.go_back(earlier[at]));
            let cause = self.mend_by_steps(from, &steps);
            return if place == 0 { cause } else { Cause { menders: Vec::new(), ..cause } };
        }
        let best = edits.iter().map(|edit| edit.reach).max().filter(|best| best.succeeds);
        let is_at_keyword =
            matches!(lexeme.kind, Kind::Token(token) if self.words.is_keyword(token, &self.origin.range(lexeme)));
        let winners = edits.into_iter().filter(|edit| Some(edit.reach) == best);
        let mut edits: Vec<_> = winners.map(|edit| (self.explanation(&edit, is_at_keyword), edit)).collect();
        edits.order_by_key(|(explanation, edit)| (*explanation, edit.place));
        // An input that is cut off lacks closers, even if some odd edit far before would do.
        match edits.first().filter(|(explanation, _)| !has_ended || *explanation <= Explanation::EarlierExtra) {
            Some(&(explanation, first)) => {
                let cause = self.mend_by(&edits, (cursor, lexeme), first.place.checked_sub(1).map(|at| earlier[at]));
                if cause.wants_name || explanation == Explanation::Slip && first.place == 0 {
                    return cause;
                }
                Cause { earlier_menders: self.earlier_menders(&edits, &places), ..cause }
            }
            None => self.mend_by_several(cursor, lexeme),
        }
    }

    fn explanation(&self, edit: &SingleEdit, is_at_keyword: bool) -> Explanation {
        let insertion = edit.inserted.map(|index| self.insertions[index]);
        let (is_guess, is_earlier) = (insertion.is_some_and(|one| one.is_guess), edit.place > 0);
        let is_name = insertion.is_some_and(|one| self.words.class(Terminal(one.terminal)) == Class::Name);
        let is_keyword = || insertion.is_some_and(|one| self.words.spells_word(Terminal(one.terminal)));
        match (insertion, edit.deleted) {
            // One sign often does for another by chance, so a token that is missing is likelier.
            _ if edit.slip == Slip::Likely && is_earlier && !is_keyword() => Explanation::PossibleSlip,
            _ if edit.slip == Slip::Likely => Explanation::Slip,
            (Some(_), None) if is_earlier && is_guess => Explanation::EarlierGuess,
            (Some(_), None) if is_earlier => Explanation::EarlierMissing,
            (None, _) if is_earlier => Explanation::EarlierExtra,
            _ if is_earlier => Explanation::EarlierWrong,
            (Some(_), None) if is_guess => Explanation::MissingGuess,
            (Some(_), None) => Explanation::Missing,
            (None, _) => Explanation::Extra,
            _ if is_name && is_at_keyword => Explanation::KeywordAsName,
            _ if edit.slip == Slip::Possible => Explanation::PossibleSlip,
            _ if is_guess => Explanation::WrongGuess,
            _ => Explanation::Wrong,
        }
    }

    /// The keywords and closers that `edits` insert before the error, and not at it, if they are few.
    fn earlier_menders(&mut self, edits: &[(Explanation, SingleEdit)], places: &[Cursor]) -> Vec<Terminal> {
        if edits.iter().all(|(_, edit)| edit.place == 0) {
            return Vec::new();
        }
        let insertions = edits.iter().filter(|(_, edit)| edit.deleted.is_none());
        let (here, earlier): (Vec<_>, Vec<_>) = insertions
            .filter_map(|(_, edit)| Some((edit.place, Terminal(self.insertions[edit.inserted?].terminal))))
            .partition(|&(place, _)| place == 0);
        let mut menders = Vec::new();
        for (place, terminal) in earlier {
            if menders.contains(&terminal) || here.contains(&(0, terminal)) {
                continue;
            }
            // What mends the input on the spot leaves little doubt, so only a closer is told beside it.
            let is_telling = here.is_empty() && self.words.spells_word(terminal);
            if is_telling || matches!(self.role_at(places[place], terminal), Role::Closer(_)) {
                menders.push(terminal);
            }
        }
        if menders.len() <= MOST_EARLIER { menders } else { Vec::new() }
    }

    /// Makes the first of `edits`, which is at the error or before the `earlier` token.
    fn mend_by(
        &mut self,
        edits: &[(Explanation, SingleEdit)],
        (cursor, lexeme): (Cursor, &Lexeme),
        earlier: Option<RecordId>,
    ) -> Cause {
        let ((explanation, first), insertions) = (edits[0], self.insertions);
        let terminal = |edit: &SingleEdit| Some(Terminal(insertions[edit.inserted?].terminal));
        let of_kind = |kinds: &[Explanation]| -> Vec<Terminal> {
            let found = edits.iter().filter(|(kind, edit)| kinds.contains(kind) && edit.place == 0);
            found.filter_map(|(_, edit)| terminal(edit)).collect()
        };
        let missing = of_kind(&[Explanation::Missing, Explanation::MissingGuess]);
        let wants_name = missing.is_empty()
            && explanation != Explanation::Slip
            && !of_kind(&[Explanation::KeywordAsName]).is_empty();
        let menders = match explanation {
            Explanation::Slip if earlier.is_none() => [Vec::from_iter(terminal(&first)), missing].concat(),
            // Many openers would do, and mean nothing.
            Explanation::WrongGuess => {
                let mut guesses = of_kind(&[Explanation::WrongGuess]);
                guesses.retain(|&guess| self.words.class(guess) != Class::Literal);
                guesses
            }
            // Where a token is one too many, any that may be added mends the input in its place.
            Explanation::Extra => missing,
            _ if missing.is_empty() && !wants_name => of_kind(&[Explanation::PossibleSlip, Explanation::Wrong]),
            _ => missing,
        };
        let mut rivals = edits.iter().filter(|(_, other)| other.place == first.place);
        let is_clear = match explanation {
            Explanation::Slip | Explanation::PossibleSlip => {
                rivals.all(|(kind, other)| *kind != explanation || terminal(other) == terminal(&first))
            }
            _ => rivals.all(|(_, other)| other.deleted.is_some() || terminal(other) == terminal(&first)),
        };
        let at = earlier.map_or_else(|| self.origin.range(lexeme), |id| self.history.get(id).range.clone());
        let mismatch = self.mismatches.of_opener(&at).filter(|_| explanation == Explanation::EarlierExtra);
        let from = earlier.map_or(cursor, |id| self.go_back(id));
        let (last_end, is_sequel) = (self.history.last_end(), self.history.unsettled() == 0);
        let edit =
            Edit { explanation, at, last_end, inserts: terminal(&first), is_earlier: earlier.is_some(), is_clear };
        let has_ended = earlier.is_none() && lexeme.kind == Kind::Token(Terminal::END);
        let insertion = first.inserted.map(|index| Step::Insert {
            index,
            terminal: Terminal(insertions[index].terminal),
            change: if has_ended { ModeChange::Stay } else { insertions[index].change },
        });
        let steps: Vec<_> = first.deleted.map(Step::Delete).into_iter().chain(insertion).collect();
        let (next, supplied) = self.follow(from, &steps);
        let (edit, next) = (Some(edit), Some(next));
        Cause { menders, edit, mismatch, wants_name, supplied, is_sequel, next, ..Cause::default() }
    }

    fn mend_by_several(&mut self, cursor: Cursor, lexeme: &Lexeme) -> Cause {
        let (has_ended, is_sequel) = (lexeme.kind == Kind::Token(Terminal::END), self.history.unsettled() == 0);
        let (mut mender, stepper) = self.mender();
        let Some(steps) = mender.search(stepper, cursor, has_ended) else {
            // Tokens are then dropped until one fits.
            let next = (!has_ended).then(|| self.leave_out(cursor, &lexeme.deleted(true)));
            self.budget.earn();
            return Cause { is_sequel, next, ..Cause::default() };
        };
        self.mend_by_steps(cursor, &steps)
    }

    fn mend_by_steps(&mut self, cursor: Cursor, steps: &[Step]) -> Cause {
        let is_sequel = self.history.unsettled() == 0;
        let menders = match steps.last() {
            Some(&Step::Insert { index, terminal, .. }) if !self.insertions[index].is_guess => Vec::from([terminal]),
            _ => Vec::new(),
        };
        let (next, supplied) = self.follow(cursor, steps);
        Cause { menders, supplied, is_sequel, next: Some(next), ..Cause::default() }
    }
}
