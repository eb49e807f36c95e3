//! Which files a call covers, and where the parser of each goes.

use crate::files::find::{Found, find};
use crate::files::paths::{folder_of, resolve, tidy};
use crate::settings::Settings;
use std::path::{Path, PathBuf};

/// What a call asks for.
#[derive(Clone, Copy, Debug)]
pub enum Scope<'a> {
    /// The grammars under the input folder of the settings.
    InDir,
    /// The grammars under this folder.
    Folder(&'a Path),
    /// This grammar.
    File(&'a Path),
}

/// The inputs and outputs of a call.
pub struct Plan {
    /// The folder that was searched, if any.
    pub root: Option<PathBuf>,
    /// The grammars and parts.
    pub found: Found,
    /// The folder that holds every output.
    pub out_dir: PathBuf,
    /// The folder whose tree `out_dir` mirrors.
    base: PathBuf,
    /// The folder or file that was asked for, and its path from `base`.
    start: (PathBuf, PathBuf),
}

impl Plan {
    /// Searches `scope`, but none of `targets`.
    pub fn new(
        scope: Scope<'_>,
        settings: &Settings,
        cargo_out_dir: Option<&Path>,
        targets: &[PathBuf],
    ) -> Result<Plan, String> {
        let in_dir = settings.in_dir.as_deref();
        let (root, default_out_dir) = match scope {
            Scope::InDir => (tidy(in_dir.unwrap_or(Path::new("."))), cargo_out_dir),
            Scope::Folder(folder) => (tidy(folder), cargo_out_dir),
            Scope::File(file) => (tidy(folder_of(file)), in_dir.and(cargo_out_dir).or(Some(folder_of(file)))),
        };
        let out_dir = settings.out_dir.as_deref().or(default_out_dir).map(resolve).ok_or(
            "OUT_DIR is not set\nhelp: call this from a build script, or name a folder with `set_out_dir`".to_owned(),
        )?;
        let base = resolve(in_dir.unwrap_or(&root));
        let Ok(offset) = resolve(&root).strip_prefix(&base).map(Path::to_owned) else {
            return Err(format!(
                "{} is outside the input folder {}\nhelp: call `process`, or set no input folder",
                root.display(),
                tidy(&base).display()
            ));
        };
        let (found, searched) = match scope {
            Scope::File(file) => {
                let name = file.file_name().ok_or(format!("{} is not the name of a file", file.display()))?;
                (Found { grammars: vec![root.join(name)], ..Found::default() }, None)
            }
            _ => (find(&root, targets)?, Some(root.clone())),
        };
        Ok(Plan { root: searched, found, out_dir, base, start: (root, offset) })
    }

    /// The path of the parser for `grammar`, which is one of `found`.
    pub fn module_of(&self, grammar: &Path) -> PathBuf {
        let (root, offset) = &self.start;
        let relative = offset.join(grammar.strip_prefix(root).unwrap_or(grammar));
        let is_beside = self.out_dir == self.base;
        let relative = relative.strip_prefix("src").ok().filter(|_| !is_beside).unwrap_or(&relative);
        self.out_dir.join(relative).with_extension("rs")
    }
}
