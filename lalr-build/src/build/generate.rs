//! From one grammar to the text of its files.

use crate::files::foreign;
use crate::files::load::{FileLoader, Fingerprint};
use crate::files::paths::folder_of;
use crate::messages::Message;
use lalr_core::diagnostic::Report;
use lalr_core::{Document, GENERATED_MARK, Layout, Options};
use std::path::{Path, PathBuf};

/// All that shapes a parser's files and messages, other than its grammar and its path.
#[derive(Debug)]
pub struct Recipe {
    pub options: Options,
    /// Whether the user's code goes into files of its own, on the lines that it has in the grammar.
    pub split: bool,
    pub report: bool,
    pub color: bool,
}

/// What came of a file.
#[derive(Default)]
pub struct Generated {
    /// Whether it has no `grammar` header.
    pub is_part: bool,
    /// Its first fault, if it is empty or seems to be another tool's.
    pub foreign_fault: Option<String>,
    /// The files that were read.
    pub inputs: Vec<Fingerprint>,
    /// The files to write, the module first. After an error, there is no module.
    pub outputs: Vec<(PathBuf, String)>,
    pub messages: Vec<Message>,
}

/// Runs the generator on `grammar`, for a module at the path `module`.
pub fn generate(grammar: &Path, module: &Path, recipe: &Recipe) -> Generated {
    let (mut loader, mut report) = (FileLoader::default(), Report::default());
    let mut generated = Generated::default();
    let file = match loader.open(grammar) {
        Ok(file) => file,
        Err(error) => return Generated { messages: vec![Message::error(error)], ..generated },
    };
    let checked = match lalr_core::read(file, &mut loader, &recipe.options, &mut report) {
        Some(Document::Grammar(program)) => lalr_core::check(*program, &recipe.options, &mut report),
        Some(Document::Part) => {
            generated.is_part = true;
            None
        }
        None => {
            generated.foreign_fault = foreign::fault(&report);
            None
        }
    };
    if let Some(checked) = checked {
        if !report.has_errors() {
            let stem = module.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            let layout = if recipe.split { Layout::Split { stem } } else { Layout::Single };
            let output = lalr_core::emit(&checked, &report.sources, &recipe.options, &layout);
            generated.outputs.push((module.to_owned(), output.module));
            let action_files = output.action_files.into_iter();
            generated.outputs.extend(action_files.map(|(name, text)| (folder_of(module).join(name), text)));
        }
        // A report is of most use when there are conflicts.
        if recipe.report {
            let text = lalr_core::explain::text(&checked.program.grammar, &checked.analysis);
            generated
                .outputs
                .push((module.with_extension("report"), format!("{}\n\n{text}", GENERATED_MARK.trim_end())));
        }
    }
    Generated { inputs: loader.files, messages: Message::all_of(&report, recipe.color), ..generated }
}
