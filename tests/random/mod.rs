//! Writes random lexers and parsers to one file, with the lists by which `tests/parsers/random` finds them.

mod grammar;
#[allow(dead_code, reason = "the tests use the other half")]
mod lexicon;
mod plain;

use fastrand::Rng;
use grammar::Style;
use lalr_core::diagnostic::Report;
use lalr_core::{Layout, Options};
use lexicon::Lexicon;
use plain::Plain;
use std::fmt::Write;

/// `count` lexers and as many parsers.
pub fn modules(count: u64) -> String {
    let (mut text, mut lexers, mut parsers) = (String::new(), String::new(), String::new());
    for seed in 0..count {
        let lexicon = Lexicon::generated(seed);
        let module = generate(&lexicon.grammar(), 0).expect("a random lexicon is sound");
        writeln!(text, "mod lexer{seed} {{\n{module}}}").unwrap();
        let input = if lexicon.is_bytes { "input" } else { "std::str::from_utf8(input).unwrap()" };
        write!(lexers, "|input| lexer{seed}::SParser::new().parse({input}).map_err(location),").unwrap();

        let style = Style { is_large: seed % 5 == 4, recovers: seed % 2 == 0, has_locations: seed % 3 != 0 };
        let (grammar, module) = sound_grammar(&mut Rng::with_seed(seed), style);
        assert_eq!(module.contains("Layout::Packed"), style.is_large);
        writeln!(text, "mod parser{seed} {{\n{module}}}").unwrap();
        let entry = |entry| format!("|input| parser{seed}::N{entry}Parser::new().parse(input).map(Flatten::flatten)");
        write!(parsers, "({grammar:?}, [{}, {}]),", entry(0), entry(1)).unwrap();
    }
    text + &format!("const LEXERS: &[Lexer] = &[{lexers}];\nconst PARSERS: &[(&str, [Parser; 2])] = &[{parsers}];\n")
}

/// The parsers of `count` plain grammars, each from text and from `extern` tokens. Three in four have forks.
pub fn plain_modules(count: u64) -> String {
    const FEWEST_STATES: usize = 12;
    let (mut text, mut list, mut seeds) = (String::new(), String::new(), 0..);
    for nth in 0..count {
        let (seed, from_text) = seeds
            .find_map(|seed| {
                let grammar = Some(Plain::new(seed)).filter(|grammar| grammar.forks == (nth % 4 > 0))?;
                let module = generate(&grammar.text(false), FEWEST_STATES)?;
                (module.contains("Forks::new") == grammar.forks).then_some((seed, module))
            })
            .unwrap();
        let from_tokens = generate(&Plain::new(seed).text(true), 0).unwrap();
        writeln!(text, "mod text{seed} {{\n{from_text}}}\nmod tokens{seed} {{\n{from_tokens}}}").unwrap();
        write!(list, "({seed}, answers!(text{seed}, tokens{seed})),").unwrap();
    }
    text + &format!("const PLAIN: &[(u64, Parsers)] = &[{list}];\n")
}

fn sound_grammar(rng: &mut Rng, style: Style) -> (String, String) {
    const FEWEST_STATES: usize = 16;
    loop {
        let small = grammar::grammar(&mut rng.clone(), Style { is_large: false, ..style });
        let text = grammar::grammar(rng, style);
        if let Some(module) = generate(&small, FEWEST_STATES).and_then(|_| generate(&text, 0)) {
            return (text, module);
        }
    }
}

fn generate(text: &str, fewest_states: usize) -> Option<String> {
    let (options, mut report) = (Options::default(), Report::default());
    let program = lalr_core::read_text("random.grammar", text, &options, &mut report)?;
    // The tests derive their inputs from each entry point.
    if report.diagnostics.iter().any(|warning| warning.message.starts_with("the entry point")) {
        return None;
    }
    // `check` would take far longer, to explain the conflicts.
    let analysis = lalr_core::analysis::Analysis::new(&program.grammar, &options.limits).ok()?;
    let machine = analysis.machine();
    let is_sound = machine.table.conflicts.is_empty() || text.contains("#[fork]");
    (is_sound && machine.automaton.states.len() >= fewest_states).then_some(())?;
    let checked = lalr_core::check(program, &options, &mut report).filter(|_| !report.has_errors())?;
    Some(lalr_core::emit(&checked, &report.sources, &options, &Layout::Single).module)
}
