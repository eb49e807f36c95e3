//! What a user's build costs, through real runs of Cargo.

mod json_crate;
mod migration;

use crate::Outcome;
use crate::table::{Unit, heading, row};
use crate::tools::{self, cargo, seconds};
use json_crate::Generator;
use migration::Side;
use std::fs;
use std::path::Path;

pub fn run(solang: Option<&Path>) -> Outcome {
    heading("The user's build");
    if let Some(source) = solang {
        let work = "solang-parser, from a grammar edit to a debug build";
        let [ours, peer] = [Side::Lalr, Side::Lalrpop].map(|side| after_edit(source, side));
        row(work, Unit::Seconds, ours?, ("LALRPOP", peer?), Some(3.0));
    }
    let peer = ("LALRPOP", json_crate::cold_build(Generator::Lalrpop)?);
    let work = "cold debug build of the JSON example";
    row(work, Unit::Seconds, json_crate::cold_build(Generator::Lalr)?, peer, Some(1.0));
    row(
        "the same without `metadata`",
        Unit::Seconds,
        json_crate::cold_build(Generator::LalrWithoutMetadata)?,
        peer,
        Some(1.5),
    );
    let [ours, peer] = [Generator::LalrWithoutMetadata, Generator::Lalrpop].map(json_crate::added_bytes);
    row("what its parser adds to a release binary", Unit::Bytes, ours?, ("LALRPOP", peer?), Some(20.0));
    Ok(())
}

/// Each edit adds an alternative, so that the tables change too.
fn after_edit(source: &Path, side: Side) -> Outcome<f64> {
    let folder = migration::copy(source, side, "solang")?;
    let grammar = tools::files(&folder, side.extension()).pop().ok_or("the crate has no grammar")?;
    let text = fs::read_to_string(&grammar)?;
    let (before, after) = text.split_once("Statement: Statement = {").ok_or("the grammar has no `Statement`")?;
    tools::run(&mut cargo(&folder, "build"))?;
    let mut best = f64::INFINITY;
    for edit in 1..=3 {
        let alternative = r#""pragma" "#.repeat(edit + 1) + "=> Statement::Error(Loc::Builtin),";
        fs::write(&grammar, format!("{before}Statement: Statement = {{ {alternative}{after}"))?;
        best = best.min(seconds(1, &mut cargo(&folder, "build"))?);
    }
    Ok(best)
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
    row(&work, Unit::Seconds, figures[1], ("LALRPOP", figures[2]), Some(2.0));
    Ok(())
}
