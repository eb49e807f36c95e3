//! Where the new dependencies come from.

use super::crates::{Crate, GENERATOR, RUNTIME};
use crate::files::find::is_package;
use crate::files::paths::resolve;
use std::path::{Component, Path, PathBuf};

/// This version of lalr, or a checkout. A relative path to that stays relative.
pub enum Origin {
    Registry,
    Checkout { folder: PathBuf, is_relative: bool },
}

impl Origin {
    pub fn new(checkout: Option<&Path>) -> Result<Origin, String> {
        let Some(checkout) = checkout else { return Ok(Origin::Registry) };
        match [GENERATOR, RUNTIME].iter().find(|each| !is_package(&checkout.join(each.new_package))) {
            Some(missing) => Err(format!(
                "{} is not a checkout of lalr: it has no {}/Cargo.toml",
                checkout.display(),
                missing.new_package
            )),
            None => Ok(Origin::Checkout { folder: resolve(checkout), is_relative: checkout.is_relative() }),
        }
    }

    /// The checkout's path from `folder`, if it lies there.
    pub fn within(&self, folder: &Path) -> Option<&Path> {
        let Origin::Checkout { folder: checkout, .. } = self else { return None };
        checkout.strip_prefix(folder).ok()
    }

    /// The key and the value that name `of` in the manifest of `folder`.
    pub fn entry(&self, of: Crate, folder: &Path) -> Result<(&'static str, String), String> {
        let Origin::Checkout { folder: checkout, is_relative } = self else {
            return Ok(("version", env!("CARGO_PKG_VERSION").to_owned()));
        };
        let mut path = checkout.join(of.new_package);
        let shared = path.components().zip(folder.components()).take_while(|(one, other)| one == other).count();
        if *is_relative && shared > 0 {
            let up = folder.components().skip(shared).map(|_| Component::ParentDir);
            path = up.chain(path.components().skip(shared)).collect();
        }
        let text = path.to_str().ok_or(format!("a manifest cannot name {}, which is not UTF-8", path.display()))?;
        Ok(("path", if *is_relative { text.replace(std::path::MAIN_SEPARATOR, "/") } else { text.to_owned() }))
    }
}
