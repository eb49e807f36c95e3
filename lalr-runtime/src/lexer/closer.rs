//! `#[until]`: the closer that an opener asks for, and where it first stands.

use super::automaton::{Automaton, CloserPart, Probe};
use super::input::Input;
use super::tables::NO_MATCH;
use crate::interner::Interner;
use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

/// Doing a search of up to this many bytes again costs less than remembering it.
const SHORT_SEARCH: usize = 256;

/// The closer of one pattern.
#[derive(Clone, Copy)]
pub(super) struct Closer<'a> {
    pub outcome: usize,
    pub parts: &'a [CloserPart<'a>],
    pub ignores_case: bool,
    pub probes: Option<&'a dyn Automaton>,
}

/// The last long search for each closer. A token that forks leaves the openers inside it to be read too.
#[derive(Clone, Default)]
pub(super) struct Searches {
    /// The outcome of each, and a hash of its closer.
    keys: Interner<2>,
    searches: Vec<Search>,
}

#[derive(Clone)]
struct Search {
    closer: Vec<u8>,
    from: usize,
    found: Option<usize>,
}

impl Searches {
    /// The end of the first closer after `opener`. The time is linear in the opener and the text that is passed.
    pub fn end_of<I: Input + ?Sized>(&mut self, closer: Closer<'_>, input: &I, opener: Range<usize>) -> Option<usize> {
        let (text, from, bytes) = (closer.text(input, opener.clone())?, opener.end, input.bytes());
        let key = [closer.outcome, text.iter().fold(0, |hash: usize, &byte| hash.wrapping_mul(257) ^ byte as usize)];
        if let Some(known) = self.keys.find(key).map(|number| &self.searches[number])
            && known.from <= from
            && known.found.is_none_or(|end| from + text.len() <= end)
            && known.closer == *text
        {
            return known.found;
        }
        let found = closer.first_end(&text, &bytes[from..]).map(|length| from + length);
        if found.unwrap_or(bytes.len()) - from > SHORT_SEARCH {
            let search = Search { closer: text.into_owned(), from, found };
            match self.keys.intern(key) {
                (_, true) => self.searches.push(search),
                (number, false) => self.searches[number] = search,
            }
        }
        found
    }
}

impl<'a> Closer<'a> {
    #[inline]
    fn fold(self, byte: u8) -> u8 {
        if self.ignores_case { byte.to_ascii_lowercase() } else { byte }
    }

    /// The text, if it is the same for every opener and in only one case.
    #[inline]
    fn fixed(self) -> Option<&'a [u8]> {
        if let ([CloserPart::Text(text)], false) = (self.parts, self.ignores_case) {
            Some(text.as_bytes())
        } else {
            None
        }
    }

    /// The text that `opener` asks for.
    fn text<I: Input + ?Sized>(self, input: &I, opener: Range<usize>) -> Option<Cow<'a, [u8]>> {
        if let Some(text) = self.fixed() {
            return Some(Cow::Borrowed(text));
        }
        let mut closer = Vec::new();
        for part in self.parts {
            closer.extend_from_slice(match *part {
                CloserPart::Text(text) => text.as_bytes(),
                CloserPart::Group { before, inside, rest_reversed, after_reversed } => {
                    let cuts = Cuts { probes: self.probes?, input, end: opener.end };
                    let start = cuts.last(opener.start, before, rest_reversed)?;
                    &input.bytes()[start..cuts.last(start, inside, after_reversed)?]
                }
            });
        }
        closer.iter_mut().for_each(|byte| *byte = self.fold(*byte));
        Some(Cow::Owned(closer))
    }

    /// The end of the first `text` in `rest`.
    #[inline]
    fn first_end(self, text: &[u8], rest: &[u8]) -> Option<usize> {
        // The grammar bounds the length of a fixed one, so the plain search is linear too, and needs no memory.
        if let Some([first, ..]) = self.fixed() {
            return Some(
                rest.windows(text.len()).position(|window| window[0] == *first && window == text)? + text.len(),
            );
        }
        first_end(text, rest.iter().map(|&byte| self.fold(byte)))
    }
}

/// The ways to cut a text that ends at `end` in two.
struct Cuts<'a, I: ?Sized> {
    probes: &'a dyn Automaton,
    input: &'a I,
    end: usize,
}

impl<I: Input + ?Sized> Cuts<'_, I> {
    /// The last position up to which `left` matches from `start`, and from which `right_reversed` matches to the end.
    fn last(&self, start: usize, left: Probe, right_reversed: Probe) -> Option<usize> {
        let probes = self.probes;
        let mut left_ends = vec![false; self.end - start + 1];
        let (mut state, mut at) = (probes.root(left.root), start);
        left_ends[0] = left.can_be_empty;
        while at < self.end {
            let (unit, length) = self.input.unit(at)?;
            (state, at) = (probes.next(state, probes.class(unit)), at + length);
            left_ends[at - start] = probes.outcome(state) != NO_MATCH;
        }
        let (mut state, mut matches) = (probes.root(right_reversed.root), right_reversed.can_be_empty);
        while !(matches && left_ends[at - start]) {
            at = Some(at).filter(|&at| at > start).map(|at| self.input.unit_before(at))?;
            state = probes.next(state, probes.class(self.input.unit(at)?.0));
            matches = probes.outcome(state) != NO_MATCH;
        }
        Some(at)
    }
}

/// The end of the first `needle` in `text`, by Knuth, Morris and Pratt.
fn first_end(needle: &[u8], mut text: impl Iterator<Item = u8>) -> Option<usize> {
    // For each start of the needle, the length of the longest shorter start that it ends in.
    let mut borders = vec![0; needle.len() + 1];
    let longer = |borders: &[usize], mut matched: usize, byte: u8| {
        while matched > 0 && needle[matched] != byte {
            matched = borders[matched];
        }
        matched + usize::from(needle[matched] == byte)
    };
    for length in 2..borders.len() {
        borders[length] = longer(&borders, borders[length - 1], needle[length - 1]);
    }
    let (mut matched, mut at) = (0, 0);
    while matched < needle.len() {
        matched = longer(&borders, matched, text.next()?);
        at += 1;
    }
    Some(at)
}
