//! A grammar under test, and its text, which is the same for both generators.

use crate::header::Header;
use crate::tally::Feature;
use std::collections::{BTreeMap, BTreeSet};

pub struct Grammar {
    pub header: &'static Header,
    pub lexer: Lexer,
    /// The keywords are `k0`, `k1` and so on.
    pub keywords: u32,
    pub rules: Vec<Rule>,
    pub facts: Facts,
    pub features: BTreeSet<Feature>,
}

/// What tells the differences that are meant from the others.
#[derive(Default)]
pub struct Facts {
    /// By label.
    pub actions: BTreeMap<String, ActionFacts>,
    /// Some reduction drops a rule's value without logging an action.
    pub drops_silently: bool,
    /// Some alternative has an inlined `=>?` and another inlined symbol.
    pub fails_among_inlined: bool,
}

#[derive(Clone, Copy, Default)]
pub struct ActionFacts {
    pub is_inlined: bool,
    /// Several inlined symbols of its alternative log an action or a drop.
    pub follows_several_inlined: bool,
    /// Its alternative has a `!`.
    pub recovers: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Lexer {
    BuiltIn,
    /// The built-in lexer with a `match` block.
    Match,
    Extern,
    ExternWithoutLocations,
}

#[derive(Default)]
pub struct Rule {
    pub name: String,
    /// How many of [`PARAMETERS`] it takes.
    pub parameters: usize,
    /// Whether it also takes `Mode`, the literal that conditions test.
    pub has_mode: bool,
    pub is_public: bool,
    pub is_inline: bool,
    pub declared_type: Option<String>,
    /// The first has no condition and no recursion.
    pub alternatives: Vec<Alternative>,
}

pub const PARAMETERS: [&str; 2] = ["X", "Item"];

#[derive(Default)]
pub struct Alternative {
    pub attributes: String,
    pub items: Vec<Item>,
    pub condition: Option<Condition>,
    /// With its arrow.
    pub action: Option<String>,
}

#[derive(Clone, Copy)]
pub enum Condition {
    Equals(&'static str),
    Differs(&'static str),
    Contains(&'static str),
    Lacks(&'static str),
}

#[derive(Clone)]
pub struct Item {
    pub binding: Binding,
    pub symbol: Symbol,
}

#[derive(Clone, PartialEq)]
pub enum Binding {
    None,
    Chosen,
    Pattern(String),
}

#[derive(Clone)]
pub enum Symbol {
    Terminal(Terminal),
    Rule(String),
    Macro { name: String, arguments: Vec<Symbol>, mode: Option<&'static str> },
    Parameter(usize),
    Group(Vec<Item>),
    Repeat(Box<Symbol>, Repeat),
    Start,
    End,
    Error,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Terminal {
    Keyword(u32),
    Number,
    Word,
    Pair,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Repeat {
    Optional,
    Any,
    Many,
}

impl Condition {
    pub fn holds(self, mode: &str) -> bool {
        match self {
            Condition::Equals(text) => mode == text,
            Condition::Differs(text) => mode != text,
            Condition::Contains(text) => mode.contains(text),
            Condition::Lacks(text) => !mode.contains(text),
        }
    }

    fn text(self) -> String {
        match self {
            Condition::Equals(text) => format!("if Mode == {text:?}"),
            Condition::Differs(text) => format!("if Mode != {text:?}"),
            Condition::Contains(text) => format!("if Mode ~~ {text:?}"),
            Condition::Lacks(text) => format!("if Mode !~ {text:?}"),
        }
    }
}

impl Grammar {
    pub fn rule(&self, name: &str) -> &Rule {
        self.rules.iter().find(|rule| rule.name == name).expect("a symbol names a rule")
    }

    pub fn entries(&self) -> Vec<&str> {
        self.rules.iter().filter(|rule| rule.is_public).map(|rule| rule.name.as_str()).collect()
    }

    pub fn text(&self) -> String {
        let rules: String = self.rules.iter().rev().map(|rule| self.rule_text(rule)).collect();
        format!("use probe::*;\n\n{}\n{}\n{rules}", self.header_text(), self.lexer_text())
    }

    /// A module around the generated `parser.rs`, with a [`probe::Parse`] for it.
    pub fn caller(&self) -> String {
        let input = match self.lexer {
            Lexer::BuiltIn | Lexer::Match => "input",
            Lexer::Extern => "probe::located_tokens(input)",
            Lexer::ExternWithoutLocations => "probe::tokens(input)",
        };
        let arguments = self.header.arguments;
        let arm =
            |entry| format!("        {entry:?} => done(&parser::{entry}Parser::new().parse({arguments} {input})),\n");
        let arms: String = self.entries().into_iter().map(arm).collect();
        format!(
            "mod parser {{ include!(\"parser.rs\"); }}\n\
             pub fn parse(entry: &str, input: &str, done: &mut dyn FnMut(&dyn std::fmt::Debug)) {{\n    \
             match entry {{\n{arms}        _ => unreachable!(),\n    }}\n}}\n"
        )
    }

    fn header_text(&self) -> String {
        let mut generics = self.header.generics.to_vec();
        if matches!(self.lexer, Lexer::Extern | Lexer::ExternWithoutLocations) {
            generics.insert(0, "'input");
        }
        let mut text = "grammar".to_owned();
        if !generics.is_empty() {
            text += &format!("<{}>", generics.join(", "));
        }
        if !self.header.parameters.is_empty() {
            text += &format!("({})", self.header.parameters);
        }
        if let Some(bounds) = self.header.bounds {
            text += &format!(" where {bounds}");
        }
        text + ";\n"
    }

    fn lexer_text(&self) -> String {
        let location = match self.lexer {
            Lexer::BuiltIn => return String::new(),
            Lexer::Match => {
                return "match { \"~\", r\"[0-9]+\" => Number, r\"[0-9]+:[a-z]+\" => Pair, r\" +\" => { } }\n\
                        else { r\"[a-z]+\" => Word, r\"%\" => { }, _ }\n"
                    .to_owned();
            }
            Lexer::Extern => "    type Location = Position;\n",
            Lexer::ExternWithoutLocations => "",
        };
        let keywords: String =
            (0..self.keywords).map(|number| format!(" \"k{number}\" => Tok::Keyword(\"k{number}\"),")).collect();
        format!(
            "extern {{\n{location}    enum Tok<'input> {{\n        \
             Number => Tok::Number(<u32>), Word => Tok::Word(<&'input str>), \
             Pair => Tok::Pair(<u32>, <&'input str>), \"~\" => Tok::Stray,\n       {keywords}\n    }}\n}}\n"
        )
    }

    fn rule_text(&self, rule: &Rule) -> String {
        let mut text = String::new();
        if rule.is_inline {
            text += "#[inline] ";
        }
        if rule.is_public {
            text += "pub ";
        }
        text += &rule.name;
        if rule.parameters > 0 {
            let mode = if rule.has_mode { ", Mode" } else { "" };
            text += &format!("<{}{mode}>", PARAMETERS[..rule.parameters].join(", "));
        }
        if let Some(declared_type) = &rule.declared_type {
            text += &format!(": {declared_type}");
        }
        text += " = {\n";
        for Alternative { attributes, items, condition, action } in &rule.alternatives {
            let mut words = vec![format!("{attributes}{}", self.items_text(items))];
            words.extend(condition.map(Condition::text));
            words.extend(action.clone());
            text += &format!("    {},\n", words.join(" "));
        }
        text + "};\n"
    }

    fn items_text(&self, items: &[Item]) -> String {
        let item_text = |Item { binding, symbol }: &Item| match binding {
            Binding::None => self.symbol_text(symbol),
            Binding::Chosen => format!("<{}>", self.symbol_text(symbol)),
            Binding::Pattern(pattern) => format!("<{pattern}:{}>", self.symbol_text(symbol)),
        };
        items.iter().map(item_text).collect::<Vec<_>>().join(" ")
    }

    fn symbol_text(&self, symbol: &Symbol) -> String {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal_text(*terminal),
            Symbol::Rule(name) => name.clone(),
            Symbol::Macro { name, arguments, mode } => {
                let mut arguments: Vec<_> = arguments.iter().map(|argument| self.symbol_text(argument)).collect();
                arguments.extend(mode.map(|mode| format!("{mode:?}")));
                format!("{name}<{}>", arguments.join(", "))
            }
            Symbol::Parameter(position) => PARAMETERS[*position].to_owned(),
            Symbol::Group(items) => format!("({})", self.items_text(items)),
            Symbol::Repeat(symbol, Repeat::Optional) => self.symbol_text(symbol) + "?",
            Symbol::Repeat(symbol, Repeat::Any) => self.symbol_text(symbol) + "*",
            Symbol::Repeat(symbol, Repeat::Many) => self.symbol_text(symbol) + "+",
            Symbol::Start => "@L".to_owned(),
            Symbol::End => "@R".to_owned(),
            Symbol::Error => "!".to_owned(),
        }
    }

    fn terminal_text(&self, terminal: Terminal) -> String {
        let (name, regex) = match terminal {
            Terminal::Keyword(number) => return format!("\"k{number}\""),
            Terminal::Number => ("Number", "[0-9]+"),
            Terminal::Word => ("Word", "[a-z]+"),
            Terminal::Pair => ("Pair", "[0-9]+:[a-z]+"),
        };
        if self.lexer == Lexer::BuiltIn { format!("r\"{regex}\"") } else { name.to_owned() }
    }
}
