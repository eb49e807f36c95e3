//! A text for one pattern of the built-in lexer.

use super::effects::{Effect, Effects};
use super::matches::{Manner, Match};
use crate::collections::{IdVec, Map};
use crate::diagnostic::{Limits, Span};
use crate::grammar::TerminalId;
use crate::lower::{Flags, LexerRules, Lexicon, ModeChange, ModeId, PatternId, Program};
use crate::sample::random::Random;
use crate::scanner::{Scanner, regex};
use crate::stack::on_large_stack;
use crate::syntax::ast::{Name, Spelling};
use regex_syntax::hir::Hir;
use std::cell::OnceCell;

/// How often a regex is drawn from, for a match that no other pattern takes.
const DRAWS: usize = 8;

pub(super) struct Vocabulary<'a> {
    pub lexicon: &'a Lexicon,
    pub rules: LexerRules<'a>,
    /// The patterns of each token that have a text.
    pub of_tokens: IdVec<TerminalId, Vec<PatternId>>,
    /// The same for the skipped text of each mode.
    pub skips: IdVec<ModeId, Vec<PatternId>>,
    effects: Effects<'a>,
    regexes: IdVec<PatternId, Hir>,
    /// The regex of each `#[followed_by]` and `#[not_followed_by]`.
    followers: Vec<Hir>,
    witnesses: IdVec<ModeId, OnceCell<Map<Effect, Vec<u8>>>>,
}

impl<'a> Vocabulary<'a> {
    pub fn new(program: &'a Program, lexicon: &'a Lexicon, scanner: &'a Scanner, limits: &Limits) -> Self {
        let rules = program.lexer_rules(lexicon);
        let parse = |id: PatternId, spelling: &Spelling, span: Span| {
            let flags = Flags { is_bytes: lexicon.is_bytes, ignores_case: lexicon.patterns[id].ignores_case };
            regex::parse(spelling, span, &rules.pieces, flags, limits).unwrap_or_else(|_| Hir::fail())
        };
        let (regexes, followers) = on_large_stack(limits, || {
            let (mut regexes, mut followers) = (IdVec::new(), Vec::new());
            for (id, pattern) in lexicon.patterns.entries() {
                regexes.push(parse(id, &pattern.spelling, pattern.span));
                for name in [rules.of[id].followed_by, rules.of[id].not_followed_by].into_iter().flatten() {
                    followers.push(parse(id, &name.spelling, name.span));
                }
            }
            (regexes, followers)
        });
        let mut vocabulary = Self {
            lexicon,
            rules,
            of_tokens: program.grammar.terminals.map(|_| Vec::new()),
            skips: lexicon.modes.map(|_| Vec::new()),
            effects: Effects { scanner, is_bytes: lexicon.is_bytes },
            regexes,
            followers,
            witnesses: lexicon.modes.map(|_| OnceCell::new()),
        };
        vocabulary.list_patterns();
        vocabulary
    }

    /// Lists the patterns that have a text, in the modes that such patterns lead to.
    fn list_patterns(&mut self) {
        let (lexicon, mut pending) = (self.lexicon, vec![ModeId::DEFAULT]);
        let mut unlisted = lexicon.modes.map(|_| Vec::new());
        lexicon.patterns.entries().for_each(|(id, pattern)| unlisted[pattern.mode].push(id));
        while let Some(mode) = pending.pop() {
            for id in std::mem::take(&mut unlisted[mode]) {
                if self.text(id, false, &mut Random::new(0)).is_none() {
                    continue;
                }
                match lexicon.patterns[id].terminal {
                    Some(token) => self.of_tokens[token].push(id),
                    None => self.skips[mode].push(id),
                }
                if let ModeChange::Push(inner) = lexicon.patterns[id].change {
                    pending.push(inner);
                }
            }
        }
    }

    /// Whether `mode` skips `text` and stays as it is.
    pub fn is_blank(&self, mode: ModeId, text: &str) -> bool {
        let blank = Effect { terminal: None, change: ModeChange::Stay, has_closer: false };
        self.effects.can_have(mode, text.as_bytes(), blank)
    }

    /// A text that some pattern looks for after its match. Chance alone would hardly ever give one.
    pub fn follower(&self, random: &mut Random) -> Option<Vec<u8>> {
        Some(Match::of(random.pick(&self.followers)?, Manner::Readable(random))?.text)
    }

    /// A text for a pattern, unless the lexer has none or only Rust could tell. It is readable unless `is_wild`.
    pub fn text(&self, id: PatternId, is_wild: bool, random: &mut Random) -> Option<Vec<u8>> {
        let (pattern, own) = (&self.lexicon.patterns[id], self.rules.of[id]);
        if own.scan.is_some() || own.error.is_some() {
            return None;
        }
        // A placeholder is the only text of which the author has said that a guard takes it.
        if let Some((placeholder, _)) = own.placeholder
            && !is_wild
            && (own.guard.is_some() || random.one_in(4))
        {
            return Some(placeholder.into());
        }
        let effect = Effect { terminal: pattern.terminal, change: pattern.change, has_closer: own.until.is_some() };
        let mut opener = self.draw(id, effect, is_wild, random).or_else(|| {
            let witnesses = self.witnesses[pattern.mode].get_or_init(|| self.effects.witnesses(pattern.mode));
            witnesses.get(&effect).cloned().map(Match::from)
        })?;
        if let Some(template) = own.until {
            let closer = opener.closer(text_of(template));
            opener.text.extend((0..random.up_to(4)).map(|_| b'a' + random.up_to(25) as u8));
            opener.text.extend(closer);
        }
        Some(opener.text)
    }

    /// A match that is the lexer's best, or else one that counts where the better ones do not.
    fn draw(&self, id: PatternId, effect: Effect, is_wild: bool, random: &mut Random) -> Option<Match> {
        let (pattern, mut second_best) = (&self.lexicon.patterns[id], None);
        for nth in 0..DRAWS {
            let found = match &pattern.spelling {
                Spelling::Literal(text) if nth == 0 && !is_wild => {
                    let shouts = pattern.ignores_case && random.one_in(4);
                    Some(Match::from(if shouts { text.to_ascii_uppercase() } else { text.clone() }.into_bytes()))
                }
                _ if is_wild && nth == 0 && !effect.has_closer && random.one_in(2) => {
                    self.follower(random).map(Match::from)
                }
                _ if is_wild && random.one_in(2) => Match::of(&self.regexes[id], Manner::Wild(random)),
                _ => Match::of(&self.regexes[id], Manner::Readable(random)),
            };
            let Some(found) = found else { continue };
            if self.effects.best(pattern.mode, &found.text) == Some(effect) {
                return Some(found);
            }
            if second_best.is_none() && self.effects.can_have(pattern.mode, &found.text, effect) {
                second_best = Some(found);
            }
        }
        second_best
    }
}

pub(super) fn text_of(name: &Name) -> &str {
    let (Spelling::Literal(text) | Spelling::Regex(text) | Spelling::Bare(text)) = &name.spelling;
    text
}
