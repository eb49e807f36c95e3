//! Random grammars whose actions build a `Tree`. Most have conflicts, and the build script passes those over.

use fastrand::Rng;
use std::fmt::Write;

const TOKENS: [&str; 6] = ["\"a\"", "\"b\"", "\"c\"", "\"d\"", "\"e\"", "Letter"];

/// So many rules make the tables packed, and the reductions too many to inline.
const PADDING: usize = 260;

#[derive(Clone, Copy, PartialEq)]
pub struct Style {
    pub is_large: bool,
    pub recovers: bool,
    pub has_locations: bool,
}

/// The entry points are `N0` and `N1`. The rules `In` are inlined.
pub fn grammar(rng: &mut Rng, style: Style) -> String {
    let mut text = String::from("use crate::random::tree::{Flatten, Tree};\ngrammar;\n");
    text += if rng.u8(..3) == 0 { "match { #[soft] \"e\" }" } else { "match { \"e\" }" };
    text += " else { r\"[ex]\" => Letter, _ }\n";
    if rng.bool() {
        let side = ["left", "right", "nonassoc"][rng.usize(..3)];
        writeln!(text, "precedence {{ {side} \"a\" \"c\"; left \"b\"; }}").unwrap();
    }
    let (rules, inlined) = (rng.usize(3..8), rng.usize(..3));
    let kinds: Vec<u8> = (0..rules).map(|_| [0, 0, 0, 1, 2][rng.usize(..5)]).collect();
    let shape = Shape { style, rules, inlined };
    for (rule, kind) in kinds.iter().enumerate() {
        let mut alternatives: Vec<_> =
            (0..rng.usize(1..4)).map(|_| shape.alternative(rng, &format!("N{rule}"))).collect();
        // A rule that only hands a value on is what the generator skips.
        if kinds.get(rule + 1) == Some(kind) && rng.u8(..4) > 0 {
            alternatives[0] = format!("N{}", rule + 1);
        }
        let visibility = if rule < 2 { "pub " } else { "" };
        writeln!(text, "{visibility}N{rule}: Tree<{kind}> = {{\n  {}\n}};", alternatives.join(",\n  ")).unwrap();
    }
    for rule in 0..inlined {
        let inner = Shape { inlined: rule, ..shape };
        let alternatives: Vec<_> = (0..rng.usize(1..3)).map(|_| inner.alternative(rng, "")).collect();
        writeln!(text, "#[inline] I{rule}: Tree<{rule}> = {{ {} }};", alternatives.join(", ")).unwrap();
    }
    if style.is_large {
        (0..PADDING).for_each(|rule| writeln!(text, "P{rule}: () = \"a\" P{};", rule + 1).unwrap());
        writeln!(text, "pub Padding = P0; P{PADDING}: () = \"b\";").unwrap();
    }
    text
}

#[derive(Clone, Copy)]
struct Shape {
    style: Style,
    rules: usize,
    inlined: usize,
}

impl Shape {
    fn alternative(self, rng: &mut Rng, name: &str) -> String {
        let symbols: Vec<String> = (0..[0, 1, 2, 2, 3, 3, 4][rng.usize(..7)]).map(|_| self.symbol(rng)).collect();
        // A token that no action reads gets no stack.
        let is_unread = |symbol: &String| symbol == "\"d\"" && !self.style.has_locations;
        let (mut bound, mut values) = (String::new(), String::new());
        for (index, symbol) in symbols.iter().enumerate() {
            match is_unread(symbol) {
                true => (bound, values) = (bound + symbol + " ", values + "\"d\".flatten(), "),
                false => {
                    write!(bound, "<v{index}:{symbol}> ").unwrap();
                    write!(values, "v{index}.flatten(), ").unwrap();
                }
            }
        }
        let prefer = ["#[prefer(shift)] ", "#[prefer(shift)] ", "#[prefer(reduce)] ", "", ""][rng.usize(..5)];
        let node = format!("Tree::new({name:?}, [{values}])");
        let is_token = |symbol: Option<&String>| symbol.is_some_and(|symbol| TOKENS.contains(&symbol.as_str()));
        match rng.u8(..3) {
            0 if self.style.has_locations => format!("{prefer}{bound}<span:@Span> => {node}.covering(input, span)"),
            1 if self.style.has_locations && is_token(symbols.first()) && is_token(symbols.last()) => {
                format!("{prefer}<l:@L> {bound}<r:@R> => {node}.covering(input, l..r)")
            }
            _ => format!("{prefer}{bound}=> {node}"),
        }
    }

    fn symbol(self, rng: &mut Rng) -> String {
        let symbol = match rng.u8(..20) {
            0..=1 if self.style.recovers => return "!".to_owned(),
            2..=3 if self.inlined > 0 => return format!("I{}", rng.usize(..self.inlined)),
            4..=10 => format!("N{}", rng.usize(..self.rules)),
            _ => TOKENS[rng.usize(..TOKENS.len())].to_owned(),
        };
        match rng.u8(..20) {
            0 => symbol + "*",
            1 => symbol + "+",
            2 => symbol + "?",
            3 => format!("({symbol} {})+", TOKENS[rng.usize(..TOKENS.len())]),
            _ => symbol,
        }
    }
}
