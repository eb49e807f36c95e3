//! Which tokens a repair may insert.

use super::Storage;
use crate::collections::{Id, IdVec};
use crate::grammar::{Symbol, TerminalId};
use crate::lean::{Gather, Order, Set};
use crate::lower::{self, ExternalToken, Lexer, Lexicon, PatternId, Program};
use crate::rust::{Imports, TokenPattern};
use crate::syntax::ast::Spelling;
use lalr_runtime::generated::{Insertion, ModeChange};
use std::cmp::Reverse;

/// The value that an inserted token gives to an action.
pub(in crate::emit) enum Value {
    /// The text of a literal, or a placeholder.
    Text(String),
    /// An `extern` pattern that is an expression too.
    Expression(String),
}

/// The runtime's [`Insertion`], with its value if an action reads that.
pub(in crate::emit) struct Insertable {
    terminal: TerminalId,
    mode: usize,
    change: ModeChange,
    spelling: String,
    is_guess: bool,
    /// Whether the author has given it a text, and so wants it inserted.
    is_placeholder: bool,
    /// Whether no value has to be invented for it. Only then may `parse_repairing` insert it.
    pub has_value: bool,
    pub value: Option<Value>,
}

impl Insertable {
    pub fn view(&self) -> Insertion<'_> {
        let Self { mode, change, is_guess, .. } = *self;
        Insertion { terminal: self.terminal.index(), mode, change, spelling: &self.spelling, is_guess }
    }
}

/// The tokens that the rules use most come first, and so win a tie: `,` is missed more often than `%`.
pub(super) fn insertables(program: &Program, storage: &Storage) -> Vec<Insertable> {
    let mut uses: IdVec<TerminalId, usize> = program.grammar.terminals.map(|_| 0);
    let mut only_starts = uses.map(|_| true);
    for (position, symbol) in program.grammar.rules.iter().flat_map(|rule| rule.rhs.iter().enumerate()) {
        if let Symbol::Terminal(terminal) = *symbol {
            uses[terminal] += 1;
            only_starts[terminal] &= position == 0;
        }
    }
    let mut all = match &program.lexer {
        Lexer::BuiltIn(lexicon) => built_in(program, lexicon),
        Lexer::External(tokens) => {
            let imports = Imports::new(program.interface.uses.iter().map(|path| path.text.as_str()));
            tokens.iter().map(|token| external(program, &imports, token)).gather()
        }
    };
    all.order_by_key(|token| (token.is_guess, token.is_placeholder, Reverse(uses[token.terminal]), token.terminal));
    let mut seen = Set::default();
    all.retain_mut(|token| {
        let is_read = storage.terminals[token.terminal].is_some();
        token.is_guess |= only_starts[token.terminal] && !token.is_placeholder;
        token.value.take_if(|_| !is_read);
        token.has_value = token.value.is_some() || !is_read;
        uses[token.terminal] > 0 && seen.insert((token.terminal, token.mode))
    });
    all
}

fn built_in(program: &Program, lexicon: &Lexicon) -> Vec<Insertable> {
    let rules = program.lexer_rules(lexicon);
    let insertable = |(id, pattern): (PatternId, &lower::Pattern)| {
        let terminal = pattern.terminal?;
        let change = match pattern.change {
            lower::ModeChange::Stay => ModeChange::Stay,
            lower::ModeChange::Push(mode) => ModeChange::Push(mode.index()),
            lower::ModeChange::Pop => ModeChange::Pop,
        };
        let (spelling, value) = match &pattern.spelling {
            // No input has this token.
            Spelling::Literal(text) if text.is_empty() => return None,
            Spelling::Literal(text) if !rules.of[id].goes_on() => {
                (pattern.spelling.to_string(), Some(Value::Text(text.clone())))
            }
            _ => {
                let placeholder = rules.of[id].placeholder.map(|(text, _)| Value::Text(text.to_owned()));
                (program.grammar.terminals[terminal].name.clone(), placeholder)
            }
        };
        Some(Insertable {
            terminal,
            mode: pattern.mode.index(),
            change,
            spelling,
            is_guess: value.is_none(),
            is_placeholder: rules.of[id].placeholder.is_some(),
            has_value: false,
            value,
        })
    };
    let mark = |terminal: TerminalId| Insertable {
        terminal,
        mode: 0,
        change: ModeChange::Stay,
        spelling: program.grammar.terminals[terminal].name.clone(),
        is_guess: false,
        is_placeholder: false,
        has_value: false,
        value: Some(Value::Text(String::new())),
    };
    let marks = rules.layout.iter().flat_map(|layout| layout.marks());
    lexicon.patterns.entries().filter_map(insertable).chain(marks.map(mark)).gather()
}

fn external(program: &Program, imports: &Imports, token: &ExternalToken) -> Insertable {
    let pattern = TokenPattern::new(&token.fragments);
    let is_binding = |name: &String| !imports.may_bind(name) && name != "None" || name == "String";
    let is_exact = pattern.has_one_value && !pattern.names.iter().any(is_binding);
    // A pattern matches through a reference, which the same text as an expression would lack.
    let is_reference = program.semantics.types[program.semantics.token_type].text.starts_with('&');
    Insertable {
        terminal: token.terminal,
        mode: 0,
        change: ModeChange::Stay,
        spelling: program.grammar.terminals[token.terminal].name.clone(),
        is_guess: !is_exact,
        is_placeholder: false,
        has_value: false,
        value: (is_exact && !is_reference).then(|| Value::Expression(pattern.ignoring_values())),
    }
}
