//! Tokens that are lost after a blank, because the pattern that skips the blank goes on over them.

use super::alphabet::{Alphabet, ClassId};
use super::determinize::{Dfa, DfaId};
use super::rivals::{as_written, quoted};
use crate::collections::Id;
use crate::diagnostic::Diagnostic;
use crate::lean::{Collection, Gather, Set};
use crate::lower::{Lexicon, PatternId};

const BLANKS: [u8; 3] = [b' ', b'\t', b'\r'];
/// Pairs of states can be many, and a short text shows this mistake.
const MOST_READINGS: usize = 2000;

/// One text, read alone and read after a blank.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Reading {
    alone: DfaId,
    after_blank: DfaId,
    /// The longest match after the blank, if that is skipped and takes some of the text.
    skip: Option<PatternId>,
}

/// A token, and a text of it that `skip` takes after a blank.
struct Loss {
    token: PatternId,
    skip: PatternId,
    text: Vec<ClassId>,
}

struct Search<'a> {
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    lexicon: &'a Lexicon,
}

pub(super) fn warnings(dfa: &Dfa, alphabet: &Alphabet, lexicon: &Lexicon) -> Vec<Diagnostic> {
    let search = Search { dfa, alphabet, lexicon };
    let (mut warnings, mut warned) = (Vec::new(), Set::default());
    for &start in &dfa.starts[..lexicon.modes.len() * 2] {
        for blank in BLANKS {
            let losses = search.losses(start, alphabet.class(blank.into()));
            for loss in losses.iter().filter(|loss| warned.insert(loss.token)) {
                warnings.push(search.warning(loss, blank));
            }
        }
    }
    warnings
}

impl Search<'_> {
    fn winner(&self, state: DfaId) -> Option<PatternId> {
        self.dfa.states[state].winners.first().copied()
    }

    fn is_skip(&self, pattern: PatternId) -> bool {
        self.lexicon.patterns[pattern].terminal.is_none()
    }

    fn step(&self, from: Reading, class: usize) -> Reading {
        let after_blank = self.dfa.states[from.after_blank].moves[class];
        let skip = match self.winner(after_blank) {
            Some(winner) => Some(winner).filter(|&winner| self.is_skip(winner)),
            None => from.skip,
        };
        Reading { alone: self.dfa.states[from.alone].moves[class], after_blank, skip }
    }

    /// Breadth first, so that each token's first loss has a shortest text.
    fn losses(&self, start: DfaId, blank: ClassId) -> Vec<Loss> {
        let after_blank = self.dfa.states[start].moves[blank.index()];
        if !self.winner(after_blank).is_some_and(|winner| self.is_skip(winner)) {
            return Vec::new();
        }
        let first = Reading { alone: start, after_blank, skip: None };
        let (mut readings, mut seen) = (vec![(first, Vec::new())], Set::default());
        let (mut losses, mut survivors) = (Vec::new(), None);
        for next in 0..MOST_READINGS {
            let Some((reading, text)) = readings.get(next).cloned() else { break };
            if let (Some(token), Some(skip)) = (self.winner(reading.alone), reading.skip)
                && !self.is_skip(token)
            {
                // A pattern such as `[^ ]+` happens to match a line break first, and does well without it.
                let is_taken_whole = self.winner(reading.after_blank).is_some();
                if is_taken_whole || !survivors.get_or_insert_with(|| self.survivors(first)).contains(&token) {
                    losses.push(Loss { token, skip, text: text.clone() });
                }
            }
            for class in 0..self.alphabet.classes() {
                if self.dfa.states[reading.alone].moves[class] == DfaId::DEAD {
                    continue;
                }
                let longer = self.step(reading, class);
                if (longer.after_blank != DfaId::DEAD || longer.skip.is_some()) && seen.insert(longer) {
                    readings.push((longer, [&text[..], &[ClassId::new(class)]].concat()));
                }
            }
        }
        losses
    }

    /// The patterns that match some text whose first character is not skipped with the blank.
    fn survivors(&self, first: Reading) -> Set<PatternId> {
        let openings = (0..self.alphabet.classes()).map(|class| self.step(first, class));
        let mut pending: Vec<DfaId> = openings.filter(|next| next.skip.is_none()).map(|next| next.alone).gather();
        let (mut is_seen, mut survivors) = (self.dfa.states.map(|_| false), Set::default());
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_seen[state], true) {
                survivors.add_all(self.winner(state));
                pending.extend_from_slice(&self.dfa.states[state].moves);
            }
        }
        survivors
    }

    fn warning(&self, loss: &Loss, blank: u8) -> Diagnostic {
        let (token, skip) = (&self.lexicon.patterns[loss.token], &self.lexicon.patterns[loss.skip]);
        let units = loss.text.iter().map(|&class| self.alphabet.samples[class]);
        let text = quoted([blank.into()].into_iter().chain(units), self.lexicon.is_bytes);
        let message = format!("the token `{}` is lost after a blank", as_written(token));
        let warning = Diagnostic::warning(token.span, message)
            .note(format!("the longest match wins, so in {text} the skipped text does not end with the blank"));
        match skip.is_implicit {
            true => warning.help("say what to skip, as in `match { r\"[ \\t]+\" => { }, _ }`"),
            false => warning
                .label(skip.span, "this skips it")
                .help("skip blanks with a pattern that cannot go on into the token, such as `r\"[ \\t]+\"`"),
        }
    }
}
