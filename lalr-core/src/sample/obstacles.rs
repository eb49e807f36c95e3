//! Why a rule is in no sample.
//!
//! The forest is built with no restriction, and again with each one added. The reason is the first that loses the rule.

use super::sentence::{Forest, Subject, losses};
use crate::collections::IdVec;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Choice, Reason, RuleId, Symbol, TerminalId};
use crate::lower::{Lexer, PatternId, Program};
use crate::table::Settled;

pub(super) const NO_TEXT: &str = "the lexer read none of the texts that were tried as the tokens of such a sentence";

/// In the order in which they are tested.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Obstacle {
    Unreached,
    Recovery,
    Token,
    Precedence,
    /// The parser takes a sentence with the rule, so the trouble is with its text.
    Text,
}

pub(super) struct Obstacles<'a> {
    program: &'a Program,
    subject: Subject<'a>,
    of: IdVec<RuleId, Obstacle>,
    losses: IdVec<RuleId, Option<Settled>>,
}

impl<'a> Obstacles<'a> {
    pub fn new(program: &'a Program, subject: Subject<'a>) -> Self {
        let (grammar, unsettled) = (subject.grammar, Subject { settled: &[], ..subject });
        let steps = [
            (Obstacle::Precedence, subject),
            (Obstacle::Token, unsettled),
            (Obstacle::Recovery, Subject { excluded: grammar.error.as_slice(), ..unsettled }),
            (Obstacle::Unreached, Subject { excluded: &[], ..unsettled }),
        ];
        let mut of = grammar.rules.map(|_| Obstacle::Text);
        for (obstacle, subject) in steps {
            let Some(forest) = Forest::new(subject) else { continue };
            forest
                .used_rules(grammar)
                .entries()
                .filter(|(_, is_used)| !**is_used)
                .for_each(|(id, _)| of[id] = obstacle);
        }
        Self { program, subject, of, losses: losses(subject) }
    }

    /// Whether the parser takes some sentence with `rule`.
    pub fn allow(&self, rule: RuleId) -> bool {
        self.of[rule] == Obstacle::Text
    }

    pub fn explain_entry(&self, diagnostic: Diagnostic) -> Diagnostic {
        let grammar = self.subject.grammar;
        let rules = &grammar.nonterminals[grammar.entries[self.subject.entry].nonterminal].rules;
        if rules.iter().all(|&rule| self.of[rule] == Obstacle::Unreached) {
            return diagnostic.note("it derives no sentence");
        }
        self.explain(diagnostic, rules)
    }

    /// Adds the reason why none of `rules` is used: that of the one that comes nearest.
    pub fn explain(&self, diagnostic: Diagnostic, rules: &[RuleId]) -> Diagnostic {
        let Some(&rule) = rules.iter().max_by_key(|&&rule| self.of[rule]) else { return diagnostic };
        let grammar = self.subject.grammar;
        let has = |token: &&TerminalId| grammar.rules[rule].rhs.contains(&Symbol::Terminal(**token));
        match (self.of[rule], self.subject.excluded.iter().find(has)) {
            (Obstacle::Unreached, _) => diagnostic.note(self.unreached()),
            (Obstacle::Recovery, _) if grammar.error.iter().any(|error| has(&error)) => {
                diagnostic.note("`!` stands for a syntax error, and a sample has none")
            }
            (Obstacle::Recovery, _) => {
                diagnostic.note("each sentence with it needs a `!`, which stands for a syntax error")
            }
            (Obstacle::Token, Some(&token)) => diagnostic.note(self.without_text(token)),
            (Obstacle::Token, None) => {
                let tokens = self.subject.excluded.iter().filter(|&&token| Some(token) != grammar.error);
                let diagnostic = diagnostic.note("each sentence with it needs a token that cannot be written");
                tokens.take(3).fold(diagnostic, |diagnostic, &token| diagnostic.note(self.without_text(token)))
            }
            (Obstacle::Precedence, _) => self.lost(diagnostic, rule),
            (Obstacle::Text, _) => diagnostic.note(NO_TEXT),
        }
    }

    pub fn unreached(&self) -> String {
        let grammar = self.subject.grammar;
        let start = &grammar.nonterminals[grammar.entries[self.subject.entry].nonterminal].name;
        format!("no sentence of `{start}` has it")
    }

    fn without_text(&self, token: TerminalId) -> String {
        let name = &self.subject.grammar.terminals[token].name;
        let scans = |(id, _): (PatternId, _)| match &self.program.lexer {
            Lexer::BuiltIn(lexicon) => lexicon.patterns[id].terminal == Some(token),
            Lexer::External(_) => false,
        };
        match self.program.annotated("scan").any(scans) {
            true => format!("`{name}` has `#[scan]`, and only that function knows its text"),
            false => format!("the lexer reads no text as `{name}`"),
        }
    }

    fn lost(&self, diagnostic: Diagnostic, rule: RuleId) -> Diagnostic {
        let grammar = self.subject.grammar;
        let diagnostic = diagnostic
            .note("it is lost to precedence: the parser refuses each sentence with it, or reads that in another way");
        let Some(Settled { token, rule: rival, settlement, .. }) = self.losses[rule] else { return diagnostic };
        let declaration = match settlement.reason {
            Reason::Precedence => grammar.terminals[token].level.map(|level| grammar.levels[level].span),
            Reason::Preference => grammar.rules[rival].prefer.map(|prefer| prefer.span),
        };
        let name = &grammar.terminals[token].name;
        let outcome = match settlement.choice {
            Choice::Shift => format!("by this, the parser shifts `{name}`"),
            Choice::Reduce => format!("by this, the parser reduces before `{name}`"),
            Choice::Error => format!("by this, `{name}` is an error there"),
        };
        declaration.into_iter().fold(diagnostic, |diagnostic, span| diagnostic.label(span, &outcome))
    }
}
