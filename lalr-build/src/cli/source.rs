//! The files that the command line names.

use super::console::{Console, Stop};
use super::project::Flags;
use crate::files::load::FileLoader;
use crate::files::paths::tidy;
use crate::messages::Message;
use lalr_core::diagnostic::Report;
use lalr_core::grammar::Grammar;
use lalr_core::lower::Program;
use lalr_core::{Document, InputFile, Options};
use std::io::Read;
use std::path::Path;

/// Whether `path` is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Reads `path`, which may be `-` or a pipe. `loader` then finds its imports.
pub fn open(path: &Path, loader: &mut FileLoader) -> Result<InputFile, String> {
    let (name, bytes) = if is_standard(path) {
        let mut bytes = Vec::new();
        ("<stdin>".to_owned(), std::io::stdin().read_to_end(&mut bytes).map(|_| bytes))
    } else if path.exists() && !path.is_file() && !path.is_dir() {
        (tidy(path).display().to_string(), std::fs::read(path))
    } else {
        return loader.open(path);
    };
    let bytes = bytes.map_err(|error| format!("cannot read {name}: {error}"))?;
    Ok(InputFile { identity: name.clone(), name, bytes })
}

/// The position of the entry point that `--start` names, or else of the first.
pub fn entry_point(grammar: &Grammar, start: Option<&str>) -> Result<usize, String> {
    let Some(start) = start else { return Ok(0) };
    let names: Vec<&str> = grammar.entries.iter().map(|entry| &*grammar.nonterminals[entry.nonterminal].name).collect();
    let position = names.iter().position(|&name| name == start);
    position.ok_or(format!("`{start}` is not a `pub` rule; those are {}", names.join(", ")))
}

/// A grammar that has been read, with its settings and the messages so far.
pub struct Source {
    pub program: Program,
    pub options: Options,
    pub report: Report,
}

impl Source {
    /// Reads the grammar at `path`, or shows why that fails.
    pub fn read(path: &Path, flags: &Flags, console: &Console) -> Result<Source, Stop> {
        let (mut loader, mut report, mut warnings) = (FileLoader::default(), Report::default(), Vec::new());
        let file = open(path, &mut loader)?;
        let name = file.name.clone();
        let options = flags.options_for(path, &mut warnings)?;
        warnings.iter().for_each(|warning| console.say(&Message::warning(warning)));
        match lalr_core::read(file, &mut loader, &options, &mut report) {
            Some(Document::Grammar(program)) if !report.has_errors() => {
                Ok(Source { program: *program, options, report })
            }
            _ => {
                console.report(&report)?;
                let help = "help: add that line, or name the grammar that imports this file";
                console.say(&Message::error(format!("{name} has no `grammar;` line, so it is only a part\n{help}")));
                Err(Stop::Faulty)
            }
        }
    }
}
