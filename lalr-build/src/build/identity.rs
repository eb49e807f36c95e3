//! Tells one generator from another.

use crate::files::load::hash;
use crate::files::write::replace;
use std::path::Path;
use std::{env, fs};

/// A hash of the running executable, into which the generator is linked.
///
/// The generator's version would not do, as it stays the same across the commits of a path dependency. Nor
/// would the executable's time, which a mere `touch build.rs` changes. Hashing takes longer than generating
/// a small parser, so the answer for each size and time is kept under `scratch`.
pub fn generator(scratch: &Path) -> Option<u64> {
    let executable = env::current_exe().ok()?;
    let facts = executable.metadata().ok()?;
    let key = format!("{} ", hash((facts.len(), facts.modified().ok()?)));
    let path = scratch.join("generator/hash");
    let known = || fs::read_to_string(&path).ok()?.strip_prefix(&key)?.parse().ok();
    known().or_else(|| {
        let identity = hash(fs::read(&executable).ok()?);
        replace(&path, &format!("{key}{identity}"), scratch).ok()?;
        Some(identity)
    })
}
