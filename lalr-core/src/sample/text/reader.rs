//! The check of a text, by the engine and the lexer that `lalr parse` runs.

use crate::Checked;
use crate::collections::Id;
use crate::grammar::{RuleId, TerminalId};
use crate::lean::Map;
use crate::lower::Lexer;
use crate::runnable::{named_tokens, token_names, with_language};
use crate::table::Forks;
use lalr_runtime::generated::{Event, Recovers, Terminal, walk_text, walk_tokens};
use std::ops::Range;

pub(super) struct Reader<'a> {
    checked: &'a Checked,
    entry: usize,
    forks: Forks,
    pub names: Map<String, TerminalId>,
}

/// What the parser did, up to its first error.
#[derive(Default)]
pub(super) struct Reading {
    pub tokens: Vec<(TerminalId, Range<usize>)>,
    pub rules: Vec<RuleId>,
    pub is_accepted: bool,
}

impl<'a> Reader<'a> {
    pub fn new(checked: &'a Checked, entry: usize) -> Self {
        Self { checked, entry, forks: checked.forks(), names: token_names(&checked.program.grammar) }
    }

    pub fn read(&self, bytes: &[u8]) -> Reading {
        let Checked { program, analysis, scanner } = self.checked;
        let is_bytes = matches!(&program.lexer, Lexer::BuiltIn(lexicon) if lexicon.is_bytes);
        // A text that starts like a byte-order mark or like UTF-16 would not come back from a file as it is.
        let text = lalr_runtime::decode(bytes).ok().filter(|text| text.as_bytes() == bytes);
        let mut reading = Reading::default();
        let sink = &mut |event| match event {
            Event::Shift(token, place, _) => reading.tokens.push((TerminalId::new(token.0), place)),
            Event::Reduce(rule, _) => reading.rules.push(RuleId::new(rule.0)),
            _ => {}
        };
        let (grammar, never) = (&program.grammar, Recovers::Never);
        let is_accepted = with_language(grammar, analysis.machine(), &self.forks, self.entry, |language| {
            match (scanner, text.as_deref()) {
                (Some(scanner), _) if is_bytes => {
                    scanner.with_automaton(|lexer| walk_text(language, never, (lexer, bytes), sink).is_ok())
                }
                (_, None) => false,
                (Some(scanner), Some(text)) => {
                    scanner.with_automaton(|lexer| walk_text(language, never, (lexer, text), sink).is_ok())
                }
                (None, Some(text)) => {
                    let unknown = Terminal(grammar.terminals.len());
                    walk_tokens(language, never, (unknown, named_tokens(text, &self.names, unknown)), sink).is_ok()
                }
            }
        });
        Reading { is_accepted, ..reading }
    }
}
