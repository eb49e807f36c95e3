//! Edits one token in real programs, and measures the syntax errors that grammars with no labels give for them.

mod edits;
mod language;
mod measures;

use clap::Parser;
use edits::{Editor, Kind};
use lalr_runtime::Piece;
use language::{Corpus, Language};
use measures::{Measure, Outcome};
use std::cmp::Ordering;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

/// How many lines `--show` prints on each side of an edit.
const CONTEXT_LINES: usize = 3;

/// Edits one token in real programs, and measures the syntax errors that they get.
#[derive(Parser)]
#[command(arg_required_else_help = true)]
struct Arguments {
    /// A folder of .lua files
    #[arg(long, value_name = "FOLDER", required_unless_present = "python")]
    lua: Option<PathBuf>,
    /// A folder of .py files
    #[arg(long, value_name = "FOLDER")]
    python: Option<PathBuf>,
    /// How many broken programs to make for each language
    #[arg(long, default_value_t = 1000, value_name = "N")]
    count: usize,
    /// Chooses the edits
    #[arg(long, default_value_t = 1, value_name = "N")]
    seed: u64,
    /// Prints this many failing cases for each measure, and of the files that are refused with no edit
    #[arg(long, default_value_t = 0, value_name = "N")]
    show: usize,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    for (language, folder) in [(Language::lua(), &arguments.lua), (Language::python(), &arguments.python)] {
        if let Some(folder) = folder
            && let Err(error) = run(&language, folder, &arguments)
        {
            eprintln!("error: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

fn run(language: &Language, folder: &Path, arguments: &Arguments) -> Result<(), Box<dyn Error>> {
    let corpus = language.read(folder)?;
    print_corpus(language, &corpus, arguments.show);

    let mut editor = Editor::new(language, &corpus.accepted, arguments.seed);
    let mixed = editor.cases(arguments.count, &[Kind::Delete, Kind::Insert, Kind::Replace], |_, _| true)?;
    // Few of those delete a required token, so that measure gets a sample of its own.
    let is_aim = |token: &Piece, text: &str| measures::is_keyword_or_closer(language, token, text);
    let aimed = editor.cases(arguments.count, &[Kind::Delete], is_aim)?;

    let vocabulary = editor.vocabulary();
    let judge = |case| Outcome::new(language, &vocabulary, case);
    let mixed: Vec<_> = mixed.into_iter().map(judge).collect();
    let aimed: Vec<_> = aimed.into_iter().map(judge).collect();

    print_table(&mixed, &aimed);
    print_pairs(language, &mixed);
    for measure in Measure::ALL {
        let failures = mixed.iter().chain(&aimed).filter(|outcome| outcome.passes(measure) == Some(false));
        for outcome in failures.take(arguments.show) {
            print_failure(language, measure, outcome);
        }
    }
    Ok(())
}

fn print_corpus(language: &Language, corpus: &Corpus, show: usize) {
    let bytes: usize = corpus.accepted.iter().map(|program| program.text.len()).sum();
    let (accepted, refused) = (corpus.accepted.len(), corpus.refused.len());
    println!("\n#### {}\n\n{accepted} files of {bytes} bytes parse, and {refused} do not.\n", language.name);
    for program in corpus.refused.iter().take(show) {
        if let Some(report) = language.reports(&program.text).into_iter().next() {
            println!("{}\n", report.path(program.path.display()));
        }
    }
}

fn print_table(mixed: &[Outcome], aimed: &[Outcome]) {
    println!("| edit | cases | {} | mean time | longest |", Measure::ALL.map(Measure::heading).join(" | "));
    println!("|---|--:|{}--:|--:|", "--:|".repeat(Measure::ALL.len()));
    for (title, kind) in [("delete", Kind::Delete), ("insert", Kind::Insert), ("replace", Kind::Replace)] {
        print_row(title, mixed.iter().filter(|outcome| outcome.case.kind == kind).collect());
    }
    print_row("**all three**", mixed.iter().collect());
    print_row("delete a keyword or closer", aimed.iter().collect());
    let targets = Measure::ALL.map(|measure| measure.target().map(|target| format!("{target}%")).unwrap_or_default());
    println!("| target | | {} | | |", targets.join(" | "));
}

/// To give one error for one edit would be easy if later errors could be hidden.
fn print_pairs(language: &Language, outcomes: &[Outcome]) {
    let mut counts = Vec::new();
    for (one, other) in outcomes.iter().zip(outcomes.iter().skip(1)).map(|(one, other)| (&one.case, &other.case)) {
        if (language.accepts)(&format!("{}\n{}", one.program.text, other.program.text)) {
            counts.push(language.reports(&format!("{}\n{}", one.edited(), other.edited())).len());
        }
    }
    let share =
        |wanted| 100.0 * counts.iter().filter(|&&count| count.cmp(&2) == wanted).count() as f64 / counts.len() as f64;
    let [fewer, two, more] = [Ordering::Less, Ordering::Equal, Ordering::Greater].map(share);
    println!(
        "\nOf {} pairs of broken programs in one text, {two:.1}% get two errors, {fewer:.1}% fewer and {more:.1}% more.",
        counts.len()
    );
}

fn print_row(title: &str, outcomes: Vec<&Outcome>) {
    let shares = Measure::ALL.map(|measure| {
        let verdicts: Vec<_> = outcomes.iter().filter_map(|outcome| outcome.passes(measure)).collect();
        let percent = 100.0 * verdicts.iter().filter(|&&passes| passes).count() as f64 / verdicts.len() as f64;
        match verdicts.len() {
            0 => String::new(),
            all if all == outcomes.len() => format!("{percent:.1}%"),
            some => format!("{percent:.1}% of {some}"),
        }
    });
    let times = outcomes.iter().map(|outcome| outcome.time);
    let mean = times.clone().sum::<Duration>().div_f64(outcomes.len().max(1) as f64);
    let longest = times.max().unwrap_or_default();
    println!("| {title} | {} | {} | {mean:.1?} | {longest:.1?} |", outcomes.len(), shares.join(" | "));
}

fn print_failure(language: &Language, measure: Measure, outcome: &Outcome) {
    let (text, edited_line) = (outcome.case.edited(), outcome.case.position().line);
    println!("\n==== fails \"{}\": {}", measure.heading(), outcome.case);
    for (number, line) in (1_usize..).zip(text.lines()) {
        if number.abs_diff(edited_line) <= CONTEXT_LINES {
            println!("{} {number:4}  {line:.160}", if number == edited_line { '>' } else { ' ' });
        }
    }
    for report in language.reports(&text) {
        println!("{report}");
    }
}
