//! The paths whose change reruns a build script.
//!
//! Cargo notices a new file only in a watched folder, and it watches a folder with all that is under it. So the
//! package's own folder, which holds the README and `target`, is watched piece by piece.

use super::directives;
use crate::files::find::{Found, has_extension, is_hidden, is_package};
use crate::files::paths::{resolve, tidy};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// Where Cargo looks for Rust, and so where a first grammar may turn up.
const SOURCE_FOLDERS: [&str; 4] = ["src", "tests", "examples", "benches"];

/// The paths to watch for new grammars under `root`. `out_dir` is Cargo's.
pub fn for_new_grammars(root: &Path, found: &Found, out_dir: Option<&Path>) -> Vec<PathBuf> {
    let (mut watched, mut pending) = (Vec::new(), vec![root.to_owned()]);
    while let Some(folder) = pending.pop() {
        let is_top = folder == root && is_package(root);
        let is_restless = found.restless.iter().any(|path| path.starts_with(&folder))
            || out_dir.is_some_and(|out_dir| out_dir.starts_with(resolve(&folder)));
        if !is_top && !is_restless {
            watched.push(folder);
            continue;
        }
        for path in fs::read_dir(&folder).into_iter().flatten().flatten().map(|entry| entry.path()) {
            if is_hidden(&path) || is_package(&path) || found.restless.contains(&path) {
                continue;
            }
            let is_likely = || {
                SOURCE_FOLDERS.iter().any(|name| path.ends_with(name))
                    || found.grammars.iter().any(|grammar| grammar.starts_with(&path))
            };
            if path.is_dir() && (!is_top || is_likely()) && !resolve(&folder).starts_with(resolve(&path)) {
                pending.push(path);
            } else if has_extension(&path, "rs") && path.is_file() {
                // A new grammar beside it is of no use until some Rust file names it.
                watched.push(path);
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

/// Tells Cargo to watch for the source folders that the package in `root` lacks, where that can be done.
pub fn announce_missing_folders(root: &Path, scratch: &Path) {
    let is_published = root.join("Cargo.toml.orig").exists();
    if is_package(root)
        && !is_published
        && let Ok(links) = link_missing_folders(root, scratch)
    {
        directives::rerun_if_changed(&links);
    }
}

/// Makes a folder of links to the source folders that do not exist yet, such as `tests`.
///
/// A missing path that is watched reruns the script on every build. A dangling link in a watched folder
/// counts for nothing until its target appears.
#[cfg(unix)]
fn link_missing_folders(root: &Path, scratch: &Path) -> std::io::Result<PathBuf> {
    use std::time::{Duration, UNIX_EPOCH};

    let links = scratch.join("missing");
    fs::create_dir_all(&links)?;
    for name in SOURCE_FOLDERS {
        let (link, folder) = (links.join(name), resolve(root).join(name));
        if link.is_symlink() {
            fs::remove_file(&link)?;
        }
        if !folder.exists() {
            std::os::unix::fs::symlink(folder, link)?;
        }
    }
    // Cargo takes whatever is newer than the start of the script for a change.
    fs::File::open(&links)?.set_modified(UNIX_EPOCH + Duration::from_secs(1))?;
    Ok(links)
}

#[cfg(not(unix))]
fn link_missing_folders(_root: &Path, _scratch: &Path) -> std::io::Result<PathBuf> {
    Err(std::io::ErrorKind::Unsupported.into())
}
