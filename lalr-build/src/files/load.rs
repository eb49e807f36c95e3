//! Reading a grammar and the parts that it imports.

use super::paths::{folder_of, resolve, tidy};
use lalr_core::collections::QuickHasher;
use lalr_core::{InputFile, Loader};
use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{fs, io};

/// A file's path, and a hash of what it held.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fingerprint {
    pub path: PathBuf,
    pub hash: u64,
}

impl Fingerprint {
    /// The fingerprint of `path` while it holds `bytes`.
    pub fn new(path: &Path, bytes: &[u8]) -> Self {
        Self { path: path.to_owned(), hash: hash(bytes) }
    }

    /// Whether the file holds the same now.
    pub fn is_current(&self) -> bool {
        read(&self.path).is_ok_and(|bytes| hash(bytes.as_slice()) == self.hash)
    }
}

/// A hash that is the same in every run of one executable.
pub fn hash(value: impl Hash) -> u64 {
    let mut hasher = QuickHasher::default();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Reads a regular file: a pipe or a device might never end.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    const LARGEST: u64 = 1 << 30;
    match fs::metadata(path)? {
        facts if facts.is_dir() => Err(io::Error::other("it is a folder")),
        facts if !facts.is_file() => Err(io::Error::other("it is not a regular file")),
        facts if facts.len() > LARGEST => Err(io::Error::other("it is larger than 1 GiB")),
        _ => fs::read(path),
    }
}

/// Reads the files of one grammar, and remembers them.
#[derive(Debug, Default)]
pub struct FileLoader {
    /// The grammar, and then each file that was imported.
    pub files: Vec<Fingerprint>,
}

impl FileLoader {
    /// Reads the file at `path`.
    pub fn open(&mut self, path: &Path) -> Result<InputFile, String> {
        let path = tidy(path);
        let bytes = read(&path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
        self.files.push(Fingerprint::new(&path, &bytes));
        Ok(InputFile { name: path.display().to_string(), identity: format!("{:?}", resolve(&path)), bytes })
    }
}

impl Loader for FileLoader {
    fn load(&mut self, importer_name: &str, path: &str) -> Result<InputFile, String> {
        // The name alone will not do for a path that is not UTF-8.
        let importer = self.files.iter().find(|file| file.path.to_string_lossy() == importer_name);
        let importer = importer.map_or(Path::new(importer_name), |file| &file.path);
        // The imports of a linked file are beside the file itself, so that they are the same through any link.
        let importer = if importer.is_symlink() { resolve(importer) } else { importer.to_owned() };
        self.open(&folder_of(&importer).join(path))
    }
}

/// Those of `parts` that are not among the files that grammars have `imported`.
pub fn unused_parts(parts: &[PathBuf], imported: &[PathBuf]) -> Vec<PathBuf> {
    let imported: Vec<PathBuf> = imported.iter().map(|path| resolve(path)).collect();
    parts.iter().filter(|part| !imported.contains(&resolve(part))).map(|part| tidy(part)).collect()
}
