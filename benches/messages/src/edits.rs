//! Breaking a program by one token.

use crate::language::{Language, Program};
use fastrand::Rng;
use lalr_runtime::{Piece, Position};
use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

/// Larger programs would only make the run longer, and smaller ones are mostly licences and imports.
const PROGRAM_BYTES: Range<usize> = 1_000..40_000;

/// So many draws in a row that break nothing mean that the programs have no token of the wanted sort.
const MOST_DRAWS: usize = 10_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Delete,
    Insert,
    Replace,
}

/// One edit of one program.
pub struct Case<'a> {
    pub program: &'a Program,
    pub kind: Kind,
    /// The token that is deleted or replaced, or before which one is inserted.
    pub token: Piece<'static>,
    /// The token that is inserted, or that replaces it.
    pub spare: &'a str,
}

impl Case<'_> {
    pub fn token_text(&self) -> &str {
        &self.program.text[self.token.range()]
    }

    pub fn text_before(&self) -> &str {
        &self.program.text[..self.token.range().start]
    }

    pub fn edited(&self) -> String {
        match self.kind {
            Kind::Delete => self.with_token_as(""),
            Kind::Insert => self.with_token_as(&format!("{} {}", self.spare, self.token_text())),
            Kind::Replace => self.with_token_as(self.spare),
        }
    }

    /// The program with `text` in the token's place. No tokens run together, and the line keeps its indentation.
    pub fn with_token_as(&self, text: &str) -> String {
        let before = self.text_before();
        let after = self.program.text[self.token.range().end..].trim_start_matches([' ', '\t']);
        let left_gap = if before.is_empty() || before.ends_with(char::is_whitespace) { "" } else { " " };
        let right_gap = if text.is_empty() { "" } else { " " };
        [before, left_gap, text, right_gap, after].concat()
    }

    pub fn position(&self) -> Position {
        Position::of(&self.program.text, self.token.range().start)
    }
}

impl fmt::Display for Case<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Position { line, column, .. } = self.position();
        write!(f, "{}:{line}:{column}: ", self.program.path.display())?;
        let (token, spare) = (self.token_text(), self.spare);
        match self.kind {
            Kind::Delete => write!(f, "deleted `{token:.40}`"),
            Kind::Insert => write!(f, "inserted `{spare:.40}` before `{token:.40}`"),
            Kind::Replace => write!(f, "replaced `{token:.40}` by `{spare:.40}`"),
        }
    }
}

/// Draws a program, then a token of it, each with equal chances.
pub struct Editor<'a> {
    language: &'a Language,
    /// Each program, with its tokens once it has been drawn.
    programs: Vec<(&'a Program, OnceCell<Vec<Piece<'static>>>)>,
    random: Rng,
}

impl<'a> Editor<'a> {
    pub fn new(language: &'a Language, programs: &'a [Program], seed: u64) -> Self {
        let fitting = programs.iter().filter(|program| PROGRAM_BYTES.contains(&program.text.len()));
        let programs = fitting.map(|program| (program, OnceCell::new())).collect();
        Self { language, programs, random: Rng::with_seed(seed) }
    }

    /// `count` edits that break their programs, each of one of `kinds`, at a token that is `eligible`.
    pub fn cases(
        &mut self,
        count: usize,
        kinds: &[Kind],
        eligible: impl Fn(&Piece, &str) -> bool,
    ) -> Result<Vec<Case<'a>>, String> {
        let name = self.language.name;
        let mut breaking = || (0..MOST_DRAWS).find_map(|_| self.draw(kinds, &eligible));
        let cases: Option<_> = (0..count).map(|_| breaking()).collect();
        cases.ok_or_else(|| format!("found no {name} program of {PROGRAM_BYTES:?} bytes that such an edit breaks"))
    }

    fn draw(&mut self, kinds: &[Kind], eligible: impl Fn(&Piece, &str) -> bool) -> Option<Case<'a>> {
        let &(program, ref tokens) = self.random.choice(&self.programs)?;
        let tokens = tokens
            .get_or_init(|| self.language.syntax.tokens(&program.text).filter(|piece| !piece.is_skipped()).collect());
        let places: Vec<_> = tokens.iter().filter(|token| eligible(token, &program.text[token.range()])).collect();
        let case = Case {
            program,
            kind: *self.random.choice(kinds)?,
            token: self.random.choice(places)?.clone(),
            spare: &program.text[self.random.choice(tokens)?.range()],
        };
        (!(self.language.accepts)(&case.edited())).then_some(case)
    }

    /// One spelling of each token that the programs drawn so far have.
    pub fn vocabulary(&self) -> Vec<&'a str> {
        let mut spellings = BTreeMap::new();
        for (program, tokens) in &self.programs {
            for token in tokens.get().into_iter().flatten() {
                spellings.entry(token.name()).or_insert(&program.text[token.range()]);
            }
        }
        spellings.into_values().collect()
    }
}
