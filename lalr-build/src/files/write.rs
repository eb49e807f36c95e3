//! Writing and removing generated files, and no others.

use super::paths::{folder_of, resolve, tidy};
use lalr_core::GENERATED_MARK;
use lalr_core::diagnostic::decode;
use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::time::SystemTime;

/// Makes `path` hold `text`, all at once. A file that holds it already is not touched.
///
/// The text is first written to a file in `staging`, which must be on the same file system.
pub fn write_generated(path: &Path, text: &str, staging: Option<&Path>) -> Result<(), String> {
    let shown = tidy(path);
    let failed = |error: io::Error| format!("cannot write {}: {error}", shown.display());
    if path.exists() && !path.is_file() {
        // A device or a pipe must not be replaced by a file.
        return fs::write(path, text).map_err(failed);
    }
    match fs::read(path) {
        Ok(old) if is_same(&old, text) => return Ok(()),
        Ok(old) if !old.is_empty() && !is_generated(&old) => {
            return Err(format!(
                "will not overwrite {}, which lalr did not generate\nhelp: move or delete it, or choose another name",
                shown.display()
            ));
        }
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(failed(error)),
        _ => {}
    }
    let path = resolve(path);
    replace(&path, text, staging.unwrap_or(folder_of(&path))).map_err(failed)
}

/// Gives `path` the time of a file that was just written.
pub fn touch(path: &Path) -> Result<(), String> {
    let touched = fs::File::options().write(true).open(path).and_then(|file| file.set_modified(SystemTime::now()));
    touched.map_err(|error| format!("cannot write {}: {error}", tidy(path).display()))
}

/// Removes `path` if it is a generated file.
pub fn remove_generated(path: &Path) -> Result<(), String> {
    if path.is_file() && fs::read(path).is_ok_and(|bytes| is_generated(&bytes)) {
        fs::remove_file(path).map_err(|error| format!("cannot remove the stale {}: {error}", tidy(path).display()))?;
    }
    Ok(())
}

/// Whether a saved file holds `text`. Git may have changed its line ends.
pub fn is_same(saved: &[u8], text: &str) -> bool {
    saved == text.as_bytes() || (saved.contains(&b'\r') && decode(saved).is_ok_and(|saved| saved == text))
}

/// Writes a file in `staging` and renames it, so that `path` is whole even if the process is killed.
pub fn replace(path: &Path, text: &str, staging: &Path) -> io::Result<()> {
    fs::create_dir_all(folder_of(path))?;
    fs::create_dir_all(staging)?;
    // Opened by hand to get the usual permissions: a temporary file's own are for its owner alone.
    let mut file = tempfile::Builder::new().prefix(".lalr-").make_in(staging, |path| fs::File::create_new(path))?;
    file.write_all(text.as_bytes())?;
    file.persist(path)?;
    Ok(())
}

fn is_generated(bytes: &[u8]) -> bool {
    let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
    bytes.starts_with(GENERATED_MARK.trim_end().as_bytes())
}
