//! What earlier runs generated, and from what: to skip the unchanged, and to remove the stale.

use crate::files::find::has_extension;
use crate::files::load::{Fingerprint, hash};
use crate::files::write::replace;
use std::fs;
use std::path::{Path, PathBuf};

/// One parser's making.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Record {
    /// A hash of the generator and its settings.
    pub stamp: u64,
    /// The grammar, and then its parts.
    pub inputs: Vec<Fingerprint>,
    /// The files that came of them.
    pub outputs: Vec<Fingerprint>,
    /// To be repeated while the parser is in use.
    pub warnings: Vec<String>,
}

impl Record {
    /// Whether generating again with `stamp` would change nothing.
    pub fn is_current(&self, stamp: u64) -> bool {
        self.stamp == stamp && self.inputs.iter().chain(&self.outputs).all(Fingerprint::is_current)
    }

    /// Fields end in NUL, which neither a path nor a rendered message holds.
    fn encode(&self) -> String {
        let mut text = format!("{}\0", self.stamp);
        for (kind, files) in [("input", &self.inputs), ("output", &self.outputs)] {
            for file in files {
                text += &format!("{kind} {} {}\0", file.hash, file.path.display());
            }
        }
        for warning in &self.warnings {
            text += &format!("warning {warning}\0");
        }
        text
    }

    fn decode(text: &str) -> Option<Record> {
        let fingerprint = |text: &str| {
            let (hash, path) = text.split_once(' ')?;
            Some(Fingerprint { path: path.into(), hash: hash.parse().ok()? })
        };
        let mut fields = text.strip_suffix('\0')?.split('\0');
        let mut record = Record { stamp: fields.next()?.parse().ok()?, ..Record::default() };
        for field in fields {
            match field.split_once(' ')? {
                ("input", file) => record.inputs.push(fingerprint(file)?),
                ("output", file) => record.outputs.push(fingerprint(file)?),
                ("warning", text) => record.warnings.push(text.to_owned()),
                _ => return None,
            }
        }
        (!record.inputs.is_empty() && !record.outputs.is_empty()).then_some(record)
    }
}

/// A folder with a file for each [`Record`].
pub struct Ledger {
    folder: PathBuf,
}

impl Ledger {
    /// The ledger in `folder`, and its records. Whatever else is there was left by a run that was killed.
    pub fn open(folder: &Path) -> (Ledger, Vec<Record>) {
        // An older lalr may have left dangling links here, on which a copy of the target folder fails.
        _ = fs::remove_dir_all(folder.join("missing"));
        let mut records = Vec::new();
        for path in fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()) {
            let text = has_extension(&path, "record").then(|| fs::read_to_string(&path).ok()).flatten();
            match text.as_deref().and_then(Record::decode) {
                Some(record) => records.push(record),
                None => _ = fs::remove_file(path),
            }
        }
        (Ledger { folder: folder.to_owned() }, records)
    }

    /// Adds `record`, in place of any other with the same first output.
    pub fn store(&self, record: &Record) -> Result<(), String> {
        replace(&self.path(record), &record.encode(), &self.folder)
            .map_err(|error| format!("cannot write to {}: {error}", self.folder.display()))
    }

    /// Takes `record` out. One that stays by mischance names missing files, and so is never current.
    pub fn remove(&self, record: &Record) {
        _ = fs::remove_file(self.path(record));
    }

    fn path(&self, record: &Record) -> PathBuf {
        self.folder.join(format!("{:016x}.record", hash(&record.outputs[0].path)))
    }
}
