//! The options of each grammar. To ask Cargo takes longer than a check, so its answers are kept.

use crate::cargo::manifest;
use crate::cli::project::Flags;
use crate::files::find::is_package;
use lalr_core::Options;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

/// What a grammar's options depend on: the folder of its package, and the text of that manifest.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Manifest {
    folder: PathBuf,
    text: String,
}

impl Manifest {
    pub fn of(grammar: &Path) -> Self {
        let folder = grammar.ancestors().find(|folder| folder.is_absolute() && is_package(folder));
        folder.map_or_else(Self::default, |folder| Self { folder: folder.to_owned(), text: manifest::text(folder) })
    }
}

/// The options, and what is amiss in the manifest.
type Answer = (Options, Vec<String>);

pub struct Settings {
    flags: Flags,
    /// By the folder of the package.
    known: Mutex<BTreeMap<PathBuf, (Manifest, Answer)>>,
}

impl Settings {
    pub fn new(flags: Flags) -> Self {
        Self { flags, known: Mutex::default() }
    }

    pub fn options(&self, manifest: &Manifest) -> Answer {
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, answer)) = known.get(&manifest.folder).filter(|(earlier, _)| earlier == manifest) {
            return answer.clone();
        }
        let (alone, mut faults) = (self.flags.options_alone().unwrap_or_default(), Vec::new());
        let options = match *manifest == Manifest::default() {
            true => Ok(alone.clone()),
            false => self.flags.options_for(&manifest.folder, &mut faults),
        };
        let answer = (options.map_err(|error| faults.push(error)).unwrap_or(alone), faults);
        known.insert(manifest.folder.clone(), (manifest.clone(), answer.clone()));
        answer
    }
}
