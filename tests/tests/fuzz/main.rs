//! Seeded mutation of grammars and yacc files, through the whole generator.

#[path = "../support/rounds.rs"]
mod rounds;

mod mutate;

use fastrand::Rng;
use lalr_core::diagnostic::{Limit, Report};
use lalr_core::{Document, InputFile, Layout, Loader, Options};
use mutate::Mutator;
use std::path::Path;

const GRAMMAR_WORDS: &str = r####"grammar ; pub : = => =>? =>@L =>@R @L @R @Span ! * + ? <> < > , ( ) [ ] { } _ if == ~~ mut
    match else extern enum type use import precedence left nonassoc where #[inline] #[soft] #[ignore_case] #[pop] #[bytes]
    let std r"(?&x)" layout newline indent brackets accepted needed #[join] #[may_end] #[fork] #[scan(a::b)] r"(a*?)b"
    #[until("$1")] #[followed_by("a")] #[not_followed_by(r"b+")] #[repair] #[LALR] #[push(default)] #[mode(note)] #[prefer(shift)] #[prefer(reduce)] #[prec(Minus)] #[cfg(any())]
    #[assoc(side="left")] #[precedence(level="2")] #![allow(unused)] "" r"" r"a*" r"(?i)ſ+" r"[^\s\S]" r"(?-u:\xff)" r"."
    r"\b" r"a{2,9}" r#"""# "\u{10FFFF}" b"x" 'x' 'a 1.0 ` `a` # #T# :: ::< -> & && dyn impl fn for<'a> const box ref @ .. ..=
    self Self r#fn () (,) m!() [u8;1] é 名 “ \ $ | ~ /// //! /** */ /*"####;

const YACC_WORDS: &str = r##"%% %{ %} %token %left %right %nonassoc %precedence %prec %start %empty %type %union %define
    %expect %dprec error : ; | { } {} < > <t> [n] ' " '\n' '\0' '\x' '\777' '' "" "+" 0 256 /* */ // $$ @1 . - _ é match"##;

/// Serves the files that the seeds import.
struct Parts(Vec<(String, Vec<u8>)>);

impl Loader for Parts {
    fn load(&mut self, _: &str, path: &str) -> Result<InputFile, String> {
        let name = path.rsplit('/').next().unwrap_or(path);
        let (_, bytes) = self.0.iter().find(|(known, _)| known == name).ok_or("there is no such file")?;
        Ok(file(name, bytes))
    }
}

fn file(name: &str, bytes: &[u8]) -> InputFile {
    InputFile { name: name.to_owned(), identity: name.to_owned(), bytes: bytes.to_vec() }
}

/// The names and contents of this package's test files with `extension`.
fn seeds(extension: &str) -> Vec<(String, Vec<u8>)> {
    let entries = walkdir::WalkDir::new(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests")).sort_by_file_name();
    let paths = entries.into_iter().map(|entry| entry.unwrap().into_path());
    let read =
        |path: std::path::PathBuf| (path.file_name().unwrap().display().to_string(), std::fs::read(path).unwrap());
    paths.filter(|path| path.extension().is_some_and(|own| own == extension)).map(read).collect()
}

/// Low limits keep each round short, and are met more often.
fn options() -> Options {
    let mut options = Options::default();
    for limit in [Limit::MacroSize, Limit::InlineSize, Limit::LexerStates, Limit::ParserStates] {
        options.limits.set(limit, 3000);
    }
    options
}

/// Returns whether `bytes` give a parser. If they do not, there must be a message that says where and why.
fn generate(bytes: &[u8], parts: &mut Parts) -> bool {
    let (options, mut report) = (options(), Report::default());
    let checked = match lalr_core::read(file("fuzz.grammar", bytes), parts, &options, &mut report) {
        Some(Document::Part) => return false,
        Some(Document::Grammar(program)) => lalr_core::check(*program, &options, &mut report),
        None => None,
    };
    assert_located(&report);
    if report.has_errors() {
        return false;
    }
    let checked = checked.expect("a refusal has a message");
    let output = lalr_core::emit(&checked, &report.sources, &options, &Layout::Split { stem: "fuzz".to_owned() });
    assert!(output.module.contains("fn parse"));
    true
}

fn assert_located(report: &Report) {
    for diagnostic in &report.diagnostics {
        let (text, span) = (diagnostic.render(&report.sources, false), diagnostic.span());
        assert!(text.contains(&report.sources[span.file].name), "{text}");
        assert!(report.sources[span.file].text.get(span.range()).is_some(), "{text}");
    }
}

/// Runs `accepts` on mutations of the seeds. What it accepts is mutated further, which leads far from them.
fn fuzz(extension: &str, words: &str, quick: u64, mut accepts: impl FnMut(&[u8], &mut Rng) -> bool) {
    let mut mutator = Mutator::new(seeds(extension).into_iter().map(|(_, bytes)| bytes).collect(), words);
    let mut accepted = 0;
    let total = rounds::run(quick, |rng| {
        let bytes = mutator.next(rng);
        if rounds::naming(String::from_utf8_lossy(&bytes), || accepts(&bytes, rng)) {
            accepted += 1;
            mutator.keep(bytes, rng);
        }
    });
    println!("{accepted} of {total} .{extension} files gave a parser");
    assert!(0 < accepted && accepted < total);
}

#[test]
fn a_damaged_grammar_gives_a_parser_or_a_located_error() {
    let mut parts = Parts(seeds("grammar"));
    fuzz("grammar", GRAMMAR_WORDS, 300, |bytes, _| generate(bytes, &mut parts));
}

#[test]
fn a_damaged_yacc_file_gives_a_readable_grammar_or_a_located_error() {
    fuzz("y", YACC_WORDS, 200, |bytes, rng| {
        let mut report = Report::default();
        let imported = lalr_core::yacc::import("fuzz.y", bytes, rng.bool(), &options().limits, &mut report);
        assert_located(&report);
        assert_eq!(imported.is_none(), report.has_errors());
        let Some(text) = imported else { return false };
        let mut report = Report::default();
        let program = lalr_core::read_text("imported.grammar", &text, &options(), &mut report);
        let messages = report.render(false);
        assert!(program.is_some() || messages.contains("derives no sentence"), "{text}\n{messages}");
        generate(text.as_bytes(), &mut Parts(Vec::new()))
    });
}
