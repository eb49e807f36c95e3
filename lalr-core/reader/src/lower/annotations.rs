//! The attributes that only stages after lowering read, each with what it stands on.
//!
//! The fields of [`Program`] and of its parts are public, so they cannot grow. An annotation
//! therefore travels among the header's attributes, inside one that names its subject.

use super::attributes::{find, word};
use super::lexicon::{ModeId, PatternId, mode_name};
use super::pieces::Pieces;
use super::program::{Lexer, Program};
use crate::analysis::Analysis;
use crate::collections::Id;
use crate::diagnostic::{Diagnostic, Limits, Span};
use crate::grammar::{RuleId, TerminalId};
use crate::lean::{Collection, Gather, Map, Set};
use crate::syntax::ast::{Attribute, Match, Name, Spelling, Text};
use crate::syntax::{GUARD, LayoutBlock, Piece};
use lalr_runtime::generated::When;

/// A kind of thing that can have annotations.
#[doc(hidden)]
pub trait Subject: Id {
    /// No attribute that a grammar can write has this name.
    const KIND: &'static str;
}

impl Subject for RuleId {
    const KIND: &'static str = "a rule";
}

impl Subject for PatternId {
    const KIND: &'static str = "a pattern";
}

impl Subject for TerminalId {
    const KIND: &'static str = "a token";
}

impl Subject for ModeId {
    const KIND: &'static str = "a mode";
}

/// The attributes of a `match` entry that a [`Pattern`](super::Pattern) has no field for.
const ON_PATTERNS: &[&str] =
    &["fork", "followed_by", "not_followed_by", "until", "scan", "join", "label", "error", "placeholder", GUARD];

/// Stands around a piece. No attribute that a grammar can write has this name.
const PIECE: &str = "a piece";

/// `#[name]`, as if it stood at `span`.
pub(super) fn flag(name: &str, span: Span) -> Attribute {
    Attribute {
        name: Name { spelling: Spelling::Bare(name.to_owned()), span },
        value: None,
        arguments: Vec::new(),
        span,
    }
}

impl Program {
    /// [`Analysis::new`] for a whole program, in which a conflict that `#[fork]` covers is none.
    ///
    /// # Errors
    /// As for that.
    pub fn analyse(&self, limits: &Limits) -> Result<Analysis, Diagnostic> {
        Analysis::with_forks(&self.grammar, &self.forking_rules(), limits)
    }

    pub(super) fn annotate<S: Subject>(&mut self, subject: S, attribute: Attribute) {
        let span = attribute.span;
        let value = Some(Text { text: subject.index().to_string(), span });
        self.interface.header.attributes.push(Attribute { value, arguments: vec![attribute], ..flag(S::KIND, span) });
    }

    pub(super) fn annotate_lexer(&mut self, matches: &[Match]) {
        let Lexer::BuiltIn(lexicon) = &self.lexer else { return };
        let ids: Map<Span, PatternId> = lexicon.patterns.entries().map(|(id, pattern)| (pattern.span, id)).gather();
        let modes: Map<String, ModeId> = lexicon.modes.entries().map(|(id, mode)| (mode.name.clone(), id)).gather();
        for block in matches {
            if let Some(may_end) = find(&block.attributes, "may_end") {
                self.annotate(modes[mode_name(block)], may_end.clone());
            }
        }
        self.interface.header.attributes.add_all(LayoutBlock::all(matches).map(|block| block.0.clone()));
        for entry in matches.iter().flat_map(|block| &block.rungs).flat_map(|rung| &rung.entries) {
            for attribute in entry.attributes.iter().filter(|attribute| ON_PATTERNS.contains(&word(attribute))) {
                self.annotate(ids[&entry.pattern.span], attribute.clone());
            }
        }
    }

    /// Each thing of one kind that has the attribute `name`, with that.
    #[doc(hidden)]
    pub fn annotated<S: Subject>(&self, name: &str) -> impl Iterator<Item = (S, &Attribute)> {
        let annotations = self.interface.header.attributes.iter().filter(|outer| word(outer) == S::KIND);
        annotations.filter_map(move |outer| {
            let attribute = find(&outer.arguments, name)?;
            Some((S::new(outer.value.as_ref()?.text.parse().ok()?), attribute))
        })
    }

    pub(super) fn keep_pieces(&mut self, pieces: Vec<Piece>) {
        for Piece { name, regex, .. } in pieces {
            let piece = Attribute { value: Some(regex), ..flag(&name.text, name.span) };
            self.interface.header.attributes.push(Attribute { arguments: vec![piece], ..flag(PIECE, name.span) });
        }
    }

    /// The named pieces that the lexer's regexes can use.
    #[doc(hidden)]
    pub fn pieces(&self) -> Pieces<'_> {
        let outers = self.interface.header.attributes.iter().filter(|outer| word(outer) == PIECE);
        let pieces = outers.flat_map(|outer| &outer.arguments);
        Pieces::new(pieces.filter_map(|piece| Some((word(piece), piece.value.as_ref()?))))
    }

    /// The rules whose conflicts are decided at run time.
    #[doc(hidden)]
    pub fn forking_rules(&self) -> Set<RuleId> {
        self.annotated("fork").map(|(rule, _)| rule).gather()
    }

    /// The soft tokens whose rivals are followed too.
    #[doc(hidden)]
    pub fn forking_keywords(&self) -> Vec<TerminalId> {
        self.tokens_with("fork")
    }

    /// The tokens that guards decide on. The end of a line is one if it depends on the token after it.
    #[doc(hidden)]
    pub fn guarded_tokens(&self) -> Vec<TerminalId> {
        let mut guarded = self.tokens_with(GUARD);
        if !guarded.is_empty() {
            guarded.add_all(
                self.line_tokens().filter(|layout| layout.when == When::Needed).and_then(|layout| layout.newline),
            );
        }
        guarded
    }

    fn tokens_with(&self, name: &str) -> Vec<TerminalId> {
        let Lexer::BuiltIn(lexicon) = &self.lexer else { return Vec::new() };
        self.annotated::<PatternId>(name).filter_map(|(pattern, _)| lexicon.patterns[pattern].terminal).gather()
    }

    /// Whether the grammar is marked `#[recover_all]`, and has `!`.
    #[doc(hidden)]
    pub fn recovers_all(&self) -> bool {
        self.grammar.error.is_some() && self.header_attribute("recover_all").is_some()
    }

    #[doc(hidden)]
    pub fn header_attribute(&self, name: &str) -> Option<&Attribute> {
        find(&self.interface.header.attributes, name)
    }
}
