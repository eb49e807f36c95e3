//! `lalr sample`.

use super::console::{Console, Stop};
use super::json::{self, Format};
use super::project::Flags;
use super::source::{Source, entry_point};
use crate::messages::Message;
use lalr_core::diagnostic::{Diagnostic, Report};
use lalr_core::lower::Lexer;
use lalr_core::sample::{self, Sampler};
use lalr_core::{Checked, Options};
use serde_json::{Value, json};
use std::collections::HashSet;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

/// All samples are held until the last is made.
const MOST_SAMPLES: i64 = 1_000_000;

/// Print random sentences of a grammar, for tests and fuzzing
#[derive(clap::Args)]
pub struct Sample {
    /// The grammar
    file: PathBuf,

    /// The same seed gives the same samples
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// How many samples, 1 by default; with `--cover`, random ones are added up to this number
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=MOST_SAMPLES))]
    count: Option<u32>,

    /// Give a small set that uses every alternative, and name those that no sample can use
    #[arg(long)]
    cover: bool,

    /// The `pub` rule to sample; the first by default
    #[arg(long, value_name = "RULE")]
    start: Option<String>,

    /// `json` puts the samples, and the alternatives that `--cover` misses, in one object
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    /// Write each sample to a file of its own in this folder, as a fuzzer's corpus has them
    #[arg(long, value_name = "FOLDER", conflicts_with = "format")]
    out_dir: Option<PathBuf>,

    #[command(flatten)]
    flags: Flags,
}

impl Sample {
    pub fn run(self, console: &Console) -> Result<(), Stop> {
        let Source { program, options, mut report } = Source::read(&self.file, &self.flags, console)?;
        let checked = lalr_core::check(program, &options, &mut report);
        report.extend(checked.iter().flat_map(|checked| sample::caveats(&checked.program)));
        console.report(&report)?;
        let checked = checked.ok_or(Stop::Faulty)?;
        let entry = entry_point(&checked.program.grammar, self.start.as_deref())?;
        report.diagnostics.clear();
        let samples = self.make(&checked, entry, &options, &mut report).unwrap_or_else(|error| {
            report.push(error);
            Vec::new()
        });
        if self.format == Format::Json && !report.has_errors() {
            let is_bytes = matches!(&checked.program.lexer, Lexer::BuiltIn(lexicon) if lexicon.is_bytes);
            return console.print(format_args!("{}\n", as_json(&samples, is_bytes, &report)));
        }
        console.report(&report)?;
        match &self.out_dir {
            Some(folder) => Ok(write_files(folder, &samples)?),
            None => console.print_bytes(&as_text(&samples)),
        }
    }

    fn make(
        &self,
        checked: &Checked,
        entry: usize,
        options: &Options,
        report: &mut Report,
    ) -> Result<Vec<sample::Sample>, Diagnostic> {
        let (mut sampler, mut samples) = (Sampler::new(checked, entry, self.seed, &options.limits)?, Vec::new());
        if self.cover {
            let cover = sampler.cover(&report.sources);
            report.diagnostics.extend(cover.missed);
            samples = cover.samples;
        }
        while samples.len() < self.count.unwrap_or(1) as usize {
            samples.push(sampler.sample()?);
        }
        Ok(samples)
    }
}

/// A lone sample is a file that parses. Several have a line each, or else a line of dashes between them.
fn as_text(samples: &[sample::Sample]) -> Vec<u8> {
    if let [only] = samples {
        return [&only.text[..], if only.takes_line_break { b"\n" } else { b"" }].concat();
    }
    let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
    let mut separator = Vec::new();
    if samples.iter().any(|sample| sample.text.iter().any(is_break)) {
        let lines: HashSet<&[u8]> = samples.iter().flat_map(|sample| sample.text.split(is_break)).collect();
        separator.extend(b"---");
        while lines.contains(&separator[..]) {
            separator.push(b'-');
        }
        separator.push(b'\n');
    }
    samples.iter().map(|sample| [&sample.text[..], b"\n"].concat()).collect::<Vec<_>>().join(&separator[..])
}

fn as_json(samples: &[sample::Sample], is_bytes: bool, missed: &Report) -> Value {
    let text = |sample: &sample::Sample| match is_bytes {
        true => sample.text.iter().copied().map(char::from).collect(),
        false => String::from_utf8_lossy(&sample.text).into_owned(),
    };
    let placed = |warning: &Diagnostic| {
        let message = Message { severity: warning.severity, text: warning.render(&missed.sources, false) };
        json::placed(warning, &message, &missed.sources)
    };
    json!({
        "samples": samples.iter().map(text).collect::<Value>(),
        "missed": missed.diagnostics.iter().map(placed).collect::<Value>(),
    })
}

fn write_files(folder: &Path, samples: &[sample::Sample]) -> Result<(), String> {
    let failure = |path: &Path, error: io::Error| format!("cannot write {}: {error}", path.display());
    fs::create_dir_all(folder).map_err(|error| failure(folder, error))?;
    samples.iter().zip(1..).try_for_each(|(sample, number)| {
        let path = folder.join(format!("sample-{number:04}"));
        fs::write(&path, &sample.text).map_err(|error| failure(&path, error))
    })
}
