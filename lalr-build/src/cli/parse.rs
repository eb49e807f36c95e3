//! `lalr parse`.

use super::console::{Console, Stop};
use super::json::{self, Format};
use super::project::Flags;
use super::source::{Source, entry_point, is_standard, open};
use crate::files::load::FileLoader;
use crate::messages::Message;
use lalr_core::Checked;
use lalr_core::diagnostic::Severity;
use lalr_core::interpret::{self, Input, TreeFormat};
use lalr_runtime::Report;
use serde_json::Value;
use std::collections::HashMap;
use std::path::PathBuf;

/// Nobody reads more.
const MOST_ERRORS: usize = 100;

/// Run a grammar on some input, without its actions, and print the tree or the error
#[derive(clap::Args)]
pub struct Parse {
    /// The grammar
    file: PathBuf,

    /// The file to parse; for `extern` tokens, it holds their names, separated by white space
    #[arg(default_value = "-")]
    input: PathBuf,

    /// Parse this text, in place of a file
    #[arg(long, conflicts_with = "input", allow_hyphen_values = true)]
    text: Option<String>,

    /// The `pub` rule to parse; the first by default
    #[arg(long, value_name = "RULE")]
    start: Option<String>,

    /// Print each shift and reduction
    #[arg(long)]
    trace: bool,

    /// `json` puts the tree and the errors in one object on standard output; it needs `#[tree]`
    #[arg(long, value_enum, default_value_t = Format::Text, conflicts_with = "trace")]
    format: Format,

    #[command(flatten)]
    flags: Flags,
}

impl Parse {
    pub fn run(self, console: &Console) -> Result<(), Stop> {
        if is_standard(&self.file) && is_standard(&self.input) && self.text.is_none() {
            return Err(Stop::Unable("the grammar and the input cannot both be standard input".to_owned()));
        }
        let Source { program, options, mut report } = Source::read(&self.file, &self.flags, console)?;
        let checked = lalr_core::check(program, &options, &mut report);
        report.extend(checked.iter().flat_map(|checked| interpret::caveats(&checked.program)));
        console.report(&report)?;
        let checked = checked.ok_or(Stop::Faulty)?;
        let entry = entry_point(&checked.program.grammar, self.start.as_deref())?;
        let (name, bytes) = self.read_input()?;
        if self.format == Format::Json && !checked.program.has_tree() {
            return Err(Stop::Unable("`--format json` needs a grammar that is marked `#[tree]`".to_owned()));
        }
        let input = match Input::new(&checked, &bytes) {
            Ok(input) => input,
            Err(error) if self.format == Format::Json => return print_json(console, "null", &[error.report()], &name),
            Err(error) => return Err(fail(console, vec![error.report()], &name)),
        };
        let traced = self.trace.then(|| interpret::parse(&checked, entry, &input));
        if let Some(parse) = &traced {
            console.print(format_args!("{}\n", parse.trace()))?;
        }
        let reports = if checked.program.has_tree() {
            let format = if self.format == Format::Json { TreeFormat::Json } else { TreeFormat::Text };
            let tree = interpret::lossless_tree(&checked, entry, &input, format).expect("the grammar has trees");
            let reports = interpret::diagnose(&checked, entry, &input);
            if self.format == Format::Json {
                return print_json(console, &tree, &reports, &name);
            }
            console.print(format_args!("{tree}\n"))?;
            reports
        } else {
            let parse = traced.unwrap_or_else(|| interpret::parse(&checked, entry, &input));
            parse.tree().map_or(Ok(()), |tree| console.print(tree))?;
            reports(&checked, entry, &input, &parse)
        };
        if reports.is_empty() { Ok(()) } else { Err(fail(console, reports, &name)) }
    }

    fn read_input(&self) -> Result<(String, Vec<u8>), String> {
        if let Some(text) = &self.text {
            return Ok(("<text>".to_owned(), text.clone().into_bytes()));
        }
        let file = open(&self.input, &mut FileLoader::default())
            .map_err(|error| format!("{error}\nhelp: to give the input itself, use `--text`"))?;
        Ok((file.name, file.bytes))
    }
}

/// Shows the errors of the input called `name`.
fn fail(console: &Console, reports: Vec<Report<'_>>, name: &str) -> Stop {
    let count = reports.len();
    for report in reports.into_iter().take(MOST_ERRORS) {
        console.say(&Message { severity: Severity::Error, text: report.path(name).to_string() });
    }
    if count > MOST_ERRORS {
        console.say(&Message::error(format!("these are the first {MOST_ERRORS} of {count} errors")));
    }
    Stop::Faulty
}

/// The messages of `diagnose`. With `#[repair]`, each says how the tree was mended there. With `!`, there is one
/// for each error that it took over at.
fn reports<'a>(checked: &Checked, entry: usize, input: &'a Input<'_>, parse: &interpret::Parse<'_>) -> Vec<Report<'a>> {
    if parse.errors.is_empty() && parse.repairs.is_empty() {
        return Vec::new();
    }
    let start = |report: &Report<'_>| report.range().map(|range| range.start);
    let repairs: HashMap<_, _> =
        parse.repairs.iter().map(|repair| (start(&repair.report(input.bytes())), repair)).collect();
    let with_edits = |report: Report<'a>| match repairs.get(&start(&report)) {
        Some(repair) => report.note(repair),
        None => report,
    };
    let reports: Vec<_> = interpret::diagnose(checked, entry, input).into_iter().map(with_edits).collect();
    let recovers = checked.program.grammar.error.is_some() && parse.repairs.is_empty();
    // Only a parse that decides its forks can find them too costly.
    if !recovers && !reports.is_empty() {
        return reports;
    }
    let mut worded: HashMap<_, _> = reports.into_iter().map(|report| (start(&report), report)).collect();
    let errors = parse.errors.iter().map(|error| error.report(input.bytes()));
    let own = errors.chain(parse.repairs.iter().map(|repair| repair.report(input.bytes())));
    own.map(|report| worded.remove(&start(&report)).unwrap_or(report)).collect()
}

fn print_json(console: &Console, tree: &str, reports: &[Report<'_>], name: &str) -> Result<(), Stop> {
    let errors: Value = reports.iter().map(|report| json::syntax_error(report, name)).collect();
    console.print(format_args!("{{\"tree\":{tree},\"errors\":{errors}}}\n"))?;
    if reports.is_empty() { Ok(()) } else { Err(Stop::Faulty) }
}
