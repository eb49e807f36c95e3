//! Texts that a regex matches.

use crate::sample::random::Random;
use regex_syntax::hir::{Class, Hir, HirKind};
use std::ops::{Range, RangeInclusive};

/// Once a match has this many bytes, it ends as soon as it can.
const MODEST_LENGTH: usize = 10;
/// Without an automaton, nothing has refused a regex such as `a{1000000000}`.
const MOST_REPEATS: usize = 100_000;
/// The characters that a reader likes, the best first. Numbers look better without a leading zero.
const FAVOURITES: [RangeInclusive<char>; 6] = ['a'..='z', '1'..='9', 'A'..='Z', '0'..='0', '!'..='~', ' '..=' '];

pub(super) enum Manner<'a> {
    /// The shortest match, of the plainest characters.
    Shortest,
    /// The same, with at least one round of each repetition until there is some text.
    Nonempty,
    /// A short match, of letters and digits where they fit.
    Readable(&'a mut Random),
    /// Of any characters.
    Wild(&'a mut Random),
}

#[derive(Default)]
pub(super) struct Match {
    pub text: Vec<u8>,
    /// The number and the place of each group.
    groups: Vec<(u32, Range<usize>)>,
}

enum Task<'a> {
    Write(&'a Hir),
    CloseGroup(u32, usize),
}

impl Match {
    /// Gives nothing for a regex that matches nothing, or only vast texts.
    pub fn of(regex: &Hir, mut manner: Manner<'_>) -> Option<Match> {
        let (mut found, mut tasks) = (Match::default(), vec![Task::Write(regex)]);
        let mut repeats_left = MOST_REPEATS;
        while let Some(task) = tasks.pop() {
            let regex = match task {
                Task::Write(regex) => regex,
                Task::CloseGroup(number, start) => {
                    found.groups.push((number, start..found.text.len()));
                    continue;
                }
            };
            let must_grow = matches!(manner, Manner::Nonempty) && found.text.is_empty();
            let random = match &mut manner {
                Manner::Readable(random) | Manner::Wild(random) if found.text.len() < MODEST_LENGTH => Some(random),
                _ => None,
            };
            match regex.kind() {
                HirKind::Empty | HirKind::Look(_) => {}
                HirKind::Literal(literal) => found.text.extend_from_slice(&literal.0),
                HirKind::Class(class) => found.push_member(class, &mut manner)?,
                HirKind::Capture(group) => {
                    tasks.extend([Task::CloseGroup(group.index, found.text.len()), Task::Write(&group.sub)]);
                }
                HirKind::Concat(parts) => tasks.extend(parts.iter().rev().map(Task::Write)),
                HirKind::Alternation(sides) => {
                    let length = |side: &&Hir| side.properties().minimum_len().unwrap_or(usize::MAX);
                    let shortest = || sides.iter().min_by_key(|side| (must_grow && length(side) == 0, length(side)));
                    // The longer sides tend to be escapes and rare forms.
                    let any = random.and_then(|random| if random.one_in(2) { random.pick(sides) } else { None });
                    tasks.push(Task::Write(any.or_else(shortest)?));
                }
                HirKind::Repetition(repetition) => {
                    let least = repetition.min as usize;
                    let most = repetition.max.map_or(usize::MAX, |most| most as usize).min(least + 3);
                    let count = match random {
                        Some(random) => least + random.up_to(most - least),
                        None => least.max(must_grow.into()).min(most),
                    };
                    repeats_left = repeats_left.checked_sub(count)?;
                    tasks.extend((0..count).map(|_| Task::Write(&repetition.sub)));
                }
            }
        }
        Some(found)
    }

    /// The plainest match that is not empty, if there is one.
    pub fn plainest(regex: &Hir) -> Option<Match> {
        let mut all = [Manner::Shortest, Manner::Nonempty].into_iter().filter_map(|manner| Match::of(regex, manner));
        all.find(|found| !found.text.is_empty())
    }

    /// The text that ends a token which this match opens, given the argument of its `#[until]`.
    pub fn closer(&self, template: &str) -> Vec<u8> {
        let (mut closer, mut rest) = (Vec::new(), template);
        while let Some((before, after)) = rest.split_once('$') {
            closer.extend_from_slice(before.as_bytes());
            rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
            match after[..after.len() - rest.len()].parse::<u32>() {
                Ok(0) => closer.extend_from_slice(&self.text),
                Ok(wanted) => {
                    let group = self.groups.iter().find(|(number, _)| *number == wanted);
                    closer.extend_from_slice(group.map_or(&[], |(_, range)| &self.text[range.clone()]));
                }
                Err(_) => {
                    closer.push(b'$');
                    rest = rest.strip_prefix('$').unwrap_or(rest);
                }
            }
        }
        closer.extend_from_slice(rest.as_bytes());
        closer
    }

    fn push_member(&mut self, class: &Class, manner: &mut Manner<'_>) -> Option<()> {
        match class {
            Class::Bytes(class) => {
                let ranges = class.iter().map(|range| range.start().into()..=range.end().into());
                self.text.push(u8::try_from(member(ranges, manner)?).ok()?);
            }
            Class::Unicode(class) => {
                let member = member(class.iter().map(|range| range.start()..=range.end()), manner)?;
                self.text.extend_from_slice(member.encode_utf8(&mut [0; 4]).as_bytes());
            }
        }
        Some(())
    }
}

/// A character of `ranges`, which ascend. It stands for a byte in a class of bytes.
fn member(ranges: impl Iterator<Item = RangeInclusive<char>>, manner: &mut Manner<'_>) -> Option<char> {
    // A class such as `\w` has hundreds of ranges, and the first hold all of ASCII.
    const MOST_RANGES: usize = 80;
    const MOST_OF_A_RANGE: usize = 256;
    let ranges: Vec<_> = ranges.take(MOST_RANGES).collect();
    let within = |liked: &RangeInclusive<char>| -> Vec<char> {
        let near = ranges.iter().take_while(|range| range.start() <= liked.end());
        near.flat_map(|range| *range.start().max(liked.start())..=*range.end().min(liked.end())).collect()
    };
    let mut pools = FAVOURITES.iter().map(within).filter(|pool| !pool.is_empty());
    let any = |random: &mut Random| {
        let range = random.pick(&ranges)?.clone();
        random.pick(&range.take(MOST_OF_A_RANGE).collect::<Vec<_>>()).copied()
    };
    match manner {
        Manner::Shortest | Manner::Nonempty => {
            pools.next().map(|pool| pool[0]).or(ranges.first().map(|one| *one.start()))
        }
        Manner::Wild(random) => any(random),
        Manner::Readable(random) => {
            let Some(best) = pools.next() else { return any(random) };
            let pool = if random.one_in(8) { pools.next().unwrap_or(best) } else { best };
            random.pick(&pool).copied()
        }
    }
}

impl From<Vec<u8>> for Match {
    fn from(text: Vec<u8>) -> Self {
        Self { text, groups: Vec::new() }
    }
}
