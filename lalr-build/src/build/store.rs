//! The output folder: each parser there is of its grammar as it is now, or it is gone.

use super::ledger::{Ledger, Record};
use crate::files::load::Fingerprint;
use crate::files::paths::{resolve, tidy};
use crate::files::write::{remove_generated, write_generated};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The grammar of each file that this process has generated: a build script may make several calls.
static OWNERS: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());

/// The generated files under one folder.
pub struct Store {
    ledger: Option<Ledger>,
    /// The records of earlier runs that this run has not come to yet.
    earlier: Vec<Record>,
    staging: Option<PathBuf>,
    owners: MutexGuard<'static, BTreeMap<PathBuf, PathBuf>>,
}

impl Store {
    /// The store for `out_dir`. With no `scratch` folder for a ledger, it knows of no earlier run.
    pub fn open(out_dir: &Path, scratch: Option<&Path>, is_in_out_dir: bool) -> Store {
        let owners = OWNERS.lock().unwrap_or_else(PoisonError::into_inner);
        let (ledger, earlier) = scratch.map(Ledger::open).unzip();
        let mut earlier = earlier.unwrap_or_default();
        earlier.retain(|record| record.outputs[0].path.starts_with(out_dir));
        Store { ledger, earlier, staging: scratch.filter(|_| is_in_out_dir).map(Path::to_owned), owners }
    }

    /// The record of `module`, if it comes of `grammar` and generating it again would change nothing.
    pub fn reuse(&mut self, grammar: &Path, module: &Path, stamp: u64) -> Option<Record> {
        let at = self.position(grammar, module).filter(|&at| self.earlier[at].is_current(stamp))?;
        let record = self.earlier[at].clone();
        self.claim(grammar, &record.outputs).ok()?;
        Some(self.earlier.swap_remove(at))
    }

    /// Puts `files` in the place of all that came of `grammar` before. `record` describes them.
    pub fn put(&mut self, grammar: &Path, record: &Record, files: &[(PathBuf, String)]) -> Result<(), String> {
        self.claim(grammar, &record.outputs)?;
        let is_written = |old: &Fingerprint| files.iter().any(|(path, _)| *path == old.path);
        while let Some(at) = self.earlier.iter().position(|earlier| earlier.outputs.iter().any(is_written)) {
            let old = self.earlier.swap_remove(at);
            old.outputs.iter().filter(|old| !is_written(old)).try_for_each(|old| remove_generated(&old.path))?;
            // One with the same first output is about to be replaced.
            if old.outputs[0].path != record.outputs[0].path {
                self.ledger.iter().for_each(|ledger| ledger.remove(&old));
            }
        }
        // The record comes first, so that a killed run leaves no file that the ledger does not know.
        self.ledger.as_ref().map_or(Ok(()), |ledger| ledger.store(record))?;
        // The module comes last, as it includes the others.
        let written =
            files.iter().rev().try_for_each(|(path, text)| write_generated(path, text, self.staging.as_deref()));
        if written.is_err() {
            self.discard(record)?;
        }
        written
    }

    /// Removes the parser of a `grammar` that gives none any more.
    pub fn withdraw(&mut self, grammar: &Path, module: &Path) -> Result<(), String> {
        match self.position(grammar, module) {
            Some(at) => {
                let record = self.earlier.swap_remove(at);
                self.discard(&record)
            }
            None if self.rival(grammar, module).is_some() => Ok(()),
            None => remove_generated(module),
        }
    }

    /// Removes each parser that this run did not come to, and whose grammar is gone or has changed.
    ///
    /// What an earlier call of this script has just made stays, unless it came from the `searched` folder:
    /// that call may have read a temporary file.
    pub fn sweep(self, searched: Option<&Path>) -> Result<(), String> {
        let is_elsewhere = |grammar: &PathBuf| !searched.is_some_and(|folder| grammar.starts_with(resolve(folder)));
        let is_stale = |record: &&Record| {
            !self.owners.get(&record.outputs[0].path).is_some_and(is_elsewhere)
                && !record.inputs.iter().all(Fingerprint::is_current)
        };
        self.earlier.iter().filter(is_stale).try_for_each(|record| self.discard(record))
    }

    fn position(&self, grammar: &Path, module: &Path) -> Option<usize> {
        let grammar = tidy(grammar);
        self.earlier.iter().position(|record| record.inputs[0].path == grammar && record.outputs[0].path == module)
    }

    fn discard(&self, record: &Record) -> Result<(), String> {
        record.outputs.iter().try_for_each(|output| remove_generated(&output.path))?;
        self.ledger.iter().for_each(|ledger| ledger.remove(record));
        Ok(())
    }

    fn claim(&mut self, grammar: &Path, outputs: &[Fingerprint]) -> Result<(), String> {
        for Fingerprint { path, .. } in outputs {
            if let Some(rival) = self.rival(grammar, path) {
                return Err(format!(
                    "{} and {} would both generate {}\nhelp: rename or move one of them",
                    tidy(rival).display(),
                    tidy(grammar).display(),
                    tidy(path).display()
                ));
            }
        }
        self.owners.extend(outputs.iter().map(|output| (output.path.clone(), resolve(grammar))));
        Ok(())
    }

    /// The other grammar that `output` comes of. Resolving it finds a name that differs only in letter case,
    /// where the file system takes the two for one.
    fn rival(&self, grammar: &Path, output: &Path) -> Option<&PathBuf> {
        let owner = self.owners.get(output).or_else(|| self.owners.get(&resolve(output)))?;
        (owner.exists() && *owner != resolve(grammar)).then_some(owner)
    }
}
