//! `#[until]`: the closer that an opener asks for, and where it first stands.

use super::automaton::{Automaton, CloserPart, Probe};
use super::input::Input;
use super::tables::NO_MATCH;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

/// The end of the first closer after `opener`. The time is linear in the opener and the text that is passed.
pub(super) fn end<I: Input + ?Sized>(
    parts: &[CloserPart<'_>],
    ignores_case: bool,
    probes: Option<&dyn Automaton>,
    input: &I,
    opener: Range<usize>,
) -> Option<usize> {
    let rest = &input.bytes()[opener.end..];
    // The grammar bounds the length of this one, so the plain search is linear too, and needs no memory.
    if let ([CloserPart::Text(text)], false) = (parts, ignores_case)
        && let closer @ [first, ..] = text.as_bytes()
    {
        let start = rest.windows(closer.len()).position(|window| window[0] == *first && window == closer)?;
        return Some(opener.end + start + closer.len());
    }
    let mut closer = Vec::new();
    for part in parts {
        closer.extend_from_slice(match *part {
            CloserPart::Text(text) => text.as_bytes(),
            CloserPart::Group { before, inside, rest_reversed, after_reversed } => {
                let cuts = Cuts { probes: probes?, input, end: opener.end };
                let start = cuts.last(opener.start, before, rest_reversed)?;
                &input.bytes()[start..cuts.last(start, inside, after_reversed)?]
            }
        });
    }
    let fold = |byte: &u8| if ignores_case { byte.to_ascii_lowercase() } else { *byte };
    closer.iter_mut().for_each(|byte| *byte = fold(byte));
    first_end(&closer, rest.iter().map(fold)).map(|length| opener.end + length)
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
