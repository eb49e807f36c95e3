//! Generated files outside `OUT_DIR`. Builds with other features share them, and people edit and delete them, so
//! Cargo must watch them.

use super::ledger::Ledger;
use crate::cargo::clock::Clock;
use crate::files::paths::resolve;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// Decides which generated files Cargo watches.
pub struct Exposed {
    /// The files that the script itself edits or moves after we make them. They would rerun it for ever.
    reworked: &'static BTreeSet<PathBuf>,
    /// The system's folder for temporary files, unless the package lies there. Such a file is soon gone.
    temporary: Option<PathBuf>,
}

impl Exposed {
    /// For the package in `folder`, with its ledger in `scratch`.
    pub fn new(folder: &Path, scratch: Option<&Path>, clock: &Clock) -> Exposed {
        // Only the script's first call sees the files as the last run left them.
        static REWORKED: OnceLock<BTreeSet<PathBuf>> = OnceLock::new();
        let reworked = REWORKED.get_or_init(|| {
            let records = scratch.into_iter().flat_map(|scratch| Ledger::open(scratch).1);
            let files = records.flat_map(|record| record.outputs).map(|output| output.path);
            files.filter(|file| clock.changed_in_last_run(file)).collect()
        });
        let temporary =
            Some(resolve(&std::env::temp_dir())).filter(|temporary| !resolve(folder).starts_with(temporary));
        Exposed { reworked, temporary }
    }

    /// Whether `file` stays as we leave it, until someone else changes it.
    pub fn can_watch(&self, file: &Path) -> bool {
        !self.reworked.contains(file) && !self.temporary.as_ref().is_some_and(|folder| file.starts_with(folder))
    }
}
