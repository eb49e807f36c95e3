//! The lines that Cargo reads from a build script. No text from a grammar or a path may start one.

use std::path::Path;

/// Makes Cargo show `text`, which may have several lines.
pub fn warn(text: &str) {
    // Cargo supplies the word itself.
    for line in text.strip_prefix("warning: ").unwrap_or(text).split(['\n', '\r']) {
        println!("cargo:warning={line}");
    }
}

/// Makes Cargo run the script again when `path`, or anything under it, changes.
pub fn rerun_if_changed(path: &Path) {
    if let Some(path) = spelling(path) {
        println!("cargo:rerun-if-changed={path}");
    }
}

/// `path` as a directive holds it, if one can: Cargo reads a trimmed line of UTF-8.
pub fn spelling(path: &Path) -> Option<&str> {
    path.to_str().filter(|text| !text.contains(['\n', '\r']) && text.trim_end() == *text)
}
