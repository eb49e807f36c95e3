//! The two generators. Each runs in a process of its own, because it may print, panic or hang.

use crate::Outcome;
use crate::process::{self, Finished};
use lalr_core::diagnostic::Report;
use lalr_core::{Layout, Options};
use std::fs;
use std::path::Path;
use std::process::Command;

/// The first argument of such a process. The others are the generator, the seed and the folder.
pub const SUBCOMMAND: &str = "generate";

/// How the output of such a process ends if the generator reported an error.
const REFUSAL: &str = "the grammar is refused";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Generator {
    Lalr,
    Lalrpop,
}

impl Generator {
    pub const BOTH: [Generator; 2] = [Generator::Lalr, Generator::Lalrpop];

    pub fn name(self) -> &'static str {
        match self {
            Generator::Lalr => "lalr",
            Generator::Lalrpop => "lalrpop",
        }
    }

    fn file_name(self) -> &'static str {
        match self {
            Generator::Lalr => "parser.grammar",
            Generator::Lalrpop => "parser.lalrpop",
        }
    }

    /// Writes the grammar and its `parser.rs` to `folder`.
    pub fn generate(self, text: &str, seed: u64, folder: &Path) -> Outcome<Finished> {
        fs::write(folder.join(self.file_name()), text)?;
        let mut command = Command::new(std::env::current_exe()?);
        command.args([SUBCOMMAND, self.name(), &seed.to_string()]).arg(folder);
        process::run(&mut command, &folder.join("generator.log"))
    }
}

/// Whether a generator that failed did so in good order.
pub fn refused(finished: &Finished) -> bool {
    finished.output.trim_end().ends_with(REFUSAL)
}

/// The `main` of a generator's process.
pub fn main(generator: &str, seed: u64, folder: &Path) -> Outcome {
    if generator == Generator::Lalrpop.name() {
        let file = folder.join(Generator::Lalrpop.file_name());
        return lalrpop::Configuration::new().set_out_dir(folder).process_file(file).map_err(|_| REFUSAL.into());
    }
    let name = Generator::Lalr.file_name();
    let text = fs::read_to_string(folder.join(name))?;
    let options = Options::default();
    let mut report = Report::default();
    let program = lalr_core::read_text(name, &text, &options, &mut report);
    let checked = program.and_then(|program| lalr_core::check(program, &options, &mut report));
    print!("{}", report.render(false));
    let checked = checked.filter(|_| !report.has_errors()).ok_or(REFUSAL)?;
    let layout = if seed.is_multiple_of(2) { Layout::Single } else { Layout::Split { stem: "parser".to_owned() } };
    let output = lalr_core::emit(&checked, &report.sources, &options, &layout);
    fs::write(folder.join("parser.rs"), output.module)?;
    for (path, text) in output.action_files {
        let path = folder.join(path);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        fs::write(path, text)?;
    }
    Ok(())
}
