//! The options of each grammar. To ask Cargo takes longer than a check, so its answers are kept.

use crate::cargo::manifest;
use crate::cli::project::Flags;
use crate::files::find::is_package;
use lalr_core::Options;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

/// What a grammar's options depend on.
#[derive(Clone, PartialEq, Eq)]
pub struct Manifest {
    /// That of its package, if it has one.
    folder: Option<PathBuf>,
    text: String,
    /// Cargo also reads the workspace's manifest and looks for targets, so any save may change its answer.
    saves: usize,
}

/// The options, and what is amiss in the manifest.
type Answer = (Options, Vec<String>);

pub struct Settings {
    flags: Flags,
    saves: AtomicUsize,
    /// By the folder of the package.
    known: Mutex<BTreeMap<PathBuf, (Manifest, Answer)>>,
}

impl Settings {
    pub fn new(flags: Flags) -> Self {
        Self { flags, saves: AtomicUsize::new(0), known: Mutex::default() }
    }

    pub fn note_save(&self) {
        self.saves.fetch_add(1, Ordering::Relaxed);
    }

    pub fn manifest_of(&self, grammar: &Path) -> Manifest {
        match grammar.ancestors().find(|folder| folder.is_absolute() && is_package(folder)) {
            Some(folder) => Manifest {
                folder: Some(folder.to_owned()),
                text: manifest::text(folder),
                saves: self.saves.load(Ordering::Relaxed),
            },
            None => Manifest { folder: None, text: String::new(), saves: 0 },
        }
    }

    pub fn options(&self, manifest: &Manifest) -> Answer {
        let alone = self.flags.options_alone().unwrap_or_default();
        let Some(folder) = &manifest.folder else { return (alone, Vec::new()) };
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, answer)) = known.get(folder).filter(|(earlier, _)| earlier == manifest) {
            return answer.clone();
        }
        let mut faults = Vec::new();
        let options = self.flags.options_for(folder, &mut faults);
        let answer = (options.map_err(|error| faults.push(error)).unwrap_or(alone), faults);
        known.insert(folder.clone(), (manifest.clone(), answer.clone()));
        answer
    }
}
