//! `lalr generate`.

use super::console::{Console, Stop};
use super::project::Flags;
use super::source::{Source, is_standard};
use crate::files::write::{is_same, write_generated};
use crate::messages::Message;
use crate::settings::Settings;
use lalr_core::Layout;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

/// Write a grammar's parser as one Rust file, which needs no build script
#[derive(clap::Args)]
pub struct Generate {
    /// The grammar
    file: PathBuf,

    /// The file to write, in place of standard output; one that lalr did not generate is never overwritten
    #[arg(long, short, value_name = "OUT.rs")]
    output: Option<PathBuf>,

    /// Write nothing, and fail if the output file is missing or stale
    #[arg(long, requires = "output")]
    check: bool,

    /// The name of the lalr-runtime dependency, if the grammar's package does not give it
    #[arg(long, value_name = "NAME")]
    runtime_crate: Option<String>,

    #[command(flatten)]
    flags: Flags,
}

impl Generate {
    pub fn run(self, console: &Console) -> Result<(), Stop> {
        let Source { program, mut options, mut report } = Source::read(&self.file, &self.flags, console)?;
        if self.runtime_crate.is_some() {
            let named = Settings { runtime_crate: self.runtime_crate, ..Settings::default() };
            options.runtime_crate = named.options()?.runtime_crate;
        }
        let checked = lalr_core::check(program, &options, &mut report);
        console.report(&report)?;
        let module = lalr_core::emit(&checked.ok_or(Stop::Faulty)?, &report.sources, &options, &Layout::Single).module;
        match &self.output {
            Some(path) if self.check => compare(path, &module, console),
            Some(path) if !is_standard(path) => Ok(write_generated(path, &module, None)?),
            _ => console.print(module),
        }
    }
}

fn compare(path: &Path, module: &str, console: &Console) -> Result<(), Stop> {
    let fault = match std::fs::read(path) {
        Ok(saved) if is_same(&saved, module) => return Ok(()),
        Ok(_) => "stale",
        Err(error) if error.kind() == ErrorKind::NotFound => "missing",
        Err(error) => return Err(format!("cannot read {}: {error}", path.display()).into()),
    };
    console.say(&Message::error(format!("{} is {fault}\nhelp: run this command without `--check`", path.display())));
    Err(Stop::Faulty)
}
