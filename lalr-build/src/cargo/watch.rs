//! The paths whose change reruns a build script.
//!
//! Cargo notices a new file only in a watched folder, and there any file counts, even an editor's swap file. So a
//! sound package has only files watched. A new grammar is of no use until a Rust file names it, and that is noticed.

use super::directives;
use crate::files::find::{Found, is_hidden, is_package};
use crate::files::paths::{resolve, tidy};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// As much of `root` as can be watched in whole folders, given what a search has `found` there.
///
/// Cargo watches a folder with all that is under it, so one that holds a target folder is taken piece by piece.
pub fn folders(root: &Path, found: &Found, out_dir: Option<&Path>) -> Vec<PathBuf> {
    let (mut watched, mut pending) = (Vec::new(), vec![root.to_owned()]);
    while let Some(folder) = pending.pop() {
        let is_restless = is_package(&folder)
            || found.restless.iter().any(|path| path.starts_with(&folder))
            || out_dir.is_some_and(|out_dir| out_dir.starts_with(resolve(&folder)));
        if !is_restless {
            watched.push(folder);
            continue;
        }
        for path in fs::read_dir(&folder).into_iter().flatten().flatten().map(|entry| entry.path()) {
            let is_searched =
                path.is_dir() && !is_hidden(&path) && !is_package(&path) && !found.restless.contains(&path);
            if is_searched && !resolve(&folder).starts_with(resolve(&path)) {
                pending.push(path);
            }
        }
    }
    watched
}

/// Tells Cargo to watch `paths`, and returns a warning for each that it cannot be told of.
pub fn announce(paths: &[PathBuf], out_dir: Option<&Path>) -> Vec<String> {
    // Cargo reads a path from the package's folder, which the script may have left.
    let package = std::env::var_os("CARGO_MANIFEST_DIR").map(|folder| resolve(Path::new(&folder)));
    let has_left = package.is_some_and(|package| package != resolve(Path::new(".")));
    let spell = |path: &PathBuf| if has_left { resolve(path) } else { tidy(path) };
    // A grammar in `OUT_DIR` is one that the script writes, so it is new after each run.
    let is_input = |path: &&PathBuf| !out_dir.is_some_and(|out_dir| resolve(path).starts_with(out_dir));
    let paths: BTreeSet<PathBuf> = paths.iter().filter(is_input).map(spell).collect();
    paths.iter().for_each(|path| directives::rerun_if_changed(path));

    let is_announced = |path: &Path| paths.contains(path) && directives::spelling(path).is_some();
    let unwatched = paths.iter().filter(|path| !path.ancestors().any(is_announced));
    unwatched.map(|path| format!("Cargo cannot watch {path:?} for changes, because of its name")).collect()
}
