//! One attempt at a text for some tokens.

use super::spacing::{Lines, are_close};
use super::vocabulary::Vocabulary;
use crate::collections::Set;
use crate::grammar::TerminalId;
use crate::lower::{ModeChange, ModeId, PatternId};
use crate::sample::random::Random;
use std::collections::VecDeque;
use std::ops::Range;

/// How many stacks of modes are looked at, on the way to one that has a token.
const MOST_STACKS: usize = 256;

/// How a token and the gap before it are written.
#[derive(Clone, Copy)]
pub(super) struct Style {
    pub seed: u64,
    pub gap: Gap,
    /// Whether the token may have any characters.
    pub is_wild: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gap {
    /// A space, except beside punctuation.
    Neat,
    Space,
    Nothing,
    /// A match of some pattern that is skipped, such as a comment.
    Skipped,
    /// Any of these, other white space, or a text that some pattern looks for after its match.
    Any,
}

#[derive(Default)]
pub(super) struct Draft {
    pub text: Vec<u8>,
    /// The place of each token, up to the first that no mode within reach has. A token of `layout` has none.
    pub places: Vec<Option<Range<usize>>>,
}

struct Pen<'a> {
    vocabulary: &'a Vocabulary<'a>,
    draft: Draft,
    /// The modes that are pushed.
    modes: Vec<ModeId>,
    lines: Lines,
    /// The place of the last token, or of skipped text that changed the mode.
    last: Option<Range<usize>>,
}

impl Draft {
    /// `styles` has one more for the end.
    pub fn new(vocabulary: &Vocabulary<'_>, tokens: &[TerminalId], styles: &[Style]) -> Self {
        let mut pen =
            Pen { vocabulary, draft: Draft::default(), modes: Vec::new(), lines: Lines::default(), last: None };
        if tokens.iter().zip(styles).all(|(&token, &style)| pen.write(token, style).is_some()) {
            pen.finish(styles[tokens.len()]);
        }
        pen.draft
    }
}

impl Pen<'_> {
    fn write(&mut self, token: TerminalId, style: Style) -> Option<()> {
        let (vocabulary, random) = (self.vocabulary, &mut Random::new(style.seed));
        if self.lines.take_mark(vocabulary.rules.layout.as_ref(), token) {
            self.draft.places.push(None);
            return Some(());
        }
        let patterns = |modes: &[ModeId]| -> Vec<PatternId> {
            vocabulary.of_tokens[token].iter().copied().filter(|&id| after(vocabulary, modes, id).is_some()).collect()
        };
        self.skip_until(|modes| !patterns(modes).is_empty(), style, random)?;
        let pattern = *random.pick(&patterns(&self.modes))?;
        let text = vocabulary.text(pattern, style.is_wild, random)?;
        match self.lines.start_line() {
            Some(depth) => self.break_line(depth),
            None => self.separate(&text, style.gap, random),
        }
        self.put(pattern, &text)?;
        self.draft.places.push(self.last.clone());
        Some(())
    }

    fn finish(&mut self, style: Style) {
        let (may_end, random) = (&self.vocabulary.rules.may_end, &mut Random::new(style.seed));
        self.skip_until(|modes| modes.iter().all(|mode| may_end.contains(mode)), style, random);
        if matches!(style.gap, Gap::Skipped | Gap::Any) {
            self.separate(b"", style.gap, random);
        }
    }

    fn mode(&self) -> ModeId {
        self.modes.last().copied().unwrap_or(ModeId::DEFAULT)
    }

    fn put(&mut self, pattern: PatternId, text: &[u8]) -> Option<()> {
        self.modes = after(self.vocabulary, &self.modes, pattern)?;
        let start = self.draft.text.len();
        self.draft.text.extend_from_slice(text);
        self.last = Some(start..self.draft.text.len());
        Some(())
    }

    /// Writes the fewest skipped texts that push and pop their way to a stack of modes that `is_goal`.
    fn skip_until(&mut self, is_goal: impl Fn(&[ModeId]) -> bool, style: Style, random: &mut Random) -> Option<()> {
        if is_goal(&self.modes) {
            return Some(());
        }
        let (mut queue, mut seen) = (VecDeque::from([(self.modes.clone(), Vec::new())]), Set::default());
        let way = loop {
            let (modes, way) = queue.pop_front().filter(|_| seen.len() < MOST_STACKS)?;
            if is_goal(&modes) {
                break way;
            }
            let mut skips = self.vocabulary.skips[modes.last().copied().unwrap_or(ModeId::DEFAULT)].clone();
            let first = random.up_to(skips.len());
            skips.rotate_left(first);
            for skip in skips {
                if let Some(next) = after(self.vocabulary, &modes, skip).filter(|next| seen.insert(next.clone())) {
                    queue.push_back((next, [&way[..], &[skip]].concat()));
                }
            }
        };
        for skip in way {
            let text = self.vocabulary.text(skip, style.is_wild, random)?;
            self.separate(&text, style.gap, random);
            self.put(skip, &text)?;
        }
        Some(())
    }

    fn first_blank<'t>(&self, texts: &[&'t str]) -> Option<&'t str> {
        texts.iter().copied().find(|text| self.vocabulary.is_blank(self.mode(), text))
    }

    fn break_line(&mut self, depth: usize) {
        if self.last.is_some() {
            self.draft.text.extend(self.first_blank(&["\n", "\r\n", "\r"]).unwrap_or("\n").bytes());
        }
        let step = if self.first_blank(&[" ", "\t"]) == Some("\t") { "\t" } else { "    " };
        self.draft.text.extend(step.repeat(depth).bytes());
    }

    /// Writes the gap before `next`.
    fn separate(&mut self, next: &[u8], gap: Gap, random: &mut Random) {
        let text = match (gap, &self.last) {
            (Gap::Any, _) if !random.one_in(3) => self.any_gap(random).unwrap_or_default(),
            (Gap::Skipped, _) => self.skipped(random).unwrap_or_default(),
            (Gap::Nothing, _) | (_, None) => return,
            (Gap::Neat, Some(last)) if are_close(&self.draft.text[last.clone()], next) => return,
            _ if self.vocabulary.rules.layout.is_some() => self.first_blank(&[" ", "\t"]).unwrap_or("").into(),
            _ => self.first_blank(&[" ", "\t", "\n"]).unwrap_or("").into(),
        };
        self.draft.text.extend(text);
    }

    fn any_gap(&self, random: &mut Random) -> Option<Vec<u8>> {
        match random.up_to(3) {
            0 => self.first_blank(&[random.pick(&["\n", "\t"])?]).map(Vec::from),
            1 => self.vocabulary.follower(random),
            2 => self.skipped(random),
            _ => None,
        }
    }

    /// Skipped text that leaves the mode as it is.
    fn skipped(&self, random: &mut Random) -> Option<Vec<u8>> {
        let vocabulary = self.vocabulary;
        let stays = |&skip: &PatternId| vocabulary.lexicon.patterns[skip].change == ModeChange::Stay;
        let skips: Vec<PatternId> = vocabulary.skips[self.mode()].iter().copied().filter(stays).collect();
        vocabulary.text(*random.pick(&skips)?, false, random)
    }
}

/// The pushed modes after a match of a pattern, if the lexer can have one with `modes`.
fn after(vocabulary: &Vocabulary<'_>, modes: &[ModeId], id: PatternId) -> Option<Vec<ModeId>> {
    let pattern = &vocabulary.lexicon.patterns[id];
    match pattern.change {
        _ if pattern.mode != modes.last().copied().unwrap_or(ModeId::DEFAULT) => None,
        ModeChange::Stay => Some(modes.to_vec()),
        ModeChange::Push(mode) => Some([modes, &[mode]].concat()),
        ModeChange::Pop => modes.split_last().map(|(_, below)| below.to_vec()),
    }
}
