//! Random sentences of a grammar, whole and damaged.

use crate::grammar::{Alternative, Grammar, Item, Repeat, Symbol, Terminal};
use fastrand::Rng;
use probe::Request;

const SENTENCES: usize = 60;
const DAMAGED_COPIES: usize = 3;

/// Each input has its entry point. Short ones come first, so that a failure shows a short one.
pub fn requests(grammar: &Grammar, rng: &mut Rng) -> Vec<Request> {
    let mut inputs = Vec::new();
    for _ in 0..SENTENCES {
        let entry = rng.choice(grammar.entries()).expect("a grammar has an entry point");
        let mut writer = Writer { grammar, choices_left: rng.usize(2..40), words: Vec::new(), rng };
        writer.symbol(&Symbol::Rule(entry.to_owned()), &Scope::default());
        inputs.push((entry, writer.text(&writer.words.clone())));
        for _ in 0..DAMAGED_COPIES {
            let damaged = writer.damaged();
            inputs.push((entry, writer.text(&damaged)));
        }
    }
    inputs.sort_by_key(|(_, input)| input.len());
    inputs
        .into_iter()
        .map(|(entry, input)| Request { entry: entry.to_owned(), actions_may_fail: false, input })
        .collect()
}

/// The arguments of the macro that is being written out, with the scope in which they stand.
#[derive(Default)]
struct Scope<'a> {
    arguments: &'a [Symbol],
    mode: &'a str,
    outer: Option<&'a Scope<'a>>,
}

struct Writer<'a> {
    grammar: &'a Grammar,
    rng: &'a mut Rng,
    /// When these are spent, every choice is one that ends.
    choices_left: usize,
    words: Vec<String>,
}

impl Writer<'_> {
    fn symbol(&mut self, symbol: &Symbol, scope: &Scope<'_>) {
        match symbol {
            Symbol::Terminal(terminal) => {
                let word = self.word(*terminal);
                self.words.push(word);
            }
            Symbol::Rule(name) => self.rule(name, &Scope::default()),
            Symbol::Macro { name, arguments, mode } => {
                self.rule(name, &Scope { arguments, mode: mode.unwrap_or_default(), outer: Some(scope) });
            }
            Symbol::Parameter(position) => {
                self.symbol(&scope.arguments[*position], scope.outer.expect("a parameter stands in a macro"));
            }
            Symbol::Group(items) => self.items(items, scope),
            Symbol::Repeat(symbol, repeat) => {
                let count = match repeat {
                    Repeat::Optional => self.choose(2),
                    Repeat::Any => self.choose(4),
                    Repeat::Many => self.choose(3) + 1,
                };
                for _ in 0..count {
                    self.symbol(symbol, scope);
                }
            }
            Symbol::Error => {
                for _ in 0..self.rng.usize(..3) {
                    let word = self.any_word();
                    self.words.push(word);
                }
            }
            Symbol::Start | Symbol::End => {}
        }
    }

    fn rule(&mut self, name: &str, scope: &Scope<'_>) {
        let applies = |alternative: &&Alternative| alternative.condition.is_none_or(|test| test.holds(scope.mode));
        let alternatives: Vec<_> = self.grammar.rule(name).alternatives.iter().filter(applies).collect();
        let chosen = alternatives[self.choose(alternatives.len())];
        self.items(&chosen.items, scope);
    }

    fn items(&mut self, items: &[Item], scope: &Scope<'_>) {
        for item in items {
            self.symbol(&item.symbol, scope);
        }
    }

    fn choose(&mut self, count: usize) -> usize {
        if self.choices_left == 0 {
            return 0;
        }
        self.choices_left -= 1;
        self.rng.usize(..count)
    }

    fn word(&mut self, terminal: Terminal) -> String {
        match terminal {
            Terminal::Keyword(number) => format!("k{number}"),
            Terminal::Number => self.rng.u32(..1000).to_string(),
            Terminal::Word => format!("w{}", self.rng.lowercase()),
            Terminal::Pair => format!("{}:{}", self.rng.u32(..100), self.rng.lowercase()),
        }
    }

    fn any_word(&mut self) -> String {
        let keyword = Terminal::Keyword(self.rng.u32(..self.grammar.keywords.max(1)));
        match self.rng.u8(..20) {
            0 => "$".to_owned(),
            1 => "%".to_owned(),
            2 | 3 => "~".to_owned(),
            4 | 5 => self.word(Terminal::Number),
            6 | 7 => self.word(Terminal::Word),
            _ => self.word(keyword),
        }
    }

    fn damaged(&mut self) -> Vec<String> {
        let mut words = self.words.clone();
        for _ in 0..self.rng.usize(1..=2) {
            let place = self.rng.usize(..=words.len());
            let has_word = place < words.len();
            match self.rng.u8(..8) {
                0 => words.truncate(place),
                1 | 2 if has_word => drop(words.remove(place)),
                3 if has_word => words[place] = self.any_word(),
                4 if has_word => words.insert(self.rng.usize(..words.len()), words[place].clone()),
                _ => words.insert(place, self.any_word()),
            }
        }
        words
    }

    /// Gaps at both ends and between words tell a token's end from the next one's start.
    fn text(&mut self, words: &[String]) -> String {
        let mut text = " ".repeat(self.rng.usize(..3));
        for word in words {
            text += word;
            text += &" ".repeat(self.rng.usize(1..3));
        }
        text
    }
}
