//! A yacc grammar as text in our language.

use super::model::{Model, Rule, SymbolId};
use super::scan::Name;
use super::spelling::{Spelling, spell};
use crate::collections::IdVec;
use crate::grammar::Associativity;

pub(super) fn write(model: &Model) -> String {
    let text = if model.beyond_lalr { "grammar;\n" } else { "#[LALR]\ngrammar;\n" }.to_owned();
    let mut writer = Writer { model, spellings: spell(model), text };
    writer.tokens();
    writer.precedence();
    writer.rules();
    writer.text
}

struct Writer<'a> {
    model: &'a Model,
    spellings: IdVec<SymbolId, Spelling>,
    text: String,
}

impl Writer<'_> {
    fn block(&mut self, head: &str, lines: &[String]) {
        if !lines.is_empty() {
            self.text += &format!("\n{head} {{\n    {}\n}}\n", lines.join("\n    "));
        }
    }

    fn words(&self, symbols: &[SymbolId]) -> String {
        symbols.iter().map(|&symbol| self.spellings[symbol].word.as_str()).collect::<Vec<_>>().join(" ")
    }

    fn tokens(&mut self) {
        let (mut lines, mut blank_tokens) = (Vec::new(), String::new());
        for (id, Spelling { word, text }) in self.spellings.entries() {
            let Some(text) = text else { continue };
            lines.push(match &self.model.symbols[id].name {
                _ if !word.starts_with('"') => format!("{text:?} => {word},"),
                Name::Identifier(name) => format!("{word}, // {name}"),
                _ => format!("{word},"),
            });
            if let Some(blank) = text.chars().next().filter(|first| first.is_whitespace()) {
                blank_tokens += &blank.escape_default().to_string().replace(' ', r"\x20");
            }
        }
        // The lexer's own rule for white space would swallow a token such as '\n'.
        if !blank_tokens.is_empty() {
            lines.push(format!(r#"r"[\s--[{blank_tokens}]]+" => {{ }},"#));
        }
        self.block(
            "// Each token matches its own spelling. Put regexes here, or use an `extern` block.\nmatch",
            &lines,
        );
    }

    fn precedence(&mut self) {
        let line = |(associativity, tokens): &(Associativity, Vec<SymbolId>)| {
            let keyword = match associativity {
                Associativity::Left => "left",
                Associativity::Right => "right",
                Associativity::NonAssoc => "nonassoc",
                Associativity::Unspecified => "level",
            };
            format!("{keyword} {};", self.words(tokens))
        };
        let lines: Vec<String> = self.model.levels.iter().filter(|(_, tokens)| !tokens.is_empty()).map(line).collect();
        self.block("precedence", &lines);
    }

    fn rules(&mut self) {
        for rules in self.model.rules.chunk_by(|one, next| one.lhs == next.lhs) {
            let lhs = rules[0].lhs;
            let visibility = if self.model.starts.contains(&lhs) { "pub " } else { "" };
            self.text += &format!("\n{visibility}{}: () = {{\n", self.spellings[lhs].word);
            rules.iter().for_each(|rule| self.alternative(rule));
            self.text += "};\n";
        }
    }

    fn alternative(&mut self, rule: &Rule) {
        self.text += "    ";
        if rule.prefers_shift {
            self.text += "#[prefer(shift)] ";
        }
        if rule.forks {
            self.text += "#[fork] ";
        }
        let differs = |&token: &SymbolId| Some(token) != self.model.last_terminal(&rule.rhs);
        if let Some(token) = rule.level_of.filter(differs).filter(|&token| self.model.symbols[token].level.is_some()) {
            self.text += &format!("#[prec({})] ", self.spellings[token].word);
        }
        let symbols = if rule.rhs.is_empty() { "=> ()".to_owned() } else { self.words(&rule.rhs) };
        self.text += &format!("{symbols},\n");
    }
}
