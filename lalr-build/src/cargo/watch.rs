//! The paths whose change reruns a build script.
//!
//! Cargo notices a new file only in a watched folder, and it watches a folder with all that is under it. So the
//! package's own folder, which holds the README and `target`, is watched piece by piece.

use crate::files::find::{Found, has_extension, is_hidden, is_package};
use crate::files::paths::resolve;
use std::fs;
use std::path::{Path, PathBuf};

/// Where Cargo looks for Rust, and so where a first grammar may turn up.
const SOURCE_FOLDERS: [&str; 4] = ["src", "tests", "examples", "benches"];

/// The paths to watch for new grammars under `root`. `out_dir` is Cargo's, and `scratch` is a folder in it.
pub fn for_new_grammars(root: &Path, found: &Found, out_dir: Option<&Path>, scratch: Option<&Path>) -> Vec<PathBuf> {
    let out_dir = out_dir.map(resolve);
    let (mut watched, mut pending) = (Vec::new(), vec![root.to_owned()]);
    while let Some(folder) = pending.pop() {
        let is_top = folder == root && is_package(root);
        let is_restless = found.restless.iter().any(|path| path.starts_with(&folder))
            || out_dir.as_ref().is_some_and(|out_dir| out_dir.starts_with(resolve(&folder)));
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
    // A published package gains no folders.
    if is_package(root) && !root.join("Cargo.toml.orig").exists() {
        watched.extend(scratch.and_then(|scratch| link_missing_folders(root, scratch).ok()));
    }
    watched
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
