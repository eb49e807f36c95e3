//! Random grammars with nothing but rules, for which an Earley parser is the oracle.

use fastrand::Rng;
use std::fmt::Write;

pub const TOKENS: &[u8] = b"abcd";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Token(u8),
    Rule(usize),
}

/// An alternative of the rule `lhs`.
#[derive(Clone, Debug)]
pub struct Alternative {
    pub lhs: usize,
    pub rhs: Vec<Symbol>,
}

/// The entry point is rule 0. The alternatives stand in the order of the text.
#[derive(Clone, Debug)]
pub struct Plain {
    pub alternatives: Vec<Alternative>,
    /// Whether every alternative is marked `#[fork]`. Otherwise none is.
    pub forks: bool,
}

impl Plain {
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let (rules, tokens) = (rng.usize(2..6), rng.usize(2..=TOKENS.len()));
        let mut alternatives = Vec::new();
        for lhs in 0..rules {
            for _ in 0..rng.usize(1..4) {
                let length = [0, 1, 1, 2, 2, 2, 3, 3, 4][rng.usize(..9)];
                let symbol = |_| match rng.bool() {
                    true => Symbol::Token(TOKENS[rng.usize(..tokens)]),
                    false => Symbol::Rule(rng.usize(..rules)),
                };
                alternatives.push(Alternative { lhs, rhs: (0..length).map(symbol).collect() });
            }
        }
        Self { alternatives, forks: rng.u8(..4) > 0 }
    }

    /// The grammar, whose value is its tree: `N0.2[a N1.3[]]`, with the number of each alternative.
    /// With `is_extern`, its tokens are bytes.
    pub fn text(&self, is_extern: bool) -> String {
        let mut text = String::from("#[repair]\ngrammar;\n");
        let tokens = TOKENS.iter().map(|&token| char::from(token));
        if is_extern {
            let patterns: String = tokens.map(|token| format!("\"{token}\" => b'{token}', ")).collect();
            writeln!(text, "extern {{ type Location = usize; enum u8 {{ {patterns}}} }}").unwrap();
        } else {
            writeln!(text, "match {{ {} }}", tokens.map(|token| format!("\"{token}\", ")).collect::<String>()).unwrap();
        }
        let numbered: Vec<_> = self.alternatives.iter().enumerate().collect();
        for rule in numbered.chunk_by(|one, other| one.1.lhs == other.1.lhs) {
            let lhs = rule[0].1.lhs;
            writeln!(text, "{}N{lhs}: String = {{", if lhs == 0 { "pub " } else { "" }).unwrap();
            for (number, Alternative { rhs, .. }) in rule {
                let spell = |(at, symbol): (usize, &Symbol)| match *symbol {
                    Symbol::Token(token) => (format!("\"{}\"", char::from(token)), char::from(token).to_string()),
                    Symbol::Rule(rule) => (format!("<v{at}:N{rule}>"), format!("{{v{at}}}")),
                };
                let (symbols, children): (Vec<_>, Vec<_>) = rhs.iter().enumerate().map(spell).unzip();
                let (fork, tree) =
                    (if self.forks { "#[fork] " } else { "" }, format!("N{lhs}.{number}[{}]", children.join(" ")));
                let action =
                    if tree.contains('{') { format!("format!({tree:?})") } else { format!("{tree:?}.to_owned()") };
                writeln!(text, "    {fork}{} => {action},", symbols.join(" ")).unwrap();
            }
            text += "};\n";
        }
        text
    }
}
