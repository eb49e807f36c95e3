//! Carries out all the steps of a plan, or none.
//!
//! Every new file is first written under a hidden name beside its place, and so is a spare of each one that it
//! replaces. A step is then one rename, and another rename undoes it.

use crate::files::paths::{folder_of, tidy};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use tempfile::{NamedTempFile, TempPath};

/// One change to the file system.
pub enum Step {
    /// Replaces the text of a file, which must still be `old`.
    Rewrite { file: PathBuf, old: String, new: String },
    /// Points a link elsewhere.
    Relink { link: PathBuf, target: PathBuf },
    /// Renames a file or a link. The new name must be free.
    Rename { from: PathBuf, to: PathBuf },
    /// Puts a new file in the place of one that an earlier step renames.
    Create { file: PathBuf, text: String },
}

impl Step {
    pub fn file(&self) -> &Path {
        let (Step::Rewrite { file, .. }
        | Step::Create { file, .. }
        | Step::Relink { link: file, .. }
        | Step::Rename { from: file, .. }) = self;
        file
    }

    fn failure(&self, error: &io::Error) -> String {
        format!("cannot change {}: {error}", tidy(self.file()).display())
    }
}

/// A step that is ready to be taken. What is left under a hidden name is removed when this is dropped.
enum Staged<'a> {
    Replace { file: &'a Path, new: TempPath, spare: TempPath },
    Rename { from: &'a Path, to: &'a Path },
    Create { file: &'a Path, new: TempPath },
}

pub fn apply(steps: &[Step]) -> Result<(), String> {
    const UNCHANGED: &str = "\nnote: nothing was changed";
    let staged = steps.iter().map(|step| stage(step).map_err(|error| step.failure(&error) + UNCHANGED));
    let mut staged: Vec<Staged> = staged.collect::<Result<_, _>>()?;
    for (index, step) in steps.iter().enumerate() {
        if let Err(error) = staged[index].take() {
            let stuck: String = staged.drain(..index).rev().filter_map(|taken| taken.undo().err()).collect();
            return Err(step.failure(&error) + if stuck.is_empty() { UNCHANGED } else { &stuck });
        }
    }
    Ok(())
}

fn stage(step: &Step) -> io::Result<Staged<'_>> {
    Ok(match step {
        Step::Rewrite { file, old, new } => {
            if fs::read(file)? != old.as_bytes() {
                return Err(io::Error::other("it was edited while this command ran"));
            }
            // A hard link keeps all that a file has, such as its times. Not every file system has them.
            let linked = beside(file, |path| fs::hard_link(file, path)).map(NamedTempFile::into_temp_path);
            Staged::Replace { file, spare: linked.or_else(|_| write_like(file, old))?, new: write_like(file, new)? }
        }
        Step::Relink { link, target } => {
            let link_to = |target: &Path| beside(link, |path| symlink(target, path)).map(NamedTempFile::into_temp_path);
            Staged::Replace { file: link, spare: link_to(&link.read_link()?)?, new: link_to(target)? }
        }
        Step::Rename { from, to } => Staged::Rename { from, to },
        Step::Create { file, text } => Staged::Create { file, new: write_like(file, text)? },
    })
}

impl Staged<'_> {
    fn take(&self) -> io::Result<()> {
        match self {
            Staged::Replace { file, new, .. } => fs::rename(new, file),
            Staged::Rename { from, to } => rename_to_free_name(from, to),
            Staged::Create { file, new } => rename_to_free_name(new, file),
        }
    }

    /// If this fails, it says where the old file is.
    fn undo(self) -> Result<(), String> {
        let stuck = |file: &Path, kept: &Path, error: io::Error| {
            format!("\nnote: cannot restore {} from {}: {error}", tidy(file).display(), tidy(kept).display())
        };
        match self {
            Staged::Replace { file, mut spare, .. } => {
                spare.disable_cleanup(true);
                fs::rename(&spare, file).map_err(|error| stuck(file, &spare, error))
            }
            Staged::Rename { from, to } => fs::rename(to, from).map_err(|error| stuck(from, to, error)),
            Staged::Create { file, .. } => fs::remove_file(file)
                .map_err(|error| format!("\nnote: cannot remove {}: {error}", tidy(file).display())),
        }
    }
}

fn rename_to_free_name(from: &Path, to: &Path) -> io::Result<()> {
    match to.symlink_metadata() {
        Ok(_) => Err(io::Error::other(format!("{} is in the way", tidy(to).display()))),
        Err(_) => fs::rename(from, to),
    }
}

fn beside<T>(file: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<NamedTempFile<T>> {
    tempfile::Builder::new().prefix(".lalr-").make_in(folder_of(file), make)
}

/// Writes `text` to a hidden file with the permissions of `model`.
fn write_like(model: &Path, text: &str) -> io::Result<TempPath> {
    let (facts, mut file) = (model.metadata()?, beside(model, |path| File::create_new(path))?);
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only the superuser may give a file away, and only that user needs to.
        _ = fchown(file.as_file(), Some(facts.uid()), Some(facts.gid()));
    }
    file.as_file().set_permissions(facts.permissions())?;
    file.write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    Ok(file.into_temp_path())
}

fn symlink(target: &Path, link: &Path) -> io::Result<()> {
    #[cfg(unix)]
    return std::os::unix::fs::symlink(target, link);
    #[cfg(windows)]
    return std::os::windows::fs::symlink_file(target, link);
    #[cfg(not(any(unix, windows)))]
    Err(io::ErrorKind::Unsupported.into())
}
