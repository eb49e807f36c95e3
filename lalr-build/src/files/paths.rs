//! One spelling for each path.

use std::path::{Component, Path, PathBuf};

/// The path from the root, with links resolved as far as it exists.
pub fn resolve(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(or_current(path)).unwrap_or_else(|_| path.to_owned());
    let resolved = |existing: &Path| {
        let mut resolved = existing.canonicalize().ok()?;
        resolved.extend(absolute.strip_prefix(existing).ok()?);
        Some(resolved)
    };
    absolute.ancestors().find_map(resolved).unwrap_or_else(|| absolute.clone())
}

/// The path as messages show it: from the current folder if it is inside, with no `.` and no needless `..`.
pub fn tidy(path: &Path) -> PathBuf {
    let current = std::env::current_dir().unwrap_or_default();
    let mut tidied = PathBuf::new();
    for component in path.strip_prefix(current).unwrap_or(path).components() {
        match component {
            Component::CurDir => {}
            // After a link, `..` does not lead back.
            Component::ParentDir if tidied.file_name().is_some() && tidied.is_dir() && !tidied.is_symlink() => {
                tidied.pop();
            }
            other => tidied.push(other),
        }
    }
    or_current(&tidied).to_owned()
}

/// The folder that holds `path`.
pub fn folder_of(path: &Path) -> &Path {
    or_current(path.parent().unwrap_or(path))
}

fn or_current(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { Path::new(".") } else { path }
}
