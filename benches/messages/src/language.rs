//! The languages that are measured, and their programs.

use lalr_runtime::{Report, Syntax, lalr_mod};
use std::error::Error;
use std::path::{Path, PathBuf};

lalr_mod!(lua);
lalr_mod!(python);

pub struct Language {
    pub name: &'static str,
    extension: &'static str,
    /// The tokens that end a construct.
    pub closers: &'static [&'static str],
    pub syntax: Syntax<'static>,
    pub accepts: fn(&str) -> bool,
}

pub struct Program {
    pub path: PathBuf,
    pub text: String,
}

/// The files of one language in a folder. Those that are not UTF-8 are left out.
#[derive(Default)]
pub struct Corpus {
    pub accepted: Vec<Program>,
    pub refused: Vec<Program>,
}

impl Language {
    pub fn lua() -> Self {
        Self {
            name: "Lua",
            extension: "lua",
            closers: &[")", "]", "}", "end", "until"],
            syntax: lua::ChunkParser::new().syntax(),
            accepts: |text| lua::ChunkParser::new().parse(text).is_ok(),
        }
    }

    pub fn python() -> Self {
        Self {
            name: "Python",
            extension: "py",
            closers: &[")", "]", "}"],
            syntax: python::ModuleParser::new().syntax(),
            accepts: |text| python::ModuleParser::new().parse(text).is_ok(),
        }
    }

    /// What is measured: a report for each syntax error.
    pub fn reports<'a>(&self, text: &'a str) -> Vec<Report<'a>> {
        self.syntax.diagnose(text)
    }

    pub fn read(&self, folder: &Path) -> Result<Corpus, Box<dyn Error>> {
        let mut corpus = Corpus::default();
        for entry in walkdir::WalkDir::new(folder).sort_by_file_name() {
            let path = entry?.into_path();
            if !path.is_file() || path.extension().is_none_or(|extension| extension != self.extension) {
                continue;
            }
            let bytes = std::fs::read(&path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
            let Ok(text) = String::from_utf8(bytes) else { continue };
            let programs = if (self.accepts)(&text) { &mut corpus.accepted } else { &mut corpus.refused };
            programs.push(Program { path, text });
        }
        Ok(corpus)
    }
}
