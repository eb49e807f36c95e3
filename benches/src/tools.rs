//! Other programs: building them, running them and timing them.

use crate::Outcome;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Instant;

pub const LALRPOP_VERSION: &str = "0.23.2";

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Debug,
    Release,
}

impl Profile {
    pub fn folder(self) -> &'static str {
        if self == Profile::Debug { "debug" } else { "release" }
    }
}

/// The checkout.
pub fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("benches/ is in the checkout")
}

/// A folder for what is worth keeping between runs.
pub fn work_folder(name: &str) -> Outcome<PathBuf> {
    let folder = project().join("benches/target/work").join(name);
    std::fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// `cargo ARGUMENTS` in `folder`, with its own target folder.
pub fn cargo(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new("cargo");
    command.args(arguments.split(' ')).current_dir(folder).env("CARGO_TARGET_DIR", folder.join("target"));
    command
}

pub fn run(command: &mut Command) -> Outcome<Output> {
    let output = command.output().map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if !output.status.success() {
        eprint!("{}", String::from_utf8_lossy(&output.stderr));
        return Err(format!("{command:?} failed").into());
    }
    Ok(output)
}

/// The wall time of one run.
pub fn seconds(command: &mut Command) -> Outcome<f64> {
    let start = Instant::now();
    run(command)?;
    Ok(start.elapsed().as_secs_f64())
}

/// The most bytes that `command` has in memory at once, by GNU time.
pub fn peak_memory(command: &Command) -> Outcome<f64> {
    let output = run(Command::new("time").args(["-f", "%M"]).arg(command.get_program()).args(command.get_args()))?;
    Ok(String::from_utf8(output.stderr)?.lines().last().unwrap_or_default().parse::<f64>()? * 1024.0)
}

/// Builds the `lalr` command, and returns its path.
pub fn lalr(profile: Profile) -> Outcome<PathBuf> {
    let mut build = cargo(project(), "build -p lalr-build --features cli");
    run(build.args((profile == Profile::Release).then_some("--release")))?;
    Ok(project().join("target").join(profile.folder()).join("lalr"))
}

/// Builds the `lalrpop` command, and returns its path.
pub fn lalrpop(profile: Profile) -> Outcome<PathBuf> {
    let folder = work_folder(&format!("lalrpop-{}", profile.folder()))?;
    let mut install = cargo(&folder, &format!("install lalrpop@{LALRPOP_VERSION} --root ."));
    run(install.args((profile == Profile::Debug).then_some("--debug")))?;
    Ok(folder.join("bin/lalrpop"))
}

/// The files under `folder` that have `extension`, in order.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(folder).into_iter().filter_entry(|entry| entry.file_name() != "target");
    let paths = entries.filter_map(Result::ok).map(walkdir::DirEntry::into_path);
    let mut files: Vec<_> = paths.filter(|path| path.extension().is_some_and(|found| found == extension)).collect();
    files.sort();
    files
}
