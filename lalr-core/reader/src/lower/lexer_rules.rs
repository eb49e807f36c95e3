//! What a grammar says of its lexer beyond the [`Lexicon`], whose fields are public and cannot grow.

use super::attributes::{text_of, word};
use super::lexicon::{Lexicon, ModeId, PatternId};
use super::pieces::Pieces;
use super::program::Program;
use super::recipe::ActionId;
use crate::collections::IdVec;
use crate::diagnostic::Span;
use crate::grammar::TerminalId;
use crate::lean::{Gather, Map};
use crate::syntax::ast::{Attribute, Name};
use crate::syntax::{GUARD, LayoutBlock};
use lalr_runtime::generated::{Guard, When};

#[doc(hidden)]
pub struct LexerRules<'a> {
    pub pieces: Pieces<'a>,
    pub of: IdVec<PatternId, PatternRules<'a>>,
    /// The modes in which the input may end.
    pub may_end: Vec<ModeId>,
    pub layout: Option<LineTokens>,
}

#[derive(Clone, Copy, Default)]
#[doc(hidden)]
pub struct PatternRules<'a> {
    pub followed_by: Option<&'a Name>,
    pub not_followed_by: Option<&'a Name>,
    pub until: Option<&'a Name>,
    /// Its position among the [`scans`](Program::scans).
    pub scan: Option<usize>,
    pub guard: Option<Guard>,
    /// The message of its `#[error]`.
    pub error: Option<&'a str>,
    pub placeholder: Option<(&'a str, Span)>,
    pub joins: bool,
    pub forks: bool,
}

impl PatternRules<'_> {
    /// Whether the text after a match decides if it counts.
    pub fn looks_ahead(&self) -> bool {
        self.followed_by.is_some() || self.not_followed_by.is_some()
    }

    /// Whether the token goes on after the match.
    pub fn goes_on(&self) -> bool {
        self.until.is_some() || self.scan.is_some()
    }
}

/// A grammar's `layout`.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct LineTokens {
    pub span: Span,
    pub newline: Option<TerminalId>,
    pub when: When,
    pub blocks: Option<(TerminalId, TerminalId)>,
    /// 1 for a token that opens a bracket, -1 for one that closes it, and 0 for the others.
    pub nesting: IdVec<TerminalId, i8>,
}

impl LineTokens {
    /// The tokens that have no text.
    pub fn marks(&self) -> impl Iterator<Item = TerminalId> + use<> {
        self.newline.into_iter().chain(self.blocks.into_iter().flat_map(<[_; 2]>::from))
    }
}

impl LexerRules<'_> {
    pub fn none(lexicon: &Lexicon) -> Self {
        let of = lexicon.patterns.map(|_| PatternRules::default());
        Self { pieces: Pieces::default(), of, may_end: Vec::new(), layout: None }
    }
}

impl Program {
    #[doc(hidden)]
    pub fn lexer_rules(&self, lexicon: &Lexicon) -> LexerRules<'_> {
        let mut of = LexerRules::none(lexicon).of;
        let with = |name| self.annotated::<PatternId>(name);
        with("followed_by").for_each(|(id, attribute)| of[id].followed_by = Some(argument(attribute)));
        with("not_followed_by").for_each(|(id, attribute)| of[id].not_followed_by = Some(argument(attribute)));
        with("until").for_each(|(id, attribute)| of[id].until = Some(argument(attribute)));
        with("scan").enumerate().for_each(|(number, (id, _))| of[id].scan = Some(number));
        with(GUARD).enumerate().for_each(|(number, (id, _))| of[id].guard = Some(Guard(number)));
        with("error").for_each(|(id, attribute)| of[id].error = text_of(attribute));
        with("placeholder")
            .for_each(|(id, attribute)| of[id].placeholder = text_of(attribute).zip(Some(attribute.span)));
        with("join").for_each(|(id, _)| of[id].joins = true);
        with("fork").for_each(|(id, _)| of[id].forks = true);
        let may_end = self.annotated("may_end").map(|(mode, _)| mode).gather();
        LexerRules { pieces: self.pieces(), of, may_end, layout: self.line_tokens() }
    }

    /// The path in each `#[scan]`, and its place.
    #[doc(hidden)]
    pub fn scans(&self) -> impl Iterator<Item = (&str, Span)> {
        self.annotated::<PatternId>("scan").map(|(_, scan)| (word(&scan.arguments[0]), scan.arguments[0].span))
    }

    /// The pattern and the action of each [`Guard`], in order.
    #[doc(hidden)]
    pub fn guards(&self) -> Vec<(PatternId, ActionId)> {
        let action = |guard: &Attribute| {
            let mut actions = self.semantics.actions.entries().rev();
            actions.find(|(_, action)| action.code.span == guard.span).expect("each guard has become an action").0
        };
        self.annotated(GUARD).map(|(pattern, guard)| (pattern, action(guard))).gather()
    }

    #[doc(hidden)]
    pub fn line_tokens(&self) -> Option<LineTokens> {
        let block = LayoutBlock::find(&self.interface.header.attributes)?;
        let by_name: Map<&str, TerminalId> =
            self.grammar.terminals.entries().map(|(id, one)| (&*one.name, id)).gather();
        let terminal = |name: &Name| by_name.get(&*name.spelling.to_string()).copied();
        let mut nesting = self.grammar.terminals.map(|_| 0);
        for (name, opens) in block.brackets() {
            if let Some(bracket) = terminal(name) {
                nesting[bracket] = if opens { 1 } else { -1 };
            }
        }
        let when = match (block.has_condition("accepted"), block.has_condition("needed")) {
            (true, _) => When::Accepted,
            (_, true) => When::Needed,
            _ => When::Always,
        };
        let blocks = block.blocks().and_then(|(indent, dedent)| terminal(indent).zip(terminal(dedent)));
        Some(LineTokens { span: block.span(), newline: block.newline().and_then(terminal), when, blocks, nesting })
    }
}

fn argument(attribute: &Attribute) -> &Name {
    &attribute.arguments[0].name
}
