//! `lalr import`.

use super::console::{Console, Stop};
use super::project::Flags;
use super::source::open;
use crate::files::load::FileLoader;
use lalr_core::diagnostic::Report;
use std::path::PathBuf;

/// Print a yacc or Bison file as a .grammar file, and say what was dropped
#[derive(clap::Args)]
pub struct Import {
    /// The yacc or Bison file
    #[arg(value_name = "FILE.y")]
    file: PathBuf,

    /// Write `#[prefer(shift)]` for each conflict that Bison would settle by shifting
    #[arg(long)]
    resolve: bool,

    #[command(flatten)]
    flags: Flags,
}

impl Import {
    pub fn run(self, console: &Console) -> Result<(), Stop> {
        let file = open(&self.file, &mut FileLoader::default())?;
        let (limits, mut report) = (self.flags.options_alone()?.limits, Report::default());
        let grammar = lalr_core::yacc::import(&file.name, &file.bytes, self.resolve, &limits, &mut report);
        console.report(&report)?;
        console.print(grammar.ok_or(Stop::Faulty)?)
    }
}
