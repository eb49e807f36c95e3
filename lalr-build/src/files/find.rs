//! The search for a package's grammars.

use super::paths::{folder_of, resolve, tidy};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// What a search met. Each path starts with the folder that was searched.
#[derive(Debug, Default)]
pub struct Found {
    /// The `.grammar` files, in order of name.
    pub grammars: Vec<PathBuf>,
    /// Target folders, and links that lead back above the search. Each build changes what is in them.
    pub restless: Vec<PathBuf>,
    /// What could not be searched, and the lack of any grammar.
    pub warnings: Vec<String>,
}

/// Searches `root`, but not hidden files, nested packages or target folders, of which `targets` are known.
pub fn find(root: &Path, targets: &[PathBuf]) -> Result<Found, String> {
    if let Err(error) = root.read_dir() {
        return Err(format!("cannot search {} for grammars: {error}", tidy(root).display()));
    }
    let mut search = Search {
        root: resolve(root),
        targets: targets.iter().map(|target| resolve(target)).collect(),
        followed: BTreeSet::new(),
        found: Found::default(),
    };
    let mut lalrpop_files = Vec::new();
    let mut walk = WalkDir::new(root).follow_links(true).min_depth(1).sort_by_file_name().into_iter();
    while let Some(entry) = walk.next() {
        match entry {
            Err(error) => search.note_fault(&error),
            Ok(entry) if entry.file_type().is_dir() => {
                if !search.enters(entry.path(), entry.path_is_symlink()) {
                    walk.skip_current_dir();
                }
            }
            Ok(entry) if is_hidden(entry.path()) || !entry.file_type().is_file() => {}
            Ok(entry) if has_extension(entry.path(), "grammar") => search.found.grammars.push(entry.into_path()),
            Ok(entry) if has_extension(entry.path(), "lalrpop") => lalrpop_files.push(entry.into_path()),
            Ok(_) => {}
        }
    }
    if search.found.grammars.is_empty() {
        search.found.warnings.push(nothing_found(&search.root, &lalrpop_files));
    }
    Ok(search.found)
}

/// Whether `folder` has a manifest.
pub fn is_package(folder: &Path) -> bool {
    folder.join("Cargo.toml").is_file()
}

/// Editors keep their locks and backups in such files, under the grammar's own extension.
pub fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

/// Whether the name of `path` ends in a dot and `extension`.
pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found == extension)
}

struct Search {
    root: PathBuf,
    targets: Vec<PathBuf>,
    /// Each link is followed once, or a few links among sibling folders would make paths without number.
    followed: BTreeSet<PathBuf>,
    found: Found,
}

impl Search {
    fn enters(&mut self, folder: &Path, is_link: bool) -> bool {
        let real = resolve(folder);
        let holds_target = || self.targets.iter().any(|target| target.starts_with(&real));
        if self.is_target(folder, &real) || (is_link && (self.root.starts_with(&real) || holds_target())) {
            self.found.restless.push(folder.to_owned());
            return false;
        }
        if is_package(folder) {
            self.found.restless.extend(Some(folder.join("target")).filter(|target| target.is_dir()));
            return false;
        }
        // JavaScript's Lezer also calls its files `.grammar`.
        if is_hidden(folder) || folder.ends_with("node_modules") {
            return false;
        }
        !is_link || self.followed.insert(resolve(folder_of(folder)).join(folder.file_name().unwrap_or_default()))
    }

    /// A folder called `target` further down is a module like any other.
    fn is_target(&self, folder: &Path, real: &Path) -> bool {
        self.targets.iter().any(|target| target == real)
            || (folder.ends_with("target") && is_package(folder_of(folder)))
            || ["CACHEDIR.TAG", ".rustc_info.json"].iter().any(|mark| folder.join(mark).exists())
    }

    fn note_fault(&mut self, error: &walkdir::Error) {
        let Some(path) = error.path() else { return };
        if let Some(ancestor) = error.loop_ancestor() {
            if resolve(ancestor) == self.root && is_package(&self.root) {
                self.found.restless.push(path.to_owned());
            }
        } else if let Some(cause) = error.io_error()
            && !is_hidden(path)
            && (path.is_dir() || has_extension(path, "grammar"))
        {
            self.found.warnings.push(format!("skipped {}, which cannot be read: {cause}", tidy(path).display()));
        }
    }
}

fn nothing_found(root: &Path, lalrpop_files: &[PathBuf]) -> String {
    const LISTED: usize = 5;
    let mut text = format!("found no .grammar file in {}", root.display());
    if !lalrpop_files.is_empty() {
        let names: Vec<_> = lalrpop_files.iter().take(LISTED).map(|path| tidy(path).display().to_string()).collect();
        text += &format!(
            "\nhelp: run `lalr migrate`, or to use a .lalrpop file, change its extension to .grammar: {}",
            names.join(", ")
        );
    }
    if lalrpop_files.len() > LISTED {
        text += &format!(" and {} more", lalrpop_files.len() - LISTED);
    }
    text
}
