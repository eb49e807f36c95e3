//! Symbols and rules as the user wrote them.

use crate::collections::IdVec;
use crate::grammar::{Grammar, NonterminalId, Origin, RuleId, Symbol, TerminalId};
use crate::lean::{Collection, Gather};

/// A longer token, such as a regex, loses its middle, or no drawing would fit a screen.
const MAX_TOKEN_CHARS: usize = 36;

/// The user's name for each symbol.
pub(super) struct Names<'a> {
    grammar: &'a Grammar,
    terminals: IdVec<TerminalId, String>,
    nonterminals: IdVec<NonterminalId, &'a str>,
}

impl<'a> Names<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let written = |left| grammar.written_name(Symbol::Nonterminal(left));
        let mut nonterminals: IdVec<NonterminalId, &str> = grammar.nonterminals.ids().map(written).gather();
        nonterminals[NonterminalId::ACCEPT] = "<input>";
        // `X*` is lowered to `X+` or nothing, but a user who wrote only the first would not know the second.
        let mut is_written = grammar.nonterminals.map(|nonterminal| nonterminal.origin != Origin::Repetition);
        for rule in grammar.rules.iter() {
            for (at, &symbol) in rule.rhs.iter().enumerate() {
                let Symbol::Nonterminal(used) = symbol else { continue };
                if is_written[used] || used == rule.lhs {
                    continue;
                }
                match rule.inlined.iter().find(|inlined| inlined.symbols.contains(&at)) {
                    Some(star) if star.name.ends_with('*') && star.symbols.len() == 1 => {
                        nonterminals[used] = &star.name
                    }
                    Some(_) => {}
                    None => (nonterminals[used], is_written[used]) = (written(used), true),
                }
            }
        }
        let mut terminals = grammar.terminals.map(|terminal| shorten(&terminal.name));
        terminals[TerminalId::END] = "<end>".to_owned();
        Self { grammar, terminals, nonterminals }
    }

    pub fn symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(token) => &self.terminals[token],
            Symbol::Nonterminal(left) => self.grammar.tail_text(symbol).unwrap_or(self.nonterminals[left]),
        }
    }

    /// The left side of `rule`.
    pub fn owner(&self, rule: RuleId) -> &'a str {
        self.nonterminals[self.grammar.rules[rule].lhs]
    }

    /// A token in running text.
    pub fn token(&self, token: TerminalId) -> String {
        match token {
            TerminalId::END => "the end of the input".to_owned(),
            _ => format!("`{}`", self.terminals[token]),
        }
    }

    /// `Call = Name "(" Argument? ")"`, cut down to the symbols near `dot`.
    pub fn alternative(&self, rule: RuleId, dot: usize) -> String {
        const NEAR: usize = 5;
        let definition = &self.grammar.rules[rule];
        let (start, end) = (dot.saturating_sub(NEAR), definition.rhs.len().min(dot + NEAR + 1));
        let mut words = vec![self.owner(rule), "="];
        words.add_all((start > 0 || self.grammar.is_tail(definition.lhs)).then_some("…"));
        for at in start..=end {
            let here = definition.inlined.iter().filter(|inlined| inlined.symbols.start == at);
            words.add_all(
                here.filter(|inlined| at < end || inlined.symbols.is_empty()).map(|found| found.name.as_str()),
            );
            if at < end && !definition.inlined.iter().any(|inlined| inlined.symbols.contains(&at)) {
                words.push(self.symbol(definition.rhs[at]));
            }
        }
        words.add_all((end < definition.rhs.len()).then_some("…"));
        words.join(" ")
    }
}

fn shorten(name: &str) -> String {
    let mut characters: Vec<char> = name.chars().gather();
    if characters.len() > MAX_TOKEN_CHARS {
        characters.splice(MAX_TOKEN_CHARS / 2..=characters.len() - MAX_TOKEN_CHARS / 2, ['…']);
    }
    characters.into_iter().gather()
}
