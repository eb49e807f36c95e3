//! `lalr explain`.

use super::console::{Console, Stop};
use super::project::Flags;
use super::source::Source;
use lalr_core::Options;
use lalr_core::analysis::Analysis;
use lalr_core::automaton::StateId;
use lalr_core::diagnostic::Sources;
use lalr_core::explain::{self, Subject};
use lalr_core::lower::Program;
use std::path::PathBuf;

/// Show the automaton and how its look-ahead sets are computed; conflicts are no error here
#[derive(clap::Args)]
pub struct Explain {
    /// The grammar
    file: PathBuf,

    /// The form of the output
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    /// Only this state; with `--format dot`, it and its neighbours
    #[arg(long, value_name = "N")]
    state: Option<u32>,

    /// Why this token is in the look-ahead sets that hold it, or in those of `--state`
    #[arg(long, value_name = "TOKEN", allow_hyphen_values = true)]
    why: Option<String>,

    #[command(flatten)]
    flags: Flags,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// Labelled tables
    Text,
    /// The LR(0) machine and its LALR(1) sets, for programs
    Json,
    /// A drawing of the automaton, for Graphviz
    Dot,
    /// One web page that works offline
    Html,
}

impl Explain {
    pub fn run(self, console: &Console) -> Result<(), Stop> {
        if self.why.is_some() && self.format != Format::Text {
            return Err(Stop::Unable("`--why` goes with `--format text` only".to_owned()));
        }
        if self.state.is_some() && !matches!(self.format, Format::Text | Format::Dot) {
            return Err(Stop::Unable("`--state` goes with `--format text` or `--format dot` only".to_owned()));
        }
        let Source { program, options, mut report } = Source::read(&self.file, &self.flags, console)?;
        let analysis = report.check(program.analyse(&options.limits));
        console.report(&report)?;
        let analysis = analysis.ok_or(Stop::Faulty)?;
        let last_state = analysis.machine().automaton.states.len() - 1;
        let text = self.text(&program, &analysis, &report.sources, &options)?;
        console.print(text.ok_or(format!("there is no such state: the states are 0 to {last_state}"))?)
    }

    /// `None` for a state that does not exist.
    fn text(
        &self,
        program: &Program,
        analysis: &Analysis,
        sources: &Sources,
        options: &Options,
    ) -> Result<Option<String>, String> {
        let subject = Subject::of(program, analysis);
        let state = self.state.map(StateId);
        if let Some(name) = &self.why {
            let token =
                explain::find_token(&program.grammar, name).ok_or(format!("the grammar has no token `{name}`"))?;
            return Ok(subject.why(token, state));
        }
        Ok(match (self.format, state) {
            (Format::Text, None) => Some(subject.text()),
            (Format::Text, Some(state)) => subject.state(state),
            (Format::Json, _) => Some(subject.json()),
            (Format::Dot, _) => subject.dot(state),
            (Format::Html, _) => Some(subject.html_as_written(sources, options)),
        })
    }
}
