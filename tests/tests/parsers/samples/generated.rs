//! A generated parser accepts the samples of its grammar, and gets through damaged ones.

use crate::rounds;
use fastrand::Rng;
use lalr_core::diagnostic::Report;
use lalr_core::sample::Sampler;
use lalr_core::{Checked, Document, InputFile, Loader, Options};
use lalr_runtime::lalr_mod;
use std::collections::HashSet;
use std::path::Path;

lalr_mod!(bytes);
lalr_mod!(fork_arrows);
lalr_mod!(layout_bytes);
lalr_mod!(layout_long);
lalr_mod!(layout_optional);
lalr_mod!(modes);
lalr_mod!(operators);
lalr_mod!(token_extents);
lalr_mod!(tokens);
lalr_mod!(unlocated);

struct Disk;

impl Loader for Disk {
    fn load(&mut self, importer: &str, path: &str) -> Result<InputFile, String> {
        let name = Path::new(importer).with_file_name(path).display().to_string();
        Ok(InputFile { bytes: std::fs::read(&name).map_err(|error| error.to_string())?, identity: name.clone(), name })
    }
}

/// The grammar at `path` from this package's folder.
fn load(path: &str, options: &Options, report: &mut Report) -> Checked {
    let file = Disk.load(concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml"), path).unwrap();
    let Some(Document::Grammar(program)) = lalr_core::read(file, &mut Disk, options, report) else { panic!("{path}") };
    lalr_core::check(*program, options, report).unwrap()
}

/// `sample` with a stretch cut out, repeated, or replaced by one of `other` or by any byte.
fn damaged(sample: &[u8], other: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut stretch = |text: &[u8]| {
        let start = rng.usize(..=text.len());
        start..rng.usize(start..=text.len().min(start + 8))
    };
    let (own, others) = (stretch(sample), stretch(other));
    let middle = [&[][..], &sample[own.clone()].repeat(2), &other[others], &[rng.u8(..)]][rng.usize(..4)].to_vec();
    [&sample[..own.start], &middle, &sample[own.end..]].concat()
}

/// Holds the parser of `start` against its cover and its random samples. Returns the cover.
fn hold(path: &str, start: &str, accepts: impl Fn(&[u8]) -> bool) -> Vec<Vec<u8>> {
    let (options, mut report) = (Options::default(), Report::default());
    let checked = load(path, &options, &mut report);
    let grammar = &checked.program.grammar;
    let entry = grammar.entries.iter().position(|entry| grammar.nonterminals[entry.nonterminal].name == start).unwrap();
    let (mut cover, mut distinct, mut refused) = (Vec::new(), HashSet::new(), 0);
    rounds::run(1, |rng| {
        let seed = rng.u64(..);
        let mut sampler = Sampler::new(&checked, entry, seed, &options.limits).unwrap();
        cover = sampler.cover(&report.sources).samples.into_iter().map(|sample| sample.text).collect();
        let mut samples = cover.clone();
        for _ in 0..40 {
            let sample = sampler.sample().unwrap();
            if sample.takes_line_break {
                samples.push([&sample.text[..], b"\n"].concat());
            }
            samples.push(sample.text);
        }
        for sample in &samples {
            let case = |text: &[u8]| format!("{path}, {start}, seed {seed}: {}", text.escape_ascii());
            assert!(accepts(sample), "{}", case(sample));
            let broken = damaged(sample, &samples[rng.usize(..samples.len())], rng);
            refused += usize::from(!rounds::naming(case(&broken), || accepts(&broken)));
        }
        distinct.extend(samples);
    });
    assert!(distinct.len() >= 4 && refused > 0, "{path}, {start}: {} samples, {refused} refused", distinct.len());
    cover
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// [`hold`] for one of this package's grammars, with the name of its entry point and its parser.
macro_rules! hold {
    ($module:ident, $start:literal, $parser:ident, $input:expr) => {
        hold(concat!("tests/parsers/grammars/", stringify!($module), ".grammar"), $start, |bytes| {
            $module::$parser::new().parse(&$input(bytes)).is_ok()
        })
    };
}

#[test]
fn precedence_and_forks() {
    hold!(operators, "Declared", DeclaredParser, text);
    hold!(operators, "Tiered", TieredParser, text);
    hold!(operators, "Inner", InnerParser, text);
    hold!(operators, "Eager", EagerParser, text);
    hold!(fork_arrows, "Value", ValueParser, text);
}

#[test]
fn modes_soft_tokens_closers_and_bytes() {
    hold!(modes, "Value", ValueParser, text);
    hold!(modes, "Command", CommandParser, text);
    hold!(tokens, "Tokens", TokensParser, text);
    hold!(token_extents, "Items", ItemsParser, text);
    hold!(bytes, "Fields", FieldsParser, <[u8]>::to_vec);
}

#[test]
fn layout() {
    hold!(layout_bytes, "Items", ItemsParser, <[u8]>::to_vec);
    hold!(layout_long, "Lines", LinesParser, text);
    hold!(layout_optional, "Program", ProgramParser, text);
}

#[test]
fn extern_tokens() {
    hold("tests/parsers/grammars/unlocated.grammar", "Digits", |bytes| {
        let token = |name| match name {
            "Digit" => '7',
            "," => ',',
            _ => '?',
        };
        unlocated::DigitsParser::new().parse(text(bytes).split_whitespace().map(token)).is_ok()
    });
}

#[test]
fn the_json_and_script_examples() {
    hold("../examples/json/src/json.grammar", "Json", |bytes| {
        json_example::JsonParser::new().parse(&text(bytes)).is_ok()
    });
    hold("../examples/script/src/grammar/script.grammar", "Program", |bytes| script::parse(&text(bytes)).is_ok());
}

#[test]
fn the_python_example() {
    let cover = hold("../examples/python/src/python.grammar", "Module", |bytes| {
        python_example::parse(&text(bytes)).errors().is_empty()
    });
    assert!(cover.len() < 100, "{} samples", cover.len());

    // Most of these stand only in inline rules, and the rest in choices.
    let mut words = HashSet::new();
    for sample in cover.iter().map(|sample| text(sample)) {
        words.extend(python_example::parse(&sample).leaves().map(|leaf| leaf.text().to_owned()));
    }
    for word in "+= -= *= @= /= //= %= **= <<= >>= &= ^= |= == != < <= > >= is ... -> async case".split(' ') {
        assert!(words.contains(word), "{word}");
    }
}
