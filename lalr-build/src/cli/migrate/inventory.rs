//! The files of a package that a move looks at.

use super::plan::Plan;
use super::workspace::{Workspace, is_vendored};
use crate::cargo::manifest;
use crate::files::find::{has_extension, is_hidden, is_package};
use crate::files::paths::{folder_of, resolve};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// The paths are those that the search took, with their links.
#[derive(Default)]
pub struct Inventory {
    pub grammars: Vec<PathBuf>,
    pub sources: Vec<PathBuf>,
    /// Scripts and the settings of other tools, which may name a grammar or run LALRPOP.
    pub scripts: Vec<PathBuf>,
}

impl Inventory {
    /// Searches `root`, but not target folders, vendored code or other packages.
    pub fn of(root: &Path, workspace: &Workspace, plan: &mut Plan) -> Inventory {
        let (mut inventory, mut followed) = (Inventory::default(), BTreeSet::new());
        let mut walk = WalkDir::new(root).follow_links(true).min_depth(1).sort_by_file_name().into_iter();
        while let Some(entry) = walk.next() {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {
                    let real = resolve(entry.path());
                    let is_detour = entry.path_is_symlink() && (root.starts_with(&real) || !followed.insert(real));
                    if is_detour || !enters(entry.path(), workspace, plan) {
                        walk.skip_current_dir();
                    }
                }
                Ok(entry) if entry.file_type().is_file() => inventory.add(entry.into_path(), root),
                Ok(_) => {}
                Err(error) => {
                    if let (Some(path), Some(cause)) = (error.path(), error.io_error())
                        && !is_hidden(path)
                        && (path.is_dir() || has_extension(path, "lalrpop"))
                    {
                        plan.note(&entry_of(path), None, format!("left as it is, since it cannot be read: {cause}"));
                    }
                }
            }
        }
        inventory
    }

    fn add(&mut self, file: PathBuf, root: &Path) {
        const NAMES: [&str; 8] =
            ["Makefile", "justfile", "Justfile", "Dockerfile", "BUILD", "BUCK", ".gitattributes", ".gitignore"];
        const EXTENSIONS: [&str; 10] = ["sh", "ps1", "bat", "mk", "yml", "yaml", "nix", "bzl", "bazel", "just"];
        if NAMES.iter().any(|name| file.ends_with(name)) || EXTENSIONS.iter().any(|each| has_extension(&file, each)) {
            self.scripts.push(file);
        } else if file.ancestors().take_while(|path| *path != root).any(is_hidden) {
            // An editor's lock or backup.
        } else if has_extension(&file, "lalrpop") {
            self.grammars.push(file);
        } else if has_extension(&file, "rs") {
            self.sources.push(file);
        }
    }
}

fn enters(folder: &Path, workspace: &Workspace, plan: &mut Plan) -> bool {
    let real = resolve(folder);
    // Further down, a folder of either name is a module like any other.
    let is_top_level = |name: &str| folder.ends_with(name) && is_package(folder_of(folder));
    let is_target = real == workspace.target || is_top_level("target") || folder.join("CACHEDIR.TAG").exists();
    if is_target || folder.ends_with("node_modules") || (is_hidden(folder) && !folder.ends_with(".github")) {
        return false;
    }
    if !is_package(folder) {
        return true;
    }
    let is_member = workspace.members.iter().any(|member| member.folder == real);
    let is_copy = is_vendored(&real, &workspace.root) || folder_of(folder).ends_with("vendor");
    let line = manifest::text(folder).lines().position(|line| !line.starts_with('#') && line.contains("lalrpop"));
    if let Some(index) = line.filter(|_| !is_member && !is_copy) {
        let text = "this package is no member of the workspace: run this command in its folder too";
        plan.note(&folder.join("Cargo.toml"), Some(index + 1), text);
    }
    false
}

/// The path of `file` with the links among its folders resolved. It may still be a link itself.
pub fn entry_of(file: &Path) -> PathBuf {
    resolve(folder_of(file)).join(file.file_name().unwrap_or_default())
}
