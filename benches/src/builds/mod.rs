//! What a user's build costs, through real runs of Cargo.

mod json_crate;
mod migration;

use crate::Outcome;
use crate::table::{Figure, Unit, heading, row, take_turns};
use crate::tools::{self, cargo, seconds};
use json_crate::Generator;
use migration::Side;
use std::fs;
use std::path::{Path, PathBuf};

pub fn run(solang: Option<&Path>) -> Outcome {
    heading("The user's build");
    if let Some(source) = solang {
        let mut sides = [Edited::new(source, Side::Lalr)?, Edited::new(source, Side::Lalrpop)?];
        let [ours, peer] = take_turns(|own| sides[own].build_after_edit())?;
        row("solang-parser, from a grammar edit to a debug build", Unit::Seconds, &ours, ("LALRPOP", &peer));
    }
    let generators = [Generator::Lalr, Generator::LalrWithoutMetadata, Generator::Lalrpop];
    let [full, lean, peer] = take_turns(|own| json_crate::cold_build(generators[own]))?;
    row("cold debug build of the JSON example", Unit::Seconds, &full, ("LALRPOP", &peer));
    row("the same without `metadata`", Unit::Seconds, &lean, ("LALRPOP", &peer));
    let [ours, peer] = [Generator::LalrWithoutMetadata, Generator::Lalrpop].map(json_crate::added_bytes);
    row("what its parser adds to a release binary", Unit::Bytes, &ours?.into(), ("LALRPOP", &peer?.into()));
    Ok(())
}

/// A copy of solang-parser that has been built.
struct Edited {
    folder: PathBuf,
    grammar: PathBuf,
    text: String,
    edits: usize,
}

impl Edited {
    fn new(source: &Path, side: Side) -> Outcome<Self> {
        let folder = migration::copy(source, side, "solang")?;
        let grammar = tools::files(&folder, side.extension()).pop().ok_or("the crate has no grammar")?;
        tools::run(&mut cargo(&folder, "build"))?;
        Ok(Self { text: fs::read_to_string(&grammar)?, folder, grammar, edits: 0 })
    }

    /// Each edit adds another alternative, so that the tables change too.
    fn build_after_edit(&mut self) -> Outcome<f64> {
        let (before, after) =
            self.text.split_once("Statement: Statement = {").ok_or("the grammar has no `Statement`")?;
        self.edits += 1;
        let alternative = r#""pragma" "#.repeat(self.edits + 1) + "=> Statement::Error(Loc::Builtin),";
        fs::write(&self.grammar, format!("{before}Statement: Statement = {{ {alternative}{after}"))?;
        seconds(&mut cargo(&self.folder, "build"))
    }
}

/// Links both copies of rustpython-parser into one program, which races them.
pub fn python(source: &Path, files: &Path) -> Outcome {
    let folder = tools::work_folder("python")?;
    let mut manifest = "[package]\nname = \"race\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n".to_owned();
    for (name, side, feature) in [("ours", Side::Lalr, "lalr-build"), ("peer", Side::Lalrpop, "lalrpop")] {
        let copy = migration::copy(source, side, "rustpython")?;
        // LALRPOP 0.23 no longer puts `src` in the output's path, and two packages need two names.
        migration::replace_in(&copy.join("src/lib.rs"), &[("\"/src/python.rs\"", "\"/python.rs\"")])?;
        let renamed = format!("name = \"{name}\"");
        let names = [("name = \"rustpython-parser\"", &*renamed), ("name = \"rustpython_parser\"", &*renamed)];
        migration::replace_in(&copy.join("Cargo.toml"), &names)?;
        manifest += &format!("{name} = {{ path = {copy:?}, features = [\"{feature}\"] }}\n");
    }
    fs::create_dir_all(folder.join("src"))?;
    fs::write(folder.join("Cargo.toml"), manifest)?;
    fs::write(folder.join("src/main.rs"), include_str!("../../programs/python.rs"))?;
    let mut race = cargo(&folder, "run --release --config profile.release.build-override.opt-level=2");
    let answer = String::from_utf8(tools::run(race.arg(files.canonicalize()?))?.stdout)?;
    let figures: Vec<f64> = answer.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
    let work = format!("rustpython-parser on {:.1} MB, less its lexer", figures[0] / 1e6);
    let [ours, peer] = [1, 2].map(|first| Figure(figures[first..].iter().copied().step_by(2).collect()));
    row(&work, Unit::Seconds, &ours, ("LALRPOP", &peer));
    Ok(())
}
