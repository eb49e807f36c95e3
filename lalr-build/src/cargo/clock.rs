//! When Cargo ran the build script.
//!
//! Cargo reruns a script if a watched file is newer than the start of its last run. So a watched file that the
//! script itself writes needs care. The times are those of Cargo's own files beside `OUT_DIR`. Where they are not
//! to be found, the cost is a needless run.

use crate::files::paths::folder_of;
use std::fs;
use std::path::Path;
use std::time::SystemTime;

/// The times of this run of the script, and of the one before.
#[derive(Clone, Copy, Debug, Default)]
pub struct Clock {
    start: Option<SystemTime>,
    last_start: Option<SystemTime>,
    last_end: Option<SystemTime>,
}

impl Clock {
    /// The clock of the script whose `OUT_DIR` is `out_dir`.
    pub fn read(out_dir: &Path) -> Clock {
        // Cargo has two layouts for a build folder.
        let time = |names: [&str; 2]| names.iter().find_map(|name| modified(&folder_of(out_dir).join(name)));
        Clock {
            start: time(["invoked.timestamp", "run/invoked.timestamp"]),
            last_start: time(["output", "run/stdout"]),
            last_end: time(["root-output", "run/root-output"]),
        }
    }

    /// Dates a file that was just written to the start of this run. It is then no change to this build, but is
    /// one to each earlier build with other features, which has its own `OUT_DIR`.
    pub fn backdate(&self, file: &Path) {
        if let Some(start) = self.start.filter(|_| self.changed_in_this_run(file)) {
            _ = fs::File::options().write(true).open(file).and_then(|file| file.set_modified(start));
        }
    }

    /// Whether `file` has been written since the script started.
    pub fn changed_in_this_run(&self, file: &Path) -> bool {
        self.start.is_some_and(|start| modified(file) > Some(start))
    }

    /// Whether `file` was last written, or was removed, while the script last ran.
    pub fn changed_in_last_run(&self, file: &Path) -> bool {
        let time = file.ancestors().find_map(modified);
        self.last_start.is_some() && self.last_start < time && time <= self.last_end
    }
}

fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().ok()?.modified().ok()
}
