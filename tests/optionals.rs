//! Writes pairs of parsers for `tests/parsers/optionals`. Each pair has one random alternative with many optional
//! parts: the first parser cuts it into tails, and the second writes it out.

use fastrand::Rng;
use lalr_core::diagnostic::{Limit, Report};
use lalr_core::{Layout, Options};
use std::fmt::Write;
use std::ops::Range;

/// An alternative inside more inline rules than this is written out, however far that multiplies it.
const NESTING: usize = 24;
/// How many rules an alternative may stand for: enough to get tails, and few enough to compile soon.
const WAYS: Range<usize> = 100..200;

pub fn modules(count: u64) -> String {
    let (mut text, mut pairs) = (String::new(), String::new());
    for seed in 0..count {
        let mut writer = Writer { rng: Rng::with_seed(seed), keywords: 0, rules: String::new() };
        let (grammar, sentences, [cut, written_out]) =
            std::iter::repeat_with(|| writer.pair()).flatten().next().unwrap();
        writeln!(text, "mod cut{seed} {{\n{cut}}}\nmod written_out{seed} {{\n{written_out}}}").unwrap();
        let parser = |name| format!("|log, input| format!(\"{{:?}}\", {name}{seed}::SParser::new().parse(log, input))");
        write!(pairs, "({grammar:?}, &{sentences:?}, [{}, {}]),", parser("cut"), parser("written_out")).unwrap();
    }
    text + &format!("const PAIRS: &[(&str, &[&str], [Parser; 2])] = &[{pairs}];\n")
}

/// A piece of a grammar, and an input for each way in which it can match.
struct Piece {
    text: String,
    inputs: Vec<String>,
}

impl Piece {
    fn new(text: &str, inputs: &[&str]) -> Self {
        Self { text: text.to_owned(), inputs: inputs.iter().map(|&input| input.to_owned()).collect() }
    }
}

struct Writer {
    rng: Rng,
    keywords: usize,
    rules: String,
}

impl Writer {
    fn pair(&mut self) -> Option<(String, Vec<String>, [String; 2])> {
        (self.keywords, self.rules) = (0, String::new());
        let length = self.rng.usize(6..12);
        let host = self.alternative(length, 2).filter(|host| WAYS.contains(&host.inputs.len()))?;
        let common = format!(
            r#"use crate::optionals::{{Log, Noisy}};
            grammar<'log>(log: &'log Log);
            pub S = (<Statement> ";")*;
            Statement: Noisy<'log> = {{ Host, "?" <!> => Noisy::new(log, format!("{{:?}}", <>)) }};
            Number: Noisy<'log> = r"[0-9]" => Noisy::new(log, <>.to_owned());
            Flag: Noisy<'log> = {{ "+" => Noisy::new(log, "+".to_owned()), => Noisy::new(log, "-".to_owned()) }};
            #[inline] Placed<T>: (usize, T, usize) = @L T @R;
            {}"#,
            self.rules
        );
        let cut = format!("{common}Host: Noisy<'log> = {};", host.text);
        // These names sort after all others, so they leave the order of inlining as it is.
        let chain: String = (0..NESTING).map(|n| format!("#[inline] link{n} = link{};", n + 1)).collect();
        let written_out =
            format!("{common}Host = link0; {chain} #[inline] link{NESTING}: Noisy<'log> = {};", host.text);
        let modules = [generate(&cut, true)?, generate(&written_out, false).expect("it has the same conflicts")];
        Some((cut, host.inputs, modules))
    }

    /// Symbols with an action that shows most of their values.
    fn alternative(&mut self, length: usize, depth: usize) -> Option<Piece> {
        let mut shown = String::new();
        let symbols = self.sequence(length, depth, |rng, nth, symbol| match rng.u8(..6) {
            0 => symbol,
            _ => {
                write!(shown, " {{v{nth}:?}}").unwrap();
                format!("<v{nth}:{symbol}>")
            }
        })?;
        let value = format!("Noisy::new(log, format!(\"[{{}}{shown}]\", {}))", self.keywords);
        let action = if self.rng.u8(..4) == 0 { format!("=>? {value}.checked()") } else { format!("=> {value}") };
        Some(Piece { text: symbols.text + &action, ..symbols })
    }

    fn sequence(
        &mut self,
        length: usize,
        depth: usize,
        mut bind: impl FnMut(&mut Rng, usize, String) -> String,
    ) -> Option<Piece> {
        let mut whole = Piece::new("", &[""]);
        for nth in 0..length {
            let Piece { text, inputs } = self.symbol(depth)?;
            whole.text += &(bind(&mut self.rng, nth, text) + " ");
            let joined =
                whole.inputs.iter().flat_map(|before| inputs.iter().map(move |input| format!("{before} {input}")));
            whole.inputs = joined.collect();
            (whole.inputs.len() < WAYS.end).then_some(())?;
        }
        Some(whole)
    }

    fn symbol(&mut self, depth: usize) -> Option<Piece> {
        self.keywords += 1;
        let word = format!("k{}", self.keywords);
        Some(match self.rng.u8(..if depth == 0 { 13 } else { 19 }) {
            0 | 1 => Piece::new("@L", &[""]),
            2 | 3 => Piece::new("@R", &[""]),
            4 => Piece::new("@Span", &[""]),
            5 => Piece::new(&format!("{word:?}"), &[&word]),
            6 | 7 => Piece::new(&format!("{word:?}?"), &["", &word]),
            8 => Piece::new(&format!("({word:?} <Number>)?"), &["", &format!("{word} 1")]),
            9 => Piece::new(&format!("(<{word:?}> Number)*"), &["", &format!("{word} 2 {word} 3")]),
            10 => Piece::new(&format!("({word:?} <Flag> <@Span>)?"), &["", &word]),
            11 => Piece::new(&format!("Placed<{word:?}?>"), &["", &word]),
            12 => Piece::new(&format!("({word:?} <!>)?"), &["", &format!("{word} 4")]),
            13..=15 => {
                let length = self.rng.usize(1..5);
                let choose = |rng: &mut Rng, _, symbol| if rng.u8(..4) == 0 { symbol } else { format!("<{symbol}>") };
                let Piece { text, mut inputs } = self.sequence(length, depth - 1, choose)?;
                if self.rng.bool() {
                    return Some(Piece { text: format!("({text})"), inputs });
                }
                inputs = inputs.iter().map(|input| format!("{word} {input}")).chain([String::new()]).collect();
                Piece { text: format!("({word:?} {text})?"), inputs }
            }
            _ => {
                // Names decide the order of inlining, and so the locations beside an empty symbol.
                let name = format!("{}{}", self.rng.uppercase(), self.keywords);
                let (mut alternatives, mut inputs) = (Vec::new(), Vec::new());
                for _ in 0..self.rng.usize(1..4) {
                    let length = self.rng.usize(..5);
                    let alternative = self.alternative(length, depth - 1)?;
                    alternatives.push(alternative.text);
                    inputs.extend(alternative.inputs);
                }
                writeln!(self.rules, "#[inline] {name}: Noisy<'log> = {{ {} }};", alternatives.join(", ")).unwrap();
                Piece { text: name, inputs }
            }
        })
    }
}

/// Gives nothing for a grammar with a conflict, or if it should have tails and has none.
fn generate(text: &str, wants_tails: bool) -> Option<String> {
    let (mut options, mut report) = (Options::default(), Report::default());
    options.limits.set(Limit::Nesting, NESTING);
    let program = lalr_core::read_text("random.grammar", text, &options, &mut report);
    let program = program.unwrap_or_else(|| panic!("{}", report.render(false)));
    let has_tails = program.grammar.nonterminals.iter().any(|nonterminal| nonterminal.name.starts_with('['));
    let analysis = lalr_core::analysis::Analysis::new(&program.grammar, &options.limits).ok()?;
    (has_tails == wants_tails && analysis.machine().table.conflicts.is_empty()).then_some(())?;
    let checked = lalr_core::check(program, &options, &mut report).filter(|_| !report.has_errors())?;
    Some(lalr_core::emit(&checked, &report.sources, &options, &Layout::Single).module)
}
