//! Copies of a published crate: one on LALRPOP 0.23, and one moved to lalr by renames.

use crate::Outcome;
use crate::tools::{self, LALRPOP_VERSION};
use std::fs;
use std::path::{Path, PathBuf};

const RENAMES: [(&str, &str); 5] = [
    ("lalrpop_util", "lalr_runtime"),
    ("lalrpop_mod", "lalr_mod"),
    ("lalrpop::", "lalr_build::"),
    (".lalrpop", ".grammar"),
    ("feature = \"lalrpop\"", "feature = \"lalr-build\""),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Lalr,
    Lalrpop,
}

impl Side {
    pub fn extension(self) -> &'static str {
        if self == Side::Lalr { "grammar" } else { "lalrpop" }
    }
}

pub fn replace_in(file: &Path, replacements: &[(&str, &str)]) -> Outcome {
    let text = replacements.iter().fold(fs::read_to_string(file)?, |text, (old, new)| text.replace(old, new));
    Ok(fs::write(file, text)?)
}

/// Copies the crate at `source` into the work folder, and returns where.
pub fn copy(source: &Path, side: Side, name: &str) -> Outcome<PathBuf> {
    let folder = tools::work_folder(&format!("{name}-{}", side.extension()))?;
    for entry in walkdir::WalkDir::new(source) {
        let path = entry?.into_path();
        let mut copy = folder.join(path.strip_prefix(source)?);
        if path.extension().is_some_and(|extension| extension == "lalrpop") {
            copy.set_extension(side.extension());
        }
        if path.is_dir() {
            fs::create_dir_all(copy)?;
        } else if !path.ends_with("Cargo.lock") {
            fs::write(copy, fs::read(path)?)?;
        }
    }
    if side == Side::Lalr {
        for file in [tools::files(&folder, "rs"), tools::files(&folder, "grammar")].concat() {
            replace_in(&file, &RENAMES)?;
        }
    }
    let manifest = fs::read_to_string(folder.join("Cargo.toml"))?;
    let tables: Vec<String> = manifest.split("\n[").map(|table| dependency(table, side)).collect();
    fs::write(folder.join("Cargo.toml"), tables.join("\n[") + "\n[workspace]\n")?;
    Ok(folder)
}

/// A table of a published manifest, changed if it is one of LALRPOP's two crates.
fn dependency(table: &str, side: Side) -> String {
    let renames = [("dependencies.lalrpop-util]", "lalr-runtime"), ("dependencies.lalrpop]", "lalr-build")];
    let Some((kind, rest, ours)) =
        renames.iter().find_map(|(old, new)| table.split_once(old).map(|(kind, rest)| (kind, rest, new)))
    else {
        return table.to_owned();
    };
    let head = match side {
        Side::Lalr => format!("{kind}dependencies.{ours}]\npath = {:?}", tools::project().join(ours)),
        Side::Lalrpop => format!("{}version = \"={LALRPOP_VERSION}\"", &table[..=table.len() - rest.len()]),
    };
    let is_kept = |line: &&str| line.starts_with("optional") || side == Side::Lalrpop && !line.starts_with("version");
    rest.lines().filter(is_kept).fold(head, |table, line| table + "\n" + line)
}
